"""The data sheet of an xlsx workbook as a grid."""

import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import closing
from typing import IO, Any

import numpy as np
import openpyxl

from spright.engine.checks import InputError
from spright.tables import limits
from spright.tables.grid import Grid, Row, collect
from spright.tables.numbers import is_number
from spright.tables.words import quoted
from spright.words import listed

_WIDEST_SHEET = 1 << 14
_MAX_PART_BYTES = 32 << 20
_STREAMED_PART = re.compile(r"worksheets/|sharedStrings|calcChain|media/", re.IGNORECASE)


def read_workbook(data: bytes) -> Grid:
    try:
        _check_package(data)
        book = openpyxl.load_workbook(
            io.BytesIO(data), read_only=True, data_only=True, keep_links=False
        )
        with closing(book):
            sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            grids = {sheet.title: Grid(*collect(_rows(sheet))) for sheet in sheets}
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on whatever its zip and XML parsers raise
        raise InputError("The workbook is damaged or cut short. Save it again.") from error
    if not grids:
        raise InputError("The workbook has no visible sheet.")
    sizes = {title: _count_numbers(grid) for title, grid in grids.items()}
    title = next(title for title, size in sizes.items() if 2 * size >= max(sizes.values()))
    others = [quoted(other) for other, grid in grids.items() if other != title and grid.columns]
    note = f"Sheet {quoted(title)} was read" + (f", not {listed(others)}." if others else ".")
    return Grid(grids[title].columns, grids[title].rows, [note])


def _check_package(data: bytes) -> None:
    """Refuses before parsing. `zipfile` never unpacks a part past the size that it declares."""
    with zipfile.ZipFile(io.BytesIO(data)) as package:
        parts = package.infolist()
        limits.check_bytes(sum(part.file_size for part in parts), "Unpacked, the workbook")
        if not any(part.filename.endswith("workbook.xml") for part in parts):
            raise InputError(
                "This is a zip archive (such as ods, npz or xlsb) but not an xlsx workbook. "
                "Save the table as xlsx, CSV or npy."
            )
        for part in parts:
            if part.file_size > _MAX_PART_BYTES and not _STREAMED_PART.search(part.filename):
                raise InputError("The workbook's formatting is too large. Save the sheet as CSV.")
            if "worksheets/" in part.filename:
                with package.open(part) as sheet:
                    _check_sheet(sheet)


def _check_sheet(sheet: IO[bytes]) -> None:
    """Counting tags is far quicker than parsing them."""
    rows = cells = 0
    while block := sheet.read(1 << 22):
        rows += block.count(b"<row")
        cells += sum(map(block.count, (b"<c ", b"<c>", b"<c/")))
        limits.check_shape(rows)
        limits.check_cells(cells)
        if cells > _WIDEST_SHEET * (rows + 1):
            limits.check_shape(1, cells // (rows + 1))


def _rows(sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # Writers declare sizes that are too small, or far too large.
    cells = 0
    for row, values in enumerate(sheet.iter_rows(values_only=True), 1):
        cells += len(values)
        limits.check_shape(row)
        limits.check_cells(cells)
        yield row, ["" if value is None else str(value) for value in values]


def _count_numbers(grid: Grid) -> int:
    """About how many cells hold numbers: a sheet of notes has few."""
    rows = np.arange(0, len(grid.rows), step := 1 + len(grid.rows) // 64).tolist()
    return step * sum(is_number(cells[row]) for cells in grid.columns for row in rows)
