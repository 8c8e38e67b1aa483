"""The lesson and its views."""

from pathlib import Path

from spright.lessons.aliasing.coefficient import coefficient_board
from spright.lessons.aliasing.crowding import crowding_board
from spright.lessons.aliasing.exercises import EXERCISES
from spright.lessons.aliasing.fold import folding_board
from spright.lessons.aliasing.offset import offset_board, shift_board
from spright.lessons.aliasing.parting import parting_board
from spright.lessons.aliasing.signal import signal_board
from spright.lessons.aliasing.sixteen import SIZE, word
from spright.lessons.aliasing.skip import PATTERNS, skip_board
from spright.lessons.aliasing.walsh import walsh_board
from spright.runs.links import query
from spright.runs.picture import home_picture
from spright.runs.settings import PAPER_EXAMPLE
from spright.stage.parameters import Choice, Number
from spright.stage.view import Lesson, View

WALSH = View(
    "walsh",
    "Waves",
    lambda scene: walsh_board(scene.predict),
    question="What is a Walsh wave?",
    core=3,
    uses=(),
    predicts=True,
)
COEFFICIENT = View(
    "coefficient",
    "Coefficients",
    lambda scene: coefficient_board(),
    question="What is a coefficient, and what do they all cost?",
    core=5,
    uses=(),
)
SIGNAL = View(
    "signal",
    "Spectrum",
    lambda scene: signal_board(scene.settings),
    question="How do a few waves make a whole signal?",
    example="n=6&K=3&snr=10&seed=405",
    presets={"A long signal": "n=12&K=8", "Buried in noise": "n=7&K=40&snr=-10"},
    uses=("n", "K", "snr", "seed", "spectrum", "noise"),
)
SKIP = View(
    "skip",
    "Skip samples",
    lambda scene: skip_board(scene["read"]),
    question="Why does skipping samples mix waves up?",
    core=8,
    presets={"The paper's second group": "read=fourth", "Bins named by parities": "read=fifth"},
    parameters=[
        Choice(
            "read",
            "which four of the 16 positions are read",
            {name: pattern.title for name, pattern in PATTERNS.items()},
            label="Positions",
            cosmetic=True,
        )
    ],
    uses=(),
    predicts=True,
)
_FIRST_WAVE = 0b1101
"""One offset leaves it as it is, and it differs when read backwards."""
WAVE = Choice(
    "wave",
    "the index of the wave that is shifted",
    {word(k): f"Wave {word(k)}" for k in (_FIRST_WAVE, *range(SIZE))},
    label="Wave",
    cosmetic=True,
)
SHIFT = View(
    "shift",
    "Shift them",
    lambda scene: shift_board(int(scene["wave"], 2)),
    question="Why does shifting the samples give a sign?",
    core=4,
    parameters=[WAVE],
    uses=(),
)
OFFSET = View(
    "offset",
    "One offset at a time",
    lambda scene: offset_board(int(scene["wave"], 2)),
    question="What does each offset do to a wave?",
    presets={"A slow wave": "wave=1000", "A wave that always flips": "wave=1111"},
    parameters=[WAVE],
    uses=(),
    predicts=True,
    listed=False,
)
GROUP = Number(
    "group",
    "the group, from 1",
    lambda scene: (1, scene.run.trace.design.groups),
    1,
    label="Group",
    of_run=True,
    cosmetic=True,
)
FOLD = View(
    "fold",
    "Fold into bins",
    lambda scene: folding_board(scene.settings, scene["group"] - 1),
    question="Which bin does each coefficient land in?",
    core=5,
    example=query(PAPER_EXAMPLE),
    presets={
        "The second group": "group=2",
        "A random hash": "n=8&K=6&regime=random&spectrum=random",
        "Two weights cancel": "K=3&spectrum=6:3,10:-3,15:1",
    },
    parameters=[GROUP],
    predicts=True,
)
PARTING = View(
    "parting",
    "A second group",
    lambda scene: parting_board(),
    question="Why does a second group part two coefficients?",
    uses=(),
)
CROWDING = View(
    "crowding",
    "Random hashes",
    lambda scene: crowding_board(),
    question="Why hash at random, and not just take bits?",
    uses=(),
)


def _opening() -> str:
    home = home_picture()
    return (
        f"Home's picture is a signal: one value at each of {home.pixels:,} positions. What are "
        f"its {home.waves} waves, and what becomes of them when most pixels are skipped? We "
        "start with a far smaller signal."
    )


LESSON = Lesson(
    "aliasing",
    "Aliasing",
    "What does skipping samples do to a spectrum?",
    [WALSH, COEFFICIENT, SIGNAL, SKIP, SHIFT, OFFSET, FOLD, PARTING, CROWDING],
    opening=_opening,
    prose=Path(__file__).with_name("content.md"),
    exercises=EXERCISES,
    released_view="walsh",
)
