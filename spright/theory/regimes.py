"""What each subsampling design costs in theory, and how it peels at a finite size."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from spright.engine import designs, gf2
from spright.engine.arrays import Ints
from spright.engine.designs import Design
from spright.engine.streams import Stream
from spright.theory import graphs, intervals
from spright.theory.density import threshold
from spright.theory.intervals import Estimate

STRUCTURED = tuple(name for name in designs.REGIMES if name not in ("random", "by_delta"))
LAST_DELTA = 0.99
"""Theorem 2 stops here."""
ETAS = (*np.geomspace(0.18, 1.2, 20).tolist(), 1.5, 2.0, 3.0, 4.0)
_EDGES = 800_000  # per measurement, which then takes about a tenth of a second
_TRIALS = (12, 200)
_HASHES = 90  # over C^2: draws of random hashes, each of which compares all pairs of groups


@dataclass(frozen=True)
class Interval:
    """One case of Theorem 2."""

    low: float
    high: float
    regime: str

    @property
    def groups(self) -> int:
        return designs.fixed_groups(self.regime) or 3

    @property
    def overhead(self) -> float:
        """CB / K at the threshold."""
        return self.groups * threshold(self.groups)


def theorem_intervals() -> list[Interval]:
    lows = [0.0, *(high for high, _ in designs.DELTA_RANGES)]
    return [
        Interval(low, min(high, LAST_DELTA), regime)
        for low, (high, regime) in zip(lows, designs.DELTA_RANGES, strict=False)
    ]


def proved_range(regime: str, groups: int) -> tuple[float, float] | None:
    """The deltas for which the paper proves that a design peels to the end, as K grows."""
    if groups < 3 or regime == "random":
        return None
    if regime == "cyclic":
        return (groups - 1) / groups, (groups - 1) / groups
    if regime == "common_prefix":
        return 1 / 3, 1 / 2
    return next((one.low, one.high) for one in theorem_intervals() if one.regime == regime)


def is_proved(design: Design) -> bool:
    """Whether the paper covers the design at its delta, b / n."""
    span, delta = proved_range(design.regime, design.groups), design.b / design.n
    if span is None:
        return False
    # The common prefix's bound on failure is K^0 at the end of its range.
    return span[0] <= delta <= span[1] and (design.regime, delta) != ("common_prefix", span[1])


@lru_cache(maxsize=1024)
def nearest_size(regime: str, n: int, b: int, most_b: int) -> tuple[int, int]:
    """The (n, b) nearest to these that shows the design, keeping n in preference to b."""

    def shows(size: tuple[int, int]) -> bool:
        # Without a prefix, that design would be the very sparse one over again.
        has_prefix = regime != "common_prefix" or 3 * size[1] > size[0]
        return has_prefix and designs.fits(regime, *size)

    sizes = [(m, bits) for m in range(2, max(n, 8) + 9) for bits in range(1, most_b + 1)]
    return min(filter(shows, sizes), key=lambda size: 4 * abs(size[0] - n) + abs(size[1] - b))


def shared_bits(design: Design) -> int:
    """The most bits that two groups' hashes have in common; 0 if they are independent."""
    pairs = ((c, d) for c in range(design.groups) for d in range(c))
    ranks = [gf2.rank(design.hashes[[c, d]].reshape(-1, design.n)) for c, d in pairs]
    return 2 * design.b - min(ranks, default=2 * design.b)


@dataclass(frozen=True)
class Measurement:
    """Oracle peeling of random supports under one design, in order of rising eta."""

    sparsities: list[int]
    etas: list[float]
    stuck: Ints
    """How many coefficients were never peeled, shaped (trials, etas)."""

    @property
    def trials(self) -> int:
        return len(self.stuck)

    @cached_property
    def success(self) -> list[Estimate]:
        return [intervals.rate(int(count), self.trials) for count in (self.stuck == 0).sum(axis=0)]

    def typical_stuck(self, position: int) -> float | None:
        """The median size of the stopping set among the failures at one eta."""
        sizes = self.stuck[:, position]
        return float(np.median(sizes[sizes > 0])) if sizes.any() else None

    def eta_for(self, share: float) -> float | None:
        """The least eta tried at which this share of the trials succeeds."""
        pairs = zip(self.etas, self.success, strict=True)
        return next((eta for eta, rate in pairs if rate.value >= share), None)


def measure(regime: str, n: int, b: int, groups: int) -> Measurement:
    """B stays 2^b, so eta = B / K is varied through K. The same for every caller: it has no seed.

    Every design of one size meets the same supports.
    """
    counts = {min(max(round(2**b / eta), 1), 1 << n) for eta in ETAS}
    sparsities = sorted(counts, reverse=True)
    trials = min(max(_EDGES // (sparsities[0] * groups), _TRIALS[0]), _TRIALS[1])
    draws = max(2, _HASHES // groups**2) if regime == "random" else 1
    shares = np.array_split(_supports(trials, sparsities[0], n), min(draws, trials))
    homes = [
        _hashed(designs.make_design(regime, n, b, groups, seed), supports)
        for seed, supports in enumerate(shares)
    ]
    stuck = graphs.stuck_counts(np.concatenate(homes), sparsities)
    return Measurement(sparsities, [2**b / count for count in sparsities], stuck)


def _supports(trials: int, count: int, n: int) -> np.ndarray:
    """Distinct random indices as bytes, lowest first, shaped (trials, count, bytes).

    Bits beyond n may be set; no hash reads them.
    """
    stream = Stream(0, "supports")
    if n > 60:  # two alike are too unlikely to matter
        words = stream.words(trials * count * math.ceil(n / 64))
    elif 4 * count > 1 << n:
        words = np.array([stream.permutation(1 << n)[:count] for _ in range(trials)], np.uint64)
    else:
        words = np.array([_distinct(stream, count, n) for _ in range(trials)], np.uint64)
    return words.astype("<u8").reshape(trials, count, -1).view(np.uint8)


def _distinct(stream: Stream, count: int, n: int) -> Ints:
    drawn = np.empty(0, dtype=np.int64)
    while len(drawn) < count:
        drawn = np.concatenate([drawn, stream.below(1 << n, count + count // 4 + 8)])
        drawn = drawn[np.sort(np.unique(drawn, return_index=True)[1])]
    return drawn[:count]


def _hashed(design: Design, octets: np.ndarray) -> Ints:
    """As `design.bins_of`. A hash is linear, so it is the XOR of one table entry for each byte."""
    homes = np.zeros((*octets.shape[:-1], design.groups), dtype=np.int64)
    for position in range(math.ceil(design.n / 8)):
        bits = np.zeros((256, design.n + 8), dtype=np.uint8)
        bits[:, 8 * position : 8 * position + 8] = gf2.from_numbers(np.arange(256), 8)
        homes ^= design.bins_of(bits[:, : design.n]).take(octets[..., position], axis=0)
    return homes
