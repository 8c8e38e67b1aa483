"""Maximum-likelihood search (section 5.2): score every index that hashes to the bin."""

from dataclasses import dataclass

import numpy as np

from spright.engine import gf2
from spright.engine.arrays import Bits, Floats, Ints
from spright.engine.checks import InputError
from spright.engine.detectors.base import Detector, Evidence, Limits
from spright.engine.groups import Group
from spright.engine.streams import Stream
from spright.engine.wht import butterflies

MAX_SEARCH_BITS = 26
_SCORES_PER_BATCH = 1 << 20


def check_search_size(n: int) -> None:
    if n > MAX_SEARCH_BITS:
        raise InputError(
            f"method='near_linear' scores all 2**{n} indices, a search too large to finish; its "
            f"limit is n = {MAX_SEARCH_BITS}. Use 'auto', 'nso' or 'so'."
        )


def candidates(group: Group, bins: Ints, choices: Ints) -> Bits:
    """The index behind position `choices` of each bin's scores."""
    steps = gf2.from_numbers(choices, len(group.kernel))
    return group.first_members(bins) ^ gf2.inner(steps, group.kernel.T)


@dataclass(frozen=True)
class LikelihoodSearch(Detector):
    """Random offsets only. Evidence: `scores`, the value that each candidate would have."""

    random_offsets: int

    def offset_count(self, n: int) -> int:
        return self.random_offsets

    def offsets(self, n: int, stream: Stream) -> Bits:
        return stream.bits(self.random_offsets, n)

    def search(
        self, group: Group, bins: Ints, observations: Floats, limits: Limits, explain: bool
    ) -> tuple[Bits, Evidence]:
        # Correlating with all 2^(n-b) signatures is itself a Walsh-Hadamard transform.
        used, size = group.independent, 1 << len(group.kernel)
        aligned = (observations * group.signatures(group.first_members(bins)))[:, used] / len(used)
        places = gf2.to_numbers(group.cosets[used])
        best = np.zeros(len(bins), dtype=np.int64)
        kept = np.zeros((len(bins), size if explain else 0), dtype=np.float32)
        batch = max(1, _SCORES_PER_BATCH // size)
        for start in range(0, len(bins), batch):
            rows = slice(start, start + batch)
            spread = np.zeros((len(aligned[rows]), size))
            np.add.at(spread.T, places, aligned[rows].T)
            scores = butterflies(spread)
            # Rounded to single precision, ties break the same way whatever order a machine sums in.
            sizes = np.abs(scores)
            sizes /= sizes.max(axis=1, keepdims=True) + np.finfo(float).tiny
            best[rows] = sizes.astype(np.float32).argmax(axis=1)
            if explain:
                kept[rows] = scores
        return candidates(group, bins, best), {"scores": kept}
