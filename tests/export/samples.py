"""Recordings that several tests share."""

import io
import wave
from dataclasses import replace
from pathlib import Path

import numpy as np

from spright.decks.addresses import read_link
from spright.decks.chapters import all_beats
from spright.decks.formulas import literal
from spright.decks.voice import read_voice
from spright.export.page import walkthrough_html

PINNED = Path(__file__).with_name("pinned_lesson.json")
"""Saved by version 1 of the format. Never regenerate it: every later release must open it."""
AWKWARD = '</script><!-- <b>$x$</b> &amp; **not bold** --> "Ελληνικά" Кириллица'
SCRIPTS = "剥离解码 हिन्दी مرحبا\n\n  second paragraph"
LONG = " ".join(f"word{i:03}" for i in range(75))


def recorded(link, *captions):
    """The link's recording, with these captions on its first steps. None leaves a step alone."""
    deck, notices = read_link(link)
    assert not notices
    texts, entries = iter(captions), []
    for entry in deck.entries:
        edits = zip(entry.steps, texts, strict=False)
        typed = {step: literal(text) for step, text in edits if text is not None}
        entries.append(replace(entry, captions=typed))
    return replace(deck, entries=tuple(entries))


def tone(seconds):
    """A voice that is loud from its first instant."""
    file = io.BytesIO()
    with wave.open(file, "wb") as sound:
        sound.setparams((1, 2, 44_100, 0, "NONE", ""))
        wave_form = 12_000 * np.sin(0.1 * np.arange(round(44_100 * seconds)))
        sound.writeframes(wave_form.astype("<i2").tobytes())
    return read_voice(file.getvalue())


def saved(deck, folder):
    path = folder / "walkthrough.html"
    path.write_bytes(walkthrough_html(deck))
    return path.as_uri()


def captions_of(deck):
    return [beat.text for beat in all_beats(deck)]
