"""Fill in erasures by peeling, and find a code's minimum distance."""

from functools import partial
from itertools import combinations

from spright.engine import gf2
from spright.engine.arrays import Bits
from spright.engine.ldpc import Code, regular_code
from spright.engine.streams import Stream
from spright.lessons.ldpc import marks
from spright.lessons.ldpc.marks import check_label
from spright.lessons.ldpc.table import Table, digits
from spright.stage.diagram import FULL_WIDTH, PHONE_WIDTH, Diagram, responsive
from spright.stage.exercise import Ask, Exercise, Task, choice_blank, number_blank
from spright.stage.palette import ACCENT, MUTED
from spright.stage.storyboard import Step, Storyboard, Verdict
from spright.words import counted, listed

_N, _ERASED, _ROW = 6, 3, 30


def _lacking(code: Code, erased: list[int]) -> list[list[int]]:
    return [[bit for bit in marks.bits_of(code, check) if bit in erased] for check in range(code.n)]


def _peeling_order(code: Code, erased: list[int]) -> list[int]:
    """It leaves out those of a stopping set."""
    left, order = list(erased), []
    while lone := [bits[0] for bits in _lacking(code, left) if len(bits) == 1]:
        order.append(lone[0])
        left.remove(order[-1])
    return order


def _erasure_diagram(code: Code, word: Bits, order: list[int], narrow: bool) -> Diagram:
    alt = f"A codeword with {len(order)} erased bits, above its {code.n} checks."
    table = Table.start("A codeword with erasures", alt, code, narrow, 84 + code.n * _ROW)
    texts = {}
    for tick in range(len(order) + 1):
        texts[tick] = "".join("?" if i in order[tick:] else d for i, d in enumerate(digits(word)))
    for tick, bit in enumerate(order):
        table.column(bit, 38, table.diagram.height, (0, tick + 1))
    table.heading()
    table.word(56, texts)
    for check in range(code.n):
        table.check(check, 80 + (check + 0.5) * _ROW, _ROW, texts).at(0, pick=check_label(check))
    return table.diagram


def _fill_ask(code: Code, word: Bits, order: list[int], step: int) -> Ask:
    bit, lacking = order[step], _lacking(code, order[step:])

    def judge(bits: list[int]) -> Verdict:
        if bits == [bit]:
            return True, ""
        if bit not in bits:
            return False, f"That check does not cover bit {bit}."
        return (
            False,
            f"That check lacks {counted(len(bits), 'bit')}: like a multi-ton, it has to wait.",
        )

    check, value = lacking.index([bit]), int(word[bit])
    others = int(word[code.bits_of_check[check]].sum()) - value
    odd = "That would leave an odd number of 1s in its checks."
    return Ask(
        f"Which check can fill in bit {bit} now, and with what?",
        [
            choice_blank("Use", {check_label(i): judge(bits) for i, bits in enumerate(lacking)}),
            choice_blank(f"Bit {bit}", {str(v): (v == value, odd * (v != value)) for v in (0, 1)}),
        ],
        "Look for a row with just one ?, as you would for a single-ton. Make its sum even.",
        f"Check {check} lacks only bit {bit}. Its other bits add up to "
        f"{marks.odd_or_even(others)}, so bit {bit} is {value}.",
        step=step,
        solved_step=step + 1,
    )


def _fill(seed: int) -> Task:
    stream, code = Stream(seed, "fill erasures"), regular_code(_N)
    word = code.encode(stream.bits(1, _N))[0]
    order: list[int] = []
    while len(order) < _ERASED:
        order = _peeling_order(code, stream.permutation(2 * _N)[:_ERASED].tolist())
    picture = responsive(partial(_erasure_diagram, code, word, order))
    board = Storyboard("Fill in erasures", [picture], [Step("")] * (_ERASED + 1))
    return Task(board, [_fill_ask(code, word, order, step) for step in range(_ERASED)])


def _codewords_diagram(words: Bits, pair: tuple[int, int], narrow: bool) -> Diagram:
    alt = "Four codewords: " + listed([marks.spelled(word) for word in words]) + "."
    diagram = Diagram("A code with four codewords", alt, PHONE_WIDTH if narrow else FULL_WIDTH, 190)
    length, pitch = words.shape[1], 30 if narrow else 46
    left = (diagram.width - (length - 1) * pitch) / 2 + 12
    for row, word in enumerate(words):
        y = 28 + 44 * row
        diagram.text((left - pitch, y), "ABCD"[row], color=MUTED, bold=True)
        for bit in range(length):
            centre = (left + (length - 1 - bit) * pitch, y)
            tile = marks.tile(
                diagram, centre, (0.85 * pitch, 34), marks.bit_label(bit), str(word[bit])
            )
            if row in pair and words[pair[0], bit] != words[pair[1], bit]:
                tile.at(1, stroke=ACCENT, width=4)
    return diagram


def _distance(seed: int) -> Task:
    stream = Stream(seed, "minimum distance")
    while gf2.rank(generator := stream.bits(10, 2)) < 2:
        pass
    words = gf2.inner(gf2.to_bits(range(4), 2), generator) ^ stream.bits(1, 10)
    apart = {(i, j): int((words[i] != words[j]).sum()) for i, j in combinations(range(4), 2)}
    pair = min(apart, key=apart.__getitem__)
    distance, names = apart[pair], listed(["ABCD"[row] for row in pair])
    repaired = (distance - 1) // 2
    farther = "Two codewords are that far apart, but another pair is nearer."
    slips: dict[float, str] = {
        distance / 2: "Halfway, the word is as near to the other codeword as to its own.",
        distance - 1: "So many flips are noticed, but they can leave another codeword as near.",
        distance: "So many flips can make another codeword.",
    }
    asks = [
        Ask(
            "What is the minimum distance of this code?",
            [
                number_blank(
                    "Distance",
                    distance,
                    "No pair differs in that many bits.",
                    dict.fromkeys(apart.values(), farther),
                )
            ],
            "For each of the six pairs, count the columns in which they differ. Take the least.",
            f"{names} differ in {counted(distance, 'bit')}, and no pair in fewer.",
            solved_step=1,
        ),
        Ask(
            "Up to how many flips does choosing the nearest codeword always repair?",
            [
                number_blank(
                    "Flips",
                    repaired,
                    "It is the largest whole number under half the distance.",
                    slips,
                )
            ],
            f"Walk between {names}, a flip at a time. How long are you still nearer the start?",
            f"Flips must be fewer than half of {distance}, so at most {repaired}.",
            step=1,
        ),
    ]
    picture = responsive(partial(_codewords_diagram, words, pair))
    return Task(Storyboard("Minimum distance", [picture], [Step("")] * 2), asks)


EXERCISES = (
    Exercise("fill-erasures", "Fill in erasures", _fill),
    Exercise("minimum-distance", "Find the minimum distance", _distance),
)
