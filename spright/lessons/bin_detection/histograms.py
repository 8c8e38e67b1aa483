"""The two energy tests as histograms, a row for each true kind of bin. A tick is a threshold."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from spright.engine.arrays import Floats, Ints, Mask
from spright.engine.detectors.base import Kind
from spright.lessons.bin_detection.parts import Columns, badge
from spright.runs.labels import number
from spright.runs.ticks import only
from spright.stage.diagram import FULL_WIDTH, PHONE_WIDTH, Diagram, responsive
from spright.stage.palette import ACCENT, FAINT, INK, KIND_COLORS, KIND_NAMES, MUTED, WRONG, tint

_LOWEST_POWER = -1
_LEAST_HIGHEST_POWER = 1.5  # room for the largest margin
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
    picture: Diagram
    columns: Columns
    top: float
    row_height: float
    highest_power: float
    thresholds: Sequence[float]

    @property
    def floor(self) -> float:
        return self.top + 44 + len(Kind) * self.row_height

    def column(self, energies: Floats | float) -> Floats:
        powers = np.log10(np.maximum(energies, 10.0**_LOWEST_POWER))
        return np.asarray(_BARS * (powers - _LOWEST_POWER) / (self.highest_power - _LOWEST_POWER))

    def x(self, energy: float) -> float:
        return round(self.columns.start(float(self.column(energy))), 1)

    def draw(self, test: Spread, kinds: Ints, unit: str) -> None:
        picture, columns, top = self.picture, self.columns, self.top
        middle = (columns.left + columns.right) / 2
        picture.text((middle, top + 10), test.title, bold=True)
        shade = picture.box((columns.left, top + 42), (0, self.floor - top - 42))
        for kind in Kind:
            self._row(test, kinds == kind, kind)
        for power in range(
            _LOWEST_POWER, int(self.highest_power) + 1, 1 + int(self.highest_power / 5)
        ):
            name = "≤" * (power == _LOWEST_POWER) + number(10.0**power)
            picture.text((self.x(10.0**power), self.floor + 11), name, font=13, color=MUTED)
        picture.text((middle, self.floor + 28), unit, font=13, color=MUTED)
        line = picture.line((0, top + 40), (0, self.floor), stroke=ACCENT, width=2.5)
        label = picture.text((0, top + 31), "threshold", color=ACCENT, bold=True, font=13)
        for tick, threshold in enumerate(self.thresholds):
            x = max(self.x(threshold), columns.start(1))
            line.during(only(tick), dx=x)
            label.during(only(tick), dx=x)
            shade.during(only(tick), w=x - columns.left, fill=tint(ACCENT, 8))

    def _row(self, test: Spread, of_kind: Mask, kind: Kind) -> None:
        picture, columns = self.picture, self.columns
        base = self.top + 44 + (kind + 1) * self.row_height
        places = np.minimum(self.column(test.energies), _BARS - 1).astype(int)
        frames = [of_kind & test.tested(threshold) for threshold in self.thresholds]
        counts = np.array([np.bincount(places[frame], minlength=_BARS) for frame in frames])
        # One scale for all thresholds, so that bars do not jump when the dial is let go.
        tallest = np.bincount(places[of_kind], minlength=1).max(initial=1)
        heights = np.where(counts, np.maximum(counts / tallest * (self.row_height - 26), 3), 0)
        picture.line((columns.left, base), (columns.right, base), stroke=FAINT)
        for column in np.flatnonzero(counts.any(axis=0)).tolist():
            corner, fill = (columns.start(column), base), KIND_COLORS[kind]
            bar = picture.box(corner, (columns.pitch, 0), fill=fill, stroke=INK, width=0.5)
            for tick, height in enumerate(heights[:, column]):
                bar.during(only(tick), h=-round(float(height), 1), hidden=not height)
        y = base - self.row_height + 13
        badge(picture, (columns.left + 10, y), kind, words=f"{KIND_NAMES[kind]}s")
        tally = picture.text((columns.right, y), "", anchor="end", color=WRONG, bold=True, font=14)
        for tick, (threshold, frame) in enumerate(zip(self.thresholds, frames, strict=True)):
            astray = int((frame & ((test.energies > threshold) != (kind > test.quiet))).sum())
            if astray and kind >= test.quiet:
                side = "under" if kind > test.quiet else "over"
                tally.during(only(tick), text=f"{astray:,} {side} the line")


def histograms(
    tests: Sequence[Spread], kinds: Ints, thresholds: Sequence[float], unit: str
) -> Diagram:
    largest = max(float(test.energies.max()) for test in tests)
    highest = max(math.log10(max(largest, 1)) + 0.05, _LEAST_HIGHEST_POWER)
    alt = "Counts of true zero-tons, single-tons and multi-tons by energy, with the threshold."

    def draw(narrow: bool) -> Diagram:
        size = (PHONE_WIDTH, 500) if narrow else (FULL_WIDTH, 380)
        picture = Diagram("Many bins, sorted by what they really hold", alt, *size)
        for place, test in enumerate(tests):
            left = 18 if narrow else 20 + 500 * place
            columns = Columns(left, left + (318 if narrow else 440), _BARS)
            top, row_height = (250 * place, 55) if narrow else (0, 99)
            _Panel(picture, columns, top, row_height, highest, thresholds).draw(test, kinds, unit)
        return picture

    return responsive(draw)
