"""Reading an index from noisy signs at random offsets, by ordered-statistics decoding.

In a single-ton's bin j, the signs are D k + s and the hash gives H k = j exactly. Offsets beyond
the n - b + 1 that this needs are parity checks of a random linear code. The decoder (Fossorier and
Lin, 1995) trusts the largest observations, solves for the least reliable, and tries up to two
further flips.
"""

from dataclasses import dataclass

import numpy as np

from spright.engine import gf2
from spright.engine.arrays import Bits, Floats, Ints, Words

MOST_CHECKS = 64  # a syndrome is one word
SIZE_STEPS = 1 << 15
"""In a typical observation. The sum of a hundred such whole numbers is exact in float32."""
_DOUBTED = 40  # observations that may be flipped, beyond those solved for
_CELLS_PER_BATCH = 1 << 19  # pairs of flips priced at once, to bound memory


@dataclass(frozen=True, eq=False)
class OffsetCode:
    """The code of one group. A word is the b bits of the bin, then the P signs."""

    inverse: Bits
    """Turns a codeword into its index."""
    checks: Bits
    columns: Words
    """For each offset, the checks that it takes part in."""
    decodable: bool
    """Whether the offsets determine the index, with a check to spare."""

    @classmethod
    def of(cls, hash_: Bits, offsets: Bits) -> "OffsetCode":
        """The code of the first offsets, up to `MOST_CHECKS` more than there are unknowns."""
        unknowns = hash_.shape[1] - len(hash_) + 1
        offsets = offsets[: unknowns + MOST_CHECKS]
        signed = np.repeat(np.array([0, 1], dtype=np.uint8), [len(hash_), len(offsets)])
        inverse, checks = gf2.solve(np.column_stack([np.vstack([hash_, offsets]), signed]))
        decodable = 0 < len(checks) == len(offsets) - unknowns
        checks = checks[:MOST_CHECKS]
        return cls(inverse[:-1], checks, gf2.pack(checks[:, len(hash_) :].T)[:, 0], decodable)

    def syndromes(self, words: Bits) -> Words:
        return gf2.pack(gf2.inner(words, self.checks))[:, 0]


def cheapest_flips(columns: Words, syndromes: Words, sizes: Floats, checks: int) -> Bits:
    """For each row, signs to flip that clear its syndrome and have a small sum of `sizes`.

    Sizes are whole numbers of steps, so that equal sums are equal on every processor.
    """
    flips = np.zeros(sizes.shape, dtype=np.uint8)
    width = min(sizes.shape[1], checks + _DOUBTED)
    step = max(1, _CELLS_PER_BATCH // width**2, 256)
    for start in range(0, len(sizes), step):
        batch = slice(start, start + step)
        order = np.argsort(sizes[batch], axis=1, kind="stable")[:, :width]
        costs = np.take_along_axis(sizes[batch], order, axis=1)
        doubted = np.take_along_axis(columns[batch], order, axis=1)
        found = _decode(doubted, syndromes[batch], costs.astype(np.float32), checks)
        np.put_along_axis(flips[batch], order, found, axis=1)
    return flips


def _eliminate(system: Words, checks: int) -> Ints:
    """Gauss-Jordan on every row's own system, in place, with pivots as far left as they can be."""
    rows = np.arange(len(system))
    pivots = np.empty((len(system), checks), dtype=np.int64)
    for check in range(checks):
        bit = system.dtype.type(1 << check)
        holds = (system & bit) != 0
        pivots[:, check] = pivot = holds.argmax(axis=1)
        system ^= holds * (system[rows, pivot] ^ bit)[:, None]
    return pivots


def _decode(columns: Words, syndromes: Words, costs: Floats, checks: int) -> Bits:
    """As `cheapest_flips`, for columns in order of rising cost."""
    count, width = columns.shape
    rows = np.arange(count)[:, None]
    # Two more columns: the syndrome, and an empty one that stands for "no further flip".
    system = np.zeros((count, width + 2), dtype="<u4" if checks <= 32 else "<u8")
    system[:, :width], system[:, width] = columns, syndromes
    pivots = _eliminate(system, checks)
    costs = np.pad(costs, ((0, 0), (0, 2)))
    costs[:, width] = width * costs[:, width - 1]  # a check that no doubted sign can mend
    weights = costs[rows, pivots]

    spare = np.ones(system.shape, dtype=bool)
    spare[rows, pivots] = spare[:, width] = False
    options = np.argsort(~spare, axis=1, kind="stable")[:, : width - checks + 1]
    options[:, -1] = width + 1
    effects = system[rows, options]
    signs = 1 - 2 * _bits(effects, checks).astype(np.float32)
    owed = 1 - 2 * _bits(system[:, width], checks).astype(np.float32)
    # The pivots to flip are the XOR of three columns, so their cost is a product of signs.
    totals = (signs * (-0.5 * weights * owed)[:, None, :]) @ signs.transpose(0, 2, 1)
    extra = costs[rows, options]
    totals += extra[:, :, None]
    totals += extra[:, None, :]
    pair = np.stack(np.divmod(totals.reshape(count, -1).argmin(axis=1), options.shape[1]), axis=1)

    flips = np.zeros(system.shape, dtype=np.uint8)
    left = system[:, width] ^ np.bitwise_xor.reduce(effects[rows, pair], axis=1)
    flips[rows, pivots] = _bits(left, checks)
    for chosen in options[rows, pair].T:
        flips[rows[:, 0], chosen] ^= 1
    return flips[:, :width]


def _bits(words: Words, count: int) -> Bits:
    octets = np.ascontiguousarray(words)[..., None].view(np.uint8)
    return np.unpackbits(octets, axis=-1, count=count, bitorder="little")
