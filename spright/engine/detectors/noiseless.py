"""The ratio test (section 4.2): offset e_i flips a single-ton's sign if bit i of its index is 1."""

from dataclasses import dataclass

import numpy as np

from spright.engine.arrays import Bits, Floats, Ints
from spright.engine.detectors.base import Detector, Evidence, Limits
from spright.engine.groups import Group
from spright.engine.streams import Stream

# Three terms of equal size can mimic a single-ton on 0, e_1 ... e_n. Each random offset exposes
# them with probability 1/4, so forty leave a chance of 1e-5.
VERIFYING_OFFSETS = 40


@dataclass(frozen=True)
class RatioTest(Detector):
    """Offsets, in order: 0, e_1 ... e_n, then the random ones."""

    random_offsets: int = VERIFYING_OFFSETS

    def offset_count(self, n: int) -> int:
        return 1 + n + self.random_offsets

    def offsets(self, n: int, stream: Stream) -> Bits:
        units = np.eye(n + 1, n, k=-1, dtype=np.uint8)
        return np.vstack([units, stream.bits(self.random_offsets, n)])

    def search(
        self, group: Group, bins: Ints, observations: Floats, limits: Limits, explain: bool
    ) -> tuple[Bits, Evidence]:
        negative = observations[:, : group.hash.shape[1] + 1] < 0
        return (negative[:, 1:] ^ negative[:, :1]).view(np.uint8), {}
