"""Which bits of an index each group hashes, as segments and as matrices.

Bit 0 stands on the right, as in a written number, and so a matrix has its last row on top.
"""

from collections.abc import Sequence

from spright.drawings.bits import bit_names
from spright.drawings.hashing import PARITY_ROOM, HashDrawing
from spright.drawings.matrix import Matrix
from spright.engine import gf2
from spright.engine.arrays import Bits
from spright.engine.designs import Design
from spright.runs.ticks import Life, only
from spright.stage.box import Box, boxed
from spright.stage.diagram import MAIN_WIDTH, SIDE_WIDTH, Diagram
from spright.stage.palette import ACCENT, FAINT, FOUND, INK, MUTED, PANEL, PAPER
from spright.words import counted, lowered

_LETTER = 7.4  # the width of one, at 14 units
_DIGITS_FIT = 14  # the smallest cell that can hold a digit
_LARGEST_CELL = 52
_MOST_ROWS = 8  # of matrices, in one column


def _draw_ones(picture: Diagram, box: Box, hash_: Bits, color: str, life: Life, key: str) -> None:
    Matrix(picture, box, *hash_.shape).shade(hash_[::-1], fill=color, life=life, key=key)


def _parts(design: Design) -> dict[str, range]:
    """The named stretches of the index that groups keep."""
    parts = {f"k{lowered(number)}": bits for number, bits in enumerate(design.segments, 1)}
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
            _draw_ones(picture, Box(left, y, bit * n, height), matrix, ACCENT, life, key)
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

    def draw(picture: Diagram, box: Box) -> None:
        picture.text((58, 58), "index k", anchor="end", font=13, color=MUTED)
        for tick, (design, title) in enumerate(zip(shown, titles, strict=True)):
            _draw_design(picture, design, title, only(tick))

    return boxed("", alt, draw, MAIN_WIDTH)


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
            _draw_ones(picture, Box(x, y, *extent), matrix, INK, life, key)
            name, beside = f"M{lowered(group + 1)}ᵀ", (x - 4, y + extent[1] / 2)
            picture.text(beside, name, anchor="end", font=13, life=life, key=key)
    return picture


def product_picture(design: Design, index: int) -> Diagram:
    """Tick c shows group c's matrix, the index above it, and the bin beside it."""
    n, b = design.n, design.b
    alt = (
        f"One group's {b} by {n} hash matrix, under the bits of an index. Each row "
        "adds up the bits that it marks, modulo 2, and gives one bit of the bin."
    )

    def draw(picture: Diagram, box: Box) -> None:
        numbers, rest = box.at_most(_LARGEST_CELL * n + 2 * PARITY_ROOM).cut_top(24)
        names, room = rest.cut_left(PARITY_ROOM)
        bit_names(picture, numbers.inset(PARITY_ROOM, 0), n)
        picture.text(numbers.cut_right(PARITY_ROOM)[0].middle, "bin", bold=True)
        picture.text(names.at(0.5, 0.5 / (b + 1)), "k", bold=True, font=17)
        for group, hash_ in enumerate(design.hashes):
            life, rows = only(group), gf2.to_indices(hash_)[::-1]
            HashDrawing(picture, room, rows, n, life).show(index, life, life)
            name = f"M{lowered(group + 1)}ᵀ"
            picture.text(names.at(0.5, (1 + b / 2) / (b + 1)), name, bold=True, life=life)

    return boxed("", alt, draw, height=min(400, 24 + _LARGEST_CELL * (b + 1)))
