"""A bit or a sign as a tile, and a word as a row of them.

A 1 is filled and a 0 is pale, so that a word can be read where its digits do not fit. A sign is the
same tile under another name: − is a 1, and + a 0. Words come in the library's order, bit 0 first,
and are drawn as they are written, with bit 0 on the right.
"""

from collections.abc import Iterable, Sequence
from typing import Any, Unpack

import numpy as np
from numpy.typing import NDArray

from spright.runs.ticks import Life
from spright.stage.box import Box
from spright.stage.diagram import EFFECT, Diagram, Look, Mark, Traits
from spright.stage.palette import INK, MUTED, PAPER, tint

Word = Sequence[int | None] | NDArray[Any]
"""Bit i stands at place i. None is a bit that is not known."""

LABEL_FONT = 14
_LARGEST_FONT = 22
_DIGIT_ROOM = 9, 12
"""The least width and height of a tile that holds a digit."""
_PALE = 13
"""Per cent of its colour in a 0."""


def word_of(index: int, width: int) -> list[int]:
    return [index >> bit & 1 for bit in range(width)]


def sign_bits(values: Iterable[float]) -> list[int]:
    return [int(value < 0) for value in values]


def digit(bit: int | None, signs: bool = False) -> str:
    return "?" if bit is None else ("+−" if signs else "01")[int(bit)]


def spelled(word: Word, signs: bool = False) -> str:
    """Highest bit first, as an index is written."""
    return "".join(digit(bit, signs) for bit in word[::-1])


def bit_look(bit: int | None, color: str = MUTED, signs: bool = False) -> Look:
    """For `Mark.at` and `Mark.during`, on a tile that has room for its digit."""
    fill, ink = (color, PAPER) if bit else (tint(color, _PALE), INK)
    return {"fill": fill, "color": ink, "text": digit(bit, signs)}


def holds_digit(cell: Box) -> bool:
    return cell.width >= _DIGIT_ROOM[0] and cell.height >= _DIGIT_ROOM[1]


def tile(
    diagram: Diagram,
    cell: Box,
    bit: int | None,
    hue: str = MUTED,
    signs: bool = False,
    **traits: Unpack[Traits],
) -> Mark:
    """Fills the cell but for a seam. `traits` override the tile's own look."""
    seam = min(1.5, cell.width / 20, cell.height / 20)
    font = max(LABEL_FONT, min(_LARGEST_FONT, 0.7 * cell.height, cell.width))
    own: Look = {"mono": True, "font": round(font), "round": 3}
    look: dict[str, Any] = {**own, **bit_look(bit, hue, signs), **traits}
    if not holds_digit(cell):
        look |= {"text": "", "round": 0}
    extent = round(cell.width - 2 * seam, 1), round(cell.height - 2 * seam, 1)
    return diagram.box((cell.x + seam, cell.y + seam), extent, **look)


def set_bit(
    mark: Mark,
    life: Life,
    bit: int | None,
    hue: str = MUTED,
    signs: bool = False,
    when: tuple[float, float] = EFFECT,
) -> Mark:
    """Gives a tile another value or colour for a while."""
    look = bit_look(bit, hue, signs)
    if not mark.base["text"]:
        look["text"] = ""
    look["when"] = when
    return mark.during(life, **look)


def bit_cell(box: Box, width: int, bit: int) -> Box:
    """Where a bit stands, in a word of this width that fills the box."""
    pitch = box.width / width
    return Box(box.x + (width - 1 - bit) * pitch, box.y, pitch, box.height)


def bit_row(
    diagram: Diagram,
    box: Box,
    word: Word,
    hue: str = MUTED,
    *,
    name: str = "",
    **traits: Unpack[Traits],
) -> list[Mark]:
    """The tiles, bit 0 first. Bit i has the key "bit i", unless `traits` give one key to
    all; its tip says the whole word, under `name`, and then the bit."""
    whole = f"{name}: {spelled(word)}. " if name else ""
    tiles = []
    for place, bit in enumerate(word):
        value = "not known" if bit is None else digit(bit)
        own: Traits = {"key": f"bit {place}", "tip": f"{whole}Bit {place} is {value}."}
        tiles.append(tile(diagram, bit_cell(box, len(word), place), bit, hue, **(own | traits)))
    return tiles


def bit_names(diagram: Diagram, box: Box, width: int, keys: str = "bit") -> None:
    """The bits' numbers, for a strip above or below a row: as many of them as fit."""
    room = 0.62 * LABEL_FONT * len(str(width - 1)) + 4
    every = int(np.ceil(room * width / box.width))
    for bit in range(0, width, every):
        cell = bit_cell(box, width, bit)
        at = cell.x + cell.width / 2, cell.y + cell.height / 2
        diagram.text(at, str(bit), font=LABEL_FONT, color=MUTED, key=f"{keys} {bit}")
