"""`spright publish -o DIR [LESSON...]`: the whole course as plain files, or a SCORM package."""

import argparse
import re
import sys
from pathlib import Path
from typing import TYPE_CHECKING

from spright.engine.checks import InputError

if TYPE_CHECKING:
    from spright.decks.deck import Deck


def register(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    parser = commands.add_parser(
        "publish",
        help="write the whole course as plain files that need no server",
        description="Write the course, the tour and the lecture as a static site.",
    )
    parser.add_argument(
        "lessons",
        metavar="LESSON",
        nargs="*",
        type=Path,
        help="lesson files, saved on the Record page, to offer as well",
    )
    parser.add_argument(
        "-o",
        "--output",
        metavar="DIR",
        type=Path,
        required=True,
        help="a new or empty folder, or one that this command wrote before; with --scorm, a .zip",
    )
    parser.add_argument(
        "--scorm",
        action="store_true",
        help="pack the site for a learning platform (SCORM 1.2), to report score and completion",
    )
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> None:
    from spright.export.saving import check_destination, save_together
    from spright.export.site.build import site_files
    from spright.export.site.folder import own_files, write_site
    from spright.export.site.scorm import package

    # A wrong destination is refused before the work.
    output: Path = arguments.output
    if not arguments.scorm:
        own_files(output)
    elif output.suffix.lower() != ".zip":
        raise InputError(f"A SCORM package's name must end in .zip, not “{output.name}”.")
    else:
        check_destination(output)
    decks = _decks(arguments.lessons)
    files = site_files(decks, lambda title: print(f"Computing {title}", file=sys.stderr))
    if arguments.scorm:
        save_together({output: (packed := package(files))})
        print(f"Wrote {output}, {len(packed) / 1e6:.1f} MB. Upload it as a SCORM 1.2 package.")
        return
    write_site(files, output)
    megabytes = sum(len(text.encode()) for text in files.values()) / 1e6
    print(f"Wrote {len(files):,} files, {megabytes:.1f} MB. Open {output / 'index.html'}")


def _decks(lessons: list[Path]) -> dict[str, "Deck"]:
    from spright.decks.lesson_file import MAX_BYTES, read_lesson
    from spright.decks.tour import TOURS

    decks = dict(TOURS)
    for path in lessons:
        try:
            with path.open("rb") as file:
                deck = read_lesson(file.read(MAX_BYTES + 1))
            if not deck.entries:
                raise InputError("It has no views or title cards to show.")
        except InputError as error:
            raise InputError(f"{path}: {error}") from None
        name = re.sub(r"\W+", "-", path.stem).lower()
        while name in decks:
            name += "-2"
        decks[name] = deck
    return decks
