"""The lesson and its views."""

from pathlib import Path

from spright.lessons.bin_detection.stand_in import SIGNAL_SETTINGS
from spright.lessons.noise.exercises import EXERCISES
from spright.lessons.noise.hundred import hundred_board
from spright.lessons.noise.ladder import ladder_board
from spright.lessons.noise.saving import saving_board
from spright.lessons.noise.stored import stored_board
from spright.stage.view import Lesson, View

# Below about n = 14 the code is too short to be good. The seed has one clear flip, and scores that
# a test holds to the long-run rates.
_EXAMPLE = "n=14&K=8&snr=4&seed=125"
_NOISY_BIN = SIGNAL_SETTINGS | {"snr"}
_OTHER_SNRS = {"Little noise": "snr=10", "Too much noise": "snr=-4"}

LESSON = Lesson(
    "noise",
    "Votes and codes",
    "Why votes, and why a code?",
    [
        View(
            "ladder",
            "One bin",
            lambda scene: ladder_board(scene.settings),
            example=_EXAMPLE,
            presets=_OTHER_SNRS,
            uses=_NOISY_BIN | {"noise"},
            predicts=True,
        ),
        View(
            "hundred",
            "A hundred times",
            lambda scene: hundred_board(scene.settings),
            question="Was that a lucky draw?",
            example=_EXAMPLE,
            presets=_OTHER_SNRS | {"Fresh noise": "noise=fresh"},
            uses=_NOISY_BIN | {"noise"},
        ),
        View(
            "saving",
            "The saving",
            lambda scene: saving_board(scene.settings.n),
            question="Why does a code save a factor of n?",
            example=_EXAMPLE,
            presets={"A short index": "n=8", "A longer one": "n=16"},
            uses={"n"},
            predicts=True,
        ),
        View(
            "stored",
            "Stored noise",
            lambda scene: stored_board(scene.settings),
            question="Why not just read the same samples again?",
            example=_EXAMPLE,
            presets={"More noise": "snr=0", "Few samples to move to": "n=5"},
            uses=_NOISY_BIN,
            predicts=True,
        ),
    ],
    prose=Path(__file__).with_name("content.md"),
    exercises=EXERCISES,
)
