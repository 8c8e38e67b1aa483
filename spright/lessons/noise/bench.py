"""One single-ton of one signal, read by each of the real detectors under the same noise."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from spright.engine import gf2
from spright.engine.arrays import Bits, Floats, Ints, Mask
from spright.engine.detectors.base import Detector, Evidence, Limits, energy, fit
from spright.engine.detectors.near_linear import LikelihoodSearch
from spright.engine.detectors.noiseless import RatioTest
from spright.engine.detectors.nso import MajorityVote
from spright.engine.detectors.so import CodedOffsets
from spright.engine.groups import Group
from spright.engine.sampler import Sampler
from spright.engine.signals import SparseSignal
from spright.engine.streams import Stream
from spright.engine.wht import norm_scale
from spright.runs.run import truth_of
from spright.runs.settings import Settings
from spright.runs.single_tons import bin_noise, lone_coefficients
from spright.runs.stand_in import small_enough, stand_in_notice, with_fewer

DRAWS = 100
VOTES = 7
"""For each bit. In the example, about as reliable as the code."""
MOST_VOTES = 15
MOST_BITS = 16
"""The full search is run on a hundred draws at each of a dozen SNRs."""
_ROUNDING = 1e-18  # of the coefficient's energy


@dataclass(frozen=True, eq=False)
class Rung:
    """A detector, and which of the bench's offsets are its own, in its order."""

    name: str
    detector: Detector
    columns: Ints

    @property
    def signs(self) -> int:
        return len(self.columns)


@dataclass(frozen=True, eq=False)
class Reading:
    """What a rung made of some draws of the noise. Every array has one row for each draw."""

    rung: Rung
    observations: Floats
    flipped: Mask
    indices: Bits
    wrong: Mask
    """The misread bits of each index."""
    evidence: Evidence

    @property
    def right(self) -> Mask:
        return np.asarray(~self.wrong.any(axis=1))

    @property
    def score(self) -> int:
        return int(self.right.sum())

    def spoilt_votes(self, draw: int = 0) -> Mask:
        """Of the ratio test or its repetitions: a vote is wrong if just one of its signs is."""
        signs = self.flipped[draw].reshape(-1, self.indices.shape[1] + 1)
        return np.asarray(signs[:, 1:] ^ signs[:, :1])


@dataclass(frozen=True, eq=False)
class Bench:
    """The ratio test, the votes and the code all start from the same n + 1 observations."""

    settings: Settings
    hash: Bits
    bin: int
    index: int

    @property
    def n(self) -> int:
        return self.settings.n

    @cached_property
    def bits(self) -> Bits:
        return np.asarray(gf2.to_bits([self.index], self.n)[0])

    @cached_property
    def value(self) -> float:
        return truth_of(self.settings)[self.index]

    @cached_property
    def offsets(self) -> Bits:
        """In order: the votes', the first of them again and again, the code's own, the search's."""
        n, stream = self.n, Stream(self.settings.seed, "offsets")
        votes = MajorityVote(MOST_VOTES).offsets(n, stream)
        votes = votes ^ votes[0]  # as random as before, but the first row is the ratio test
        again = np.tile(votes[: n + 1], (VOTES - 1, 1))
        coded = CodedOffsets(1, 0).offsets(n, stream)[n : 2 * n]
        return np.vstack([votes, again, coded, LikelihoodSearch(2 * n + 1).offsets(n, stream)])

    @cached_property
    def clean(self) -> Floats:
        return np.asarray(self.value * gf2.signs(self.bits[None], self.offsets)[0])

    def ratio_test(self) -> Rung:
        return Rung("Ratio test", RatioTest(0), np.arange(self.n + 1))

    def votes(self, count: int = VOTES) -> Rung:
        return Rung(f"{count} votes a bit", MajorityVote(count), np.arange(count * (self.n + 1)))

    def rereading(self) -> Rung:
        row = self.n + 1
        columns = np.r_[:row, MOST_VOTES * row : (MOST_VOTES + VOTES - 1) * row]
        return Rung("The same offsets again", MajorityVote(VOTES), columns)

    def code(self, sizes: bool = True) -> Rung:
        n, start = self.n, (MOST_VOTES + VOTES - 1) * (self.n + 1)
        detector = CodedOffsets(1, 0, "belief_propagation" if sizes else "bit_flipping")
        name = "Code" if sizes else "Code, signs only"
        return Rung(name, detector, np.r_[1 : n + 1, start : start + n, 0])

    def search(self) -> Rung:
        count, total = 2 * self.n + 1, len(self.offsets)
        return Rung("Full search", LikelihoodSearch(count), np.arange(total - count, total))

    @property
    def candidates(self) -> int:
        return 1 << self.n - len(self.hash)

    def read(self, rung: Rung, draws: int = 1, snr: float | None = None) -> Reading:
        """At the settings' SNR, unless another is given. Draw 0 has the seed's own noise."""
        snr = self.settings.snr if snr is None else snr
        deviation = 0.0 if snr is None else bin_noise(self.settings, snr)
        clean = self.clean[rung.columns]
        seen = clean + deviation * _unit_noise(self, draws)[:, rung.columns]
        group = Group(self.hash, self.offsets[rung.columns], self.settings.noise == "fresh")
        limits = Limits(deviation**2, 0.0, _ROUNDING * self.value**2)
        bins = np.full(draws, self.bin)
        indices, evidence = rung.detector.search(group, bins, seen, limits, explain=draws == 1)
        return Reading(rung, seen, seen * clean < 0, indices, indices != self.bits, evidence)

    def under(self, noise: str) -> "Bench":
        return bench_of(replace(self.settings, noise=noise))


@dataclass(frozen=True)
class Climb:
    """One draw of the noise, on every rung."""

    bench: Bench
    ratio: Reading
    votes: Reading
    code: Reading
    search: Reading

    @classmethod
    def of(cls, bench: Bench) -> "Climb":
        rungs = bench.ratio_test(), bench.votes(), bench.code(), bench.search()
        return cls(bench, *map(bench.read, rungs))

    @cached_property
    def coded_offsets(self) -> Bits:
        return np.asarray(self.bench.offsets[self.code.rung.columns])

    @property
    def coded_bits(self) -> Mask:
        """Whether each of the code's signs is opposite to that at offset 0, which is the last."""
        negative = self.code.observations[0] < 0
        return np.asarray(negative ^ negative[-1])

    @property
    def suspect(self) -> int:
        """The lowest bit that the ratio test misreads, if any."""
        return int(self.ratio.wrong[0].argmax())

    def energy_left(self, reading: Reading | None) -> float:
        """At the search's random offsets, once this rung's guess, if any, is subtracted."""
        bench, seen = self.bench, self.search.observations
        offsets = bench.offsets[self.search.rung.columns]
        group = Group(bench.hash, offsets, bench.settings.noise == "fresh")
        left = fit(group, seen, reading.indices, None)[1] if reading else energy(group, seen)
        return float(left[0])

    def misfits(self, reading: Reading) -> Mask:
        """The code's signs that contradict the index, and the sign, that this rung has read."""
        seen, signs = self.code.observations[0], gf2.signs(reading.indices, self.coded_offsets)[0]
        sign = seen[-1] if reading is self.ratio else seen @ signs
        return np.asarray(seen * signs * sign < 0)


@lru_cache(maxsize=16)
def _unit_noise(bench: Bench, draws: int) -> Floats:
    """The noise that sampling leaves in the bin, divided by nu. The SNR only scales it."""
    settings, n = bench.settings, bench.n
    group, truth = Group(bench.hash, bench.offsets), truth_of(settings)
    rows = []
    for seed in range(settings.seed, settings.seed + draws):
        signal = SparseSignal(n, truth, snr=0, noise=settings.noise, seed=seed)
        rows.append(group.observe(Sampler(signal, n, repeat=signal.fresh))[bench.bin])
    seen = np.array(rows) * norm_scale(n, "ortho")
    return np.asarray((seen - bench.clean) / bin_noise(settings, 0))


@lru_cache(maxsize=16)
def bench_of(settings: Settings) -> Bench:
    """The first single-ton of this signal, or of a smaller one if need be."""
    shown = small_enough(settings, MOST_BITS)
    while not (found := lone_coefficients(shown))[1]:
        fewer = with_fewer(shown, shown.n, shown.sparsity // 2)
        shown = replace(fewer, b=min(shown.bin_bits, shown.n - 1))
    hash_, lone = found
    return Bench(shown, hash_, min(lone), lone[min(lone)])


def bench_notice(settings: Settings) -> str:
    shown = bench_of(settings).settings
    if shown == settings and settings.snr is None:
        return "This signal has no noise, so there is nothing to mend."
    if small_enough(settings, MOST_BITS) == settings:
        return stand_in_notice(shown, settings, "starts with no single-ton")
    return stand_in_notice(shown, settings)
