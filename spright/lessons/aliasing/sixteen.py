"""The 16 waves that the small views share, and how their signs and sums are written."""

from collections.abc import Sequence

from spright.engine.wht import hadamard
from spright.runs.labels import binary, number

BITS = 4
SIZE = 1 << BITS
SIGNS = hadamard(BITS)
"""Entry (k, m) is wave k at position m."""


def word(value: int) -> str:
    return binary(value, BITS)


WORDS = [word(value) for value in range(SIZE)]


def sign_text(sign: float) -> str:
    return "+" if sign > 0 else "−"


def in_common(one: int, other: int) -> str:
    return ("no 1", "one 1", "two 1s", "three 1s", "four 1s")[
        (one & other).bit_count()
    ] + " in common"


def sum_text(terms: Sequence[float], gap: str = " ") -> str:
    """Such as "2 − 1.5 + 1"."""
    first, *rest = terms
    return number(first) + "".join(
        f"{gap}{'−' if term < 0 else '+'}{gap}{number(abs(term))}" for term in rest
    )


def signed_sum_text(values: Sequence[float], signs: Sequence[float]) -> str:
    """Such as "2 − (−1.5)", with each value left as it is. The first sign must be +."""
    first, *rest = (f"({number(value)})" if value < 0 else number(value) for value in values)
    return first + "".join(
        f" {sign_text(s)} {text}" for s, text in zip(signs[1:], rest, strict=True)
    )
