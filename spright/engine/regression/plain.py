"""The plainest reading of the points: an interaction enters only where they need it.

The search in `strong` is greedy. Among few points some long term always matches the sum of several
main effects better than any one of them does. So the search also starts from all the main effects,
and its interactions must then beat least squares on those alone by more than chance allows.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import gammaln

from spright.engine.arrays import Bits, Floats
from spright.engine.regression.coverage import lacks_combinations
from spright.engine.regression.least_squares import EXACT, LeastSquares, chance_of_gain
from spright.engine.regression.points import Points, degrees, shortened
from spright.engine.regression.strong import naming_costs, strong_terms

# Evidence is twice the log of the odds.
_CONVINCING = 2 * math.log(1000)
_SUGGESTIVE = 2 * math.log(50)
_LUCK = 1e-4  # of the main effects' error: with a point or two to spare, luck leaves as little
_FINE_STEP = 0.1  # of the values' spread; values with a coarser step are counts, not roundings
_AMPLE = 10  # points for each variable; with so many, the main effects do not hide one another
_REWRITTEN = (3, 2)  # degrees; a longer term would turn into 14 or more
_FEW_IDLE = 32  # main effects that do not stand out: so many are still worth reporting
_NEEDED = 0.01  # the F test's level for more of them, taken together


@dataclass(frozen=True, eq=False)
class Reading:
    fit: LeastSquares
    main_effects: LeastSquares
    """The fit of all of them, less those that the points cannot tell from the earlier ones."""
    doubtful: Bits
    """Interactions, kept or not, that the points neither need nor rule out."""


def plain_reading(points: Points, values: Floats, max_degree: int) -> Reading:
    """The terms that stand out, for `values` of mean 0 and variance 1."""
    mains = LeastSquares.of(points, values, np.eye(points.n + 1, points.n, -1, dtype=np.uint8))
    cost, no_terms = naming_costs(points.n, max_degree), mains.terms[:0]
    if mains.is_exact and _is_determined(mains):
        return Reading(mains.pruned(cost), mains, no_terms)
    if not mains.spare:  # With more variables than points, only a sparse reading says anything.
        return Reading(_searched(mains, cost), mains, no_terms)
    if mains.is_exact or max_degree == 1:
        return Reading(_additive(mains, _few_main_effects(mains)), mains, no_terms)

    found = _searched(mains, cost)
    floor = max(_LUCK * mains.left, rounding_error(points, values))
    need = _need(mains, found.interactions, cost, floor)
    if need > _CONVINCING:
        return Reading(_with_the_other_main_effects(found, mains), mains, no_terms)
    # Idle main effects can use up the points that would show an interaction. Then it must be the
    # far simpler reading.
    few = _few_main_effects(mains)
    additive = max(_evidence(fit, cost) for fit in (few, mains))
    if len(found.interactions) and _evidence(found, cost, floor) - additive > _CONVINCING:
        return Reading(found, mains, found.interactions if need < 0 else no_terms)
    is_doubtful = max(need, _evidence(found, cost) - additive) > _SUGGESTIVE
    return Reading(_additive(mains, few), mains, found.interactions if is_doubtful else no_terms)


def rounding_error(points: Points, values: Floats) -> float:
    """Values written with few digits often fit some terms exactly. That shows no more than this
    squared error would, the one of normal noise with the entropy of one step."""
    steps = np.diff(np.sort(values))
    step = float(steps[steps > math.sqrt(EXACT)].min(initial=np.inf))
    if step > _FINE_STEP or points.count == 1 << points.n:  # A whole table's terms are no guess.
        return 0.0
    return points.count * step**2 / (2 * math.pi * math.e)


def _is_determined(mains: LeastSquares) -> bool:
    return len(mains.terms) == mains.points.n + 1


def _searched(mains: LeastSquares, cost: Floats) -> LeastSquares:
    if mains.points.count >= _AMPLE * mains.points.n:
        starts = [mains.pruned(cost)]
    else:
        starts = [mains] * (mains.spare > 0) + [mains.on(mains.terms[:1])]
    fits = [_in_lower_degrees(strong_terms(start, cost), cost) for start in starts]
    return max(fits, key=lambda fit: _evidence(fit, cost))


def _in_lower_degrees(fit: LeastSquares, cost: Floats) -> LeastSquares:
    """An interaction of variables that lack a combination is a sum of its parts on the points."""
    for degree in _REWRITTEN:
        hidden = (degrees(fit.terms) == degree) & lacks_combinations(fit.points, fit.terms)
        if hidden.any():
            parts = shortened(fit.terms[hidden])
            terms = np.vstack([fit.terms[~hidden], parts, shortened(parts)])
            fit = fit.on(terms[np.argsort(degrees(terms), kind="stable")]).pruned(cost)
    return fit


def _need(mains: LeastSquares, interactions: Bits, cost: Floats, least_left: float) -> float:
    """The evidence that the first few `interactions` add to all the main effects: that of the F
    test, less the cost of naming them."""
    both, first = mains.on(mains.terms, interactions), len(mains.terms)
    gains = (both.weights @ both.cholesky)[first:] ** 2
    left = np.maximum(mains.left - np.cumsum(gains), least_left)
    chances = [
        chance_of_gain(mains.left, after, added, mains.spare - added)
        for added, after in enumerate(left.tolist(), 1)
    ]
    with np.errstate(divide="ignore"):
        evidence = -2 * np.log(chances) - np.cumsum(cost[degrees(both.terms[first:])])
    return float(evidence.max(initial=-np.inf))


def _evidence(fit: LeastSquares, cost: Floats, least_left: float = 0.0) -> float:
    """For a fit against the mean alone, less the cost of naming its terms.

    The weights have Zellner's prior at its likeliest scale, as in the gMDL of Hansen and Yu (2001).
    """
    free, size, n = fit.points.count - 1, len(fit.terms) - 1, fit.points.n
    share = max(max(fit.left, least_left) / fit.points.count, EXACT)
    gain = 0.0
    if size and fit.spare and share < fit.spare / free:
        gain -= fit.spare * math.log(share * free / fit.spare)
        gain -= size * math.log((1 - share) * free / size)
    sizes = np.bincount(degrees(fit.terms), minlength=2)
    naming = cost[degrees(fit.interactions)].sum() - 2 * gammaln(sizes[2:] + 1).sum()
    return float(gain - naming - 2 * math.log(math.comb(n, sizes[1])))


def _few_main_effects(mains: LeastSquares) -> LeastSquares:
    return _searched(mains, naming_costs(mains.points.n, 1))


def _additive(mains: LeastSquares, few: LeastSquares) -> LeastSquares:
    """All the main effects, unless the `few` that stand out do as well and the rest do harm."""
    idle = len(mains.terms) - len(few.terms)
    if few.is_exact or idle <= 0:
        return few
    is_needed = chance_of_gain(few.left, mains.left, idle, mains.spare) < _NEEDED
    # Each idle weight adds about 1 / spare of the noise to the error at a new point.
    is_harmless = idle <= max(_FEW_IDLE, mains.spare / 4) and _is_determined(mains)
    beats_the_mean = (mains.points.count - mains.left) / idle > 2 * mains.left / mains.spare
    return mains if is_needed or (is_harmless and (len(few.terms) > 1 or beats_the_mean)) else few


def _with_the_other_main_effects(fit: LeastSquares, mains: LeastSquares) -> LeastSquares:
    """Where most main effects stand out, the rest are more likely small than absent."""
    held = np.count_nonzero(degrees(fit.terms) == 1)
    if fit.is_exact or 2 * held <= fit.points.n:
        return fit
    return fit.on(fit.terms, mains.terms)
