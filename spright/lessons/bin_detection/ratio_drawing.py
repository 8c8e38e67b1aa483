"""One bin's ratio test as a table of bars: numbers, ratios, bits, and what the bin holds."""

from dataclasses import dataclass

import numpy as np

from spright.engine.detectors.base import Kind
from spright.lessons.bin_detection.parts import (
    Bars,
    Columns,
    answer_look,
    badge,
    offset_names,
    row_label,
    tidy,
)
from spright.lessons.bin_detection.ratios import RatioBin
from spright.runs.labels import binary, signed
from spright.runs.ticks import FOREVER, only, since
from spright.stage.diagram import CAUSE, EFFECT, Diagram
from spright.stage.palette import ACCENT, FOUND, INK, KIND_NAMES, MUTED, PANEL, WRONG, tint
from spright.words import sentence

_LABELS = 62


@dataclass(frozen=True)
class Cues:
    """The ticks at which the ratios, the bits and the bin's true contents appear."""

    ratios: int
    bits: int
    inside: int = FOREVER


@dataclass(frozen=True)
class RatioTable:
    picture: Diagram
    bin: RatioBin
    left: float
    right: float
    cues: Cues
    bottom: float
    """Where the bars end; the ratios, the bits and the verdict take 100 more."""

    @property
    def columns(self) -> Columns:
        return Columns(self.left + _LABELS, self.right, self.bin.n + 1)

    def key(self, column: int) -> str:
        return f"{self.bin.name}, column {column}"

    def draw(self, title: str = "") -> None:
        middle = (self.columns.left + self.right) / 2
        title = title or sentence(self.bin.name)
        self.picture.text((middle, 12), title, bold=True)
        opened = self.cues.inside < FOREVER
        self._numbers(top=114 if opened else 56)
        if opened:
            self._contents()
        self._ratios()
        if self.bin.kind == Kind.SINGLE:
            self._bits()
        count = {Kind.ZERO: "all 0", Kind.SINGLE: "all ±1", Kind.MULTI: "not all ±1"}
        words = f"{count[self.bin.kind]}: {KIND_NAMES[self.bin.kind]}"
        at = middle - 70, self.bottom + 88
        badge(self.picture, at, self.bin.kind, since(self.cues.ratios), words)

    def _numbers(self, top: float) -> None:
        picture, columns, numbers = self.picture, self.columns, self.bin.numbers
        bars = Bars(columns, top, self.bottom, np.abs(numbers).max())
        heading, names = offset_names(self.bin.n, columns)
        row_label(picture, columns, 38, heading)
        row_label(picture, columns, bars.zero, "U")
        bars.axis(picture)
        texts = [tidy(value) for value in numbers]
        font = 17 if columns.fits(texts, 17) else 13
        for column, value in enumerate(numbers):
            key, at = self.key(column), (columns.middle(column), 38)
            picture.text(at, names[column], mono=True, font=14, key=key)
            fill, tip = tint(INK, 45 if column else 85), f"U = {tidy(value)}"
            bars.bar(picture, column, value, fill=fill, key=key, tip=tip)
            if columns.fits(texts):
                bars.value(picture, column, value, font=font, key=key)
        for side in (1, -1) if numbers[0] else ():
            y = bars.zero + side * bars.height(numbers[0])
            ends, shown = ((columns.left, y), (columns.right, y)), since(self.cues.ratios)
            picture.line(*ends, stroke=ACCENT, dash=True, life=shown, when=CAUSE)

    def _contents(self) -> None:
        picture, columns, life = self.picture, self.columns, since(self.cues.inside)
        shares = self.bin.shares
        names = [f"X[{binary(k, self.bin.n)}]" for k in shares]
        rows = list(shares.values())
        if self.bin.n > 5:
            names = ["first", "second"] if len(rows) > 1 else ["holds"]
        if len(rows) > 2:
            names, rows = [names[0], f"{len(rows) - 1} more"], [rows[0], np.sum(rows[1:], axis=0)]
        corner, extent = (columns.left, 53), (columns.right - columns.left, 52)
        cover = picture.box(corner, extent, fill=PANEL, round=6, color=MUTED)
        cover.during((0, self.cues.inside), text="what it holds is hidden")
        if not rows:
            cover.at(self.cues.inside, text="nothing")
        for row, share in enumerate(rows):
            y, texts = 79 + 23 * (row - (len(rows) - 1) / 2), [signed(round(v, 9)) for v in share]
            row_label(picture, columns, y, names[row], life)
            for column, text in enumerate(texts):
                shown, at = text if columns.fits(texts) else text[0], (columns.middle(column), y)
                font = 16 if columns.fits(texts, 16) else 13
                picture.text(at, shown, font=font, key=self.key(column), life=life, when=EFFECT)

    def _ratios(self) -> None:
        picture, columns, ratios = self.picture, self.columns, self.bin.ratios
        y, life = self.bottom + 22, since(self.cues.ratios)
        row_label(picture, columns, y, "÷ first", life)
        if ratios is None:
            at = (columns.left + columns.right) / 2, y
            picture.text(at, "the first is 0: no ratios", color=MUTED, life=life)
            return
        for column, ratio in enumerate(ratios, 1):
            color, text = WRONG if column in self.bin.misfits else FOUND, signed(ratio)
            shown = text if columns.fits([text]) else "≠" if color == WRONG else text[0]
            tip = f"{tidy(self.bin.numbers[column])} ÷ {tidy(self.bin.numbers[0])} = {text}"
            columns.cell(
                picture,
                column,
                y,
                30,
                text=shown,
                font=17 if columns.fits([text], 18) else 13,
                fill=tint(color, 14),
                stroke=WRONG if color == WRONG else "none",
                round=3,
                key=self.key(column),
                tip=tip,
                life=life,
                when=EFFECT,
            )

    def _bits(self) -> None:
        picture, columns, tick = self.picture, self.columns, self.cues.bits
        y, life = self.bottom + 56, since(tick)
        row_label(picture, columns, y, "index k", life)
        for column, digit in enumerate(binary(self.bin.look.index, self.bin.n), 1):
            look = answer_look(int(digit)) | {"key": self.key(column), "life": life}
            columns.cell(picture, column, y, 30, **look).during(only(tick), stroke=ACCENT)
            if digit == "1":
                x = columns.middle(column)
                picture.travel(tick, [(x, y - 34), (x, y)], fill=ACCENT)
