"""When it pays to name the terms on a subspace first, and on how large a one."""

import math

from spright.engine import gf2
from spright.engine.auto.growth import Growth
from spright.engine.auto.lifting import POINTS_PER_TERM
from spright.engine.auto.request import SCANNED_BITS_IF_COSTLY, Request
from spright.engine.auto.source import Source
from spright.engine.auto.space import Space, Subspace
from spright.engine.sampler import coset_points

MOST_TERMS = 1000
"""The time to solve for signs grows with the cube of K, and passes that of a design here."""
ATTEMPTS, WIDER_BY = 3, 2
_LEAST_N = 33  # below, a design over all bits is hardly dearer, and quicker
_LEAST_BITS = 17  # a scan is still quick, and a hundred terms share a name in one run of 27
# Bits beyond 2 log2 K. A scan's time doubles with each; for decoding they cost only samples.
_SPARE_IF_SCANNED, _SPARE_IF_DECODED = 2, 5
_BUDGET_SHARE = 3  # the naming may fail, so it gets only one sample in so many
_FEW_TERMS = 64
_MOST_SAMPLES = 1 << 17
_TABLE_SHARE = 4  # of the subspace; a signal that needs more is not sparse on it
_SAMPLES_PER_TERM, _SAMPLES_AT_LEAST = 14, 128  # that a scan needs
_SAMPLES_WITHOUT_HINT = 2048  # as for any exact fit; a lesser budget is better spent on regression


class NamingGrowth(Growth):
    # More terms to a bin leave more offsets. With few, indices that lie in the bins of two terms
    # can pass for them, which would show only after every direction was paid for.
    scan_load = 8.0
    blind_step = 1.7  # naming is the lesser part of the samples, and would be most of the time


def bits_for(terms: int) -> int:
    pairs = math.ceil(2 * math.log2(max(terms, 1)))
    scanned = pairs + _SPARE_IF_SCANNED <= SCANNED_BITS_IF_COSTLY
    return max(_LEAST_BITS, pairs + (_SPARE_IF_SCANNED if scanned else _SPARE_IF_DECODED))


def is_crowded(terms: int, bits: int) -> bool:
    """Whether two of the terms share a name in more than two runs of five."""
    return terms**2 > 1 << bits


def is_too_early(space: Space, terms: int) -> bool:
    """To call the signal dense. A scan's short steps bring a few faint terms one by one too."""
    return isinstance(space, Subspace) and terms < _FEW_TERMS


def allowance(request: Request, bits: int, terms: int, spent: int) -> int:
    """The samples that naming may read, or 0 if it would not pay. `terms` is 0 if unknown."""
    if request.is_bare or request.pins_design or request.max_degree or request.target_r2:
        return 0
    if request.n < max(_LEAST_N, 2 * bits - 1) or terms > MOST_TERMS:
        return 0
    room = request.cap - spent
    needed = _SAMPLES_PER_TERM * terms + _SAMPLES_AT_LEAST if terms else _SAMPLES_WITHOUT_HINT
    if room < max(_BUDGET_SHARE * needed, needed + POINTS_PER_TERM * terms * (request.n - bits)):
        return 0
    return min(room // _BUDGET_SHARE, (1 << bits) // _TABLE_SHARE, _MOST_SAMPLES)


def began_without(request: Request, source: Source) -> bool:
    """Whether the journal was begun with a design over all n bits, as by releases up to aa5e191."""
    journal = source.sampler.journal
    if not journal or journal.opens_with_corner:
        return False
    growth = Growth(request, source)
    design, offsets = growth.reader.preview(growth.first())
    points = gf2.unpack(coset_points(design.hashes[0], offsets[0]), request.n)
    return bool(source.on_file(points).any())
