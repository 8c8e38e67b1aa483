"""The lesson and its views."""

from dataclasses import replace

from spright.lessons.regimes import designs, success
from spright.runs.settings import REGIME_NAMES
from spright.stage.parameters import Choice
from spright.stage.storyboard import Storyboard
from spright.stage.view import Lesson, Scene, View


def _design(scene: Scene) -> str:
    return scene.run.trace.design.regime if scene["design"] == "auto" else str(scene["design"])


def _designs(scene: Scene) -> Storyboard:
    own = scene.run.trace.design.regime
    start = 0 if own == "random" else designs.DESIGNS.index(own)
    return replace(designs.designs_board(scene.settings), start=start)


def _success(scene: Scene) -> Storyboard:
    return success.success_board(*success.success_arguments(scene.run, _design(scene)))


DESIGN = Choice(
    "design",
    "the design on show",
    {"auto": "Design: as the run suggests"}
    | {name: REGIME_NAMES[name] for name in designs.DESIGNS},
    label="Design",
)
LESSON = Lesson(
    "regimes",
    "Regimes",
    "Which bits should each group hash?",
    [
        View("designs", "Designs", _designs),
        View(
            "matrix",
            "Matrix",
            lambda scene: designs.matrix_board(scene.settings, _design(scene)),
            parameters=[DESIGN],
        ),
        View("overhead", "Overhead", lambda scene: designs.overhead_board(scene.settings)),
        View("success", "Success", _success, parameters=[DESIGN]),
    ],
    released_view="designs",
)
