"""Workbooks as spreadsheets and libraries save them."""

import io
import re
import zipfile

import openpyxl
import pytest
import xlsxwriter
import xlwt

from spright import InputError
from spright.tables.files import is_larger_than
from spright.tables.roles import UnclearColumn
from spright.tables.workbook import sheet_names
from tests.tables.samples import HEADER, ROWS, VALUES, in_row_order, read, rows_left_out, workbook

TABLE = [HEADER, *ROWS]


def edited(rows, edit):
    book = openpyxl.load_workbook(io.BytesIO(workbook(data=rows)))
    edit(book["data"])
    book.save(file := io.BytesIO())
    return file.getvalue()


def merged(rows, *ranges):
    return edited(rows, lambda sheet: [sheet.merge_cells(cells) for cells in ranges])


def xls_with_merged_cells():
    book = xlwt.Workbook()
    sheet = book.add_sheet("data")
    for row, cells in enumerate(TABLE):
        if row in (0, 1, 9):
            sheet.write_merge(row, row + 7 * bool(row), 0, 0, cells[0])
        for column in range(1, 5):
            sheet.write(row, column, cells[column])
    book.save(file := io.BytesIO())
    return file.getvalue()


def ods(after=""):
    def cell(value):
        kind = "string" if isinstance(value, str) else f'float" office:value="{value}'
        opening = f'<table:table-cell office:value-type="{kind}">'
        return f"{opening}<text:p>{value}</text:p></table:table-cell>"

    rows = "".join(f"<table:table-row>{''.join(map(cell, r))}</table:table-row>" for r in TABLE)
    with zipfile.ZipFile(file := io.BytesIO(), "w") as package:
        package.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        package.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        package.writestr(
            "content.xml",
            '<office:document-content><office:spreadsheet><table:table table:name="data">'
            f"{rows}{after}</table:table></office:spreadsheet></office:document-content>",
        )
    return file.getvalue()


def ods_block(attributes):
    return (
        '<table:table-row table:number-rows-repeated="90000"><table:table-cell '
        f'table:number-columns-repeated="1000" {attributes}/></table:table-row>'
    )


def with_formulas(result):
    """XlsxWriter stores the result that it is given, and 0 by default."""
    with xlsxwriter.Workbook(file := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, [*"abcd", "raw", "y"])
        for row, cells in enumerate(ROWS, 1):
            sheet.write_row(row, 0, [*cells[:4], cells[4] / 2])
            sheet.write_formula(row, 5, f"=2*E{row + 1}", None, result(row, cells[4]))
    return file.getvalue()


def prefixed(book):
    """As the Open XML SDK writes it, with <x:c> for <c>."""
    source = zipfile.ZipFile(io.BytesIO(book))
    with zipfile.ZipFile(file := io.BytesIO(), "w") as package:
        for name in source.namelist():
            xml = source.read(name)
            if "worksheets/" in name:
                xml = re.sub(rb"<(/?)(?=\w)", rb"<\1x:", xml).replace(b"xmlns=", b"xmlns:x=")
            package.writestr(name, xml)
    return file.getvalue()


def with_stray_cell(row, column):
    return edited(TABLE, lambda sheet: sheet.cell(row, column, "x"))


BOOKS = {
    "prefixed tags": lambda: prefixed(workbook(data=TABLE)),
    "merged levels": lambda: merged(TABLE, "A2:A9", "A10:A17", "B2:B5", "B14:B17"),
    "merged away from the corner": lambda: merged(
        [[], [], *([None, None, *row] for row in TABLE)], "C4:C11", "C12:C19"
    ),
    "merged title and names": lambda: merged(
        [["Spring"], HEADER, [None] * 5, *ROWS], "A1:E1", *(f"{c}2:{c}3" for c in "ABCDE")
    ),
    "wide second sheet": lambda: workbook(data=TABLE, raw=[["x"] * 300] * 2),
    "wide first sheet of numbers": lambda: workbook(raw=[list(range(300))] * 3, data=TABLE),
    "empty first sheet": lambda: workbook(empty=[], data=TABLE),
    "formatted far away": lambda: edited(
        TABLE, lambda sheet: setattr(sheet["XFD99999"], "number_format", "0.0")
    ),
    "xls": xls_with_merged_cells,
    "ods": lambda: ods(ods_block("")),
}


@pytest.mark.parametrize("kind", BOOKS)
def test_workbooks_give_the_clean_table(kind):
    table = read(BOOKS[kind]())
    assert (table.variables, table.account.sheet) == (HEADER[:4], "data")
    assert in_row_order(table) == VALUES


@pytest.mark.parametrize(
    "book",
    [
        lambda: workbook(data=[[*"abcd", "raw", "y"], *([*row, "=LOG(E2)"] for row in ROWS)]),
        lambda: workbook(data=[["y", *"abcd", "raw"], *(["=LOG(F2)", *row] for row in ROWS)]),
        lambda: with_formulas(lambda row, value: 0),
        lambda: prefixed(with_formulas(lambda row, value: 0)),
        lambda: prefixed(workbook(data=[[*"abcd", "raw", "y"], *([*r, "=E2"] for r in ROWS)])),
    ],
    ids=["last column", "first column", "stored as zero", "prefixed zero", "prefixed"],
)
def test_formulas_with_no_stored_result_are_named(book):
    for value in (None, "y"):
        with pytest.raises(UnclearColumn, match=r"'y' holds formulas with no stored .* row 2\."):
            read(book(), value)
    assert read(book(), "raw").account.columns == {"y": "formulas with no stored result"}
    assert read(book(), ignore=["y"]).value == "raw"


def test_one_bare_formula_is_not_a_missing_value():
    with pytest.raises(UnclearColumn, match="starting in row 7"):
        read(edited(TABLE, lambda sheet: sheet.cell(7, 5, "=1+1")))


def test_a_bare_formula_in_a_total_does_no_harm():
    table = read(workbook(data=[*TABLE, ["Total", None, None, None, "=SUM(E2:E17)"]]))
    assert in_row_order(table) == VALUES


def test_stored_results_are_read_and_errors_are_gaps():
    table = read(with_formulas(lambda row, value: "#DIV/0!" if row == 1 else value), "y")
    assert (in_row_order(table)[1:], rows_left_out(table)) == (VALUES[1:], {"no value": [2]})


def test_the_sheet_can_be_chosen():
    book = workbook(Spring=TABLE, Autumn=[HEADER, *([*row[:4], -row[4]] for row in ROWS)])
    assert sheet_names(book) == ["Spring", "Autumn"]
    assert "numbers in 'Autumn' too" in read(book).account.cautions[0]
    for sheet in ("autumn", "2"):
        table = read(book, sheet=sheet)
        assert (in_row_order(table), table.account.cautions) == ([-v for v in VALUES], [])
    with pytest.raises(InputError, match="The workbook has 'Spring' and 'Autumn'"):
        read(book, sheet="Winter")


@pytest.mark.parametrize(
    "book",
    [
        lambda: edited(TABLE, lambda sheet: sheet.cell(5000, 16000, 1)),
        lambda: ods(ods_block('office:value-type="float" office:value="1"')),
    ],
    ids=["xlsx", "ods"],
)
def test_a_small_file_that_spreads_over_too_many_cells_is_refused(book):
    with pytest.raises(InputError, match="limit of 33,554,432 cells"):
        read(book())


@pytest.mark.parametrize("saved", [bytes, prefixed])
def test_a_stray_cell_far_away_is_refused_before_the_sheet_is_parsed(saved, monkeypatch):
    monkeypatch.setattr("spright.tables.workbook._Sheet", None)
    with pytest.raises(InputError, match=r"1,048,576 rows and 26 columns.*stray cells"):
        read(saved(with_stray_cell(1 << 20, 26)))


def test_a_workbook_is_as_large_as_its_rectangle():
    far_down = ods_block('office:value-type="float" office:value="1"').replace('"1000"', '"5"')
    for small in (workbook(data=TABLE), ods(), with_stray_cell(40, 26)):
        assert not is_larger_than(small, 1 << 20)
    for large in (with_stray_cell(1 << 20, 26), with_stray_cell(100_000, 5), ods(far_down)):
        assert len(large) < 10_000 and is_larger_than(large, 1 << 20)
