"""Linear and logarithmic axes in a diagram, for curves that need no Plotly."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from itertools import pairwise

from spright.runs.labels import number
from spright.stage.box import Box
from spright.stage.diagram import Diagram, Point
from spright.stage.palette import GRID, MUTED
from spright.words import raised

Write = Callable[[float], str]
_FONT, _LETTER, _LINE = 14, 7.6, 19
_MOST_TICKS = 6
_PLAIN_POWERS = range(-3, 6)  # beyond these, a power of ten is shorter than its digits


@dataclass(frozen=True)
class Scale:
    """The values along one axis. Make it with `linear` or `logarithmic`."""

    low: float
    high: float
    name: str = ""
    ticks: Mapping[float, str] = field(default_factory=dict)
    log: bool = False

    def share(self, value: float) -> float:
        """From 0 at `low` to 1 at `high`. Values beyond them stay at the ends."""
        value = min(max(value, self.low), self.high)
        if self.log:
            return math.log(value / self.low) / math.log(self.high / self.low)
        return (value - self.low) / (self.high - self.low)


def _in_full(value: float) -> str:
    return number(value, 6)


def linear(
    low: float,
    high: float,
    name: str = "",
    ticks: Iterable[float] | None = None,
    write: Write = _in_full,
) -> Scale:
    """Without `ticks`, a few round values.

    >>> list(linear(0, 23).ticks.values())
    ['0', '5', '10', '15', '20']
    """
    if ticks is None:
        least = (high - low) / _MOST_TICKS
        unit = 10.0 ** math.floor(math.log10(least))
        step = next(unit * times for times in (1, 2, 5, 10) if unit * times >= least)
        first, last = math.ceil(round(low / step, 9)), math.floor(round(high / step, 9))
        ticks = [step * count for count in range(first, last + 1)]
    return Scale(low, high, name, {tick: write(tick) for tick in ticks})


def logarithmic(
    low: float,
    high: float,
    name: str = "",
    ticks: Iterable[float] | None = None,
    write: Write | None = None,
) -> Scale:
    """Without `ticks`, the powers of ten, or some of them.

    >>> list(logarithmic(5, 2e6).ticks.values())
    ['10¹', '10²', '10³', '10⁴', '10⁵', '10⁶']
    """
    if ticks is None:
        powers = range(math.ceil(math.log10(low)), math.floor(math.log10(high)) + 1)
        ticks = [10.0**power for power in powers[:: 1 + len(powers) // (_MOST_TICKS + 2)]]
        if write is None and not all(power in _PLAIN_POWERS for power in powers):
            write = _power_of_ten
    return Scale(low, high, name, {tick: (write or _in_full)(tick) for tick in ticks}, log=True)


def _power_of_ten(value: float) -> str:
    return "1" if value == 1 else "10" + raised(round(math.log10(value)))


UNMARKED = Scale(0, 1)
"""For a direction that needs no axis, as beside a ruler or a histogram."""


@dataclass(frozen=True)
class Axes:
    inner: Box
    """Where the curves go."""
    across: Scale
    up: Scale

    def x(self, value: float) -> float:
        return round(self.inner.x + self.across.share(float(value)) * self.inner.width, 1)

    def y(self, value: float) -> float:
        return round(self.inner.y + (1 - self.up.share(float(value))) * self.inner.height, 1)

    def point(self, x: float, y: float) -> Point:
        return self.x(x), self.y(y)

    def trace(self, xs: Iterable[float], ys: Iterable[float]) -> list[Point]:
        return [self.point(x, y) for x, y in zip(xs, ys, strict=True)]


def _legible(scale: Scale, length: float, room: float) -> list[tuple[float, str]]:
    """Every tick, or every second, and so on, until each label has its room."""
    ticks = sorted(scale.ticks.items())
    places = [length * scale.share(value) for value, _ in ticks]
    for stride in range(1, len(ticks)):
        kept = places[::stride]
        if all(after - before >= room for before, after in pairwise(kept)):
            return ticks[::stride]
    return ticks[:1]


def _widest(scale: Scale) -> float:
    letters = (len(label) + 0.7 * label.count("%") for label in scale.ticks.values())
    return _LETTER * max(letters, default=0)


def draw_axes(diagram: Diagram, box: Box, across: Scale, up: Scale = UNMARKED) -> Axes:
    """The grid, its labels and the names, all within the box."""
    left = max(_widest(up) + 8 + (_LINE + 2) * bool(up.name), _widest(across) / 2)
    right, top = max(8, _widest(across) / 2), 9
    bottom = 4 + _LINE * (bool(across.ticks) + bool(across.name))
    inner = Box(box.x + left, box.y + top, box.width - left - right, box.height - top - bottom)
    axes = Axes(inner, across, up)
    end, foot = inner.x + inner.width, inner.y + inner.height
    for value, label in _legible(across, inner.width, _widest(across) + 4):
        x = axes.x(value)
        diagram.line((x, foot), (x, inner.y), stroke=GRID, width=1)
        diagram.text((x, foot + 13), label, font=_FONT, color=MUTED)
    for value, label in _legible(up, inner.height, _LINE):
        y = axes.y(value)
        diagram.line((inner.x, y), (end, y), stroke=GRID, width=1)
        diagram.text((inner.x - 6, y), label, font=_FONT, color=MUTED, anchor="end")
    if across.name:
        under = inner.x + inner.width / 2, box.y + box.height - 9
        diagram.text(under, across.name, font=_FONT + 1)
    if up.name:
        beside = box.x + 9, inner.y + inner.height / 2
        diagram.text(beside, up.name, font=_FONT + 1, angle=-90)
    return axes
