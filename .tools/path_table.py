"""Rewrites what is derived from the path: its table in docs/teaching.md, and assets/tour.json."""

import json
import re
from pathlib import Path

from spright.lessons.course import PATH
from spright.stage.prose import reading_of
from spright.web.contents import minutes_of

ROOT = Path(__file__).resolve().parents[1]
START, END = "<!-- path: python .tools/path_table.py -->", "<!-- end -->"
LESSONS = list(dict.fromkeys(lesson for lesson, _ in PATH))


def views_of(lesson):
    return [view for owner, view in PATH if owner is lesson]


def said_in(lesson, view):
    """All that a student must read there, with the answer to a right try."""
    steps = lesson.example(view).board().steps[: view.core]
    said = [view.question or lesson.question, *(step.caption for step in steps)]
    for act in (step.act for step in steps if step.act):
        said += [act.prompt, next(one.words for one in act.tries.values() if one.right)]
    if view is views_of(lesson)[0]:
        said.append(lesson.opening())
    if view is views_of(lesson)[-1]:
        said.append(re.sub(r"<[^>]+>", "", reading_of(lesson, view)["ending"]))
    return said


def size_of(lesson):
    views = views_of(lesson)
    words = " ".join(text for view in views for text in said_in(lesson, view)).split()
    count = sum(any(letter.isalnum() for letter in word) for word in words)
    return len(views), sum(view.core for view in views), count, minutes_of(lesson)


def table():
    sizes = [size_of(lesson) for lesson in LESSONS]
    rows = [
        (f"`/{lesson.path}`", ", ".join(f"`{view.name}`" for view in views_of(lesson)), *size[1:])
        for lesson, size in zip(LESSONS, sizes, strict=True)
    ]
    rows.append(("all", *(f"{sum(column):,}" for column in zip(*sizes, strict=True))))
    lines = [("lesson", "views", "steps", "words", "minutes"), ("---",) * 5, *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)


def teaching_with_table():
    before, rest = (ROOT / "docs/teaching.md").read_text(encoding="utf-8").split(START)
    return f"{before}{START}\n\n{table()}\n\n{END}{rest.split(END, 1)[1]}"


def tour():
    """The path as a lesson file, so that it can be recorded and edited like any other."""
    entries = [
        {
            "view": f"{lesson.path}?view={view.name}&example=1",
            "heading": view.question or lesson.question,
            "note": lesson.opening() if view is views_of(lesson)[0] else "",
            "steps": f"0-{view.core - 1}",
        }
        for lesson, view in PATH
    ]
    outline = {"format": "spright-lesson", "version": 2, "title": "The course", "entries": entries}
    return json.dumps(outline, indent=2, ensure_ascii=False) + "\n"


if __name__ == "__main__":
    (ROOT / "assets/tour.json").write_text(tour(), encoding="utf-8")
    (ROOT / "docs/teaching.md").write_text(teaching_with_table(), encoding="utf-8")
