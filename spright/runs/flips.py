"""Signs that a visitor turns over by hand, on their way into a real detector."""

from dataclasses import replace

from spright.engine.arrays import Bits, Floats, Ints
from spright.engine.detectors.base import Detector, Evidence, Limits, Verdicts
from spright.engine.groups import Group
from spright.engine.streams import Stream
from spright.runs.settings import Flips


class Misreading(Detector):
    """A detector whose search reads some signs the wrong way round, at every look at their bin.

    The verification still sees the numbers as sampled. At a high SNR a single number turned over
    would fail it, whatever the votes or the code had made of the signs.
    """

    def __init__(self, detector: Detector, flips: Flips) -> None:
        self._detector, self._flips = detector, flips
        self._drawn: list[Bits] = []

    def offset_count(self, n: int) -> int:
        return self._detector.offset_count(n)

    def offsets(self, n: int, stream: Stream) -> Bits:
        self._drawn.append(self._detector.offsets(n, stream))
        return self._drawn[-1]

    def search(
        self, group: Group, bins: Ints, observations: Floats, limits: Limits, explain: bool
    ) -> tuple[Bits, Evidence]:
        misread = self._misread(group, bins, observations)
        return self._detector.search(group, bins, misread, limits, explain)

    def examine(
        self, group: Group, bins: Ints, observations: Floats, limits: Limits, explain: bool = False
    ) -> Verdicts:
        verdicts = super().examine(group, bins, observations, limits, explain)
        return replace(verdicts, observations=self._misread(group, bins, observations))

    def _misread(self, group: Group, bins: Ints, observations: Floats) -> Floats:
        # A group does not know its number, but its offsets were drawn here, in order.
        misread = observations.copy()
        for number, bin_, column in self._flips:
            if group.offsets is self._drawn[number]:
                misread[bins == bin_, column] *= -1
        return misread
