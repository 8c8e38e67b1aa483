"""The cobweb as a diagram, in which the curve itself moves as η changes. A tick is one η."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from spright.lessons.density_evolution.wording import round_formula
from spright.runs.ticks import ALWAYS, FOREVER, Life, only, since
from spright.stage.diagram import EFFECT, PHONE_WIDTH, Diagram, Point, responsive
from spright.stage.palette import ACCENT, FAINT, FOUND, GRID, INK, MUTED, WRONG, tint
from spright.theory import density

SIDE = 0.4
_MAIN_WIDTH, _SIDE_WIDTH = 580, 380
_GRID = np.linspace(0, 1, 41).tolist()
_UNIT_TICKS = (0, 0.25, 0.5, 0.75, 1)
_MOST_STAIRS = 400
_GAP_SPAN = (-0.04, 0.06)  # holds the narrowest gap for any η within a tenth of the threshold


@dataclass(frozen=True)
class Axes:
    """The inner rectangle of a plot. Values beyond its spans are drawn on its edge."""

    left: float
    top: float
    right: float
    bottom: float
    xs: tuple[float, float] = (0, 1)
    ys: tuple[float, float] = (0, 1)

    def at(self, x: float, y: float) -> Point:
        across = min(max((x - self.xs[0]) / (self.xs[1] - self.xs[0]), 0), 1)
        up = min(max((y - self.ys[0]) / (self.ys[1] - self.ys[0]), 0), 1)
        return (
            round(self.left + across * (self.right - self.left), 1),
            round(self.bottom + up * (self.top - self.bottom), 1),
        )

    def trace(self, xs: Iterable[float], ys: Iterable[float]) -> list[Point]:
        return [self.at(x, y) for x, y in zip(xs, ys, strict=True)]

    def draw(
        self, picture: Diagram, name: str, xs: Iterable[float], ys: Iterable[float], form: str = "g"
    ) -> None:
        for x in xs:
            foot = self.at(x, self.ys[0])
            picture.line(foot, (foot[0], self.top), stroke=GRID)
            picture.text((foot[0], self.bottom + 12), f"{x:g}", font=13, color=MUTED)
        for y in ys:
            side, label = self.at(self.xs[0], y), format(y, form).replace("-", "−")
            picture.line(side, (self.right, side[1]), stroke=GRID)
            picture.text((self.left - 6, side[1]), label, font=13, color=MUTED, anchor="end")
        picture.text(((self.left + self.right) / 2, self.bottom + 29), name, font=14)


def _curve(eta: float, groups: int) -> list[float]:
    return [density.next_density(p, eta, groups) for p in _GRID]


def _stairs(axes: Axes, eta: float, groups: int, rounds: int) -> list[Point]:
    corners = np.repeat(density.density_evolution(eta, groups, rounds), 2).tolist()
    return list(dict.fromkeys(axes.trace(corners[:-1], corners[1:])))


def _draw_curves(picture: Diagram, curves: Sequence[list[Point]], glides: bool) -> None:
    """One that glides is made of short lines, since only those can move."""
    if not glides:
        for tick, curve in enumerate(curves):
            picture.path(curve, width=3, life=only(tick))
        return
    for pieces in zip(*map(pairwise, curves), strict=True):
        mark = picture.line(*pieces[0], stroke=INK, width=3)
        for tick, (start, end) in enumerate(pieces[1:], 1):
            mark.at(tick, y=start[1], y2=end[1], when=(0, 0.7))


def _shade(picture: Diagram, edge: list[Point], color: str, life: Life) -> None:
    picture.path(edge, fill=tint(color, 22), stroke="none", life=life, when=EFFECT)


def cobweb_diagram(
    etas: Sequence[float],
    groups: int,
    *,
    glides: bool = False,
    stairs_from: int = 0,
    first_stair: bool = False,
    height: float = 378,
    moral: str = "",
) -> Diagram:
    """Before `stairs_from`, at most the first stair is drawn. The last tick shows the `moral`."""
    alt = (
        f"The curve from one round's p to the next for {groups} groups, and the diagonal. A "
        "staircase between them descends from p = 1, to 0 or to where they meet."
    )

    def draw(narrow: bool) -> Diagram:
        width, tall = (PHONE_WIDTH, min(height, 300)) if narrow else (_MAIN_WIDTH, height)
        picture = Diagram("Each round's output is the next one's input", alt, width, tall)
        axes = Axes(58, 10, width - 12, tall - 40)
        axes.draw(picture, "p before the round", _UNIT_TICKS, _UNIT_TICKS)
        picture.text((10, axes.at(0, 0.5)[1]), "p after the round", angle=-90, font=14)
        curves = [_curve(eta, groups) for eta in etas]
        for tick, curve in enumerate(curves):
            if tick >= stairs_from:
                floor = axes.trace(_GRID, np.minimum(curve, _GRID))
                _shade(picture, [*floor, axes.at(1, 1)], FOUND, only(tick))
        picture.line(axes.at(0, 0), axes.at(1, 1), dash=True, width=1.5)
        _draw_curves(picture, [axes.trace(_GRID, curve) for curve in curves], glides)
        for tick, eta in enumerate(etas):
            _draw_descent(picture, axes, eta, groups, tick, tick >= stairs_from, first_stair)
        for row, (words, color, dash) in enumerate(
            (("diagonal: no progress", MUTED, True), (round_formula(groups), INK, False))
        ):
            x, y = axes.left + 10, 22 + 21 * row
            picture.line((x, y), (x + 22, y), stroke=color, dash=dash, width=1.5 if dash else 3)
            picture.text((x + 28, y), words, anchor="start", font=14, color=color, halo=True)
        if moral:
            picture.text(
                (axes.right - 6, axes.bottom - (24 if narrow else 48)),
                moral,
                anchor="end",
                font=14 if narrow else 26,
                bold=True,
                color=ACCENT,
                halo=True,
                life=since(len(etas) - 1),
            )
        return picture

    return responsive(draw)


def _draw_descent(
    picture: Diagram, axes: Axes, eta: float, groups: int, tick: int, whole: bool, first: bool
) -> None:
    if not whole and not first:
        return
    life, end = only(tick), density.limit(eta, groups)
    stairs = _stairs(axes, eta, groups, _MOST_STAIRS if whole else 1)
    picture.path(stairs, stroke=ACCENT, width=1.6 if whole else 4, life=life, when=EFFECT)
    if whole and end:
        x, y = axes.at(end, end)
        picture.symbol("cross", (x, y), 13, stroke=WRONG, width=3, life=life, when=EFFECT)
        words = "they touch" if eta == density.threshold(groups) else "stuck"
        at = x + min(16, axes.right - x - 40), min(y + 26, axes.bottom - 10)
        picture.text(
            at, words, anchor="start", color=WRONG, bold=True, font=15, life=life, when=EFFECT
        )


def _without_flats(points: list[Point]) -> list[Point]:
    """The same outline in fewer points."""
    threes = zip(points, points[1:], points[2:], strict=False)
    return [points[0], *(b for a, b, c in threes if not a[1] == b[1] == c[1]), points[-1]]


def gap_diagram(etas: Sequence[float], groups: int) -> Diagram:
    """The last η lasts beyond its tick."""
    alt = "The diagonal minus the curve, against p. Where that is not above 0, p stops falling."

    def draw(narrow: bool) -> Diagram:
        width = PHONE_WIDTH if narrow else _SIDE_WIDTH
        picture = Diagram("The tunnel's height, magnified", alt, width, 160)
        axes = Axes(46, 8, width - 12, 122, ys=_GAP_SPAN)
        axes.draw(picture, "p before the round", _UNIT_TICKS, (-0.03, 0, 0.03, 0.06))
        for tick, eta in enumerate(etas):
            life = tick, FOREVER if tick == len(etas) - 1 else tick + 1
            gap = np.subtract(_GRID, _curve(eta, groups))
            for part, color in ((gap.clip(min=0), FOUND), (gap.clip(max=0), WRONG)):
                if part.any():
                    edge = _without_flats([*axes.trace(_GRID, part), axes.at(1, 0)])
                    picture.path(edge, fill=tint(color, 55), stroke="none", life=life)
        picture.line(axes.at(0, 0), axes.at(1, 0), dash=True, width=1.5)
        return picture

    return responsive(draw)


def outcome_diagram(
    etas: Sequence[float], left: dict[float, float], bins: int, groups: int, told: Life = ALWAYS
) -> Diagram:
    """`left` is the share that a real graph leaves at each η. `told` is when all of it is shown."""
    alt = "The share of a real graph's coefficients that peeling leaves, against η."
    span, least = (min(left), max(left)), density.threshold(groups)

    def draw(narrow: bool) -> Diagram:
        width = PHONE_WIDTH if narrow else _SIDE_WIDTH
        picture = Diagram(f"Left in a real graph of B = {bins:,}", alt, width, 160)
        axes = Axes(46, 10, width - 12, 122, xs=span)
        tenths = [tenth / 10 for tenth in range(1, 10) if span[0] <= tenth / 10 <= span[1]]
        axes.draw(picture, "η", tenths, (0, 0.5, 1), ".0%")
        picture.path(axes.trace(left, left.values()), stroke=FAINT, width=2.5, life=told)
        foot = axes.at(least, 0)
        picture.line(foot, axes.at(least, 1), stroke=ACCENT, dash=True, width=1.5, life=told)
        words = f"threshold {least:.4f}"
        picture.text((foot[0] + 8, 24), words, anchor="start", color=ACCENT, font=14, life=told)
        for tick, eta in enumerate(etas):
            at, color = axes.at(eta, left[eta]), WRONG if left[eta] else FOUND
            if told != ALWAYS:
                picture.symbol("circle", at, 7, fill=color, life=since(tick), when=EFFECT)
            picture.symbol("star", at, 17, fill=color, life=only(tick), when=EFFECT)
        return picture

    return responsive(draw)
