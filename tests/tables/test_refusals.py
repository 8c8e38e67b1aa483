"""What cannot be read is refused with its cause, and with its row or column."""

import gzip
import io
import pickle
import zipfile

import numpy as np
import pytest

from spright import InputError
from spright.engine.streams import Stream
from spright.tables import limits
from spright.tables.layout import read_table
from tests.tables.samples import HEADER, ROWS, STRINGS, VALUES, npy, text, workbook

CLEAN = text([HEADER, *ROWS])
BOOK = workbook(data=[HEADER, *ROWS])


def changed(row, column, cell):
    """The clean table with one cell changed; rows count as in a spreadsheet."""
    rows = [list(cells) for cells in [HEADER, *ROWS]]
    rows[row - 1][column] = cell
    return text(rows)


def with_string(row, string):
    strings = [*STRINGS[: row - 2], string, *STRINGS[row - 1 :]]
    return text([["g", "y"], *zip(strings, VALUES, strict=True)])


def repacked(part, blocks):
    """The workbook with one part replaced."""
    file = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(BOOK)) as old,
        zipfile.ZipFile(file, "w", 8, compresslevel=1) as new,
    ):
        for name in set(old.namelist()) - {part}:
            new.writestr(name, old.read(name))
        with new.open(part, "w") as content:
            content.writelines(blocks)
    return file.getvalue()


def archive(name):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as package:
        package.writestr(name, "1")
    return file.getvalue()


CASES = {
    "third level": (changed(7, 1, 2), "Column 'b' has a third level, '2', in row 7"),
    "third level first": (changed(2, 0, "x"), "Column 'a' has a third level, 'x', in row 2"),
    "third level last": (changed(17, 3, "x"), "Column 'd' has a third level, 'x', in row 17"),
    "blank level": (changed(5, 2, ""), "Column 'c' is blank in row 5"),
    "three-level factor": (
        text([["dose", *HEADER], *([d, *r[:4], r[4] + d] for d in (1, 2, 3) for r in ROWS)]),
        "Column 'dose' has a third level, '3', in row 34",
    ),
    "slip in a truth table": (
        text([HEADER, [2, 0, 0, 0, 0], *([*r[:4], r[0] & r[1]] for r in ROWS[1:])]),
        "Column 'a' has a third level, '2', in row 2",
    ),
    "third letter": (with_string(9, "0121"), "Character 3 of column 'g' .* '2', in row 9"),
    "short string": (with_string(9, "111"), "Row 9, column 'g': '111' does not have 4"),
    "rounded string": (with_string(14, "1.1E+03"), "Row 14, column 'g': .* rounded"),
    "word for a value": (changed(6, 4, "high"), "Row 6, column 'y': 'high' is not a number"),
    "infinite value": (changed(6, 4, "-inf"), "Row 6, column 'y': '-inf' is infinite"),
    "decimal or thousands": (
        text([HEADER, *([*r[:4], f'"1,{200 + i}"'] for i, r in enumerate(ROWS))]),
        "Row 2, column 'y': '1,200' may hold decimals or thousands",
    ),
    "thousands points": (
        text(
            [
                HEADER,
                *([*r[:4], f"{920 + 10 * i:_}".replace("_", ".")] for i, r in enumerate(ROWS)),
            ],
            ";",
        ),
        "Row 10, column 'y': '1.000' may hold decimals or thousands",
    ),
    "open quote": (changed(4, 0, '"0'), "row 4 does not end"),
    "two values": (
        text([[*HEADER, "error"], *([*row, row[4] / 7] for row in ROWS)]),
        "Several columns could be the value: 'y', 'error'",
    ),
    "no value": (text(row[:4] for row in [HEADER, *ROWS]), "No column holds values"),
    "header alone": (text([HEADER]), "rows of numbers"),
    "wrong length": (text([value] for value in VALUES[:13]), "13 values .* 8 or 16"),
    "names are no variables": (
        text([["city", "y"], *([f"town {7**i}", v] for i, v in enumerate(VALUES))]),
        "No variables were found: column 'city'",
    ),
    "empty": ("\n \n", "empty"),
    "pickle": (pickle.dumps(VALUES), "pickle"),
    "pickle in npy": (npy(np.array(VALUES, dtype=object)), "pickled"),
    "complex": (npy(np.ones(4) * 1j), "complex128"),
    "short npy": (npy(np.ones(16))[:-8], "cut short"),
    "short workbook": (BOOK[:900], "damaged"),
    "old workbook": (b"\xd0\xcf\x11\xe0" + bytes(99), "damaged xls"),
    "PLA": ("# majority\n.i 2\n.o 1\n00 0\n01 0\n10 0\n11 1\n.e\n", "a PLA file"),
    "BLIF": (".model and\n.inputs a b\n.outputs f\n.names a b f\n11 1\n", "a BLIF netlist"),
    "ARFF": ("% ours\n@RELATION r\n@attribute a {0,1}\n@data\n0,1\n1,2\n", "an ARFF file"),
    "DIMACS": ("c ours\np cnf 2 2\n1 -2 0\n2 1 0\n", "a DIMACS formula"),
    "JSON records": ('[{"a": 0, "y": 1},\n{"a": 1, "y": 2}]', "JSON"),
    "MATLAB": (b"MATLAB 5.0 MAT-file" + bytes(99), "a MATLAB file"),
    "gzip": (gzip.compress(CLEAN.encode()), "a compressed file"),
    "npz": (archive("arr_0.npy"), "an npz archive"),
    "xlsb": (archive("xl/workbook.bin"), "xlsb workbook"),
    "zip": (archive("table.csv"), "a zip archive"),
    "truth table in pieces": ("0001 0111", "one unbroken string"),
    "truth table cut short": ("0001011", "7 values .* 4 or 8"),
    "names out of line": ("a,,b,y\n0,0,,1\n0,1,,2\n1,0,,4\n1,1,,8\n", "do not line up"),
    "a name of two words": (text([["heat level", *HEADER[1:]], *ROWS], " "), "do not line up"),
    "empty value": (text([[*"abcd", "raw", "y"], *ROWS]), "Column 'y' is empty"),
    "a design not yet run": (
        text([["StdOrder", "CenterPt", *"abcd"], *([i, 1, *r[:4]] for i, r in enumerate(ROWS))]),
        "No column holds values",
    ),
    "row numbers are no value": (
        text([["id", *"abcd"], *([i, *row[:4]] for i, row in enumerate(ROWS))]),
        "No column holds values",
    ),
    "binary": (bytes(range(256)) * 9, "binary"),
    "too many rows": ("1\n" * (2 * limits.MAX_ROWS), "1,048,576 rows"),
    "too long a line": ("1," * (2 * limits.MAX_ROWS), "1,048,576 rows"),
    "too many rows in npy": (npy(np.ones(2 * limits.MAX_ROWS, np.int8)), "1,048,576 rows"),
    "too many columns": (text([range(300)] * 3), "300 columns"),
    "too many variables": (
        text([*row, i / 7] for i, row in enumerate(Stream(0, "wide").bits(99, 21))),
        "21 variables; the limit is 20",
    ),
}


@pytest.mark.parametrize("case", CASES)
def test_the_message_names_the_cause(case):
    content, message = CASES[case]
    with pytest.raises(InputError, match=message):
        read_table(content.encode() if isinstance(content, str) else content)


def test_an_unknown_value_lists_the_choices():
    with pytest.raises(InputError, match=r"No column is named 'z'\. The value can be 'y'"):
        read_table(CLEAN.encode(), "z")


@pytest.mark.parametrize(
    ("part", "block", "count", "message"),
    [
        ("xl/sharedStrings.xml", b" " * (1 << 20), 257, "Unpacked, the workbook is larger"),
        ("xl/styles.xml", b" " * (1 << 20), 33, "formatting is too large"),
        ("xl/worksheets/sheet1.xml", b"<row></row>" * 1024, 2048, "1,048,576 rows"),
        ("xl/worksheets/sheet1.xml", b"<c/>" * 1024, 2048, "columns; the limit"),
    ],
    ids=["strings", "styles", "rows", "cells"],
)
def test_a_workbook_that_unpacks_to_too_much_is_not_parsed(
    part, block, count, message, monkeypatch
):
    monkeypatch.setattr("spright.tables.workbook._Sheet", None)
    with pytest.raises(InputError, match=message):
        read_table(repacked(part, [block] * count))


@pytest.mark.parametrize(
    "clean",
    [CLEAN.encode(), with_string(2, "0000").encode(), npy(ROWS), BOOK],
    ids=["columns", "strings", "npy", "xlsx"],
)
def test_damage_never_gets_past_input_error(clean):
    stream, refused = Stream(0, "damage"), 0
    for trial in range(120):
        data = bytearray(
            clean[: len(clean) - (trial % 4 == 0) * int(stream.below(len(clean), 1)[0])]
        )
        for place in stream.below(len(data), 1 + trial % 6):
            data[place] = b'01,\n;"\t -.e#x\x00\xff'[int(stream.below(15, 1)[0])]
        try:
            assert np.isfinite(read_table(bytes(data)).values).any()
        except InputError:
            refused += 1
    assert refused
