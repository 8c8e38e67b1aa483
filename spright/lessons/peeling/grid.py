"""For runs too large for a graph: each group's bins as a block of marks."""

import math
from dataclasses import dataclass

from spright.engine.trace import Bin
from spright.lessons.peeling.bins import bin_legend, draw_bins, ring_failure, ring_sources
from spright.lessons.peeling.graph import fits_graph, graph_picture
from spright.lessons.peeling.legend import draw_legend, legend_height
from spright.lessons.peeling.showing import CHANGING, READING, Showing, coefficient_key
from spright.stage.diagram import HEIGHT, MAIN_WIDTH, PHONE_WIDTH, Diagram, Look, Point, responsive
from spright.stage.palette import ACCENT, MUTED, PAPER

_PHONE_HEIGHT = 500
_ROOM_FOR_BADGE = 9
_NAME, _GAP = 22, 10
_MOST_TOKENS = 1200  # past this they are too many to send, and the bins of a peel swell instead


def bins_picture(showing: Showing) -> Diagram:
    """The graph while its edges can be told apart, and the grid after that."""
    if fits_graph(showing.timeline):
        return graph_picture(showing)
    wide, narrow = _Blocks.of(showing, False), _Blocks.of(showing, True)
    size = min(wide.size, narrow.size)
    if _is_light(showing):
        return responsive(lambda phone: _grid(showing, narrow if phone else wide, size))
    diagram, frame = _grid(showing, wide, size), _frame(showing, narrow, size)
    places = {wide.at[place]: point for place, point in narrow.at.items()}
    for mark, moved in zip(diagram.marks, frame.marks, strict=False):
        places[mark.base["x"], mark.base["y"]] = (moved.base["x"], moved.base["y"])
    diagram.move_for_phone(frame.width, frame.height, places)
    return diagram


@dataclass(frozen=True)
class _Blocks:
    extent: Point
    corners: list[Point]
    at: dict[Bin, Point]
    size: float
    """The largest that a bin may be."""

    @classmethod
    def of(cls, showing: Showing, narrow: bool) -> "_Blocks":
        groups, bins = showing.timeline.trace.design.groups, showing.timeline.trace.design.bins
        width, height = (PHONE_WIDTH, _PHONE_HEIGHT) if narrow else (MAIN_WIDTH, HEIGHT)
        long_side = groups if groups <= 4 else math.ceil(groups / 2)
        across = math.ceil(groups / long_side) if narrow else long_side
        top = legend_height(bin_legend(showing), width)
        wide, tall = width / across, (height - top) / math.ceil(groups / across)
        columns = math.ceil(math.sqrt(bins * (wide - _GAP) / (tall - _NAME)))
        rows = math.ceil(bins / columns)
        dx, dy = (wide - _GAP) / columns, (tall - _NAME) / rows
        corners = [(c % across * wide + _GAP / 2, top + c // across * tall) for c in range(groups)]
        at: dict[Bin, Point] = {}
        for group, (left, upper) in enumerate(corners):
            xs = [round(left + dx * (column + 0.5), 1) for column in range(columns)]
            ys = [round(upper + _NAME + dy * (row + 0.5), 1) for row in range(rows)]
            at |= {(group, j): (xs[j % columns], ys[j // columns]) for j in range(bins)}
        return cls((width, height), corners, at, round(min(17, 0.8 * min(dx, dy)), 1))


def _frame(showing: Showing, blocks: _Blocks, size: float) -> Diagram:
    design = showing.timeline.trace.design
    alt = (
        f"{design.groups} groups of {design.bins:,} bins, each marked as a zero-ton, single-ton "
        "or multi-ton. The sentence below describes each step."
    )
    diagram = Diagram("", alt, *blocks.extent)
    draw_legend(diagram, bin_legend(showing, size >= _ROOM_FOR_BADGE and _is_light(showing)))
    for group, (left, upper) in enumerate(blocks.corners):
        name = f"group {group + 1}"
        diagram.text((left, upper + 11), name, font=13, bold=True, color=MUTED, anchor="start")
    return diagram


def _is_light(showing: Showing) -> bool:
    return len(showing.peels) * showing.timeline.trace.design.groups <= _MOST_TOKENS


def _grid(showing: Showing, blocks: _Blocks, size: float) -> Diagram:
    diagram, timeline, at = _frame(showing, blocks, size), showing.timeline, blocks.at
    marks = draw_bins(diagram, showing, at, size, size >= _ROOM_FOR_BADGE and _is_light(showing))
    ring_failure(diagram, showing, at, {"size": 1.4 * size + 1, "width": min(2.5, size / 6)})
    if _is_light(showing):
        ring_sources(diagram, showing, at, {"size": 1.5 * size + 10, "width": 3})
        for tick, peel in showing.peels:
            for place in timeline.homes[peel.index]:
                if place != peel.source:
                    route = (at[peel.source], at[place])
                    diagram.travel(tick, route, fill=ACCENT, stroke=PAPER, size=max(8, 0.6 * size))
    elif not showing.settles:
        read: Look = {"size": size + 18, "stroke": ACCENT, "width": 3, "when": READING}
        reached: Look = {"size": size + 10, "stroke": ACCENT, "width": 2, "when": CHANGING}
        for tick, peel in showing.peels:
            life = (tick, tick + 1)
            for place in timeline.homes[peel.index]:
                marks[place].changes.append((life, read if place == peel.source else reached))
    if not showing.unknown:
        for index, places in timeline.homes.items():
            diagram.tie(coefficient_key(index), *[showing.labels[place] for place in places])
    return diagram
