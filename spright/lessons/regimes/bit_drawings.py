"""Which bits of an index each group hashes, as segments and as matrices.

Bit 0 stands on the right, as in a written number.
"""

from collections.abc import Sequence

import numpy as np

from spright.engine import gf2
from spright.engine.arrays import Bits
from spright.engine.designs import Design
from spright.runs.ticks import ALWAYS, Life, only
from spright.stage.chart import Chart, axis, blank_axis
from spright.stage.palette import ACCENT, FAINT, FOUND, GRID, INK, MUTED, PANEL, PAPER

_DIGITS_FIT = 32


def _box(
    picture: Chart, life: Life, xs: tuple[float, float], ys: tuple[float, float], fill: str,
    outline: str | None = None,
) -> None:  # fmt: skip
    line = {"color": outline or fill, "width": 1.5 if outline else 0}
    picture.shape(
        life, type="rect", x0=xs[0], x1=xs[1], y0=ys[0], y1=ys[1], fillcolor=fill, line=line
    )


class _Cells:
    """Filled rectangles in one trace: thousands of shapes would be slow to draw."""

    def __init__(self, picture: Chart, color: str) -> None:
        self._layer = picture.lines(color, 0, fill="toself", fillcolor=color)

    def add(self, life: Life, left: float, right: float, top: float, bottom: float) -> None:
        self._layer.path((left, right, right, left), (top, top, bottom, bottom), life)

    def matrix(
        self, life: Life, matrix: Bits, xs: tuple[float, float], ys: tuple[float, float]
    ) -> None:
        """The ones of a matrix, with its last row on top and its last column on the left."""
        rows, columns = matrix.shape
        width, height = (xs[1] - xs[0]) / columns, (ys[1] - ys[0]) / rows
        for row, entries in enumerate(matrix[::-1, ::-1]):
            changes = np.flatnonzero(np.diff(entries, prepend=0, append=0)).tolist()
            for start, end in zip(changes[::2], changes[1::2], strict=True):
                left, top = xs[0] + start * width, ys[0] + row * height
                self.add(life, left, left + (end - start) * width, top, top + height)


def segments_picture(shown: Sequence[Design], titles: Sequence[str]) -> Chart:
    """Tick t shows `shown[t]`: the index on top, and under it the bits that each group keeps."""
    picture = Chart(
        "",
        "The index k cut into segments, and a row for each group that marks the segments it keeps. "
        "The sentence below describes the design.",
        blank_axis((-0.17, 1.01)),
        blank_axis((1.01, -0.1)),
    )
    kept, common, mixed = (_Cells(picture, color) for color in (ACCENT, FOUND, ACCENT))
    heading, names = picture.texts(INK, 17), picture.texts(MUTED, 14, "middle left")
    inside, plain = picture.texts(PAPER, 14), picture.texts(INK, 14)
    for tick, (design, title) in enumerate(zip(shown, titles, strict=True)):
        life, n = only(tick), design.n
        pitch = min(0.27, 0.84 / design.groups)
        heading.add(0.42, -0.05, life, text=f"<b>{title}</b>")
        names.add(-0.015, 0.07, life, text="index k")
        parts = [(bits, f"k<sub>{s + 1}</sub>") for s, bits in enumerate(design.segments)]
        parts += [(design.prefix, "prefix")] if design.prefix else []
        used = sum(len(bits) for bits, _ in parts)
        spare = range(used, n), "not hashed" if parts else f"all {n} bits"
        for bits, name in [*parts, *([spare] if used < n else [])]:
            xs = 1 - bits.stop / n, 1 - bits.start / n
            _box(picture, life, xs, (0.02, 0.12), PANEL, MUTED)
            plain.add(sum(xs) / 2, 0.07, life, text=_fitted(name, len(bits) / n))
        for group, matrix in enumerate(design.hashes):
            top = 0.18 + group * pitch
            ys = top, top + 0.8 * pitch
            names.add(-0.015, sum(ys) / 2, life, text=f"group {group + 1}")
            _box(picture, life, (0, 1), ys, PANEL)
            reads = matrix.any(axis=0)
            if not parts:
                mixed.matrix(life, matrix, (0, 1), ys)
            for bits, name in parts:
                if reads[bits.start]:
                    left, right = 1 - bits.stop / n, 1 - bits.start / n
                    cells = common if bits == design.prefix else kept
                    cells.add(life, left + 0.002, right - 0.002, *ys)
                    inside.add(
                        (left + right) / 2, sum(ys) / 2, life, text=_fitted(name, len(bits) / n)
                    )
    return picture


def _fitted(name: str, width: float) -> str:
    letters = 2 if name.startswith("k") else len(name)
    return name if width > 0.016 * letters else name[0] if name == "prefix" else ""


def matrices_picture(shown: Sequence[Design]) -> Chart:
    """All of each design's matrices, small. The ticks are those of `segments_picture`."""
    picture = Chart(
        "The same as matrices: bin = Mᵀk",
        "Each group's hash as a matrix of b rows and n columns, with its ones filled.",
        blank_axis((0, 1)),
        blank_axis((1, 0)),
    )
    ones, names = _Cells(picture, INK), picture.texts(MUTED, 13, "middle left")
    for tick, design in enumerate(shown):
        columns = 1 if design.groups <= 4 else 2
        rows = -(-design.groups // columns)
        for group, matrix in enumerate(design.hashes):
            column, row = divmod(group, rows)
            xs = column / columns + 0.13, (column + 1) / columns - 0.02
            ys = (row + 0.07) / rows, (row + 0.93) / rows
            _box(picture, only(tick), xs, ys, PANEL, FAINT)
            ones.matrix(only(tick), matrix, xs, ys)
            name = f"M<sub>{group + 1}</sub><sup>T</sup>"
            names.add(xs[0] - 0.005, sum(ys) / 2, only(tick), text=name)
    return picture


def product_picture(design: Design, index: int) -> Chart:
    """Tick c shows group c's matrix, the index above it, and the bin beside it."""
    n, b = design.n, design.b
    bits = gf2.to_bits([index], n)[0]
    gap, digits = max(1.0, n / 16), n <= _DIGITS_FIT and b <= 12
    picture = Chart(
        "",
        f"One group's hash matrix, {b} rows by {n} columns, under the bits of an index. Each row "
        "adds up the bits that it marks, modulo 2, and gives one bit of the bin.",
        axis(
            "position of the bit in k", (-2.2 * gap, n + 2.2 * gap), grid=False, zeroline=False,
            tickvals=[n - 0.5 - i for i in range(0, n, -(-n // 24))],
            ticktext=[str(i) for i in range(0, n, -(-n // 24))],
        ),
        blank_axis((b + 0.1, -1.7)),
    )  # fmt: skip
    _box(picture, ALWAYS, (0, n), (0, b), PANEL, FAINT)
    _box(picture, ALWAYS, (0, n), (-1.5, -0.5), PANEL, FAINT)
    _box(picture, ALWAYS, (n + gap, n + 2 * gap), (0, b), PANEL, FAINT)
    idle, counted, result = (_Cells(picture, color) for color in (FAINT, ACCENT, FOUND))
    _Cells(picture, INK).matrix(ALWAYS, bits[None], (0, n), (-1.5, -0.5))
    if digits:
        rules = picture.lines(GRID, 1)
        for column in range(1, n):
            rules.path((column, column), (0, b))
            rules.path((column, column), (-1.5, -0.5))
        for row in range(1, b):
            rules.path((0, n), (row, row))
    size = 17 if n <= 20 else 13
    light, dark = picture.texts(PAPER, size, mono=True), picture.texts(INK, size, mono=True)
    names = picture.texts(INK, 17)
    names.add(-1.1 * gap, -1, text="<b>k</b>")
    names.add(n + 1.5 * gap, -0.6, text="<b>bin</b>")
    names.add(n + 0.5 * gap, b / 2, text="→")
    for position in range(n) if digits else ():
        (light if bits[position] else dark).add(n - position - 0.5, -1, text=str(bits[position]))
    for group, matrix in enumerate(design.hashes):
        life, label = only(group), gf2.inner(matrix, bits[None])
        names.add(-1.1 * gap, b / 2, life, text=f"<b>M<sub>{group + 1}</sub><sup>T</sup></b>")
        idle.matrix(life, matrix & (1 - bits), (0, n), (0, b))
        counted.matrix(life, matrix & bits, (0, n), (0, b))
        result.matrix(life, label, (n + gap, n + 2 * gap), (0, b))
        for row in range(b):
            y = b - row - 0.5
            (light if label[row, 0] else dark).add(n + 1.5 * gap, y, life, text=str(label[row, 0]))
            for position in np.flatnonzero(matrix[row]).tolist() if digits else ():
                (light if bits[position] else dark).add(n - position - 0.5, y, life, text="1")
    picture.marks(ACCENT, "hexagon", 12, "a 1 that meets a 1 of k")
    picture.marks(FAINT, "hexagon", 12, "a 1 that meets a 0")
    return picture
