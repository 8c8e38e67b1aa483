"""A hash at work on one index, and the positions that its group reads."""

from collections.abc import Sequence

import numpy as np

from spright.drawings.bits import bit_row, digit, holds_digit, word_of
from spright.drawings.matrix import Matrix
from spright.engine import gf2
from spright.engine.sampler import coset_points
from spright.lessons.aliasing.folding import Folding
from spright.lessons.aliasing.sixteen import BITS, word
from spright.runs.labels import power_of_two
from spright.runs.ticks import FOREVER, Life, only, since
from spright.stage.box import Box
from spright.stage.diagram import EFFECT, SIDE_WIDTH, Diagram
from spright.stage.palette import ACCENT, FAINT, FOUND, GRID, MUTED, PANEL, PAPER, tint

_RASTER_BITS = 7, 8
"""Rows and columns of the map of positions; past that, a cell stands for a block of them."""
_TRUE_SIZE_BITS = 10
_FEW_POSITIONS = 64
_PARITY_ROOM = 44


def picked_bits(index: int, row: int) -> str:
    """The index's bits where a row of the hash has a 1."""
    places = reversed(range(row.bit_length()))
    return "".join(str(index >> place & 1) for place in places if row >> place & 1)


class HashDrawing:
    """A hash's rows with their 1s shaded, under room for an index and beside its parities."""

    def __init__(self, picture: Diagram, box: Box, rows: Sequence[int], n: int) -> None:
        self.picture, self.rows, self.n = picture, rows, n
        self.above, grid = box.cut_right(_PARITY_ROOM)[1].cut_top(box.height / (len(rows) + 1))
        self.matrix = Matrix(picture, grid, len(rows), n)
        picture.box(grid.corner, grid.extent, fill=PANEL)
        self.matrix.shade(gf2.to_bits(rows, n), fill=tint(ACCENT, 35))
        for row in range(len(rows)):
            band = self.matrix.row(row)
            picture.line(band.at(0, 0), band.at(1, 0), stroke=PAPER, width=2)

    def show(self, index: int, shown: Life, worked: Life, name: str = "Index") -> None:
        """The lives are those of the index, and of the working."""
        picture, bits = self.picture, word_of(index, self.n)
        legible = holds_digit(self.matrix.cell(0, 0))
        font = max(14, min(20, 0.7 * self.above.height))
        if legible:
            bit_row(picture, self.above, bits, name=name, life=shown)
        for line, row in enumerate(self.rows):
            for bit in range(self.n if legible else 0):
                if row >> bit & 1:
                    place = self.matrix.cell(line, bit).middle
                    picture.text(place, digit(bits[bit]), mono=True, font=font, life=worked)
            (x, y), parity = self.matrix.row(line).at(1, 0.5), (row & index).bit_count() % 2
            mark = picture.text((x + 6, y), f"→ {parity}", anchor="start", life=worked, when=EFFECT)
            mark.at(0, color=ACCENT, bold=True, font=font)


def hash_picture(folding: Folding) -> Diagram:
    lines = folding.b + 1
    box = Box(0, 0, SIDE_WIDTH, lines * max(14, min(32, 130 / lines)) + 8)
    picture = Diagram(
        "The hash: a row for each bit of the bin",
        "The hash matrix. Each row picks bits of the index, whose parity is one bit of the bin.",
        *box.extent,
    )
    room = box.inset(0, 4).at_most(width=36 * folding.n + _PARITY_ROOM)
    hash_ = HashDrawing(picture, room, folding.hash_rows, folding.n)
    for life in [only(0)] + [since(len(folding.terms) + 1)] * (len(folding.offsets) > 1):
        above = box.middle[0], hash_.above.middle[1]
        picture.text(above, "shaded: the bits of k that it picks", font=14, color=MUTED, life=life)
    for tick, (index, _) in enumerate(folding.terms, 1):
        hash_.show(index, only(tick), only(tick))
    return picture


def positions_picture(folding: Folding) -> Diagram:
    n, group, low = folding.n, folding.group, folding.n - folding.n // 2
    row_bits, column_bits = min(n - low, _RASTER_BITS[0]), min(low, _RASTER_BITS[1])
    enlarged = n > _TRUE_SIZE_BITS
    rim = enlarged * (3 if group.bins <= _FEW_POSITIONS else 0.5)
    picture = Diagram(
        f"Positions read: {group.bins:,} of {power_of_two(n)}" + ", enlarged" * enlarged,
        "All positions laid out row by row. Those that this offset reads are marked strongly, and "
        "those read before it faintly.",
        SIDE_WIDTH,
        140,
    )
    corner, (width, height) = (5, 4), (SIDE_WIDTH - 10, 132)
    w, h = width / (1 << column_bits), height / (1 << row_bits)
    picture.box(corner, (width, height), fill=PANEL, stroke=GRID)
    starts = [0, *map(folding.offset_tick, range(1, len(group.offsets)))]
    masks = np.zeros((len(starts), 1 << row_bits, 1 << column_bits), dtype=bool)
    for mask, offset in zip(masks, group.offsets, strict=True):
        bits = gf2.unpack(coset_points(group.hash, offset[None]), n)
        rows, columns = bits[:, n - row_bits :], bits[:, low - column_bits : low]
        mask[gf2.to_numbers(rows), gf2.to_numbers(columns)] = True
    strong = tint(FOUND, 40 if n == BITS else 100)
    for position, life in enumerate(zip(starts, [*starts[1:], FOREVER], strict=True)):
        earlier = masks[:position].any(axis=0)
        for cells, color in ((earlier, tint(FAINT, 60)), (masks[position], strong)):
            picture.cells(corner, (w, h), cells, fill=color, stroke=color, width=rim, life=life)
    for m in range(1 << n if n == BITS else 0):
        row, column = divmod(m, 1 << low)
        place = corner[0] + column * w, corner[1] + row * h
        picture.box(place, (w, h), text=word(m), mono=True, stroke=PAPER)
    return picture
