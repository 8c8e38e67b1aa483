"""What the terms of a result leave at the points read, as a game of its own.

Shapley and Banzhaf values are weighted sums of f over all points. So those of f are those of the
terms, plus those of what the terms leave, which is known wherever f was read. Shapley's weights
crowd at the two corners, where uniform samples never fall.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import comb

from spright.engine import gf2
from spright.engine.arrays import Bits, Floats, Ints, Words
from spright.engine.games import CORNERS
from spright.engine.ledger import distinct
from spright.engine.signals import evaluate
from spright.engine.streams import fingerprints
from spright.engine.wht import butterflies

_DENSE_BITS = 24  # up to here, one transform predicts every point
_MOST_SIGNS, _FEWEST_POINTS = 1 << 28, 1 << 12  # beyond it, a second or so of predicting
_DOUBTFUL = 0.25  # of the values' norm; the bound is usually several times the true error
_BEYOND_NOISE = 4.0  # deviations
_ROUNDING = 1e-9  # of the terms' summed sizes


@dataclass(frozen=True, eq=False)
class Leftovers:
    bits: Bits
    """Distinct points."""
    sizes: Ints
    """How many players each has."""
    errors: Floats
    rounding: float

    @classmethod
    def of(cls, support: Bits, weights: Floats, points: Words, values: Floats) -> "Leftovers":
        """Repeated points count with their mean. Of too many, the weightiest are kept."""
        n = support.shape[1]
        _, first, place = distinct(fingerprints(points))
        points, values = points[first], np.bincount(place, values) / np.bincount(place)
        sizes = np.bitwise_count(points).sum(axis=1, dtype=np.int64)
        if n <= _DENSE_BITS and len(points) * len(weights) > 1 << n:
            spectrum = np.bincount(gf2.to_numbers(support), weights, 1 << n).astype(float)
            bits, errors = gf2.unpack(points, n), values - butterflies(spectrum)[points[:, 0]]
        else:
            most = max(_FEWEST_POINTS, _MOST_SIGNS // max(len(weights), n))
            kept = np.argsort(np.minimum(sizes, n - sizes), kind="stable")[:most]
            bits, sizes = gf2.unpack(points[kept], n), sizes[kept]
            errors = values[kept] - evaluate(support, weights, bits)
        return cls(bits, sizes, errors, _ROUNDING * float(np.abs(weights).sum()))

    def shapley(self) -> Floats:
        """A set of s players counts for each member by 1 / (s C(n, s)), and against each of the
        others by 1 / ((n - s) C(n, s))."""
        n, sizes = self.bits.shape[1], self.sizes
        shares = self.errors / comb(n, np.arange(n + 1))[sizes]
        gains, losses = shares / np.maximum(sizes, 1), shares / np.maximum(n - sizes, 1)
        return self._by_player(gains, losses)

    def banzhaf(self) -> Floats:
        shares = self.errors * 2.0 ** (1 - self.bits.shape[1])
        return self._by_player(shares, shares)

    def doubt(self, shapley: Floats, noise_sd: float, complete: bool) -> str:
        """Why these Shapley values cannot be trusted, if there is a reason."""
        n = len(shapley)
        counts = np.bincount(self.sizes, minlength=n + 1)
        if unread := [name for name, count in zip(CORNERS, counts[::n], strict=True) if not count]:
            return (
                f"The value at {' and at '.join(unread)} was not read, so these Shapley values sum "
                "to what the terms predict for f(all ones) - f(all zeros), which may be far off."
            )
        bound, norm = self._bound(counts, noise_sd, complete), float(np.hypot.reduce(shapley))
        if bound <= _DOUBTFUL * norm:
            return ""
        return (
            f"These Shapley values have a norm of {norm:.3g}, and may be off by up to {bound:.3g}: "
            "the terms do not match f, and few of the small and large sets that weigh most were "
            "read. Read more points, or use paired KernelSHAP, which samples those sets."
        )

    def _bound(self, counts: Ints, noise_sd: float, complete: bool) -> float:
        """On the norm of what the unread points would add.

        Errors of root mean square e among the sets of size s add at most
        e sqrt((n - 1) / (n s (n - s))), which they reach if they are linear in the bits. Where no
        set of a size was read, e is taken from the sizes on either side.
        """
        n, seen = len(counts) - 1, np.flatnonzero(counts)
        unit = float(np.abs(self.errors).max()) or 1.0
        squares = np.bincount(self.sizes, np.square(self.errors / unit))
        errors = unit * np.sqrt(squares[seen] / counts[seen])
        if complete:  # noise is no part of the game
            errors = np.maximum(errors - _BEYOND_NOISE * noise_sd - self.rounding, 0)
        else:  # terms match the points that chose them better than others
            errors = np.maximum(errors - self.rounding, noise_sd)
        sizes = np.arange(1, n)
        unread = np.maximum(1 - counts[sizes] / np.rint(comb(n, sizes)), 0)
        reach = np.sqrt(unread * (n - 1) / (n * sizes * (n - sizes)))
        return float(np.interp(sizes, seen, errors) @ reach)

    def _by_player(self, if_present: Floats, if_absent: Floats) -> Floats:
        return np.array([np.where(bit, if_present, -if_absent).sum() for bit in self.bits.T])
