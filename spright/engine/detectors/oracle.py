"""The oracle of section 3.2.1: a detector that is told the truth, to study peeling alone."""

from collections.abc import Mapping

import numpy as np

from spright.engine import gf2
from spright.engine.arrays import Bits, Floats, Ints
from spright.engine.detectors.base import Detector, Evidence, Kind, Limits, Verdicts, energy
from spright.engine.groups import Group
from spright.engine.streams import Stream


class Oracle(Detector):
    """Reads the zero offset only. One oracle serves one decoding, since it tracks what is left."""

    def __init__(self, n: int, coefficients: Mapping[int, float]) -> None:
        self._rows = {index: row for row, index in enumerate(coefficients)}
        self._support = gf2.to_bits(coefficients, n)
        self._values = np.array(list(coefficients.values()), dtype=np.float64)
        self._left = np.ones(len(coefficients), dtype=bool)

    def offset_count(self, n: int) -> int:
        return 1

    def offsets(self, n: int, stream: Stream) -> Bits:
        return np.zeros((1, n), dtype=np.uint8)

    def note_peeled(self, indices: list[int]) -> None:
        self._left[[self._rows[index] for index in indices]] = False

    def search(
        self, group: Group, bins: Ints, observations: Floats, limits: Limits, explain: bool
    ) -> tuple[Bits, Evidence]:
        homes = group.bins_of(self._support[self._left])
        indices = np.zeros((group.bins, self._support.shape[1]), dtype=np.uint8)
        values = np.zeros(group.bins)
        indices[homes], values[homes] = self._support[self._left], self._values[self._left]
        members = np.bincount(homes, minlength=group.bins)
        return indices[bins], {"members": members[bins], "values": values[bins]}

    def examine(
        self, group: Group, bins: Ints, observations: Floats, limits: Limits, explain: bool = False
    ) -> Verdicts:
        indices, told = self.search(group, bins, observations, limits, explain)
        kinds, values = np.minimum(told["members"], int(Kind.MULTI)), told["values"]
        residuals = energy(group, observations - values[:, None])
        return Verdicts(
            bins,
            observations,
            kinds,
            energy(group, observations),
            limits.threshold,
            indices,
            values,
            residuals,
            told,
        )
