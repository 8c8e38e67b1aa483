"""The signs of K terms of known size in one more direction, from fewer than K samples.

A step in direction d turns the value a_k into a_k (-1)^<k, d>. So samples taken a step away from
known points are linear in K unknown signs. Expectation propagation solves for them, in the form of
vector approximate message passing (Rangan, Schniter and Fletcher): least squares and the knowledge
that each unknown is a sign take turns, and each hands on only what the other did not tell it.

Beliefs are log-odds that a sign is +1, shaped (directions, terms).
"""

import math

import numpy as np

from spright.engine.arrays import Bits, Floats, Ints

_CERTAIN = 40.0  # log-odds beyond this make no difference
_STEPS = 256  # per unit of log-odds; whole steps keep rounding errors from growing turn by turn
_TURNS, _TURNS_PER_ADVICE = 12, 4
_MOST_ECHO = 0.9  # of a belief that may be its own input; beyond, taking it out blows up
_INDEPENDENT = 1e-6  # the least squared singular value of a matrix of signs that counts
_CHECKED = 8  # dimensions to a parity check
_EVEN_TERMS = 8  # imagined beside the real ones, when the share of minus signs is estimated


class Parities:
    """The directions to read: one for each dimension and, against noise, some sums of them.

    Each dimension is in two sums, as in the rows and columns of a grid. That reads a quarter more
    directions, and a wrong sign then needs three errors to pass.
    """

    def __init__(self, dimensions: int, checked: bool) -> None:
        places, sums = np.arange(dimensions), []
        width = min(_CHECKED, math.isqrt(dimensions))
        if checked:
            rows = -(-dimensions // width)
            sums = [part == row for part in (places // width, places % rows) for row in range(rows)]
        self.directions: Bits = np.vstack([np.eye(dimensions), *sums]).astype(np.uint8)
        # A check holds a sum and its dimensions. Short ones are filled with a sign that is +1.
        self._members = np.full((len(sums), width + 1), len(self.directions))
        for check, held in enumerate(sums):
            self._members[check, : held.sum() + 1] = [dimensions + check, *places[held]]

    def advice(self, beliefs: Floats) -> Floats:
        """What the other directions say of each sign, by two passes of min-sum decoding."""
        if not len(self._members):
            return np.zeros((len(beliefs), 1))
        # Single precision is quicker, and holds sums of whole steps exactly.
        beliefs = np.vstack([beliefs, np.full(beliefs.shape[1], _CERTAIN)], dtype=np.float32)
        advice, said = np.zeros_like(beliefs), np.zeros_like(beliefs[self._members])
        for _ in range(2):
            heard = (beliefs + advice)[self._members] - said
            is_odd = np.logical_xor.reduce(heard < 0, axis=1, keepdims=True) ^ (heard < 0)
            said = _least_of_the_others(np.abs(heard))
            said *= 1 - 2 * is_odd.astype(np.float32)
            advice = np.zeros_like(beliefs)
            for members, words in zip(self._members, said, strict=True):
                advice[members] += words
            advice[-1] = 0
        return advice[:-1]


def _least_of_the_others(sizes: Floats) -> Floats:
    """Along the second axis."""
    least = np.full_like(sizes, np.inf)
    before = after = least[:, 0].copy()
    for place in range(sizes.shape[1]):
        least[:, place] = np.minimum(least[:, place], before)
        least[:, ~place] = np.minimum(least[:, ~place], after)
        before, after = np.minimum(before, sizes[:, place]), np.minimum(after, sizes[:, ~place])
    return least


class Signs:
    """What is believed of every sign. `values` has a row for each direction, before its step."""

    def __init__(self, values: Floats, noise: float, parities: Parities) -> None:
        self._values, self._noise, self._parities = values, noise, parities
        self._own = np.zeros(values.shape)
        """From a direction's own samples."""
        self.beliefs: Floats = np.zeros(values.shape)
        """With the advice of the checks."""

    def decided(self, directions: Ints) -> Floats:
        return np.where(self.beliefs[directions] < 0, -1.0, 1.0)

    def infer(self, directions: Ints, waves: Floats, answers: Floats) -> None:
        """`answers` has a row for each direction, and `waves` each term's sign at each column."""
        values, squares, noise = self._values[directions], self._values[0] ** 2, self._noise
        points, terms = waves.shape
        powers, axes, seen = _diagonalised(waves, answers)
        means, variances = np.zeros(values.shape), np.full((len(values), 1), squares.mean())
        advice: Floats | float = 0.0
        leaning = np.zeros((len(values), 1))
        for turn in range(1, _TURNS + 1):
            # Least squares, from what is believed so far, gives each value a reading and an error.
            weights = 1 / (variances + noise / powers)
            gains = weights.sum(axis=1, keepdims=True)
            readings = means + ((seen - means @ axes.T) * (weights * (terms / gains))) @ axes
            unseen = terms - len(powers) + (weights @ (noise / powers))[:, None]
            errors = np.maximum(unseen / gains, noise / points)
            own = np.rint(readings * values * (2 * _STEPS / errors))
            own = own.clip(-_CERTAIN * _STEPS, _CERTAIN * _STEPS) / _STEPS
            if turn % _TURNS_PER_ADVICE == 0:
                self._own[directions] = own
                advice = self._parities.advice(self._own)[directions]
            # Each value is plus or minus what is known.
            signs = np.tanh((own + (advice + leaning)) / 2)
            doubts = ((1 - signs * signs) @ squares)[:, None] / terms
            echo = np.minimum(doubts / errors, _MOST_ECHO)
            means, variances = (signs * values - echo * readings) / (1 - echo), doubts / (1 - echo)
            # Terms of low degree hardly ever change sign, and knowing that saves most samples.
            leaning = 2 * np.arctanh(signs.sum(axis=1, keepdims=True) / (terms + _EVEN_TERMS))
        self.beliefs[directions] = own + advice


def _diagonalised(waves: Floats, answers: Floats) -> tuple[Floats, Floats, Floats]:
    """The squared singular values of `waves`, its axes among the terms, and the answers' reading
    of the values along those. The smaller Gram matrix gives them far sooner than an SVD."""
    is_wide = len(waves) < waves.shape[1]
    powers, vectors = np.linalg.eigh(waves @ waves.T if is_wide else waves.T @ waves)
    powers, vectors = powers[powers > _INDEPENDENT], vectors[:, powers > _INDEPENDENT]
    if is_wide:
        vectors = vectors / np.sqrt(powers)
        return powers, vectors.T @ waves, answers @ vectors
    return powers, vectors.T, answers @ waves @ vectors / powers
