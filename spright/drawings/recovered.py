"""The recovered spectrum growing beside the true one."""

import math

from spright.drawings.legend import draw_legend
from spright.drawings.showing import SPREADING, Showing, coefficient_key
from spright.runs.labels import index_label, number
from spright.runs.ticks import FOREVER, Life
from spright.runs.timeline import Timeline
from spright.stage.box import Box
from spright.stage.diagram import Diagram, Look
from spright.stage.palette import FAINT, FOUND, MUTED, PAPER, WRONG

_MOST_STEMS = 64
_WIDTH, _HEIGHT, _LABELS = 256, 270, 40
_ALT = "The true coefficients in order of index, with those recovered so far filled in."
_TRUE: Look = {"shape": "triangle", "fill": PAPER, "stroke": MUTED, "width": 1}
_FOUND: Look = {"shape": "triangle", "fill": FOUND}
_GHOST: Look = {"shape": "star", "fill": WRONG}


def recovery_picture(showing: Showing) -> Diagram:
    timeline = showing.timeline
    stems = len(timeline.truth) <= _MOST_STEMS
    title = "Spectrum X[k], in order of k" if stems else "Coefficients, in order of k"
    diagram = Diagram(title, _ALT, _WIDTH, _HEIGHT)
    legend: dict[str, Look] = {"true": _TRUE if stems else _FOUND | {"fill": FAINT}}
    legend = {"found": _FOUND} if showing.unknown and stems else legend | {"found": _FOUND}
    if len(timeline.indices) > len(timeline.truth):
        legend["ghost"] = _GHOST
    box = draw_legend(diagram, Box(0, 0, _WIDTH, _HEIGHT), legend)
    (_draw_stems if stems else _draw_tiles)(diagram, box, showing)
    return diagram


def _estimates(timeline: Timeline, index: int) -> list[tuple[float, Life]]:
    """The decoder's successive values for an index, leaving out those that cancelled."""
    history = timeline.estimates[index]
    ends = [tick for tick, _ in history[1:]] + [FOREVER]
    return [
        (estimate, (start, end))
        for (start, estimate), end in zip(history, ends, strict=False)
        if abs(estimate) > abs(history[0][1]) / 2
    ]


def _pointing(value: float) -> Look:
    return {"angle": 180 * (value < 0)}


def _draw_stems(diagram: Diagram, box: Box, showing: Showing) -> None:
    timeline = showing.timeline
    n, order = timeline.trace.design.n, sorted(timeline.indices)
    estimates = [value for history in timeline.estimates.values() for _, value in history]
    values = [0.0, *timeline.truth.values(), *estimates]
    low, high, left = min(values), max(values), box.x + _LABELS

    def level(value: float) -> float:
        return round(box.y + 12 + (box.height - 24) * (high - value) / (high - low), 1)

    zero, ends = level(0), (min(timeline.truth.values()), max(timeline.truth.values()))
    diagram.line((left, zero), (box.right, zero), stroke=FAINT, width=1)
    for value in sorted({0.0, *(end for end in ends if abs(level(end) - zero) > 14)}):
        diagram.text((left - 4, level(value)), number(value, 2), font=14, color=MUTED, anchor="end")
    pitch = (box.right - left) / len(order)
    size = min(12, max(5, 0.8 * pitch))
    for rank, index in enumerate(order):
        x, key = left + pitch * (rank + 0.5), coefficient_key(index)
        name, true = f"X[{index_label(index, n)}]", timeline.truth.get(index)
        if true and not showing.unknown:
            diagram.line((x, zero), (x, level(true)), stroke=FAINT, width=1, key=key)
            tip = f"{name} = {number(true)}"
            look = _TRUE | _pointing(true) | {"tip": tip}
            diagram.symbol("triangle", (x, level(true)), size, **look, key=key)
        if not (found := _estimates(timeline, index)):
            continue
        color, head_look = (FOUND, _FOUND) if true else (WRONG, _GHOST)
        stem = diagram.line(
            (x, zero), (x, zero), stroke=color, width=size / 4, key=key, hidden=True
        )
        head = diagram.symbol("triangle", (x, zero), size, **head_look, key=key)
        head.base["hidden"] = True
        for estimate, life in found:
            y, tip = level(estimate), f"{name} found as {number(estimate)}"
            stem.during(showing.life(life), y2=y, hidden=False, when=SPREADING)
            look = _pointing(estimate) | {"y": y, "hidden": False, "tip": tip, "when": SPREADING}
            head.during(showing.life(life), **look)


def _draw_tiles(diagram: Diagram, box: Box, showing: Showing) -> None:
    """Too many for stems: one small mark each, row by row."""
    timeline, order = showing.timeline, sorted(showing.timeline.indices)
    n, room = timeline.trace.design.n, box.height
    columns = math.ceil(math.sqrt(len(order) * box.width / room))
    pitch = min(box.width / columns, room / math.ceil(len(order) / columns))
    size = round(min(12, 0.85 * pitch), 1)
    filled: Look = {"fill": FOUND, "when": SPREADING}
    for rank, index in enumerate(order):
        row, column = divmod(rank, columns)
        at = (box.x + pitch * (column + 0.5), box.y + pitch * (row + 0.6))
        key, name = coefficient_key(index), f"X[{index_label(index, n)}]"
        if index in timeline.truth:
            tile = diagram.symbol("triangle", at, size, fill=FAINT, key=key, tip=name)
            tile.changes += [(showing.life(life), filled) for life in timeline.absent(index)]
        else:
            for life in map(showing.life, timeline.present[index]):
                diagram.symbol("star", at, size, fill=WRONG, key=key, tip=name, life=life)
