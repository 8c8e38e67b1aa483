"""The terms believed in, what they leave in the bins, and the evidence for each."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csc_array

from spright.engine import gf2, ties
from spright.engine.arrays import Bits, Floats, Ints, Mask, Words
from spright.engine.auto.bins import Bins
from spright.engine.auto.prices import Prices, of_any_degree
from spright.engine.peeling import noise_ceiling
from spright.engine.streams import fingerprints
from spright.engine.wht import butterflies

_ROUNDING = 1e-11  # of the root mean square: what a long float64 calculation may be off by
# A large mean must not hide the terms, and adding it rounds only a few times. So the allowance is
# at most the larger of these shares: of the deviation, and of the root mean square.
_ROUNDING_OF_TERMS, _ROUNDING_OF_MEAN = 1e-9, 1e-13
FINEST = 32 * float(np.finfo(np.float64).eps)
"""Of the root mean square: the error of the transforms here, under which nothing can be seen."""
_NEVER_ZERO = 1e-200  # variances are divided by
_LOUD = 1e-3  # the chance that noise alone makes a bin look as if it held something
_QUIETEST = 0.1  # this share of the bins is taken to be empty, to start the search for the noise
_FLOOR_PASSES = 3  # each averages the bins that the last estimate calls quiet
_MOST_SPENT, _MOST_SPENT_IN_BIN = 0.9, 0.5  # of the degrees of freedom; beyond, corrections blow up
_REWEIGHTINGS = 8  # of the least squares; each must quarter the noise to earn another
_CG_STEPS = 40  # terms seldom share bins in all groups, so far fewer usually do
_CLOSE_ENOUGH = 1e-3  # a squared step, in standard errors, at which conjugate gradients stop
_CLOSER_IF_EXACT = 1e-6  # times that, so that the values end well within the rounding allowed
_CACHED_VALUES = 1 << 15  # floats that stay in the processor's cache


def rounding_of(power: float, variance: float, precision: float) -> float:
    """The variance that floating-point error may give a sample of this mean square and variance."""
    beside_mean = max(_ROUNDING_OF_TERMS**2 * variance, _ROUNDING_OF_MEAN**2 * power)
    return max(min(_ROUNDING**2 * power, beside_mean), precision**2 * power) + _NEVER_ZERO


def unit_of(values: Floats) -> float:
    """A power of two near the largest value: dividing by it is exact and makes squares safe."""
    return 2.0 ** min(max(math.frexp(float(np.abs(values).max()))[1], -1000), 1023)


def keys_of(indices: Bits) -> Words:
    return fingerprints(gf2.pack(indices))


@dataclass(frozen=True, eq=False)
class Terms:
    """Indices and values, with where each term lies in a design and how it looks there."""

    indices: Bits
    values: Floats
    homes: Ints
    """Its bin in each group, shaped (terms, C)."""
    signatures: Floats
    """Its sign at each offset of each group, shaped (terms, C, P)."""

    @classmethod
    def placed(cls, bins: Bins, indices: Bits, values: Floats | None = None) -> "Terms":
        values = np.zeros(len(indices)) if values is None else values
        return cls(indices, values, bins.homes(indices), bins.signatures(indices))

    def __len__(self) -> int:
        return len(self.values)

    def __getitem__(self, rows: Ints | Mask) -> "Terms":
        return Terms(self.indices[rows], self.values[rows], self.homes[rows], self.signatures[rows])

    def __add__(self, other: "Terms") -> "Terms":
        return Terms(
            np.concatenate([self.indices, other.indices]),
            np.concatenate([self.values, other.values]),
            np.concatenate([self.homes, other.homes]),
            np.concatenate([self.signatures, other.signatures]),
        )

    def valued(self, values: Floats) -> "Terms":
        return Terms(self.indices, values, self.homes, self.signatures)

    def readings(self, residual: Floats) -> Floats:
        """What each group says is left of each term's value, shaped (terms, C)."""
        sums: Floats = np.empty(self.homes.shape)
        step = max(1, _CACHED_VALUES // (sums.shape[1] * residual.shape[1]))
        for start in range(0, len(sums), step):
            rows = slice(start, start + step)
            held = residual.take(self.homes[rows], axis=0)
            np.einsum("kcp,kcp->kc", self.signatures[rows], held, out=sums[rows])
        sums /= residual.shape[1]
        return sums


class Fit:
    """Bins are numbered through all groups, and values are in multiples of `unit`.

    With `pooled`, all bins are taken to be equally noisy, as they must be with few offsets.
    Otherwise a bin that still holds unknown terms counts for less.
    """

    def __init__(
        self, bins: Bins, precision: float, pooled: bool, samples: int, prices: Prices | None = None
    ) -> None:
        self.bins, self.pooled = bins, pooled
        self.prices = prices or of_any_degree(bins.design.n)
        self.groups, _, self.offsets = bins.shape
        self.unit = unit_of(bins.observations)
        self.observed = bins.observations.reshape(-1, self.offsets) / self.unit
        self.power = float(np.square(self.observed).mean()) * bins.design.bins
        """The mean square of one sample."""
        self.variance = _variance(self.observed, bins.design.bins)
        self.rounding = rounding_of(self.power, self.variance, precision)
        """An energy up to this is floating-point error."""
        self.finest = max(FINEST, precision) ** 2 * self.power + _NEVER_ZERO
        """The least that `rounding` could be."""
        self.rounded = False
        """Whether `rounding` was widened, because the values have only a few decimals."""
        self.samples = min(samples, self.observed.size)
        shared = (self.groups - 1) * self.offsets * 2.0 ** (bins.design.b - bins.design.n)
        self.overlap = 1 + shared
        """How many times over the groups read a point, and so count its noise."""
        self.terms = Terms.placed(bins, np.empty((0, bins.design.n), dtype=np.uint8))
        self.residual = self.observed.copy()
        self._measure()

    @property
    def signal_sd(self) -> float:
        """The deviation of one sample, on the signal's own scale."""
        return math.sqrt(self.variance) * self.unit

    @property
    def degrees(self) -> Ints:
        return self.prices.degrees(self.terms.indices)

    @property
    def exact(self) -> bool:
        return bool(self.energies.max() <= self.rounding)

    @property
    def left(self) -> float:
        """The variance of one sample that the terms do not explain."""
        spent = min(len(self.terms) * self.overlap / self.observed.size, _MOST_SPENT)
        return float(self.energies.mean()) * self.bins.design.bins / (1 - spent)

    @property
    def loud(self) -> Mask:
        """Bins that hold more than noise, even when so many are looked at."""
        return self.levels > self.noise * noise_ceiling(self.offsets, _LOUD / len(self.levels))

    @property
    def error(self) -> float:
        """The standard error of a value whose bins hold only noise."""
        return math.sqrt(self.noise * self.overlap / (self.groups * self.offsets))

    def signal_terms(self) -> tuple[Bits, Floats]:
        """The indices, with their values on the signal's own scale."""
        return self.terms.indices, self.terms.values * self.unit

    def coefficients(self) -> dict[int, float]:
        indices, values = self.signal_terms()
        return dict(zip(gf2.to_indices(indices), values.tolist(), strict=True))

    def unknown(self, indices: Bits) -> Bits:
        """These indices without repeats, and without those believed in already."""
        keys, first = np.unique(keys_of(indices), return_index=True)
        return indices[first[~np.isin(keys, keys_of(self.terms.indices))]]

    def believe(self, terms: Terms) -> None:
        """Take these for the terms, with their values as they are, and see what they leave."""
        self.terms = terms
        count = terms.homes.size
        self._placing = csc_array(
            (np.empty(count), terms.homes.ravel(), np.arange(count + 1)),
            shape=(len(self.observed), count),
        )
        self.residual = self.observed - self._spread(terms.values)
        self._measure()

    def residual_without(self, unwanted: Mask) -> Floats:
        return self.residual + self._spread(np.where(unwanted, self.terms.values, 0.0))

    def weigh(self, candidates: Terms) -> tuple[Terms, Floats]:
        """Candidates with the values that all groups agree on, and the evidence for each."""
        readings, before = candidates.readings(self.residual), self.energies[candidates.homes]
        if self.pooled:
            values = readings.mean(axis=1)
        else:
            weights = 1 / np.maximum(ties.remainder(before, readings**2), self.noise)
            values = (weights * readings).sum(axis=1) / weights.sum(axis=1)
        after = ties.remainder(before, values[:, None] * (2 * readings - values[:, None]))
        return candidates.valued(values), self._gain(before, after)

    def evidence(self) -> Floats:
        """For each term, the log-likelihood that would be lost without it."""
        values, after = self.terms.values[:, None], self.energies[self.terms.homes]
        gain = self._gain(after + values * (2 * self.terms.readings(self.residual) + values), after)
        return np.where(self.terms.values**2 > self.rounding, gain, 0.0)

    def refit(self) -> None:
        """Joint least squares for all values, again for as long as the noise level falls."""
        for _ in range(_REWEIGHTINGS if len(self.terms) else 0):
            noise = self.noise
            self._least_squares()
            self._measure()
            if self.noise > noise / 4:
                break

    def sample_residuals(self, residual: Floats | None = None) -> Floats:
        """What is left of each sample, in the order of `Bins.points`, shaped (C, P, B)."""
        residual = self.residual if residual is None else residual
        return butterflies(residual.reshape(self.groups, -1, self.offsets).transpose(0, 2, 1))

    def _gain(self, before: Floats, after: Floats) -> Floats:
        """The log-likelihood gained when bins' energies change so, if what is left is Gaussian."""

        def misfit(energies: Floats) -> Floats:
            if self.pooled:
                return energies / self.noise
            variances = np.maximum(energies, self.noise)
            return np.asarray(np.log(variances) + energies / variances)

        lost = (misfit(before) - misfit(after)).sum(axis=1)
        return np.asarray(lost * self.offsets / (2 * self.overlap))

    def _spread(self, values: Floats) -> Floats:
        """The observations that the terms would make with these values."""
        self._placing.data = np.repeat(values, self.groups)
        return np.asarray(self._placing @ self.terms.signatures.reshape(-1, self.offsets))

    def _measure(self) -> None:
        self.energies: Floats = np.einsum("jp,jp->j", self.residual, self.residual) / self.offsets
        held = np.bincount(self.terms.homes.ravel(), minlength=len(self.energies))
        spent = np.minimum(held * self.overlap / (self.groups * self.offsets), _MOST_SPENT_IN_BIN)
        self.levels: Floats = self.energies / (1 - spent)
        """The energies, with what fitting took from the noise put back."""
        noise = self.left / self.bins.design.bins if self.pooled else self._floor()
        self.noise: float = max(noise, self.rounding)
        """The variance of one observation in a bin that holds nothing."""

    def _floor(self) -> float:
        """The mean level of the bins that hold nothing."""
        ordered = np.sort(self.levels)
        sums = np.cumsum(ordered)
        noise = ordered[int(_QUIETEST * len(ordered))] / noise_ceiling(self.offsets, 1 - _QUIETEST)
        for _ in range(_FLOOR_PASSES):
            quiet = np.searchsorted(
                ordered, noise * noise_ceiling(self.offsets, _LOUD), side="right"
            )
            noise = sums[max(quiet, 1) - 1] / max(quiet, 1)
        return float(noise)

    def _least_squares(self) -> None:
        """Conjugate gradients, until the next step is a small part of a standard error."""
        terms, variances = self.terms, np.full(len(self.levels), self.noise)
        if not self.pooled:
            crowded = self.levels > self.noise * noise_ceiling(self.offsets, _LOUD)
            variances[crowded] = self.levels[crowded]
        weights = self.offsets / variances[terms.homes]
        diagonal = weights.sum(axis=1)
        gradient = (weights * terms.readings(self.residual)).sum(axis=1)
        values, direction = terms.values.copy(), gradient / diagonal
        size = float(gradient @ direction)
        enough = _CLOSE_ENOUGH * len(terms)
        for _ in range(_CG_STEPS):
            if size <= enough * (_CLOSER_IF_EXACT if self.noise <= self.rounding else 1):
                break
            spread = self._spread(direction)
            bent = (weights * terms.readings(spread)).sum(axis=1)
            curvature = float(direction @ bent)
            if curvature <= 1e-9 * size:
                break  # the samples cannot tell some terms apart
            step = size / curvature
            values += step * direction
            self.residual -= step * spread
            gradient -= step * bent
            size, previous = float(gradient @ (gradient / diagonal)), size
            direction = gradient / diagonal + size / previous * direction
        self.terms = terms.valued(values)


def _variance(observed: Floats, bins: int) -> float:
    """Of one sample. The mean is all in the first bin of each group."""
    means = observed[::bins]
    others = observed.reshape(-1, bins, observed.shape[1])[:, 1:]
    total = np.einsum("cjp,cjp->", others, others) + np.square(means - means.mean()).sum()
    return float(total) / means.size
