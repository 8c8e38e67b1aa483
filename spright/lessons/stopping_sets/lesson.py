"""The lesson and its views."""

from pathlib import Path

from spright.lessons.stopping_sets.counts import count_board, larger_board
from spright.lessons.stopping_sets.endgame import endgame_board
from spright.lessons.stopping_sets.exercises import EXERCISES
from spright.lessons.stopping_sets.smallest import smallest_board
from spright.runs.picture import home_picture
from spright.runs.stand_in import SIGNAL_SETTINGS
from spright.stage.parameters import Choice
from spright.stage.view import Lesson, View

_HEAVY_EDGES = 3000  # in one graph; a hundred such graphs, twice, take about a second


def _opening() -> str:
    return (
        f"The picture needs every one of its {home_picture().waves} waves. Density evolution "
        "predicts shares: could the last few stay stuck?"
    )


ENDGAME = View(
    "endgame",
    "The last few",
    lambda scene: endgame_board(scene.settings),
    question="The recursion says that little is left. Is nothing left?",
    example="K=100&b=7&C=2&seed=1",
    presets={
        "A thousand coefficients": "n=16&K=1000&b=11",
        "Three groups": "b=6&C=3",
        "Too few bins": "b=5&C=3",
    },
    uses=SIGNAL_SETTINGS,
    heavy=lambda scene: scene.settings.sparsity * scene.settings.group_count > _HEAVY_EDGES,
)
SMALLEST = View(
    "smallest",
    "The smallest",
    lambda scene: smallest_board(scene.settings.seed),
    question="What does it take to stop peeling?",
    core=7,
    example="seed=1",
    uses=("seed",),
    predicts=True,
)
COUNT = View(
    "count",
    "Count them",
    lambda scene: count_board(float(scene["bins"])),
    question="Why three groups, and not two?",
    parameters=[
        Choice(
            "bins",
            "the bins of all groups together, for each coefficient",
            {total: f"{total}K bins in all" for total in ("3", "6", "1.5")},
            label="Bins",
            cosmetic=True,
        )
    ],
    presets={"Twice the bins": "bins=6", "Too few bins for two groups": "bins=1.5"},
    uses=(),
    heavy=lambda scene: True,
    predicts=True,
)
LARGER = View(
    "larger",
    "Larger sets",
    lambda scene: larger_board(),
    question="Why does peeling go on to the very end?",
    uses=(),
)
LESSON = Lesson(
    "stopping_sets",
    "Stopping sets",
    "Why does peeling finish, and why three groups?",
    [SMALLEST, ENDGAME, COUNT, LARGER],
    opening=_opening,
    released_view="endgame",
    prose=Path(__file__).with_name("content.md"),
    exercises=EXERCISES,
)
