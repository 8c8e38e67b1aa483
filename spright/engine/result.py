"""What `spright.transform` returns."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from spright.engine import checks, gf2
from spright.engine.arrays import Bits, Floats, Words
from spright.engine.signals import evaluate
from spright.engine.trace import Trace
from spright.engine.wht import norm_scale


@dataclass(frozen=True, eq=False)
class Readings:
    """Points and the values read there. Packed, a million points of 1,000 bits take 128 MB."""

    points: Words
    """(count, ceil(n / 64)), as `gf2.pack` gives them."""
    values: Floats


@dataclass(frozen=True)
class Result:
    coefficients: dict[int, float]
    """{index: value} on the scale of `norm`, largest magnitude first."""
    complete: bool
    """True only when what is left is no more than noise."""
    reason: str
    """A sentence on how the decoding ended."""
    samples: int
    """Distinct points read."""
    n: int
    norm: str
    method: str
    noise_sd: float
    """The noise of one sample: as given to the paper's methods, as found by "auto"."""
    explained: float
    """The share of the samples' variance that the coefficients account for."""
    trace: Trace | None = field(default=None, repr=False, compare=False)
    # Plain defaults, left out of equality: a Result built or pickled without them is still whole.
    explained_unseen: float | None = field(default=None, compare=False, kw_only=True)
    """An estimate of R^2 at points that were not read, or None if the samples allow none."""
    outliers: tuple[int, ...] = field(default=(), compare=False, kw_only=True)
    """The rows of `bits` and `values` that were judged wild and left out of the fit."""
    readings: Readings | None = field(default=None, repr=False, compare=False, kw_only=True)

    @property
    def bits(self) -> Bits:
        """The points read, one to a row. Unpacked at each use, so keep it in a variable."""
        if self.readings is None:
            return np.empty((0, self.n), dtype=np.uint8)
        return gf2.unpack(self.readings.points, self.n)

    @property
    def values(self) -> Floats:
        """The value read at each row of `bits`."""
        return np.empty(0) if self.readings is None else self.readings.values

    def predict(self, bits: ArrayLike) -> Floats:
        """The recovered signal at each row of a (count, n) array of bits."""
        weights = np.array(list(self.coefficients.values())) / norm_scale(self.n, self.norm)
        support = gf2.to_bits(self.coefficients, self.n)
        return evaluate(support, weights, checks.bit_rows(bits, self.n))


def strongest_first(coefficients: dict[int, float]) -> dict[int, float]:
    return dict(sorted(coefficients.items(), key=lambda term: (-abs(term[1]), term[0])))
