"""One subsampling group: a hash, its offsets, and the bins it observes (Algorithm 1)."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from spright.engine import gf2
from spright.engine.arrays import Bits, Floats, Ints
from spright.engine.sampler import Sampler
from spright.engine.wht import butterflies


@dataclass(frozen=True, eq=False)
class Group:
    hash: Bits
    """M_c^T, shaped (b, n)."""
    offsets: Bits
    """D_c, shaped (P, n)."""
    fresh_noise: bool = False

    @property
    def bins(self) -> int:
        return 1 << len(self.hash)

    @cached_property
    def kernel(self) -> Bits:
        """Rows spanning the indices of bin 0: the n - b directions that a bin leaves open."""
        return gf2.null_space(self.hash)[0]

    @cached_property
    def cosets(self) -> Bits:
        """A label per offset. Offsets with one label read the same samples."""
        return gf2.inner(self.offsets, self.kernel)

    @cached_property
    def independent(self) -> Ints:
        """The offsets whose noise is their own: one per coset, unless noise is fresh."""
        if self.fresh_noise:
            return np.arange(len(self.offsets))
        return np.sort(np.unique(gf2.pack(self.cosets), axis=0, return_index=True)[1])

    @cached_property
    def _section(self) -> Bits:
        return gf2.right_inverse(self.hash)

    def bins_of(self, indices: Bits) -> Ints:
        return gf2.to_numbers(gf2.inner(indices, self.hash))

    def first_members(self, bins: Ints) -> Bits:
        """One index from each bin; the others differ from it by the span of `kernel`."""
        return gf2.inner(gf2.from_numbers(bins, len(self.hash)), self._section)

    def signatures(self, indices: Bits) -> Floats:
        """(-1)^<d_p, k>, shaped (indices, P)."""
        return gf2.signs(indices, self.offsets)

    def observe(self, sampler: Sampler) -> Floats:
        """Shape (B, P): entry (j, p) is the sum of a_k (-1)^<d_p, k> over bin j, plus noise.

        Times sqrt(N) it is the paper's U, so the factor is sqrt(N)/B, not the printed sqrt(N/B).
        """
        samples = sampler.read_cosets(self.hash, self.offsets)
        return np.ascontiguousarray(butterflies(samples / self.bins).T)
