"""Signs that a visitor turns over by hand, on their way into a real detector."""

import re
from dataclasses import replace

from spright.engine.arrays import Bits, Floats, Ints
from spright.engine.checks import InputError
from spright.engine.detectors.base import Detector, Evidence, Limits, Verdicts
from spright.engine.groups import Group
from spright.engine.streams import Stream
from spright.runs.settings import Flips

MOST_FLIPS = 200
_FLIP = re.compile(r"([0-9]{1,6})\.([0-9]{1,6})\.([0-9]{1,6})")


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


def flips_to_link(flips: Flips) -> str:
    return ",".join(f"{group + 1}.{bin_}.{column}" for group, bin_, column in flips)


def flips_from_link(text: str, groups: int, bins: int, offsets: int) -> Flips:
    """Each as group.bin.offset, with groups from 1 as everywhere in a link."""
    entries = text.split(",") if text else []
    if len(entries) > MOST_FLIPS:
        raise InputError(f"At most {MOST_FLIPS} signs can be flipped by hand.")
    flips = set()
    for entry in entries:
        if not (match := _FLIP.fullmatch(entry)):
            raise InputError(f"“{entry[:24]}” is no sign: write group.bin.offset, like 1.5.0.")
        group, bin_, column = map(int, match.groups())
        if not (1 <= group <= groups and bin_ < bins and column < offsets):
            raise InputError(f"This run has no sign {entry} to flip.")
        flips.add((group - 1, bin_, column))
    return tuple(sorted(flips))
