"""The next rung: an index with at most t ones has a name of about t log2 n bits."""

import math
from enum import IntEnum

import numpy as np

from spright.drawings.axes import linear
from spright.drawings.bits import bit_row
from spright.drawings.curves import PENS, Curve, plot
from spright.drawings.matrix import Matrix
from spright.drawings.staging import shown_only
from spright.engine import gf2
from spright.engine.arrays import Bits
from spright.engine.bch import BchCode
from spright.engine.streams import Stream
from spright.runs.ticks import since
from spright.runs.work import Shared, checkpoint
from spright.stage.box import Box, boxed
from spright.stage.diagram import Diagram
from spright.stage.palette import ACCENT, FAINT, FOUND
from spright.stage.questions import multiple_choice
from spright.stage.storyboard import Step, Storyboard
from spright.theory.costs import degree_run, low_degree_spectrum
from spright.words import listed

DEGREES = (3, 2)
LENGTHS = (16, 32, 64, 128, 256, 512)
SPARSITY, SNR = 12, 20
SHOWN_BITS = 63
"""One less than a power of two, where a BCH code wastes nothing."""
Runs = list[tuple[int, bool]]


class Tick(IntEnum):
    INDEX = 0
    MATRIX = 1
    NAME = 2
    DECODED = 3
    SAMPLES = 4


def _measure(degree: int) -> tuple[Runs, Runs]:
    """Not told the degree, and told it."""
    plain, told = [], []
    for n in LENGTHS:
        checkpoint()
        spectrum = low_degree_spectrum(n, SPARSITY, degree, seed=0)
        plain.append(degree_run(n, spectrum, SNR, None))
        told.append(degree_run(n, spectrum, SNR, degree))
    return plain, told


measured = Shared(_measure, len(DEGREES))


def _naming(matrix: Bits, index: Bits, name: Bits, decoded: Bits) -> Diagram:
    rows, n = matrix.shape
    alt = (
        f"An index of {n} bits with {index.sum()} ones picks as many columns of a matrix with "
        f"{rows} rows. Their sum mod 2 is its name, from which the index is found again."
    )

    def draw(picture: Diagram, box: Box) -> None:
        names, whole = box.inset(2).cut_right(52)
        given, offsets, found = whole.rows(44, 282, 44, gap=4)

        def titled(part: Box, words: str) -> Box:
            heading, rest = part.cut_top(24)
            picture.text(heading.at(0, 0.5), words, anchor="start", font=15)
            return rest

        bit_row(picture, titled(given, f"index k: {n} bits"), index, ACCENT)
        with shown_only(picture, since(Tick.MATRIX)):
            grid = Matrix(picture, titled(offsets, f"{rows} offsets, a row each"), rows, n)
            grid.fill(matrix, FAINT)
        with shown_only(picture, since(Tick.NAME)):
            beside = titled(Box(names.x + 10, offsets.y, 30, offsets.height), "name")
            Matrix(picture, beside, rows, 1).fill(name[:, None], ACCENT, keys=["name"] * rows)
            grid.shade(matrix & index, fill=ACCENT)
        for bit in np.flatnonzero(index).tolist():
            column = grid.column(bit)
            grid.frame(column, width=1, round=0, key=f"bit {bit}", life=since(Tick.NAME))
            picture.travel(
                Tick.NAME, [column.at(0.5, 0), column.middle, beside.middle], fill=ACCENT
            )
        with shown_only(picture, since(Tick.DECODED)):
            bit_row(picture, titled(found, "found from the name alone"), decoded, FOUND)

    return boxed("A short name for an index", alt, draw, 560, 380)


def _samples(plain: Runs, told: Runs, degree: int) -> Diagram:
    curves = [
        Curve(
            name, pen, [(n, read) for n, (read, _) in zip(LENGTHS, runs, strict=True)], since(tick)
        )
        for runs, pen, name, tick in (
            (plain, PENS[0], "any index", Tick.INDEX),
            (told, PENS[1], f"degree {degree} or less", Tick.SAMPLES),
        )
    ]
    alt = "Samples against n. They climb with n, but stay almost level if the degree is given."
    across = linear(0, LENGTHS[-1], "n", LENGTHS[3:])
    up = linear(0, 1.06 * max(samples for samples, _ in plain))
    return plot("Samples read in real runs", alt, across, up, curves, 400)


def degree_board(degree: int) -> Storyboard:
    n, stream, (plain, told) = SHOWN_BITS, Stream(degree, "short name"), measured(degree)
    code, index = BchCode(n, degree, stream), np.zeros((1, n), dtype=np.uint8)
    index[0, stream.permutation(n)[:degree]] = 1
    name = gf2.inner(index, code.matrix)
    decoded, rows = code.decode(name)[0][0], len(code.matrix)
    count, longer = sum(math.comb(n, ones) for ones in range(degree + 1)), 2 * n + 1
    longer_rows = len(BchCode(longer, degree, stream).matrix)
    places = np.flatnonzero(decoded)[::-1].tolist()
    question = multiple_choice(
        f"At n = {n} a name has {rows} bits. How many at n = {longer}?",
        {str(bits): bits == longer_rows for bits in (rows, rows + degree, 2 * rows)},
        f"Each of the {degree} ones has twice as many places, which takes one more bit to tell.",
    )
    steps = [
        Step(
            "So far any index could occur, and samples grow with n (the chart). But in real data "
            f"an index often has few ones: its degree is low. This one has {degree}.",
            Tick.INDEX,
        ),
        Step(
            f"Only {count:,} indices of {n} bits have degree {degree} or less. Saying where each "
            f"1 stands takes {math.ceil(math.log2(n))} bits, so {rows} signs could do in place of "
            f"{n}. A BCH code supplies the offsets.",
            Tick.MATRIX,
        ),
        Step(
            f"As ever, an offset's sign is the parity of the ones that it shares with k. So the "
            f"{rows} signs are the sum, mod 2, of the {degree} columns that k picks: its name.",
            Tick.NAME,
        ),
        Step(
            f"No two indices of degree {degree} or less share a name, and algebra undoes it "
            f"without trying them all. Here it finds bits {listed(places)}.",
            Tick.DECODED,
        ),
        Step(
            f"Doubling n adds just {degree} bits to a name, so the cost grows like log n, "
            f"not n. Real runs at n = {LENGTHS[-1]}: {told[-1][0]:,} samples, in place of "
            f"{plain[-1][0]:,}.",
            Tick.SAMPLES,
            question=question,
        ),
        Step(
            f"It pays only when the name is much shorter than the index: at n = {LENGTHS[0]} it "
            f"takes {told[0][0]} samples against {plain[0][0]}. And the degree is a promise: a "
            "coefficient that breaks it cannot be read this way.",
            Tick.SAMPLES,
        ),
    ]
    right = sum(exact for _, exact in plain + told)
    facts = {"K": str(SPARSITY), "SNR": f"{SNR} dB"}
    for step in steps:
        step.facts.update(facts | {"Runs that succeed": f"{right} of {2 * len(LENGTHS)}"})
    pictures = _naming(code.matrix, index[0], name[0], decoded), _samples(plain, told, degree)
    return Storyboard("Low degree", pictures, steps, side=0.42)
