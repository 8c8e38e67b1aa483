"""How often an index is lost when 2n noisy readings are spent on a code, or on repetition."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.special import ndtr

from spright.engine.ldpc import regular_code
from spright.engine.ldpc_decoding import flip_bits, propagate_beliefs
from spright.engine.streams import Stream
from spright.theory.intervals import Estimate, rate

SNRS = (-2, 0, 2, 4, 6, 8, 10)
"""Of one observation: X^2 / nu^2, in decibels."""
_BITS_PER_POINT = 24_000


@dataclass(frozen=True)
class Contest:
    """The share of indices lost at each of SNRS, by two decoders that are told the same."""

    repetition: list[float]
    """Exact, for the best decoder."""
    code: list[Estimate]
    """Simulated."""


def words_per_point(n: int) -> int:
    return _BITS_PER_POINT // n


@lru_cache(maxsize=32)
def contests(n: int) -> tuple[Contest, Contest]:
    """From signs alone, with bit flipping; and from signs and sizes, with belief propagation.

    Of two signs that disagree, either may be the wrong one, so two do no better than one. Adding
    the two numbers doubles the SNR.
    """
    code, count, stream = regular_code(n), words_per_point(n), Stream(n, "code errors")
    signs, sizes = Contest([], []), Contest([], [])
    for snr in SNRS:
        deviation = 10 ** (-snr / 20)
        messages = stream.bits(count, n)
        noise = deviation * stream.normal(count * 2 * n).reshape(count, 2 * n)
        soft = 1 - 2.0 * code.encode(messages) + noise
        for contest, decoding, gain in (
            (signs, flip_bits(code, (soft < 0).view(np.uint8)), 1),
            (sizes, propagate_beliefs(code, 2 * soft / deviation**2), 2),
        ):
            lost = (decoding.words[:, :n] != messages).any(axis=1)
            contest.code.append(rate(int(lost.sum()), count))
            contest.repetition.append(1 - float(ndtr(gain**0.5 / deviation)) ** n)
    return signs, sizes
