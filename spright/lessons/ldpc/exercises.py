"""Foresee which checks notice a flip, encode an index by reading offsets, and decode a word."""

from collections.abc import Callable
from itertools import combinations

import numpy as np

from spright.drawings.bin_numbers import BY_HAND
from spright.drawings.bits import spelled
from spright.drawings.check_table import CheckTable, in_words
from spright.drawings.tanner import bit_label, check_label
from spright.engine import gf2
from spright.engine.ldpc import regular_code
from spright.engine.ldpc_decoding import flip_bits
from spright.engine.streams import Stream
from spright.lessons.ldpc import narration
from spright.runs.received_word import failing, tallies
from spright.runs.ticks import ALWAYS, only, since
from spright.stage.box import Box, boxed
from spright.stage.diagram import Diagram
from spright.stage.exercise import (
    Ask,
    Exercise,
    Task,
    bits_blank,
    choice_blank,
    selection_blank,
    task_on,
)
from spright.stage.questions import between, dealt, one_of
from spright.stage.storyboard import Verdict
from spright.words import counted, listed, listed_as

_N = 6
_FAILING = (2, 3, 4, 6)
"""How many checks one flip or two can spoil."""


def _task(title: str, alt: str, draw: Callable[[CheckTable], None], asks: list[Ask]) -> Task:
    def within(diagram: Diagram, box: Box) -> None:
        draw(CheckTable.under_heading(diagram, box, regular_code(_N)))

    return task_on(title, boxed(title, alt, within, height=270), asks)


def _what_if(seed: int) -> Task:
    stream, code, wanted = Stream(seed, "what if"), regular_code(_N), dealt(_FAILING, seed, "flips")
    sent, bits = code.encode(stream.bits(1, _N))[0], np.arange(2 * _N)
    every = [list(some) for count in (1, 2) for some in combinations(range(2 * _N), count)]
    suited = [some for some in every if failing(code, sent ^ np.isin(bits, some)) == wanted]
    flips = one_of(stream, suited)
    received = sent ^ np.isin(bits, flips)
    shared = np.flatnonzero(code.parity[:, flips].sum(axis=1) == 2).tolist()
    why = f"No other flip shares a check with bit {flips[0]}."
    if shared:
        why = f"{listed_as('Check', shared)} would see both, and stay even."

    def judge(count: int) -> Verdict:
        if count == wanted:
            return True, ""
        if count > wanted:
            return False, "Fewer: a check fails only if it covers an odd number of the flips."
        return False, "More: every check that covers just one flipped bit fails."

    def draw(table: CheckTable) -> None:
        word, checks = table.box.rows(1, _N, gap=8)
        for bit in flips:
            table.highlight(bit, ALWAYS)
        tiles = table.word(word, {0: sent, 1: received})
        for bit in flips:
            tiles[bit].at(0, **BY_HAND)
        table.checks(checks, {0: sent, 1: received})
        table.verdicts(checks, sent, only(0))
        table.verdicts(checks, received, since(1))

    ask = Ask(
        f"This is a codeword. What if noise flipped {listed(list(map(bit_label, flips[::-1])))}?",
        [choice_blank("Failing checks", {str(count): judge(count) for count in _FAILING})],
        "In each row, count the tiles that stand in a shaded column.",
        f"Each bit is in three checks. {why} So {counted(wanted, 'check')} would fail.",
        solved_step=1,
    )
    return _task("A codeword and its checks", in_words(code, sent), draw, [ask])


def _encode(seed: int) -> Task:
    stream = Stream(seed, "encode an index")
    code, n = regular_code(_N), _N
    index = between(stream, 1, (1 << n) - 2)
    word = code.encode(gf2.to_bits([index], n))[0]
    sums = (code.generator[n:] * word[:n]).sum(axis=1).tolist()

    def judge(guess: int) -> Verdict:
        wrong = (gf2.to_bits([guess], n)[0] != word[n:]).nonzero()[0].tolist()
        if not wrong:
            return True, ""
        if len(wrong) == n:
            return False, "Every bit is inverted: an even number of 1s gives +, which is bit 0."
        bit = wrong[-1]
        return False, f"Look again at bit {n + bit}: it has {sums[bit]} of the index's 1s."

    ask = Ask(
        f"A positive single-ton has index {spelled(word[:n])}. Which guard bits do its signs give?",
        [bits_blank(f"Bits {2 * n - 1} to {n}", n, judge)],
        "Go down each column on the left, and count its dots beside the index's 1s. Odd gives 1.",
        f"From the left, the dots on 1s number {listed(sums[::-1])}, so the guard bits are "
        f"{spelled(word[n:])}.",
        solved_step=1,
    )

    def draw(table: CheckTable) -> None:
        offsets, bits = table.box.rows(n, 1.2, gap=8)
        table.offsets(offsets, word[:n])
        table.word(bits, {0: [*word[:n].tolist(), *[None] * n], 1: word})

    alt = " ".join(
        f"The offset of bit {bit} marks bits {listed(np.flatnonzero(offset)[::-1].tolist())}."
        for bit, offset in reversed(list(enumerate(code.generator[n:], n)))
    )
    return _task("A column for each offset, with a dot for each of its 1s", alt, draw, [ask])


def _decode(seed: int) -> Task:
    stream = Stream(seed, "decode a word")
    code, n = regular_code(_N), _N
    received = code.encode(stream.bits(1, n))[0]
    received[dealt(range(2 * n), seed, "wrong bit")] ^= 1
    decoding = flip_bits(code, received[None])
    repaired, wrong = decoding.words[0], int(decoding.flips[0, 0])
    sums = received[code.bits_of_check].sum(axis=1).tolist()
    failed = [check for check in range(n) if sums[check] % 2]

    def judge_checks(chosen: tuple[str, ...]) -> Verdict:
        for check, ones in enumerate(sums):
            if (check_label(check) in chosen) != (check in failed):
                verdict = "odd, so it fails" if ones % 2 else "even, so it passes"
                return False, f"The bits of check {check} add up to {ones}: {verdict}."
        return True, ""

    def judge_index(guess: int) -> Verdict:
        bits = gf2.to_bits([guess], n)[0]
        if (bits == repaired[:n]).all():
            return True, ""
        if (bits == received[:n]).all():
            return False, "That is the index as received. One of its bits is the wrong one."
        return False, f"The index is bits {n - 1} to 0 of the repaired word, from left to right."

    asks = [
        Ask(
            "Noise flipped one bit of this codeword. Which checks fail?",
            [selection_blank("Failing checks", list(map(check_label, range(n))), judge_checks)],
            "Count the 1s in each row. A check fails if the count is odd.",
            f"The rows add up to {listed(sums)}, so checks {listed(failed)} fail.",
            solved_step=1,
        ),
        Ask(
            "Which bit must be flipped, and what is the index then?",
            [
                choice_blank("Flip", narration.flip_verdicts(tallies(code, received))),
                bits_blank("Index", n, judge_index),
            ],
            "One wrong bit spoils all three of its checks. Find the column that is in all three "
            "failing rows; after flipping it, read the right half of the word.",
            f"Only bit {wrong} is in checks {listed(failed)}. With it flipped every check passes, "
            f"and the index bits read {spelled(repaired[:n])}.",
            step=1,
            solved_step=2,
        ),
    ]

    def draw(table: CheckTable) -> None:
        word, checks = table.box.rows(1, n, gap=8)
        table.highlight(wrong, since(2))
        for bit, mark in enumerate(table.word(word, {0: received, 2: repaired})):
            mark.during(only(1), pick=bit_label(bit))
        for check, band in enumerate(table.checks(checks, {0: received, 2: repaired})):
            band.during(only(0), pick=check_label(check))
        table.verdicts(checks, received, only(1))
        table.verdicts(checks, repaired, since(2))

    return _task("A word and its checks", in_words(code, received), draw, asks)


EXERCISES = (
    Exercise("flip-some-bits", "What if bits flipped?", _what_if),
    Exercise("encode-an-index", "Encode an index", _encode),
    Exercise("decode-a-word", "Decode a word", _decode),
)
