"""A hash at work: an index above its rows, and each row's parity beside it."""

from collections.abc import Sequence

from spright.drawings.bits import LABEL_FONT, digit, holds_digit, word_of
from spright.drawings.matrix import Matrix
from spright.engine import gf2
from spright.runs.labels import index_label
from spright.runs.ticks import ALWAYS, Life
from spright.stage.box import Box
from spright.stage.diagram import CAUSE, EFFECT, Diagram
from spright.stage.palette import ACCENT, PANEL, PAPER, tint
from spright.words import counted, odd_or_even

PARITY_ROOM = 44


def picked_bits(index: int, row: int) -> str:
    """The index's bits where a row of the hash has a 1."""
    places = reversed(range(row.bit_length()))
    return "".join(str(index >> place & 1) for place in places if row >> place & 1)


class HashDrawing:
    """The rows' 1s are shaded. The first row is on top, and gives the bin's highest bit."""

    def __init__(
        self, diagram: Diagram, box: Box, rows: Sequence[int], n: int, life: Life = ALWAYS
    ) -> None:
        self.diagram, self.rows, self.n = diagram, rows, n
        self.above, grid = box.cut_right(PARITY_ROOM)[1].cut_top(box.height / (len(rows) + 1))
        self.matrix = Matrix(diagram, grid, len(rows), n)
        diagram.box(grid.corner, grid.extent, fill=PANEL, life=life)
        self.matrix.shade(gf2.to_bits(rows, n), fill=tint(ACCENT, 35), life=life)
        for line in range(len(rows)):
            band = self.matrix.row(line)
            diagram.line(band.at(0, 0), band.at(1, 0), stroke=PAPER, width=2, life=life)

    def show(self, index: int, shown: Life, worked: Life) -> None:
        """The lives are those of the index, and of the working."""
        diagram, bits = self.diagram, word_of(index, self.n)
        tip = f"Index {index_label(index, self.n)}"
        Matrix(diagram, self.above, 1, self.n).fill([bits], tips=[tip], life=shown)
        font = max(LABEL_FONT, min(20, 0.7 * self.above.height))
        legible = holds_digit(self.matrix.cell(0, 0))
        if not legible:
            met = gf2.to_bits([row & index for row in self.rows], self.n)
            self.matrix.shade(met, fill=ACCENT, life=worked, when=CAUSE)
        for line, row in enumerate(self.rows):
            for bit in range(self.n if legible else 0):
                if row >> bit & 1:
                    place = self.matrix.cell(line, bit).middle
                    diagram.text(place, digit(bits[bit]), mono=True, font=font, life=worked)
            (x, y), ones = self.matrix.row(line).at(1, 0.5), (row & index).bit_count()
            tip = f"Row {line + 1} picks {counted(ones, 'one')}: {odd_or_even(ones)}."
            parity = diagram.text((x + 6, y), f"→ {ones % 2}", tip=tip, life=worked, when=EFFECT)
            parity.at(0, anchor="start", color=ACCENT, bold=True, font=font)
