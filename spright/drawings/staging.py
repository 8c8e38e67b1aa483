"""What most drawings need beside their marks: a time on stage, and a name for a row."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Unpack

from spright.drawings.bits import LABEL_FONT
from spright.runs.ticks import FOREVER, Life
from spright.stage.box import Box
from spright.stage.diagram import Diagram, Look, Mark, Traits
from spright.stage.palette import MUTED

_LETTER = 0.56
"""The width of a digit, as a share of the font's size."""


@contextmanager
def shown_only(diagram: Diagram, life: Life) -> Iterator[None]:
    """Whatever is drawn within is hidden outside this life."""
    drawn = len(diagram.marks)
    yield
    hidden: Look = {"hidden": True}
    outside = [(span, hidden) for span in ((0, life[0]), (life[1], FOREVER)) if span[0] < span[1]]
    for mark in diagram.marks[drawn:]:
        mark.changes += outside


def name_row(diagram: Diagram, row: Box, words: str, **traits: Unpack[Traits]) -> Mark:
    """To the left of the box."""
    look: Traits = {"anchor": "end", "color": MUTED, "font": LABEL_FONT, **traits}
    return diagram.text((row.x - 6, row.middle[1]), words, **look)


def fits(texts: Sequence[str], width: float, font: float = LABEL_FONT) -> bool:
    return _LETTER * font * max(map(len, texts)) <= width
