"""What a set of points can show, whatever the values there."""

import numpy as np
from scipy.special import comb

from spright.engine import gf2
from spright.engine.arrays import Bits, Ints, Mask
from spright.engine.regression.points import Points, degrees, first_of_each
from spright.engine.regression.prior import WEAK_DEGREE

_UNLIKELY = 0.01  # that uniform random points would lack so many combinations
_WORDS_AT_ONCE = 4  # 256 random points show every combination of nearly every term
_LOPSIDED = 0.05  # mean square of the variables' mean signs, as when a level has 39% of the points


def distinct_variables(bits: Bits) -> Ints:
    """The variables that change, less each that always changes with an earlier one."""
    changes = np.ascontiguousarray((bits ^ bits[0]).T)
    first = np.sort(first_of_each(changes)[0])
    return np.asarray(first[changes[first].any(axis=1)])


def reach(bits: Bits) -> int:
    """The most variables in which a point differs from the commonest level of each.

    On the points, every term is a sum of terms of at most this degree.
    """
    return int(degrees(bits ^ (2 * bits.sum(axis=0) > len(bits))).max())


def is_lopsided(bits: Bits) -> bool:
    """Whether the points crowd around one corner, as mutants do around their wild type."""
    count, n = bits.shape
    by_chance = (1 + 4 * (2 / n) ** 0.5) / count
    return bool(np.mean((1 - 2 * bits.mean(axis=0)) ** 2) > _LOPSIDED + by_chance)


def lacks_combinations(points: Points, terms: Bits) -> Mask:
    """For each term of up to `WEAK_DEGREE` variables, whether some combination of them is at no
    point. On the points, such a term is a sum of shorter ones.

    A few random points lack combinations too. For three or more variables, that does not count.
    """
    lacking, sizes = np.zeros(len(terms), dtype=bool), degrees(terms)
    for degree in range(2, WEAK_DEGREE + 1):
        members = np.nonzero(terms[sizes == degree])[1].reshape(-1, degree)
        absent, every = _absent_combinations(points, members), 1 << degree
        chance = comb(every, absent) * (1 - absent / every) ** points.count
        lacking[sizes == degree] = absent > 0 if degree == 2 else chance < _UNLIKELY
    return lacking


def _absent_combinations(points: Points, members: Ints) -> Ints:
    """For each row of variables, how many of their combinations are at no point."""
    everywhere = gf2.pack(np.ones(points.count, dtype=np.uint8))
    seen = np.zeros((1 << members.shape[1], len(members)), dtype=bool)
    for word in range(0, len(everywhere), _WORDS_AT_ONCE):
        words, unsettled = slice(word, word + _WORDS_AT_ONCE), np.flatnonzero(~seen.all(axis=0))
        if not len(unsettled):
            break
        places = everywhere[None, words, None]
        for variables in members[unsettled].T:
            ones = points.columns[variables, words].T
            places = np.concatenate([places & ones, places & ~ones])
        seen[:, unsettled] |= np.bitwise_or.reduce(places, axis=1) > 0
    return np.asarray((~seen).sum(axis=0))
