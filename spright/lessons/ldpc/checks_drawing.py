"""From offsets to signs to bits to checks, one under the other, for a short word."""

from itertools import pairwise

import numpy as np

from spright.drawings.bin_numbers import BAR, wrong_tile
from spright.drawings.bits import bit_look, digit
from spright.drawings.check_table import CheckTable, Words
from spright.drawings.staging import fits, name_row
from spright.drawings.tanner import MENDED, bit_label, bits_of
from spright.engine.arrays import Bits
from spright.runs.labels import signed
from spright.runs.received_word import ReceivedWord, differing, tallies
from spright.runs.ticks import FOREVER, Life, only, since, until
from spright.stage.box import Box
from spright.stage.diagram import CAUSE, EFFECT, Diagram, Mark
from spright.stage.palette import ACCENT, FAINT, PAPER

GUARDS, ONE_CHECK, ALL_CHECKS, NOISE, JUDGED, COUNTED = range(1, 7)
"""Ticks. Each flip then takes one."""


def draw_checks(diagram: Diagram, box: Box, word: ReceivedWord, value: float) -> None:
    code, sent, n = word.code, word.sent, word.code.n
    assert sent is not None
    table = CheckTable.under_heading(diagram, box, code)
    offsets, numbers, bits, checks, counts = table.box.rows(98, 56, 30, 130, 22, gap=6)
    above = table.box.cut_top(bits.bottom + 2 - table.box.y)[0]
    table.highlight(2 * n - 1, only(GUARDS), above)
    for bit in bits_of(code, 0):
        table.highlight(bit, only(ONE_CHECK), above)
    for tick, bit in enumerate(word.flips, COUNTED + 1):
        table.highlight(bit, only(tick), table.box.cut_top(bits.y - 2 - table.box.y)[1])
    table.offsets(offsets, sent[:n])
    _times_marked(table, offsets)
    _numbers(table, numbers, word, sent, value)

    clean: Words = {0: [*sent[:n].tolist(), *[None] * n], GUARDS: sent}
    states = {NOISE: word.words[0], **dict(enumerate(word.words[1:], COUNTED + 1))}
    lives = list(pairwise([*states, FOREVER]))
    # The clean word and the noisy one have marks of their own, since a try flips a bit of either.
    _flippable(table.word(bits, clean, until(NOISE)), sent)
    tiles = _flippable(table.word(bits, states, since(NOISE)), word.words[0])
    for check, row in enumerate(table.check_rows(checks)):
        first, covered = ALL_CHECKS if check else ONE_CHECK, bits_of(code, check)
        table.band(check, row, since(first))
        for words, life, read in (
            (clean, (first, NOISE), sent),
            (states, since(NOISE), states[NOISE]),
        ):
            for bit, copy in table.copies(check, row, words, life).items():
                copy.tried(bit_label(bit), **bit_look(1 - read[bit], ACCENT))
        table.verdict(check, row, sent, (first, NOISE), covered)
        for start, end in lives:
            table.verdict(check, row, states[start], (max(start, JUDGED), end), covered)
        for bit in covered:
            route = table.cell(bit, bits).middle, table.cell(bit, row).middle
            flips = (tick for tick, flip in enumerate(word.flips, COUNTED + 1) if flip == bit)
            for tick in (first, *flips):
                diagram.travel(tick, route, fill=ACCENT, size=9, when=(0.35, 0.8))
    name_row(diagram, counts, "failing", life=since(COUNTED))
    for start, end in lives:
        state, life = states[start], (max(start, COUNTED), end)
        _counts(table, counts, state, life)
        for bit in {*differing(state, sent), *differing(word.words[0], sent)}:
            tiles[bit].during(life, **wrong_tile(state[bit]) if state[bit] != sent[bit] else MENDED)


def _flippable(tiles: list[Mark], word: Bits) -> list[Mark]:
    for bit, mark in enumerate(tiles):
        mark.base["pick"] = bit_label(bit)
        mark.tried(bit_label(bit), **bit_look(1 - word[bit], ACCENT))
    return tiles


def _times_marked(table: CheckTable, box: Box) -> None:
    """Beside each bit of the index, how many of the first check's offsets mark it."""
    code = table.code
    times = code.generator[code.bits_of_check[0]].sum(axis=0).tolist()[::-1]
    for count, row in zip(times, box.rows(*[1] * code.n, gap=0), strict=True):
        at, life = (row.right + 10, row.middle[1]), only(ONE_CHECK)
        table.diagram.text(at, f"{count}×", anchor="start", color=ACCENT, bold=True, life=life)


def _numbers(table: CheckTable, row: Box, word: ReceivedWord, sent: Bits, value: float) -> None:
    """Each with its sign across the axis, where there is room."""
    diagram, axis = table.diagram, row.middle[1]
    clean, noisy = value * (1 - 2.0 * sent), np.sign(value) * word.values
    scale = row.height / 2 / max(abs(value), np.abs(noisy).max())
    name_row(diagram, row, "U")
    diagram.line(row.at(0, 0.5), row.at(1, 0.5), stroke=FAINT, width=1)
    reference = digit(value < 0, signs=True)
    words = "reference,\nat offset 0:" if fits(["at offset 0:"], table.margin - 12) else "ref."
    at = row.right + table.margin / 2, axis
    tip = f"The reference sign, at offset 0, is {reference}."
    diagram.text(at, f"{words} {reference}", font=14, bold=True, tip=tip)
    for bit in range(len(sent)):
        x, key = table.cell(bit, row).middle[0], bit_label(bit)
        first = GUARDS if bit >= table.code.n else 0
        bar = diagram.box((x - 7, axis), (14, -scale * clean[bit]), key=key, life=since(first))
        bar.at(0, fill=BAR, tip=f"Without noise: {signed(clean[bit])}")
        bar.at(NOISE, h=-scale * noisy[bit], tip=f"Read: {signed(noisy[bit])}", when=CAUSE)
        for number, life in ((clean[bit], (first, NOISE)), (noisy[bit], since(NOISE))):
            at, sign = (x, axis + (-12 if number < 0 else 12)), digit(number < 0, signs=True)
            diagram.text(at, sign, font=17, life=life, key=key)


def _counts(table: CheckTable, row: Box, word: Bits, life: Life) -> None:
    counts = tallies(table.code, word)
    for bit, count in enumerate(counts):
        cell, suspect = table.cell(bit, row).at_most(19), count == max(counts) > 1
        table.diagram.box(
            cell.corner,
            cell.extent,
            text=str(count),
            round=6,
            bold=True,
            fill=ACCENT if suspect else "none",
            color=PAPER if suspect else ACCENT,
            key=bit_label(bit),
            life=life,
            when=EFFECT,
        )
