"""Learns a `Prior` by maximising the likelihood of the values, with all weights integrated out."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.linalg import blas, cho_solve, cholesky, lapack
from scipy.special import factorial, softmax

from spright.engine.arrays import Floats
from spright.engine.regression.prior import Prior

_STEPS = 8  # each factors every block; more add nothing to R^2 on masked classifiers
# L-BFGS first steps by the slope itself, so the loss is taken per few points. It is flatter in a
# share than in a level or the noise, so those are measured in longer strides.
_POINTS_PER_UNIT = 4
_SHARE_STRIDE, _LEVEL_STRIDE = 3.0, 1.5
_PULL = 0.3  # on the log shares towards their mean, so that chance does not rule a variable out
_LOG_RANGE = (-16.0, 4.0)  # of each parameter; noise below it would break the Cholesky factor
_STRIP = 32  # rows of the covariance at a time, so that its polynomials stay in the cache


@dataclass(frozen=True, eq=False)
class Block:
    """Points whose likelihood is taken jointly, at a cost that grows as their number cubed."""

    signs: Floats
    values: Floats
    known: Floats
    """The covariance that the strong terms add."""


def learn_prior(blocks: list[Block], start: Prior) -> tuple[Prior, float]:
    """The likeliest prior near `start`, and its negative log likelihood."""
    from scipy.optimize import minimize  # slow to load, so `import spright` leaves it out

    n = len(start.share)
    scale = factorial(np.arange(1, start.top_degree + 1))  # about 1 / e_d at a point with itself

    stride = np.repeat([_SHARE_STRIDE, _LEVEL_STRIDE, 1.0], [n, start.top_degree, 1])
    unit = sum(len(block.values) for block in blocks) / _POINTS_PER_UNIT

    def prior_of(logs: Floats) -> Prior:
        level = np.append(start.level[0], scale * np.exp(logs[n:-1]))
        return Prior(softmax(logs[:n]), level, math.exp(logs[-1]))

    def loss(strides: Floats) -> tuple[float, Floats]:
        logs = strides * stride
        parts = [surprise(prior_of(logs), block) for block in blocks]
        spread = logs[:n] - logs[:n].mean()
        slope = np.sum([gradient for _, gradient in parts], axis=0)
        slope[:n] += _PULL * spread
        total = sum(value for value, _ in parts) + _PULL / 2 * float(spread @ spread)
        return total / unit, slope * stride / unit

    logs = np.log(np.concatenate([start.share, start.level[1:] / scale, [start.noise]]))
    best = minimize(
        loss,
        np.clip(logs, *_LOG_RANGE) / stride,
        jac=True,
        method="L-BFGS-B",
        bounds=np.outer(1 / stride, _LOG_RANGE),
        options={"maxfun": _STEPS, "maxiter": _STEPS},
    )
    return prior_of(best.x * stride), float(best.fun) * unit


def surprise(prior: Prior, block: Block) -> tuple[float, Floats]:
    """The negative log likelihood, less a constant, and its gradient.

    The gradient is in the logs of the shares (which are then rescaled to sum to 1), of the levels
    from degree 1, and of the noise.
    """
    signs, count, top = block.signs, len(block.values), prior.top_degree
    strips = [(slice(row, row + _STRIP), slice(row + _STRIP)) for row in range(0, count, _STRIP)]
    matrix = block.known.copy()
    matrix[np.diag_indices(count)] += prior.noise
    polynomials = [prior.polynomials(signs[rows], signs[columns]) for rows, columns in strips]
    for (rows, columns), e in zip(strips, polynomials, strict=True):  # the lower triangle is enough
        matrix[rows, columns] += np.tensordot(prior.level, e, 1)
    # LAPACK works in place on the transpose, whose upper triangle this is.
    upper = cholesky(matrix.T, overwrite_a=True, check_finite=False)
    solved = cho_solve((upper, False), block.values, check_finite=False)
    value = block.values @ solved / 2 + np.log(upper.diagonal()).sum()

    # The slope of the value in each entry of the lower triangle.
    inverse = lapack.dpotri(upper, overwrite_c=True)[0]
    slope = blas.dsyr(-1.0, solved, a=inverse, overwrite_a=True).T
    slope[np.diag_indices(count)] /= 2
    by_level, by_share = np.zeros(top + 1), np.zeros(len(prior.share))
    # The slope of e_d in the power sum p_k is (-1)^(k-1) e_(d-k) / k.
    for (rows, columns), weighted in zip(strips, polynomials, strict=True):
        weighted *= slope[rows, columns]
        by_level += weighted.sum(axis=(1, 2))
        for k in range(1, top + 1, 2):
            by_sum = np.tensordot(prior.level[k:], weighted[: top + 1 - k], 1)
            by_share += prior.share**k * ((by_sum @ signs[columns]) * signs[rows]).sum(axis=0)
    for k in range(2, top + 1, 2):
        by_share -= prior.share**k * (prior.level[k:] @ by_level[: top + 1 - k])
    by_share -= prior.share * by_share.sum()
    by_noise = prior.noise * np.trace(slope)
    return float(value), np.concatenate([by_share, (prior.level * by_level)[1:], [by_noise]])
