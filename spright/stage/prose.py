"""A lesson's Markdown as HTML, with its formulas as MathML, for the app and the site alike.

A line `<!-- view: a b -->` starts a part that only those views show, `<!-- view: all -->` one that
all show, `<!-- ending -->` the summary that follows the exercise, and `<!-- paper -->` the notes on
the paper. A part whose list also has the word `app` asks for what only the app can do, and the
static site leaves it out.
"""

import re
from functools import cache
from typing import Any

from latex2mathml.converter import convert
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

from spright.stage.chart import Json
from spright.stage.view import Lesson, View

_MARKER = re.compile(r"^<!-- (?:view: )?(.+?) -->$", re.MULTILINE)


def _formula(latex: str, options: dict[str, Any]) -> str:
    return convert(latex, display="block" if options["display_mode"] else "inline")


_MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table")
_MARKDOWN.use(dollarmath_plugin, renderer=_formula)


@cache
def reading_of(lesson: Lesson, view: View, in_app: bool = True) -> Json:
    """What follows a view's player, as assets/course/below.js takes it."""
    source = lesson.prose.read_text(encoding="utf-8") if lesson.prose else ""
    for name, markdown in lesson.inserts.items():
        source = source.replace("{{" + name + "}}", markdown)
    pieces = ["all", *_MARKER.split(source)]
    marked = zip(pieces[::2], pieces[1::2], strict=True)
    parts = [(names, text) for names, text in marked if in_app or "app" not in names.split()]

    def rendered(*wanted: str) -> str:
        texts = [text for names, text in parts if set(wanted) & set(names.split())]
        return str(_MARKDOWN.render("\n".join(texts)))

    return {
        "body": rendered("all", view.name),
        "ending": rendered("ending"),
        "paper": rendered("paper"),
    }
