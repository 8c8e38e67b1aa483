"""The lecture in every format, and the published site: python -m benchmarks.exports [FORMAT ...]

Each is the command that a user runs, from its start to its end. The lecture is given a voice for
every step, as long as its caption takes to read, so that MP4 and HTML carry sound throughout.
"""

import argparse
import io
import os
import subprocess
import sys
import tempfile
import time
import wave
from dataclasses import replace
from pathlib import Path

import numpy as np

from spright.decks.chapters import all_beats, beats, length
from spright.decks.deck import Deck, Entry
from spright.decks.lesson_file import write_lesson
from spright.decks.tour import TOURS
from spright.decks.voice import SAMPLE_RATE, Voice, read_voice
from spright.export.formats import FORMATS

SITE = "publish"
_SPRIGHT = [sys.executable, "-c", "import sys; from spright.cli import main; sys.exit(main())"]


def murmur(seconds: float, seed: int) -> Voice:
    """Noise that swells four times a second, and is no easier to encode than speech."""
    times = np.arange(round(SAMPLE_RATE * seconds)) / SAMPLE_RATE
    noise = np.random.default_rng(seed).normal(0, 3000, len(times)) * np.sin(4 * np.pi * times)
    file = io.BytesIO()
    with wave.open(file, "wb") as sound:
        sound.setparams((1, 2, SAMPLE_RATE, 0, "NONE", ""))
        sound.writeframes(noise.astype("<i2").tobytes())
    return read_voice(file.getvalue())


def narrated(deck: Deck) -> Deck:
    def spoken(number: int, entry: Entry) -> Entry:
        timed = zip(entry.steps, beats(entry, None), strict=True)
        voices = {step: murmur(beat.seconds, 1000 * number + step) for step, beat in timed}
        return replace(entry, voices=voices)

    return replace(deck, entries=tuple(spoken(*pair) for pair in enumerate(deck.entries)))


def measure(arguments: list[str], output: Path) -> tuple[float, float]:
    """The seconds that a command takes, and the megabytes that it writes."""
    start = time.perf_counter()
    subprocess.run([*_SPRIGHT, *arguments, "-o", output], check=True, stdout=subprocess.DEVNULL)
    seconds = time.perf_counter() - start
    files = output.rglob("*") if output.is_dir() else [output]
    return seconds, sum(file.stat().st_size for file in files if file.is_file()) / 1e6


def main() -> None:
    kinds = [*FORMATS, SITE]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kinds", nargs="*", metavar="FORMAT", help=f"of {', '.join(kinds)}")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="leave the files in this folder")
    arguments = parser.parse_args()
    if unknown := set(arguments.kinds) - set(kinds):
        parser.error(f"no such format: {', '.join(sorted(unknown))}")

    lecture = narrated(TOURS["lecture"])
    plays = sum(beat.seconds for beat in all_beats(lecture))
    print(f"{len(lecture.entries)} entries, {length(all_beats(lecture))}; {os.cpu_count()} cores\n")
    print("| made | seconds | share of the playing time | MB |\n| --- | --- | --- | --- |")
    with tempfile.TemporaryDirectory() as scratch:
        folder = arguments.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        source = folder / "narrated.json"
        source.write_bytes(write_lesson(lecture))
        for kind in arguments.kinds or kinds:
            if kind == SITE:
                seconds, size = measure([SITE], folder / "site")
            else:
                seconds, size = measure(["record", str(source)], folder / f"lecture.{kind}")
            whole = kind != SITE and not FORMATS[kind].still
            share = f"{seconds / plays:.2f}" if whole else ""
            print(f"| {kind} | {seconds:.0f} | {share} | {size:.1f} |", flush=True)


if __name__ == "__main__":
    main()
