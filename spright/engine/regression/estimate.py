"""The estimator behind `spright.fit`, and behind tables with missing rows.

1. `plain` finds the terms that stand out. If they fit exactly, that is all.
2. `evidence` learns how large the other terms tend to be, by degree and by variable. If the
   values are no likelier with such weak terms than with noise, the strong terms are the answer.
3. Otherwise thousands of terms are fitted together, each shrunk according to its prior variance.
   No weak term can be told from noise by itself, but together they predict.
"""

from dataclasses import dataclass, replace

import numpy as np
from scipy.sparse import diags_array
from scipy.sparse.linalg import aslinearoperator, cg
from scipy.special import factorial

from spright.engine import gf2
from spright.engine.arrays import Bits, Floats
from spright.engine.regression.coverage import distinct_variables, lacks_combinations, reach
from spright.engine.regression.evidence import Block, learn_prior, surprise
from spright.engine.regression.least_squares import EXACT
from spright.engine.regression.plain import Reading, plain_reading, rounding_error
from spright.engine.regression.points import DENSE_BITS, Points, first_of_each, points_of
from spright.engine.regression.prior import WEAK_DEGREE, Prior
from spright.engine.streams import Stream
from spright.engine.threads import one_thread

MAX_WEAK = 10_000  # three times as many add 0.0002 to R^2 on masked classifiers
_SEARCH_POINTS = 1 << 15  # without a table, the strong terms are sought on this many
_BLOCK = 1024  # points whose likelihood is taken jointly; half as many lose 0.008 of R^2
_MOST_BLOCKS = 4  # enough to settle the prior's n + 6 numbers
_GAIN_BY_CHANCE = 10.0  # in log likelihood; fitted to noise, the prior gains up to this + sqrt(n)
_GAIN_FOR_MAIN_EFFECTS = 2.0  # leaving out real ones costs far more R^2 than keeping imagined ones
_LIKE_ROUNDING = 4.0  # errors of up to half a step of the values are too regular to be judged
_SURPRISING = 9.0  # a strong term over three prior deviations gets a variance of its own
_TOLERANCE, _MOST_ITERATIONS = 0.01, 60  # of conjugate gradients; R^2 has settled by then
_NEGLIGIBLE = 0.003  # the smallest terms are dropped, up to this share of what is unexplained
_ROUNDING = 16 * float(np.finfo(np.float64).eps)


@dataclass(frozen=True, eq=False)
class Estimate:
    terms: Bits
    """As rows of bits. The first is the constant, even if its weight is 0."""
    weights: Floats
    spare: int
    """The points beyond those that the mean and the main effects use up."""
    undetermined: Bits
    """Main effects that the points cannot tell from earlier ones."""
    doubtful: Bits
    """Interactions, kept or not, that the points neither need nor rule out."""
    prior: Prior | None = None
    """Of the weak terms, for values of variance 1, if there are any."""

    def predict(self, bits: Bits) -> Floats:
        return np.asarray(points_of(bits).signs(self.terms) @ self.weights)


@one_thread()
def estimate(
    bits: Bits, values: Floats, max_degree: int | None = None, prior: Prior | None = None
) -> Estimate:
    """The terms of `values` at the distinct points `bits`. Nothing is checked.

    A `prior` from an estimate on these points and others saves learning one.
    """
    n = bits.shape[1]
    unit = float(np.abs(values).max()) or 1.0  # so that squares neither overflow nor vanish
    values = values / unit
    mean, spread = float(values.mean()), float(values.std())
    if spread <= _ROUNDING or max_degree == 0:
        constant = np.zeros((1, n), dtype=np.uint8)
        return Estimate(constant, np.array([mean * unit]), len(bits), constant[:0], constant[:0])
    used = distinct_variables(bits)
    order = Stream(0, "fit order").permutation(len(bits))  # any first few are then a fair sample
    found = _standard_estimate(
        np.ascontiguousarray(bits[order][:, used]),
        (values[order] - mean) / spread,
        min(max_degree or n, len(used)),
        max(EXACT, (_ROUNDING / spread) ** 2),
        prior if prior and len(prior.share) == len(used) else None,
    )
    weights = found.weights * spread
    weights[0] += mean
    if abs(weights[0]) < _ROUNDING:
        weights[0] = 0.0

    def widened(terms: Bits) -> Bits:
        wide = np.zeros((len(terms), n), dtype=np.uint8)
        wide[:, used] = terms
        return wide

    copies = np.setdiff1d(np.flatnonzero((bits ^ bits[0]).any(axis=0)), used)
    undetermined = np.vstack([widened(found.undetermined), np.eye(n, dtype=np.uint8)[copies]])
    terms, doubtful = widened(found.terms), widened(found.doubtful)
    return Estimate(terms, weights * unit, found.spare, undetermined, doubtful, found.prior)


def _standard_estimate(
    bits: Bits, values: Floats, max_degree: int, exact: float, prior: Prior | None
) -> Estimate:
    """For values of mean 0 and variance 1, of which rounding can leave the share `exact`."""
    points = points_of(bits)
    if 2 * (radius := reach(bits)) <= points.n:  # Random points reach further, by chance alone.
        max_degree = min(max_degree, radius)
    searched = points if points.n <= DENSE_BITS else points_of(bits[:_SEARCH_POINTS])
    reading = plain_reading(searched, values[: searched.count], max_degree)
    terms, weights, mains = reading.fit.terms, reading.fit.weights, reading.main_effects
    residual = values - points.signs(terms) @ weights
    left = float(residual @ residual) / max(1, len(values) - len(terms))
    if left <= max(exact, _LIKE_ROUNDING * rounding_error(points, values) / points.count):
        prior = None
    elif prior is None:
        prior = _weak_prior(bits, values, reading, left, min(max_degree, WEAK_DEGREE))
    if prior:
        terms, weights = _shrunk_fit(points, residual, terms, weights, prior, left)
    undetermined = np.eye(points.n, dtype=np.uint8)[~mains.terms.any(axis=0)]
    return Estimate(terms, weights, mains.spare, undetermined, reading.doubtful, prior)


def _weak_prior(
    bits: Bits, values: Floats, reading: Reading, left: float, top_degree: int
) -> Prior | None:
    """The prior of the terms beside the strong ones, or None if what those leave is noise."""
    (count, n), terms, weights = bits.shape, reading.fit.terms, reading.fit.weights
    used = min(count, _BLOCK * _MOST_BLOCKS)
    blocks = []
    for rows in np.array_split(np.arange(used), -(-used // _BLOCK)):
        parts = gf2.signs(bits[rows], terms) * (weights / left**0.5)
        blocks.append(Block(1.0 - 2.0 * bits[rows], values[rows] / left**0.5, parts @ parts.T))
    # Weak terms tend to use the variables that strong ones do.
    share = np.sqrt(weights**2 @ terms + left / count)
    share /= share.sum()
    level = factorial(np.arange(top_degree + 1)) / top_degree  # `left`, split about evenly
    level[0] = 1
    prior, loss = learn_prior(blocks, Prior(share, level, 0.5))
    gain = sum(surprise(Prior(share, level[:1], 1.0), block)[0] for block in blocks) - loss
    prior = Prior(prior.share, prior.level * left, prior.noise * left)
    if gain > _GAIN_BY_CHANCE + n**0.5:
        return prior
    if reading.main_effects.spare or gain < _GAIN_FOR_MAIN_EFFECTS:
        return None
    # Too few points for least squares: weak main effects still predict, and claim no interaction.
    additive = Prior(prior.share, prior.level[:2], prior.noise)
    return replace(additive, noise=prior.noise + prior.total_variance() - additive.total_variance())


def _shrunk_fit(
    points: Points, residual: Floats, strong: Bits, start: Floats, prior: Prior, left: float
) -> tuple[Bits, Floats]:
    """Ridge regression on the strong terms and the likeliest others: their posterior mean."""
    weak = prior.likeliest(MAX_WEAK)
    unlisted = max(0.0, prior.total_variance() - prior.variances(weak).sum())
    terms = np.vstack([strong, weak[~lacks_combinations(points, weak)]])
    terms = terms[np.sort(first_of_each(terms)[0])]
    weights = np.pad(start, (0, len(terms) - len(start)))
    variances = prior.variances(terms)
    variances += np.where(weights**2 > _SURPRISING * variances, weights**2, 0)
    variances[0] = 1.0
    penalty, signs = (prior.noise + unlisted) / variances, points.signs(terms)
    weights += cg(
        signs.H @ signs + aslinearoperator(diags_array(penalty)),
        signs.rmatvec(residual) - penalty * weights,
        rtol=_TOLERANCE,
        maxiter=_MOST_ITERATIONS,
        M=diags_array(1 / (points.count + penalty)),
    )[0]
    rising = np.argsort(weights**2, kind="stable")
    kept = np.ones(len(terms), dtype=bool)
    kept[rising] = np.cumsum(weights[rising] ** 2) > _NEGLIGIBLE * left
    kept[0] = True
    return terms[kept], weights[kept]
