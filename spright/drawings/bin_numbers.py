"""A bin's numbers as bars, their signs, the index that is read from them, and the verdict.

Observation p has the key "offset p", and bit i of the index the key "bit i".
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Unpack

import numpy as np

from spright.drawings.bits import Word, bit_cell, spelled, tile
from spright.drawings.legend import kind_look
from spright.drawings.staging import fits
from spright.engine.arrays import Bits, Floats
from spright.engine.detectors.base import Kind
from spright.runs.case import Case
from spright.runs.labels import number
from spright.runs.ticks import ALWAYS, FOREVER, Life, since
from spright.stage.box import Box
from spright.stage.diagram import EFFECT, Diagram, Look, Mark, Point, Traits
from spright.stage.palette import ACCENT, FAINT, INK, KIND_NAMES, MUTED, WRONG, tint

BAR = tint(INK, 50)
BY_HAND: Look = {"stroke": ACCENT, "width": 2.5}
"""A sign that a visitor has turned over."""
_NARROWEST_BAR = 4
"""Closer than this, all bars are one mark."""
_MOST_STEMS = 512
_DECIMALS = 9  # beyond these lies only rounding error


def tidy(value: float, digits: int = 3) -> str:
    """A number in which rounding error reads as 0."""
    return number(round(float(value), _DECIMALS), digits)


def is_zero(value: float) -> bool:
    return not round(float(value), _DECIMALS)


def reading_order(n: int) -> list[int]:
    """The ratio test's observations as they are drawn: offset 0, then the highest bit down."""
    return [0, *range(n, 0, -1)]


def sign_pick(offset: int) -> str:
    return f"sign {offset}"


def wrong_tile(bit: int) -> Look:
    """A 1 stays the darker, so that it can be read without its digit."""
    return {"means": "wrong", "fill": tint(WRONG, 45 if bit else 12), "color": INK, "width": 1.5}


@dataclass(frozen=True)
class Bars:
    """Columns that fill a box, about an axis through its middle. A bar of `reach` is longest."""

    diagram: Diagram
    box: Box
    count: int
    reach: float

    @property
    def pitch(self) -> float:
        return self.box.width / self.count

    @property
    def zero(self) -> float:
        return self.box.y + self.box.height / 2

    def x(self, column: float) -> float:
        return round(self.box.x + (column + 0.5) * self.pitch, 1)

    def under(self, column: int, row: Box) -> Box:
        """A column's cell in another row."""
        return Box(self.box.x + column * self.pitch, row.y, self.pitch, row.height)

    def height(self, value: float) -> float:
        scale = 0 if is_zero(self.reach) else -self.box.height / 2 / self.reach
        return round(float(value) * scale, 1)

    def axis(self, life: Life = ALWAYS) -> None:
        ends = (self.box.x, self.zero), (self.box.right, self.zero)
        self.diagram.line(*ends, stroke=FAINT, width=1, life=life)

    def bar(self, column: int, value: float, **traits: Unpack[Traits]) -> Mark:
        width = round(min(0.72 * self.pitch, 54), 1)
        look: Traits = {"fill": BAR, **traits}
        corner = self.x(column) - width / 2, self.zero
        return self.diagram.box(corner, (width, self.height(value)), **look)

    def level(self, column: int, value: float, **traits: Unpack[Traits]) -> Mark:
        """A stroke across the column, where its bar would end if it had this value."""
        x, y, half = self.x(column), self.zero + self.height(value), min(0.46 * self.pitch, 33)
        look: Traits = {"stroke": ACCENT, "width": 3, "when": EFFECT, **traits}
        return self.diagram.line((x - half, y), (x + half, y), **look)

    def value(self, column: int, value: float, **traits: Unpack[Traits]) -> Mark:
        """The bar's number, on the side of the axis that the bar leaves free."""
        at = self.x(column), self.zero + (-13 if value < 0 else 14)
        return self.diagram.text(at, tidy(value), **traits)

    def stems(self, values: Floats, **traits: Unpack[Traits]) -> Mark:
        """All values as one mark. Of very many, each stem is the longest of a stretch."""
        length = -(-len(values) // _MOST_STEMS)
        stretches = np.pad(np.abs(values), (0, -len(values) % length)).reshape(-1, length)
        places = stretches.argmax(axis=1) + length * np.arange(len(stretches))
        points: list[Point] = []
        for place in places[values[places] != 0].tolist() or [0]:
            foot = self.x(place), self.zero
            points += [foot, (foot[0], foot[1] + self.height(values[place])), foot]
        look: Traits = {"stroke": MUTED, "width": 2 if self.pitch > 3 else 0.7, **traits}
        return self.diagram.path(points, **look)


def draw_numbers(
    diagram: Diagram,
    box: Box,
    case: Case,
    order: Sequence[int] = (),
    fitted_from: int = FOREVER,
) -> Bars:
    """All observations, or those in `order`, and from a tick on what the candidate would give.

    A bar is hollow if it rereads another's samples, so that the energies leave it out.
    """
    order, fitted = list(order or range(len(case.observations))), fitted_from < FOREVER
    values, flipped = case.observations[order], case.flipped[order]
    reach = max(np.abs(case.observations).max(), abs(case.value) * fitted)
    bars = Bars(diagram, box, len(order), reach)
    bars.axis()
    if bars.pitch < _NARROWEST_BAR:
        bars.stems(values)
        if flipped.any():
            bars.stems(values * flipped, stroke=WRONG)
            # Too thin for a cross, so each gets a notch at the foot.
            foot = Bars(diagram, box.cut_bottom(10)[0], len(order), 1)
            foot.stems(-flipped.astype(np.float64), stroke=WRONG)
        for value in (case.value, -case.value) if fitted else ():
            y = bars.zero + bars.height(value)
            diagram.line((box.x, y), (box.right, y), stroke=ACCENT, life=since(fitted_from))
        return bars
    texts = [tidy(value) for value in values]
    written = fits(texts, bars.pitch, 15) and box.height > 70
    for column, p in enumerate(order):
        look: Traits = {"key": f"offset {p}", "tip": f"U = {texts[column]}"}
        if flipped[column]:
            look |= {"means": "wrong", "fill": tint(WRONG, 45), "width": 1.5}
            look["tip"] += ", with the wrong sign"
        if not case.counted[p]:
            look |= {"fill": "none", "stroke": WRONG if flipped[column] else BAR, "width": 1.2}
            look["tip"] += "; rereads another offset's samples"
        bars.bar(column, values[column], **look)
        if written:
            bars.value(column, values[column], font=15, key=look["key"])
        if fitted:
            bars.level(column, case.fitted[p], width=2.5, life=since(fitted_from))
    return bars


def draw_signs(bars: Bars, row: Box, case: Case, order: Sequence[int], flippable: bool) -> None:
    """A tile under each bar."""
    for column, p in enumerate(order):
        bit = int(case.observations[p] < 0)
        look: Traits = {"key": f"offset {p}", "tip": f"Sign {p} is {'+−'[bit]}"}
        if case.flipped[p]:
            look = {**look, **wrong_tile(bit)}
            look["tip"] += ", which is wrong"
        if p in case.turned:
            look = {**look, **BY_HAND}
        if flippable:
            look["pick"] = sign_pick(p)
        tile(bars.diagram, bars.under(column, row), bit, signs=True, **look)


def draw_index(
    diagram: Diagram, row: Box, index: Word, truth: Bits | None = None, **traits: Unpack[Traits]
) -> list[Mark]:
    """The index that a detector has read, bit 0 first. Bits that `truth` lacks are wrong."""
    marks, whole = [], f"Read as {spelled(index)}. " * (len(index) <= 24)
    for place, bit in enumerate(map(int, np.asarray(index))):
        look: Traits = {"key": f"bit {place}", "tip": f"{whole}Bit {place} is {bit}", "bold": True}
        if truth is not None and truth[place] != bit:
            look = {**look, **wrong_tile(bit)}
            look["tip"] += ", which is wrong"
        look |= {"when": EFFECT, **traits}
        marks.append(tile(diagram, bit_cell(row, len(index), place), bit, ACCENT, **look))
    return marks


def badge(diagram: Diagram, at: Point, kind: Kind, life: Life = ALWAYS, words: str = "") -> None:
    """A kind of bin, as its shape with its name to the right."""
    diagram.symbol("circle", at, 16, **kind_look(kind) | {"when": EFFECT}, life=life)
    beside = at[0] + 17, at[1]
    diagram.text(beside, words or KIND_NAMES[kind], anchor="start", life=life, when=EFFECT)
