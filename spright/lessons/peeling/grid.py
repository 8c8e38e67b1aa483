"""For runs too large for a graph: each group's bins as a block of marks."""

import math

from spright.engine.trace import Bin
from spright.lessons.peeling.bins import (
    bin_labels,
    bin_legend,
    draw_bins,
    draw_rings,
)
from spright.lessons.peeling.graph import fits_graph, graph_picture
from spright.lessons.peeling.legend import draw_legend, legend_height
from spright.lessons.peeling.showing import CHANGING, Showing, coefficient_key
from spright.stage.diagram import HEIGHT, MAIN_WIDTH, PHONE_WIDTH, Diagram, Look, Point, responsive
from spright.stage.palette import ACCENT, MUTED, PAPER

_PHONE_HEIGHT = 480
_ROOM_FOR_BADGE = 9
_NAME, _GAP = 22, 10
_MOST_TOKENS = 1200  # past this they are too many to send, and the bins reached swell instead


def bins_picture(showing: Showing) -> Diagram:
    """The graph while its edges can be told apart, and the grid after that."""
    if fits_graph(showing.timeline):
        return graph_picture(showing)
    return responsive(lambda narrow: _grid(showing, narrow))


def _grid(showing: Showing, narrow: bool) -> Diagram:
    timeline, design = showing.timeline, showing.timeline.trace.design
    width, height = (PHONE_WIDTH, _PHONE_HEIGHT) if narrow else (MAIN_WIDTH, HEIGHT)
    diagram = Diagram(
        "",
        f"{design.groups} groups of {design.bins:,} bins, each marked as a zero-ton, single-ton "
        "or multi-ton. The sentence below describes each step.",
        width,
        height,
    )
    long_side = design.groups if design.groups <= 4 else math.ceil(design.groups / 2)
    across = math.ceil(design.groups / long_side) if narrow else long_side
    top = legend_height(bin_legend(showing), width)
    block = (width / across, (height - top) / math.ceil(design.groups / across))
    columns = math.ceil(math.sqrt(design.bins * (block[0] - _GAP) / (block[1] - _NAME)))
    pitch = ((block[0] - _GAP) / columns, (block[1] - _NAME) / math.ceil(design.bins / columns))
    size = round(min(17, 0.72 * min(pitch)), 1)
    draw_legend(diagram, bin_legend(showing, size >= _ROOM_FOR_BADGE))

    at: dict[Bin, Point] = {}
    for group in range(design.groups):
        left, upper = group % across * block[0] + _GAP / 2, top + group // across * block[1]
        name = f"group {group + 1}"
        diagram.text((left, upper + 11), name, font=13, bold=True, color=MUTED, anchor="start")
        xs = [round(left + pitch[0] * (column + 0.5), 1) for column in range(columns)]
        ys = [round(upper + _NAME + pitch[1] * (row + 0.5), 1) for row in range(design.bins)]
        at |= {(group, j): (xs[j % columns], ys[j // columns]) for j in range(design.bins)}
    marks = draw_bins(diagram, showing, at, size, size >= _ROOM_FOR_BADGE)
    ring: Look = {"size": 1.5 * size + 2, "width": min(2.5, size / 4)}
    draw_rings(diagram, showing, at, ring, reading={"size": 1.5 * size + 12, "width": 3})

    peels = showing.peels
    if len(peels) * design.groups <= _MOST_TOKENS:
        for tick, peel in peels:
            for place in timeline.homes[peel.index]:
                if place != peel.source:
                    route = (at[peel.source], at[place])
                    diagram.travel(tick, route, fill=ACCENT, stroke=PAPER, size=max(8, 0.6 * size))
    elif not showing.settles:
        swollen: Look = {"size": 2 * size + 4, "width": 2, "when": CHANGING}
        for place, ticks in timeline.touched.items():
            marks[place].changes += [(showing.life((t, t + 1)), swollen) for t in ticks]
    if not showing.unknown:
        labels = bin_labels(showing)
        for index, places in timeline.homes.items():
            diagram.tie(coefficient_key(index), *[labels[place] for place in places])
    return diagram
