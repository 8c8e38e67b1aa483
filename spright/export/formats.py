"""The formats of a recording, their caps, and the one call that makes any of them."""

from dataclasses import dataclass
from pathlib import Path

from spright.decks.chapters import Chapter, all_beats, chapters, length
from spright.decks.deck import Deck
from spright.decks.formulas import readable
from spright.decks.lesson_file import write_lesson
from spright.engine.checks import InputError
from spright.export.chromium import find_chromium
from spright.export.job import PAGE, Job, Shot
from spright.export.page import film_html, walkthrough_html
from spright.export.rendering import Progress, render
from spright.export.subtitles import webvtt

MAX_STEPS = 300
MAX_VIDEO_MINUTES = 60
Frame = tuple[int, int]
"""A part's position in the recording, and a step's position in the part's recorded range."""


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
        "One file with this player and your voice. It works offline and inside an iframe.",
        rendered=False,
    ),
    "mp4": Format(
        "video/mp4",
        "A 1080p video with motion, your voice, chapters and subtitles. "
        f"At most {MAX_STEPS} steps and {MAX_VIDEO_MINUTES} minutes.",
    ),
    "gif": Format(
        "image/gif", f"A silent, looping animation, 1280 × 720. At most {MAX_STEPS} steps."
    ),
    "pdf": Format("application/pdf", f"A handout, one step a page. At most {MAX_STEPS} steps."),
    "pptx": Format(
        "application/vnd.openxmlformats-officedocument.presentationml.presentation",
        f"Slides, one for each step, with your speaker notes. At most {MAX_STEPS} steps.",
    ),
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
    if kind == "html":
        return {kind: walkthrough_html(deck)}
    parts = chapters(deck)
    shots = [shot for number, part in enumerate(parts) for shot in _shots(number, part)]
    if FORMATS[kind].still:
        shots = [shot for shot in shots if (shot.part, shot.step) == still]
    inputs = {PAGE: film_html(deck, parts)}
    if kind == "mp4":
        inputs |= {name: voice.audio for name, voice in deck.voices.items()}
    job = Job(kind, deck.name, shots, str(Path(find_chromium() or "").absolute()))
    files = {kind: render(inputs, job, progress)}
    if kind == "mp4":
        files["vtt"] = webvtt(shots)
    return files


def _shots(number: int, part: Chapter) -> list[Shot]:
    pictures = " ".join(picture["alt"] for picture in part.board["pictures"])
    shots = []
    for step, beat in enumerate(part.beats):
        facts = [f"{name}: {value}." for name, value in part.board["steps"][step]["facts"]]
        shown = (part.question, readable(part.note), pictures, *facts, beat.text, *beat.act[:1])
        alt = " ".join(filter(None, shown))
        answer = "Ask: {}\nAnswer: {}".format(*beat.act) if beat.act else ""
        notes = "\n\n".join(filter(None, (answer, beat.notes)))
        tenths, voice = round(10 * beat.seconds), beat.voice.name if beat.voice else ""
        shots.append(Shot(number, step, tenths, part.title, beat.text, alt, voice, notes))
    return shots
