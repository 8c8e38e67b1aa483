"""The lesson and its views."""

from pathlib import Path

from spright.lessons.ldpc.checks import CHECKS
from spright.lessons.ldpc.code import CODE
from spright.lessons.ldpc.decoding import DECODE
from spright.lessons.ldpc.exercises import EXERCISES
from spright.lessons.ldpc.messages import MESSAGES
from spright.lessons.ldpc.rates import RATES
from spright.lessons.ldpc.sign import SIGN
from spright.lessons.ldpc.worth import WORTH
from spright.runs.picture import home_picture
from spright.stage.view import Lesson
from spright.theory.code_errors import LIGHT_NOISE, TRIALS


def _opening() -> str:
    picture = home_picture()
    return (
        f"The picture was read without votes: {2 * picture.n} signs and a reference sign gave each "
        f"{picture.n}-bit index. They form a low-density parity-check code, or LDPC code."
    )


LESSON = Lesson(
    "ldpc",
    "LDPC",
    "How does a code repair the signs that noise flipped?",
    [CHECKS, WORTH, SIGN, DECODE, MESSAGES, CODE, RATES],
    opening=_opening,
    prose=Path(__file__).with_name("content.md"),
    inserts={"snr": str(LIGHT_NOISE), "trials": f"{TRIALS:,}"},
    exercises=EXERCISES,
    released_view="decode",
)
