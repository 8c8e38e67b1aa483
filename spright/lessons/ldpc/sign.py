"""Why the coefficient's sign must be known first: a negative one turns over the whole word."""

import numpy as np

from spright.drawings.bin_numbers import wrong_tile
from spright.drawings.bits import set_bit, spelled, tile
from spright.drawings.check_table import CheckTable, in_words
from spright.drawings.staging import name_row
from spright.engine import gf2
from spright.engine.arrays import Bits
from spright.engine.ldpc import BITS_PER_CHECK, regular_code
from spright.engine.signals import random_spectrum
from spright.runs.ticks import only, since
from spright.stage.box import Box, boxed
from spright.stage.diagram import CAUSE, Diagram
from spright.stage.storyboard import Step, Storyboard
from spright.stage.view import Scene, View

_N = 5
_NEGATIVE, _JUDGED, _UNDONE = 1, 2, 3


def _draw(diagram: Diagram, box: Box, positive: Bits, negative: Bits) -> None:
    table = CheckTable.under_heading(diagram, box, regular_code(_N))
    signs, word, checks = table.box.rows(1, 1, 5)
    name_row(diagram, signs, "sign")
    for bit in range(2 * _N):
        mark = tile(diagram, table.cell(bit, signs), positive[bit], signs=True)
        set_bit(mark, since(_NEGATIVE), negative[bit], signs=True, when=CAUSE)
    words = {0: positive, _NEGATIVE: negative, _UNDONE: positive}
    for bit, mark in enumerate(table.word(word, words)):
        mark.during(only(_JUDGED), **wrong_tile(negative[bit]))
    table.checks(checks, words)
    for read, life in ((positive, only(0)), (negative, only(_JUDGED)), (positive, since(_UNDONE))):
        table.verdicts(checks, read, life)


def _board(scene: Scene) -> Storyboard:
    code, (index,) = regular_code(_N), random_spectrum(_N, 1, scene.settings.seed)
    signs = gf2.signs(gf2.to_bits([index], _N), code.generator)[0]
    positive, negative = ((value * signs < 0).view(np.uint8) for value in (1, -1))
    true, inverted = spelled(positive[:_N]), spelled(negative[:_N])
    captions = (
        f"A positive single-ton with index {true}, without noise. Read + as 0 and − as 1, and its "
        "signs are a codeword.",
        "Now the same index with a negative coefficient. Every sign turns over, and so, read in "
        "the same way, does every bit. Will the checks notice?",
        f"No: each covers {BITS_PER_CHECK} bits, an even number, so an even sum stays even. The "
        f"word is the codeword of {inverted}, and every bit is wrong.",
        "Offset 0 flips nothing, so it shows the coefficient's own sign. It is −, so − is read as "
        f"0, and the word spells {true} again. As noise can flip that sign too, our SO tries the "
        "word both ways up against the bin.",
    )
    picture = boxed(
        "One index, with either sign",
        in_words(code, positive),
        lambda diagram, box: _draw(diagram, box, positive, negative),
        height=320,
    )
    return Storyboard("The sign first", [picture], [Step(caption) for caption in captions])


SIGN = View(
    "sign",
    "The sign first",
    _board,
    question="Why must the coefficient's sign be known first?",
    example="n=5&K=1&seed=41",
    uses=("seed",),
    heavy=lambda scene: False,
)
