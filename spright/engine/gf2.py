"""Linear algebra over GF(2), and the three forms of an index: int, bits and packed words."""

from collections.abc import Iterable

import numpy as np

from spright.engine.arrays import Bits, Floats, Ints, Words

_FEW_ROWS = 64  # up to here, Python ints beat the overhead of array operations


def to_bits(indices: Iterable[int], n: int) -> Bits:
    if n <= 64:
        return unpack(np.array([int(index) for index in indices], dtype=np.uint64)[:, None], n)
    size = (n + 7) // 8
    raw = b"".join(int(index).to_bytes(size, "little") for index in indices)
    octets = np.frombuffer(raw, dtype=np.uint8).reshape(-1, size)
    return np.unpackbits(octets, axis=1, count=n, bitorder="little")


def to_indices(bits: Bits) -> list[int]:
    if bits.shape[1] <= 64:
        return list(pack(bits)[:, 0].tolist())
    octets = np.packbits(bits, axis=1, bitorder="little")
    return [int.from_bytes(row.tobytes(), "little") for row in octets]


def to_numbers(bits: Bits) -> Ints:
    """Short rows (under 64 bits), such as bin labels, as an integer array."""
    return bits @ (1 << np.arange(bits.shape[-1], dtype=np.int64))


def from_numbers(numbers: Ints, width: int) -> Bits:
    return ((numbers[..., None] >> np.arange(width)) & 1).astype(np.uint8)


def pack(bits: Bits) -> Words:
    octets = np.packbits(bits, axis=-1, bitorder="little")
    words = max(1, (bits.shape[-1] + 63) // 64)
    padded = np.zeros((*bits.shape[:-1], 8 * words), dtype=np.uint8)
    padded[..., : octets.shape[-1]] = octets
    return padded.view("<u8")


def unpack(words: Words, n: int) -> Bits:
    octets = np.ascontiguousarray(words, dtype="<u8").view(np.uint8)
    return np.unpackbits(octets, axis=-1, count=n, bitorder="little")


def inner(rows: Bits, others: Bits) -> Bits:
    """Entry (i, j) is <rows[i], others[j]> mod 2."""
    # float32 counts exactly to 2^24, and unlike integers it is multiplied by BLAS.
    counts = rows.astype(np.float32) @ others.astype(np.float32).T
    return counts.astype(np.int32).astype(np.uint8) & np.uint8(1)


def signs(rows: Bits, others: Bits) -> Floats:
    """Entry (i, j) is (-1)^<rows[i], others[j]>."""
    return 1.0 - 2.0 * inner(rows, others)


def span(basis: Words) -> Words:
    """All 2^b sums of b packed rows; entry l sums the rows named by the bits of l."""
    points = np.zeros((1 << len(basis), basis.shape[1]), dtype=np.uint64)
    for position, row in enumerate(basis):
        half = 1 << position
        points[half : 2 * half] = points[:half] ^ row
    return points


def row_reduce(matrix: Bits) -> tuple[Bits, list[int]]:
    """The reduced row echelon form without its zero rows, and the pivot column of each row."""
    if len(matrix) > _FEW_ROWS:
        return _row_reduce_packed(matrix)
    width = matrix.shape[1]
    leading: dict[int, int] = {}  # lowest set bit -> row; Python ints XOR a whole row at once
    for row in to_indices(matrix):
        for pivot, other in leading.items():
            if row & pivot:
                row ^= other
        if row:
            lowest = row & -row
            leading = {p: other ^ row if other & lowest else other for p, other in leading.items()}
            leading[lowest] = row
    pivots = sorted(leading)
    return to_bits((leading[p] for p in pivots), width), [p.bit_length() - 1 for p in pivots]


def _row_reduce_packed(matrix: Bits) -> tuple[Bits, list[int]]:
    words, leading = pack(matrix), {}
    for position, row in enumerate(words):
        value = int.from_bytes(row.tobytes(), "little")
        if value:
            pivot = (value & -value).bit_length() - 1
            holds = (words[:, pivot >> 6] >> np.uint64(pivot & 63)) & np.uint64(1)
            holds[position] = 0
            words ^= holds[:, None] * row
            leading[pivot] = position
    pivots = sorted(leading)
    return unpack(words[[leading[pivot] for pivot in pivots]], matrix.shape[1]), pivots


def independent(matrix: Bits) -> list[int]:
    """The positions of the rows that are no sum of rows before them."""
    leading: dict[int, int] = {}  # highest set bit -> row
    positions = []
    for position, row in enumerate(to_indices(matrix)):
        while (top := row.bit_length()) in leading:
            row ^= leading[top]
        if row:
            leading[top] = row
            positions.append(position)
    return positions


def rank(matrix: Bits) -> int:
    return len(independent(matrix))


def null_space(matrix: Bits) -> tuple[Bits, Ints]:
    """Rows spanning {k: matrix k = 0}, and the columns on which they form the identity."""
    reduced, pivots = row_reduce(matrix)
    free = np.delete(np.arange(matrix.shape[1]), pivots)
    basis = np.zeros((len(free), matrix.shape[1]), dtype=np.uint8)
    basis[np.arange(len(free)), free] = 1
    basis[:, pivots] = reduced[:, free].T
    return basis, free


def right_inverse(matrix: Bits) -> Bits:
    """R with matrix R = I, for a matrix of full row rank."""
    rows, columns = matrix.shape
    reduced, pivots = row_reduce(np.hstack([matrix, np.eye(rows, dtype=np.uint8)]))
    inverse = np.zeros((columns, rows), dtype=np.uint8)
    inverse[pivots] = reduced[:, columns:]
    return inverse


def solve(matrix: Bits) -> tuple[Bits, Bits]:
    """For the system matrix x = y: L such that L y is a solution, and checks Z with Z y = 0.

    L y is the only solution if the matrix has full column rank.
    """
    rows, columns = matrix.shape
    # Column j of the matrix is row j here, tagged with e_j; bits of `rows` come first.
    tagged = np.hstack([matrix.T, np.eye(columns, dtype=np.uint8)])
    reduced, pivots = row_reduce(tagged)
    used = [pivot for pivot in pivots if pivot < rows]
    inverse = np.zeros((columns, rows), dtype=np.uint8)
    inverse[:, used] = reduced[: len(used), rows:].T
    free = np.delete(np.arange(rows), used)
    checks = np.zeros((len(free), rows), dtype=np.uint8)
    checks[np.arange(len(free)), free] = 1
    checks[:, used] = reduced[: len(used), free].T
    return inverse, checks
