"""A diagram's legend, in as many rows as its box asks for, and the looks of the kinds of bin."""

from collections.abc import Mapping
from dataclasses import replace

from spright.engine.detectors.base import Kind
from spright.runs.ticks import ALWAYS, Life
from spright.stage.box import Box
from spright.stage.diagram import Diagram, Look, Point
from spright.stage.palette import INK, KIND_COLORS, KIND_NAMES, KIND_SYMBOLS, MUTED

Legend = Mapping[str, Look]
"""{name: the look of its symbol}. A look with neither a shape nor a fill stands for a line."""
_ROW, _LETTER, _SYMBOL, _GAP = 22, 7.0, 24, 12


def kind_look(kind: Kind) -> Look:
    outline = INK if kind == Kind.SINGLE else KIND_COLORS[kind]
    return {"shape": KIND_SYMBOLS[kind], "fill": KIND_COLORS[kind], "stroke": outline}


KIND_LEGEND: Legend = {KIND_NAMES[kind]: kind_look(kind) for kind in Kind}


def _places(entries: Legend, width: float) -> list[Point]:
    places, x, y = [], 0.0, _ROW / 2
    for name in entries:
        needed = _SYMBOL + _LETTER * (len(name) + 0.4 * sum(map(str.isupper, name)))
        if x and x + needed > width:
            x, y = 0, y + _ROW
        places.append((x, y))
        x += needed + _GAP
    return places


def under_legend(box: Box, entries: Legend) -> Box:
    """What the legend leaves of the box."""
    taken = _places(entries, box.width)[-1][1] + _ROW / 2 + 4 if entries else 0
    return replace(box, y=box.y + taken, height=box.height - taken)


def draw_legend(diagram: Diagram, box: Box, entries: Legend, life: Life = ALWAYS) -> Box:
    """Along the top of the box. Returns the rest of it."""
    for (name, look), (across, down) in zip(
        entries.items(), _places(entries, box.width), strict=True
    ):
        x, y = box.x + across, box.y + down
        if "shape" in look or "fill" in look:
            diagram.symbol("circle", (x + 11, y), 12, **look, life=life)
        else:
            diagram.line((x + 1, y), (x + 19, y), **look, life=life)
        diagram.text((x + _SYMBOL, y), name, font=14, color=MUTED, anchor="start", life=life)
    return under_legend(box, entries)
