"""A bin's coded signs, with the learner's own errors, through both decoders."""

from dataclasses import dataclass

import numpy as np

from spright.engine import gf2
from spright.engine.arrays import Bits, Floats
from spright.engine.detectors.base import Kind
from spright.engine.detectors.so import likelihood_ratios
from spright.engine.ldpc import Code, regular_code
from spright.engine.ldpc_decoding import Decoding, flip_bits, propagate_beliefs
from spright.runs.run import Run
from spright.runs.timeline import Look


@dataclass(frozen=True, eq=False)
class ReceivedWord:
    code: Code
    sent: Bits | None
    """The codeword of the bin's one true index; None unless it is a true single-ton."""
    words: Bits
    """The word as received, then after each flip."""
    flips: list[int]
    beliefs: list[Floats]
    """Log-likelihood ratios as received, then after each iteration of belief propagation."""
    flipping: Decoding
    propagation: Decoding

    def outcome(self, decoding: Decoding) -> str:
        if not decoding.valid[0]:
            return "stalls"
        if self.sent is None:
            return "reaches a codeword"
        return "succeeds" if (decoding.words[0] == self.sent).all() else "reaches a wrong codeword"


def receive(run: Run, look: Look, errors: tuple[int, ...]) -> ReceivedWord:
    n, trace = run.settings.n, run.trace
    code, observations = regular_code(n), look.verdicts.observations[look.row : look.row + 1]
    evidence = look.verdicts.evidence
    negative = evidence["negative"][look.row] ^ evidence["overruled"][look.row]
    soft = observations[:, : 2 * n] * (-1 if negative else 1)
    soft[0, list(errors)] *= -1
    received = (soft < 0).view(np.uint8)
    flipping = flip_bits(code, received)
    flips = flipping.flips[0].tolist()
    words = np.repeat(received, len(flips) + 1, axis=0)
    for step, bit in enumerate(flips):
        words[step + 1 :, bit] ^= 1
    ratios = likelihood_ratios(trace.groups[look.place[0]], observations, soft, trace.limits)
    beliefs = [ratios[0]]
    propagation = propagate_beliefs(code, ratios, lambda now: beliefs.append(now[0]))
    sent = code.encode(gf2.to_bits(look.members, n))[0] if look.true_kind == Kind.SINGLE else None
    return ReceivedWord(code, sent, words, flips, beliefs, flipping, propagation)
