"""Random draws that stay the same in every release, so that a link replays its run.

NumPy keeps the raw output of a bit generator stable, but not what `Generator` makes of it.
Everything here is built from raw words; changing any of it changes every shared link.
"""

import zlib

import numpy as np
from scipy.special import ndtri

from spright.engine import gf2
from spright.engine.arrays import Bits, Floats, Ints, Words


class Stream:
    """Draws for one purpose. Streams with one seed and different purposes are independent."""

    def __init__(self, seed: int | None, purpose: str) -> None:
        sequence = np.random.SeedSequence(seed, spawn_key=(zlib.crc32(purpose.encode()),))
        self._generator = np.random.PCG64(sequence)

    def words(self, count: int) -> Words:
        return self._generator.random_raw(count)

    def bits(self, rows: int, n: int) -> Bits:
        width = (n + 63) // 64
        return gf2.unpack(self.words(rows * width).reshape(rows, width), n)

    def uniform(self, count: int) -> Floats:
        return _uniform(self.words(count))

    def normal(self, count: int) -> Floats:
        return normal_from_words(self.words(count))

    def below(self, limit: int, count: int) -> Ints:
        return (self.words(count) % np.uint64(limit)).astype(np.int64)

    def permutation(self, count: int) -> Ints:
        return np.argsort(self.words(count), kind="stable")

    def distinct_indices(self, count: int, n: int) -> list[int]:
        """`count` different n-bit indices, uniformly; count must not exceed 2^n."""
        if 2 * count > 1 << n:
            return [int(index) for index in self.permutation(1 << n)[:count]]
        chosen: dict[int, None] = {}
        while len(chosen) < count:
            chosen.update(dict.fromkeys(gf2.to_indices(self.bits(count - len(chosen), n))))
        return list(chosen)


def _uniform(words: Words) -> Floats:
    return ((words >> np.uint64(12)).astype(np.float64) + 0.5) * 2.0**-52


def normal_from_words(words: Words) -> Floats:
    return np.asarray(ndtri(_uniform(words)))


def fingerprints(points: Words, salt: int = 0) -> Words:
    """One well-mixed word per packed point (SplitMix64's finaliser); one-to-one for n <= 64."""
    state = np.full(len(points), salt, dtype=np.uint64)
    for column in points.T:
        state = (state ^ column) + np.uint64(0x9E3779B97F4A7C15)
        state = (state ^ (state >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
        state = (state ^ (state >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
        state ^= state >> np.uint64(31)
    return state
