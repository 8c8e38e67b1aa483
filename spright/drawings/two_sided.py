"""The layout of a two-sided graph: nodes along the middle, joined to bands of nodes beside them.

In the aliasing graph, coefficients stand in the middle and each group's bins in a band. In a
Tanner graph, checks stand in the middle, between a band of index bits and one of guard bits.
"""

import math
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

from spright.runs.ticks import ALWAYS, Life
from spright.stage.box import Box
from spright.stage.diagram import Diagram, Point
from spright.stage.palette import MUTED, PANEL

Name = TypeVar("Name", bound=Hashable)
Place = tuple[int, int]
"""A band, and a node of it."""
INSET = 16
"""From the inner edge of a band to the middle of its first row of nodes."""
_MOST_ROWS = 4
_BAND_GAP, _BAND_NAME = 10, 20


def stands_upright(box: Box) -> bool:
    """On a phone a graph has columns in place of rows, unless its box is flat."""
    return box.is_narrow and box.height > 0.8 * box.width


@dataclass(frozen=True)
class TwoSided:
    """The first half of the bands lie above the middle, or to its left, and the others beyond it.

    `along` runs with the rows or columns, and `across` between them.
    """

    box: Box
    bands: int
    nodes: int
    """In each band."""
    depth: float
    """Of a band."""
    upright: bool = False
    """Columns in place of rows."""
    tightest: float = 12
    """Nodes that would stand closer are staggered over up to four rows, so far apart."""

    def point(self, along: float, across: float) -> Point:
        x, y = (across, along) if self.upright else (along, across)
        return self.box.x + x, self.box.y + y

    @property
    def length(self) -> float:
        return self.box.height if self.upright else self.box.width

    @property
    def breadth(self) -> float:
        return self.box.width if self.upright else self.box.height

    @property
    def middle(self) -> float:
        return self.breadth / 2 if self.bands > 1 else (self.breadth - self.depth) / 3

    def side(self, band: int) -> int:
        """-1 before the middle, and +1 beyond it."""
        return -1 if band < self.bands // 2 else 1

    @cached_property
    def _spans(self) -> list[tuple[float, float]]:
        """Where each band starts, and its length."""
        before = _BAND_NAME if self.upright else _BAND_GAP / 2
        return [
            (slot * self.length / slots + before, self.length / slots - before - _BAND_GAP / 2)
            for slots in (self.bands // 2, self.bands - self.bands // 2)
            for slot in range(slots)
        ]

    @cached_property
    def rows(self) -> int:
        return self._rows_for(self.nodes, self._spans[-1][1])

    def _rows_for(self, count: int, length: float) -> int:
        return max(1, min(_MOST_ROWS, math.ceil(self.tightest * count / length)))

    @property
    def pitch(self) -> float:
        """Between neighbours in a row of a band, on the more crowded side."""
        return self.rows * self._spans[-1][1] / self.nodes

    def along(self, place: Place) -> float:
        start, length = self._spans[place[0]]
        return start + length * (place[1] + 0.5) / self.nodes

    def at(self, place: Place, outward: float = INSET) -> Point:
        """In line with a band's node, so far from the edge of the band that faces the middle."""
        inset = self.depth - outward - self.tightest * (place[1] % self.rows)
        across = inset if self.side(place[0]) < 0 else self.breadth - inset
        return self.point(self.along(place), across)

    def spread(
        self, homes: Mapping[Name, Sequence[Place]], stagger: bool = False
    ) -> dict[Name, Point]:
        """Where each middle node stands: near those it is joined to, so that few edges cross."""
        order = sorted(homes, key=lambda name: sum(map(self.along, homes[name])) / len(homes[name]))
        rows = self._rows_for(len(order), self.length) if stagger else 1
        return {
            name: self.point(
                self.length * (rank + 0.5) / len(order),
                self.middle + self.tightest * (rank % rows - (rows - 1) / 2),
            )
            for rank, name in enumerate(order)
        }

    def toward(self, middle: Point, band: int, distance: float) -> Point:
        """The side of a middle node, where an edge starts so as not to pass behind the next."""
        (x, y), shift = middle, self.side(band) * distance
        return (x + shift, y) if self.upright else (x, y + shift)

    def draw_band(self, diagram: Diagram, band: int, life: Life = ALWAYS) -> None:
        """Before the edges."""
        start, length = self._spans[band]
        near = 0 if self.side(band) < 0 else self.breadth - self.depth
        extent = (self.depth, length) if self.upright else (length, self.depth)
        diagram.box(self.point(start, near), extent, fill=PANEL, round=7, life=life)

    def draw_name(self, diagram: Diagram, band: int, name: str, life: Life = ALWAYS) -> None:
        """After the edges. At the end of its row where that can be, since few edges pass there."""
        (start, length), before = self._spans[band], self.side(band) < 0
        if self.upright:
            at_end, at = not before, self.point(start - 9, 2 if before else self.breadth - 2)
        else:
            at_end = start > _BAND_GAP and start + length > self.length - _BAND_GAP
            across = self.depth + 11 if before else self.breadth - self.depth - 11
            at = self.point(start + length * at_end, across)
        label = diagram.text(at, name, font=14, bold=True, color=MUTED, halo=True, life=life)
        label.base["anchor"] = "end" if at_end else "start"
