"""A short name for each index of low degree: its syndrome under a binary BCH code.

Give variable i its own non-zero element x_i of GF(2^m). The sums of x_i, x_i^3, ..., x_i^(2t-1)
over the variables of an index take t m bits, about t log2 n, and differ for any two indices of
degree at most t. The sums are linear in the index, so they are H k for a binary matrix H.
"""

from functools import cache

import numpy as np

from spright.engine import gf2
from spright.engine.arrays import Bits, Ints, Mask
from spright.engine.streams import Stream

_PRIMITIVE = {2: 0x7, 3: 0xB, 4: 0x13, 5: 0x25, 6: 0x43, 7: 0x83, 8: 0x11D, 9: 0x211, 10: 0x409}
"""A primitive polynomial of each degree m, with its coefficients as bits."""
_CELLS_PER_BATCH = 1 << 20  # syndromes times variables, to bound memory


class _Field:
    """GF(2^m) by tables of logarithms to the base alpha."""

    def __init__(self, m: int) -> None:
        self.order = (1 << m) - 1
        powers = [1]
        while len(powers) < self.order:
            doubled = powers[-1] << 1
            powers.append(doubled ^ _PRIMITIVE[m] if doubled >> m else doubled)
        # Zero gets a logarithm so large that any sum with it lands in the table's run of zeros.
        self.exp: Ints = np.array(2 * powers + [0] * (2 * self.order + 1))
        self.log: Ints = np.full(self.order + 1, 2 * self.order)
        self.log[powers] = np.arange(self.order)

    def times(self, left: Ints, right: Ints) -> Ints:
        return self.exp.take(self.log[left] + self.log[right])

    def over(self, left: Ints, right: Ints) -> Ints:
        return self.exp.take(self.log[left] + self.order - self.log[right])


_field = cache(_Field)


class BchCode:
    """Names the n-bit indices of degree at most t. `stream` deals the elements to the variables.

    `spare` random rows lengthen the names beyond what is needed.

    >>> code = BchCode(1000, 3, Stream(0, "example"))
    >>> index = gf2.to_bits([2**7 + 2**500 + 2**999], 1000)
    >>> len(code.matrix), bool((code.decode(gf2.inner(index, code.matrix))[0] == index).all())
    (30, True)
    """

    def __init__(self, n: int, t: int, stream: Stream, spare: int = 0) -> None:
        self.n, self.t = n, t
        # A variable that the field has no element for costs one bit; a larger field costs t.
        m = min(_PRIMITIVE, key=lambda m: t * m + max(0, n + 1 - (1 << m)))
        self._field = _field(m)
        self._coded, self._plain = np.split(stream.permutation(n), [min(n, self._field.order)])
        exponents = np.outer(np.arange(1, 2 * t + 1), np.arange(len(self._coded)))
        elements = self._field.exp[exponents % self._field.order]
        sums = np.zeros((2 * t, m, n), dtype=np.uint8)
        sums[:, :, self._coded] = gf2.from_numbers(elements, m).transpose(0, 2, 1)
        # Even powers are squares of lower ones, so they add nothing to the name.
        rows = np.vstack(
            [*sums[::2], np.eye(n, dtype=np.uint8)[self._plain], stream.bits(spare, n)]
        )
        self.matrix: Bits = rows[gf2.independent(rows)]
        """H, of full row rank."""
        self._some_index = gf2.right_inverse(self.matrix)
        self._power_sums = gf2.inner(sums.reshape(-1, n), self._some_index.T)

    def decode(self, syndromes: Bits) -> tuple[Bits, Mask]:
        """An index with each syndrome, and whether its degree is at most t, as none other's is."""
        indices = gf2.inner(syndromes, self._some_index)
        step = _CELLS_PER_BATCH // self.n
        for start in range(0, len(syndromes), step):
            names, known = syndromes[start : start + step], indices[start : start + step]
            tried = known.copy()
            tried[:, self._coded] = self._roots(self._locators(names))
            right = (gf2.inner(tried, self.matrix) == names).all(axis=1)
            known[right] = tried[right]
        return indices, indices.sum(axis=1) <= self.t

    def _locators(self, syndromes: Bits) -> Ints:
        """The product of 1 + x_i z over each index's variables, by Berlekamp and Massey.

        Every second step of their algorithm changes nothing for a binary code, and is skipped.
        """
        field, t, count = self._field, self.t, len(syndromes)
        sums = gf2.to_numbers(gf2.inner(syndromes, self._power_sums).reshape(count, 2 * t, -1))
        locator, earlier = np.zeros((2, count, 2 * t + 2), dtype=np.int64)
        locator[:, 0] = earlier[:, 1] = 1
        length = np.zeros(count, dtype=np.int64)
        for step in range(0, 2 * t, 2):
            products = field.times(locator[:, : step + 1], sums[:, step::-1])
            miss = np.bitwise_xor.reduce(products, axis=1)
            grows = (miss != 0) & (2 * length <= step)
            mended = locator ^ field.times(miss[:, None], earlier)
            earlier[grows] = field.over(locator[grows], miss[grows, None])
            length[grows] = step + 1 - length[grows]
            locator, earlier = mended, np.roll(earlier, 2, axis=1)
        return locator[:, : t + 1]

    def _roots(self, locators: Ints) -> Mask:
        """For each coded variable i, whether the locator is zero at 1 / x_i (Chien's search)."""
        field, positions = self._field, np.arange(len(self._coded))
        totals = np.zeros((len(locators), len(positions)), dtype=np.int64)
        for power, column in enumerate(field.log[locators].T):
            totals ^= field.exp[column[:, None] + (-power * positions) % field.order]
        return np.asarray(totals == 0)
