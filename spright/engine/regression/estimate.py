"""The estimator behind `spright.fit`.

1. `strong` finds the terms that stand out. If they fit exactly, that is all.
2. `evidence` learns how large the other terms tend to be, by degree and by variable. If the
   values are no likelier with such weak terms than with noise, the strong terms are the answer.
3. Otherwise thousands of terms are fitted together, each shrunk according to its prior variance.
   No weak term can be told from noise by itself, but together they predict.
"""

import numpy as np
from scipy.sparse import diags_array
from scipy.sparse.linalg import aslinearoperator, cg
from scipy.special import factorial

from spright.engine import gf2
from spright.engine.arrays import Bits, Floats
from spright.engine.regression.evidence import Block, learn_prior, surprise
from spright.engine.regression.points import DENSE_BITS, Points, first_of_each, points_of
from spright.engine.regression.prior import WEAK_DEGREE, Prior
from spright.engine.regression.strong import EXACT, strong_terms
from spright.engine.streams import Stream

MAX_WEAK = 10_000  # three times as many add 0.0002 to R^2 on masked classifiers
_SEARCH_POINTS = 1 << 15  # without a table, the strong terms are sought on this many
_BLOCK = 1024  # points whose likelihood is taken jointly; half as many lose 0.008 of R^2
_MOST_BLOCKS = 4  # enough to settle the prior's n + 6 numbers
_SURPRISING = 9.0  # a strong term over three prior deviations gets a variance of its own
_TOLERANCE, _MOST_ITERATIONS = 0.01, 60  # of conjugate gradients; R^2 has settled by then
_NEGLIGIBLE = 0.003  # the smallest terms are dropped, up to this share of what is unexplained
_ROUNDING = 16 * float(np.finfo(np.float64).eps)


def estimate(bits: Bits, values: Floats, max_degree: int | None = None) -> tuple[Bits, Floats]:
    """Terms, as rows of bits, and their weights a_k, for `values` at the distinct points `bits`.

    Nothing is checked. The first term is the constant, even if its weight is 0.
    """
    unit = float(np.abs(values).max()) or 1.0  # so that squares neither overflow nor vanish
    values = values / unit
    mean, spread = float(values.mean()), float(values.std())
    varying = np.flatnonzero(bits.any(axis=0) & ~bits.all(axis=0))
    if spread <= _ROUNDING or max_degree == 0:
        return np.zeros((1, bits.shape[1]), dtype=np.uint8), np.array([mean * unit])
    order = Stream(0, "fit order").permutation(len(bits))  # any first few are then a fair sample
    found, weights = _standard_estimate(
        np.ascontiguousarray(bits[order][:, varying]),
        (values[order] - mean) / spread,
        min(max_degree or len(varying), len(varying)),
        exact=max(EXACT, (_ROUNDING / spread) ** 2),
    )
    weights *= spread
    weights[0] += mean
    if abs(weights[0]) < _ROUNDING:
        weights[0] = 0.0
    terms = np.zeros((len(found), bits.shape[1]), dtype=np.uint8)
    terms[:, varying] = found
    return terms, weights * unit


def _standard_estimate(
    bits: Bits, values: Floats, max_degree: int, exact: float
) -> tuple[Bits, Floats]:
    """For values of mean 0 and variance 1, of which rounding can leave the share `exact`."""
    points = points_of(bits)
    searched = points if points.n <= DENSE_BITS else points_of(bits[:_SEARCH_POINTS])
    terms, weights = strong_terms(searched, values[: searched.count], max_degree)
    residual = values - points.signs(terms) @ weights
    left = float(residual @ residual) / max(1, len(values) - len(terms))
    if left <= exact:
        return terms, weights
    prior = _weak_prior(bits, values, terms, weights, left, min(max_degree, WEAK_DEGREE))
    if prior is None:
        return terms, weights
    return _shrunk_fit(points, residual, terms, weights, prior, left)


def _weak_prior(
    bits: Bits, values: Floats, terms: Bits, weights: Floats, left: float, top_degree: int
) -> Prior | None:
    """The prior of the terms beside the strong ones, or None if what those leave is noise."""
    count, n = bits.shape
    used = min(count, _BLOCK * _MOST_BLOCKS)
    blocks = []
    for rows in np.array_split(np.arange(used), -(-used // _BLOCK)):
        parts = gf2.signs(bits[rows], terms) * weights
        blocks.append(
            Block(1.0 - 2.0 * bits[rows], values[rows] / left**0.5, parts @ parts.T / left)
        )
    # Weak terms tend to use the variables that strong ones do.
    share = np.sqrt(weights**2 @ terms + left / count)
    share /= share.sum()
    level = factorial(np.arange(top_degree + 1)) / top_degree  # `left`, split about evenly
    level[0] = 1
    prior, loss = learn_prior(blocks, Prior(share, level, 0.5))
    only_noise = sum(surprise(Prior(share, level[:1], 1.0), block)[0] for block in blocks)
    if only_noise - loss < _gain_needed(count, n):
        return None
    return Prior(prior.share, prior.level * left, prior.noise * left)


def _gain_needed(count: int, n: int) -> float:
    """The log likelihood that weak terms must gain over noise to be believed.

    Fitted to pure noise, the prior gains up to `chance`. Few points cannot show that much, and
    there it costs far more R^2 to leave out real weak terms than to keep imagined ones.
    """
    chance = 10 + n**0.5
    within_reach = max(2.0, (count - 50) / 15)
    return float(min(chance, within_reach))


def _shrunk_fit(
    points: Points, residual: Floats, strong: Bits, start: Floats, prior: Prior, left: float
) -> tuple[Bits, Floats]:
    """Ridge regression on the strong terms and the likeliest others: their posterior mean."""
    terms = np.vstack([strong, prior.likeliest(MAX_WEAK)])
    terms = terms[np.sort(first_of_each(terms)[0])]
    weights = np.pad(start, (0, len(terms) - len(start)))
    variances = prior.variances(terms)
    noise = prior.noise + max(0.0, prior.total_variance() - variances.sum())
    variances += np.where(weights**2 > _SURPRISING * variances, weights**2, 0)
    variances[0] = 1.0
    penalty, signs = noise / variances, points.signs(terms)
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
