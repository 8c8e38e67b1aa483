"""Is what is left no more than noise? The verdict that `complete` rests on."""

import math
from copy import deepcopy
from dataclasses import dataclass

import numpy as np
from scipy.special import fdtri

from spright.engine import gf2
from spright.engine.arrays import Bits, Floats, Ints
from spright.engine.auto.bins import independent_rows
from spright.engine.auto.fit import Fit, keys_of
from spright.engine.auto.noise_tests import (
    BARELY_STAND_OUT,
    FALSE_ALARM,
    NOTHING_STANDS_OUT,
    SPARE_SAMPLES,
    SURE,
    but_for_rounding,
    could_hide,
    exceeds_hint,
    is_announced_noise,
    is_patchy,
    is_white,
    matches_hint,
    stands_clear,
)
from spright.engine.auto.request import Request
from spright.engine.auto.source import Source
from spright.engine.peeling import noise_ceiling
from spright.engine.sampler import coset_points
from spright.engine.signals import evaluate
from spright.engine.streams import Stream
from spright.engine.wht import butterflies, norm_scale
from spright.words import counted

_EXACT_SAMPLES = 1 << 11  # without sparsity, no exact fit is believed on fewer
_EXACT_SAMPLES_PER_TERM = 8  # with it: K missing terms then stay unseen with a chance of e^-8
_CONSTANT_SAMPLES = 1 << 13  # a function that is non-zero on one input in 1,000 shows by then
_SAMPLES_PER_TERM = 4  # beside SPARE_SAMPLES; with fewer, a wrong fit can look right
_LEAST_HELD_OUT = 16  # fewer points test nothing
_HELD_OUT = 1024  # or an eighth of the samples, or 4 K: enough to tell weak terms from noise
_HELD_OUT_IF_EXPECTED = 64  # or 1/32 of the samples, when the noise is of the size given
_TELLING_OFFSETS = 16  # with fewer, indices that lie in the bins of two terms can pass for them
_HELD_OUT_PER_TERM = 3  # then shows the two that are missing
_OTHER_TESTS = 50  # points that a run reads for no design: of max_degree, and mirrored cuts
_HARDLY_SHARED = 1.001  # reads per point
_UNEVEN = 1.1  # the variance of the bins' levels over that of noise, beyond its sampling error
_WIDE_GAP, _WIDE_GAP_IF_EXPECTED = 4.0, 7.0  # the second if sparsity says that terms are missing
_AMPLITUDE_ERRORS = 4  # standard errors within which every value must match a given amplitude


@dataclass(frozen=True)
class Judgement:
    complete: bool
    finding: str
    """A clause, in lower case, on why."""
    held_out_sd: float | None = None


class Judge:
    """Tests a fit on its own bins and, if it passes, on a subspace that no fit has seen."""

    def __init__(self, request: Request, source: Source) -> None:
        self._request, self._source = request, source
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
        if fit.samples < SPARE_SAMPLES + _SAMPLES_PER_TERM * len(fit.terms):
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
        if _is_uneven(fit):
            return "what is left is spread over the bins less evenly than noise would be"
        if len(sizes) and not self._nothing_below(fit, sizes):
            return BARELY_STAND_OUT
        if is_patchy(fit.sample_residuals()):
            return "what is left sits in a few samples, which noise would not"
        return ""

    def journal_ends_here(self) -> bool:
        """Whether all that is left on file is the test of an exact fit to the present design."""
        source, journal = self._source, self._source.sampler.journal
        count = self._exact_test_size()
        if not journal or count < _LEAST_HELD_OUT:
            return False
        if len(journal) > source.count + count + _OTHER_TESTS:
            return False
        bits = deepcopy(self._stream).bits(count, self._request.n)
        return bool(source.on_file(bits[: count - self._request.spared]).all())

    def _exact_test_size(self) -> int:
        request, before = self._request, self._source.count
        own = before - self._source.foreign
        in_all = 0 if request.provisional else exact_samples(request)
        wanted = max(2 * _LEAST_HELD_OUT, min(in_all, 1 << request.n >> 1) - own)
        return min(wanted, request.cap - before)

    def _hint(self, fit: Fit) -> float | None:
        return None if self._request.noise_sd is None else self._request.noise_sd / fit.unit

    def _nothing_below(self, fit: Fit, sizes: Floats) -> bool:
        """Whether a term too weak to detect is unlikely, given the `sizes` of those found."""
        request = self._request
        if fit.pooled:
            limit = fit.error * math.sqrt(2 * fit.prices.strict.max())
        else:
            ceiling = noise_ceiling(fit.offsets, FALSE_ALARM / len(fit.levels))
            limit = math.sqrt(fit.noise * (ceiling - 1))
        if request.amplitude is not None:
            known = request.amplitude / norm_scale(request.n, request.norm) / fit.unit
            slack = SURE * fit.error
            if (
                np.abs(sizes - known).max() < _AMPLITUDE_ERRORS * fit.error
                and known > limit + slack
            ):
                return True
        expected = len(fit.terms) < (request.sparsity or 0)
        clear = stands_clear(sizes, limit, _WIDE_GAP_IF_EXPECTED if expected else _WIDE_GAP)
        return clear and not could_hide(sizes, limit, fit.error, expected)

    def _held_out(self, fit: Fit) -> Judgement:
        return self._test_exact(fit) if fit.exact else self._test_noise(fit)

    def _test_exact(self, fit: Fit) -> Judgement:
        """K missing terms show on at least one input in K, so independent points are best."""
        request, source, before = self._request, self._source, self._source.count
        count = self._exact_test_size()
        if count < _LEAST_HELD_OUT:
            return self._unconfirmed(fit)
        bits = self._stream.bits(count, request.n)[: count - request.spared]
        count, predict = len(bits), source.predictor(*fit.signal_terms())
        errors = source.read(bits) / fit.unit - evaluate(fit.terms.indices, fit.terms.values, bits)
        unseen, rounding = source.count - before, math.sqrt(fit.rounding)
        wild = source.screen(errors * fit.unit, bits.__getitem__, predict, rounding * fit.unit)
        error = math.hypot(*errors[~wild].tolist()) / math.sqrt(count)
        if error > 2 * rounding:
            self._refuted = set(keys_of(fit.terms.indices).tolist())
            return Judgement(False, f"{count:,} held-out samples disagree", error * fit.unit)
        unseen = max(0, unseen - int(wild.sum()))
        points = self._points_fitted(fit) + unseen
        finding = f"{exactly(fit)} on {points:,} points, {unseen:,} of them held out"
        return Judgement(True, finding, error * fit.unit)

    def _points_fitted(self, fit: Fit) -> int:
        source = self._source
        if fit.overlap < _HARDLY_SHARED and not len(source.outliers):
            return fit.samples  # groups hardly share points, so sorting them all can be spared
        rows = gf2.unpack(np.unique(fit.bins.points, axis=0), self._request.n)
        return int(np.count_nonzero(~source.outliers.among(gf2.pack(source.space.points(rows)))))

    def _test_noise(self, fit: Fit) -> Judgement:
        """One subspace of M points: its transform tells about M weak terms from noise."""
        request, source = self._request, self._source
        left, hint = fit.left, self._hint(fit)
        wanted = max(_HELD_OUT, fit.samples // 8, 4 * (request.sparsity or 0))
        if hint and matches_hint(left, hint, fit.samples):
            wanted = max(_HELD_OUT_IF_EXPECTED, fit.samples // 32)
            # Without `for_corners` a run must read what the releases did.
            if fit.pooled and fit.offsets < _TELLING_OFFSETS and request.for_corners:
                wanted = max(wanted, _HELD_OUT_PER_TERM * len(fit.terms))
                left = min(left, hint**2)  # what they leave must not excuse their own errors
        held = 1 << self._bits if self._bits else 0
        room = min(request.cap - source.count + held, 1 << request.n >> 3)
        if room < _LEAST_HELD_OUT:
            return self._unconfirmed(fit)
        self._bits = max(self._bits, min((wanted - 1).bit_length(), room.bit_length() - 1))
        count, spectrum = (1 << self._bits) - request.spared, self._held_out_spectrum(fit)
        error = math.hypot(*spectrum.tolist())
        tested, sd = f"{count:,} held-out samples", error * fit.unit
        expected = left * (1 + len(fit.terms) * fit.overlap / fit.observed.size)
        if error > math.sqrt(expected * fdtri(count, fit.samples, 1 - FALSE_ALARM)):
            return Judgement(False, f"{tested} disagree", sd)
        if not is_white(spectrum):
            return Judgement(False, f"{tested} show that what is left is not noise", sd)
        return Judgement(True, f"what is left is noise, and {tested} agree", sd)

    def _held_out_spectrum(self, fit: Fit) -> Floats:
        """The transform of what the terms leave on the held-out subspace."""
        source, basis, indices = self._source, self._basis[: self._bits], fit.terms.indices
        count = 1 << self._bits
        read = count - self._request.spared
        signed = fit.terms.values * gf2.signs(indices, self._offset)[:, 0]
        folded = np.bincount(gf2.to_numbers(gf2.inner(indices, basis)), signed, count).astype(float)
        values = source.read_cosets(basis, self._offset, read)[0]
        errors = values - butterflies(folded)[:read] * fit.unit

        def rows_at(rows: Ints) -> Bits:
            return gf2.unpack(coset_points(basis, self._offset)[rows], self._request.n)

        errors[source.screen(errors, rows_at, source.predictor(*fit.signal_terms()), 0.0)] = 0
        return butterflies(np.pad(errors, (0, count - read)) / fit.unit / math.sqrt(count * read))

    def _unconfirmed(self, fit: Fit) -> Judgement:
        """With nothing left to hold out, only an exact fit or the caller's word will do."""
        if _pins_indices(fit):
            if fit.exact:
                return Judgement(True, f"{exactly(fit)} on {self._points_fitted(fit):,} points")
            if matches_hint(fit.left, self._hint(fit), fit.samples):
                return Judgement(True, "what is left is noise of the size given")
        return Judgement(False, "no samples remain to test the answer on")


def exact_samples(request: Request) -> int:
    """How many points an exact fit must match."""
    return _EXACT_SAMPLES_PER_TERM * (request.sparsity or 0) or _EXACT_SAMPLES


def exactly(fit: Fit) -> str:
    if fit.rounded:
        return "the fit is exact to the last decimal"
    return "the fit is exact" + but_for_rounding(fit.left, fit.variance, fit.unit)


def _is_uneven(fit: Fit) -> bool:
    """Many faint terms lift some bins and not others. A chi-square's variance is 2 / P."""
    spread = float(np.var(fit.levels / fit.noise)) * fit.offsets / 2
    error = math.sqrt(fit.overlap * (2 + 12 / fit.offsets) / len(fit.levels))
    return spread > _UNEVEN + 4 * error


def _pins_indices(fit: Fit) -> bool:
    """Whether the samples span all n directions. If not, some indices look alike on them."""
    n = fit.bins.design.n
    offsets = fit.bins.offsets.reshape(-1, n)
    return gf2.rank(np.vstack([*fit.bins.design.hashes, offsets ^ offsets[0]])) == n
