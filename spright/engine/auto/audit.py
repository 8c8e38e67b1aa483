"""Was `max_degree` true? Terms of higher degree are taken out of the answer, and named.

In a coded space such a term shows in one of two ways. Mostly its name is that of no low-degree
index. But up to one name in t! belongs to one, and within the space that impostor fits every
sample. Points drawn from all n bits tell the two apart.
"""

import math
from dataclasses import replace

import numpy as np
from scipy.special import fdtri

from spright.engine import gf2, ties
from spright.engine.arrays import Bits, Floats, Mask
from spright.engine.auto.answer import Answer
from spright.engine.auto.noise_tests import FALSE_ALARM, SURE
from spright.engine.auto.request import Request
from spright.engine.auto.source import Source
from spright.engine.signals import evaluate
from spright.engine.streams import Stream
from spright.words import counted

HIGHER_DEGREE = "higher degree"
"""In the reason of every run that met such a term."""
LEAST_POINTS = 32
"""A wrong term errs at every second point, so an exact fit passes so many by luck once in 2^32."""
_POINTS_PER_NOISE = (2 * SURE) ** 2  # times noise over term, squared: half a term is then SURE


def audit(request: Request, source: Source, answer: Answer) -> Answer:
    """The answer with the function's own indices, and none above `max_degree`."""
    assert request.max_degree is not None
    space = source.space
    indices = space.indices(gf2.to_bits(answer.weights, space.bits))
    weights = np.array(list(answer.weights.values()))
    high = indices.sum(axis=1) > request.max_degree
    doubt, tested = "", ""
    if space.is_coded and answer.complete:
        check = _Check(request, source, indices[~high], weights[~high])
        error_sd = math.hypot(answer.noise_sd, *weights[high].tolist())
        doubt = check.doubt(error_sd, answer.rounding_sd)
        high[~high] = check.impostors()
        tested = f" It holds on {check.count:,} more points, drawn to test max_degree."
    kept = dict(zip(gf2.to_indices(indices[~high]), weights[~high].tolist(), strict=True))
    if not high.any() and not doubt:
        return replace(answer, weights=kept, reason=answer.reason + tested)

    lost = math.hypot(*weights[high].tolist())
    share = min(1.0, lost / answer.signal_sd) ** 2 if answer.signal_sd else 0.0
    if high.any():
        doubt = (
            f"the signal also has {counted(int(high.sum()), 'term')} of {HIGHER_DEGREE} than "
            f"max_degree={request.max_degree}, with {100 * share:.3g}% of its variance. "
            "Raise max_degree, or leave it out"
        )
    reason = f"Stopped with {counted(len(kept), 'term')}: {doubt}."
    unseen = answer.explained_unseen
    return replace(
        answer,
        weights=kept,
        complete=False,
        reason=reason if answer.complete else f"{reason} Counting those: {answer.reason}",
        noise_sd=math.hypot(answer.noise_sd, lost),
        explained=max(0.0, answer.explained - share),
        explained_unseen=None if unseen is None else max(0.0, unseen - share),
    )


class _Check:
    """What some low-degree terms leave of points from outside the space."""

    def __init__(self, request: Request, source: Source, indices: Bits, weights: Floats) -> None:
        self._request, self._source = request, source
        self._indices, self._weights = indices, weights
        self._stream = Stream(request.seed, "auto audit")
        self._points: Bits = np.empty((0, request.n), dtype=np.uint8)
        self._errors: Floats = np.empty(0)

    @property
    def count(self) -> int:
        return len(self._errors)

    def doubt(self, error_sd: float, rounding_sd: float) -> str:
        """`error_sd` is what the terms leave within the space."""
        fitted = self._source.count
        self._read_enough(error_sd, rounding_sd)
        if self.count < LEAST_POINTS // 2:
            return "no samples remain to test max_degree on"
        allowed = error_sd * math.sqrt(
            (1 + len(self._weights) / fitted) * fdtri(self.count, fitted, 1 - FALSE_ALARM)
        )
        if self._error_sd <= max(allowed, 2 * rounding_sd) and not self.impostors().any():
            return ""
        self._read_enough(self._error_sd, rounding_sd)  # impostors hide each other
        return (
            f"{self.count:,} points drawn to test max_degree={self._request.max_degree} disagree, "
            f"so the signal has terms of {HIGHER_DEGREE}"
        )

    def impostors(self) -> Mask:
        """The terms of which these points take back more than half."""
        if not self.count:
            return np.zeros(len(self._weights), dtype=bool)
        drift = evaluate(self._points, self._errors / self.count, self._indices)
        limit = np.maximum(np.abs(self._weights) / 2, SURE * self._error_sd / math.sqrt(self.count))
        return np.asarray(-drift * np.sign(self._weights) > limit * ties.JUST_OVER)

    @property
    def _error_sd(self) -> float:
        return math.hypot(*self._errors.tolist()) / math.sqrt(self.count)

    def _predict(self, bits: Bits) -> Floats:
        return evaluate(self._indices, self._weights, bits)

    def _read_enough(self, error_sd: float, rounding_sd: float) -> None:
        """To show the weakest term beside such errors, but no more than the run has cost."""
        request, sampler = self._request, self._source.sampler
        weakest = float(np.abs(self._weights[self._indices.any(axis=1)]).min(initial=np.inf))
        wanted = min(_POINTS_PER_NOISE * (error_sd / weakest) ** 2, sampler.count)
        more = min(
            max(LEAST_POINTS, int(wanted * ties.JUST_OVER)) - self.count,
            request.cap - sampler.count,
        )
        if more > 0:
            bits = self._stream.bits(more, request.n)
            errors = sampler.read(gf2.pack(bits)) - self._predict(bits)
            wild = self._source.outliers.screen(
                errors, bits.__getitem__, self._predict, rounding_sd
            )
            self._points = np.vstack([self._points, bits[~wild]])
            self._errors = np.concatenate([self._errors, errors[~wild]])
