"""A signal as a picture: its waves, the pixels that a run read, and what it made of them."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.ndimage import distance_transform_edt

from spright.engine import gf2
from spright.engine.arrays import Bits, Floats
from spright.engine.signals import random_spectrum
from spright.engine.streams import Stream
from spright.engine.wht import butterflies, norm_scale
from spright.runs.fitting import fit
from spright.runs.run import Run, run, signal_of
from spright.runs.settings import Settings

SIDE_BITS = 8
"""A panel is about 300 screen pixels wide, so of a larger picture it shows a corner."""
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


@dataclass(frozen=True, eq=False)
class Canvas:
    """The part of a run's signal that is shown. Pixels are scaled by √N, as sums of weights."""

    run: Run
    notices: tuple[str, ...] = ()

    @classmethod
    def of(cls, asked: Settings) -> "Canvas":
        """The default method's run on a weave of this size, or on the learner's own spectrum."""
        plain = Settings(
            asked.n, asked.sparsity, asked.snr, seed=asked.seed, spectrum=asked.spectrum
        )
        settings, notices = fit(plain)
        woven = settings.spectrum or weave(settings.n, settings.sparsity, settings.seed).items()
        return cls(run(replace(settings, spectrum=tuple(sorted(woven)))), notices)

    @property
    def n(self) -> int:
        return self.run.settings.n

    @property
    def shape(self) -> tuple[int, int]:
        return 1 << min(self.n // 2, SIDE_BITS), 1 << min(self.n - self.n // 2, SIDE_BITS)

    @property
    def whole(self) -> bool:
        return self.n <= 2 * SIDE_BITS

    @cached_property
    def _shown_bits(self) -> list[int]:
        """The bits of a position that vary over the part shown; the others are 0 there."""
        rows, columns = (side.bit_length() - 1 for side in self.shape)
        first_row_bit = self.n - self.n // 2
        return [*range(columns), *range(first_row_bit, first_row_bit + rows)]

    def paint(self, waves: Mapping[int, float]) -> Floats:
        spectrum = np.zeros(math.prod(self.shape))
        visible = gf2.to_numbers(gf2.to_bits(waves, self.n)[:, self._shown_bits])
        np.add.at(spectrum, visible, list(waves.values()))
        return butterflies(spectrum).reshape(self.shape)

    @cached_property
    def clean(self) -> Floats:
        return self.paint(self.run.truth)

    @cached_property
    def noisy(self) -> Floats:
        basis: Bits = np.eye(self.n, dtype=np.uint8)[self._shown_bits]
        noise = signal_of(self.run.settings).noise_at(gf2.span(gf2.pack(basis)))
        return self.clean + noise.reshape(self.shape) * norm_scale(self.n, "ortho")

    @cached_property
    def read(self) -> Floats:
        """The values that the run read, and NaN elsewhere."""
        readings = self.run.result.readings
        assert readings is not None
        outside = np.ones((1, self.n), dtype=np.uint8)
        outside[:, self._shown_bits] = 0
        inside = ~(readings.points & gf2.pack(outside)).any(axis=1)
        places = gf2.to_numbers(gf2.unpack(readings.points[inside], self.n)[:, self._shown_bits])
        pixels = np.full(math.prod(self.shape), np.nan)
        pixels[places] = readings.values[inside] * norm_scale(self.n, "ortho")
        return pixels.reshape(self.shape)

    @cached_property
    def guess(self) -> Floats | None:
        """Each pixel copied from the nearest that was read, if some are read and some not."""
        unread = np.isnan(self.read)
        if unread.all() or not unread.any() or not self.clean.any():
            return None
        rows, columns = distance_transform_edt(unread, return_distances=False, return_indices=True)
        return np.asarray(self.read[rows, columns])

    @cached_property
    def found(self) -> list[tuple[int, float]]:
        """The waves of the answer, round by round. A round's are found at once: coarse go first."""

        def fineness(index: int) -> int:
            halves = index | index >> self.n - self.n // 2
            return -(halves & -halves)

        answer = self.run.result.coefficients
        order = dict.fromkeys(
            index
            for round_ in self.run.trace.rounds
            for index in sorted((peel.index for peel in round_.peels), key=fineness)
        )
        return [(index, answer[index]) for index in order if index in answer]

    def error(self, count: int) -> float:
        """The root-mean-square error of the first waves found, as a share of a blank picture's.

        The waves are orthogonal, so the weights give it for the whole picture, however large.
        """
        truth, found = self.run.truth, dict(self.found[:count])
        gaps = (truth.get(index, 0) - found.get(index, 0) for index in truth.keys() | found.keys())
        return math.hypot(*gaps) / math.hypot(*truth.values())
