"""Beside the fold: its hash at work, and the positions that its group reads."""

import numpy as np

from spright.drawings.hashing import PARITY_ROOM, HashDrawing
from spright.engine import gf2
from spright.engine.sampler import coset_points
from spright.lessons.aliasing.folding import Folding
from spright.lessons.aliasing.sixteen import BITS, word
from spright.runs.labels import power_of_two
from spright.runs.ticks import FOREVER, only, since
from spright.stage.box import Box
from spright.stage.diagram import SIDE_WIDTH, Diagram
from spright.stage.palette import FAINT, FOUND, GRID, MUTED, PANEL, PAPER, tint

_RASTER_BITS = 7, 8
"""Rows and columns of the map of positions; past that, a cell stands for a block of them."""
_TRUE_SIZE_BITS = 10
_FEW_POSITIONS = 64


def hash_picture(folding: Folding) -> Diagram:
    lines = folding.b + 1
    box = Box(0, 0, SIDE_WIDTH, lines * max(14, min(32, 130 / lines)) + 8)
    picture = Diagram(
        "The hash: a row for each bit of the bin",
        "The hash matrix. Each row picks bits of the index, whose parity is one bit of the bin.",
        *box.extent,
    )
    room = box.inset(0, 4).at_most(width=36 * folding.n + PARITY_ROOM)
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
