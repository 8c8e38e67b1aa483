"""A bin's coded signs, with the learner's own errors, through both decoders."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from spright.engine import gf2
from spright.engine.arrays import Bits, Floats
from spright.engine.checks import InputError
from spright.engine.detectors.base import Kind
from spright.engine.detectors.so import likelihood_ratios
from spright.engine.ldpc import Code, regular_code
from spright.engine.ldpc_decoding import complaints, flip_bits, propagate_beliefs
from spright.runs.run import Run
from spright.runs.timeline import Look


@dataclass(frozen=True, eq=False)
class ReceivedWord:
    code: Code
    sent: Bits | None
    """The word without noise or injected errors; None unless the bin is a true single-ton."""
    upside_down: bool
    """The coefficient's sign was taken wrongly, which inverts every bit of `sent`."""
    errors: tuple[int, ...]
    """The bits that the learner flipped."""
    values: Floats
    """The numbers whose signs are the word."""
    words: Bits
    """The word as received, then after each flip."""
    flips: list[int]
    beliefs: Floats
    """Log-likelihood ratios as received, then after each iteration of belief propagation."""
    believed: Bits
    """The word that each row of `beliefs` stands for."""

    def states(self, decoder: str) -> Bits:
        return self.words if decoder == "bit_flipping" else self.believed

    def outcome(self, decoder: str) -> str:
        reached = self.states(decoder)[-1]
        if failing(self.code, reached):
            return "stalls"
        if self.sent is None:
            return "reaches a codeword"
        if (reached != self.sent).any():
            return "reaches a wrong codeword"
        return "reaches the inverted codeword" if self.upside_down else "succeeds"


def true_value(run: Run, look: Look) -> float:
    """What a true single-ton holds."""
    (index,) = look.members
    return run.truth.get(index, 0.0) - run.timeline.estimate(index, look.tick)


def receive(
    run: Run, look: Look, errors: tuple[int, ...], sign_known: bool = False
) -> ReceivedWord:
    """With `sign_known`, a single-ton's true sign is taken out, in place of the detector's."""
    n, trace = run.settings.n, run.trace
    code, observations = regular_code(n), look.verdicts.observations[look.row : look.row + 1]
    evidence = look.verdicts.evidence
    negative, overruled = (bool(evidence[name][look.row]) for name in ("negative", "overruled"))
    sent, upside_down = None, False
    if look.true_kind == Kind.SINGLE:
        truly_negative = true_value(run, look) < 0
        if sign_known:
            negative, overruled = truly_negative, False
        upside_down = negative ^ overruled != truly_negative
        sent = code.encode(gf2.to_bits(look.members, n))[0] ^ np.uint8(upside_down)
    soft = observations[:, : 2 * n] * (-1 if negative else 1)
    soft[0, list(errors)] *= -1
    received = (soft < 0).view(np.uint8)
    flipping = flip_bits(code, received)
    flips = flipping.flips[0].tolist()
    ratios = likelihood_ratios(trace.groups[look.place[0]], observations, soft, trace.limits)
    beliefs = [ratios[0]]
    propagate_beliefs(code, ratios, lambda now: beliefs.append(now[0]))
    # The detector decodes one way up and then turns the word over. Turning the numbers over first
    # would not give the same word where one is exactly 0.
    turn, sign = np.uint8(overruled), -1 if overruled else 1
    return ReceivedWord(
        code,
        sent,
        upside_down,
        errors,
        sign * soft[0],
        after_each_flip(received[0], flips) ^ turn,
        flips,
        sign * np.array(beliefs),
        (np.array(beliefs) < 0).view(np.uint8) ^ turn,
    )


def after_each_flip(received: Bits, flips: Sequence[int]) -> Bits:
    """A row for the word as received, and one for each flip."""
    words = np.repeat(received[None], len(flips) + 1, axis=0)
    for step, bit in enumerate(flips):
        words[step + 1 :, bit] ^= 1
    return words


def failing(code: Code, word: Bits) -> int:
    return int(code.syndromes(word[None]).sum())


def tallies(code: Code, word: Bits) -> list[int]:
    """How many of each bit's checks fail."""
    return list(complaints(code, code.syndromes(word[None]))[0].tolist())


def differing(word: Bits, other: Bits) -> list[int]:
    return list(np.flatnonzero(word != other).tolist())


def parse_errors(text: str, n: int) -> tuple[int, ...]:
    parts = text.split(",") if text else []
    if not all(p.isascii() and p.isdigit() and len(p) < 4 and int(p) < 2 * n for p in parts):
        raise InputError(f"The link's errors must be bit numbers from 0 to {2 * n - 1}, like 3,7.")
    return tuple(sorted({int(part) for part in parts}))


def format_errors(errors: Iterable[int]) -> str:
    return ",".join(map(str, sorted(errors)))
