"""Functions that turn out not to be sparse, such as a trained model with its inputs masked.

Peeling keeps a term or drops it, and most of their terms are too weak to keep. Regression on the
same samples keeps thousands, each shrunk, and often predicts better. No fit is ever complete, so
the caller can name an R^2 to stop at, and is warned when there is nothing to stop the run.
"""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np

from spright.engine import checks, gf2, ties
from spright.engine.arrays import Bits, Floats, Ints
from spright.engine.auto.answer import Answer
from spright.engine.auto.bins import Bins
from spright.engine.auto.fit import keys_of, unit_of
from spright.engine.auto.noise_tests import FALSE_ALARM, SPARE_SAMPLES
from spright.engine.auto.request import Request
from spright.engine.auto.source import Source
from spright.engine.peeling import noise_ceiling
from spright.engine.regression import held_out
from spright.engine.regression.estimate import estimate
from spright.engine.regression.prior import WEAK_DEGREE
from spright.engine.streams import Stream, fingerprints
from spright.engine.trace import Stage
from spright.words import counted

_MOST_ROWS, _MOST_CELLS = 1 << 16, 1 << 23  # of a regression, to bound its time and memory
_SMOOTH = 0.5  # of the terms' energy must be of low degree, for weak terms to be expected there
_MANY_BITS = 20  # from here on, under one index in a hundred has so low a degree
_SOME_R2 = 0.1  # terms that are only noise explain less
_FOLDS, _ENOUGH_HELD_OUT = 5, 600  # each fold costs a regression, so they stop at so many points
_TEST_POINTS = 200  # 1 - R^2 is then known to about a tenth
_TEST_SHARE = 16  # a longer run can afford one test point for so many samples
_BEST_GAIN = 3.0  # regression seldom leaves less than a third of what peeling leaves
_RECHECK = 1.3  # times the samples of the last check on the target, since each costs a fit

_EARLY = 1 << 13  # samples; a run that ends sooner needs no warning
_FAR_OFF = 4  # times the samples so far; an end that is nearer needs none either
_TELLING_STAGES = 4  # in a row that explained most of the signal, found more terms, and failed
_BLIND = 1 << 18  # samples; until then, a large K and pure noise look alike
_SAMPLES_PER_TERM_AND_BIT = 4  # twice the usual cost, so a caller who gave K expects as much


class Regression:
    """The estimator of `spright.fit`, for when it may beat the terms that peeling found."""

    def __init__(self, request: Request, source: Source) -> None:
        self._request, self._source = request, source

    @property
    def is_welcome(self) -> bool:
        """A caller who speaks of K, an amplitude or a design wants sparse terms, and gets them."""
        request = self._request
        return not (request.sparsity or request.amplitude or request.pins_design)

    def is_promising(self, peeled: Answer) -> bool:
        """Whether the samples suggest many weak terms of low degree, and are not too many."""
        request = self._request
        if not peeled.signal_sd or not SPARE_SAMPLES <= self._source.count <= self._most:
            return False
        terms = {index: weight for index, weight in peeled.weights.items() if index}
        low = (weight for index, weight in terms.items() if index.bit_count() <= WEAK_DEGREE)
        if math.hypot(*low) * ties.JUST_OVER < math.sqrt(_SMOOTH) * math.hypot(*terms.values()):
            return False
        # A few terms may be of low degree by chance, if n is small or they are only noise.
        is_telling = request.n >= _MANY_BITS and (peeled.explained_unseen or 0.0) > _SOME_R2
        return is_telling or self._has_linear_part()

    def spend_the_rest(self) -> None:
        """A design cannot use what is left of a budget, but regression can use any point."""
        request, sampler = self._request, self._source.sampler
        if (count := min(request.cap, self._most - request.spared) - sampler.count) > 0:
            sampler.read(gf2.pack(Stream(request.seed, "auto rest").bits(count, request.n)))
            self._source.outliers.screen_values()

    def answer(self, peeled: Answer, bins: Bins) -> Answer:
        """In place of `peeled`, which was found in `bins`. It keeps that trace."""
        (bits, values), max_degree = self._samples(), self._request.max_degree
        unit, folds = unit_of(values), self._folds(bits, bins)
        values = values / unit
        whole = estimate(bits, values, max_degree)
        errors = np.full(len(values), np.nan)
        for fold in np.unique(folds):
            held = folds == fold
            errors[held] = values[held] - held_out.of_fold(bits, values, held, whole, max_degree)
            if np.count_nonzero(folds <= fold) >= _ENOUGH_HELD_OUT:
                break
        tested = ~np.isnan(errors)
        left, variance = float(np.square(errors[tested]).mean()), float(values[tested].var())
        found = zip(gf2.to_indices(whole.terms), (whole.weights * unit).tolist(), strict=True)
        kept = {index: weight for index, weight in found if weight}
        # Thousands of shrunk terms match their own samples almost wholly, which says nothing.
        cross_validated = 1 - left / variance if left < variance else 0.0
        return replace(
            peeled,
            weights=kept,
            reason=f"{peeled.reason} Regression on the same samples predicts better, so its "
            f"{counted(len(kept), 'term')} are given.",
            noise_sd=math.sqrt(left) * unit,
            explained=cross_validated,
            explained_unseen=cross_validated,
        )

    def _folds(self, bits: Bits, bins: Bins) -> Ints:
        """The points of one offset stay together. Terms that share a bin look alike on them, so
        some of those points would give away the others."""
        folds = np.arange(len(bits)) % _FOLDS
        if bins.shape.offsets >= _FOLDS:
            design = self._source.space.points(gf2.unpack(bins.points, bins.design.n))
            _, rows, places = np.intersect1d(keys_of(bits), keys_of(design), return_indices=True)
            folds[rows] = places // bins.design.bins % _FOLDS
        return folds

    @property
    def _most(self) -> int:
        return min(_MOST_ROWS, _MOST_CELLS // self._request.n)

    def _samples(self) -> tuple[Bits, Floats]:
        ledger = self._source.sampler.ledger
        fair = self._source.outliers.fair(ledger.points)
        return gf2.unpack(ledger.points[fair], self._request.n), ledger.values[fair]

    def _has_linear_part(self) -> bool:
        """Whether the terms of degree one hold more than chance gives them.

        The largest is left out, since a sparse spectrum at small n may well have one.
        """
        bits, values = self._samples()
        values = values / unit_of(values)
        values -= values.mean()
        *others, largest = np.sort(np.square(2 * (values @ bits)))
        rest = float(values @ values - largest / len(values))
        return float(np.mean(others)) > rest * noise_ceiling(len(others), FALSE_ALARM)


class Target:
    """Tests an answer against `target_r2`, on points that nothing was fitted to."""

    def __init__(self, request: Request, source: Source) -> None:
        self._request, self._source = request, source
        self._stream = Stream(request.seed, "auto target")
        self._next_check = _TEST_POINTS

    def is_due(self) -> bool:
        if self._request.target_r2 is None or self._source.count < self._next_check:
            return False
        self._next_check = math.ceil(_RECHECK * self._source.count)
        return True

    def is_near(self, peeled: Answer) -> bool:
        """Whether regression could reach the target from here."""
        assert self._request.target_r2 is not None
        return 1 - (peeled.explained_unseen or 0.0) < _BEST_GAIN * (1 - self._request.target_r2)

    def reached(self, answer: Answer) -> Answer | None:
        """The answer with the R^2 measured, if that passes the target by a standard error."""
        request, sampler, target = self._request, self._source.sampler, self._request.target_r2
        assert target is not None
        count = max(_TEST_POINTS, sampler.count // _TEST_SHARE)
        if (answer.explained_unseen or 0.0) < target or sampler.count + count > request.cap:
            return None
        bits = self._stream.bits(count, request.n)
        bits = bits[~sampler.ledger.locate(fingerprints(gf2.pack(bits)))[1]]
        if len(bits) < SPARE_SAMPLES or not answer.signal_sd:
            return None
        predict = answer.predictor(request.n)
        errors = sampler.read(gf2.pack(bits)) - predict(bits)
        wild = self._source.outliers.screen(errors, bits.__getitem__, predict, answer.rounding_sd)
        losses = np.square(errors[~wild] / answer.signal_sd)
        r2 = 1 - float(losses.mean())
        if r2 - losses.std() / math.sqrt(len(losses)) < target:
            return None
        reason = (
            f"Stopped at target_r2={target:g} with {counted(len(answer.weights), 'term')}: R^2 is "
            f"{r2:.5g} on {len(losses):,} fresh points. More samples would show more terms."
        )
        return replace(answer, complete=False, reason=reason, explained_unseen=r2)


def warn_if_endless(request: Request, history: list[Stage], signal_sd: float) -> bool:
    """Whether the run looks bound for the cap, and so the caller was told."""
    last, recent = history[-1], history[-_TELLING_STAGES:]
    end = min(request.allowed, 1 << request.n)
    if request.budget or last.samples < _EARLY or _FAR_OFF * last.samples > end:
        return False
    explains = all(stage.residual_sd < signal_sd * math.sqrt(1 / 2) for stage in recent)
    grows = len(recent) == _TELLING_STAGES and all(a.terms < b.terms for a, b in pairwise(recent))
    is_dense = explains and grows and last.terms > (request.sparsity or 0)
    is_dense = is_dense and not request.peeling_only and request.target_r2 is None
    foreseen = _SAMPLES_PER_TERM_AND_BIT * (request.sparsity or 0) * request.n
    if not is_dense and last.samples < max(_BLIND, foreseen):
        return False
    share = max(0.0, 1 - (last.residual_sd / signal_sd) ** 2) if signal_sd else 0.0
    remedy = "budget" if request.peeling_only else "budget or target_r2"
    checks.warn(
        f"The signal may not be sparse: after {last.samples:,} samples, "
        f"{counted(last.terms, 'term')} explain {share:.1%} of its variance, and the answer is "
        f"still not complete. The run may go on to {end:,} samples. Give {remedy} to stop "
        "sooner, or press Ctrl-C and take the exception's `partial`."
    )
    return True
