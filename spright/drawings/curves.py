"""Curves on shared axes, each with its own colour and shape, and words for every point."""

from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import NamedTuple

from spright.drawings.axes import Axes, Scale, draw_axes
from spright.drawings.legend import draw_legend
from spright.runs.labels import number
from spright.runs.ticks import ALWAYS, Life
from spright.stage.box import Box, boxed
from spright.stage.diagram import HEIGHT, Diagram, Look, Point, Shape
from spright.stage.palette import ACCENT, BROWN, FAINT, FOUND, INK, MUTED


class Pen(NamedTuple):
    color: str
    shape: Shape | None = None
    """Of its points. Without one it is only a line."""
    dash: bool = False
    angle: float = 0
    width: float = 2.5

    @property
    def line(self) -> Look:
        return {"stroke": self.color, "width": self.width, "dash": self.dash}

    @property
    def mark(self) -> Look:
        assert self.shape
        outline = 2.5 if self.shape == "cross" else 1
        look: Look = {"shape": self.shape, "angle": self.angle, "width": outline}
        return look | {"fill": self.color, "stroke": self.color}


PENS = (Pen(ACCENT, "triangle"), Pen(FOUND, "star"), Pen(BROWN, "hexagon"))
"""For curves that are neither right nor wrong."""
REFERENCE, GUIDE = Pen(INK, dash=True), Pen(FAINT, dash=True)
METHOD_PENS = dict(zip(("nso", "so", "near_linear"), PENS, strict=True))
METHOD_PENS |= {"auto": Pen(MUTED, "triangle", angle=180), "dense": Pen(INK, "cross", dash=True)}
_PHONE_HEIGHT = 310


@dataclass(frozen=True)
class Curve:
    name: str
    """In the legend, unless it is empty."""
    pen: Pen
    points: Sequence[Point]
    life: Life = ALWAYS
    _: KW_ONLY
    joined: bool = True
    marked: bool = True
    notes: Sequence[str] = ()
    """What each point's tip says after its value."""
    intervals: Sequence[tuple[float, float]] = ()
    """The ends of each point's error bar."""


def upright_at(name: str, x: float, up: Scale) -> Curve:
    """A line from the foot of the axes to their top."""
    return Curve(name, REFERENCE, [(x, up.low), (x, up.high)])


def draw_curve(diagram: Diagram, axes: Axes, curve: Curve) -> None:
    places = [axes.point(*point) for point in curve.points]
    if curve.joined and len(places) > 1:
        diagram.path(places, **curve.pen.line, life=curve.life)
    for (x, _), (low, high) in zip(curve.points, curve.intervals, strict=False):
        ends = axes.point(x, low), axes.point(x, high)
        diagram.line(*ends, stroke=curve.pen.color, life=curve.life)
    if not curve.pen.shape or not curve.marked:
        return
    size = min(12, max(7, 0.8 * axes.inner.width / max(len(places), 1)))
    notes = curve.notes or [""] * len(places)
    for (x, y), place, note in zip(curve.points, places, notes, strict=True):
        value = f"{y:,}" if isinstance(y, int) else number(y)
        tip = f"{curve.name}, at {number(x, 6)}: {value}" + f" ({note})" * bool(note)
        look = curve.pen.mark | {"tip": tip}
        diagram.symbol(curve.pen.shape, place, size, **look, life=curve.life)


def draw_curves(
    diagram: Diagram,
    box: Box,
    across: Scale,
    up: Scale,
    curves: Sequence[Curve],
    legend: bool = True,
) -> Axes:
    pens = {curve.name: curve.pen for curve in curves if curve.name and legend}
    entries = {name: pen.mark if pen.shape else pen.line for name, pen in pens.items()}
    axes = draw_axes(diagram, draw_legend(diagram, box, entries), across, up)
    for curve in curves:
        draw_curve(diagram, axes, curve)
    return axes


def plot(
    title: str,
    alt: str,
    across: Scale,
    up: Scale,
    curves: Sequence[Curve],
    width: float,
    *,
    legend: bool = True,
    annotate: Callable[[Diagram, Axes], object] = lambda diagram, axes: None,
) -> Diagram:
    """As a panel of its own."""

    def draw(diagram: Diagram, box: Box) -> None:
        annotate(diagram, draw_curves(diagram, box, across, up, curves, legend))

    return boxed(title, alt, draw, width, HEIGHT - 22 * bool(title), _PHONE_HEIGHT)
