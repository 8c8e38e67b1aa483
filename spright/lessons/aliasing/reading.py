"""Four samples of a 16-value signal, and the four bins that the engine makes of them."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from spright.engine import gf2
from spright.engine.arrays import Floats
from spright.engine.groups import Group
from spright.engine.sampler import Sampler
from spright.engine.signals import SparseSignal
from spright.engine.wht import norm_scale
from spright.lessons.aliasing.sixteen import BITS, SIGNS, SIZE, signed_sum_text, sum_text
from spright.runs.labels import number

BIN_BITS = 2
BINS = 1 << BIN_BITS
FIRST_FOUR = (0b0001, 0b0010)


def observe(group: Group, spectrum: Mapping[int, float]) -> Floats:
    """The paper's U without noise, shaped (B, offsets), computed from samples."""
    n = group.hash.shape[1]
    sums = group.observe(Sampler(SparseSignal(n, spectrum), n)) * norm_scale(n, "ortho")
    return sums.round(9)


@dataclass(frozen=True, eq=False)
class Reading:
    """With N = 16 and B = 4 the factor √N/B is 1, so a bin's number is a plain signed sum."""

    spectrum: Mapping[int, float]
    basis: tuple[int, int] = FIRST_FOUR
    """The columns of M, which are also the rows of the hash."""
    offset: int = 0

    @cached_property
    def _group(self) -> Group:
        return Group(gf2.to_bits(self.basis, BITS), gf2.to_bits([self.offset], BITS))

    @property
    def positions(self) -> list[int]:
        low, high = self.basis
        return [m ^ self.offset for m in (0, low, high, low ^ high)]

    @cached_property
    def signal(self) -> Floats:
        return SparseSignal(BITS, self.spectrum).table()

    @cached_property
    def bins(self) -> list[int]:
        """The bin of each of the 16 indices."""
        return list(self._group.bins_of(gf2.to_bits(range(SIZE), BITS)).tolist())

    @cached_property
    def sums(self) -> Floats:
        return observe(self._group, self.spectrum)[:, 0]

    def members(self, bin_: int) -> list[int]:
        return [k for k in range(SIZE) if self.bins[k] == bin_]

    def weights(self, bin_: int) -> list[float]:
        return [self.spectrum[k] for k in self.members(bin_) if k in self.spectrum]

    def working(self, bin_: int, brief: bool = False) -> str:
        """The small transform's sum for this bin, written out."""
        samples, signs = self.signal[self.positions], SIGNS[bin_, :BINS]
        full = signed_sum_text(list(samples), list(signs))
        terms = sum_text(list(samples * signs), gap="") if brief else full
        return f"{terms} = {number(self.sums[bin_])}"
