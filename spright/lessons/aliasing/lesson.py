"""The lesson and its views."""

from spright.lessons.aliasing.fold import folding_board
from spright.lessons.aliasing.walsh import signal_board, walsh_board
from spright.runs.links import query
from spright.runs.settings import PAPER_EXAMPLE
from spright.stage.parameters import Number
from spright.stage.view import Lesson, View

GROUP = Number(
    "group",
    "the group, from 1",
    lambda scene: (1, scene.run.trace.design.groups),
    1,
    label="Group",
    of_run=True,
    cosmetic=True,
)
LESSON = Lesson(
    "aliasing",
    "Aliasing",
    "What does skipping samples do to a spectrum?",
    [
        View("walsh", "Walsh functions", lambda scene: walsh_board(), uses=(), predicts=True),
        View("signal", "Signal and spectrum", lambda scene: signal_board(scene.settings)),
        View(
            "fold",
            "Folding into bins",
            lambda scene: folding_board(scene.settings, scene["group"] - 1),
            example=query(PAPER_EXAMPLE),
            parameters=[GROUP],
            predicts=True,
        ),
    ],
    released_view="walsh",
)
