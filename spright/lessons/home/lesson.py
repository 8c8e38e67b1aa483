"""Home's two views."""

from pathlib import Path

from spright.drawings.peeling_story import peeling_board
from spright.lessons.home.narration import picture_board
from spright.runs.picture import woven
from spright.runs.settings import PAPER_EXAMPLE
from spright.stage.view import Lesson, View

PICTURE = View(
    "picture",
    "A picture",
    lambda scene: picture_board(scene.settings),
    question="Can you rebuild a picture from a few of its pixels?",
    core=4,
    example="n=16&K=12&snr=4&seed=3",
    presets={
        "A million pixels": "n=20",
        "More waves": "K=30&snr=6",
        "Too much noise": "snr=2",
    },
    uses=("n", "K", "snr", "seed", "spectrum"),
    shown_run=lambda scene: woven(scene.settings)[0],
)
PAPER = View(
    "paper",
    "The paper's example",
    lambda scene: peeling_board(PAPER_EXAMPLE),
    question="How does the paper's own example go?",
    uses=(),
    listed=False,
)
LESSON = Lesson(
    "",
    "Home",
    PICTURE.question,
    [PICTURE, PAPER],
    opening=lambda: (
        "SPRIGHT finds the few waves in a huge, noisy signal without reading most of it. "
        "This course explains the research paper behind it: press › to begin."
    ),
    prose=Path(__file__).with_name("content.md"),
    released_view="paper",
)
