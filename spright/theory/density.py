"""Density evolution: how peeling goes when K is large (the paper's appendix B)."""

import math
from functools import cache

import numpy as np
from scipy.special import lambertw

from spright.engine import checks
from spright.engine.arrays import Floats

MAX_ITERATIONS = 1_000_000
_MAX_GROUPS = 1024
PAPER_THRESHOLDS = {2: 1.0, 3: 0.4073, 4: 0.3237, 5: 0.2850, 6: 0.2616, 8: 0.2336}
"""As printed in the paper's table (C = 2 to 6) and in its Theorem 2 (C = 8). For display only."""


def density_evolution(eta: float, groups: int, iterations: int) -> Floats:
    """p_0 = 1, p_1, ..., p_iterations, where p_i = (1 - exp(-p_(i-1) / eta))^(C - 1).

    p_i is the chance that a coefficient's other C - 1 bins have not freed it after i rounds.

    Args:
        eta: Bins in one group per coefficient, B / K.
        groups: C, the number of groups.
        iterations: The number of rounds, at most a million.

    >>> density_evolution(1.0, 3, 3).round(3).tolist()
    [1.0, 0.4, 0.109, 0.011]
    """
    eta = checks.real_number("eta", eta, positive=True)
    groups = checks.whole_number("groups", groups, 1, _MAX_GROUPS)
    iterations = checks.whole_number("iterations", iterations, 0, MAX_ITERATIONS)
    densities = [1.0]
    for _ in range(iterations):
        densities.append(next_density(densities[-1], eta, groups))
    return np.array(densities)


def threshold(groups: int) -> float:
    """The least eta = B / K above which p_i falls to zero. It is infinite for one group.

    >>> round(threshold(3), 4)
    0.4073
    """
    return _threshold(checks.whole_number("groups", groups, 1, _MAX_GROUPS))


@cache
def _threshold(groups: int) -> float:
    if groups <= 2:
        return 1.0 if groups == 2 else math.inf
    # With y = p / eta, a fixed point exists if eta = (1 - e^-y)^(C-1) / y for some y.
    y = _tangent(groups)
    return blocked(y, 1) ** (groups - 1) / y


def _tangent(groups: int) -> float:
    """The y at which (1 - e^-y)^(C-1) / y is largest: the positive root of e^y - 1 = (C - 1) y."""
    step = 1 / (groups - 1)
    return 0.0 if groups == 2 else float(-lambertw(-step * math.exp(-step), -1).real - step)


def blocked(density: float, eta: float) -> float:
    """The chance that a bin still holds another coefficient, if each is there with `density`."""
    return -math.expm1(-density / eta)


def next_density(density: float, eta: float, groups: int) -> float:
    return blocked(density, eta) ** (groups - 1)


def converges(eta: float, groups: int) -> bool:
    """Two groups converge at their threshold too, though only like 1 / i."""
    return eta > threshold(groups) or (groups == 2 and eta == 1)


def limit(eta: float, groups: int) -> float:
    """Where p_i ends: 0, or the largest fixed point."""
    if converges(eta, groups):
        return 0.0
    if groups == 1:
        return 1.0
    low, high = eta * _tangent(groups), 1.0  # the fixed point lies between these
    for _ in range(48):
        middle = (low + high) / 2
        low, high = (middle, high) if next_density(middle, eta, groups) > middle else (low, middle)
    return high


def share_left(eta: float, groups: int, rounds: int) -> Floats:
    """The share of coefficients left after 0, 1, ... rounds in which all bins act at once.

    A coefficient stays only if all C of its bins are blocked, so this is p_i^(C / (C - 1)).
    """
    before = density_evolution(eta, groups, rounds)[:-1]
    return np.concatenate([[1.0], (-np.expm1(-before / eta)) ** groups])


def share_stuck(eta: float, groups: int) -> float:
    """Where `share_left` ends."""
    return blocked(limit(eta, groups), eta) ** groups


def bin_degrees(eta: float, largest: int) -> Floats:
    """The Poisson share of bins that hold 0, 1, ..., `largest` coefficients."""
    return np.exp([-1 / eta - j * math.log(eta) - math.lgamma(j + 1) for j in range(largest + 1)])


def edge_degrees(eta: float, largest: int) -> Floats:
    """The paper's rho_j: the share of edges that end in a bin of j coefficients, from j = 0."""
    return np.concatenate([[0.0], bin_degrees(eta, largest - 1)])
