"""The lesson and its views."""

from dataclasses import replace
from pathlib import Path

from spright.lessons.regimes import designs, success
from spright.runs import links
from spright.runs.fitting import fit
from spright.runs.settings import REGIME_NAMES
from spright.runs.stand_in import DESIGN_SETTINGS
from spright.stage.parameters import Choice
from spright.stage.storyboard import Storyboard
from spright.stage.view import Action, Lesson, Scene, View


def _design(scene: Scene) -> str:
    return scene.run.trace.design.regime if scene["design"] == "auto" else str(scene["design"])


def _in_lab(scene: Scene) -> list[Action]:
    """With n and K moved to a size at which the design works."""
    return [
        Action(
            REGIME_NAMES[name],
            links.to_params(fit(replace(scene.settings, regime=name), "regime")[0]),
            menu="Run a design",
            page="lab",
        )
        for name in designs.DESIGNS
    ]


def _designs(scene: Scene) -> Storyboard:
    own = scene.run.trace.design.regime
    start = 0 if own == "random" else designs.DESIGNS.index(own)
    return replace(designs.designs_board(scene.settings), start=start)


DESIGN = Choice(
    "design",
    "the design on show",
    {"auto": "As the run suggests"} | {name: REGIME_NAMES[name] for name in designs.DESIGNS},
    label="Design",
)
DESIGNS = View(
    "designs",
    "Designs",
    _designs,
    example="n=12&K=16&snr=20&regime=very_sparse&seed=1",
    presets={"Longer indices": "n=24&K=256", "Random hashes": "regime=random"},
    uses=DESIGN_SETTINGS,
    actions=_in_lab,
)
MATRIX = View(
    "matrix",
    "Matrix",
    lambda scene: designs.matrix_board(scene.settings, _design(scene)),
    question="How does a matrix send an index to its bin?",
    example="n=9&K=8&snr=20&seed=1",
    presets={"Rows that copy bits": "design=very_sparse", "Longer indices": "n=32&K=100"},
    parameters=[DESIGN],
    uses=DESIGN_SETTINGS,
    actions=_in_lab,
)
OVERHEAD = View(
    "overhead",
    "Overhead",
    lambda scene: designs.overhead_board(scene.settings),
    question="How many bins does a denser spectrum need?",
    example="n=32&K=100&b=6&snr=20&seed=1",
    presets={"Denser": "n=12", "Too few bins": "b=5"},
    uses=DESIGN_SETTINGS,
    actions=_in_lab,
)
SUCCESS = View(
    "success",
    "Success",
    lambda scene: success.success_board(scene.run, _design(scene)),
    question="Does a design work at a size that can be run?",
    example="n=12&K=60&snr=20&seed=1&design=common_prefix",
    presets={
        "Very sparse: as good as random": "n=18&design=very_sparse",
        "Cyclic": "K=200&design=cyclic",
        "A long prefix fails": "K=200",
    },
    parameters=[DESIGN],
    uses=DESIGN_SETTINGS,
    actions=_in_lab,
)
LESSON = Lesson(
    "regimes",
    "Regimes",
    "Which bits should each group hash?",
    [DESIGNS, MATRIX, OVERHEAD, SUCCESS],
    prose=Path(__file__).with_name("content.md"),
    released_view="designs",
)
