"""Real single-tons' signs at the coded offsets, beside the law of a binary symmetric channel."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.special import comb, ndtr

from spright.engine import gf2
from spright.engine.arrays import Bits, Floats, Ints
from spright.engine.designs import make_design
from spright.engine.groups import Group
from spright.engine.ldpc import regular_code
from spright.engine.sampler import Sampler
from spright.runs.run import signal_of
from spright.runs.settings import SEED_RANGE, Settings

_WORDS_WANTED = 600
"""Enough for the bars to come within a few per cent of their law."""
_MOST_SEEDS = 20
"""Bounds the time where a signal has few single-tons."""


@dataclass(frozen=True, eq=False)
class Crossings:
    """One row for each single-ton, with its coefficient's sign taken out."""

    sent: Bits
    received: Bits
    margins: Floats
    """|X| / nu: how many standard deviations the noise needs in order to flip a sign."""
    repeats: Ints
    """How many of its offsets read the same stored noise as an earlier one."""
    seeds: int

    @property
    def flipped(self) -> Bits:
        return self.sent ^ self.received

    @property
    def chance(self) -> float:
        return float(ndtr(-self.margins).mean())

    @property
    def sizes(self) -> int:
        """How many different chances of a flip there are among the words."""
        return len(np.unique(self.margins.astype(np.float32)))

    def share_flipped(self, bit: int) -> float | None:
        """Of the signs that were sent as this bit, if any were."""
        flipped = self.flipped[self.sent == bit]
        return float(flipped.mean()) if flipped.size else None

    @property
    def counts(self) -> Floats:
        """The share of words with 0, 1, 2, ... flips."""
        flips = self.flipped.sum(axis=1, dtype=np.int64)
        return np.bincount(flips, minlength=self.sent.shape[1] + 1) / len(flips)

    @property
    def law(self) -> Floats:
        """The same if each sign flips by itself: binomial, for each size of coefficient."""
        length, chances = self.sent.shape[1], ndtr(-self.margins)[:, None]
        flips = np.arange(length + 1)
        laws = comb(length, flips) * chances**flips * (1 - chances) ** (length - flips)
        return np.asarray(laws.mean(axis=0))


def crossings(settings: Settings) -> Crossings:
    """From the first round under random hashes, for this seed and as many more as are needed."""
    n, code = settings.n, regular_code(settings.n)
    parts: list[tuple[Bits, Bits, Floats, Ints]] = []
    words = seeds = 0
    while not words or (words < _WORDS_WANTED and seeds < _MOST_SEEDS):
        trial = replace(settings, seed=(settings.seed + seeds) % (SEED_RANGE[1] + 1))
        seeds += 1
        signal = signal_of(trial)
        sampler = Sampler(signal, n, repeat=signal.fresh)
        support = gf2.to_bits(signal.coefficients, n)
        values = np.array(list(signal.coefficients.values()))
        for hash_ in make_design("random", n, trial.bin_bits, seed=trial.seed).hashes:
            group = Group(hash_, code.generator, signal.fresh)
            homes = group.bins_of(support)
            alone = np.bincount(homes)[homes] == 1
            if words >= _WORDS_WANTED or not alone.any():
                continue
            aligned = group.observe(sampler)[homes[alone]] * np.sign(values[alone])[:, None]
            deviation = signal.noise_sd * (2.0**n / group.bins) ** 0.5
            with np.errstate(divide="ignore"):
                margins = np.abs(values[alone]) / deviation
            repeats = np.full(len(aligned), 2 * n - len(group.independent))
            parts.append(
                (code.encode(support[alone]), (aligned < 0).view(np.uint8), margins, repeats)
            )
            words += len(aligned)
    sent, received, margins, repeats = (np.concatenate(part) for part in zip(*parts, strict=True))
    return Crossings(sent, received, margins, repeats, seeds)
