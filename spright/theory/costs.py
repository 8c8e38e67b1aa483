"""What reading an index costs, measured with the real detectors.

A single-ton of size 1 is put in its bin, and each of its observations gets noise of its own. SNRs
here are those of one observation, X^2 / nu^2, in decibels.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from statistics import median_low

import numpy as np

from spright.engine.detectors.base import Detector, Limits
from spright.engine.detectors.near_linear import LikelihoodSearch
from spright.engine.detectors.nso import MajorityVote
from spright.engine.detectors.so import CodedOffsets
from spright.engine.groups import Group
from spright.engine.signals import SparseSignal
from spright.engine.streams import Stream
from spright.engine.transform import transform
from spright.theory.trials import clock

LENGTHS = (8, 16, 24, 32, 48, 64, 96, 128)
BIN_BITS = 4
TRIALS, MOST_LOST = 1000, 10
READERS = ("votes", "bit_flipping", "belief_propagation", "search")
LONGEST_SEARCH = 16
"""A thousand searches of more bits would take seconds."""
_BATCH = 100
_MOST_VOTES = 31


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
    """The first attempt that lost at most MOST_LOST of TRIALS indices."""

    n: int
    signs: int
    lost: int
    seconds: float
    """For one index."""


def _attempts(reader: str, n: int) -> list[Attempt]:
    """From the fewest signs up. A code has no dial but its length, so a short index is padded."""
    if reader == "votes":
        return [Attempt(MajorityVote(votes), n, n) for votes in range(1, _MOST_VOTES + 1, 2)]
    if reader == "search":
        counts = range(n - BIN_BITS, 4 * n, 2) if n <= LONGEST_SEARCH else ()
        return [Attempt(LikelihoodSearch(count), n, n) for count in counts]
    return [Attempt(CodedOffsets(1, 0, reader), n, width) for width in LENGTHS if width >= n]


def signs_needed(reader: str, n: int, snr: float) -> Need | None:
    for attempt in _attempts(reader, n):
        lost, times = 0, []
        for more, seconds in attempt.batches(snr, TRIALS):
            lost += more
            times.append(seconds)
            if lost > MOST_LOST:
                break
        else:
            return Need(n, attempt.signs, lost, max(median_low(times) / _BATCH, 1e-9))
    return None


def search_losses(n: int, offsets: int, snr: float, trials: int) -> int:
    """Indices lost by the full search, when there are sqrt(N) bins of sqrt(N) indices each."""
    attempt = Attempt(LikelihoodSearch(offsets), n, n, n // 2)
    return sum(lost for lost, _ in attempt.batches(snr, trials))


def survival(snr: float) -> float:
    """The factor by which one more random offset shrinks the bound on one rival's chance to win.

    Half of the time their signs agree; otherwise Chernoff's bound gives exp(-SNR / 2).
    """
    return (1 + math.exp(-(10 ** (snr / 10)) / 2)) / 2


def loss_bound(n: int, offsets: float, snr: float) -> float:
    """The union bound on `search_losses`, as a chance."""
    return float(2 ** (n // 2) * survival(snr) ** offsets)


def enough_offsets(n: int, snr: float) -> float:
    """Where `loss_bound` comes down to 1 / K^3, for K = sqrt(N)."""
    return 4 * (n // 2) * math.log(2) / -math.log(survival(snr))


def low_degree_spectrum(n: int, sparsity: int, degree: int, seed: int) -> dict[int, float]:
    """Coefficients of +-1, at indices with 1 to `degree` ones."""
    stream, spectrum = Stream(seed, "low degree"), dict[int, float]()
    while len(spectrum) < sparsity:
        ones = stream.permutation(n)[: 1 + len(spectrum) % degree]
        spectrum[sum(1 << int(bit) for bit in ones)] = 1.0 - 2 * int(stream.below(2, 1)[0])
    return spectrum


def degree_run(
    n: int, spectrum: dict[int, float], snr: float, max_degree: int | None
) -> tuple[int, bool]:
    """The samples that `transform` reads, and whether it finds exactly the true indices."""
    signal = SparseSignal(n, spectrum, snr=snr, norm="forward", seed=n)
    result = transform(
        signal,
        n,
        sparsity=len(spectrum),
        noise_sd=signal.noise_sd,
        norm="forward",
        max_degree=max_degree,
        seed=n,
    )
    return result.samples, result.coefficients.keys() == spectrum.keys()
