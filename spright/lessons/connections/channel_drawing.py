"""Words and their flips; the channel that stands for them; and its law against theirs."""

import numpy as np

from spright.lessons.bin_detection.parts import shown_only
from spright.lessons.connections.crossings import Crossings
from spright.lessons.ldpc import marks
from spright.runs.labels import number
from spright.runs.ticks import since, until
from spright.stage.diagram import EFFECT, HEIGHT, PHONE_WIDTH, Diagram
from spright.stage.palette import FAINT, INK, MUTED, PANEL, PAPER, WRONG, tint

CHANCE, MANY, LAW, COUNTED = range(1, 5)
"""Ticks. At 0 one word crosses."""
_WIDE, _SIDE = 540, 350
_ROWS = 24
_COUNTS_TITLE = "How many signs of a word flip?"
_DIGITS_UP_TO = 32
"""Longer words are drawn as stripes."""
_NEGLIGIBLE = 0.002
"""A share of words below this would be a bar too low to see."""


def percent(share: float | None) -> str:
    return "none sent" if share is None else f"{number(100 * share)}%"


def first_word(crossed: Crossings) -> int:
    """The first with a flip to show, if any has one."""
    return int(crossed.flipped.any(axis=1).argmax())


def words_diagram(crossed: Crossings, narrow: bool) -> Diagram:
    length = crossed.sent.shape[1]
    diagram = Diagram(
        "Real single-tons: their signs at the coded offsets",
        f"One codeword of {length} bits as sent and as read; below, the flips of many more.",
        PHONE_WIDTH if narrow else _WIDE,
    )
    pitch, row = diagram.width / length, first_word(crossed)
    for y, words in ((10, "sent: the codeword of its index"), (68, "read")):
        diagram.text((0, y), words, anchor="start", color=MUTED, font=14)
    for column, bit in enumerate(reversed(range(length))):
        x, extent, key = (column + 0.5) * pitch, (0.9 * pitch, 28), marks.bit_label(bit)
        for y, word in ((36, crossed.sent[row]), (94, crossed.received[row])):
            digit = str(word[bit]) if length <= _DIGITS_UP_TO else ""
            tile = marks.tile(diagram, (x, y), extent, key, digit)
            if not digit:
                tile.at(0, stroke="none", fill=MUTED if word[bit] else PANEL)
        if crossed.flipped[row, bit]:
            tile.at(0, **marks.WRONG_BIT)
    if not narrow:
        _flip_rows(diagram, crossed)
        return diagram
    # On a phone the panel of counts is off the screen, so they take the rows' place.
    with shown_only(diagram, until(LAW)):
        _flip_rows(diagram, crossed)
    with shown_only(diagram, since(LAW)):
        diagram.text((0, 136), _COUNTS_TITLE, anchor="start", color=MUTED, font=14)
        _counts(diagram, crossed, 156)
    return diagram


def _flip_rows(diagram: Diagram, crossed: Crossings) -> None:
    length = crossed.sent.shape[1]
    shown, top, pitch = crossed.flipped[:_ROWS, ::-1], 150, diagram.width / length
    down = (HEIGHT - top) / _ROWS
    heading = f"the first {len(shown)} words, a row each; pink is a flip"
    diagram.text((0, top - 14), heading, anchor="start", color=MUTED, font=14)
    for rank, flips in enumerate(shown):
        corner, count = (0, top + rank * down), int(flips.sum())
        tip, key = f"{count} of this word's {length} signs flipped.", f"{count} flips"
        diagram.box(corner, (length * pitch, down - 1.5), fill=PANEL, key=key, tip=tip)
        diagram.cells(corner, (pitch, down - 1.5), flips, fill=WRONG, key=key)


def channel_diagram(crossed: Crossings) -> Diagram:
    diagram = Diagram(
        "A binary symmetric channel",
        "A 0 or a 1 goes in, and comes out unchanged, or flipped with one fixed chance.",
        _SIDE,
        130,
    )
    rows = (40, 104)
    for x, name in ((34, "sent"), (216, "read")):
        diagram.text((x, 9), name, color=MUTED, font=14)
        for bit, y in enumerate(rows):
            marks.tile(diagram, (x, y), (28, 28), f"{name} {bit}", str(bit))
    diagram.text((296, 9), "really flipped", color=MUTED, font=14, life=since(MANY))
    for bit, y in enumerate(rows):
        diagram.line((52, y), (198, y), arrow=True)
        crossing = (52, y + 8 - 16 * bit), (198, rows[1 - bit] - 8 + 16 * bit)
        diagram.line(*crossing, arrow=True, stroke=WRONG, width=2)
        diagram.text((125, y - 10 + 22 * bit), "1 − p", color=MUTED, font=14)
        seen = f"{bit} → {1 - bit}\n{percent(crossed.share_flipped(bit))}"
        diagram.text((296, y), seen, color=WRONG, life=since(MANY))
    chance = diagram.box((84, 61), (82, 22), text="p", fill=PAPER, color=WRONG, bold=True)
    chance.at(CHANCE, text=f"p = {percent(crossed.chance)}")
    return diagram


def counts_diagram(crossed: Crossings) -> Diagram:
    diagram = Diagram(
        _COUNTS_TITLE,
        "The share of real words with each number of flips, beside the channel's binomial law.",
        _SIDE,
        170,
    )
    _counts(diagram, crossed, 0)
    return diagram


def _counts(diagram: Diagram, crossed: Crossings, top: float) -> None:
    counts, law, life, floor = crossed.counts, crossed.law, since(LAW), diagram.height - 22
    seen = np.flatnonzero(np.maximum(counts, law) > _NEGLIGIBLE)
    shown = range(seen[0], max(seen[-1], seen[0] + 4) + 1)[: len(counts) - seen[0]]
    pitch, scale = diagram.width / len(shown), (floor - top - 32) / max(counts.max(), law.max())
    diagram.box((60, top + 4), (12, 12), fill=tint(WRONG, 60), life=since(COUNTED))
    diagram.text((78, top + 10), "real words", anchor="start", font=14, life=since(COUNTED))
    diagram.symbol("triangle", (180, top + 11), 10, fill=INK, life=life)
    diagram.text((192, top + 10), "the channel's law", anchor="start", font=14, life=life)
    diagram.line((0, floor), (diagram.width, floor), stroke=FAINT, width=1)
    for rank, flips in enumerate(shown):
        x, key = (rank + 0.5) * pitch, f"{flips} flips"
        tip = f"{key}: {percent(counts[flips])} of words; the law says {percent(law[flips])}."
        corner = (x - 0.4 * pitch, floor)
        bar = diagram.box(
            corner, (0.8 * pitch, 0), fill=tint(WRONG, 60), key=key, tip=tip, life=life
        )
        bar.at(COUNTED, h=-scale * counts[flips])
        at, size = (x, floor - scale * law[flips]), min(11, pitch)
        diagram.symbol("triangle", at, size, fill=INK, key=key, life=life, when=EFFECT)
        if rank % -(-len(shown) // 12) == 0:
            diagram.text((x, floor + 13), str(flips), color=MUTED, font=13)
