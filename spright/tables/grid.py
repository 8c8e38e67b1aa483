"""Cells as tidy text, stored compactly enough for a million rows."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, count, islice, zip_longest
from typing import Any

import numpy as np
from numpy.typing import NDArray

from spright.engine.arrays import Ints, Mask
from spright.tables import limits
from spright.tables.account import Account

TEXT = np.dtypes.StringDType()
Texts = NDArray[Any]
Row = tuple[int, Sequence[str]]
"""A row's number in the file, and its cells."""
_ROWS_AT_ONCE = 4096
_INVISIBLE = re.compile(
    r"\x1b\[[0-9;]*m|[\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\u200b\u200e\u200f\u202a-\u202e\ufeff]"
)


def tidy(text: str) -> str:
    """Without padding, invisible characters, or the quotes that protect leading zeros."""
    if not (text.isascii() and text.isprintable()):
        text = " ".join(unicodedata.normalize("NFC", _INVISIBLE.sub("", text)).split())
    text = text.strip()
    if text[:2] == '="' and text[-1] == '"':
        text = text[1:]
    if len(text) > 1 and text[0] in "'\"‘“":
        if text[-1] in "'\"’”":
            return text[1:-1].strip()
        if text[1:].isdigit():
            return text[1:]
    return text


@dataclass(frozen=True)
class Cells:
    """One column: row i holds texts[codes[i]]. Work is done once per text, not once per row."""

    texts: Texts
    codes: NDArray[np.unsignedinteger[Any]]

    def __getitem__(self, row: int) -> str:
        return str(self.texts[self.codes[row]])

    def holds(self, text: str) -> Mask:
        matches: Mask = self.texts == text
        return matches.take(self.codes)

    def take(self, rows: Mask) -> "Cells":
        codes = self.codes[rows]
        used = np.bincount(codes, minlength=len(self.texts)) > 0
        return Cells(self.texts[used], (np.cumsum(used) - 1).astype(codes.dtype)[codes])


@dataclass(frozen=True)
class Grid:
    columns: list[Cells]
    rows: Ints
    """The number that each row has in the file, from 1."""
    account: Account = field(default_factory=Account)
    decimal_comma: bool = False
    """The file's form says that 1,234 is a little over one."""
    parted_by_spaces: bool = False
    """Then a name with nothing below it is more likely the second word of another."""
    holds_lists: bool = False
    """Each column is a list of its own, and no variable of another."""


class _GrowingColumn:
    def __init__(self, blank_rows: int) -> None:
        self._texts: list[Texts] = [np.array([""], dtype=TEXT)]
        self._codes: list[NDArray[Any]] = [np.zeros(blank_rows, dtype=np.uint8)]
        self._next_code = count(1)
        self._recent: dict[str, int] = defaultdict(self._next_code.__next__)

    def extend(self, cells: Sequence[str]) -> None:
        if len(self._recent) > _ROWS_AT_ONCE:
            self._recent.clear()  # Measurements seldom repeat, and a dict of them is large.
        known = len(self._recent)
        codes = np.fromiter(map(self._recent.__getitem__, cells), np.uint32, len(cells))
        self._codes.append(codes.astype(np.min_scalar_type(codes.max())))
        new = [tidy(text) for text in islice(self._recent, known, None)]
        self._texts.append(np.array(new, dtype=TEXT))

    def finish(self) -> Cells:
        return Cells(np.concatenate(self._texts), np.concatenate(self._codes))


def _written_rows(rows: Iterable[Row]) -> Iterator[Row]:
    written = (row for row in rows if any(row[1]))
    start = list(islice(written, 2))
    if len(start) == 1:  # A list may lie along one row.
        written, start = ((i, [cell]) for i, cell in enumerate(start[0][1], 1) if cell), []
    for number, cells in chain(start, written):
        if len(cells) > limits.MAX_COLUMNS:
            if any(cells[limits.MAX_COLUMNS :]):
                limits.check_shape(1, len(cells))
            cells = cells[: max(i for i in range(limits.MAX_COLUMNS) if cells[i]) + 1]
        yield number, cells


def collect(rows: Iterable[Row]) -> tuple[list[Cells], Ints]:
    """Numbered rows of any lengths as columns, stopping as soon as a limit is passed."""
    columns: list[_GrowingColumn] = []
    numbers: list[Ints] = [np.empty(0, dtype=np.int64)]
    height = 0
    pending = _written_rows(rows)
    while batch := list(islice(pending, _ROWS_AT_ONCE)):
        batch_numbers, batch_rows = zip(*batch, strict=True)
        width = max(len(columns), *map(len, batch_rows))
        limits.check_shape(height + len(batch), width)
        columns += [_GrowingColumn(height) for _ in range(width - len(columns))]
        transposed = zip_longest(*batch_rows, fillvalue="")
        for column in columns:
            column.extend(next(transposed, ()) or [""] * len(batch))
        numbers.append(np.array(batch_numbers))
        height += len(batch)
    return [column.finish() for column in columns], np.concatenate(numbers)
