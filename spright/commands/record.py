"""`spright record LINK_OR_LESSON -o FILE`: a walkthrough, without the app."""

import argparse
import sys
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from spright.engine.checks import InputError, whole_number

if TYPE_CHECKING:
    from spright.decks.deck import Deck


def register(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    parser = commands.add_parser(
        "record",
        help="export a run as HTML, video, slides, a handout or a picture",
        description="Record what a page's link shows, or a lesson file saved on the Record page.",
    )
    parser.add_argument(
        "source",
        metavar="LINK_OR_LESSON",
        help='a page\'s address, whole or as "peeling?n=12&K=8&seed=1", or a lesson file',
    )
    parser.add_argument(
        "-o",
        "--output",
        metavar="FILE",
        type=Path,
        required=True,
        help="its ending names the format: .html, .gif, .mp4 (with a .vtt beside it), .pdf, "
        ".pptx, .png or .svg (one step), or .json (a lesson file)",
    )
    parser.add_argument(
        "--seconds", metavar="S", type=float, help="the time for each step that has no voice"
    )
    parser.add_argument(
        "--part",
        metavar="NAME",
        help="record only this page's entries, or the entry of this number",
    )
    parser.add_argument(
        "--step",
        metavar="N",
        type=int,
        help="the step that .png or .svg shows (default: the link's, or else 0)",
    )
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> None:
    from spright.decks.chapters import all_beats, length
    from spright.export.formats import FORMATS, export
    from spright.export.saving import check_destination, save_together
    from spright.words import counted

    output: Path = arguments.output
    kind = output.suffix.lower()[1:]
    if kind not in FORMATS:
        endings = ", ".join(f".{name}" for name in FORMATS)
        raise InputError(f"The output's name must end in one of {endings}, not “{output.name}”.")
    if arguments.step is not None and not FORMATS[kind].still:
        raise InputError("--step is for .png and .svg. For a range, add steps=2-5 to the link.")
    paths = {kind: output} | ({"vtt": output.with_suffix(".vtt")} if kind == "mp4" else {})
    for path in paths.values():
        check_destination(path)

    deck, shown = _open(arguments.source)
    deck = _adjusted(deck, arguments.part, arguments.seconds)
    if kind != "json" and (unused := deck.unused_captions):
        _say(f"Left out, with their steps: {counted(unused, 'edited caption')}.")
    still = _still(deck, shown, arguments.step) if FORMATS[kind].still else (0, 0)
    progress = _Progress()
    try:
        files = export(deck, kind, still, progress.show)
    finally:
        progress.clear()
    save_together({paths[suffix]: content for suffix, content in files.items()})
    extent = f"step {still[1]}" if FORMATS[kind].still else length(all_beats(deck))
    print(f"Wrote {' and '.join(map(str, paths.values()))} ({extent}).")


def _say(notice: str) -> None:
    print(f"spright: {notice}", file=sys.stderr)


def _open(source: str) -> tuple["Deck", dict[str, str]]:
    """The deck, and the parameters of its link if it came from one."""
    from spright.decks import lesson_file
    from spright.decks.addresses import read_link
    from spright.lessons import course
    from spright.runs import links

    if _is_file(source):
        with Path(source).open("rb") as file:
            return lesson_file.read_lesson(file.read(lesson_file.MAX_BYTES + 1)), {}
    page, params = links.split_address(source)
    if page not in course.LESSONS or not source.strip():
        raise InputError(
            f"“{source[:80]}” is neither a file nor the address of a page, such as "
            '"peeling?n=12&K=8&seed=1".'
        )
    deck, notices = read_link(source)
    for notice in notices:
        _say(notice)
    return deck, params


def _is_file(source: str) -> bool:
    try:
        return Path(source).is_file()
    except OSError:  # a link can be too long for a file's name
        return False


def _adjusted(deck: "Deck", part: str | None, seconds: float | None) -> "Deck":
    from spright.decks.deck import SECONDS_RANGE

    if part is not None:
        deck = deck.only(part)
    if seconds is None:
        return deck
    least, most = SECONDS_RANGE
    if not least <= seconds <= most:
        raise InputError(f"--seconds must be from {least} to {most}, not {seconds:g}.")
    return replace(deck, seconds=round(seconds, 1))


def _still(deck: "Deck", shown: dict[str, str], step: int | None) -> tuple[int, int]:
    """The part and step that the link shows, unless --step names another step."""
    from spright.decks.addresses import shown_at
    from spright.runs.links import Reader

    part = shown_at(deck, shown)
    last = len(deck.entries[part].steps) - 1
    if step is not None:
        return part, whole_number("--step", step, 0, last)
    reader = Reader(shown)
    step = reader.whole("step", 0, (0, last))
    for notice in reader.notices:
        _say(notice)
    return part, step


class _Progress:
    """A line that rewrites itself on a terminal; elsewhere, at most ten lines."""

    def __init__(self) -> None:
        self._live, self._told = sys.stderr.isatty(), 0

    def show(self, done: int, total: int) -> None:
        line = f"Drawn {done} of {total} steps" + ("; finishing" if done == total else "")
        if self._live:
            print(f"\r{line}", end="", file=sys.stderr, flush=True)
        elif done >= self._told + max(5, total // 10):
            self._told = done
            _say(line)

    def clear(self) -> None:
        if self._live:
            print("\r" + " " * 40, end="\r", file=sys.stderr, flush=True)
