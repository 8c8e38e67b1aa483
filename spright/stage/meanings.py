"""The one table from what a mark means to how it looks. No meaning rests on colour alone."""

from typing import Any, Literal, NamedTuple

from spright.stage.palette import FOUND, PAPER, WRONG, tint

Meaning = Literal["right", "wrong", "found", "stuck"]
_TINT = 16


class _Manner(NamedTuple):
    color: str
    solid: bool = False
    crossed: bool = False
    dash: bool = False


_MANNERS: dict[Meaning, _Manner] = {
    "right": _Manner(FOUND),
    "found": _Manner(FOUND, solid=True),
    "wrong": _Manner(WRONG, crossed=True),
    "stuck": _Manner(WRONG, dash=True),
}


def look_of(meaning: Meaning, shape: str) -> dict[str, Any]:
    color, solid, crossed, dash = _MANNERS[meaning]
    if shape == "text":
        return {"color": color, "bold": crossed or dash}
    if shape in ("line", "path"):
        return {"stroke": color, "dash": crossed or dash}
    fill, text = (color, PAPER) if solid else (tint(color, _TINT), color)
    return {"fill": fill, "stroke": color, "color": text, "crossed": crossed, "dash": dash}
