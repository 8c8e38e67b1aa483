"""A design with its observations, and how a larger one is read around a smaller."""

from copy import copy, deepcopy
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Protocol

import numpy as np

from spright.engine import designs, gf2
from spright.engine.arrays import Bits, Floats, Ints, Words
from spright.engine.auto.request import Request
from spright.engine.designs import Design
from spright.engine.sampler import coset_points
from spright.engine.streams import Stream
from spright.engine.wht import butterflies

_WORDS_PER_READ = 1 << 21  # of packed points, to bound memory
_SCARCE = 512  # samples; with so few, the best of several hashes is worth looking for
_DRAWS = 16  # hashes to choose among
_JUDGED_ROWS = 5  # so few samples never fill more than 2^5 bins
MOST_BIN_BITS = 25  # one offset of a larger hash would pass any cap
_SPARE_ROWS = 8  # drawn beyond those needed, so that too low a rank is rare
_CLASHING_BITS = 40  # with more open bits than this, random offsets never share a coset


class Readable(Protocol):
    def read_cosets(self, basis: Bits, offsets: Bits) -> Floats:
        """The samples at each offset plus the span of `basis`, shaped (offsets, 2^b)."""


class Shape(NamedTuple):
    """C groups, each of 2^b bins seen at P offsets."""

    groups: int
    b: int
    offsets: int

    @property
    def size(self) -> int:
        """Observations; where groups overlap, the distinct samples are fewer."""
        return self.groups * self.offsets << self.b


@dataclass(frozen=True, eq=False)
class Bins:
    design: Design
    offsets: Bits
    """Shape (C, P, n). Within a group, no two lie in one coset."""
    observations: Floats
    """Shape (C, B, P), as `Group.observe` gives them."""

    @property
    def shape(self) -> Shape:
        return Shape(self.design.groups, self.design.b, self.offsets.shape[1])

    @cached_property
    def points(self) -> Words:
        """The packed points read, group by group and offset by offset."""
        return np.vstack(list(map(coset_points, self.design.hashes, self.offsets)))

    def homes(self, indices: Bits) -> Ints:
        """The bins of each index, numbered through all groups, shaped (indices, C)."""
        design = self.design
        labels = gf2.inner(indices, design.hashes.reshape(design.groups * design.b, design.n))
        bins = gf2.to_numbers(labels.reshape(len(indices), design.groups, design.b))
        return bins + design.bins * np.arange(design.groups)

    def signatures(self, indices: Bits) -> Floats:
        """(-1)^<d_p, k>, shaped (indices, C, P)."""
        signs = gf2.signs(indices, self.offsets.reshape(-1, self.design.n))
        return signs.reshape(len(indices), *self.offsets.shape[:2])


class Reader:
    """Draws hashes and offsets so that each design contains the samples of the one before."""

    def __init__(self, request: Request, regime: str, sampler: Readable) -> None:
        self._request, self._regime, self._sampler = request, regime, sampler
        self._stream = Stream(request.seed, "auto design")
        self._hashes: list[Bits] = []
        self._offsets: list[Bits] = []
        self._last: Bins | None = None

    def read(self, shape: Shape) -> Bins:
        design, offsets = self._drawn(shape)
        observations = np.empty((shape.groups, design.bins, shape.offsets))
        step = max(1, _WORDS_PER_READ // (design.bins * ((design.n + 63) // 64)))
        last = self._last
        for c, hash_ in enumerate(design.hashes):
            known = 0
            if last is not None and last.design.b == shape.b and c < last.design.groups:
                known = min(last.shape.offsets, shape.offsets)
                observations[c, :, :known] = last.observations[c, :, :known]
            for start in range(known, shape.offsets, step):
                samples = self._sampler.read_cosets(hash_, offsets[c, start : start + step])
                observations[c, :, start : start + step] = butterflies(samples / design.bins).T
        self._last = Bins(design, offsets, observations)
        return self._last

    def read_again(self) -> Bins:
        """The last design, after some of its samples were given stand-ins. It costs nothing."""
        assert self._last is not None
        shape, self._last = self._last.shape, None
        return self.read(shape)

    def preview(self, shape: Shape) -> tuple[Design, Bits]:
        """The hashes and offsets that `read` would use. Later draws are as without it."""
        twin = copy(self)
        twin._stream = deepcopy(self._stream)
        twin._hashes, twin._offsets = [*self._hashes], [*self._offsets]
        return twin._drawn(shape)

    def cost(self, shape: Shape) -> int:
        """An upper bound on the samples that reading `shape` would add."""
        if self._last is None:
            return shape.size
        held = self._last.shape
        if held.b == shape.b:
            shared = min(held.groups, shape.groups) * min(held.offsets, shape.offsets)
            return shape.size - (shared << held.b)
        if self._regime != "random" or shape.b < held.b:
            return shape.size
        # Offsets that fall into one coset of the wider hash are replaced, at full price.
        kept = sum(
            np.count_nonzero(_firsts(self._hash(c, shape.b), offsets) < shape.offsets)
            for c, offsets in enumerate(self._last.offsets[: shape.groups])
        )
        return shape.size - (int(kept) << held.b)

    def _drawn(self, shape: Shape) -> tuple[Design, Bits]:
        design = self._design(shape)
        offsets = [
            self._offsets_for(c, each, shape.offsets) for c, each in enumerate(design.hashes)
        ]
        return design, np.stack(offsets)

    def _design(self, shape: Shape) -> Design:
        if self._regime != "random":
            return designs.make_design(self._regime, self._request.n, shape.b, shape.groups)
        return Design("random", np.stack([self._hash(c, shape.b) for c in range(shape.groups)]))

    def _hash(self, group: int, b: int) -> Bits:
        while len(self._hashes) <= group:
            draws = _DRAWS if self._request.scans and self._request.cap < _SCARCE else 1
            drawn = [independent_rows(self._request.n, self._stream) for _ in range(draws)]
            self._hashes.append(min(drawn, key=_low_degree_aliasing))
        return self._hashes[group][:b]

    def _offsets_for(self, group: int, hash_: Bits, count: int) -> Bits:
        n = self._request.n
        if len(self._offsets) <= group:
            self._offsets.append(np.empty((0, n), dtype=np.uint8))
        offsets = self._offsets[group]
        while len(offsets := offsets[_firsts(hash_, offsets)]) < count:
            offsets = np.vstack([offsets, self._stream.bits(2 * count - len(offsets), n)])
        self._offsets[group] = offsets[:count]
        return offsets[:count]


def independent_rows(n: int, stream: Stream) -> Bits:
    """As many random rows as any hash may need; the first b of them are a hash of rank b."""
    count = min(n, MOST_BIN_BITS)
    while len(kept := gf2.independent(rows := stream.bits(count + _SPARE_ROWS, n))) < count:
        pass
    return rows[kept[:count]]


def _low_degree_aliasing(rows: Bits) -> float:
    """How far the first few rows fail to part indices of low degree, where real terms gather.

    By MacWilliams' identity, this sums a weight that falls with degree over the hash's kernel.
    """
    weights = 0.5 ** np.bitwise_count(gf2.span(gf2.pack(rows[:_JUDGED_ROWS]))[:, 0])
    return float(sum(weights[: 1 << b].mean() for b in range(1, _JUDGED_ROWS + 1)))


def _firsts(hash_: Bits, offsets: Bits) -> Ints:
    """The positions of the first offset in each coset."""
    if hash_.shape[1] - len(hash_) > _CLASHING_BITS or not len(offsets):
        return np.arange(len(offsets))
    labels = gf2.to_numbers(gf2.inner(offsets, gf2.null_space(hash_)[0]))
    return np.sort(np.unique(labels, return_index=True)[1])
