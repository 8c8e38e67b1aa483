"""The signal as designs and their tests read it: within the space, and without wild answers."""

from collections.abc import Callable

import numpy as np

from spright.engine import gf2
from spright.engine.arrays import Bits, Floats, Ints, Mask
from spright.engine.auto.outliers import Outliers, Predict
from spright.engine.auto.space import Space
from spright.engine.sampler import Sampler, coset_points
from spright.engine.signals import evaluate

MOST_MENDINGS = 40
"""Each cuts the stand-ins' error by about the share of answers that are wild."""


class Source:
    """Points and indices that pass through here have `space.bits` bits."""

    def __init__(
        self, sampler: Sampler, space: Space, outliers: Outliers, foreign: int = 0
    ) -> None:
        self.sampler, self.space, self.outliers = sampler, space, outliers
        self.foreign = foreign
        """Samples that went into attempts on other subspaces, and confirm nothing here."""

    @property
    def count(self) -> int:
        """Distinct points read."""
        return self.sampler.count

    def read(self, rows: Bits) -> Floats:
        points = gf2.pack(self.space.points(rows))
        values = self.sampler.read(points)
        return self.outliers.mended(points, values) if len(self.outliers) else values

    def read_cosets(self, basis: Bits, offsets: Bits, most: int | None = None) -> Floats:
        basis, offsets = self.space.points(basis), self.space.points(offsets)
        values = self.sampler.read_cosets(basis, offsets, most)
        if not len(self.outliers):
            return values
        points = coset_points(basis, offsets)[:most]
        return self.outliers.mended(points, values.ravel()).reshape(values.shape)

    def on_file(self, rows: Bits) -> Mask:
        """Which of these points the journal held when the run began."""
        if not (journal := self.sampler.journal):
            return np.zeros(len(rows), dtype=bool)
        return journal.holds(gf2.pack(self.space.points(rows)))

    def predictor(self, names: Bits, weights: Floats) -> Predict:
        """These terms as a function of the caller's points. It decodes names when called."""
        return lambda bits: evaluate(self.space.indices(names), weights, bits)

    def screen(
        self, errors: Floats, rows_at: Callable[[Ints], Bits], predict: Predict, rounding: float
    ) -> Mask:
        """As `Outliers.screen`, for points of the space."""
        return self.outliers.screen(
            errors, lambda rows: self.space.points(rows_at(rows)), predict, rounding
        )

    def mend(
        self,
        errors: Floats,
        rows_at: Callable[[Ints], Bits],
        predict: Predict,
        rounding: float,
        left: float,
    ) -> bool:
        """Screen, and renew the stand-ins. True if that is worth another fit: more answers proved
        wild, or a stand-in moved by more than the deviation that the terms have `left`."""
        before = len(self.outliers)
        self.screen(errors, rows_at, predict, rounding)
        if not len(self.outliers):
            return False
        moved = self.outliers.renew(predict)
        return len(self.outliers) > before or moved > max(left, rounding)
