"""For runs too large for a graph: each group's bins as a block of marks."""

import math
from dataclasses import dataclass
from functools import partial

from spright.drawings.bin_marks import bin_legend, draw_bins, ring_failure, ring_sources
from spright.drawings.legend import draw_legend, under_legend
from spright.drawings.showing import CHANGING, READING, Showing, coefficient_key
from spright.drawings.two_sided import stands_upright
from spright.engine.trace import Bin
from spright.stage.box import Box, boxed
from spright.stage.diagram import PHONE_WIDTH, Diagram, Look, Point
from spright.stage.palette import ACCENT, MUTED, PAPER

_PHONE = Box(0, 0, PHONE_WIDTH, 500)
_ROOM_FOR_BADGE = 9
_NAME, _GAP = 22, 10
_MOST_TOKENS = 1200  # past this they are too many to send, and the bins of a peel swell instead


@dataclass(frozen=True)
class _Blocks:
    box: Box
    corners: list[Point]
    at: dict[Bin, Point]
    size: float
    """The largest that a bin may be."""

    @classmethod
    def of(cls, box: Box, showing: Showing) -> "_Blocks":
        groups, bins = showing.timeline.trace.design.groups, showing.timeline.trace.design.bins
        long_side = groups if groups <= 4 else math.ceil(groups / 2)
        across = math.ceil(groups / long_side) if stands_upright(box) else long_side
        room = under_legend(box, bin_legend(showing))
        wide, tall = room.width / across, room.height / math.ceil(groups / across)
        columns = math.ceil(math.sqrt(bins * (wide - _GAP) / (tall - _NAME)))
        rows = math.ceil(bins / columns)
        dx, dy = (wide - _GAP) / columns, (tall - _NAME) / rows
        corners = [
            (room.x + group % across * wide + _GAP / 2, room.y + group // across * tall)
            for group in range(groups)
        ]
        at: dict[Bin, Point] = {}
        for group, (left, top) in enumerate(corners):
            xs = [round(left + dx * (column + 0.5), 1) for column in range(columns)]
            ys = [round(top + _NAME + dy * (row + 0.5), 1) for row in range(rows)]
            at |= {(group, j): (xs[j % columns], ys[j // columns]) for j in range(bins)}
        return cls(box, corners, at, round(min(17, 0.8 * min(dx, dy)), 1))

    def draw_frame(self, diagram: Diagram, showing: Showing, size: float) -> None:
        draw_legend(diagram, self.box, bin_legend(showing, _has_badges(showing, size)))
        for group, (left, top) in enumerate(self.corners):
            name = f"group {group + 1}"
            diagram.text((left, top + 11), name, font=14, bold=True, color=MUTED, anchor="start")


def draw_grid(diagram: Diagram, box: Box, showing: Showing) -> None:
    blocks = _Blocks.of(box, showing)
    _draw(diagram, showing, blocks, blocks.size)


def grid_picture(showing: Showing, alt: str, width: float, height: float) -> Diagram:
    """Thousands of marks are made once, and only moved for a phone."""
    if _is_light(showing):
        return boxed("", alt, partial(draw_grid, showing=showing), width, height, _PHONE.height)
    wide, phone = _Blocks.of(Box(0, 0, width, height), showing), _Blocks.of(_PHONE, showing)
    diagram, frame = Diagram("", alt, width, height), Diagram("", alt, *_PHONE.extent)
    size = min(wide.size, phone.size)
    _draw(diagram, showing, wide, size)
    phone.draw_frame(frame, showing, size)
    places = {wide.at[place]: point for place, point in phone.at.items()}
    for mark, moved in zip(diagram.marks, frame.marks, strict=False):
        places[mark.base["x"], mark.base["y"]] = (moved.base["x"], moved.base["y"])
    diagram.move_for_phone(frame.width, frame.height, places)
    return diagram


def _is_light(showing: Showing) -> bool:
    return len(showing.peels) * showing.timeline.trace.design.groups <= _MOST_TOKENS


def _has_badges(showing: Showing, size: float) -> bool:
    return size >= _ROOM_FOR_BADGE and _is_light(showing)


def _draw(diagram: Diagram, showing: Showing, blocks: _Blocks, size: float) -> None:
    timeline, at = showing.timeline, blocks.at
    blocks.draw_frame(diagram, showing, size)
    marks = draw_bins(diagram, showing, at, size, _has_badges(showing, size))
    ring_failure(diagram, showing, at, {"size": 1.4 * size + 1, "width": min(2, size / 6)})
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
