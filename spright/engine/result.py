"""What `spright.transform` returns."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from spright.engine import checks, gf2
from spright.engine.arrays import Floats
from spright.engine.signals import evaluate
from spright.engine.trace import Trace
from spright.engine.wht import norm_scale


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

    def predict(self, bits: ArrayLike) -> Floats:
        """The recovered signal at each row of a (count, n) array of bits."""
        weights = np.array(list(self.coefficients.values())) / norm_scale(self.n, self.norm)
        support = gf2.to_bits(self.coefficients, self.n)
        return evaluate(support, weights, checks.bit_rows(bits, self.n))


def strongest_first(coefficients: dict[int, float]) -> dict[int, float]:
    return dict(sorted(coefficients.items(), key=lambda term: (-abs(term[1]), term[0])))
