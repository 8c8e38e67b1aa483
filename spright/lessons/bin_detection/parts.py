"""What pictures of a bin are made of: columns, bars, bits and badges.

Bits stand highest first, as in a written index. Observation p has the key "offset p", and bit i of
the index the key "bit i".
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Unpack

import numpy as np

from spright.engine.arrays import Floats
from spright.engine.detectors.base import Kind
from spright.runs.labels import binary, number
from spright.runs.ticks import ALWAYS, Life, since, until
from spright.stage.diagram import EFFECT, Diagram, Mark, Point, Traits
from spright.stage.palette import (
    ACCENT,
    FAINT,
    INK,
    KIND_COLORS,
    KIND_NAMES,
    KIND_SYMBOLS,
    MUTED,
    PANEL,
    PAPER,
    WRONG,
    tint,
)

NARROWEST_DIGIT = 11
"""A cell narrower than this shows its bit by its fill alone."""
_MOST_STEMS = 512
_DECIMALS = 9  # beyond these lies only rounding error


def tidy(value: float, digits: int = 3) -> str:
    """A number in which rounding error reads as 0."""
    return number(round(float(value), _DECIMALS), digits)


def is_zero(value: float) -> bool:
    return not round(float(value), _DECIMALS)


def reading_order(n: int) -> list[int]:
    """The ratio test's observations as they are drawn: offset 0, then the highest bit first."""
    return [0, *range(n, 0, -1)]


@dataclass(frozen=True)
class Columns:
    left: float
    right: float
    count: int

    @property
    def pitch(self) -> float:
        return (self.right - self.left) / self.count

    def middle(self, column: float) -> float:
        return self.left + (column + 0.5) * self.pitch

    def start(self, column: float) -> float:
        return self.left + column * self.pitch

    def fits(self, texts: Sequence[str], font: float = 13) -> bool:
        return 0.56 * font * max(map(len, texts)) <= self.pitch

    def cell(
        self, picture: Diagram, column: int, y: float, height: float, /, **traits: Unpack[Traits]
    ) -> Mark:
        """A box that fills the column, centred on y."""
        gap = min(2.0, self.pitch / 10, height / 12)
        if self.pitch < NARROWEST_DIGIT or height < 14:
            traits.pop("text", None)
        corner = self.start(column) + gap, y - height / 2 + gap
        return picture.box(corner, (self.pitch - 2 * gap, height - 2 * gap), **traits)


@dataclass(frozen=True)
class Bars:
    """An axis of bars, between two heights, on which `reach` is the longest."""

    columns: Columns
    top: float
    bottom: float
    reach: float

    @property
    def zero(self) -> float:
        return (self.top + self.bottom) / 2

    def height(self, value: float) -> float:
        scale = 0 if is_zero(self.reach) else (self.top - self.bottom) / 2 / self.reach
        return round(float(value) * scale, 1)

    def axis(self, picture: Diagram, life: Life = ALWAYS) -> None:
        ends = (self.columns.left, self.zero), (self.columns.right, self.zero)
        picture.line(*ends, stroke=FAINT, life=life)

    def bar(self, picture: Diagram, column: int, value: float, **traits: Unpack[Traits]) -> Mark:
        width = min(0.72 * self.columns.pitch, 54)
        corner = self.columns.middle(column) - width / 2, self.zero
        return picture.box(corner, (width, self.height(value)), **traits)

    def level(self, picture: Diagram, column: int, value: float, **traits: Unpack[Traits]) -> Mark:
        """A stroke across the column, where its bar would end if it had this value."""
        half, y = min(0.46 * self.columns.pitch, 33), self.zero + self.height(value)
        x = self.columns.middle(column)
        return picture.line((x - half, y), (x + half, y), **traits)

    def value(self, picture: Diagram, column: int, value: float, **traits: Unpack[Traits]) -> Mark:
        """The bar's number, on the side of the axis that the bar leaves free."""
        at = self.columns.middle(column), self.zero + (-13 if value < 0 else 14)
        return picture.text(at, tidy(value), **traits)


@contextmanager
def shown_only(picture: Diagram, life: Life) -> Iterator[None]:
    """Whatever is drawn within is hidden outside this life."""
    drawn = len(picture.marks)
    yield
    for mark in picture.marks[drawn:]:
        mark.during(until(life[0]), hidden=True).during(since(life[1]), hidden=True)


def bit_look(bit: int) -> Traits:
    """A 1 is filled and a 0 is empty, so that a word can be read where digits do not fit."""
    fill, color = (tint(INK, 72), PAPER) if bit else (PANEL, INK)
    return {"fill": fill, "color": color, "text": str(bit), "mono": True, "round": 3}


def answer_look(bit: int, wrong: bool = False) -> Traits:
    """One bit of the index that a detector has read."""
    color = WRONG if wrong else ACCENT
    fill, ink = (color, PAPER) if bit else (tint(color, 16), color)
    return {**bit_look(bit), "fill": fill, "color": ink, "bold": True, "font": 17, "when": EFFECT}


def row_label(
    picture: Diagram, columns: Columns, y: float, words: str, life: Life = ALWAYS
) -> None:
    picture.text((columns.left - 6, y), words, anchor="end", color=MUTED, font=13, life=life)


def offset_names(n: int, columns: Columns) -> tuple[str, list[str]]:
    """A heading and names for the ratio test's offsets: in binary if they fit, else by bit."""
    bits = range(n - 1, -1, -1)
    names = [binary(offset, n) for offset in (0, *(1 << bit for bit in bits))]
    if columns.fits(names, 14):
        return "offset", names
    spacing = 1 + int(17 // columns.pitch)
    return "bit", ["–", *("" if bit % spacing or n - bit < spacing else str(bit) for bit in bits)]


def badge(picture: Diagram, at: Point, kind: Kind, life: Life = ALWAYS, words: str = "") -> None:
    """A kind of bin, as its shape with its name to the right."""
    shape, fill = KIND_SYMBOLS[kind], KIND_COLORS[kind]
    picture.symbol(shape, at, 17, fill=fill, stroke=INK, width=1, life=life, when=EFFECT)
    beside = at[0] + 17, at[1]
    picture.text(beside, words or KIND_NAMES[kind], anchor="start", life=life, when=EFFECT)


def stems(picture: Diagram, bars: Bars, scores: Floats) -> None:
    """One stem a score. Of very many, each stem is the strongest of a stretch."""
    stretches = scores.reshape(min(len(scores), _MOST_STEMS), -1)
    length = stretches.shape[1]
    points: list[Point] = []
    for place in np.abs(stretches).argmax(axis=1) + length * np.arange(len(stretches)):
        foot = round(bars.columns.middle(place), 1), bars.zero
        points += [foot, (foot[0], bars.zero + bars.height(scores[place])), foot]
    picture.path(points, stroke=MUTED, width=0.7 if len(scores) > 128 else 2)
