"""One sheet of an xlsx, xls or ods workbook as a grid."""

import io
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import islice

from python_calamine import (
    CalamineSheet,
    CalamineWorkbook,
    PasswordError,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from spright.engine.checks import InputError
from spright.tables import formats, limits
from spright.tables.account import Account
from spright.tables.grid import Grid, Row, collect
from spright.tables.numbers import UNCOMPUTED, is_number
from spright.tables.package import Package, Place
from spright.tables.words import quoted, quoted_list

ZIP, OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_ROWS_TO_JUDGE_BY = 256


def is_workbook(data: bytes) -> bool:
    return data.startswith((ZIP, OLD_OFFICE))


def sheet_names(data: bytes) -> list[str]:
    """The visible sheets; none if the file is not a workbook."""
    if not is_workbook(data):
        return []
    with _parsing(data):
        return _Book(data).visible


def read_workbook(data: bytes, wanted: str | None = None) -> Grid:
    with _parsing(data):
        book, account = _Book(data), Account()
        sheet = book.likeliest(account) if wanted is None else book.open(book.named(wanted))
        account.sheet = sheet.cells.name
        account.notes.append(f"Sheet {quoted(account.sheet)} was read.")
        return Grid(*collect(sheet.rows()), account)


@contextmanager
def _parsing(data: bytes) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except PasswordError:
        raise formats.refusal("a workbook with a password") from None
    except BaseException as error:
        # The zip and XML parsers fail in many ways, and a panic in Rust is not an Exception.
        if not isinstance(error, Exception) and type(error).__name__ != "PanicException":
            raise
        if data.startswith(OLD_OFFICE):
            raise formats.refusal("a damaged xls workbook, or another old Office file") from error
        raise InputError("The workbook is damaged or cut short. Save it again.") from error


@dataclass(frozen=True)
class _Sheet:
    cells: CalamineSheet
    uncomputed: list[Place]

    def count_numbers(self) -> float:
        """About how many cells hold numbers: a sheet of notes has few."""
        top = [cells for _, cells in islice(self._stored_rows(), _ROWS_TO_JUDGE_BY)]
        numbers = sum(is_number(cell) for cells in top for cell in cells)
        return numbers * self.cells.height / max(1, len(top))

    def rows(self) -> Iterator[Row]:
        """A cell merged down several rows stands in each of them."""
        merged = {top: bottom for top, (bottom, _) in self.cells.merged_cell_ranges or ()}
        starts, marks = defaultdict(list), defaultdict(list)
        for row, column in merged:
            starts[row].append(column)
        for row, column in self.uncomputed:
            marks[row].append(column)
        carried: dict[int, tuple[int, str]] = {}
        for row, cells in self._stored_rows():
            for column in marks.get(row, ()):
                cells += [""] * (column + 1 - len(cells))
                cells[column] = UNCOMPUTED
            for column in starts.get(row, ()):
                if column < len(cells):
                    carried[column] = merged[row, column], cells[column]
            for column, (bottom, text) in carried.items():
                if row <= bottom and column < len(cells):
                    cells[column] = text
            yield row + 1, cells

    def _stored_rows(self) -> Iterator[tuple[int, list[str]]]:
        if self.cells.start is None:
            return
        top, left = self.cells.start
        margin = [""] * left
        # Rows come from the top of the sheet, but cells only from the first column in use.
        for row, values in islice(enumerate(self.cells.iter_rows()), top, None):
            texts = [repr(v).removesuffix(".0") if type(v) is float else str(v) for v in values]
            yield row, margin + texts


class _Book:
    def __init__(self, data: bytes) -> None:
        self._package = Package(data) if data.startswith(ZIP) else None
        self._book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = [s for s in self._book.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet]
        self._names = [sheet.name for sheet in sheets]
        self.visible = [s.name for s in sheets if s.visible == SheetVisibleEnum.Visible]

    def named(self, wanted: str) -> str:
        """By its name in any case, or else by its place among the visible sheets, from 1."""
        known = {str(place): name for place, name in enumerate(self.visible, 1)}
        known |= {name.casefold(): name for name in self._names}
        if wanted.casefold() not in known:
            sheets = quoted_list(self._names, 40)
            raise InputError(f"No sheet is named {quoted(wanted)}. The workbook has {sheets}.")
        return known[wanted.casefold()]

    def open(self, name: str) -> _Sheet:
        uncomputed = self._package.inspect(name) if self._package else []
        cells = self._book.get_sheet_by_name(name)
        if cells.height > 1:  # A list may lie along one row.
            limits.check_shape(cells.height, cells.width)
        return _Sheet(cells, uncomputed)

    def likeliest(self, account: Account) -> _Sheet:
        """The first within the limits that has at least half as many numbers as the fullest."""
        sheets, sizes, refusals = {}, {}, {}
        for name in self.visible:
            try:
                sheets[name] = self.open(name)
            except InputError as error:
                refusals[name] = f"Sheet {quoted(name)} cannot be read. {error}"
            else:
                sizes[name] = sheets[name].count_numbers()
        fullest = max(sizes.values(), default=0)
        if not sheets or (refusals and not fullest):
            raise InputError(next(iter(refusals.values()), "The workbook has no visible sheet."))
        chosen = next(name for name, size in sizes.items() if 2 * size >= fullest)
        if others := [name for name, size in sizes.items() if size and name != chosen]:
            account.cautions.append(
                f"Sheet {quoted(chosen)} was chosen, but there are numbers in "
                f"{quoted_list(others)} too."
            )
        account.cautions += refusals.values()
        return sheets[chosen]
