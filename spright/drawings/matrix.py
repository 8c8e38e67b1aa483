"""A matrix of bits or signs, in the tiles of `bits.py`, at any size."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Unpack

import numpy as np
from numpy.typing import ArrayLike

from spright.drawings.bits import LABEL_FONT, holds_digit, tile
from spright.engine.arrays import Bits
from spright.runs.ticks import ALWAYS, Life
from spright.stage.box import Box
from spright.stage.diagram import Diagram, Mark, Traits
from spright.stage.palette import ACCENT, MUTED, tint

_MOST_TILES = 600
"""Past this, or where no digit fits, the ones of a row are a single mark."""
_LABEL_GAP = 6


@dataclass(frozen=True)
class Matrix:
    """The places of a matrix that fills a box, and what can be drawn there. Row 0 is on top.

    A row is a word, so column 0, which is bit 0, is on the right. With `from_left` it is on the
    left, for columns that are not bits: positions, say.
    """

    diagram: Diagram
    box: Box
    rows: int
    columns: int
    from_left: bool = False

    def cell(self, row: int, column: int) -> Box:
        across, down = self.column(column), self.row(row)
        return Box(across.x, down.y, across.width, down.height)

    def row(self, row: int) -> Box:
        height = self.box.height / self.rows
        return Box(self.box.x, self.box.y + row * height, self.box.width, height)

    def column(self, column: int) -> Box:
        width = self.box.width / self.columns
        place = column if self.from_left else self.columns - 1 - column
        return Box(self.box.x + place * width, self.box.y, width, self.box.height)

    def fill(
        self,
        bits: ArrayLike,
        hue: str = MUTED,
        signs: bool = False,
        *,
        keys: Sequence[str] = (),
        tips: Sequence[str] = (),
        life: Life = ALWAYS,
    ) -> list[list[Mark]]:
        """Draws the entries, with a key and a tip for each row. Returns each row's marks: a tile
        for each column if `has_tiles`, or else its band and its ones."""
        marks = []
        for row, word in enumerate(np.asarray(bits, dtype=np.uint8)):
            traits: Traits = {"life": life}
            if keys:
                traits["key"] = keys[row]
            if tips:
                traits["tip"] = tips[row]
            if self.has_tiles:
                cells = [self.cell(row, column) for column in range(self.columns)]
                pairs = zip(cells, word.tolist(), strict=True)
                marks.append([tile(self.diagram, *pair, hue, signs, **traits) for pair in pairs])
                continue
            band = self.row(row)
            extent = band.width, band.height - min(1.5, band.height / 10)
            pale: Traits = {"fill": tint(hue, 13), **traits}
            ones: Traits = {"fill": hue, "stroke": "none", **traits}
            cell = band.width / self.columns, extent[1]
            marks.append(
                [
                    self.diagram.box((band.x, band.y), extent, **pale),
                    self.diagram.cells((band.x, band.y), cell, self._as_drawn(word), **ones),
                ]
            )
        return marks

    @property
    def has_tiles(self) -> bool:
        return holds_digit(self.cell(0, 0)) and self.rows * self.columns <= _MOST_TILES

    def shade(self, mask: ArrayLike, **traits: Unpack[Traits]) -> Mark:
        """Some of the cells, as one mark that covers their digits."""
        cell = self.cell(0, 0)
        look: Traits = {"stroke": "none", **traits}
        corner = self.box.x, self.box.y
        return self.diagram.cells(corner, (cell.width, cell.height), self._as_drawn(mask), **look)

    def dots(self, row: int, word: Bits, size: float, key: str) -> dict[int, Mark]:
        """A line along the row, with a dot at each of the word's 1s: the bits of a parity."""
        band = self.row(row)
        self.diagram.line(band.at(0, 0.5), band.at(1, 0.5), width=0.5, key=key)
        return {
            bit: self.diagram.symbol(
                "circle", self.cell(row, bit).middle, size, fill=MUTED, link=(key, f"bit {bit}")
            )
            for bit in np.flatnonzero(word)[::-1].tolist()
        }

    def frame(self, part: Box, **traits: Unpack[Traits]) -> Mark:
        """Round a row, a column or a cell."""
        look: Traits = {"stroke": ACCENT, "width": 3, "round": 3, **traits}
        return self.diagram.box((part.x, part.y), (part.width, part.height), **look)

    def name_rows(
        self, names: Sequence[str], keys: Sequence[str] = (), **traits: Unpack[Traits]
    ) -> list[Mark]:
        """To the left of the box: as many as fit."""
        marks = []
        for row in range(0, self.rows, _every(self.row(0).height, LABEL_FONT - 1)):
            band = self.row(row)
            at = band.x - _LABEL_GAP, band.y + band.height / 2
            look: Traits = {"anchor": "end", **_label(keys, row), **traits}
            marks.append(self.diagram.text(at, names[row], **look))
        return marks

    def name_columns(
        self, names: Sequence[str], keys: Sequence[str] = (), **traits: Unpack[Traits]
    ) -> list[Mark]:
        """Above the box: as many as fit. Names of three letters or more are turned to fit."""
        letters, pitch = max(map(len, names)), self.column(0).width
        length = 0.62 * LABEL_FONT * letters
        turned = letters > 2 and length + 4 > pitch
        marks = []
        for column in range(0, self.columns, _every(pitch, LABEL_FONT if turned else length + 4)):
            rise = (length if turned else LABEL_FONT) / 2 + 4
            at = self.column(column).x + pitch / 2, self.box.y - rise
            look: Traits = {"angle": -90 * turned, **_label(keys, column), **traits}
            marks.append(self.diagram.text(at, names[column], **look))
        return marks

    def _as_drawn(self, mask: ArrayLike) -> ArrayLike:
        return np.asarray(mask)[..., :: 1 if self.from_left else -1]


def _every(pitch: float, room: float) -> int:
    return int(np.ceil(room / pitch))


def _label(keys: Sequence[str], place: int) -> Traits:
    look: Traits = {"font": LABEL_FONT, "color": MUTED}
    if keys:
        look["key"] = keys[place]
    return look
