"""The single-tons of a signal before any peeling, and the noise in their bins."""

import math

import numpy as np

from spright.engine import gf2
from spright.engine.arrays import Bits
from spright.engine.designs import make_design
from spright.runs.run import truth_of
from spright.runs.settings import Settings


def lone_coefficients(settings: Settings) -> tuple[Bits, dict[int, int]]:
    """The hash of the first group that has single-tons, and {bin: index} of them, if any."""
    design = make_design(
        settings.design_name, settings.n, settings.bin_bits, settings.groups, settings.seed
    )
    indices = list(truth_of(settings))
    for hash_, homes in zip(
        design.hashes, design.bins_of(gf2.to_bits(indices, design.n)).T, strict=True
    ):
        sizes = np.bincount(homes)
        if lone := {int(j): k for j, k in zip(homes, indices, strict=True) if sizes[j] == 1}:
            return hash_, lone
    return design.hashes[0], {}


def bin_noise(settings: Settings, snr: float) -> float:
    """nu: a bin's number averages B samples, which divides the noise's variance by B."""
    power = sum(value**2 for value in truth_of(settings).values())
    return math.sqrt(power / (1 << settings.bin_bits) / 10 ** (snr / 10))
