"""The lesson and its views."""

from pathlib import Path

from spright.lessons.aliasing.exercises import EXERCISES
from spright.lessons.aliasing.fold import folding_board
from spright.lessons.aliasing.matrix import SIZE, word
from spright.lessons.aliasing.offset import offset_board
from spright.lessons.aliasing.signal import signal_board
from spright.lessons.aliasing.skip import PATTERNS, skip_board
from spright.lessons.aliasing.walsh import walsh_board
from spright.runs.links import query
from spright.runs.settings import PAPER_EXAMPLE
from spright.stage.parameters import Choice, Number
from spright.stage.view import Lesson, View

WALSH = View(
    "walsh",
    "Waves",
    lambda scene: walsh_board(scene.predict),
    question="What is a Walsh wave?",
    uses=(),
    predicts=True,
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
"""It turns over at the first offset and not at the second, and differs when read backwards."""
OFFSET = View(
    "offset",
    "Shift them",
    lambda scene: offset_board(int(scene["wave"], 2)),
    question="Why does shifting the samples give a sign?",
    presets={"A slow wave": "wave=1000", "A wave that always flips": "wave=1111"},
    parameters=[
        Choice(
            "wave",
            "the index of the wave that is shifted",
            {word(k): f"Wave {word(k)}" for k in (_FIRST_WAVE, *range(SIZE))},
            label="Wave",
            cosmetic=True,
        )
    ],
    uses=(),
    predicts=True,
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
    example=query(PAPER_EXAMPLE),
    presets={
        "The second group": "group=2",
        "A random hash": "n=8&K=6&regime=random&spectrum=random",
        "Two weights cancel": "K=3&spectrum=6:3,10:-3,15:1",
    },
    parameters=[GROUP],
    predicts=True,
)
LESSON = Lesson(
    "aliasing",
    "Aliasing",
    "What does skipping samples do to a spectrum?",
    [WALSH, SIGNAL, SKIP, OFFSET, FOLD],
    prose=Path(__file__).with_name("content.md"),
    exercises=EXERCISES,
    released_view="walsh",
)
