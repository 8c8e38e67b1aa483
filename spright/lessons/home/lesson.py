"""The lesson and its views."""

from spright.lessons.peeling.narration import peeling_board
from spright.runs.settings import PAPER_EXAMPLE
from spright.stage.view import Lesson, View

PAPER = View("paper", "The paper's example", lambda scene: peeling_board(PAPER_EXAMPLE), uses=())
LESSON = Lesson(
    "",
    "Home",
    "Can you find a few frequencies without reading the whole signal?",
    [PAPER],
    released_view="paper",
)
