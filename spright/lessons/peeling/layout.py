"""Where things stand in a graph: coefficients along the middle, groups of bins on both sides."""

import math
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from statistics import fmean
from typing import TypeVar

from spright.engine.trace import Bin
from spright.stage.diagram import HEIGHT, MAIN_WIDTH, PHONE_WIDTH, Diagram, Point
from spright.stage.palette import MUTED, PANEL

Name = TypeVar("Name", bound=Hashable)
LETTER = 7.9
"""The width of a monospaced letter of 13 units."""
TIGHTEST = 12
"""Between the bins of one row. More of them are staggered over several."""
_STAGGER = 12
_GROUP_GAP = 10
_GROUP_NAME = 20


@dataclass(frozen=True)
class Layout:
    """Rows on a wide screen, and columns on a phone. `along` runs with them, `across` between."""

    groups: int
    bins: int
    narrow: bool
    depth: float
    """Of the band in which a group's bins stand."""
    top: float = 0
    """Room kept for a legend."""
    width: float = MAIN_WIDTH
    height: float = HEIGHT

    @classmethod
    def for_phone(cls, groups: int, bins: int, depth: float, top: float, height: float) -> "Layout":
        return cls(groups, bins, True, depth, top, PHONE_WIDTH, height)

    def point(self, along: float, across: float) -> Point:
        return (across, self.top + along) if self.narrow else (along, self.top + across)

    @property
    def length(self) -> float:
        return self.height - self.top if self.narrow else self.width

    @property
    def breadth(self) -> float:
        return self.width if self.narrow else self.height - self.top

    @property
    def middle(self) -> float:
        return self.breadth / 2 if self.groups > 1 else (self.breadth - self.depth) / 3

    def side(self, group: int) -> int:
        """-1 above or to the left of the coefficients, and +1 beyond them."""
        return -1 if group < self.groups // 2 else 1

    def span(self, group: int) -> tuple[float, float]:
        """Where a group's band starts, and its length."""
        first = self.groups // 2
        slot, slots = (group, first) if group < first else (group - first, self.groups - first)
        share = self.length / slots
        before = _GROUP_NAME if self.narrow else _GROUP_GAP / 2
        return slot * share + before, share - before - _GROUP_GAP / 2

    @cached_property
    def rows(self) -> int:
        return min(4, math.ceil(TIGHTEST * self.bins / self.span(self.groups - 1)[1]))

    @property
    def pitch(self) -> float:
        """Between neighbouring bins of a row, on the more crowded side."""
        return self.rows * self.span(self.groups - 1)[1] / self.bins

    def at(self, place: Bin, outward: float) -> Point:
        """In line with a bin, so far from the edge of its band that faces the coefficients."""
        group, bin_ = place
        start, length = self.span(group)
        inset = self.depth - outward - _STAGGER * (bin_ % self.rows)
        across = inset if self.side(group) < 0 else self.breadth - inset
        return self.point(start + length * (bin_ + 0.5) / self.bins, across)

    def spread(self, homes: Mapping[Name, Sequence[Bin]]) -> dict[Name, float]:
        """Each coefficient's place along the middle, near its bins, so that few edges cross."""
        axis = int(self.narrow)
        order = sorted(homes, key=lambda k: fmean(self.at(place, 0)[axis] for place in homes[k]))
        return {name: self.length * (rank + 0.5) / len(order) for rank, name in enumerate(order)}

    def draw_band(self, diagram: Diagram, group: int, since: int = 0) -> None:
        start, length = self.span(group)
        near = 0 if self.side(group) < 0 else self.breadth - self.depth
        extent = (self.depth, length) if self.narrow else (length, self.depth)
        band = diagram.box(self.point(start, near), extent, fill=PANEL, round=7, hidden=since > 0)
        if since:
            band.at(since, hidden=False)

    def draw_name(self, diagram: Diagram, group: int, since: int = 0) -> None:
        """At the end of its row where that can be, since few edges pass there."""
        (start, length), before = self.span(group), self.side(group) < 0
        if self.narrow:
            at_end, at = not before, self.point(start - 9, 2 if before else self.breadth - 2)
        else:
            at_end = start > _GROUP_GAP and start + length > self.length - _GROUP_GAP
            across = self.depth + 11 if before else self.breadth - self.depth - 11
            at = self.point(start + length * at_end, across)
        name = diagram.text(
            at,
            f"group {group + 1}",
            font=13,
            bold=True,
            color=MUTED,
            halo=True,
            anchor="end" if at_end else "start",
            hidden=since > 0,
        )
        if since:
            name.at(since, hidden=False)
