"""Recordings that several tests share."""

from dataclasses import replace
from pathlib import Path

from spright.decks.recording import read_link

PINNED = Path(__file__).with_name("pinned_lesson.json")
"""Saved by version 1 of the format. Never regenerate it: every later release must open it."""
AWKWARD = '</script><!-- <b>$x$</b> &amp; **not bold** --> "Ελληνικά" Кириллица'
SCRIPTS = "剥离解码 हिन्दी مرحبا\n\n  second paragraph"
LONG = " ".join(f"word{i:03}" for i in range(75))


def recorded(link, *captions):
    """The link's recording, with these captions on its first steps. None leaves a step alone."""
    recording, notices = read_link(link)
    assert not notices
    spots = [spot for clip in recording.clips for spot in clip.spots()]
    edits = {spot: text for spot, text in zip(spots, captions, strict=False) if text is not None}
    return replace(recording, captions=edits)


def captions_of(recording):
    return [step["caption"] for clip in recording.clips for step in recording.board(clip)["steps"]]
