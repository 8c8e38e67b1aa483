"""The formats of a recording, their caps, and the one call that makes any of them."""

from dataclasses import dataclass
from pathlib import Path

from spright.decks.chapters import all_beats, length
from spright.decks.deck import Deck
from spright.decks.lesson_file import write_lesson
from spright.engine.checks import InputError
from spright.export.chromium import find_chromium
from spright.export.page import walkthrough_html
from spright.export.rendering import Frame, Job, Progress, render
from spright.export.subtitles import webvtt

MAX_STEPS = 200
MAX_VIDEO_MINUTES = 15


@dataclass(frozen=True)
class Format:
    mime: str
    description: str
    rendered: bool = True
    """Drawn by a browser on this machine."""
    still: bool = False


FORMATS = {
    "html": Format(
        "text/html",
        "One file with this player. It works offline, by keyboard and inside an iframe.",
        rendered=False,
    ),
    "mp4": Format(
        "video/mp4",
        "A 1080p video for slides, with captions in the picture and in a WebVTT file. "
        f"At most {MAX_STEPS} steps and {MAX_VIDEO_MINUTES} minutes.",
    ),
    "gif": Format("image/gif", f"A looping picture, 1280 × 720. At most {MAX_STEPS} steps."),
    "pdf": Format("application/pdf", f"A handout, one step a page. At most {MAX_STEPS} steps."),
    "png": Format("image/png", "One step as a 1920 × 1080 picture.", still=True),
    "svg": Format("image/svg+xml", "One step as a drawing that can be edited.", still=True),
    "json": Format("application/json", "A lesson file, to open again.", rendered=False),
}


def obstacle(deck: Deck, kind: str) -> str:
    """Why this format cannot be made, or "" if it can."""
    form, steps = FORMATS[kind], deck.step_count
    if not form.rendered:
        return ""
    if not form.still and steps > MAX_STEPS:
        return (
            f"{kind.upper()} holds at most {MAX_STEPS} steps, and this recording has {steps:,}. "
            "Choose a range of steps, peel by round, or export HTML, which has no cap."
        )
    if kind == "mp4" and sum(beat.seconds for beat in all_beats(deck)) > 60 * MAX_VIDEO_MINUTES:
        return (
            f"MP4 lasts at most {MAX_VIDEO_MINUTES} minutes, and this recording has "
            f"{length(all_beats(deck))}. Choose fewer steps, or fewer seconds for each."
        )
    if find_chromium() is None:
        return (
            f"{kind.upper()} needs a browser on the machine that runs SPRIGHT, and none was found. "
            "Install Google Chrome, Chromium or Microsoft Edge, or set SPRIGHT_CHROME to its path. "
            "HTML works without one."
        )
    return ""


def export(
    deck: Deck,
    kind: str,
    still: Frame = (0, 0),
    progress: Progress = lambda done, total: None,
) -> dict[str, bytes]:
    """The files of this format, by suffix. `still` is the frame that PNG and SVG show."""
    if cause := obstacle(deck, kind):
        raise InputError(cause)
    if kind == "json":
        return {kind: write_lesson(deck)}
    page = walkthrough_html(deck)
    if kind == "html":
        return {kind: page}
    beats = all_beats(deck)
    frames = [
        (part, step) for part, entry in enumerate(deck.entries) for step in range(len(entry.steps))
    ]
    browser = str(Path(find_chromium() or "").absolute())
    seconds = deck.seconds or max(beat.seconds for beat in beats)
    job = Job(kind, [still] if FORMATS[kind].still else frames, seconds, browser)
    files = {kind: render(page, job, progress)}
    if kind == "mp4":
        files["vtt"] = webvtt([beat.text for beat in beats], seconds)
    return files
