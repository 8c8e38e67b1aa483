"""Rewrite the table of views in docs/links.md from their declarations."""

import re
from pathlib import Path

from spright.lessons.course import LESSONS
from spright.stage.parameters import Parameter

MANUAL = Path(__file__).resolve().parents[1] / "docs" / "links.md"


def table() -> str:
    pages = ["| page | views |", "| --- | --- |"]
    rows = ["| page | parameter | meaning | values | in views |", "| --- |" + " --- |" * 4]
    for lesson in (lesson for lesson in LESSONS.values() if lesson.views):
        usual = lesson.released_view or lesson.views[0].name
        names = [f"**`{v.name}`**" if v.name == usual else f"`{v.name}`" for v in lesson.views]
        pages.append(f"| `/{lesson.path}` | {', '.join(names)} |")
        users: dict[tuple[str, str, str], list[str]] = {}
        for view in lesson.views:
            for parameter in view.parameters:
                users.setdefault(_described(parameter), []).append(f"`{view.name}`")
        rows += [
            f"| `/{lesson.path}` | {' | '.join(cells)} | {', '.join(views)} |"
            for cells, views in users.items()
        ]
    return "\n".join([*pages, "", *rows])


def _described(parameter: Parameter) -> tuple[str, str, str]:
    return f"`{parameter.name}`", parameter.meaning.rstrip("."), parameter.allowed


if __name__ == "__main__":
    between = re.compile(r"(<!-- views.*?-->\n).*?(<!-- end -->)", re.DOTALL)
    text = between.sub(lambda ends: f"{ends[1]}\n{table()}\n\n{ends[2]}", MANUAL.read_text("utf-8"))
    MANUAL.write_text(text, encoding="utf-8")
