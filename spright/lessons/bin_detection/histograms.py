"""The two energy tests as histograms, a row for each true kind of bin. A tick is a threshold."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from spright.drawings.axes import Axes, draw_axes, logarithmic
from spright.drawings.bin_numbers import badge
from spright.engine.arrays import Floats, Ints, Mask
from spright.engine.detectors.base import Kind
from spright.runs.ticks import only
from spright.stage.box import Box, boxed
from spright.stage.diagram import Diagram
from spright.stage.palette import ACCENT, FAINT, INK, KIND_COLORS, KIND_NAMES, tint

_LOWEST, _LEAST_HIGHEST = 0.1, 30  # room for the largest margin
_BARS = 40


@dataclass(frozen=True)
class Spread:
    title: str
    energies: Floats
    quiet: Kind
    """The kind that belongs under the threshold. Kinds that hold more belong above it."""
    tested: Callable[[float], Mask]
    """The bins that reach this test at a threshold."""


@dataclass(frozen=True)
class _Panel:
    diagram: Diagram
    axes: Axes
    test: Spread
    thresholds: Sequence[float]

    def draw(self, kinds: Ints) -> None:
        diagram, inner = self.diagram, self.axes.inner
        shade = diagram.box(inner.corner, (0, inner.height), fill=tint(ACCENT, 8))
        for kind, row in zip(Kind, inner.rows(1, 1, 1, gap=0), strict=True):
            self._row(row, kinds == kind, kind)
        line = diagram.line((0, inner.y), (0, inner.bottom), stroke=ACCENT, width=2.5)
        label = diagram.text((0, inner.y - 9), "threshold", color=ACCENT, bold=True, font=14)
        for tick, threshold in enumerate(self.thresholds):
            x = max(self.axes.x(threshold), inner.x + inner.width / _BARS)
            line.during(only(tick), dx=x)
            label.during(only(tick), dx=max(x, inner.x + 20))
            shade.during(only(tick), w=x - inner.x)

    def _row(self, row: Box, of_kind: Mask, kind: Kind) -> None:
        diagram, test, pitch = self.diagram, self.test, row.width / _BARS
        shares = np.array([self.axes.across.share(energy) for energy in test.energies])
        places = np.minimum(_BARS * shares, _BARS - 1).astype(int)
        frames = [of_kind & test.tested(threshold) for threshold in self.thresholds]
        counts = np.array([np.bincount(places[frame], minlength=_BARS) for frame in frames])
        # One scale for all thresholds, so that bars do not jump when the dial is let go.
        tallest = np.bincount(places[of_kind], minlength=1).max(initial=1)
        heights = np.where(counts, np.maximum(counts / tallest * (row.height - 26), 3), 0)
        diagram.line(row.at(0, 1), row.at(1, 1), stroke=FAINT)
        for column in np.flatnonzero(counts.any(axis=0)).tolist():
            corner = row.at(column / _BARS, 1)
            bar = diagram.box(corner, (pitch, 0), fill=KIND_COLORS[kind], stroke=INK, width=0.5)
            for tick, height in enumerate(heights[:, column]):
                bar.during(only(tick), h=-round(float(height), 1), hidden=not height)
        badge(diagram, (row.x + 10, row.y + 13), kind, words=f"{KIND_NAMES[kind]}s")
        tally = diagram.text((row.right, row.y + 13), "", anchor="end", means="wrong", font=14)
        for tick, (threshold, frame) in enumerate(zip(self.thresholds, frames, strict=True)):
            astray = int((frame & ((test.energies > threshold) != (kind > test.quiet))).sum())
            if astray and kind >= test.quiet:
                side = "under" if kind > test.quiet else "over"
                tally.during(only(tick), text=f"{astray:,} {side} the line")


def histograms(
    tests: Sequence[Spread], kinds: Ints, thresholds: Sequence[float], unit: str
) -> Diagram:
    highest = max(_LEAST_HIGHEST, *(1.1 * float(test.energies.max()) for test in tests))
    scale = logarithmic(_LOWEST, highest, f"{unit}; the first bar holds all below")

    def draw(diagram: Diagram, box: Box) -> None:
        for test, part in zip(tests, box.beside(1, 1, gap=20), strict=True):
            diagram.text((part.middle[0], part.y + 10), test.title, bold=True)
            axes = draw_axes(diagram, part.cut_top(32)[1], scale)
            _Panel(diagram, axes, test, thresholds).draw(kinds)

    alt = "Counts of true zero-tons, single-tons and multi-tons by energy, with the threshold."
    return boxed("Many bins, sorted by what they really hold", alt, draw, phone_height=520)
