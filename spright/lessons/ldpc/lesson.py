"""The lesson and its views."""

from pathlib import Path

from spright.lessons.ldpc.checks import CHECKS
from spright.lessons.ldpc.code import CODE
from spright.lessons.ldpc.decoding import DECODE
from spright.lessons.ldpc.exercises import EXERCISES
from spright.lessons.ldpc.rates import RATES
from spright.stage.view import Lesson

LESSON = Lesson(
    "ldpc",
    "LDPC",
    "How does a code repair the signs that noise flipped?",
    [CHECKS, DECODE, CODE, RATES],
    prose=Path(__file__).with_name("content.md"),
    exercises=EXERCISES,
    released_view="decode",
)
