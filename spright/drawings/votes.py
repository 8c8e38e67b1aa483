"""Sign votes: a column for each bit of the index, and a row for each time that it was asked."""

from collections.abc import Collection, Sequence

import numpy as np

from spright.drawings.bin_numbers import BY_HAND, sign_pick, wrong_tile
from spright.drawings.bits import LABEL_FONT, bit_cell, holds_digit, tile
from spright.drawings.matrix import Matrix
from spright.drawings.staging import fits
from spright.engine.arrays import Bits
from spright.runs.ticks import since
from spright.stage.box import Box
from spright.stage.diagram import Diagram, Mark, Traits
from spright.stage.palette import INK, MUTED, WRONG, tint
from spright.words import counted

_MOST_TILES = 1200
_SMALLEST_TILE = 4


def has_tiles(box: Box, votes: Bits) -> bool:
    rows, n = votes.shape
    return votes.size <= _MOST_TILES and min(box.width / n, box.height / rows) >= _SMALLEST_TILE


def _tally(bit: int, ones: int, votes: int) -> str:
    return f"Bit {bit}: {ones} of {counted(votes, 'vote')} say 1"


def _offset_of(row: int, bit: int, n: int) -> int:
    """The observation that a vote compares with the first of its row, which is bit -1's."""
    return row * (n + 1) + 1 + bit


def draw_votes(
    diagram: Diagram,
    box: Box,
    votes: Bits,
    truth: Bits | None = None,
    *,
    flippable: bool = False,
    turned: Collection[int] = (),
) -> list[list[Mark]]:
    """A tile for each vote, by row and bit; those that contradict `truth` are wrong.

    Where tiles have no room, there is instead one row of bars: each bit's share of votes for 1.
    `turned` holds the observations that a visitor has turned over.
    """
    if not has_tiles(box, votes):
        return [_shares(diagram, box, votes, truth, flippable, turned)]
    rows, n = votes.shape
    grid, marks = Matrix(diagram, box, rows, n), []
    columns = [grid.column(bit) for bit in range(n)]
    roomy = holds_digit(grid.cell(0, 0)) and grid.row(0).height > LABEL_FONT
    true = [None] * n if truth is None else truth.tolist()
    for row, word in enumerate(votes.tolist()):
        band, tiles = grid.row(row), []
        for bit, (vote, column) in enumerate(zip(word, columns, strict=True)):
            offset, key = _offset_of(row, bit, n), f"vote {row}.{bit}"
            tip = f"The signs {'differ' if vote else 'agree'}: a vote that bit {bit} is {vote}"
            look: Traits = {"key": key, "tip": tip}
            if not roomy:
                look["text"] = ""
            cell = Box(column.x, band.y, column.width, band.height)
            if true[bit] == 1 - vote:
                look = {**look, **wrong_tile(vote), "tip": f"{tip}, which is wrong"}
                if not roomy:
                    # Crosses would run into each other, so a shorter tile is the shape of "wrong".
                    cell = cell.inset(cell.width / 5, 0)
                    look |= {
                        "crossed": False,
                        "stroke": "none",
                        "fill": tint(WRONG, 40 + 60 * vote),
                    }
            if offset in turned:
                look = {**look, **BY_HAND}
            if flippable:
                look["pick"] = sign_pick(offset)
            tiles.append(tile(diagram, cell, vote, **look))
            diagram.tie(key, f"bit {bit}", f"offset {_offset_of(row, -1, n)}", f"offset {offset}")
        marks.append(tiles)
    return marks


def _shares(
    diagram: Diagram,
    box: Box,
    votes: Bits,
    truth: Bits | None,
    flippable: bool,
    turned: Collection[int],
) -> list[Mark]:
    (rows, n), marks = votes.shape, []
    diagram.box(box.corner, box.extent, fill=tint(MUTED, 13))
    for bit, ones in enumerate(votes.sum(axis=0).tolist()):
        cell, elected = bit_cell(box, n, bit), int(2 * ones > rows)
        bar: Traits = {"key": f"bit {bit}", "fill": MUTED}
        if truth is not None and truth[bit] != elected:
            bar = {**bar, **wrong_tile(1)}
        extent = round(0.85 * cell.width, 1), -round(box.height * ones / rows, 1)
        marks.append(diagram.box((cell.x, cell.bottom), extent, **bar))
        column: Traits = {"key": f"bit {bit}", "tip": _tally(bit, ones, rows)}
        # One vote cannot be aimed at, so a click turns the next that is on the winning side.
        agreeing = np.flatnonzero(votes[:, bit] == elected).tolist()
        winning = (_offset_of(row, bit, n) for row in agreeing)
        if flippable and (offset := next((p for p in winning if p not in turned), None)):
            column["pick"] = sign_pick(offset)
        diagram.box(cell.corner, cell.extent, **column)
    diagram.line(box.at(0, 0.5), box.at(1, 0.5), stroke=INK, dash=True)
    return marks


def draw_tallies(diagram: Diagram, row: Box, votes: Bits, ticks: Sequence[int]) -> bool:
    """How many votes say 1, for each bit from its tick on. Returns whether they had room."""
    rows, n = votes.shape
    if not fits([str(rows)], row.width / n - 2):
        return False
    for bit, ones in enumerate(votes.sum(axis=0).tolist()):
        at, tip = bit_cell(row, n, bit).middle, _tally(bit, ones, rows)
        life = since(ticks[bit])
        diagram.text(at, str(ones), font=LABEL_FONT, key=f"bit {bit}", tip=tip, life=life)
    return True
