"""`spright homework --students N -o FILE [EXERCISE...]`: a sheet for each student, and the key."""

import argparse
import sys
from pathlib import Path

from spright.engine.checks import InputError


def register(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    parser = commands.add_parser(
        "homework",
        help="write a different sheet of exercises for each student, and the key",
        description="Write a numbered sheet for each student, and the worked key beside it. "
        "The same command gives the same sheets.",
    )
    parser.add_argument(
        "exercises",
        metavar="EXERCISE",
        nargs="*",
        help="names from --list (default: the exercise that ends each lesson of the course)",
    )
    parser.add_argument("--students", metavar="N", type=int, help="how many sheets")
    parser.add_argument(
        "-o",
        "--output",
        metavar="FILE",
        type=Path,
        help="such as sheets.pdf, with the key in sheets-key.pdf; .html needs no browser",
    )
    parser.add_argument(
        "--seed", metavar="S", type=int, default=0, help="another seed gives other problems"
    )
    parser.add_argument(
        "--two-sided",
        action="store_true",
        help="give each sheet an even number of pages, so that no two students share a leaf",
    )
    parser.add_argument("--list", action="store_true", help="name the exercises, and stop")
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> None:
    from spright.export.saving import check_destination, save_together
    from spright.web.homework.dealing import Order, deal
    from spright.web.homework.pages import key_html, sheets_html
    from spright.words import counted

    if arguments.list:
        return _list_exercises()
    output: Path | None = arguments.output
    if arguments.students is None or output is None:
        raise InputError("Say how many sheets, and where: --students 30 -o sheets.pdf")
    order = Order.checked(arguments.students, arguments.exercises, arguments.seed)
    chromium = _browser_for(output)
    paths = output, output.with_stem(f"{output.stem}-key")
    for path in paths:
        check_destination(path)

    homework = deal(order, lambda title: print(f"Computing {title}", file=sys.stderr))
    pages = sheets_html(homework, arguments.two_sided), key_html(homework)
    if chromium:
        from spright.export.printing import print_all  # slow to import

        print("Laying out the pages", file=sys.stderr)
        files = print_all(pages, chromium)
    else:
        files = [page.encode() for page in pages]
    save_together(dict(zip(paths, files, strict=True)))
    for note in homework.notes:
        print(f"spright: {note}", file=sys.stderr)
    extent = f"{counted(order.students, 'sheet')} of {counted(len(order.exercises), 'exercise')}"
    print(f"Wrote {paths[0]} ({extent}) and {paths[1]}.")


def _browser_for(output: Path) -> str | None:
    """None where the format needs none."""
    from spright.export.chromium import find_chromium

    if output.suffix.lower() == ".html":
        return None
    if output.suffix.lower() != ".pdf":
        raise InputError(f"The output's name must end in .pdf or .html, not “{output.name}”.")
    if (chromium := find_chromium()) is None:
        raise InputError(
            "PDF needs a browser, and none was found. Install Google Chrome, Chromium or Microsoft "
            "Edge, or set SPRIGHT_CHROME to its path. Or write .html, and print that anywhere."
        )
    return str(Path(chromium).absolute())


def _list_exercises() -> None:
    from spright.lessons.course import EXERCISES, LESSONS
    from spright.web.homework.dealing import path_exercises

    usual, width = path_exercises(), max(map(len, EXERCISES))
    for lesson in LESSONS.values():
        if lesson.exercises:
            print(lesson.title)
        for exercise in lesson.exercises:
            star = "*" if exercise in usual else " "
            print(f"  {star} {exercise.name:{width}}  {exercise.title}")
    print("* On a sheet when no exercise is named.")
