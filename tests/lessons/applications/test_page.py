import re
from urllib.parse import urlencode

import pytest

from spright.applications.hypergraphs import cut_spectrum
from spright.applications.trees import polynomial_of
from spright.engine.checks import InputError
from spright.lessons.applications import experiment
from spright.lessons.applications.lesson import LESSON
from spright.runs import links
from spright.runs.run import run
from tests.driving import view_at
from tests.lessons.applications.reading import scene_of

TERMS = {
    "sketch": lambda scene: cut_spectrum(scene["edges"].meaning),
    "tree": lambda scene: polynomial_of(scene["tree"]),
    "polynomial": lambda scene: scene["f"].meaning,
}


@pytest.mark.parametrize("name", TERMS)
def test_every_example_peels_in_the_peeling_lesson(name):
    view = LESSON.view(name)
    quiet = [LESSON.example(view, title).params | {"snr": "none"} for title in view.presets]
    for scene in [LESSON.example(view), *(LESSON.open(params)[0] for params in quiet)]:
        action = view.actions(scene)[-1]
        settings, repairs = links.from_params(action.changes)
        assert not repairs and dict(settings.spectrum) == pytest.approx(TERMS[name](scene))
        assert run(settings).succeeded


@pytest.mark.parametrize(
    ("params", "said"),
    [
        ({"side": "1,x,999"}, "only nodes from 0 to 17"),
        ({"view": "sketch", "edges": "0 <b>"}, "<b>"),
        ({"view": "tree", "tree": "z1,2"}, "ends too soon"),
        ({"view": "tree", "tree": "0", "node": "ll", "variables": "1"}, "node = “ll”"),
        ({"view": "polynomial", "f": "z1 +", "variables": "x"}, "At the end"),
    ],
)
def test_bad_links_are_explained(params, said):
    assert said in " ".join(view_at(f"applications?{urlencode(params)}")["notices"])


@pytest.mark.parametrize(
    ("node", "pick", "tree"),
    [
        ("r", "asks z2", "z1,1,z2,3,2"),
        ("top", "asks z9", "z9,1,3"),
        ("l", "answers -2.5", "z1,-2.5,3"),
        ("top", "leaf", "1"),
    ],
)
def test_the_selected_node_is_edited(node, pick, tree):
    answer = view_at(f"applications?view=tree&tree=z1,1,3&node={node}", _pick=pick)
    assert answer["params"]["tree"] == tree


@pytest.mark.parametrize(
    ("pick", "said"),
    [("answers 100", "from -99 to 99"), ("answers ", "needs a number"), ("asks 5", "goes on")],
)
def test_a_bad_edit_is_refused_with_its_cause(pick, said):
    with pytest.raises(InputError, match=said):
        view_at("applications?view=tree&tree=z1,1,3&node=l", _pick=pick)


def test_an_example_can_be_spelled_out_for_editing():
    named = scene_of("sketch", edges="karate")
    spelled = scene_of("cuts", **named.view.actions(named)[0].changes)
    assert spelled["edges"].meaning == named["edges"].meaning and ";" in spelled["edges"].text


def test_the_links_in_the_prose_open_without_repair():
    queries = re.findall(r"\(applications(\?.+?)\)", LESSON.prose.read_text(encoding="utf-8"))
    assert len(queries) > 8
    assert not [query for query in queries if LESSON.open(links.split_address(query)[1])[1]]


def test_variables_are_raised_in_silence_and_a_changed_function_opens_on_its_result():
    scene = scene_of("polynomial", f="z70", variables=40)
    assert scene["variables"] == 70 and scene.board().start == -1
    assert scene_of("tree").board().start == 0


def test_the_experiment_counts_its_successes(monkeypatch):
    monkeypatch.setattr(experiment, "NODE_COUNTS", (20,))
    monkeypatch.setattr(experiment, "TRIALS", 1)
    board = experiment.experiment_board(987)
    assert board.steps[0].caption.startswith("3 of 3 random") and len(board.pictures) == 2
