"""A run's spectrum, each coefficient at its index, so that one can be dragged to another."""

import math
from collections.abc import Iterable

from spright.drawings.axes import Axes, draw_axes, linear
from spright.drawings.showing import SPREADING, Showing, coefficient_key
from spright.runs.labels import number
from spright.stage.box import Box
from spright.stage.diagram import Diagram, Look, Traits
from spright.stage.palette import FAINT, INK, MUTED, PAPER

_MOST_STEMS = 64
_KEY_STEPS = 64
"""Presses of an arrow key that take a coefficient from one end to the other."""
VALUE_STEPS = 8
"""A dragged value snaps to so many steps from zero to the top."""
_USUAL_REACH = 2.0


def reach_of(values: Iterable[float]) -> float:
    """The top of the axis. It leaves ±1 room to grow, and holds still while one is dragged."""
    largest = max(map(abs, values))
    if _USUAL_REACH / VALUE_STEPS <= largest <= _USUAL_REACH:
        return _USUAL_REACH
    return float(2.0 ** math.ceil(math.log2(largest)))


def draw_spectrum(diagram: Diagram, box: Box, showing: Showing, draggable: bool = False) -> Axes:
    """The axes run across from 0 to 1, for the indices from 0 to N − 1."""
    timeline = showing.timeline
    last, reach = (1 << timeline.trace.design.n) - 1, reach_of(timeline.truth.values())
    ends = {0: "k = 0", 1: "N − 1"}
    across = linear(0, 1, ticks=ends, write=lambda end: ends[int(end)])
    axes = draw_axes(diagram, box, across, linear(-reach, reach, ticks=(-reach, 0, reach)))
    diagram.line(axes.point(0, 0), axes.point(1, 0), stroke=FAINT, width=1)

    stems = len(timeline.truth) <= _MOST_STEMS
    head: Traits = {"fill": PAPER, "stroke": INK} if stems else {"fill": MUTED}
    if draggable:
        head["drag"] = axes.inner.width / min(last, _KEY_STEPS), axes.inner.height / VALUE_STEPS / 2
    size = 13 if len(timeline.truth) <= _MOST_STEMS / 4 else 10 if stems else 5
    found: Look = {"means": "found", "when": SPREADING}
    for index, value in sorted(timeline.truth.items()):
        key, top = coefficient_key(index), axes.point(index / last, value)
        if stems:
            diagram.line(axes.point(index / last, 0), top, stroke=FAINT, key=key)
        head |= {"key": key, "tip": f"{showing.names[index]} = {number(value)}"}
        mark = diagram.symbol("triangle", top, size, **head)
        for life in timeline.absent(index):
            mark.during(showing.life(life), **found)
        if index in showing.stopping_set:
            mark.at(showing.end, means="stuck", dash=False)
    for index in timeline.indices[len(timeline.truth) :]:
        ghost: Traits = {"key": coefficient_key(index), "means": "wrong", "crossed": False}
        ghost["tip"] = f"{showing.names[index]} is a ghost"
        for life in timeline.present[index]:
            at = axes.point(index / last, timeline.estimate(index, life[0]))
            ghost["life"] = showing.life(life)
            diagram.symbol("star", at, size, **ghost)
    return axes
