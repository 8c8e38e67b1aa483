"""Walsh terms read as a game: the worth of a set of players is f where just their bits are 1.

With z_i = 1 - 2 x_i, the term a_S times the product of z_i over S expands into
a_S (-2)^|T| times the product of x_i over T, for every T within S. All three values follow.
"""

import math
from collections import defaultdict
from itertools import combinations

import numpy as np

from spright.engine.arrays import Bits, Floats
from spright.engine.checks import InputError

Terms = dict[tuple[int, ...], float]
"""{sorted variables: weight}"""
MAX_MOEBIUS_PARTS = 1 << 21  # a few seconds, and a few hundred MB
_CANCELLED = 1e-12  # a sum this small beside its parts is their rounding error

CORNERS = ("all zeros", "all ones")


def corners(n: int) -> Bits:
    """No player and every player, in the order of `CORNERS`."""
    return np.repeat(np.array([[0], [1]], dtype=np.uint8), n, axis=1)


def shapley(terms: Terms, n: int) -> Floats:
    """A term changes by -2 a_S from no players to all if |S| is odd; its players share that."""
    values = np.zeros(n)
    for variables, weight in terms.items():
        if len(variables) % 2:
            values[list(variables)] -= 2 * weight / len(variables)
    return values


def banzhaf(terms: Terms, n: int) -> Floats:
    """Averaged over the other players, only a player's own term is left."""
    return np.array([0.0 - 2 * terms.get((player,), 0.0) for player in range(n)])


def moebius(terms: Terms, max_degree: int) -> Terms:
    """The non-zero dividends of the sets of up to `max_degree` players, largest first."""
    _check_expansion(terms, max_degree)
    parts: defaultdict[tuple[int, ...], list[float]] = defaultdict(list)
    for variables, weight in terms.items():
        for degree in range(min(len(variables), max_degree) + 1):
            for subset in combinations(variables, degree):
                parts[subset].append(weight)
    dividends = {
        subset: total * (-2.0) ** len(subset)
        for subset, weights in parts.items()
        if abs(total := math.fsum(weights)) > _CANCELLED * max(map(abs, weights))
    }
    return dict(sorted(dividends.items(), key=lambda item: (-abs(item[1]), item[0])))


def _check_expansion(terms: Terms, max_degree: int) -> None:
    count = 0
    for variables in terms:
        count += sum(
            math.comb(len(variables), d) for d in range(min(len(variables), max_degree) + 1)
        )
        if count > MAX_MOEBIUS_PARTS:
            raise InputError(
                f"A term of d variables has 2**d Moebius parts, and these have more than the limit "
                f"of {MAX_MOEBIUS_PARTS:,}. Ask for smaller sets: moebius(max_degree=2)."
            )
