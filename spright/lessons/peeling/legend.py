"""A diagram's legend, in as many rows as its width asks for."""

from collections.abc import Mapping

from spright.stage.diagram import Diagram, Look, Point
from spright.stage.palette import MUTED

_ROW, _LETTER, _SYMBOL = 22, 6.6, 34


def _places(entries: Mapping[str, Look], width: float) -> list[Point]:
    places, x, y = [], 0.0, 0.0
    for name in entries:
        needed = _SYMBOL + _LETTER * len(name)
        if x + needed > width:
            x, y = 0, y + _ROW
        places.append((x + 11, y + _ROW / 2))
        x += needed
    return places


def legend_height(entries: Mapping[str, Look], width: float) -> float:
    return _places(entries, width)[-1][1] + _ROW / 2 + 4 if entries else 0


def draw_legend(diagram: Diagram, entries: Mapping[str, Look]) -> None:
    for (name, look), (x, y) in zip(entries.items(), _places(entries, diagram.width), strict=True):
        diagram.symbol("circle", (x, y), 12, **look)
        diagram.text((x + 12, y), name, font=13, color=MUTED, anchor="start")
