"""Two decoders for the LDPC code. Each works on many words at once."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from spright.engine.arrays import Bits, Floats, Ints, Mask
from spright.engine.ldpc import BITS_PER_CHECK, CHECKS_PER_BIT, Code

DECODERS = ("bit_flipping", "belief_propagation")
BELIEF_ITERATIONS = 20
_SUREST = 30.0  # beyond this log-likelihood ratio, tanh rounds to 1


@dataclass(frozen=True, eq=False)
class Decoding:
    words: Bits
    """Where each word ended, a codeword or not."""
    valid: Mask
    unsatisfied: Ints
    """Shape (words, iterations + 1): failing checks at the start and after each iteration."""
    flips: Ints
    """Shape (words, iterations) for bit flipping: the bit flipped, or -1 once a word rests."""


def complaints(code: Code, syndromes: Bits) -> Bits:
    """How many of each bit's three checks fail, shaped (words, 2n)."""
    first, second, third = code.checks_of_bit.T
    return syndromes[:, first] + syndromes[:, second] + syndromes[:, third]


def flip_bits(code: Code, received: Bits) -> Decoding:
    """Gallager's bit flipping: flip the bit with most failing checks, while that is a majority.

    Each flip lowers the number of failing checks, so at most n flips happen.
    """
    words = received.copy()
    syndromes = code.syndromes(words)
    unsatisfied, flips = [syndromes.sum(axis=1, dtype=np.int64)], []
    active = np.flatnonzero(unsatisfied[0])
    while True:
        counts = complaints(code, syndromes[active])
        moving = 2 * counts.max(axis=1) > CHECKS_PER_BIT
        active, worst = active[moving], counts.argmax(axis=1)[moving]
        if not len(active):
            break
        words[active, worst] ^= 1
        syndromes[active[:, None], code.checks_of_bit[worst]] ^= 1
        flips.append(np.full(len(words), -1))
        flips[-1][active] = worst
        unsatisfied.append(syndromes.sum(axis=1, dtype=np.int64))
    history = np.array(flips, dtype=np.int64).reshape(len(flips), len(words)).T
    return Decoding(words, unsatisfied[-1] == 0, np.stack(unsatisfied, axis=1), history)


def check_messages(incoming: Floats) -> Floats:
    """The tanh rule along the last axis: out_i = 2 atanh(prod over j != i of tanh(in_j / 2))."""
    halves = np.tanh(np.clip(incoming, -_SUREST, _SUREST) / 2)
    halves[np.abs(halves) < 1e-12] = 1e-12
    others = halves.prod(axis=-1, keepdims=True) / halves
    return np.asarray(2 * np.arctanh(np.clip(others, -1 + 1e-12, 1 - 1e-12)))


def propagate_beliefs(
    code: Code, ratios: Floats, on_iteration: Callable[[Floats], None] | None = None
) -> Decoding:
    """Sum-product decoding of log P(bit = 0) / P(bit = 1), shaped (words, 2n).

    `on_iteration` receives a copy of all beliefs after each iteration.
    """
    ratios = np.clip(ratios, -_SUREST, _SUREST)
    edges_of_bit = np.argsort(code.bits_of_check, axis=None, kind="stable").reshape(2 * code.n, -1)
    beliefs = ratios.copy()
    messages = np.zeros((len(ratios), code.n, BITS_PER_CHECK))

    def failing() -> Ints:
        return np.asarray(code.syndromes((beliefs < 0).view(np.uint8)).sum(axis=1, dtype=np.int64))

    unsatisfied = [failing()]
    for _ in range(BELIEF_ITERATIONS):
        active = np.flatnonzero(unsatisfied[-1])
        if not len(active):
            break
        sent = check_messages(beliefs[active][:, code.bits_of_check] - messages[active])
        messages[active] = sent
        heard = sent.reshape(len(active), -1)[:, edges_of_bit].sum(axis=2)
        beliefs[active] = ratios[active] + heard
        unsatisfied.append(failing())
        if on_iteration:
            on_iteration(beliefs.copy())
    no_flips = np.empty((len(ratios), 0), dtype=np.int64)
    words = (beliefs < 0).view(np.uint8)
    return Decoding(words, unsatisfied[-1] == 0, np.stack(unsatisfied, axis=1), no_flips)
