"""The lesson and its views."""

from pathlib import Path

from spright.lessons.picture.again import again_board
from spright.lessons.picture.exercises import EXERCISES
from spright.lessons.picture.own import OWN
from spright.runs import links
from spright.runs.picture import EXAMPLE, woven
from spright.stage.view import Action, Lesson, View

_TO_OWN = Action("Try your own picture", OWN.example_params | {"view": OWN.name}, page="picture")
_TO_LAB = Action("Open in the lab", links.to_params(woven(EXAMPLE)[0]), page="lab")
AGAIN = View(
    "again",
    "Home's picture again",
    lambda scene: again_board(),
    core=5,
    uses=(),
    actions=lambda scene: [_TO_OWN, _TO_LAB],
)
LESSON = Lesson(
    "picture",
    "The picture",
    "So how was the picture rebuilt?",
    [AGAIN, OWN],
    opening=lambda: "This is the run behind Home's picture, in the words that you have learned.",
    prose=Path(__file__).with_name("content.md"),
    exercises=EXERCISES,
)
