"""A short word over its checks, as a table: one column for each bit and one row for each check."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from spright.drawings.bits import LABEL_FONT, Word, set_bit, spelled, tile
from spright.drawings.staging import fits, name_row
from spright.drawings.tanner import bit_label, bit_tip, bits_of, check_label, check_look, check_tip
from spright.engine.arrays import Bits
from spright.engine.ldpc import Code
from spright.runs.ticks import ALWAYS, Life, since
from spright.stage.box import Box
from spright.stage.diagram import CAUSE, EFFECT, Diagram, Look, Mark, Traits
from spright.stage.palette import ACCENT, GRID, MUTED, tint
from spright.words import listed, odd_or_even

Words = Mapping[int, Word]
"""By the tick from which each holds, in order."""
_NAMES, _WIDEST, _WIDEST_TILE = 58, 800, 34
_GAP = 0.3
"""Between guard bits and index bits, in columns."""


def in_words(code: Code, word: Word) -> str:
    """All that a table shows, for a screen reader."""
    covers = [f"check {c} covers bits {listed(bits_of(code, c))}" for c in range(code.n)]
    return f"From bit {2 * code.n - 1} down to 0, the word is {spelled(word)}; {'; '.join(covers)}."


@dataclass(frozen=True)
class CheckTable:
    """Its methods draw into rows of `box`, which leaves room for names and verdicts beside it."""

    diagram: Diagram
    code: Code
    box: Box
    margin: float

    @classmethod
    def under_heading(cls, diagram: Diagram, box: Box, code: Code) -> Self:
        box = box.at_most(_WIDEST)
        margin = 0.14 * box.width
        heading, rest = box.cut_left(_NAMES)[1].cut_right(margin)[1].cut_top(38)
        table, (halves, numbers) = cls(diagram, code, rest, margin), heading.rows(1, 1, gap=0)
        for name, half in zip(("guard bits", "index bits"), halves.columns(1, 1), strict=True):
            diagram.text(half.middle, name, color=MUTED, font=LABEL_FONT)
        name_row(diagram, numbers, "bit")
        for bit in range(2 * code.n):
            at = table.cell(bit, numbers).middle
            diagram.text(at, str(bit), color=MUTED, font=LABEL_FONT, key=bit_label(bit))
        return table

    def cell(self, bit: int, row: Box) -> Box:
        """Highest first."""
        n = self.code.n
        pitch = self.box.width / (2 * n + _GAP)
        x = self.box.x + (2 * n - 1 - bit + _GAP * (bit < n)) * pitch
        return Box(x, row.y, pitch, row.height).at_most(_WIDEST_TILE)

    def check_rows(self, box: Box) -> list[Box]:
        return box.rows(*[1] * self.code.n, gap=2)

    def highlight(self, bit: int, life: Life, box: Box | None = None) -> None:
        """A column, to be drawn before what stands in it."""
        cell = self.cell(bit, box or self.box).inset(-2, 0)
        self.diagram.box(
            cell.corner, cell.extent, fill=tint(ACCENT, 22), round=6, life=life, when=CAUSE
        )

    def offsets(self, box: Box, index: Bits) -> None:
        """Each offset is a column, with a dot for each of its 1s. The index stands beside them, and
        the rows of its own 1s are brought out."""
        diagram, n = self.diagram, self.code.n
        diagram.text((box.x - 46, box.middle[1]), "index", color=MUTED, font=LABEL_FONT, angle=-90)
        for place, row in zip(reversed(range(n)), box.rows(*[1] * n, gap=0), strict=True):
            value, cell = int(index[place]), Box(row.x - 32, row.y, 28, row.height)
            tile(diagram, cell, value, ACCENT, tip=f"Index bit {place} is {value}.")
            color, width = (ACCENT, 2) if value else (GRID, 1)
            diagram.line(row.at(0, 0.5), row.at(1, 0.5), stroke=color, width=width)
            for bit in self.code.generator[:, place].nonzero()[0].tolist():
                tip = f"The offset of bit {bit} marks index bit {place}, which is {value}."
                at, fill = self.cell(bit, row).middle, ACCENT if value else MUTED
                diagram.symbol("circle", at, 12, fill=fill, key=bit_label(bit), tip=tip)

    def word(self, row: Box, words: Words, life: Life = ALWAYS, name: str = "word") -> list[Mark]:
        name_row(self.diagram, row, name, life=life)
        return [
            self._follow(row, bit, words, (0.2, 0.45), {"life": life, "key": bit_label(bit)})
            for bit in range(2 * self.code.n)
        ]

    def band(self, check: int, row: Box, life: Life = ALWAYS) -> Mark:
        key, tip = check_label(check), check_tip(self.code, check)
        name_row(self.diagram, row, key, key=key, life=life)
        look: Traits = {"stroke": GRID, "width": 1.5, "round": 6, "key": key, "tip": tip}
        look |= {"life": life, "when": CAUSE}
        return self.diagram.box(row.corner, row.extent, **look)

    def copies(self, check: int, row: Box, words: Words, life: Life = ALWAYS) -> dict[int, Mark]:
        """The bits that a check covers, repeated in its row."""
        copies = {}
        for bit in bits_of(self.code, check):
            link = bit_label(bit), check_label(check)
            copies[bit] = self._follow(row, bit, words, EFFECT, {"life": life, "link": link})
        return copies

    def checks(self, box: Box, words: Words) -> list[Mark]:
        """All rows, from the start. Returns their bands."""
        bands = []
        for check, row in enumerate(self.check_rows(box)):
            bands.append(self.band(check, row))
            self.copies(check, row, words)
        return bands

    def verdict(
        self, check: int, row: Box, word: Bits, life: Life, flippable: Sequence[int] = ()
    ) -> None:
        """The check's sum, and whether it passes; and the same for a try that flips one bit."""
        key, y = check_label(check), row.middle[1]
        traits: Traits = {"font": LABEL_FONT, "key": key, "life": life, "when": EFFECT}
        symbol = self.diagram.symbol("hexagon", (row.right + 15, y), 20, **traits)
        total = self.diagram.text((row.right + 30, y), "", **traits)
        for mark, look in zip((symbol, total), self._judged(check, word), strict=True):
            mark.at(0, **look)
        for bit in flippable:
            flipped = word ^ (np.arange(len(word)) == bit)
            for mark, look in zip((symbol, total), self._judged(check, flipped), strict=True):
                mark.tried(bit_label(bit), **look)

    def verdicts(self, box: Box, word: Bits, life: Life) -> None:
        for check, row in enumerate(self.check_rows(box)):
            self.verdict(check, row, word, life)

    def _judged(self, check: int, word: Bits) -> tuple[Look, Look]:
        ones = int(word[self.code.bits_of_check[check]].sum())
        told = f"sum {ones}: {odd_or_even(ones)}"
        written = told if fits(["sum 0: even"], self.margin - 24) else str(ones)
        symbol = check_look(bool(ones % 2)) | {"tip": check_tip(self.code, check, word)}
        return symbol, {"text": written, "anchor": "start"}

    def _follow(
        self, row: Box, bit: int, words: Words, when: tuple[float, float], traits: Traits
    ) -> Mark:
        (_, first), *later = words.items()
        look: Traits = {"tip": bit_tip(self.code, bit), **traits}
        mark, shown = tile(self.diagram, self.cell(bit, row), first[bit], **look), first[bit]
        for tick, word in later:
            if shown != (shown := word[bit]):
                set_bit(mark, since(tick), shown, when=when)
        return mark
