"""Which bits of an index each group hashes, as segments and as matrices.

Bit 0 stands on the right, as in a written number, and so a matrix has its last row on top.
"""

from collections.abc import Sequence

import numpy as np

from spright.engine import gf2
from spright.engine.arrays import Bits
from spright.engine.designs import Design
from spright.runs.ticks import Life, only
from spright.stage.diagram import (
    CAUSE,
    EFFECT,
    FULL_WIDTH,
    HEIGHT,
    MAIN_WIDTH,
    PHONE_WIDTH,
    SIDE_WIDTH,
    Diagram,
    Point,
    responsive,
)
from spright.stage.palette import ACCENT, FAINT, FOUND, INK, MUTED, PANEL, PAPER, tint
from spright.words import counted

_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_LETTER = 7.4  # the width of one, at 14 units
_DIGITS_FIT = 14  # the smallest cell that can hold a digit
_LARGEST_CELL = 52
_MOST_ROWS = 8  # of matrices, in one column


def _lowered(name: str, count: int) -> str:
    return name + str(count).translate(_LOWERED)


def _matrix(
    picture: Diagram, corner: Point, extent: Point, matrix: Bits, color: str, life: Life, key: str
) -> None:
    cell = extent[0] / matrix.shape[1], extent[1] / matrix.shape[0]
    picture.cells(corner, cell, matrix[::-1, ::-1], fill=color, life=life, key=key)


def _parts(design: Design) -> dict[str, range]:
    """The named stretches of the index that groups keep."""
    parts = {_lowered("k", number): bits for number, bits in enumerate(design.segments, 1)}
    return parts | ({"prefix": design.prefix} if design.prefix else {})


def _draw_design(picture: Diagram, design: Design, title: str, life: Life) -> None:
    left, top, n, parts = 64, 94, design.n, _parts(design)
    bit = (picture.width - left - 4) / n
    pitch = min(88, (picture.height - top) / design.groups)

    def block(name: str, bits: range, y: float, height: float, fill: str, key: str) -> None:
        width, on_paper = bit * len(bits), fill == PANEL
        picture.box(
            (round(left + bit * (n - bits.stop), 1), y),
            (round(width, 1), round(height, 1)),
            fill=fill,
            stroke=MUTED if on_paper else PAPER,
            text=name if _LETTER * len(name) <= width and height >= _DIGITS_FIT else "",
            color=INK if on_paper else PAPER,
            font=17 if min(width, 2 * height) > 55 else 14,
            life=life,
            key=key,
            tip=f"{name}: {counted(len(bits), 'bit')}",
        )

    picture.text((picture.width / 2, 16), title, bold=True, font=17, life=life)
    for name, bits in parts.items():
        block(name, bits, 40, 36, PANEL, name)
    if (used := sum(map(len, parts.values()))) < n:
        block("not hashed" if parts else "all bits", range(used, n), 40, 36, PANEL, "rest")
    for group, matrix in enumerate(design.hashes):
        y, height, key = top + group * pitch, 0.82 * pitch, f"group {group + 1}"
        picture.text((left - 6, y + height / 2), key, anchor="end", font=13, life=life, key=key)
        picture.box((left, y), (bit * n, height), fill=PANEL, life=life, key=key)
        if not parts:
            _matrix(picture, (left, y), (bit * n, height), matrix, ACCENT, life, key)
        for name, bits in parts.items():
            if matrix[:, bits.start].any():
                copy = f"{name} in {key}"
                block(name, bits, y, height, FOUND if name == "prefix" else ACCENT, copy)
                picture.tie(copy, name, key, life=life)


def segments_picture(shown: Sequence[Design], titles: Sequence[str]) -> Diagram:
    """Tick t shows `shown[t]`: the index on top, and under it the bits that each group keeps."""
    alt = (
        "The index k cut into segments, and a row for each group that marks the segments it keeps. "
        "The sentence below describes the design."
    )

    def draw(narrow: bool) -> Diagram:
        picture = Diagram("", alt, PHONE_WIDTH if narrow else MAIN_WIDTH, HEIGHT)
        picture.text((58, 58), "index k", anchor="end", font=13, color=MUTED)
        for tick, (design, title) in enumerate(zip(shown, titles, strict=True)):
            _draw_design(picture, design, title, only(tick))
        return picture

    return responsive(draw)


def matrices_picture(shown: Sequence[Design]) -> Diagram:
    """All of each design's matrices, small. The ticks are those of `segments_picture`."""
    alt = "Each group's hash as a matrix of b rows and n columns, with its ones filled."
    picture = Diagram("The same as matrices: bin = Mᵀk", alt, SIDE_WIDTH, 360)
    for tick, design in enumerate(shown):
        columns = 1 if design.groups <= _MOST_ROWS else 2
        rows, life = -(-design.groups // columns), only(tick)
        width, pitch = picture.width / columns, picture.height / rows
        extent = width - 42, 0.86 * pitch
        for group, matrix in enumerate(design.hashes):
            column, row = divmod(group, rows)
            (x, y), key = (column * width + 38, (row + 0.07) * pitch), f"group {group + 1}"
            picture.box((x, y), extent, fill=PANEL, stroke=FAINT, life=life, key=key)
            _matrix(picture, (x, y), extent, matrix, INK, life, key)
            name, beside = _lowered("M", group + 1) + "ᵀ", (x - 4, y + extent[1] / 2)
            picture.text(beside, name, anchor="end", font=13, life=life, key=key)
    return picture


def _draw_row(
    picture: Diagram, row: Bits, bits: Bits, corner: Point, cell: Point, tick: int
) -> None:
    """One row of a matrix, the ones in it that meet a 1 of the index, and their parity."""
    (x, y), (w, h), n, life = corner, cell, len(bits), only(tick)
    key, meets, digits = f"row at {y:.0f}", int((row & bits).sum()), min(cell) >= _DIGITS_FIT
    tip = f"This row meets {counted(meets, 'one')} of k: {'odd' if meets % 2 else 'even'}."
    picture.box(corner, (w * n, h), fill=PANEL, stroke=PAPER, life=life, key=key, tip=tip)
    for mask, color in ((row & (1 - bits), FAINT), (row & bits, ACCENT)):
        picture.cells(
            (x, y + 1), (w, h - 2), mask[::-1], fill=color, life=life, key=key, when=CAUSE
        )
    for position in np.flatnonzero(row).tolist() if digits else ():
        at = x + w * (n - position - 0.5), y + h / 2
        color = PAPER if bits[position] else INK
        picture.text(at, "1", color=color, mono=True, life=life, key=key, tip=tip, when=CAUSE)
        picture.tie(key, f"bit {position}", life=life)
    end = x + w * n + 22
    if meets:
        start = x + w * (n - int(np.flatnonzero(row & bits)[-1]) - 0.5)
        picture.travel(tick, [(start, y + h / 2), (end + 15, y + h / 2)], fill=ACCENT)
    picture.box(
        (end, y),
        (30, h),
        fill=FOUND if meets % 2 else tint(FOUND, 16),
        stroke=PAPER,
        text=str(meets % 2) * (h >= _DIGITS_FIT),
        color=PAPER if meets % 2 else INK,
        mono=True,
        bold=True,
        life=life,
        key=key,
        tip=tip,
        when=EFFECT,
    )


def product_picture(design: Design, index: int) -> Diagram:
    """Tick c shows group c's matrix, the index above it, and the bin beside it."""
    n, b, bits = design.n, design.b, gf2.to_bits([index], design.n)[0]
    alt = (
        f"One group's hash matrix, {b} rows by {n} columns, under the bits of an index. Each row "
        "adds up the bits that it marks, modulo 2, and gives one bit of the bin."
    )

    def draw(narrow: bool) -> Diagram:
        width, top = PHONE_WIDTH if narrow else FULL_WIDTH, 84
        w = min(_LARGEST_CELL, (width - 94) / n)
        h = min(_LARGEST_CELL, max(w, 22), (HEIGHT - top - 40) / b)
        left, bottom = (width - 94 - w * n) / 2 + 38, top + b * h
        picture = Diagram("", alt, width, bottom + 40)
        picture.text((left - 8, 50), "k", anchor="end", bold=True, font=17)
        picture.text((left + w * n + 37, top - 16), "bin", bold=True, font=17)
        picture.text((left + w * n + 11, (top + bottom) / 2), "→", color=MUTED)
        for position, bit in enumerate(bits.tolist()):
            x, key = left + w * (n - position - 1), f"bit {position}"
            picture.box(
                (x, 32),
                (round(w, 2), 36),
                fill=INK if bit else PANEL,
                stroke=PAPER if w >= _DIGITS_FIT else "none",
                text=str(bit) * (w >= _DIGITS_FIT),
                color=PAPER if bit else INK,
                mono=True,
                key=key,
                tip=f"{key} of k is {bit}",
            )
            if not position % int(1 + 22 // w):
                picture.text((x + w / 2, 18), str(position), font=13, color=MUTED, key=key)
        for group, matrix in enumerate(design.hashes):
            name, beside = _lowered("M", group + 1) + "ᵀ", (left - 4, (top + bottom) / 2)
            picture.text(beside, name, anchor="end", bold=True, life=only(group))
            for level, row in enumerate(matrix[::-1]):
                _draw_row(picture, row, bits, (left, top + level * h), (w, h), group)
        for shift, color, words in ((-170, ACCENT, "meets a 1 of k"), (20, FAINT, "meets a 0")):
            picture.box((width / 2 + shift, bottom + 16), (14, 14), fill=color)
            at = width / 2 + shift + 20, bottom + 23
            picture.text(at, f"a 1 that {words}", anchor="start", font=13, color=MUTED)
        return picture

    return responsive(draw)
