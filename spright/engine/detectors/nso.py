"""NSO-SPRIGHT (section 5.3.1): repeat the ratio test from random offsets and take majorities."""

from dataclasses import dataclass

import numpy as np

from spright.engine.arrays import Bits, Floats, Ints
from spright.engine.detectors.base import Detector, Evidence, Limits
from spright.engine.groups import Group
from spright.engine.streams import Stream


@dataclass(frozen=True)
class MajorityVote(Detector):
    """Offsets: each random d_p, followed by d_p + e_1 ... d_p + e_n.

    Evidence: `votes`, shaped (bins, random offsets, n), 1 where the two signs differ.
    """

    random_offsets: int

    def offset_count(self, n: int) -> int:
        return self.random_offsets * (n + 1)

    def offsets(self, n: int, stream: Stream) -> Bits:
        units = np.eye(n + 1, n, k=-1, dtype=np.uint8)
        return (stream.bits(self.random_offsets, n)[:, None, :] ^ units).reshape(-1, n)

    def search(
        self, group: Group, bins: Ints, observations: Floats, limits: Limits, explain: bool
    ) -> tuple[Bits, Evidence]:
        n = group.hash.shape[1]
        negative = observations.reshape(len(bins), self.random_offsets, n + 1) < 0
        votes = (negative[:, :, 1:] ^ negative[:, :, :1]).view(np.uint8)
        majority = 2 * votes.sum(axis=1, dtype=np.int64) > self.random_offsets
        return majority.view(np.uint8), {"votes": votes}
