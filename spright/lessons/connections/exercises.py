"""Fill in erasures by peeling, and find a code's minimum distance."""

from itertools import combinations

from spright.drawings.bits import Word, bit_row, spelled
from spright.drawings.check_table import CheckTable, in_words
from spright.drawings.staging import name_row
from spright.drawings.tanner import bits_of, check_label
from spright.engine import gf2
from spright.engine.arrays import Bits
from spright.engine.ldpc import Code, regular_code
from spright.engine.streams import Stream
from spright.runs.received_word import differing
from spright.stage.box import Box, boxed
from spright.stage.diagram import Diagram
from spright.stage.exercise import (
    Ask,
    Exercise,
    Task,
    choice_blank,
    judged,
    keyed_blank,
    number_blank,
    task_on,
)
from spright.stage.palette import ACCENT
from spright.stage.questions import dealt
from spright.stage.storyboard import Verdict
from spright.words import counted, listed, odd_or_even

_N, _ERASED = 6, 3


def _lacking(code: Code, erased: list[int]) -> list[list[int]]:
    return [[bit for bit in bits_of(code, check) if bit in erased] for check in range(code.n)]


def _peeling_order(code: Code, erased: list[int]) -> list[int]:
    """As near to the order given as can be. It leaves out those of a stopping set."""
    left, order = list(erased), []
    while lone := {bits[0] for bits in _lacking(code, left) if len(bits) == 1}:
        order.append(min(lone, key=erased.index))
        left.remove(order[-1])
    return order


def _erasure_diagram(code: Code, word: Bits, order: list[int]) -> Diagram:
    words: dict[int, Word] = {
        tick: [None if bit in order[tick:] else value for bit, value in enumerate(word.tolist())]
        for tick in range(len(order) + 1)
    }

    def draw(diagram: Diagram, box: Box) -> None:
        table = CheckTable.under_heading(diagram, box, code)
        row, checks = table.box.rows(1, code.n, gap=8)
        for tick, bit in enumerate(order):
            table.highlight(bit, (0, tick + 1))
        table.word(row, words)
        for check, band in enumerate(table.checks(checks, words)):
            band.at(0, pick=check_label(check))

    return boxed("A codeword with erasures", in_words(code, words[0]), draw, height=270)


def _fill_ask(code: Code, word: Bits, order: list[int], step: int) -> Ask:
    bit, lacking = order[step], _lacking(code, order[step:])

    def judge(bits: list[int]) -> Verdict:
        if bit not in bits:
            return False, f"That check does not cover bit {bit}."
        waits = f"That check lacks {counted(len(bits), 'bit')}: like a multi-ton, it has to wait."
        return judged(bits == [bit], waits)

    check, value = lacking.index([bit]), int(word[bit])
    others = int(word[code.bits_of_check[check]].sum()) - value
    odd = "That would leave an odd number of 1s in its checks."
    return Ask(
        f"Which check can fill in bit {bit} now, and with what?",
        [
            choice_blank("Use", {check_label(i): judge(bits) for i, bits in enumerate(lacking)}),
            keyed_blank(f"Bit {bit}", "01", str(value), odd),
        ],
        "Look for a row with just one ?, as you would for a single-ton. Make its sum even.",
        f"Check {check} lacks only bit {bit}. Its other bits add up to "
        f"{others}, which is {odd_or_even(others)}, so bit {bit} is {value}.",
        step=step,
        solved_step=step + 1,
    )


def _fill(seed: int) -> Task:
    stream, code = Stream(seed, "fill erasures"), regular_code(_N)
    word = code.encode(stream.bits(1, _N))[0]
    order: list[int] = []
    while len(order) < _ERASED:
        order = _peeling_order(code, stream.permutation(2 * _N)[:_ERASED].tolist())
    asks = [_fill_ask(code, word, order, step) for step in range(_ERASED)]
    return task_on("Fill in erasures", _erasure_diagram(code, word, order), asks)


def _codewords_diagram(words: Bits, pair: tuple[int, int]) -> Diagram:
    def draw(diagram: Diagram, box: Box) -> None:
        rows = box.at_most(480).cut_left(24)[1].inset(4).rows(1, 1, 1, 1, gap=8)
        for place, (word, row) in enumerate(zip(words, rows, strict=True)):
            name_row(diagram, row, "ABCD"[place], bold=True)
            tiles = bit_row(diagram, row, word, name="ABCD"[place])
            for bit in differing(*words[list(pair)]) if place in pair else ():
                tiles[bit].at(1, stroke=ACCENT, width=4)

    alt = f"Four codewords: {listed([spelled(word) for word in words])}."
    return boxed("A code with four codewords", alt, draw, height=190)


def _distance(seed: int) -> Task:
    stream, wanted = Stream(seed, "minimum distance"), dealt(range(1, 7), seed, "distance")
    apart: dict[tuple[int, int], int] = {}
    while min(apart.values(), default=0) != wanted:
        words = gf2.inner(gf2.to_bits(range(4), 2), stream.bits(10, 2)) ^ stream.bits(1, 10)
        apart = {(i, j): int((words[i] != words[j]).sum()) for i, j in combinations(range(4), 2)}
    pair = min(apart, key=apart.__getitem__)
    distance, names = apart[pair], listed(["ABCD"[row] for row in pair])
    repaired = (distance - 1) // 2
    nearer = "Two codewords are that far apart, but another pair is nearer."
    farther: dict[float, str] = dict.fromkeys(apart.values(), nearer)
    under_half = "It is the largest whole number under half the distance."
    slips: dict[float, str] = {
        distance / 2: "Halfway, the word is as near to the other codeword as to its own.",
        distance - 1: "So many flips are noticed, but they can leave another codeword as near.",
        distance: "So many flips can make another codeword.",
    }
    asks = [
        Ask(
            "What is the minimum distance of this code?",
            [number_blank("Distance", distance, "No pair differs in that many bits.", farther)],
            "For each of the six pairs, count the columns in which they differ. Take the least.",
            f"{names} differ in {counted(distance, 'bit')}, and no pair in fewer.",
            solved_step=1,
        ),
        Ask(
            "Up to how many flips does choosing the nearest codeword always repair?",
            [number_blank("Flips", repaired, under_half, slips)],
            f"Walk between {names}, a flip at a time. How long are you still nearer the start?",
            f"Flips must be fewer than half of {distance}, so at most {repaired}.",
            step=1,
        ),
    ]
    return task_on("Minimum distance", _codewords_diagram(words, pair), asks)


EXERCISES = (
    Exercise("fill-erasures", "Fill in erasures", _fill),
    Exercise("minimum-distance", "Find the minimum distance", _distance),
)
