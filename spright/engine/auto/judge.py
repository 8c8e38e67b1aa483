"""Is what is left no more than noise? The tests that `complete` rests on."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import fdtri, ndtr

from spright.engine import gf2
from spright.engine.arrays import Floats
from spright.engine.auto import prices
from spright.engine.auto.bins import independent_rows
from spright.engine.auto.fit import Fit, keys_of
from spright.engine.auto.request import Request
from spright.engine.peeling import noise_ceiling
from spright.engine.sampler import Sampler
from spright.engine.signals import evaluate
from spright.engine.streams import Stream
from spright.engine.wht import butterflies, norm_scale
from spright.words import counted

FALSE_ALARM = 1e-3
NOTHING_STANDS_OUT = "no term stands out, so the signal is dense, or noise, or too faint to see"
BARELY_STAND_OUT = "the weakest terms barely stand out, so weaker ones are probably hidden"
_EXACT_SAMPLES = 1 << 11  # without sparsity, no exact fit is believed on fewer
_CONSTANT_SAMPLES = 1 << 13  # a function that is non-zero on one input in 1,000 shows by then
_SPARE_SAMPLES = 48
_HINT_SLACK = 5.0
_SINGLE_PRECISION = 1e-6
_EMPTY_BY_CHANCE = 1e-3
_LEAST_HELD_OUT = 16


@dataclass(frozen=True)
class Judgement:
    complete: bool
    finding: str
    """A clause, in lower case, on why."""
    held_out_sd: float | None = None


def stands_clear(sizes: Floats, limit: float, wide_gap: float) -> bool:
    """Whether the terms end so far above the `limit` of detection that none is likely below it.

    If log sizes went on downwards as densely as those seen, the gap would be this improbable.
    A few terms say little about density, so a factor of `wide_gap` always suffices.
    """
    gap = math.log(sizes.min() / limit)
    if gap < 0.15:
        return False
    spread = max(math.log(sizes.max() / sizes.min()), 0.25)
    chance = (spread / (spread + gap)) ** (len(sizes) - 1)
    return bool(chance < _EMPTY_BY_CHANCE) or gap > math.log(wide_gap)


def could_hide(sizes: Floats, limit: float, error: float, expected: bool) -> bool:
    """Whether noise may have pushed a term as large as the others under the `limit`.

    If the caller `expected` more terms than were found, a far smaller chance counts.
    """
    chance = len(sizes) * ndtr((limit - np.median(sizes)) / error)
    return bool(chance > (_EMPTY_BY_CHANCE**3 if expected else _EMPTY_BY_CHANCE))


def is_white(spectrum: Floats) -> bool:
    """Whether these coefficients could be Gaussian: none stands out, nor is the tail heavy."""
    squares, count = np.square(spectrum), len(spectrum)
    if not squares.any():
        return True
    squares /= squares.mean()
    heavy = np.square(squares).mean() - 3 > 3.5 * math.sqrt(24 / count) + 100 / count
    return not heavy and bool(squares.max() <= noise_ceiling(1, FALSE_ALARM / count))


def is_patchy(residuals: Floats) -> bool:
    """Noise touches every sample; a function that is zero on most inputs does not."""
    squares = np.square(residuals.ravel()[: 1 << 16])
    return bool(np.median(squares) < 0.02 * np.square(residuals).mean())


def exceeds_hint(variance: float, hint: float | None, power: float) -> bool:
    """Whether this is too much to be the noise that the caller spoke of, even roughly."""
    if hint is None:
        return False
    return math.sqrt(variance) > max(_HINT_SLACK * hint, _SINGLE_PRECISION * math.sqrt(power))


def matches_hint(variance: float, hint: float | None, samples: int) -> bool:
    if not hint:
        return False
    return abs(math.sqrt(variance) / hint - 1) < 0.05 + 3 / math.sqrt(2 * samples)


def is_announced_noise(request: Request, variance: float, hint: float | None, samples: int) -> bool:
    """Whether finding nothing is the right answer: the caller expects noise like this, no terms."""
    if request.sparsity or not hint or samples <= _SPARE_SAMPLES:
        return False
    return abs(math.sqrt(variance) / hint - 1) < 3.5 / math.sqrt(2 * samples)


class Judge:
    """Tests a fit on its own bins and, if it passes, on a subspace that no fit has seen."""

    def __init__(self, request: Request, sampler: Sampler) -> None:
        self._request, self._sampler = request, sampler
        self._stream = Stream(request.seed, "auto held out")
        self._basis = independent_rows(request.n, self._stream)
        self._offset = self._stream.bits(1, request.n)
        self._bits = 0
        self._refuted: set[int] | None = None
        """An exact fit that a held-out sample contradicted, by the keys of its indices."""

    def judge(self, fit: Fit, last: bool = False) -> Judgement:
        """`last` says that the design can grow no further."""
        doubt = self.doubt(fit, last)
        return Judgement(False, doubt) if doubt else self._held_out(fit)

    def doubt(self, fit: Fit, last: bool = False) -> str:
        """What speaks against the fit in its own samples, if anything does."""
        sizes = np.abs(fit.terms.values[fit.terms.indices.any(axis=1)])
        if fit.samples < _SPARE_SAMPLES + 4 * len(fit.terms):
            return "so few samples cannot confirm any answer"
        if fit.exact:
            if not len(sizes) and fit.samples < _CONSTANT_SAMPLES:
                return "the samples are all equal, but too few to show that the signal is constant"
            refuted = self._refuted == set(keys_of(fit.terms.indices).tolist())
            return "held-out samples disagree" if refuted else ""
        if loud := int(fit.loud.sum()):
            return f"more than noise is left in {loud:,} of {counted(len(fit.levels), 'bin')}"
        hint = self._hint(fit)
        announced = last and is_announced_noise(self._request, fit.left, hint, fit.samples)
        if not len(sizes) and not announced:
            return NOTHING_STANDS_OUT
        if exceeds_hint(fit.left, hint, fit.power):
            return "far more is left than the noise_sd given"
        spread = float(np.var(fit.levels / fit.noise)) * fit.offsets / 2
        if spread > 1.1 + 4 * math.sqrt(fit.overlap * (2 + 12 / fit.offsets) / len(fit.levels)):
            return "what is left is spread over the bins less evenly than noise would be"
        if len(sizes) and not self._nothing_below(fit, sizes):
            return BARELY_STAND_OUT
        if is_patchy(fit.sample_residuals()):
            return "what is left sits in a few samples, which noise would not"
        return ""

    def _hint(self, fit: Fit) -> float | None:
        return None if self._request.noise_sd is None else self._request.noise_sd / fit.unit

    def _nothing_below(self, fit: Fit, sizes: Floats) -> bool:
        request = self._request
        if fit.pooled:
            limit = fit.error * math.sqrt(2 * prices.strict(request.n).max())
        else:
            ceiling = noise_ceiling(fit.offsets, FALSE_ALARM / len(fit.levels))
            limit = math.sqrt(fit.noise * (ceiling - 1))
        if request.amplitude is not None:
            known = request.amplitude / norm_scale(request.n, request.norm) / fit.unit
            if np.abs(sizes - known).max() < 4 * fit.error and known > limit + 3.5 * fit.error:
                return True
        expected = len(fit.terms) < (request.sparsity or 0)
        clear = stands_clear(sizes, limit, 7.0 if expected else 4.0)
        return clear and not could_hide(sizes, limit, fit.error, expected)

    def _held_out(self, fit: Fit) -> Judgement:
        return self._test_exact(fit) if fit.exact else self._test_noise(fit)

    def _test_exact(self, fit: Fit) -> Judgement:
        """K missing terms show on at least one input in K, so independent points are best."""
        request, sampler = self._request, self._sampler
        in_all = _EXACT_SAMPLES if request.sparsity is None else 8 * request.sparsity
        wanted = max(2 * _LEAST_HELD_OUT, min(in_all, 1 << request.n >> 1) - sampler.count)
        count = min(wanted, request.cap - sampler.count)
        if count < _LEAST_HELD_OUT:
            return self._unconfirmed(fit)
        bits = self._stream.bits(count, request.n)
        errors = sampler.read(gf2.pack(bits)) / fit.unit
        errors -= evaluate(fit.terms.indices, fit.terms.values, bits)
        error = math.hypot(*errors.tolist()) / math.sqrt(count)
        tested, sd = f"{count:,} held-out samples", error * fit.unit
        if error > 2 * math.sqrt(fit.rounding):
            self._refuted = set(keys_of(fit.terms.indices).tolist())
            return Judgement(False, f"{tested} disagree", sd)
        return Judgement(True, f"{_exactly(fit)}, also on {tested}", sd)

    def _test_noise(self, fit: Fit) -> Judgement:
        """One subspace of M points: its transform tells about M weak terms from noise."""
        request, sampler = self._request, self._sampler
        wanted = max(1024, fit.samples // 8, 4 * (request.sparsity or 0))
        if matches_hint(fit.left, self._hint(fit), fit.samples):
            wanted = max(64, fit.samples // 32)
        held = 1 << self._bits if self._bits else 0
        room = min(request.cap - sampler.count + held, 1 << request.n >> 3)
        if room < _LEAST_HELD_OUT:
            return self._unconfirmed(fit)
        self._bits = max(self._bits, min((wanted - 1).bit_length(), room.bit_length() - 1))
        basis, count, indices = self._basis[: self._bits], 1 << self._bits, fit.terms.indices
        spectrum = butterflies(sampler.read_cosets(basis, self._offset)[0] / count) / fit.unit
        signed = fit.terms.values * gf2.signs(indices, self._offset)[:, 0]
        spectrum -= np.bincount(gf2.to_numbers(gf2.inner(indices, basis)), signed, count)
        error = math.hypot(*spectrum.tolist())
        tested, sd = f"{count:,} held-out samples", error * fit.unit
        expected = fit.left * (1 + len(fit.terms) * fit.overlap / fit.observed.size)
        if error > math.sqrt(expected * fdtri(count, fit.samples, 1 - FALSE_ALARM)):
            return Judgement(False, f"{tested} disagree", sd)
        if not is_white(spectrum):
            return Judgement(False, f"{tested} show that what is left is not noise", sd)
        return Judgement(True, f"what is left is noise, and {tested} agree", sd)

    def _unconfirmed(self, fit: Fit) -> Judgement:
        """With nothing left to hold out, only an exact fit or the caller's word will do."""
        if _pins_indices(fit):
            if fit.exact:
                return Judgement(True, f"{_exactly(fit)} on every sample")
            if matches_hint(fit.left, self._hint(fit), fit.samples):
                return Judgement(True, "what is left is noise of the size given")
        return Judgement(False, "no samples remain to test the answer on")


def _exactly(fit: Fit) -> str:
    return "the fit is exact" + (" to the last decimal" if fit.rounded else "")


def _pins_indices(fit: Fit) -> bool:
    """Whether the samples span all n directions. If not, some indices look alike on them."""
    n = fit.bins.design.n
    offsets = fit.bins.offsets.reshape(-1, n)
    return gf2.rank(np.vstack([*fit.bins.design.hashes, offsets ^ offsets[0]])) == n
