"""The lesson and its views."""

from pathlib import Path

import numpy as np

from spright.engine.detectors.base import Kind
from spright.lessons.noise.averaging import AVERAGING
from spright.lessons.noise.exercises import EXERCISES
from spright.lessons.noise.hundred import hundred_board
from spright.lessons.noise.ladder import ladder_board
from spright.lessons.noise.pairs import pairs_board
from spright.lessons.noise.saving import saving_board
from spright.lessons.noise.stored import stored_board
from spright.runs.bin_choice import flipped_signs
from spright.runs.picture import EXAMPLE, home_picture
from spright.runs.stand_in import SIGNAL_SETTINGS
from spright.stage.view import Lesson, View
from spright.words import percent

# Below about n = 14 the code is too short to be good. The seed has one clear flip, and scores that
# a test holds to the long-run rates.
_EXAMPLE = "n=14&K=8&snr=4&seed=125"
_NOISY_BIN = SIGNAL_SETTINGS | {"snr"}
_OTHER_SNRS = {"Little noise": "snr=10", "Too much noise": "snr=-4"}


def _opening() -> str:
    timeline = home_picture().run.timeline
    singles = (looks[0] for looks in timeline.looks.values() if looks[0].true_kind == Kind.SINGLE)
    share = float(np.mean([flipped_signs(timeline, look) for look in singles]))
    return (
        f"The picture's signal-to-noise ratio (SNR) is {EXAMPLE.snr:g} dB: 0 dB means equal power, "
        f"and 10 dB tenfold. Yet noise flipped just {percent(share)} of its single-tons' signs. "
        "Why so few?"
    )


LESSON = Lesson(
    "noise",
    "Noise and votes",
    "What does noise do, and what can be done about it?",
    [
        AVERAGING,
        View(
            "ladder",
            "Votes",
            lambda scene: ladder_board(scene.settings),
            question="How can a bin be read when signs flip?",
            core=4,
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
            "Shared signs",
            lambda scene: saving_board(scene.settings.n),
            question="Where could a code's saving come from?",
            example=_EXAMPLE,
            presets={"A short index": "n=8", "A longer one": "n=16"},
            uses={"n"},
            predicts=True,
            listed=False,
        ),
        View(
            "pairs",
            "Two signs a vote",
            lambda scene: pairs_board(scene.settings),
            question="How often is a vote wrong?",
            example=_EXAMPLE,
            presets=_OTHER_SNRS,
            uses=_NOISY_BIN | {"noise"},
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
    opening=_opening,
    prose=Path(__file__).with_name("content.md"),
    exercises=EXERCISES,
    released_view="ladder",
)
