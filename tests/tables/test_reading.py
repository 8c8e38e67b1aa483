"""Files as people save them give the values of the clean one."""

import io
import math

import numpy as np
import pytest

from spright.engine.streams import Stream
from spright.tables.layout import Sheet
from spright.tables.numbers import number
from tests.tables.samples import (
    HEADER,
    POINTS,
    ROWS,
    STRINGS,
    VALUES,
    in_row_order,
    npy,
    read,
    rows_left_out,
    text,
    workbook,
)

CLEAN = text([HEADER, *ROWS])


def with_levels(first, second):
    return text([HEADER, *([*((first, second)[bit] for bit in row[:4]), row[4]] for row in ROWS)])


def with_strings(strings):
    return [["genotype", "y"], *map(list, zip(strings, VALUES, strict=True))]


def savetxt():
    file = io.BytesIO()
    np.savetxt(file, np.array(ROWS), header="measured in spring\na b c d y")
    return file.getvalue()


COLUMN_FORMS = {
    "clean": CLEAN,
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16 with tabs": CLEAN.replace(",", "\t").encode("utf-16"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-be"),
    "UTF-32": CLEAN.encode("utf-32"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "doubled carriage returns": CLEAN.replace("\n", "\r\r\n"),
    "semicolons and decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "tabs and decimal commas": CLEAN.replace(",", "\t").replace(".", ","),
    "spaces and decimal commas": CLEAN.replace(",", "  ").replace(".", ","),
    "double tabs below single ones": text([HEADER], "\t") + text(ROWS, "\t\t"),
    "double tabs above single ones": text([HEADER], "\t\t") + text(ROWS, "\t"),
    "tabs to line up": "Spring run\n"
    + "".join(text([row], "\t" * (1 + i % 3)) for i, row in enumerate([HEADER, *ROWS])),
    "padded below single spaces": text([HEADER], " ") + text(ROWS, "    "),
    "R's row names": text([HEADER, *([f"plant{7**i}", *row] for i, row in enumerate(ROWS))], "\t"),
    "declared separator": "sep=:\n" + CLEAN.replace(",", ":"),
    "quotes": text([[f'"{cell}"' for cell in row] for row in [HEADER, *ROWS]], ", "),
    "titles": "Yield, spring run\nExported by,the lab\n\n" + CLEAN,
    "padded title": "Yield,,,,\n" + CLEAN,
    "comments": "# made by a script, v2\n" + CLEAN + "# end\n",
    "units": text([HEADER, ["-", "-", "-", "-", "(kg)"], *ROWS]),
    "group names": text([["factors", "", "", "", "result"], HEADER, *ROWS]),
    "totals": CLEAN + "Total,,,,24\nSource: our own\n",
    "bare total": CLEAN + ",,,,24\n",
    "blank rows and columns": "\n," + CLEAN.replace(",", ",,").replace("\n", ",\n,,\n,"),
    "two files joined": text([HEADER, *ROWS[:8], HEADER, *ROWS[8:]]),
    "Markdown": "|a|b|c|d|y|\n|-|-|-|-|-:|\n" + text([["", *row, ""] for row in ROWS], " | "),
    "value first": text([row[4:] + row[:4] for row in [HEADER, *ROWS]]),
    "row numbers": text([["", *HEADER], *([i, *row] for i, row in enumerate(ROWS))]),
    "R's row numbers": text([HEADER, *([f'"{i}"', *row] for i, row in enumerate(ROWS, 1))], " "),
    "sample names": text([["id", *HEADER], *([f"S{i:02}", *row] for i, row in enumerate(ROWS))]),
    "a few remarks": text([[*HEADER, "remark"], [*ROWS[0], "redone"], *ROWS[1:]]),
    "a derived column": text([[*HEADER, "ab"], *([*row, row[0] ^ row[1]] for row in ROWS)]),
    "a copied column": text([[*HEADER, "not a"], *([*row, 1 - row[0]] for row in ROWS)]),
    "plus and minus one": with_levels(1, -1),
    "signs": with_levels("+", "-"),
    "yes and no": with_levels("no", "yes").replace("yes", "Yes", 3),
    "letters that are also names": with_levels("a", "b"),
    "alleles": with_levels("A", "a"),
    "numbers sort as numbers": with_levels(9, 10),
    "none is a level": with_levels("drug", "none"),
    "numpy.savetxt": savetxt(),
    "workbook": workbook(data=[HEADER, *ROWS]),
    "workbook with notes first": workbook(
        notes=[["About", 2020]], data=[[], [None, *HEADER], *([None, *row] for row in ROWS)]
    ),
    "structured npy": npy(np.array([tuple(row) for row in ROWS], [(n, "f8") for n in HEADER])),
}
STRING_FORMS = {
    "bits": text(with_strings(STRINGS)),
    "lost zeros": text(with_strings(map(int, STRINGS))),
    "lost zeros as floats": text(with_strings(map(float, STRINGS))),
    "lost zeros in a workbook": workbook(data=with_strings(map(int, STRINGS))),
    "apostrophes": workbook(data=with_strings(f"'{bits}'" for bits in STRINGS)),
    "Excel's guard": text(with_strings(f'="{bits}"' for bits in STRINGS)),
    "prefixed": text(with_strings(f"0b{bits}" for bits in STRINGS)),
    "tuples": text(with_strings(POINTS), "\t"),
    "letters": text(with_strings(bits.replace("0", "A").replace("1", "G") for bits in STRINGS)),
    "signs": text(with_strings(bits.replace("0", "+").replace("1", "-") for bits in STRINGS)),
    "dashes": text(
        with_strings(
            "".join("-" if b == "0" else "ABCD"[i] for i, b in enumerate(s)) for s in STRINGS
        )
    ),
    "letter case": text(
        with_strings("".join(("ABCD", "abcd")[int(b)][i] for i, b in enumerate(s)) for s in STRINGS)
    ),
    "no header": text(with_strings(STRINGS)[1:], " "),
}
LIST_FORMS = {
    "lines": text([value] for value in VALUES),
    "header": "signal\n" + text([value] for value in VALUES),
    "decimal commas": text([value] for value in VALUES).replace(".", ","),
    "one line": text([VALUES]),
    "one line of spaces": text([VALUES], " "),
    "one line of semicolons": text([VALUES], ";").replace(".", ","),
    "Python": str(VALUES),
    "numpy": np.array2string(np.array(VALUES), precision=12),
    "pandas": text([["", 0], *enumerate(VALUES)]),
    "shuffled positions": text([["index", "value"], *list(enumerate(VALUES, 1))[::-1]]),
    "npy": npy(np.array(VALUES)),
    "npy row": npy(np.array([VALUES], dtype=">f4")),
    "npy cube": npy(np.reshape(VALUES, (2, 2, 2, 2))),
    "workbook": workbook(data=[[value] for value in VALUES]),
    "workbook row": workbook(data=[VALUES]),
}


@pytest.mark.parametrize("form", COLUMN_FORMS)
def test_variables_in_columns(form):
    table = read(COLUMN_FORMS[form])
    assert (table.variables, table.value, table.repeated) == (HEADER[:4], "y", 0)
    assert in_row_order(table) == VALUES


@pytest.mark.parametrize("form", STRING_FORMS)
def test_variables_in_one_string(form):
    table = read(STRING_FORMS[form])
    assert table.variables == ["pos1", "pos2", "pos3", "pos4"]
    assert in_row_order(table) == VALUES


@pytest.mark.parametrize("form", LIST_FORMS)
def test_lists(form):
    table = read(LIST_FORMS[form])
    assert table.variables == ["bit0", "bit1", "bit2", "bit3"]
    assert table.values.tolist() == VALUES


@pytest.mark.parametrize(
    "content",
    [text(ROWS), npy(np.array(ROWS)), text([range(5), *ROWS])],
    ids=["text", "npy", "pandas"],
)
def test_columns_without_names(content):
    table = read(content)
    assert (table.repeated, in_row_order(table)) == (0, VALUES)


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Größe µm", "cp1252"),
        ("Температура", "cp1251"),
        ("温度の設定", "cp932"),
        ("Größe", "utf-16"),
    ],
)
def test_names_survive_their_code_page(name, encoding):
    table = read(CLEAN.replace("a", name, 1).encode(encoding))
    assert (table.variables[0], in_row_order(table)) == (name, VALUES)


@pytest.mark.parametrize(
    ("written", "decimal", "expected"),
    [
        ("−1.5", ".", -1.5),
        ("(2.5)", ".", -2.5),
        ("2.5-", ".", -2.5),
        ("1,234.5", ".", 1234.5),
        ("1.234,5", ",", 1234.5),
        ("1 234,5", ",", 1234.5),
        ("1,234", ".", 1234),
        ("1,234", ",", 1.234),
        ("1.234", ",", 1234),
        ("0.234", ",", 0.234),
        ("1,5E-3", ",", 0.0015),
        ("50%", ".", 0.5),
        ("１２", ".", 12),
        ("1_0", ".", math.nan),
        ("1,2,3", ".", math.nan),
    ],
)
def test_numbers(written, decimal, expected):
    assert number(written, decimal) == pytest.approx(expected, nan_ok=True)


SBOX = [12, 5, 6, 11, 9, 0, 10, 13, 3, 14, 15, 8, 4, 7, 1, 2]
BYTES = [17 * x ^ 0x21 for x in SBOX]
MAJORITY = [0, 0, 0, 1, 0, 1, 1, 1]


def in_fours(cells):
    return [cells[start : start + 4] for start in range(0, len(cells), 4)]


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (text([[f"0x{x:X}" for x in SBOX]], ", "), SBOX),
        (text([[f"{x:X}" for x in SBOX]], " "), SBOX),
        (text([f"{x:x}"] for x in SBOX), SBOX),
        (text([["sbox"], *([hex(x)] for x in SBOX)]), SBOX),
        (text([hex(i), hex(x)] for i, x in enumerate(SBOX)), SBOX),
        (text(in_fours([f"{x:02x}" for x in BYTES]), " "), BYTES),
        ("uint8_t s[16] = {\n" + text(in_fours(list(map(hex, BYTES))), ", ", ",\n") + "};", BYTES),
        ("00010111\n", MAJORITY),
        ("0b00010111", MAJORITY),
        ("f\n00010111\n", MAJORITY),
        (workbook(data=[["majority", "00010111"]]), MAJORITY),
        ("0xE8", MAJORITY),
        ("0x2", [0, 1, 0, 0]),
        ("1000\n1011\n", [1000, 1011]),
        ("1e1 2e1 30 40", [10, 20, 30, 40]),
    ],
    ids=range(15),
)
def test_hexadecimal_lists_and_truth_strings(content, expected):
    assert read(content).values.tolist() == expected


def test_a_blank_between_tabs_is_a_cell():
    rows = [[*row[:4], "redone" * (i == 3), "" if i == 5 else row[4]] for i, row in enumerate(ROWS)]
    table = read(text([[*"abcd", "remark", "y"], *rows], "\t"))
    np.testing.assert_equal(in_row_order(table), [*VALUES[:5], np.nan, *VALUES[6:]])


def test_names_with_spaces_are_kept_whole_in_padded_columns():
    names = ["heat level", "salt", "stir rate", "d", "y"]
    table = read(text([[f"{cell!s:14}" for cell in row] for row in [names, *ROWS]], ""))
    assert (table.variables, in_row_order(table)) == (names[:4], VALUES)


def test_every_row_left_out_is_listed_with_its_reason():
    rows = [["Spring"], HEADER, *ROWS[:3], ["# redo"], [*ROWS[3][:4], "NA"], HEADER, *ROWS[4:]]
    assert rows_left_out(read([*rows, ["Total", "", "", "", 9]])) == {
        "above the table": [1],
        "marked as a comment": [6],
        "no value": [7],
        "the names again": [8],
        "totals or remarks below the table": [21],
    }


def test_levels_say_which_is_plus_one():
    assert read(with_levels("no", "yes")).levels == [("no", "yes")] * 4
    assert read(with_levels(1, -1)).levels == [("1", "-1")] * 4


def test_missing_rows_are_gaps_and_repeated_rows_are_averaged():
    rows = [[*ROWS[0][:4], ""], [*ROWS[1][:4], "#N/A"], *ROWS[3:], [*ROWS[15][:4], VALUES[15] + 2]]
    table = read(text([HEADER, *rows]))
    assert (table.missing, table.repeated) == (3, 1)
    np.testing.assert_equal(in_row_order(table), [np.nan] * 3 + VALUES[3:15] + [VALUES[15] + 1])


def test_an_empty_line_in_a_list_keeps_its_place():
    table = read(text([value] if i != 5 else [] for i, value in enumerate(VALUES)))
    np.testing.assert_equal(table.values, [*VALUES[:5], np.nan, *VALUES[6:]])


@pytest.mark.parametrize("copies", [2, 3])
def test_replicates_are_not_a_variable(copies):
    shifts = np.linspace(-1, 1, copies)
    rows = [[i + 1, *row[:4], row[4] + shift] for i, shift in enumerate(shifts) for row in ROWS]
    table = read(text([["replicate", *HEADER], *rows]))
    assert (table.repeated, in_row_order(table)) == (16 * (copies - 1), VALUES)


@pytest.mark.parametrize("words", [("0", "1"), ("FALSE", "TRUE")])
@pytest.mark.parametrize("output_first", [False, True])
def test_a_truth_table_has_a_two_level_value(words, output_first):
    outputs = [sum(point) % 2 for point in POINTS]
    rows = [
        ["w", "x", "y", "z", "f"],
        *([*p, words[o]] for p, o in zip(POINTS, outputs, strict=True)),
    ]
    table = read(text([row[4:] + row[:4] for row in rows] if output_first else rows))
    assert (table.value, in_row_order(table)) == ("f", outputs)


def test_a_two_level_value_may_follow_one_variable():
    rows = [[i, bits, bits[1]] for i, bits in enumerate(STRINGS)]
    assert in_row_order(read([["id", "g", "score"], *rows])) == [point[1] for point in POINTS]


def test_values_may_look_like_bit_strings():
    values = [10 * point[0] + point[1] for point in POINTS]
    rows = [[*point, value] for point, value in zip(POINTS, values, strict=True)]
    assert in_row_order(read(text([[*"abcd", "score"], *rows]))) == values


@pytest.mark.parametrize("names", [["1", "2", "3", "4"], ["45", "63", "127", "143"]])
def test_names_may_be_numbers(names):
    table = read(text([[*names, "y"], *ROWS]))
    assert (table.variables, in_row_order(table)) == (names, VALUES)


def test_a_string_and_a_column_are_variables_together():
    rows = [[row[0], bits[1:], row[4]] for row, bits in zip(ROWS, STRINGS, strict=True)]
    table = read(text([["medium", "genotype", "y"], *rows]))
    assert (table.variables, in_row_order(table)) == (["medium", "pos1", "pos2", "pos3"], VALUES)


def test_two_header_rows_name_the_value_columns():
    header = [["", "counts", "", "light", ""], ["genotype", "red", "blue", "red", "sum"]]
    rows = [[bits, 7 * i, 99 - i, -v, v] for i, (bits, v) in enumerate(with_strings(STRINGS)[1:])]
    sheet = Sheet.read(workbook(data=header + rows))
    assert [name for (name,) in sheet.values_offered()] == [
        "counts red",
        "counts blue",
        "light red",
        "light sum",
    ]
    assert in_row_order(sheet.table("Light  Sum")) == in_row_order(sheet.table("sum")) == VALUES


@pytest.mark.parametrize("seed", range(60))
def test_random_tables_come_back(seed):
    stream = Stream(seed, "random table")
    n, kind, layout, separator = (int(stream.below(limit, 1)[0]) for limit in (6, 4, 3, 3))
    n += 2
    values = np.round(stream.normal(1 << n) * 10.0 ** (kind - 1), 3 if kind < 3 else 0)
    kept = stream.permutation(1 << n)[: (1 << n) - (seed % 3) * (n - 2)]
    levels = [("0", "1"), ("1", "-1"), ("A", "T"), ("no", "yes")][
        seed % 4 if layout else seed % 2 * 2
    ]
    cells = [[levels[m >> i & 1] for i in range(n)] for m in kept]
    header = [f"x{i}" for i in range(n)] if layout else ["string"]
    rows = [[*(c if layout else ["".join(c)]), values[m]] for c, m in zip(cells, kept, strict=True)]
    table = read(text([[*header, "height"], *rows], ",\t "[separator]))
    assert table.present.tolist() == sorted(kept)
    assert table.values[kept].tolist() == values[kept].tolist()


def test_a_long_table_crosses_batches():
    values = Stream(0, "long").normal(1 << 14)
    rows = ([f"{m:014b}"[::-1], value] for m, value in enumerate(values.tolist()))
    assert read(text(rows)).values.tolist() == values.tolist()
