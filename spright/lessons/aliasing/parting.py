"""Why a second group parts two coefficients: each random row halves their chance of meeting."""

import numpy as np

from spright.drawings.bars import Bar
from spright.drawings.bits import bit_look, bit_row, word_of
from spright.drawings.staging import shown_only
from spright.drawings.tries import Looks, follow
from spright.engine import gf2
from spright.engine.arrays import Ints
from spright.engine.streams import Stream
from spright.runs.labels import binary
from spright.runs.ticks import only, since, until
from spright.stage.acts import Act, Try
from spright.stage.box import Box, boxed
from spright.stage.diagram import Diagram
from spright.stage.palette import ACCENT, MUTED, PANEL, tint
from spright.stage.storyboard import Step, Storyboard
from spright.words import counted, odd_or_even

ASKED, HALF, ONE_GROUP, TWO_GROUPS = range(4)
"""The ticks."""
_N, _B, _DRAWS = 5, 3, 1024
_ONE, _OTHER = 0b10110, 0b00011
_DIFFERENCE = _ONE ^ _OTHER
_ROWS = range(1 << _N)
_SHOWN_ROW = 0b00110


def parting_board() -> Storyboard:
    together = _still_together()
    parting = sum(map(_parts, _ROWS))
    steps = [
        Step(
            "A row of a hash picks some bits of an index. Their parity, 1 if they hold an odd "
            "number of 1s, is one bit of its bin. Two indices share a bin if no row parts them.",
            act=Act(
                "Pick a row that gives these two indices different parities.",
                {_pick(row): Try(_parts(row), _why(row)) for row in _ROWS},
            ),
        ),
        Step(
            "Only their difference matters: a row parts them if it picks an odd number of the bits "
            f"in which they differ. That is {parting} of the {len(_ROWS)} rows, and exactly half "
            "for any two indices."
        ),
        Step(
            f"So each random row halves the chance that they meet. A group of {1 << _B} bins has "
            f"{_B} rows. In {_DRAWS:,} draws they shared a bin {together[_B]} times; a chance "
            f"of 1 in {1 << _B} gives {_DRAWS >> _B} on average."
        ),
        Step(
            "A second group draws its own rows, and the halving goes on. They met in both groups "
            f"{together[-1]} times; a chance of 1 in {1 << 2 * _B} gives {_DRAWS >> 2 * _B} on "
            "average. That is why there are several groups."
        ),
    ]

    def draw(picture: Diagram, box: Box) -> None:
        words, results = box.inset(4).beside(2, 3, gap=24)
        _draw_words(picture, words.at_most(400, 230))
        _draw_rows(picture, results)
        _draw_counts(picture, results, together)

    alt = (
        f"The indices {binary(_ONE, _N)} and {binary(_OTHER, _N)}, their difference, and all rows "
        "that a hash could have. Later, how often they still meet as random rows are added."
    )
    picture = boxed("", alt, draw, height=340, phone_height=460)
    return Storyboard("Why a second group parts them", [picture], steps)


def _pick(row: int) -> str:
    return f"row {binary(row, _N)}"


def _parts(row: int) -> bool:
    return bool((row & _DIFFERENCE).bit_count() % 2)


def _why(row: int) -> str:
    one, other = (odd_or_even((row & index).bit_count()) for index in (_ONE, _OTHER))
    said = f"{one} for both" if one == other else f"{one} for the first, and {other} for the second"
    return f"The number of 1s that it picks is {said}."


def _still_together() -> Ints:
    """Entry r: in how many draws none of the first r rows parts the two."""
    rows = Stream(0, "parting").bits(_DRAWS * 2 * _B, _N)
    one, other = gf2.inner(gf2.to_bits([_ONE, _OTHER], _N), rows).reshape(2, _DRAWS, 2 * _B)
    return np.append(_DRAWS, np.cumprod(one == other, axis=1).sum(axis=0))


def _draw_words(picture: Diagram, box: Box) -> None:
    own, *lines = box.rows(1, 1, 1, 1, gap=8)
    _draw_word(picture, own, "a row", None)
    words = {"one": _ONE, "the other": _OTHER, "difference": _DIFFERENCE}
    for (name, value), line in zip(words.items(), lines, strict=True):
        with shown_only(picture, since(HALF if value == _DIFFERENCE else ASKED)):
            _draw_word(picture, line, name, value)


def _draw_word(picture: Diagram, line: Box, name: str, value: int | None) -> None:
    """With the bits that the row on show picks, and their parity. None is that row itself."""
    label, bits, parity = line.columns(2.2, 5, 1.2, gap=6)
    picture.text(label.at(1, 0.5), name, anchor="end")
    tiles = bit_row(picture, bits, word_of(value or _SHOWN_ROW, _N))
    result = picture.text(parity.middle, "", bold=True, font=18, color=ACCENT)

    def looks(row: int) -> Looks:
        for tile, bit, picked in zip(
            tiles, word_of(value or row, _N), word_of(row, _N), strict=True
        ):
            yield tile, bit_look(bit, ACCENT if picked else MUTED)
        if value:
            yield result, {"text": f"→ {(row & value).bit_count() % 2}"}

    follow(looks, {ASKED: _SHOWN_ROW}, {_pick(row): row for row in _ROWS})


def _draw_rows(picture: Diagram, box: Box) -> None:
    heading, grid = box.cut_top(28)
    title = picture.text(heading.middle, "Every possible row", bold=True, life=until(ONE_GROUP))
    title.at(HALF, text="Filled: the rows that part them")
    cells = [
        cell for line in grid.rows(*[1] * 8, gap=4) for cell in line.columns(1, 1, 1, 1, gap=4)
    ]
    for row, cell in zip(_ROWS, cells, strict=True):
        mark = picture.box(cell.corner, cell.extent, text=binary(row, _N), life=until(ONE_GROUP))
        mark.at(ASKED, fill=PANEL, mono=True, font=16, round=5).during(only(ASKED), pick=_pick(row))
        mark.at(HALF, tip=f"{_pick(row)}: {_why(row)}")
        if _parts(row):
            mark.at(HALF, means="found")


def _draw_counts(picture: Diagram, box: Box, together: Ints) -> None:
    heading, plot = box.cut_top(28)
    picture.text(heading.middle, "Draws in which they still meet", bold=True, life=since(ONE_GROUP))
    lines = plot.rows(*[1] * len(together), gap=6)
    for rows, (count, line) in enumerate(zip(together, lines, strict=True)):
        tick, strip = TWO_GROUPS if rows > _B else ONE_GROUP, line.cut_left(84)[1].cut_right(52)[1]
        name = {0: "no row", _B: "1 group", 2 * _B: "2 groups"}.get(rows, counted(rows, "row"))
        fill = tint(ACCENT, 100 if rows in (_B, 2 * _B) else 45)
        bar = Bar(picture, strip, name, fill=fill, life=since(tick))
        bar.show(tick, count / _DRAWS, f"{count:,}", tip=f"After {name}: {count:,}")
