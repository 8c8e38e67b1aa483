"""What every view promises, checked from its declaration alone."""

import json
import re

import plotly.graph_objects as go
import pytest

from spright.lessons.course import LESSONS, VIEWS
from spright.runs.links import SHARED_NAMES, split_address, written
from spright.runs.settings import METHOD_NAMES, REGIME_NAMES
from spright.stage.diagram import PHONE_WIDTH, Diagram
from spright.stage.palette import THEMES
from spright.stage.storyboard import dumps
from spright.web.views import is_example

every_view = pytest.mark.parametrize(
    ("lesson", "view"), VIEWS, ids=[f"{one.path or 'home'}-{view.name}" for one, view in VIEWS]
)
EXERCISES = [exercise for lesson in LESSONS.values() for exercise in lesson.exercises]
ODD_RUNS = [
    *(f"n=9&K=5&regime={regime}" for regime in ("very_sparse", "cyclic", "six_groups")),
    *(f"n=8&K=4&method={method}" for method in METHOD_NAMES if method != "so"),
    "n=4&K=1&snr=none",
    "n=4&K=1&b=4&C=1&method=near_linear",
    "n=4&K=16&snr=-10&method=auto",
    "n=128&K=3&snr=-10",
    "K=30&b=2&C=1",
    "n=12&K=12&b=3&snr=15&seed=56",
    "n=6&spectrum=0:1000000,63:-0.000001&gamma=0&noise=fresh&regime=cyclic&method=auto",
]
OTHER_VALUES = {
    "n": "11",
    "K": "7",
    "snr": "-3",
    "regime": next(iter(REGIME_NAMES)),
    "method": "nso",
    "seed": "99",
    "b": "4",
    "C": "4",
    "gamma": "0.1",
    "offsets": "9",
    "noise": "fresh",
    "decoder": "belief_propagation",
    "snap": "0",
    "spectrum": "1:1,6:-2",
}


ONE_OF_MANY = re.compile(
    r"1(?<![\w.,/]1)(?<![=×] 1) (bins|bits|coefficients|edges|groups|indices|offsets|readings|"
    r"rounds|rows|samples|signs|tries|votes|waves)\b"
)


def check_diagram(diagram, tick):
    for look in diagram.shown(tick):
        x, y = look.get("x", 0) + look.get("dx", 0), look.get("y", 0) + look.get("dy", 0)
        assert -1 <= x <= diagram.width + 1 and -1 <= y <= diagram.height + 1, look


def check_board(board):
    text = dumps(board.to_json())
    assert set(re.findall(r'"@([a-z]+)(?:/\d+)?"', text)) <= THEMES["light"].keys()
    assert not (slip := ONE_OF_MANY.search(text)), text[slip.start() - 60 : slip.end() + 20]
    for picture in board.pictures:
        assert len(picture.alt) > 20
        if isinstance(picture, Diagram):
            assert (picture.narrow or picture).width <= PHONE_WIDTH + 30, "needs a phone layout"
            for layout in filter(None, (picture, picture.narrow)):
                for tick in {board.ticks[0], board.ticks[-1]}:
                    check_diagram(layout, tick)
    for step in board.steps:
        assert not re.search(r"\b(nan|None|inf)\b|  |\{|\}\.", step.caption), step.caption
        if question := step.question:
            assert set(question.options) <= question.verdicts.keys()
            assert any(question.verdicts[option][0] for option in question.options)
    if board.dial:
        assert len(board.dial.values) == len(board.dial.frames.steps) > board.dial.position >= 0
        check_board(board.dial.frames)
    return text


def opened(lesson, params):
    """The scene, after checking that its own link opens it again without a repair."""
    scene = lesson.open(params)[0]
    again, notices = lesson.open(split_address(scene.address)[1])
    assert (again, again.address, notices) == (scene, scene.address, [])
    return scene


@every_view
def test_the_example_and_presets_open_without_repair(lesson, view):
    scene, notices = lesson.open({"view": view.name, "example": "1", "predict": "1"})
    assert is_example(scene) and not notices
    board = scene.board()
    assert not board.notice
    assert all(step.caption for step in board.steps)
    assert any(step.question for step in board.steps) == view.predicts
    for picture in json.loads(re.sub(r'"@[a-z]+"', '"black"', check_board(board)))["pictures"]:
        for trace in picture.get("data", ()):
            go.Figure([{name: value for name, value in trace.items() if name != "life"}])
    for title, query in view.presets.items():
        assert not lesson.open(scene.params | split_address(f"?{query}")[1])[1], title
        check_board(opened(lesson, lesson.example(view, title).params).board())


@every_view
def test_the_ends_of_each_parameter_work_and_nonsense_is_repaired(lesson, view):
    example = lesson.example(view)
    ends = ({one.name: end} for one in view.parameters for end in one.ends(example))
    for scene in {opened(lesson, example.params | end) for end in ends}:
        check_board(scene.board())
    for parameter in view.parameters:
        for junk in ("-1", "x!", "9" * 30):
            scene, _ = lesson.open(example.params | {parameter.name: junk})
            assert scene.own_params.get(parameter.name) != "x!"
            opened(lesson, scene.params)


@every_view
def test_failed_and_odd_runs_can_be_shown(lesson, view):
    """`recorded` keeps an experiment to one trial, since more only repeat the same work."""
    scenes = {
        opened(lesson, split_address(f"?view={view.name}&predict=1&recorded=1&{query}")[1])
        for query in ODD_RUNS
    }
    for scene in scenes:
        check_board(scene.board())


@every_view
def test_settings_that_a_view_does_not_use_leave_it_alone(lesson, view):
    """Caches rely on this, and the course offers no control for them."""
    assert set(view.uses) <= SHARED_NAMES
    example = lesson.example(view)
    unused = {name: OTHER_VALUES[name] for name in SHARED_NAMES.difference(view.uses)}
    if "K" in view.uses or "n" in view.uses:
        unused.pop("spectrum", None)  # it sets K, and needs enough bits
    if unused:
        moved = lesson.open(example.params | unused)[0]
        assert dumps(moved.board().to_json()) == dumps(example.board().to_json())


@every_view
def test_buttons_and_clicks_lead_to_links_that_need_no_repair(lesson, view):
    scene = lesson.example(view)
    outcomes = [(one.page, one.changes) for one in view.actions(scene) if one.changes is not None]
    if view.pick:
        board = scene.board()
        looks = [look for tick in board.ticks for look in board.pictures[0].shown(tick)]
        picks = list(dict.fromkeys(look["pick"] for look in looks if look.get("pick")))
        assert picks and board.pick_label
        clicks = [dict(view.pick(scene, pick, 0)) for pick in picks]
        outcomes += [(changes.pop("page", None), changes) for changes in clicks]
    for page, changes in outcomes:
        start = scene.params if page is None else {k: scene.params[k] for k in SHARED_NAMES}
        params = {k: written(v) for k, v in {**start, **changes}.items() if v is not None}
        assert not (lesson if page is None else LESSONS[page]).open(params)[1], changes


VIEW_CHECKS = (
    test_the_example_and_presets_open_without_repair,
    test_the_ends_of_each_parameter_work_and_nonsense_is_repaired,
    test_failed_and_odd_runs_can_be_shown,
    test_settings_that_a_view_does_not_use_leave_it_alone,
)


@pytest.mark.parametrize("exercise", EXERCISES, ids=lambda exercise: exercise.name)
def test_an_exercise_always_has_another_sound_instance(exercise):
    assert [one.name for one in EXERCISES].count(exercise.name) == 1 and " " not in exercise.name
    tasks = [exercise.make(seed) for seed in (0, 1, 2, 3, 54, 2**32 - 1)]
    assert len({dumps(task.to_json()) for task in tasks}) >= 5
    for task in tasks:
        check_board(task.board)
        for ask in task.asks:
            assert ask.hint and ask.solution
            assert max(ask.step, ask.solved_step or 0) < len(task.board.steps)
            for blank in ask.blanks:
                wrong = [why for right, why in blank.verdicts.values() if not right]
                assert blank.right_answers and all(wrong) and (wrong or blank.otherwise)
