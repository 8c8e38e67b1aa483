"""A hash at work on one index, and the positions that its group reads."""

from collections.abc import Sequence

import numpy as np

from spright.engine import gf2
from spright.engine.sampler import coset_points
from spright.lessons.aliasing.folding import Folding
from spright.lessons.aliasing.matrix import BITS, word
from spright.runs.labels import binary, power_of_two
from spright.runs.ticks import FOREVER, Life, only, since
from spright.stage.diagram import EFFECT, SIDE_WIDTH, Diagram, Point
from spright.stage.palette import ACCENT, FAINT, FOUND, GRID, MUTED, PANEL, PAPER, tint

_LEAST_CELL = 11
"""The width and height below which a digit cannot be written in a cell."""
_RASTER_BITS = 7, 8
"""Rows and columns of the map of positions; past that, a cell stands for a block of them."""
_TRUE_SIZE_BITS = 10
_FEW_POSITIONS = 64


def picked_bits(index: int, row: int) -> str:
    """The index's bits where a row of the hash has a 1."""
    places = reversed(range(row.bit_length()))
    return "".join(str(index >> place & 1) for place in places if row >> place & 1)


def draw_hash(picture: Diagram, corner: Point, cell: Point, rows: Sequence[int], n: int) -> None:
    """Leaves a row free at the top for an index, and room at the right for the parities."""
    (left, top), (w, h) = corner, cell
    mask = gf2.to_bits(rows, n)[:, ::-1] > 0
    picture.box((left, top + h), (n * w, len(rows) * h), fill=PANEL)
    picture.cells((left, top + h), cell, mask, fill=tint(ACCENT, 35))
    for row in range(1, len(rows) + 1):
        picture.line((left, top + row * h), (left + n * w, top + row * h), stroke=PAPER, width=2)


def draw_hashing(
    picture: Diagram,
    corner: Point,
    cell: Point,
    rows: Sequence[int],
    digits: str,
    lives: tuple[Life, Life],
) -> None:
    """An index above `draw_hash`. The lives are those of the index, and of the working."""
    (left, top), (w, h), (shown, worked) = corner, cell, lives
    font = max(13, min(0.75 * h, 1.2 * w))
    legible = min(cell) >= _LEAST_CELL
    for place, digit in enumerate(digits if legible else ""):
        x = left + (place + 0.5) * w
        picture.text((x, top + h / 2), digit, mono=True, bold=True, font=font, life=shown)
        for line, row in enumerate(rows, 1):
            if row >> len(digits) - 1 - place & 1:
                picture.text((x, top + (line + 0.5) * h), digit, mono=True, font=font, life=worked)
    for line, row in enumerate(rows, 1):
        parity = (row & int(digits, 2)).bit_count() % 2
        at = left + len(digits) * w + 6, top + (line + 0.5) * h
        mark = picture.text(at, f"→ {parity}", anchor="start", life=worked, when=EFFECT)
        mark.at(0, color=ACCENT, bold=True, font=font)


def hash_picture(folding: Folding) -> Diagram:
    n, rows = folding.n, folding.hash_rows
    cell = min(36, (SIDE_WIDTH - 50) / n), max(13, min(32, 130 / (folding.b + 1)))
    picture = Diagram(
        "The hash: a row for each bit of the bin",
        "The hash matrix. Each row picks bits of the index, whose parity is one bit of the bin.",
        SIDE_WIDTH,
        cell[1] * (folding.b + 1) + 10,
    )
    corner = (SIDE_WIDTH - 44 - n * cell[0]) / 2, 2
    draw_hash(picture, corner, cell, rows, n)
    idle = [only(0)] + [since(len(folding.terms) + 1)] * (len(folding.offsets) > 1)
    for life in idle:
        above = SIDE_WIDTH / 2, corner[1] + cell[1] / 2
        picture.text(above, "shaded: the bits of k that it picks", font=14, color=MUTED, life=life)
    for tick, (index, _) in enumerate(folding.terms, 1):
        draw_hashing(picture, corner, cell, rows, binary(index, n), (only(tick), only(tick)))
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
