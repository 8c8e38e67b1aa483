"""How often an index is lost, for three ways of spending 2n noisy signs on its n bits."""

from functools import lru_cache

import numpy as np

from spright.engine.ldpc import regular_code
from spright.engine.ldpc_decoding import flip_bits, propagate_beliefs
from spright.engine.streams import Stream

SNRS = (-2, 0, 2, 4, 6, 8, 10)
"""Of one observation: X^2 / nu^2, in decibels."""
_BITS_PER_POINT = 24_000


def words_per_point(n: int) -> int:
    return _BITS_PER_POINT // n


@lru_cache(maxsize=32)
def word_error_rates(n: int) -> dict[str, list[float]]:
    """Simulated at each of SNRS. Repetition sends each bit twice and adds the two values."""
    code, count, stream = regular_code(n), words_per_point(n), Stream(n, "code errors")
    rates: dict[str, list[float]] = {"repetition": [], "bit flipping": [], "belief propagation": []}
    for snr in SNRS:
        deviation = 10 ** (-snr / 20)
        messages = stream.bits(count, n)
        noise = deviation * stream.normal(count * 2 * n).reshape(count, 2 * n)
        soft = 1 - 2.0 * code.encode(messages) + noise
        decoded = (
            2 * (1 - 2.0 * messages) + noise[:, :n] + noise[:, n:] < 0,
            flip_bits(code, (soft < 0).view(np.uint8)).words[:, :n],
            propagate_beliefs(code, 2 * soft / deviation**2).words[:, :n],
        )
        for curve, guesses in zip(rates.values(), decoded, strict=True):
            curve.append(float((guesses != messages).any(axis=1).mean()))
    return rates
