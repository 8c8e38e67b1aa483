"""Words and their flips; the channel that stands for them; and its law against theirs."""

import numpy as np

from spright.drawings.bars import draw_histogram
from spright.drawings.bin_numbers import wrong_tile
from spright.drawings.bits import bit_row, tile
from spright.drawings.curves import Curve, Pen
from spright.drawings.legend import Legend, draw_legend
from spright.drawings.matrix import Matrix
from spright.drawings.staging import shown_only
from spright.lessons.connections.crossings import Crossings
from spright.runs.ticks import ALWAYS, since, until
from spright.stage.box import Box, boxed
from spright.stage.diagram import Diagram
from spright.stage.palette import INK, MUTED, PANEL, PAPER, WRONG, tint
from spright.words import counted, percent

CHANCE, MANY, LAW, COUNTED = range(1, 5)
"""Ticks. At 0 one word crosses."""
_WIDE, _SIDE = 540, 350
_ROWS = 24
_REAL = tint(WRONG, 60)
_COUNTS_TITLE = "How many signs of a word flip?"
_NEGLIGIBLE = 0.002
"""A share of words below this would be a bar too low to see."""


def first_word(crossed: Crossings) -> int:
    """The first with a flip to show, if any has one."""
    return int(crossed.flipped.any(axis=1).argmax())


def _under(diagram: Diagram, box: Box, heading: str) -> Box:
    strip, rest = box.cut_top(22)
    diagram.text(strip.at(0, 0.5), heading, anchor="start", color=MUTED, font=14)
    return rest


def words_diagram(crossed: Crossings) -> Diagram:
    length, row, shown = crossed.sent.shape[1], first_word(crossed), crossed.flipped[:_ROWS]

    def draw(diagram: Diagram, box: Box) -> None:
        sent, read, rest = box.inset(4, 0).rows(50, 50, 280)
        bit_row(
            diagram, _under(diagram, sent, "sent: the codeword of its index"), crossed.sent[row]
        )
        tiles = bit_row(diagram, _under(diagram, read, "read"), crossed.received[row])
        for bit in np.flatnonzero(crossed.flipped[row]):
            tiles[bit].at(0, **wrong_tile(crossed.received[row, bit]))
        # On a phone the panel of counts is off the screen, so they take the rows' place.
        with shown_only(diagram, until(LAW) if box.is_narrow else ALWAYS):
            area = _under(
                diagram, rest, f"flips in the first {counted(len(shown), 'word')}, a row each"
            )
            matrix, counts = Matrix(diagram, area, _ROWS, length), shown.sum(axis=1).tolist()
            for rank, count in enumerate(counts):
                band, tip = matrix.row(rank).inset(0, 0.7), f"{count} of this word's signs flipped."
                diagram.box(band.corner, band.extent, fill=PANEL, key=f"flips {count}", tip=tip)
            matrix.shade(shown, fill=WRONG)
        if box.is_narrow:
            with shown_only(diagram, since(LAW)):
                _counts(diagram, _under(diagram, rest, _COUNTS_TITLE), crossed)

    alt = f"One codeword of {length} bits as sent and as read; below, the flips of many more."
    return boxed("Real single-tons: their signs at the coded offsets", alt, draw, _WIDE)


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
            tile(diagram, Box(x - 15, y - 15, 30, 30), bit)
    diagram.text((296, 9), "really flipped", color=MUTED, font=14, life=since(MANY))
    for bit, y in enumerate(rows):
        diagram.line((52, y), (198, y), arrow=True)
        crossing = (52, y + 8 - 16 * bit), (198, rows[1 - bit] - 8 + 16 * bit)
        diagram.line(*crossing, arrow=True, stroke=WRONG, width=2)
        diagram.text((125, y - 10 + 22 * bit), "1 − p", color=MUTED, font=14)
        share = crossed.share_flipped(bit)
        seen = f"{bit} → {1 - bit}\n{'none sent' if share is None else percent(share)}"
        diagram.text((296, y), seen, color=WRONG, life=since(MANY))
    chance = diagram.box((84, 61), (82, 22), text="p", fill=PAPER, color=WRONG, bold=True)
    chance.at(CHANCE, text=f"p = {percent(crossed.chance)}")
    return diagram


def counts_diagram(crossed: Crossings) -> Diagram:
    diagram = Diagram(
        _COUNTS_TITLE,
        "The share of real words with each number of flips, beside the channel's law.",
        _SIDE,
        190,
    )
    _counts(diagram, Box(0, 0, _SIDE, 190), crossed)
    return diagram


def _counts(diagram: Diagram, box: Box, crossed: Crossings) -> None:
    counts, law = crossed.counts, crossed.law.tolist()
    seen = np.flatnonzero(np.maximum(counts, law) > _NEGLIGIBLE)
    shown = range(seen[0], min(max(seen[-1], seen[0] + 4) + 1, len(law)))
    points = [(flips, law[flips]) for flips in shown]
    curve = Curve("the channel's law", Pen(INK, "triangle"), points, since(LAW), joined=False)
    legend: Legend = {"real words": {"shape": "square", "fill": _REAL}, curve.name: curve.pen.mark}
    room = draw_legend(diagram, box, legend, since(LAW))
    draw_histogram(diagram, room, "flips", {COUNTED: counts}, curve, lambda flips: _REAL)
