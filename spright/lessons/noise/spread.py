"""One wave in noisy samples, and what a bin makes of them as the number of bins grows."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from spright.drawings.axes import Axes, draw_axes, linear
from spright.drawings.bin_numbers import BAR, tidy
from spright.drawings.staging import name_row
from spright.engine import gf2
from spright.engine.arrays import Floats
from spright.engine.groups import Group
from spright.engine.sampler import Sampler
from spright.engine.signals import SparseSignal
from spright.engine.streams import Stream
from spright.engine.wht import norm_scale
from spright.stage.box import Box
from spright.stage.diagram import Diagram, Mark
from spright.stage.palette import ACCENT, INK

DRAWS = 100
MOST_BINS = 64
SAMPLE_NOISE = 2.0
"""The standard deviation in one sample, of a wave whose coefficient is 1."""
_N = 8


@dataclass(frozen=True, eq=False)
class Averages:
    """A hash with fewer bins reads the first of the same samples."""

    samples: Floats
    """Of the first draw of the noise, each times the wave's sign there."""
    numbers: dict[int, Floats]
    """For each number of bins, the wave's bin in every draw."""

    def flips(self, bins: int) -> int:
        return int((self.numbers[bins] < 0).sum())


def bin_noise_of(bins: int) -> float:
    return float(SAMPLE_NOISE / np.sqrt(bins))


@lru_cache(maxsize=16)
def averages(seed: int) -> Averages:
    index, most = Stream(seed, "averaged wave").bits(1, _N), MOST_BINS.bit_length() - 1
    spectrum, snr = dict.fromkeys(gf2.to_indices(index), 1.0), -20 * np.log10(SAMPLE_NOISE)
    samplers = [
        Sampler(SparseSignal(_N, spectrum, snr=snr, seed=seed + draw), _N) for draw in range(DRAWS)
    ]
    origin, scale = np.zeros((1, _N), dtype=np.uint8), norm_scale(_N, "ortho")
    numbers = {}
    for b in range(2, most + 1):
        group = Group(np.eye(b, _N, dtype=np.uint8), origin)
        home = group.bins_of(index)[0]
        numbers[1 << b] = scale * np.array([group.observe(one)[home, 0] for one in samplers])
    signs = gf2.signs(index, gf2.to_bits(range(MOST_BINS), _N))[0]
    return Averages(scale * signs * samplers[0].read_cosets(group.hash, origin)[0], numbers)


def spread_axes(diagram: Diagram, box: Box) -> Axes:
    scale = linear(-2, 4, f"the bin's number, in {DRAWS} draws of the noise", range(-2, 5))
    axes = draw_axes(diagram, box.cut_left(50)[1], scale)
    for value, color in ((0, INK), (1, ACCENT)):
        ends = (axes.x(value), axes.inner.y), (axes.x(value), axes.inner.bottom)
        diagram.line(*ends, stroke=color, dash=bool(value))
    return axes


def draw_spread(diagram: Diagram, axes: Axes, row: Box, bins: int, numbers: Floats) -> list[Mark]:
    """A dot for each draw, or a cross where its sign is flipped."""
    first, flips = len(diagram.marks), int((numbers < 0).sum())
    noise = f"ν = {tidy(bin_noise_of(bins), 2)}"
    tip = f"With {bins} bins, {noise}, and {flips} of {DRAWS} signs are flipped."
    name_row(diagram, row, f"B = {bins}", color=INK, tip=tip)
    for draw, number in enumerate(numbers.tolist()):
        at = axes.x(number), round(row.y + row.height * (0.15 + 0.7 * draw / DRAWS), 1)
        if number < 0:
            diagram.symbol("cross", at, 6, means="wrong", crossed=False)
        else:
            diagram.symbol("circle", at, 4.5, fill=BAR)
    diagram.text(row.at(1, 0.5), f"noise\n{noise}", anchor="end", bold=True, halo=True, tip=tip)
    return diagram.marks[first:]
