"""A drawing is given a box, and lays itself out in it. Boxes side by side stack on a phone."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise

from spright.stage.diagram import FULL_WIDTH, HEIGHT, PHONE_WIDTH, Diagram, Point, responsive

_GAP = 12


@dataclass(frozen=True)
class Box:
    x: float
    y: float
    width: float
    height: float

    @property
    def right(self) -> float:
        return self.x + self.width

    @property
    def bottom(self) -> float:
        return self.y + self.height

    @property
    def corner(self) -> Point:
        return self.x, self.y

    @property
    def extent(self) -> Point:
        return self.width, self.height

    @property
    def middle(self) -> Point:
        return self.at(0.5, 0.5)

    @property
    def is_narrow(self) -> bool:
        return self.width <= PHONE_WIDTH

    def at(self, across: float, down: float) -> Point:
        """The point at these shares of the width and the height."""
        return self.x + across * self.width, self.y + down * self.height

    def inset(self, across: float, down: float | None = None) -> "Box":
        down = across if down is None else down
        return Box(self.x + across, self.y + down, self.width - 2 * across, self.height - 2 * down)

    def at_most(self, width: float | None = None, height: float | None = None) -> "Box":
        """No larger than this, about the same middle."""
        spare_width = max(0, self.width - (width or self.width))
        return self.inset(spare_width / 2, max(0, self.height - (height or self.height)) / 2)

    def columns(self, *weights: float, gap: float = _GAP) -> list["Box"]:
        return [replace(self, x=x, width=w) for x, w in _shares(self.x, self.width, weights, gap)]

    def rows(self, *weights: float, gap: float = _GAP) -> list["Box"]:
        return [replace(self, y=y, height=h) for y, h in _shares(self.y, self.height, weights, gap)]

    def beside(self, *weights: float, gap: float = _GAP) -> list["Box"]:
        """Columns, or rows where the box is narrow."""
        return (self.rows if self.is_narrow else self.columns)(*weights, gap=gap)

    def cut_top(self, height: float) -> tuple["Box", "Box"]:
        """The strip, and the rest. So for the other three sides."""
        strip, rest = self.rows(height, self.height - height, gap=0)
        return strip, rest

    def cut_bottom(self, height: float) -> tuple["Box", "Box"]:
        return self.cut_top(self.height - height)[::-1]

    def cut_left(self, width: float) -> tuple["Box", "Box"]:
        strip, rest = self.columns(width, self.width - width, gap=0)
        return strip, rest

    def cut_right(self, width: float) -> tuple["Box", "Box"]:
        return self.cut_left(self.width - width)[::-1]


def _shares(
    start: float, length: float, weights: tuple[float, ...], gap: float
) -> list[tuple[float, float]]:
    unit = (length - gap * (len(weights) - 1)) / (sum(weights) or 1)
    edges = accumulate((unit * weight + gap for weight in weights), initial=start)
    return [(low, high - low - gap) for low, high in pairwise(edges)]


def boxed(
    title: str,
    alt: str,
    draw: Callable[[Diagram, Box], object],
    width: float = FULL_WIDTH,
    height: float = HEIGHT,
    phone_height: float | None = None,
) -> Diagram:
    """One drawing, for a wide screen and for a phone. What fits a phone already is drawn once."""

    def drawn(narrow: bool) -> Diagram:
        size = (PHONE_WIDTH, phone_height or height) if narrow else (width, height)
        diagram = Diagram(title, alt, *size)
        draw(diagram, Box(0, 0, *size))
        return diagram

    return drawn(False) if width <= PHONE_WIDTH and not phone_height else responsive(drawn)
