"""Home's picture: its run, and the numbers by which the lessons refer back to it."""

from collections import Counter
from dataclasses import dataclass, replace
from functools import cache

from spright.engine import gf2
from spright.engine.detectors.base import Kind
from spright.engine.signals import random_spectrum
from spright.engine.streams import Stream
from spright.runs.fitting import fit
from spright.runs.run import Run, run
from spright.runs.settings import Settings

EXAMPLE = Settings(n=16, sparsity=12, snr=4, seed=3)
_SCALES = 6
"""A wave's squares are 1, 2, 4, ... 32 pixels wide."""


def weave(n: int, count: int, seed: int) -> dict[int, float]:
    """Waves of ±1 at all scales, in mirrored pairs. Drawn uniformly, nearly all would be fine.

    The high half of an index acts on a pixel's row and the low half on its column. A half whose
    last s bits are 0 makes stripes 2^s pixels wide.
    """
    row_bits, column_bits = n // 2, n - n // 2
    scales = min(_SCALES, row_bits - 1)
    stream = Stream(seed, "weave")
    halves = gf2.to_indices(stream.bits(2 * count, row_bits))
    others = random_spectrum(n, count, seed)
    waves: dict[int, float] = {}
    for pair, sign in enumerate(others.values()):
        scale = scales - 1 - pair % scales
        down = _symmetric(halves[2 * pair], scale, row_bits)
        # Every other wave is plain stripes, which the eye follows through the checks.
        across = _symmetric(halves[2 * pair + 1], scale, row_bits) if pair % 2 else 0
        waves.setdefault(down << column_bits | across, sign)
        waves.setdefault(across << column_bits | down, sign)
    for index, sign in others.items():  # a small picture runs out of symmetric waves
        waves.setdefault(index, sign)
    return dict(list(waves.items())[:count])


def _symmetric(half: int, scale: int, bits: int) -> int:
    """Stripes of this scale with an even number of 1s, which read the same from either end."""
    half = (half >> scale | 1) << scale
    return half ^ (half.bit_count() % 2) << bits - 1


def woven(asked: Settings) -> tuple[Settings, tuple[str, ...]]:
    """The default method on a weave of this size, or on the spectrum asked for; and any repairs."""
    plain = Settings(asked.n, asked.sparsity, asked.snr, seed=asked.seed, spectrum=asked.spectrum)
    settings, notices = fit(plain)
    waves = settings.spectrum or weave(settings.n, settings.sparsity, settings.seed).items()
    return replace(settings, spectrum=tuple(sorted(waves))), notices


@dataclass(frozen=True, eq=False)
class Figures:
    """A picture's run in numbers."""

    run: Run
    n: int
    pixels: int
    waves: int
    samples: int
    """Distinct pixels read."""
    groups: int
    bins: int
    """In each group."""
    offsets: int
    kinds: Counter[Kind]
    """How many bins of all groups truly hold no wave, one or several, before any is peeled."""
    peeled: list[int]
    """How many waves each round finds. The last round, which finds none, is left out."""

    @classmethod
    def of(cls, decoded: Run) -> "Figures":
        design, n = decoded.trace.design, decoded.settings.n
        return cls(
            decoded,
            n=n,
            pixels=1 << n,
            waves=len(decoded.truth),
            samples=decoded.result.samples,
            groups=design.groups,
            bins=design.bins,
            offsets=len(decoded.trace.groups[0].offsets),
            kinds=Counter(looks[0].true_kind for looks in decoded.timeline.looks.values()),
            peeled=[len(round_.peels) for round_ in decoded.trace.rounds if round_.peels],
        )

    @property
    def share(self) -> float:
        """Of the pixels, those that were read."""
        return self.samples / self.pixels


@cache
def home_picture() -> Figures:
    return Figures.of(run(woven(EXAMPLE)[0]))
