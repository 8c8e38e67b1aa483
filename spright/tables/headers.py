"""Finds the table in a grid: titles and names above it, totals and remarks below."""

import re
from collections import Counter
from collections.abc import Sequence

import numpy as np

from spright.engine.arrays import Mask
from spright.engine.checks import InputError
from spright.tables.columns import FEW_LEVELS, Column
from spright.tables.grid import Cells, Grid
from spright.tables.limits import ROOM_FOR_HEADINGS
from spright.tables.numbers import is_no_value, is_number
from spright.tables.sets import names_nothing
from spright.tables.words import distinct_names, quoted

_SUMMARY = re.compile(
    r"(grand )?(totals?|sum|summe|gesamt|mean|average|median|std|stdev|min|max|count):?", re.I
)
_UNIT = re.compile(r"[(\[].*[)\]]")


class _Habit:
    """What a column usually holds, against which a doubtful row is judged."""

    def __init__(self, cells: Cells, rows: Sequence[int]) -> None:
        self.seen = Counter(cells[row] for row in rows)
        self.in_use = 2 * self.seen.pop("", 0) < len(rows)
        lower = [cells[row] for row in rows[len(rows) // 2 :]]
        written = [text for text in lower if not is_no_value(text)]
        self.numeric = 2 * sum(map(is_number, written)) > len(written)
        self.repeats = len(set(lower)) <= min(FEW_LEVELS, len(lower) // 2)
        self.lengths = {len(text) for text in lower}
        self.letters = set("".join(lower))

    def fits(self, text: str) -> bool:
        if self.numeric:
            return is_number(text) or is_no_value(text) or text == "()"
        if self.repeats:
            return self.seen[text] > 1
        is_as_long = len(text) in self.lengths or len(self.lengths) > 1
        is_alike = is_as_long and set(text) <= self.letters
        return self.seen[text] > 1 or is_alike or names_nothing(text)


_Line = list[tuple[str, _Habit]]


def find_columns(grid: Grid) -> list[Column]:
    """The columns of the table's body. What is not part of it goes into the grid's account."""
    filled = np.zeros(len(grid.rows), dtype=bool)
    for cells in grid.columns:
        filled |= ~cells.holds("")
    rows = np.flatnonzero(filled)
    if not len(rows):
        raise InputError("The file is empty.")
    top, bottom = rows[:ROOM_FOR_HEADINGS].tolist(), rows[::-1][:ROOM_FOR_HEADINGS].tolist()
    sample = sorted({*top, *rows[:: (1 + len(rows) // 256) | 1].tolist()})
    used = [(c, habit) for c in grid.columns if (habit := _Habit(c, sample)).in_use]

    def line(row: int) -> _Line:
        return [(cells[row], habit) for cells, habit in used]

    first = _first_data_row([line(row) for row in top])
    if first is None:
        raise InputError("The file has no rows of numbers. It needs a column of values.")
    below = next((i for i, row in enumerate(bottom) if not _is_footer(line(row))), 0)
    body = filled.copy()
    body[top[:first] + bottom[:below]] = False
    header = _header_rows(top[:first], grid, [cells for cells, _ in used])
    above = [grid.rows[row] for row in top[:first] if row not in header]
    grid.account.leave_rows(above, "above the table")
    grid.account.leave_rows(grid.rows[bottom[:below]], "totals or remarks below the table")
    for row in header:  # Files joined end to end repeat it.
        again = body & np.logical_and.reduce([cells.holds(cells[row]) for cells in grid.columns])
        grid.account.leave_rows(grid.rows[again], "the names again")
        body &= ~again
    if body.sum() < 2:
        raise InputError("The table needs at least two rows of data.")
    return _named_columns(grid, header, body)


def _named_columns(grid: Grid, header: list[int], body: Mask) -> list[Column]:
    kept = [cells for cells in grid.columns if not cells.holds("")[body].all()]
    headings = [[cells[row] for cells in kept] for row in header]
    written = _names(headings, len(kept))
    names = distinct_names([name or f"column {i}" for i, name in enumerate(written, 1)])
    empty = [c[header[-1]] for c in grid.columns if header and not any(c is k for k in kept)]
    for name in filter(None, empty):
        if "" in written[1:] or grid.parted_by_spaces:
            raise InputError(
                f"The names do not line up with the columns: nothing stands below {quoted(name)}. "
                "Part all cells with one comma or one tab."
            )
        if name not in names:
            grid.account.columns[name] = "empty"
    rows = grid.rows[body]
    if header and all(is_number(name) or not name for name in written) and "0" not in written:
        grid.account.cautions.append(f"Row {grid.rows[header[-1]]} was taken for the names.")
    return [
        Column(
            name,
            tuple(row[place] for row in headings if row[place]),
            place,
            cells.take(body),
            rows,
            grid.decimal_comma,
        )
        for place, (cells, name) in enumerate(zip(kept, names, strict=True))
    ]


def _first_data_row(lines: list[_Line]) -> int | None:
    named = False
    for place, line in enumerate(lines):
        written = [(text, habit) for text, habit in line if text]
        misfits = [habit for text, habit in written if not habit.fits(text)]
        data = [habit for text, habit in written if habit.fits(text) and not is_no_value(text)]
        wide = 2 * len(written) > len(line)
        if named:
            # Below the names one cell of data is enough: a slip beside it is reported later.
            is_data = (bool(data) and (wide or not misfits)) or (len(line) == 1 and not misfits)
        elif _counts_columns(line) or (wide and _has_names(written, misfits)):
            is_data, named = False, True
        else:
            is_data = wide and 2 * len(misfits) < len(written)
        if is_data:
            return place
    return None


def _has_names(written: _Line, misfits: list[_Habit]) -> bool:
    """A word above numbers is a name, unless the rest of its row is plainly data."""
    levels = sum(habit.numeric and habit.seen[text] > 1 for text, habit in written)
    is_slip = len(misfits) == 1 and levels == len(written) - 1 > 1
    return any(habit.numeric for habit in misfits) and not is_slip


def _counts_columns(line: _Line) -> bool:
    """pandas names columns 0, 1, 2... when they have no names, after a blank for its index."""
    texts = [text for text, _ in line]
    indexed = texts[:1] == [""]
    counting = texts[indexed:] == [str(i) for i in range(len(texts) - indexed)]
    return counting and len(texts) > (1 if indexed else 3)


def _is_footer(line: _Line) -> bool:
    written = [(text, habit) for text, habit in line if text]
    if any(_SUMMARY.fullmatch(text) and habit.seen[text] < 2 for text, habit in written):
        return True
    levels = [text for text, habit in line if habit.repeats]
    unplaced = len(levels) > 1 and not any(levels)
    narrow = 2 * len(written) <= max(2, len(line))
    return unplaced or (narrow and not any(habit.fits(text) for text, habit in written))


def _header_rows(above: list[int], grid: Grid, used: list[Cells]) -> list[int]:
    """The last wide row above the data, and up to two that touch it and name several columns."""
    widths = {row: sum(bool(cells[row]) for cells in used) for row in above}
    wide = [row for row in above if 2 * widths[row] >= len(used) and widths[row]]
    header = wide[-1:]
    while 0 < len(header) < 3 and widths.get(header[0] - 1, 0) > 1:
        if grid.rows[header[0]] - grid.rows[header[0] - 1] > 1:
            break
        header.insert(0, header[0] - 1)
    return header


def _names(headings: list[list[str]], width: int) -> list[str]:
    """One row if it tells all columns apart; otherwise group names joined to the names below."""
    for row in reversed(headings):
        written = [text for text in row[1:] if text] + row[:1]
        if len(set(written)) == width and not any(map(_UNIT.fullmatch, row)):
            return row
    spread = [list(row) for row in headings]
    for row in spread[:-1]:  # A merged cell keeps its text in its first column only.
        for place in range(1, width):
            row[place] = row[place] or row[place - 1]
    stacks = (dict.fromkeys(row[place] for row in spread) for place in range(width))
    return [" ".join(filter(None, stack)) for stack in stacks]
