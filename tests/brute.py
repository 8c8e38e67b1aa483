"""Slow, obvious definitions that tests take their expected values from."""

import numpy as np
from scipy.linalg import hadamard


def parity(a, b):
    return (a & b).bit_count() % 2


def as_int(bits):
    return sum(int(bit) << position for position, bit in enumerate(bits))


def as_bits(indices, n):
    return np.array([[index >> i & 1 for i in range(n)] for index in indices], dtype=np.uint8)


def dense_wht(x):
    return hadamard(len(x)) @ np.asarray(x, dtype=float) / np.sqrt(len(x))


def table_of(spectrum, n):
    dense = np.zeros(1 << n)
    dense[list(spectrum)] = list(spectrum.values())
    return dense_wht(dense)


def bin_of(index, hash_):
    return sum(parity(index, as_int(row)) << i for i, row in enumerate(hash_))


def rank(matrix):
    basis = []
    for row in map(as_int, matrix):
        for other in basis:
            row = min(row, row ^ other)
        if row:
            basis.append(row)
    return len(basis)


def unpeelable(support, hashes):
    """What is left when lone coefficients are removed one at a time."""
    left = set(support)
    while lone := [
        k
        for k in left
        if any(sum(bin_of(other, h) == bin_of(k, h) for other in left) == 1 for h in hashes)
    ]:
        left.remove(lone[0])
    return left
