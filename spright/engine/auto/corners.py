"""The points of all zeros and all ones, whose values fix the sum of the Shapley values.

No design needs them, so they are read last, and take the place of two held-out points. A function
may well be undefined with no input present: its failure there must not cost the run.
"""

from contextlib import suppress

import numpy as np

from spright.engine import gf2
from spright.engine.auto.answer import Answer
from spright.engine.auto.outliers import Outliers
from spright.engine.auto.request import Request
from spright.engine.blackbox import BlackBox
from spright.engine.games import CORNERS, corners
from spright.engine.sampler import Sampler

_LEAST_BUDGET = 16  # a smaller one has no two samples to spare
_FAR_OFF = 10.0  # deviations, as for any wild answer


def kept_for_corners(request: Request, sampler: Sampler) -> int:
    """How many samples of the budget the designs must leave.

    Releases up to aa5e191 left none, and a journal of theirs must lead to the same designs again.
    To tell it apart, any other journal begins with the corners.
    """
    if request.is_bare or request.allowed < _LEAST_BUDGET:
        return 0
    points, journal = gf2.pack(corners(request.n)), sampler.journal
    if journal:
        return len(CORNERS) if journal.opens_with_corner else 0
    if journal is not None:
        assert isinstance(sampler.source, BlackBox)
        with suppress(Exception):
            sampler.source.fill(np.empty(len(points)), points)
        journal.load()
    return len(CORNERS)


def read_corners(request: Request, sampler: Sampler, answer: Answer, outliers: Outliers) -> str:
    """Returns a sentence on each that a complete answer misses, and sets those aside."""
    bits = corners(request.n)
    points = gf2.pack(bits)
    if request.is_bare or sampler.count + sampler.unread(points) > request.allowed:
        return ""
    try:
        values = sampler.read(points)
    except Exception:
        return " The function failed at all zeros or all ones, which only `shapley` needs."
    if not answer.complete:
        return ""
    predict = answer.predictor(request.n)
    errors = np.abs(values - predict(bits))
    missed = errors > _FAR_OFF * max(answer.noise_sd, answer.rounding_sd)
    outliers.add(bits[missed & ~outliers.among(points)], predict)
    return "".join(
        f" The terms miss the value at {CORNERS[row]} by {errors[row]:.3g}."
        for row in np.flatnonzero(missed)
    )
