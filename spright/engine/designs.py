"""Subsampling designs: which hash M_c^T each group applies (the paper's appendix B)."""

import itertools
import math
from dataclasses import dataclass

import numpy as np

from spright.engine import checks, gf2
from spright.engine.arrays import Bits, Ints
from spright.engine.checks import InputError
from spright.engine.streams import Stream

MAX_GROUPS = 16
_DRAWS = 24
_SPARE_BITS = 2  # how far above log2 K an unstated b may go in order to fit a design


@dataclass(frozen=True)
class Layout:
    """Equal segments of the index, and the ones that each group keeps beside a common prefix."""

    segments: int
    kept: tuple[tuple[int, ...], ...]
    rule: str


def _all_but_one(*blocks: range) -> tuple[tuple[int, ...], ...]:
    return tuple(tuple(s for s in block if s != out) for block in blocks for out in block)


_PREFIXED = {
    "common_prefix": Layout(3, ((0,), (1,), (2,)), "n = 3t + p and b = t + p"),
    "six_groups": Layout(6, _all_but_one(range(3), range(3, 6)), "n = 6t + p and b = 2t + p"),
    "eight_groups": Layout(8, _all_but_one(range(4), range(4, 8)), "n = 8t + p and b = 3t + p"),
    "eight_groups_dense": Layout(8, _all_but_one(range(8)), "n = 8t + p and b = 7t + p"),
}
REGIMES = ("random", "by_delta", "very_sparse", "cyclic", *_PREFIXED)
DELTA_RANGES = (
    (1 / 3, "very_sparse"),
    (0.73, "six_groups"),
    (7 / 8, "eight_groups"),
    (1.0, "eight_groups_dense"),
)
"""Theorem 2: each design serves K = N^delta up to its delta."""


@dataclass(frozen=True, eq=False)
class Design:
    regime: str
    """Never "by_delta": that stands for one of the others."""
    hashes: Bits
    """Shape (C, b, n). hashes[c] is M_c^T, so its rows also span the points that group c reads."""
    segments: tuple[range, ...] = ()
    """The bit positions of each equal segment, lowest first; none for random hashes."""
    prefix: range = range(0)
    """The bit positions that every group keeps."""

    @property
    def groups(self) -> int:
        return int(self.hashes.shape[0])

    @property
    def b(self) -> int:
        return int(self.hashes.shape[1])

    @property
    def n(self) -> int:
        return int(self.hashes.shape[2])

    @property
    def bins(self) -> int:
        """B, the number of bins in one group."""
        return 1 << self.b

    def bins_of(self, indices: Bits) -> Ints:
        """The bin of each index in each group, shaped (indices, C)."""
        labels = gf2.inner(indices, self.hashes.reshape(-1, self.n))
        return gf2.to_numbers(labels.reshape(len(indices), self.groups, self.b))


def regime_for(n: int, sparsity: int) -> str:
    """The design that Theorem 2 gives for delta = log K / log N."""
    delta = math.log2(sparsity) / n
    return next(regime for limit, regime in DELTA_RANGES if delta <= limit + 1e-12)


def _layout(regime: str, n: int, b: int, groups: int | None) -> tuple[Layout, int, int] | None:
    """The layout with its segment and prefix widths, if (n, b) fits it."""
    if regime == "very_sparse":
        count = groups or 3
        layout = Layout(count, tuple((c,) for c in range(count)), "")
        return (layout, b, 0) if count * b <= n else None
    if b >= n:
        return None
    if regime == "cyclic":
        count, rest = divmod(n, n - b)
        if rest or not (count == groups if groups else 3 <= count <= MAX_GROUPS):
            return None
        return Layout(count, _all_but_one(range(count)), ""), n - b, 0
    layout = _PREFIXED[regime]
    width, rest = divmod(n - b, layout.segments - len(layout.kept[0]))
    prefix = n - layout.segments * width
    return None if rest or prefix < 0 else (layout, width, prefix)


def fits(regime: str, n: int, b: int, groups: int | None = None) -> bool:
    return 1 <= b <= n and (regime == "random" or _layout(regime, n, b, groups) is not None)


def fixed_groups(regime: str) -> int | None:
    """The number of groups, for the designs that allow only one."""
    return len(_PREFIXED[regime].kept) if regime in _PREFIXED else None


def section7_bits(sparsity: int) -> int:
    """b = ceil(log2 K), so that a group has about as many bins as there are coefficients."""
    return max(1, (sparsity - 1).bit_length())


def resolve(
    regime: str, n: int, sparsity: int, b: int | None = None, groups: int | None = None
) -> tuple[str, int]:
    """The concrete design and the b that these arguments stand for."""
    checks.one_of("regime", regime, REGIMES)
    wanted = section7_bits(sparsity)
    tried = list(range(wanted, wanted + _SPARE_BITS + 1))
    if regime == "by_delta":
        regime = regime_for(n, sparsity)
        tried.append(wanted - 1)  # eta >= 1/2 is still above every threshold of Theorem 2
    if groups is not None:
        checks.whole_number("groups", groups, 1, MAX_GROUPS)
        if fixed_groups(regime) not in (None, groups):
            raise InputError(
                f"The {regime} design has {fixed_groups(regime)} groups, not {groups}."
            )
    if b is not None:
        tried = [checks.whole_number("b", b, 1, n)]
    for bits in tried:
        if fits(regime, n, bits, groups):
            return regime, bits
    raise InputError(_misfit(regime, n, tried[0], groups))


def _misfit(regime: str, n: int, b: int, groups: int | None) -> str:
    if regime in _PREFIXED:
        rule = f"{_PREFIXED[regime].rule}, for whole numbers t >= 1 and p >= 0"
    elif regime == "cyclic":
        count = f"C = {groups}" if groups else "C >= 3"
        rule = f"n = Ct and b = (C - 1)t, for a whole number t and {count}"
    else:
        rule = f"{groups or 3}b <= n"
    other_b = [bits for bits in range(1, n) if fits(regime, n, bits, groups)]
    other_n = [size for size in range(b, MAX_GROUPS * b + 1) if fits(regime, size, b, groups)]
    cures = []
    if other_b:
        nearest = min(other_b, key=lambda bits: (abs(bits - b), -bits))
        cures.append(f"b = {nearest} (about K = {1 << nearest:,}) at this n")
    if other_n:
        cures.append(f"n = {min(other_n, key=lambda size: abs(size - n))} at this b")
    cures.append("regime='random' at any size")
    return (
        f"n = {n}, b = {b} does not fit the {regime} design, which needs {rule}. "
        f"What would fit: {', or '.join(cures)}."
    )


def make_design(
    regime: str, n: int, b: int, groups: int | None = None, seed: int | None = None
) -> Design:
    """A design with 2^b bins per group. `seed` matters to the random design alone."""
    regime, b = resolve(regime, n, 1 << b, b, groups)
    if regime == "random":
        return Design(regime, random_hashes(n, b, groups or 3, Stream(seed, "hashes")))
    fit = _layout(regime, n, b, groups)
    assert fit is not None
    layout, width, prefix_width = fit
    segments = tuple(range(s * width, (s + 1) * width) for s in range(layout.segments))
    prefix = range(n - prefix_width, n)
    kept = [[bit for s in keep for bit in segments[s]] + list(prefix) for keep in layout.kept]
    return Design(regime, np.eye(n, dtype=np.uint8)[np.array(kept)], segments, prefix)


def random_hashes(n: int, b: int, groups: int, stream: Stream) -> Bits:
    """Full-rank hashes that share as little as a few draws can find.

    Every rank that the stacked hashes lack doubles the chance that two coefficients meet in all
    of their bins, which no peeling can undo.
    """

    def full_rank() -> Bits:
        while gf2.rank(matrix := stream.bits(b, n)) < b:
            pass
        return matrix

    def shortfall(hashes: Bits) -> tuple[int, int]:
        pairs = itertools.combinations(hashes, 2)
        return (
            min(n, groups * b) - gf2.rank(hashes.reshape(-1, n)),
            sum(min(n, 2 * b) - gf2.rank(np.vstack(pair)) for pair in pairs),
        )

    drawn = []
    for _ in range(_DRAWS):
        hashes = np.stack([full_rank() for _ in range(groups)])
        drawn.append((shortfall(hashes), hashes))
        if drawn[-1][0] == (0, 0):
            break
    return min(drawn, key=lambda draw: draw[0])[1]
