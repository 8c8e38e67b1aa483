"""SO-SPRIGHT (section 5.3.2): the signs at coded offsets are a noisy LDPC codeword."""

from dataclasses import dataclass

import numpy as np

from spright.engine.arrays import Bits, Floats, Ints
from spright.engine.detectors.base import Detector, Evidence, Limits, energy, fit
from spright.engine.groups import Group
from spright.engine.ldpc import regular_code
from spright.engine.ldpc_decoding import flip_bits, propagate_beliefs
from spright.engine.streams import Stream


def likelihood_ratios(group: Group, observations: Floats, soft: Floats, limits: Limits) -> Floats:
    """2 |X| U / nu^2 for the soft values U of each bin, with |X| taken from its energy."""
    variance = limits.noise_variance + limits.rounding
    size = np.sqrt(np.maximum(energy(group, observations) - variance, variance / 100))
    return 2 * (limits.amplitude or size[:, None]) * soft / variance


@dataclass(frozen=True)
class CodedOffsets(Detector):
    """Offsets, in order: the 2n rows of G, the zero offsets, the random ones.

    Evidence: `sign_votes` (1 for negative), `negative` (their majority), `received` (the coded
    signs, corrected for it), `decoded`, `valid`, `unsatisfied` and `flips` as in `Decoding`, and
    `overruled` where the opposite sign explained the bin better.
    """

    zero_offsets: int
    random_offsets: int
    decoder: str = "bit_flipping"

    def offset_count(self, n: int) -> int:
        return 2 * n + self.zero_offsets + self.random_offsets

    def offsets(self, n: int, stream: Stream) -> Bits:
        zeros = np.zeros((self.zero_offsets, n), dtype=np.uint8)
        return np.vstack([regular_code(n).generator, zeros, stream.bits(self.random_offsets, n)])

    def search(
        self, group: Group, bins: Ints, observations: Floats, limits: Limits, explain: bool
    ) -> tuple[Bits, Evidence]:
        n = group.hash.shape[1]
        sign_votes = observations[:, 2 * n : 2 * n + self.zero_offsets] < 0
        negative = 2 * sign_votes.sum(axis=1) > self.zero_offsets
        soft = observations[:, : 2 * n] * np.where(negative, -1.0, 1.0)[:, None]
        received = (soft < 0).view(np.uint8)
        if self.decoder == "bit_flipping":
            decoding = flip_bits(regular_code(n), received)
        else:
            ratios = likelihood_ratios(group, observations, soft, limits)
            decoding = propagate_beliefs(regular_code(n), ratios)

        # With stored noise the sign vote is one vote repeated, so both signs are tried. Checks
        # have even weight, so the other sign decodes to exactly the complementary index.
        def misfit(indices: Bits) -> Floats:
            residuals = fit(group, observations, indices, limits.amplitude)[1]
            return np.where(group.bins_of(indices) == bins, residuals, np.inf)

        voted = decoding.words[:, :n]
        overruled = misfit(voted ^ np.uint8(1)) < misfit(voted)
        return voted ^ overruled.view(np.uint8)[:, None], {
            "sign_votes": sign_votes.view(np.uint8),
            "negative": negative,
            "received": received,
            "decoded": decoding.words,
            "valid": decoding.valid,
            "unsatisfied": decoding.unsatisfied,
            "flips": decoding.flips,
            "overruled": overruled,
        }
