"""One bin's ratio test as a table of bars: numbers, ratios, bits, and what the bin holds."""

from dataclasses import dataclass

import numpy as np

from spright.drawings.bin_numbers import Bars, badge, draw_index, tidy
from spright.drawings.bits import LABEL_FONT, bit_names
from spright.drawings.staging import fits, name_row
from spright.engine.detectors.base import Kind
from spright.lessons.bin_detection.ratios import RatioBin
from spright.runs.labels import binary, signed
from spright.runs.ticks import FOREVER, since, until
from spright.stage.box import Box
from spright.stage.diagram import CAUSE, EFFECT, Diagram, Traits
from spright.stage.palette import ACCENT, INK, KIND_NAMES, MUTED, PANEL, tint
from spright.words import sentence

_NAMES, _ROW = 62, 33


@dataclass(frozen=True)
class Cues:
    """The ticks at which the ratios, the bits and the bin's true contents appear."""

    ratios: int
    bits: int
    inside: int = FOREVER


def offset_pick(one: RatioBin, column: int) -> str:
    return f"offset {binary(one.offsets[column], one.n)} in {one.name}"


@dataclass(frozen=True)
class RatioTable:
    diagram: Diagram
    bin: RatioBin
    cues: Cues
    reach: float = 0
    """The number with the longest bar, where several tables share a scale."""

    def draw(self, box: Box, title: str = "") -> None:
        heading, rest = box.cut_left(_NAMES)[1].cut_top(26)
        names, rest = rest.cut_top(24)
        contents, rest = rest.cut_top(60 * (self.cues.inside < FOREVER))
        below, area = rest.cut_bottom(3 * _ROW + 6)
        ratios, bits, verdict = below.inset(0, 3).rows(1, 1, 1, gap=2)
        self.diagram.text(heading.middle, title or sentence(self.bin.name), bold=True)
        numbers = self.bin.numbers
        reach = self.reach or np.abs(numbers).max()
        bars = Bars(self.diagram, area.inset(0, 4), len(numbers), reach)
        self._offsets(bars, names)
        self._numbers(bars)
        if contents.height:
            self._contents(bars, contents.inset(0, 4))
        self._ratios(bars, ratios)
        if self.bin.kind == Kind.SINGLE:
            self._bits(bars, bits)
        rule = {Kind.ZERO: "all 0", Kind.SINGLE: "all ±1", Kind.MULTI: "not all ±1"}[self.bin.kind]
        at, words = (verdict.middle[0] - 70, verdict.middle[1]), KIND_NAMES[self.bin.kind]
        badge(self.diagram, at, self.bin.kind, since(self.cues.ratios), f"{rule}: {words}")

    def _key(self, column: int) -> str:
        return offset_pick(self.bin, column)

    def _offsets(self, bars: Bars, row: Box) -> None:
        """In binary if they fit, or else by their bit."""
        names = [binary(offset, self.bin.n) for offset in self.bin.offsets]
        if not fits(names, bars.pitch - 6):
            name_row(self.diagram, row, "bit")
            bit_names(self.diagram, row.cut_left(bars.pitch)[1], self.bin.n, self.bin.name)
            return
        name_row(self.diagram, row, "offset")
        for column, name in enumerate(names):
            at = bars.under(column, row).middle
            self.diagram.text(at, name, mono=True, font=LABEL_FONT, key=self._key(column))

    def _numbers(self, bars: Bars) -> None:
        numbers = self.bin.numbers
        name_row(self.diagram, bars.box, "U")
        bars.axis()
        for column, value in enumerate(numbers):
            key, tip = self._key(column), f"{sentence(self._key(column))}: U = {tidy(value)}"
            whole = bars.under(column, bars.box)
            self.diagram.box(whole.corner, whole.extent, key=key, pick=key, tip=tip)
            bar = bars.bar(column, value, fill=tint(INK, 45 if column else 85), key=key)
            bar.tried(key, fill=ACCENT)
            if fits(list(map(tidy, numbers)), bars.pitch, 17):
                bars.value(column, value, font=17, key=key)
        for side in (1, -1) if numbers[0] else ():
            y = bars.zero + side * bars.height(numbers[0])
            ends, shown = ((bars.box.x, y), (bars.box.right, y)), since(self.cues.ratios)
            self.diagram.line(*ends, stroke=ACCENT, dash=True, life=shown, when=CAUSE)

    def _contents(self, bars: Bars, box: Box) -> None:
        diagram, shares, life = self.diagram, self.bin.shares, since(self.cues.inside)
        names, rows = [f"X[{binary(k, self.bin.n)}]" for k in shares], list(shares.values())
        if self.bin.n > 5:
            names = ["first", "second"] if len(rows) > 1 else ["holds"]
        if len(rows) > 2:
            names, rows = [names[0], f"{len(rows) - 1} more"], [rows[0], np.sum(rows[1:], axis=0)]
        cover = diagram.box(box.corner, box.extent, fill=PANEL, round=6, color=MUTED)
        cover.during(until(self.cues.inside), text="what it holds is hidden")
        if not rows:
            cover.at(self.cues.inside, text="nothing")
        for name, share, row in zip(names, rows, box.rows(*[1] * len(rows), gap=0), strict=False):
            name_row(diagram, row, name, life=life)
            texts = [signed(round(value, 9)) for value in share]
            for column, text in enumerate(texts):
                at, shown = bars.under(column, row).middle, fits(texts, bars.pitch, 16)
                look: Traits = {"font": 16, "key": self._key(column), "life": life, "when": EFFECT}
                diagram.text(at, text if shown else text[0], **look)

    def _ratios(self, bars: Bars, row: Box) -> None:
        one, life = self.bin, since(self.cues.ratios)
        name_row(self.diagram, row, "÷ first", life=life)
        if one.ratios is None:
            self.diagram.text(row.middle, "the first is 0: no ratios", color=MUTED, life=life)
            return
        for column, ratio in enumerate(one.ratios, 1):
            text, odd, cell = signed(ratio), column in one.misfits, bars.under(column, row).inset(2)
            self.diagram.box(
                cell.corner,
                cell.extent,
                text=text if fits([text], cell.width, 16) else "≠" if odd else text[0],
                means="wrong" if odd else "right",
                font=16,
                round=3,
                key=self._key(column),
                tip=f"{tidy(one.numbers[column])} ÷ {tidy(one.numbers[0])} = {text}",
                life=life,
                when=EFFECT,
            )

    def _bits(self, bars: Bars, row: Box) -> None:
        one, tick = self.bin, self.cues.bits
        name_row(self.diagram, row, "index", life=since(tick))
        tiles = draw_index(self.diagram, row.cut_left(bars.pitch)[1], one.bits, life=since(tick))
        for column, mark in enumerate(reversed(tiles), 1):
            mark.base["key"] = self._key(column)
            if one.bits[one.n - column]:
                x, y = bars.under(column, row).middle
                self.diagram.travel(tick, [(x, y - _ROW), (x, y)], fill=ACCENT)
