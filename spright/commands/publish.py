"""`spright publish -o DIR [LESSON...]`: the whole course as plain files."""

import argparse
import re
import sys
from pathlib import Path

from spright.engine.checks import InputError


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
        help="a new or empty folder, or one that this command wrote before",
    )
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> None:
    from spright.decks.lesson_file import MAX_BYTES, read_lesson
    from spright.decks.tour import TOURS
    from spright.export.site.build import site_files
    from spright.export.site.folder import own_files, write_site

    own_files(arguments.output)  # so that a wrong folder is refused before the work
    decks = dict(TOURS)
    for path in arguments.lessons:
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
    files = site_files(decks, lambda title: print(f"Computing {title}", file=sys.stderr))
    write_site(files, arguments.output)
    megabytes = sum(len(text.encode()) for text in files.values()) / 1e6
    print(f"Wrote {len(files):,} files, {megabytes:.1f} MB. Open {arguments.output / 'index.html'}")
