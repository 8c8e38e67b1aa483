"""Sets of points as experimenters lay them out, as rows of bits."""

import itertools

import numpy as np


def cube(n):
    return np.array(list(itertools.product((0, 1), repeat=n)), dtype=np.uint8)


def plackett_burman(runs):
    """Paley's construction, for a prime `runs` - 1."""
    squares = {i * i % (runs - 1) for i in range(runs - 1)}
    first = [int(i in squares) for i in range(runs - 1)]
    return np.array([*(np.roll(first, shift) for shift in range(runs - 1)), [0] * (runs - 1)])


def mutants(n, most):
    return cube(n)[cube(n).sum(axis=1) <= most].astype(int)


def two_pools(size):
    """Every mixture within each of two pools, and none across them."""
    return np.kron(np.eye(2, dtype=int), cube(size)[1:])
