"""Sounds and lessons that several tests share."""

import io
import wave
from functools import cache
from pathlib import Path

import numpy as np

from spright.decks.voice import read_voice

VERSION_1 = Path(__file__).parents[1] / "export" / "pinned_lesson.json"
AWKWARD = '</script> <b>$x$</b> &amp; **not bold** :smile: @ink [a](b) "Ελληνικά" 剥离'
STUCK = "peeling?view=graph&n=12&K=12&b=3&snr=15&seed=56&by=round"


def wav(seconds, pitch=440, rate=8000, loudness=9000):
    tone = loudness * np.sin(2 * np.pi * pitch * np.arange(round(seconds * rate)) / rate)
    file = io.BytesIO()
    with wave.open(file, "wb") as sound:
        sound.setparams((1, 2, rate, 0, "NONE", ""))
        sound.writeframes(tone.astype("<i2").tobytes())
    return file.getvalue()


@cache
def voice(seconds):
    return read_voice(wav(seconds))
