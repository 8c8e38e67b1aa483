"""Any picture through the engine: cut down to its strongest waves, and then as it is."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from spright.engine import gf2
from spright.engine.arrays import Floats
from spright.engine.auto import run as auto
from spright.engine.auto.request import Request
from spright.engine.sampler import Sampler
from spright.engine.streams import Stream
from spright.engine.wht import butterflies
from spright.runs.work import checkpoint

_DIGITS = 9
"""Weights that agree so far are equally strong, and those below it are no waves."""
_LEAST_BUDGET = 1024


@dataclass(frozen=True, eq=False)
class Attempt:
    given: Floats
    """The picture that was sampled, with its noise."""
    read: Floats
    """NaN where it was not."""
    found: dict[int, float]

    @property
    def samples(self) -> int:
        return int(np.count_nonzero(~np.isnan(self.read)))

    @cached_property
    def rebuilt(self) -> Floats:
        return _painted(self.found, self.given.shape)


class Rebuilding:
    """Pixels are measured from the mean shade, so that a blank picture's error is 1."""

    def __init__(self, shades: ArrayLike, waves: int, snr: float | None, seed: int) -> None:
        pixels = np.asarray(shades, dtype=float)
        self.picture: Floats = (pixels - pixels.mean()) / pixels.std()
        self.snr, self._seed = snr, seed
        weights = butterflies(self.picture.ravel()) / pixels.size
        sizes = np.abs(weights).round(_DIGITS)
        ranked = np.argsort(-sizes, kind="stable")[: np.count_nonzero(sizes)]
        self.kept = {int(index): float(weights[index]) for index in ranked[:waves]}
        dropped = np.cumsum(weights[ranked[::-1]] ** 2)[::-1]
        self.errors: Floats = np.sqrt(np.append(dropped, 0))
        """Entry K: the error of the K strongest waves. It ends where all are kept."""

    @property
    def most_samples(self) -> int:
        """Past half of the pixels, one may as well read them all."""
        return self.picture.size // 2

    @cached_property
    def thinned(self) -> Attempt:
        return self._attempt(_painted(self.kept, self.picture.shape), self.most_samples)

    @cached_property
    def whole(self) -> Attempt:
        """With no wave dropped, from about as many samples."""
        return self._attempt(self.picture, max(self.thinned.samples, _LEAST_BUDGET))

    def error(self, pixels: Floats) -> float:
        return float(np.sqrt(np.mean((pixels - self.picture) ** 2)))

    def _attempt(self, clean: Floats, budget: int) -> Attempt:
        level = 0 if self.snr is None else clean.std() * 10 ** (-self.snr / 20)
        given = clean.ravel() + level * Stream(self._seed, "noise").normal(clean.size)
        n = clean.size.bit_length() - 1
        # The library would fall back on a regression, which takes seconds and is not SPRIGHT.
        request = Request(n, budget=budget, norm="forward", seed=self._seed, peeling_only=True)
        result = auto.decode(request, Sampler(given, n, budget=budget), False, checkpoint)
        read = np.full(clean.size, np.nan)
        read[gf2.to_numbers(result.bits)] = result.values
        return Attempt(given.reshape(clean.shape), read.reshape(clean.shape), result.coefficients)


def _painted(waves: dict[int, float], shape: tuple[int, ...]) -> Floats:
    weights = np.zeros(np.prod(shape))
    weights[list(waves)] = list(waves.values())
    return butterflies(weights).reshape(shape)
