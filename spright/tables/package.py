"""What a zipped workbook's XML shows and its parser does not: true sizes, and bare formulas."""

import io
import re
import sys
import zipfile
from pathlib import PurePosixPath
from xml.etree import ElementTree

from spright.engine.checks import InputError
from spright.tables import formats, limits

Place = tuple[int, int]
"""A cell's row and column, from 0."""

_WIDEST_SHEET = 1 << 14
_MAX_PART_BYTES = 32 << 20
_DATA_PART = re.compile(r"worksheets/|sharedStrings|calcChain|media/|content\.xml", re.IGNORECASE)
_PREFIX = re.compile(rb"<([\w.-]+:)?sheetData\b")
_FILLED_CELL = re.compile(rb' r="([A-Z]{1,3})(\d{1,9})"[^>/]*>\s*<[^/]')
_FORMULA = re.compile(
    rb' r="([A-Z]{1,3})(\d{1,9})"([^>]*)>\s*<f\b[^>]*?(?:/>|>[^<]*</f>)\s*(?:<v>([^<]*))?'
)
_ODS_TAG = re.compile(rb"<table:(table|table-row|table-cell|covered-table-cell)(?=[\s/>])([^>]*)>")
_ODS_REPEATS = re.compile(rb'-repeated="(\d{1,9})"')


class Package:
    """Refuses before parsing. `zipfile` never unpacks a part past the size that it declares."""

    def __init__(self, data: bytes) -> None:
        self._zip = zipfile.ZipFile(io.BytesIO(data))
        parts, names = self._zip.infolist(), self._zip.namelist()
        limits.check_bytes(sum(part.file_size for part in parts), "Unpacked, the workbook")
        if any(p.file_size > _MAX_PART_BYTES and not _DATA_PART.search(p.filename) for p in parts):
            raise InputError("The workbook's formatting is too large. Save the sheet as CSV.")
        self._parts: dict[str, str] = {}
        self._ods_cells = 0
        if "xl/workbook.xml" in names:
            self._parts = self._sheet_parts()
        elif "mimetype" in names and b"spreadsheet" in self._zip.read("mimetype"):
            self._ods_cells = _measure_ods(self._zip.read("content.xml"))
        else:
            raise formats.refusal(formats.archive_kind(names))

    def count_spanned_cells(self) -> int:
        """From A1 to the last row and column in use, over all sheets."""
        return self._ods_cells + sum(_measure_xlsx(self._xml(sheet)) for sheet in self._parts)

    def inspect(self, sheet: str) -> list[Place]:
        """Refuses a sheet past the limits, and finds its formulas that have no stored result."""
        if sheet not in self._parts:
            return []
        xml = self._xml(sheet)
        _measure_xlsx(xml)
        if b"<f>" not in xml and b"<f " not in xml:
            return []
        formulas = _FORMULA.findall(xml)
        # XlsxWriter, which cannot calculate, stores 0 for every formula and asks for a recount.
        are_stand_ins = all(result == b"0" for *_, result in formulas) and (
            b'fullCalcOnLoad="1"' in self._zip.read("xl/workbook.xml")
        )
        return [
            (int(row) - 1, _column_number(letters) - 1)
            for letters, row, attributes, result in formulas
            if are_stand_ins or not (result or b't="str"' in attributes)
        ]

    def _xml(self, sheet: str) -> bytes:
        """Without the prefix that some libraries give every tag, as in <x:f>."""
        xml = self._zip.read(self._parts[sheet])
        if (found := _PREFIX.search(xml)) and (prefix := found[1]):
            return xml.replace(b"<" + prefix, b"<").replace(b"</" + prefix, b"</")
        return xml

    def _sheet_parts(self) -> dict[str, str]:
        by_file = {PurePosixPath(name).name: name for name in self._zip.namelist()}
        links = ElementTree.fromstring(self._zip.read("xl/_rels/workbook.xml.rels"))
        files = {link.get("Id"): PurePosixPath(link.get("Target", "")).name for link in links}
        book = ElementTree.fromstring(self._zip.read("xl/workbook.xml"))
        return {
            sheet.attrib["name"]: by_file[files[link]]
            for sheet in book.iterfind(".//{*}sheet")
            for key, link in sheet.items()
            if key.endswith("}id") and files.get(link) in by_file
        }


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**power for power, letter in enumerate(reversed(letters)))


def _measure_xlsx(xml: bytes) -> int:
    """The cells that a sheet spans. Counting tags is far quicker than parsing them."""
    rows, cells = xml.count(b"<row"), sum(map(xml.count, (b"<c ", b"<c>", b"<c/")))
    limits.check_shape(rows)
    limits.check_cells(cells)
    if cells > _WIDEST_SHEET * (rows + 1):
        limits.check_shape(1, cells // (rows + 1))
    top, bottom, letters = sys.maxsize, 0, set[bytes]()
    for cell in _FILLED_CELL.finditer(xml):
        letters.add(cell[1])
        row = int(cell[2])
        top, bottom = row if row < top else top, row if row > bottom else bottom
    if not letters:
        return cells
    limits.check_shape(bottom)
    columns = list(map(_column_number, letters))
    limits.check_rectangle(bottom - top + 1, max(columns) - min(columns) + 1, cells)
    return bottom * max(columns)


def _measure_ods(xml: bytes) -> int:
    """The parser reads all sheets at once, and spreads out their repeated rows and cells."""
    earlier = row = rows = column = height = width = filled = 0
    for tag in _ODS_TAG.finditer(xml):
        repeats = int(found[1]) if (found := _ODS_REPEATS.search(tag[2])) else 1
        if tag[1] == b"table":
            earlier, row, height, width = earlier + height * width, 0, 0, 0
        elif tag[1] == b"table-row":
            row, rows, column = row + repeats, repeats, 0
        else:
            column += repeats
            if b"value" in tag[2]:
                height, width, filled = row, max(width, column), filled + rows * repeats
                limits.check_cells(earlier + height * width)
                limits.check_rectangle(height, width, filled)
    return earlier + height * width
