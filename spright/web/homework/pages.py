"""The sheets and their key, each as one HTML file that lays itself out on numbered pages."""

from string import Template

from spright.fonts import font_faces
from spright.lessons.course import LESSONS
from spright.locations import read_assets
from spright.stage.chart import Json
from spright.stage.storyboard import dumps
from spright.web.homework.dealing import Homework
from spright.web.homework.paper import Problem

GREYS = {
    "paper": "#ffffff",
    "panel": "#f2f2f2",
    "ink": "#000000",
    "muted": "#3c3c3c",
    "faint": "#8c8c8c",
    "grid": "#cccccc",
    "accent": "#202020",
    "found": "#555555",
    "wrong": "#000000",
    "brown": "#707070",
    "zero": "#c8c8c8",
    "single": "#f0f0f0",
    "multi": "#484848",
}
"""The palette on paper, so that the screen shows what any printer will."""
_SCRIPTS = ("picture.js", "stage/marks.js", "stage/shapes.js", "stage/svg_painter.js")
_PAGE_OF = {one.name: page for page, lesson in LESSONS.items() for one in lesson.exercises}


def sheets_html(homework: Homework, two_sided: bool = False) -> str:
    return _html(homework, is_key=False, two_sided=two_sided)


def key_html(homework: Homework) -> str:
    return _html(homework, is_key=True, two_sided=False)


def _html(homework: Homework, is_key: bool, two_sided: bool) -> str:
    """See `Printout` in assets/homework/types.d.ts."""

    def printed(name: str, title: str, problem: Problem) -> Json:
        if not is_key:
            return {"title": title, "address": "", "parts": problem.on_sheet()}
        address = f"{_PAGE_OF[name]}?exercise={name}&instance={problem.instance}"
        return {"title": title, "address": address, "parts": problem.in_key()}

    order = homework.order
    sheets = [
        [printed(one.name, one.title, own) for one, own in zip(order.exercises, sheet, strict=True)]
        for sheet in homework.sheets
    ]
    printout = {
        "sheets": sheets,
        "isKey": is_key,
        "seed": order.seed,
        "twoSided": two_sided,
        "notes": homework.notes if is_key else [],
        "palette": GREYS,
    }
    return Template(read_assets("homework/printout.html")).substitute(
        title="SPRIGHT homework" + ": the key" * is_key,
        style=font_faces() + read_assets("homework/printout.css"),
        # With no "<" left, no prompt can end the script.
        printout=dumps(printout).replace("<", "\\u003c"),
        script=read_assets(*_SCRIPTS, "homework/problem.js", "homework/printout.js"),
    )
