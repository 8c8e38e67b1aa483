"""The peeling decoder (Algorithm 2), in rounds in which all bins act at once."""

import math
from collections import Counter
from collections.abc import Callable, Iterable
from functools import lru_cache

import numpy as np
from scipy.sparse.linalg import LinearOperator, cg
from scipy.special import chdtri

from spright.engine import gf2
from spright.engine.arrays import Bits, Floats, Ints
from spright.engine.detectors.base import Detector, Kind, energy
from spright.engine.trace import Bin, Peel, Round, Trace

# A wrong peel can be undone by a later one, and then made again; this ends such a loop.
_PEELS_PER_INDEX = 3
_PEELS_PER_BIN = 4
_FALSE_ALARM = 1e-3
_SIGNIFICANCE = 5  # standard errors


@lru_cache(maxsize=1024)
def noise_ceiling(observations: float, chance: float) -> float:
    """The mean energy, in units of nu^2, that pure noise exceeds with probability `chance`."""
    return float(chdtri(observations, chance)) / observations


class Peeler:
    """The state of one decoding. `run` drives it; a learner can also call its two moves."""

    def __init__(
        self, trace: Trace, observations: list[Floats], detector: Detector, record: bool
    ) -> None:
        self.trace = trace
        self._detector = detector
        self._record = record
        self._residual = observations
        design = trace.design
        shape = (design.groups, design.bins)
        self.kinds = np.zeros(shape, dtype=np.int64)
        self._changed = np.ones(shape, dtype=bool)
        self._indices = np.zeros((*shape, design.n), dtype=np.uint8)
        self._values = np.zeros(shape)
        self._totals: dict[int, float] = {}
        self._times_peeled: Counter[int] = Counter()
        self._energy_before = self._mean_energy()

    def examine(self) -> None:
        """Classify the bins that changed since they were last examined."""
        found = []
        for c, group in enumerate(self.trace.groups):
            bins = np.flatnonzero(self._changed[c])
            verdicts = self._detector.examine(
                group, bins, self._residual[c][bins], self.trace.limits, self._record
            )
            self.kinds[c, bins] = verdicts.kinds
            self._indices[c, bins], self._values[c, bins] = verdicts.indices, verdicts.values
            found.append(verdicts)
        self._changed[:] = False
        if self._record:
            self.trace.rounds.append(Round(tuple(found)))

    def single_tons(self) -> list[Bin]:
        return [(c, j) for c, j in np.argwhere(self.kinds == Kind.SINGLE).tolist()]

    def peel(self, sources: Iterable[Bin]) -> int:
        """Subtract what these single-tons hold, each index once. Returns how many were peeled."""
        places = np.array(list(sources), dtype=np.int64).reshape(-1, 2)
        first: dict[int, int] = {}
        for row, index in enumerate(gf2.to_indices(self._indices[places[:, 0], places[:, 1]])):
            if self._times_peeled[index] < _PEELS_PER_INDEX:
                first.setdefault(index, row)
        groups, bins = places[list(first.values())].T
        bits, values = self._indices[groups, bins], self._values[groups, bins]
        homes = self._subtract(bits, values)
        for row, index in enumerate(first):
            self._totals[index] = self._totals.get(index, 0.0) + float(values[row])
            self._times_peeled[index] += 1
            if self._record:
                source = (int(groups[row]), int(bins[row]))
                peel = Peel(index, float(values[row]), source, tuple(homes[row].tolist()))
                self.trace.rounds[-1].peels.append(peel)
        self._detector.note_peeled(list(first))
        return len(first)

    def run(self, on_round: Callable[[int], None] | None = None) -> None:
        """Peel until no single-ton is left; `on_round` hears how many indices are found so far."""
        self.examine()
        allowance = _PEELS_PER_BIN * self.kinds.size
        while allowance > 0 and (peeled := self.peel(self.single_tons())):
            allowance -= peeled
            self.examine()
            if on_round:
                on_round(len(self._totals))

    def refit(self) -> None:
        """Correct noisy values by least squares over all groups, and drop insignificant ones.

        A value read in one bin leaves its error in the others, and a false peel that was undone
        leaves a remainder that is not quite zero. Snapped values have neither.
        """
        limits, groups = self.trace.limits, self.trace.groups
        if limits.amplitude or not limits.noise_variance or not self._totals:
            return
        bits = gf2.to_bits(self._totals, self.trace.design.n)
        homes = self.trace.design.bins_of(bits).T
        values = np.array(list(self._totals.values()))
        columns = [group.signatures(bits)[:, group.independent] for group in groups]
        residuals = [left[:, g.independent] for g, left in zip(groups, self._residual, strict=True)]
        change = _least_squares(columns, homes, residuals)
        error = math.sqrt(limits.noise_variance / sum(len(g.independent) for g in groups))
        change = np.where(np.abs(values + change) < _SIGNIFICANCE * error, -values, change)
        self._subtract(bits, change)
        self._totals = dict(zip(self._totals, (values + change).tolist(), strict=True))

    def coefficients(self) -> dict[int, float]:
        """What was peeled, without the indices whose peels cancelled."""
        floor = math.sqrt(self.trace.limits.rounding)
        return {
            index: value
            for index, value in self._totals.items()
            if abs(value) > (floor if self._times_peeled[index] > 1 else 0)
        }

    def _subtract(self, bits: Bits, values: Floats) -> Ints:
        homes = self.trace.design.bins_of(bits)
        for c, group in enumerate(self.trace.groups):
            # Each group has its own offsets; Algorithm 2 as printed uses the finder's.
            np.subtract.at(self._residual[c], homes[:, c], values[:, None] * group.signatures(bits))
            self._changed[c, homes[:, c]] = True
        return homes

    def explained(self) -> float:
        """The share of variance accounted for. The mean, index 0, is no part of the variance."""
        variance = self._energy_before - self._totals.get(0, 0.0) ** 2 / self.trace.design.bins
        if variance <= 1e-12 * self._energy_before:
            return 1.0
        return min(1.0, max(0.0, 1 - self._mean_energy() / variance))

    def outcome(self, by_verdicts_alone: bool = False) -> tuple[bool, str]:
        """Whether only noise is left, and a sentence that says how the decoding ended."""
        singles, multis = (int(np.sum(self.kinds == kind)) for kind in (Kind.SINGLE, Kind.MULTI))
        if (not singles + multis) if by_verdicts_alone else self._only_noise_is_left():
            return True, "Peeling finished: what is left in the bins is no more than noise."
        if singles:
            return False, (
                "Peeling went in circles: the same indices kept returning as single-tons, so some "
                "verdicts were wrong. More offsets or less noise would help."
            )
        if multis:
            return False, (
                f"Peeling is stuck: no single-ton is left, and {multis:,} of {self.kinds.size:,} "
                "bins look like multi-tons. Either there are too few bins for the coefficients, "
                "or there is more noise than the detector was told of or can read through."
            )
        return False, (
            "Every bin passed the zero-ton test, yet together they hold more energy than noise: "
            "some coefficients are too weak for the threshold."
        )

    def _energies(self) -> list[Floats]:
        return [energy(g, left) for g, left in zip(self.trace.groups, self._residual, strict=True)]

    def _mean_energy(self) -> float:
        return float(np.mean(self._energies()))

    def _only_noise_is_left(self) -> bool:
        """A test of its own, since the detector's threshold is loose or tight as gamma says."""
        expected = self.trace.limits.noise_variance + self.trace.limits.rounding
        for group, left in zip(self.trace.groups, self._energies(), strict=True):
            count = len(group.independent)
            if left.max() > expected * noise_ceiling(count, _FALSE_ALARM / self.kinds.size):
                return False
            if left.mean() > expected * noise_ceiling(count * group.bins, _FALSE_ALARM):
                return False
        return True


def _least_squares(columns: list[Floats], homes: Ints, residuals: list[Floats]) -> Floats:
    """The change of each value that best explains the residuals, group by group, in its bins."""

    def correlate(bins: list[Floats]) -> Floats:
        parts = zip(columns, homes, bins, strict=True)
        return np.asarray(sum((signs * held[home]).sum(axis=1) for signs, home, held in parts))

    def normal_equations(values: Floats) -> Floats:
        bins = [np.zeros_like(residual) for residual in residuals]
        for signs, home, held in zip(columns, homes, bins, strict=True):
            np.add.at(held, home, values[:, None] * signs)
        return correlate(bins)

    size = homes.shape[1]
    system = LinearOperator((size, size), normal_equations, dtype=np.float64)
    return np.asarray(cg(system, correlate(residuals), rtol=1e-2, maxiter=10)[0])
