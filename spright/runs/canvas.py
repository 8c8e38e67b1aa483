"""A signal as a picture: its waves, the pixels that a run read, and what it made of them."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.ndimage import distance_transform_edt

from spright.engine import gf2
from spright.engine.arrays import Bits, Floats
from spright.engine.wht import butterflies, norm_scale
from spright.runs.run import Run, signal_of

SIDE_BITS = 8
"""A panel is about 300 screen pixels wide, so of a larger picture it shows a corner."""


def from_neighbours(read: Floats) -> Floats:
    """Each pixel that is NaN, copied from the nearest that is not."""
    nearest = distance_transform_edt(np.isnan(read), return_distances=False, return_indices=True)
    return np.asarray(read[tuple(nearest)])


@dataclass(frozen=True, eq=False)
class Canvas:
    """The part of a run's signal that is shown. Pixels are scaled by √N, as sums of weights."""

    run: Run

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

    def wave(self, index: int) -> Floats:
        """As ±1, and the way up that the picture has it."""
        return self.paint({index: math.copysign(1, self.run.truth.get(index, 1))})

    @property
    def reach(self) -> float:
        """Two standard deviations of the clean picture."""
        return 2 * math.hypot(*self.run.truth.values())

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
        """From neighbours, if some pixels are read and some not."""
        unread = np.isnan(self.read)
        if unread.all() or not unread.any() or not self.clean.any():
            return None
        return from_neighbours(self.read)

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
