from urllib.parse import urlencode

import pytest

from spright.applications.hypergraphs import cut_spectrum
from spright.applications.trees import polynomial_of
from spright.lessons.applications import experiment
from spright.lessons.applications.lesson import LESSON
from spright.runs import links
from spright.runs.run import run
from tests.driving import run_page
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
        (action,) = view.actions(scene)
        settings, repairs = links.from_params(action.changes)
        assert not repairs and dict(settings.spectrum) == pytest.approx(TERMS[name](scene))
        assert run(settings).succeeded


@pytest.mark.parametrize(
    ("params", "said"),
    [
        ({"side": "1,x,999"}, "only nodes from 0 to 17"),
        ({"view": "sketch", "edges": "0 <b>"}, "&lt;b&gt;"),
        ({"view": "tree", "tree": "z1,2"}, "ends too soon"),
        ({"view": "tree", "tree": "0", "node": "ll", "variables": "1"}, "node = “ll”"),
        ({"view": "polynomial", "f": "z1 +", "variables": "x"}, "At the end"),
    ],
)
def test_bad_links_are_explained_and_mistyped_texts_kept(params, said):
    page = run_page(f"applications?{urlencode(params)}")
    shown = " ".join(part.proto.body for part in page.get("html"))
    assert said in shown and "in its place" not in shown
    for name in params.keys() & {"edges", "f"}:
        assert page.text_input(f"control_{name}").value == params[name]
        assert page.query_params[name] in (params[name], [params[name]])


def test_away_from_the_page_a_mistyped_text_gives_way_to_an_example():
    scene, (notice,) = LESSON.open({"view": "polynomial", "f": "z1 +"})
    assert scene == scene_of("polynomial") and "An example is shown in its place" in notice


def test_variables_are_raised_in_silence_and_a_changed_function_opens_on_its_result():
    scene = scene_of("polynomial", f="z70", variables=40)
    assert scene["variables"] == 70 and scene.board().start == -1
    assert scene_of("tree").board().start == 0


def test_the_experiment_counts_its_successes(monkeypatch):
    monkeypatch.setattr(experiment, "NODE_COUNTS", (20,))
    monkeypatch.setattr(experiment, "TRIALS", 1)
    board = experiment.experiment_board(987)
    assert board.steps[0].caption.startswith("3 of 3 hypergraphs") and len(board.pictures) == 2
    assert not run_page("applications?seed=987&experiment=1").exception
