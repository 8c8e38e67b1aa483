"""What every detector shares: the zero-ton test, the verification, and the verdicts."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Any

import numpy as np
from numpy.typing import NDArray

from spright.engine.arrays import Bits, Floats, Ints
from spright.engine.groups import Group
from spright.engine.streams import Stream

Evidence = dict[str, NDArray[Any]]
"""Named arrays with one row per bin."""


class Kind(IntEnum):
    ZERO = 0
    SINGLE = 1
    MULTI = 2


@dataclass(frozen=True)
class Limits:
    """What a detector knows of the noise and the values, on the scale of the observations."""

    noise_variance: float
    """nu^2, of one observation."""
    gamma: float
    rounding: float
    """The energy that floating-point error alone may leave."""
    amplitude: float | None = None

    @property
    def threshold(self) -> float:
        return (1 + self.gamma) * self.noise_variance + self.rounding


@dataclass(frozen=True, eq=False)
class Verdicts:
    """One examination of some bins of a group. Every array has one row per bin."""

    bins: Ints
    observations: Floats
    kinds: Ints
    energies: Floats
    threshold: float
    indices: Bits
    """The best single-ton candidate; it means nothing for a zero-ton."""
    values: Floats
    residuals: Floats
    """The energy left once the candidate is subtracted."""
    evidence: Evidence = field(default_factory=dict)


def energy(group: Group, observations: Floats) -> Floats:
    return np.asarray(np.mean(np.square(observations[:, group.independent]), axis=1))


def fit(
    group: Group, observations: Floats, indices: Bits, amplitude: float | None
) -> tuple[Floats, Floats]:
    """The value that best explains each bin by its index, and the energy that is left."""
    aligned = (observations * group.signatures(indices))[:, group.independent]
    values = aligned.mean(axis=1)
    if amplitude is not None:
        values = np.where(values < 0, -amplitude, amplitude)
    return values, np.mean(np.square(aligned - values[:, None]), axis=1)


class Detector(ABC):
    """A choice of offsets, and a search that reads an index from the signs they produce."""

    @abstractmethod
    def offset_count(self, n: int) -> int:
        """P, without drawing anything."""

    @abstractmethod
    def offsets(self, n: int, stream: Stream) -> Bits:
        """The offsets of one group, shaped (P, n)."""

    @abstractmethod
    def search(
        self, group: Group, bins: Ints, observations: Floats, limits: Limits, explain: bool
    ) -> tuple[Bits, Evidence]:
        """The index that each bin would hold if it were a single-ton.

        Evidence that is costly to keep may be left out unless `explain` is set.
        """

    def note_peeled(self, indices: list[int]) -> None:  # noqa: B027 - only the oracle listens
        """Told of each round's subtractions."""

    def examine(
        self, group: Group, bins: Ints, observations: Floats, limits: Limits, explain: bool = False
    ) -> Verdicts:
        energies = energy(group, observations)
        loud = np.flatnonzero(energies > limits.threshold)
        indices = np.zeros((len(bins), group.hash.shape[1]), dtype=np.uint8)
        indices[loud], found = self.search(group, bins[loud], observations[loud], limits, explain)
        values, residuals = fit(group, observations, indices, limits.amplitude)
        verified = (residuals <= limits.threshold) & (group.bins_of(indices) == bins)
        kinds = np.full(len(bins), Kind.ZERO, dtype=np.int64)
        kinds[loud] = np.where(verified[loud], Kind.SINGLE, Kind.MULTI)
        evidence: Evidence = {}
        for name, rows in found.items() if explain else ():
            evidence[name] = np.zeros((len(bins), *rows.shape[1:]), dtype=rows.dtype)
            evidence[name][loud] = rows
        return Verdicts(
            bins,
            observations,
            kinds,
            energies,
            limits.threshold,
            indices,
            values,
            residuals,
            evidence,
        )
