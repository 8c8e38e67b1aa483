"""The first iteration of belief propagation, message by message, on a short word."""

from functools import partial

import numpy as np

from spright.drawings.bin_numbers import wrong_tile
from spright.drawings.check_table import CheckTable, in_words
from spright.drawings.staging import fits, name_row
from spright.drawings.tanner import MENDED, bit_label
from spright.engine.arrays import Floats
from spright.engine.ldpc_decoding import check_messages
from spright.lessons.ldpc.short_word import short_word
from spright.runs.labels import number
from spright.runs.links import query
from spright.runs.received_word import ReceivedWord, differing
from spright.runs.settings import Settings
from spright.runs.ticks import since, until
from spright.stage.box import Box, boxed
from spright.stage.diagram import EFFECT, Diagram, Mark
from spright.stage.storyboard import Step, Storyboard
from spright.stage.view import View
from spright.words import listed

_SETTINGS = Settings(n=5, sparsity=1, snr=0, seed=613)
"""Noise flips two signs, which bit flipping cannot mend, and one iteration can."""
_ONE_CHECK, _ALL_CHECKS, _ADDED = 1, 2, 3


def _tenths(value: float) -> str:
    return number(round(value, 1))


def _messages(word: ReceivedWord) -> Floats:
    """A row for each check and a column for each bit, with 0 where they are not joined."""
    messages, covered = np.zeros(word.code.parity.shape), word.code.bits_of_check
    np.put_along_axis(messages, covered, check_messages(word.beliefs[0][covered]), axis=1)
    return messages


def _draw(diagram: Diagram, box: Box, word: ReceivedWord) -> None:
    code, sent = word.code, word.sent
    assert sent is not None
    table = CheckTable.under_heading(diagram, box, code)
    bits, own, checks, total = table.box.rows(1, 1, 5, 1, gap=6)

    def write(row: Box, bit: int, value: float, tick: int, source: str) -> Mark:
        cell, text = table.cell(bit, row), _tenths(value)
        tip = f"{source} says {text} of bit {bit}."
        text = text if fits([text], cell.width + 3, 12) else number(round(value))
        font = 15 if cell.width > 30 else 12
        return diagram.text(
            cell.middle, text, font=font, key=bit_label(bit), tip=tip, life=since(tick), when=EFFECT
        )

    damaged = differing(word.believed[0], sent)
    table.highlight(_doubted(word), (_ONE_CHECK, _ADDED + 1))
    tiles = table.word(bits, {0: word.believed[0], _ADDED: word.believed[1]})
    for bit in damaged:
        tiles[bit].during(until(_ADDED), **wrong_tile(word.believed[0, bit])).at(_ADDED, **MENDED)
    for row, name, tick, state in ((own, "own", 0, 0), (total, "total", _ADDED, 1)):
        name_row(diagram, row, name, life=since(tick))
        for bit, belief in enumerate(word.beliefs[state]):
            write(row, bit, belief, tick, f"Its {name} belief").at(0, bold=True)
    for check, (row, told) in enumerate(
        zip(table.check_rows(checks), _messages(word), strict=True)
    ):
        tick = _ONE_CHECK if check == _speaker(word) else _ALL_CHECKS
        table.band(check, row, since(tick))
        for bit in code.bits_of_check[check].tolist():
            write(row, bit, told[bit], tick, f"Check {check}")


def _doubted(word: ReceivedWord) -> int:
    return differing(word.believed[0], word.believed[1])[0]


def _speaker(word: ReceivedWord) -> int:
    """The check with most to say of the doubted bit."""
    return int(np.abs(_messages(word)[:, _doubted(word)]).argmax())


def _board() -> Storyboard:
    word = short_word(_SETTINGS).word
    bit, check, turned = _doubted(word), _speaker(word), differing(*word.believed[:2])
    own, told = word.beliefs[0, bit], _messages(word)[check, bit]
    captions = (
        "Give each bit a belief: the log of its odds of being 0. That is in proportion to the "
        "number read, so a belief near 0 is a doubt. The signs that noise flipped, at bits "
        f"{listed(turned)}, came from small numbers.",
        f"Check {check} tells each of its bits what the other five imply. To bit {bit} it says "
        f"{_tenths(told)}: the sign makes their sum even, and the size is no more than that of "
        "the least sure of the five.",
        "Every check does the same. Where one of its bits is in doubt, it has little to tell the "
        "others, and much to tell that one.",
        f"Each bit adds its three messages to its own belief. Bit {bit} goes from {_tenths(own)} "
        f"to {_tenths(word.beliefs[1, bit])}. Bits {listed(turned)} change sides, and every check "
        f"passes. Bit flipping, which sees only signs, {word.outcome('bit_flipping')} here.",
    )
    alt = in_words(word.code, word.believed[0])
    picture = boxed("Above 0 speaks for a 0, below 0 for a 1", alt, partial(_draw, word=word))
    return Storyboard("Belief propagation", [picture], [Step(caption) for caption in captions])


MESSAGES = View(
    "beliefs",
    "Beliefs",
    lambda scene: _board(),
    question="How do the sizes of the numbers help a decoder?",
    example=query(_SETTINGS),
    uses=(),
    heavy=lambda scene: False,
)
