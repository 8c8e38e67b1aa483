"""How often a single-ton's index is lost, and what a code saves over votes at one risk.

A single-ton of size 1 is put in its bin, and each of its observations gets noise of its own. SNRs
here are those of one observation, X^2 / nu^2, in decibels.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import count
from statistics import median_low

import numpy as np
from scipy.special import comb, ndtr

from spright.engine import gf2
from spright.engine.arrays import Floats
from spright.engine.detectors.base import Detector, Limits
from spright.engine.detectors.near_linear import LikelihoodSearch
from spright.engine.detectors.nso import MajorityVote
from spright.engine.detectors.so import CodedOffsets
from spright.engine.groups import Group
from spright.engine.ldpc import regular_code
from spright.engine.ldpc_decoding import flip_bits, propagate_beliefs
from spright.engine.streams import Stream
from spright.theory.intervals import Estimate, rate
from spright.theory.trials import clock

RISK = 0.01
"""The share of indices that a detector may lose."""
LIGHT_NOISE = 8
"""The lowest whole SNR at which bit flipping keeps to RISK."""
LENGTHS = (8, 16, 24, 32, 48, 64, 96, 128)
SHOWN_LENGTHS = (16, 32, 64, 128)
READERS = ("votes", "bit_flipping", "belief_propagation", "search")
BIN_BITS = 4
TRIALS = 4000
"""Bit flipping loses up to 0.8% in light noise; with fewer trials, luck would decide on RISK."""
SEARCH_TRIALS, LONGEST_SEARCH = 1000, 16
"""More searches, or longer ones, would take seconds."""
SNRS = (-2, 0, 2, 4, 6, 8, 10)
_BATCH = 100
_BITS_PER_POINT = 24_000


def flip_chance(snr: float) -> float:
    """That noise flips one sign."""
    return float(ndtr(-(10 ** (snr / 20))))


def _binomial(trials: int, chance: float) -> Floats:
    hits = np.arange(trials + 1)
    return np.asarray(comb(trials, hits) * chance**hits * (1 - chance) ** (trials - hits))


def votes_risk(n: int, votes: int, snr: float) -> float:
    """The exact chance that the majorities of an odd number of votes miss any of n bits.

    A row of votes shares one sign to compare with. Where that is flipped, a vote is wrong unless
    its own sign is flipped too.
    """
    flip, risk = flip_chance(snr), 0.0
    for turned, chance in enumerate(_binomial(votes, flip)):
        wrong = np.convolve(_binomial(turned, 1 - flip), _binomial(votes - turned, flip))
        lost = min(wrong[votes // 2 + 1 :].sum(), 1 - 1e-16)
        risk += chance * -np.expm1(n * np.log1p(-lost))
    return float(risk)


def votes_needed(n: int, snr: float, risk: float = RISK) -> int:
    return next(votes for votes in count(1, 2) if votes_risk(n, votes, snr) <= risk)


def votes_for_all(n: int) -> int:
    """In light noise, so that the risks of all K = sqrt(N) indices add up to RISK at most."""
    return votes_needed(n, LIGHT_NOISE, RISK / 2 ** (n / 2))


def minimum_distance(n: int) -> int:
    """The fewest signs in which two codewords differ. It lists all 2^n of them."""
    words = gf2.span(gf2.pack(np.ascontiguousarray(regular_code(n).generator.T)))[1:]
    return int(gf2.unpack(words, 2 * n).sum(axis=1).min())


@dataclass(frozen=True)
class Attempt:
    """A detector that reads `width` bits, of which the index fills the first n."""

    detector: Detector
    n: int
    width: int
    b: int = BIN_BITS

    @property
    def signs(self) -> int:
        return self.detector.offset_count(self.width)

    def batches(self, snr: float, trials: int) -> Iterator[tuple[int, float]]:
        """The indices lost in each batch, and the seconds taken. Each has offsets of its own."""
        stream, deviation = Stream(self.n, "single-tons"), 10 ** (-snr / 20)
        hash_, limits = np.eye(self.b, self.width, dtype=np.uint8), Limits(deviation**2, 0.0, 0.0)
        for _ in range(trials // _BATCH):
            group = Group(hash_, self.detector.offsets(self.width, stream), fresh_noise=True)
            indices = np.pad(stream.bits(_BATCH, self.n), ((0, 0), (0, self.width - self.n)))
            seen = (1.0 - 2 * stream.bits(_BATCH, 1)) * group.signatures(indices)
            seen += deviation * stream.normal(seen.size).reshape(seen.shape)
            bins, started = group.bins_of(indices), clock()
            read = self.detector.search(group, bins, seen, limits, False)[0]
            seconds = clock() - started
            yield int((read != indices)[:, : self.n].any(axis=1).sum()), seconds


@dataclass(frozen=True)
class Need:
    """The fewest signs with which a detector keeps to RISK."""

    n: int
    signs: int
    risk: float
    """What it does lose: exact for votes, and measured for the others."""
    seconds: float
    """For one index."""


def _measured(attempt: Attempt, snr: float, trials: int) -> Need | None:
    lost, times = 0, []
    for more, seconds in attempt.batches(snr, trials):
        lost += more
        times.append(seconds)
        if lost > RISK * trials:
            return None
    return Need(attempt.n, attempt.signs, lost / trials, max(median_low(times) / _BATCH, 1e-9))


@lru_cache(maxsize=128)
def signs_needed(reader: str, n: int, snr: float) -> Need | None:
    """A code has no dial but its length, so a short index may be padded to a longer one."""
    if reader == "votes":
        votes = votes_needed(n, snr)
        attempt = Attempt(MajorityVote(votes), n, n)
        seconds = median_low(seconds for _, seconds in attempt.batches(snr, 3 * _BATCH))
        return Need(n, attempt.signs, votes_risk(n, votes, snr), max(seconds / _BATCH, 1e-9))
    if reader == "search":
        counts = range(n - BIN_BITS, 4 * n, 2) if n <= LONGEST_SEARCH else ()
        attempts, trials = [Attempt(LikelihoodSearch(one), n, n) for one in counts], SEARCH_TRIALS
    else:
        coded = CodedOffsets(1, 0, reader)
        attempts, trials = [Attempt(coded, n, width) for width in LENGTHS if width >= n], TRIALS
    return next(filter(None, (_measured(attempt, snr, trials) for attempt in attempts)), None)


@dataclass(frozen=True)
class Saving:
    """Votes and the code, both held to RISK."""

    votes: Need
    code: Need

    @property
    def votes_a_bit(self) -> int:
        return self.votes.signs // (self.votes.n + 1)

    @property
    def factor(self) -> float:
        return self.votes.signs / self.code.signs


def saving(n: int, snr: float = LIGHT_NOISE, decoder: str = "bit_flipping") -> Saving:
    """By default like against like: bit flipping sees only signs, as votes do."""
    votes, code = (signs_needed(reader, n, snr) for reader in ("votes", decoder))
    if votes is None or code is None:
        raise ValueError(f"{decoder} loses over {RISK:.0%} of {n}-bit indices at {snr} dB.")
    return Saving(votes, code)


@dataclass(frozen=True)
class Contest:
    """The share of indices lost at each of SNRS, by two decoders that are told the same."""

    repetition: list[float]
    """Exact, for the best decoder."""
    code: list[Estimate]
    """Simulated."""


def words_per_point(n: int) -> int:
    return _BITS_PER_POINT // n


@lru_cache(maxsize=32)
def contests(n: int) -> tuple[Contest, Contest]:
    """From signs alone, with bit flipping; and from signs and sizes, with belief propagation.

    Of two signs that disagree, either may be the wrong one, so two do no better than one. Adding
    the two numbers doubles the SNR.
    """
    code, words, stream = regular_code(n), words_per_point(n), Stream(n, "code errors")
    signs, sizes = Contest([], []), Contest([], [])
    for snr in SNRS:
        deviation = 10 ** (-snr / 20)
        messages = stream.bits(words, n)
        noise = deviation * stream.normal(words * 2 * n).reshape(words, 2 * n)
        soft = 1 - 2.0 * code.encode(messages) + noise
        for contest, decoding, gain in (
            (signs, flip_bits(code, (soft < 0).view(np.uint8)), 1),
            (sizes, propagate_beliefs(code, 2 * soft / deviation**2), 2),
        ):
            lost = (decoding.words[:, :n] != messages).any(axis=1)
            contest.code.append(rate(int(lost.sum()), words))
            contest.repetition.append(1 - float(ndtr(gain**0.5 / deviation)) ** n)
    return signs, sizes
