"""Encode an index by reading offsets, and decode a word."""

from functools import partial

from spright.engine import gf2
from spright.engine.arrays import Bits
from spright.engine.ldpc import Code, regular_code
from spright.engine.ldpc_decoding import flip_bits
from spright.engine.streams import Stream
from spright.lessons.ldpc import marks, narration
from spright.lessons.ldpc.marks import bit_label, check_label, spelled
from spright.lessons.ldpc.table import Table, digits
from spright.runs.ticks import only, since
from spright.stage.diagram import Diagram, responsive
from spright.stage.exercise import Ask, Exercise, Task, bits_blank, choice_blank, selection_blank
from spright.stage.storyboard import Step, Storyboard, Verdict
from spright.words import listed

_ROW = 30


def _encoding_diagram(code: Code, word: Bits, narrow: bool) -> Diagram:
    n = code.n
    alt = "Which bits of the index each offset marks, above a word whose guard bits are missing."
    table = Table.start("The coded offsets", alt, code, narrow, 100 + n * _ROW)
    table.heading()
    table.offsets(42, _ROW - 4, word[:n])
    table.word(55 + n * _ROW, {0: digits(word[:n]) + "?" * n, 1: digits(word)})
    return table.diagram


def _encode(seed: int) -> Task:
    stream = Stream(seed, "encode an index")
    code = regular_code(5 + int(stream.below(2, 1)[0]))
    n = code.n
    index = 1 + int(stream.below((1 << n) - 2, 1)[0])
    word = code.encode(gf2.to_bits([index], n))[0]
    sums = (code.generator[n:] * word[:n]).sum(axis=1).tolist()

    def judge(guess: int) -> Verdict:
        wrong = (gf2.to_bits([guess], n)[0] != word[n:]).nonzero()[0].tolist()
        if not wrong:
            return True, ""
        if len(wrong) == n:
            return False, "Every bit is inverted: an even number of 1s gives +, which is bit 0."
        return (
            False,
            f"Look again at bit {n + wrong[-1]}: its column adds up to {sums[wrong[-1]]}.",
        )

    ask = Ask(
        f"A positive single-ton has index {spelled(word[:n])}. Which guard bits do its signs give?",
        [bits_blank(f"Bits {2 * n - 1} to {n}", n, judge)],
        "Go down each column on the left, and count the 1s that it marks. Odd gives 1.",
        f"From the left, the columns' sums are {listed(sums[::-1])}, so the guard bits are "
        f"{spelled(word[n:])}.",
        solved_step=1,
    )
    picture = responsive(partial(_encoding_diagram, code, word))
    return Task(Storyboard("Encode an index", [picture], [Step("")] * 2), [ask])


def _decoding_diagram(code: Code, received: Bits, repaired: Bits, narrow: bool) -> Diagram:
    """Tick 1 judges the checks, and tick 2 flips the bit."""
    alt = f"A word of {2 * code.n} bits above its {code.n} checks, each a row with its six bits."
    table = Table.start("A word and its checks", alt, code, narrow, 84 + code.n * _ROW)
    (wrong,) = marks.changes([received, repaired], 1)
    table.column(wrong, 38, table.diagram.height, since(2))
    table.heading()
    texts = {0: digits(received), 2: digits(repaired)}
    for bit, tile in enumerate(table.word(56, texts)):
        tile.during(only(1), pick=bit_label(bit))
    for check in range(code.n):
        y = 80 + (check + 0.5) * _ROW
        table.check(check, y, _ROW, texts).during(only(0), pick=check_label(check))
        table.verdict(check, y, received, only(1))
        table.verdict(check, y, repaired, since(2))
    return table.diagram


def _decode(seed: int) -> Task:
    stream = Stream(seed, "decode a word")
    code = regular_code(5 + int(stream.below(2, 1)[0]))
    n = code.n
    received = code.encode(stream.bits(1, n))[0]
    received[stream.below(n, 1)[0]] ^= 1  # an index bit, so that the repair matters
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
                choice_blank("Flip", narration.flip_verdicts(narration.tallies(code, received))),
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
    picture = responsive(partial(_decoding_diagram, code, received, repaired))
    return Task(Storyboard("Decode a word", [picture], [Step("")] * 3), asks)


EXERCISES = (
    Exercise("encode-an-index", "Encode an index", _encode),
    Exercise("decode-a-word", "Decode a word", _decode),
)
