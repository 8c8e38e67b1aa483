"""From the names of terms on a subspace to their indices.

A design pays for all n bits in every bin of every group. But a random subspace of a few more than
2 log2 K dimensions already tells K terms apart, and shows their values. Each further dimension is
then only K unknown signs, which `signs` reads from about K / 2 samples.

Two terms with one name pass for one, or for none. The last test, on points from all n bits,
catches that and any wrong sign.
"""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np
from scipy.special import fdtri

from spright.engine import gf2, ties
from spright.engine.arrays import Bits, Floats, Mask, Words
from spright.engine.auto.answer import Answer
from spright.engine.auto.bins import independent_rows
from spright.engine.auto.fit import Fit, unit_of
from spright.engine.auto.judge import exact_samples, exactly
from spright.engine.auto.noise_tests import FALSE_ALARM, SURE, is_white
from spright.engine.auto.request import Request
from spright.engine.auto.signs import Parities, Signs
from spright.engine.auto.source import Source
from spright.engine.auto.space import Subspace
from spright.engine.sampler import coset_points
from spright.engine.signals import evaluate
from spright.engine.streams import Stream
from spright.engine.wht import butterflies
from spright.words import counted

POINTS_PER_TERM = 0.55
"""For a direction, if the terms are of one size and of any degree. Others need fewer."""
# Points for a direction, in multiples of the noise over the weakest term's square:
_AT_FIRST, _CHECKED, _UNCHECKED, _AT_MOST = 3, 10, 16, 40
_DETERMINED = 1.25  # points a term, at which least squares alone would do
_SPARE_POINTS = 10  # beyond 2 log2 K; two terms then look alike once in 2,000 runs
_WELL_POSED = 0.01  # the least squared singular value at which least squares is trusted
_CHECKS_COST = 1.3  # times the directions without them
_LEAST_STEP, _MOST_STEP = 1 / 12, 1 / 2  # by which the points of an open direction grow
_SURE_ODDS = 12.0  # log-odds; a direction is closed once its every sign has them
_CHOOSY = 0.15  # the share of right answers that must wait for more points
_MOST_CELLS = 1 << 21  # points times terms, to bound the time of a round
_EXACT_TEST, _NOISY_TEST = 32, 64  # points at least; a wrong term errs at every second one


class Lifting:
    """Values are in multiples of `_unit`. The term named 0 is taken for the mean."""

    def __init__(self, request: Request, source: Source, fit: Fit, named: Answer) -> None:
        """`named` is the answer that `fit` gave on the subspace of `source`."""
        space, sampler = source.space, source.sampler
        assert isinstance(space, Subspace)
        self._request, self._sampler, self._space, self._named = request, sampler, space, named
        self._foreign, self._exactly = source.foreign, exactly(fit)
        self._stream = Stream(request.seed, f"auto lifting {space.bits}")
        terms = {name: weight for name, weight in named.weights.items() if name}
        self._unit = unit_of(np.array([named.rounding_sd, *terms.values()]))
        self._names = gf2.to_bits(sorted(terms), space.bits)
        self._values = np.array([terms[name] for name in sorted(terms)]) / self._unit
        self._mean = named.weights.get(0, 0.0)
        self._fitted, self._exact = fit.samples, fit.exact
        noise = (named.noise_sd / self._unit) ** 2 * (1 + len(terms) / self._fitted)
        self._noise = (2 * named.rounding_sd / self._unit) ** 2 if self._exact else noise
        self._faintness = self._noise / np.square(self._values).min(initial=np.inf)

    @property
    def terms(self) -> int:
        return len(self._values)

    @property
    def is_affordable(self) -> bool:
        points = max(POINTS_PER_TERM * self.terms, _CHECKED * self._faintness)
        fits = points * len(self._space.free) <= self._room
        return bool(fits and points * self.terms <= _MOST_CELLS)

    def answer(self, on_round: Callable[[int], None]) -> Answer:
        """If it is not complete, it has the terms whose every sign is sure."""
        named, space = self._named, self._space
        beliefs, settled = np.zeros((len(space.free), 0)), True
        if self.terms:
            beliefs, settled = self._read_signs(on_round)
        sure = (np.abs(beliefs) > _SURE_ODDS).all(axis=0)
        indices = space.indices(self._names, (beliefs.T < 0).astype(np.uint8))[sure]
        values = self._values[sure]
        tested, agree, error = self._test(indices, values)
        weights = {0: self._mean} if 0 in named.weights else {}
        weights.update(zip(gf2.to_indices(indices), (values * self._unit).tolist(), strict=True))
        found = counted(len(weights), "term")
        if settled and agree:
            reason = f"Found {found} by way of {space.bits} dimensions: {self._finding(tested)}."
            return replace(named, weights=weights, reason=reason)
        doubt = f"{tested:,} held-out samples disagree" if settled else "some signs are in doubt"
        explained = 1 - (error / named.signal_sd) ** 2 if error < named.signal_sd else 0.0
        return replace(
            named,
            weights=weights,
            complete=False,
            reason=f"Stopped with {found}, the best within {self._request.limit}: {doubt}.",
            noise_sd=error,
            explained=explained,
            explained_unseen=explained,
        )

    def _finding(self, tested: int) -> str:
        if not self._exact:
            return f"what is left is noise, and {tested:,} held-out samples agree"
        points = self._sampler.count - self._foreign
        return f"{self._exactly} on {points:,} points, {tested:,} of them held out"

    @property
    def _test_size(self) -> int:
        """Enough for a term as weak as the weakest to stand out, if it is wrong or missing."""
        wanted = math.ceil((2 * SURE) ** 2 * self._faintness / ties.JUST_OVER)
        return _EXACT_TEST if self._exact else 1 << (max(wanted, _NOISY_TEST) - 1).bit_length()

    @property
    def _room(self) -> int:
        return self._request.cap - self._sampler.count - self._test_size

    def _read(self, points: Words) -> Floats:
        return (self._sampler.read(points) - self._mean) / self._unit

    def _read_signs(self, on_round: Callable[[int], None]) -> tuple[Floats, bool]:
        """The beliefs on each free bit, and whether the samples of every direction fit them.

        All directions add the same known points to their start, and those in doubt get more.
        """
        space, terms = self._space, self.terms
        known = self._first_points()
        plain = max(POINTS_PER_TERM * terms, len(known))
        parities = Parities(len(space.free), _UNCHECKED * self._faintness > _CHECKS_COST * plain)
        # From one start, all samples would lie close together and could miss a rare part of f.
        shifts = self._stream.bits(len(parities.directions), space.bits)
        starts, shifted = space.points(shifts), gf2.signs(shifts, self._names)
        starts[:, space.free] ^= parities.directions
        signs = Signs(shifted * self._values, self._noise, parities)
        open_, answers = np.arange(len(starts)), np.empty((len(starts), 0))
        named, pulls, read = self._values.copy(), np.zeros(terms), self._fitted
        determined = _DETERMINED * terms + 2 * _SPARE_POINTS
        while len(open_) and answers.shape[1] < determined + _AT_MOST * self._faintness:
            new = gf2.pack(space.points(known[answers.shape[1] :]))
            if len(open_) * len(new) > self._room:
                break
            fresh = self._read((gf2.pack(starts[open_])[:, None] ^ new).reshape(-1, new.shape[1]))
            answers = np.hstack([answers, fresh.reshape(len(open_), -1)])
            waves = gf2.signs(known, self._names)
            signs.infer(open_, waves, answers)
            turned = signs.decided(open_) * shifted[open_]
            errors = answers - (turned * self._values) @ waves.T
            sure = np.abs(signs.beliefs[open_]).min(axis=1) > _SURE_ODDS
            done = sure & self._fits(errors, len(known) > determined)
            if len(known) > determined and (sure != done).any():
                break  # no signs fit, so some name is wrong
            pulls += (turned[done] * (errors[done] @ waves)).sum(axis=0)
            read += errors[done].size
            open_, answers = open_[~done], answers[~done]
            more = _step(signs.beliefs[open_], len(known))
            known = np.vstack([known, self._stream.bits(more, space.bits)])
            on_round(terms)
        if not self._exact and self._request.amplitude is None:
            self._values += pulls / read  # least squares, as the waves are all but orthogonal
        # A term that noise made shrinks on these fresh samples.
        are_real = bool((self._values / named > 1 / 2).all())
        return signs.beliefs[: len(space.free)], are_real and not len(open_)

    def _first_points(self) -> Bits:
        """Enough that no two choices of signs are likely to fit alike, and that noise allows."""
        terms = self.terms
        enough = 2 * terms.bit_length() + _SPARE_POINTS
        known = self._stream.bits(enough + int(_AT_FIRST * self._faintness), self._space.bits)
        for count in range(terms, enough):  # a few terms need only least squares
            weakest = np.linalg.svd(gf2.signs(known[:count], self._names), compute_uv=False)[-1]
            if weakest**2 > max(_CHECKED * self._faintness, _WELL_POSED):
                return known[:count]
        return known

    def _fits(self, errors: Floats, determined: bool) -> Mask:
        """While samples are fewer than signs, wrong ones can be sure and nearly fit."""
        chance = FALSE_ALARM / len(self._space.free) if determined else _CHOOSY
        allowed = self._noise * fdtri(errors.shape[1], self._fitted, 1 - chance)
        return np.asarray(np.square(errors).mean(axis=1) < allowed)

    def _test(self, indices: Bits, values: Floats) -> tuple[int, bool, float]:
        """The points tested, whether they agree, and the deviation of the errors there."""
        n, size = self._request.n, self._test_size
        if self._exact:
            lacking = exact_samples(self._request) - (self._sampler.count - self._foreign)
            size = min(max(size, lacking) - self._request.spared, size + self._room)
            points = self._stream.bits(size, n)
        else:  # on a coset, the errors have a spectrum in which a term stands out
            basis = independent_rows(n, self._stream)[: size.bit_length() - 1]
            points = gf2.unpack(coset_points(basis, self._stream.bits(1, n)), n)
        errors = self._read(gf2.pack(points)) - evaluate(indices, values, points)
        error = math.hypot(*errors.tolist()) / math.sqrt(size)
        slack = 1.0 if self._exact else fdtri(size, self._fitted, 1 - FALSE_ALARM)
        agree = error <= math.sqrt(self._noise * slack)
        return size, agree and (self._exact or is_white(butterflies(errors))), error * self._unit


def _step(beliefs: Floats, points: int) -> int:
    """Long while most signs are in doubt even in the directions that are nearest to done."""
    doubts = np.sort((1 - np.square(np.tanh(beliefs / 2))).mean(axis=1))
    doubt = float(doubts[len(doubts) // 4]) if len(doubts) else 0.0
    return max(2, int(points * min(max(doubt**3, _LEAST_STEP), _MOST_STEP) * ties.JUST_OVER))
