"""The cobweb: one round's curve, the diagonal, and the staircase between them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from spright.drawings.axes import Axes, draw_axes, linear
from spright.drawings.legend import draw_legend
from spright.lessons.density_evolution.wording import chance, round_formula
from spright.runs.labels import number
from spright.runs.ticks import ALWAYS, Life
from spright.stage.box import Box, boxed
from spright.stage.diagram import EFFECT, Diagram, Look, Point, Traits
from spright.stage.palette import ACCENT, FOUND, INK, MUTED, WRONG, tint
from spright.theory import density

MAIN, SIDE, SIDE_SHARE = 580, 380, 0.4
HEIGHT, PHONE_HEIGHT = 378, 320
_GRID = np.linspace(0, 1, 41).tolist()
_QUARTERS = (0, 0.25, 0.5, 0.75, 1)
_BEFORE = linear(0, 1, "p before the round", _QUARTERS)
_CURVE: Look = {"stroke": INK, "width": 3}
_DIAGONAL: Look = {"stroke": MUTED, "width": 1.5, "dash": True}
_MOST_STAIRS = 400
_GAP = linear(-0.3, 0.7, "", (-0.2, 0, 0.2, 0.6), lambda root: number(root * abs(root), 2))
"""Of signed square roots, so that the widest gap fits and the narrowest still shows."""


def _curve(eta: float, groups: int) -> list[float]:
    return [density.next_density(p, eta, groups) for p in _GRID]


def cobweb_alt(eta: float, groups: int) -> str:
    values = (
        f"{p / 10:g} to {chance(density.next_density(p / 10, eta, groups))}" for p in range(1, 11)
    )
    return (
        f"One round's curve beside the diagonal. At η = {number(eta)} it takes p from "
        f"{', '.join(values)}."
    )


@dataclass(frozen=True)
class Cobweb:
    diagram: Diagram
    axes: Axes
    groups: int

    @classmethod
    def draw(cls, diagram: Diagram, box: Box, groups: int) -> "Cobweb":
        axes = draw_axes(diagram, box, _BEFORE, linear(0, 1, "p after the round", _QUARTERS))
        diagram.line(axes.point(0, 0), axes.point(1, 1), **_DIAGONAL)
        legend = {round_formula(groups): _CURVE, "diagonal: no progress": _DIAGONAL}
        draw_legend(diagram, axes.inner.inset(6, 4).cut_left(200)[0], legend)
        return cls(diagram, axes, groups)

    def curve(self, eta: float, life: Life = ALWAYS) -> None:
        self.diagram.path(self._points(eta), **_CURVE, life=life)

    def gliding_curve(self, etas: Sequence[float]) -> None:
        """One η for each tick. It is made of short lines, since only those can move."""
        for pieces in zip(*(pairwise(self._points(eta)) for eta in etas), strict=True):
            mark = self.diagram.line(*pieces[0], **_CURVE)
            for tick, (start, end) in enumerate(pieces[1:], 1):
                mark.at(tick, y=start[1], y2=end[1], when=(0, 0.7))

    def stairs(self, eta: float, first: int, last: int, width: float, life: Life) -> None:
        """From the end of one round to the end of another."""
        densities = density.density_evolution(eta, self.groups, last)[first:]
        corners = np.repeat(densities, 2).tolist()
        points = dict.fromkeys(self.axes.trace(corners[:-1], corners[1:]))
        self.diagram.path(points, stroke=ACCENT, width=width, life=life, when=EFFECT)

    def descent(self, eta: float, life: Life) -> None:
        """The tunnel, with the whole staircase and its end."""
        floor = self.axes.trace(_GRID, np.minimum(_curve(eta, self.groups), _GRID))
        shade: Look = {"fill": FOUND, "opacity": 0.2, "stroke": "none", "when": EFFECT}
        self.diagram.path([*floor, self.axes.point(1, 1)], **shade, life=life)
        self.stairs(eta, 0, _MOST_STAIRS, 1.6, life)
        self.end(eta, life)

    def end(self, eta: float, life: Life) -> None:
        if not (end := density.limit(eta, self.groups)):
            return
        (x, y), inner = self.axes.point(end, end), self.axes.inner
        stuck: Traits = {"means": "stuck", "life": life, "when": EFFECT}
        cross = self.diagram.symbol("cross", (x, y), 13, **stuck)
        cross.base.update(width=3, dash=False, tip=f"p stops at {chance(end)}")
        words = "they touch" if eta == density.threshold(self.groups) else "stuck"
        at = min(x + 14, inner.right - 44), min(y + 26, inner.bottom - 10)
        self.diagram.text(at, words, **stuck).base.update(anchor="start", font=16)

    def label(self, words: str, life: Life = ALWAYS) -> None:
        """In the corner that the curve leaves free."""
        inner, lines = self.axes.inner, words.count("\n") + 1
        font = 15 if inner.is_narrow else 24
        look: Look = {"anchor": "end", "font": font, "bold": True, "color": ACCENT, "halo": True}
        at = inner.right - 6, inner.bottom - 8 - 0.6 * font * lines
        self.diagram.text(at, words, **look, life=life)

    def _points(self, eta: float) -> list[Point]:
        return self.axes.trace(_GRID, _curve(eta, self.groups))


def draw_gap(diagram: Diagram, axes: Axes, eta: float, groups: int, life: Life = ALWAYS) -> None:
    """The diagonal minus the curve: what a round gains, or would lose."""
    gap = np.subtract(_GRID, _curve(eta, groups))
    gap = np.sign(gap) * np.sqrt(np.abs(gap))
    for part, color in ((gap.clip(min=0), FOUND), (gap.clip(max=0), WRONG)):
        if part.any():
            edge = _without_flats([*axes.trace(_GRID, part), axes.point(1, 0)])
            diagram.path(edge, fill=tint(color, 55), stroke="none", life=life)


def gap_panel(draw: Callable[[Diagram, Axes], object]) -> Diagram:
    alt = "The diagonal minus the curve, against p. Where that is not above 0, p stops falling."

    def within(diagram: Diagram, box: Box) -> None:
        axes = draw_axes(diagram, box, _BEFORE, _GAP)
        draw(diagram, axes)
        diagram.line(axes.point(0, 0), axes.point(1, 0), **_DIAGONAL)

    return boxed("The tunnel's height, stretched near 0", alt, within, SIDE, 160)


def cobweb_panel(
    alt: str, groups: int, draw: Callable[[Cobweb], object], height: float = HEIGHT
) -> Diagram:
    def within(diagram: Diagram, box: Box) -> None:
        draw(Cobweb.draw(diagram, box, groups))

    title = "Each round's output is the next one's input"
    return boxed(title, alt, within, MAIN, height, PHONE_HEIGHT)


def _without_flats(points: list[Point]) -> list[Point]:
    """The same outline in fewer points."""
    threes = zip(points, points[1:], points[2:], strict=False)
    return [points[0], *(b for a, b, c in threes if not a[1] == b[1] == c[1]), points[-1]]
