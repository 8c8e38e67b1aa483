"""No column is dropped in silence, and a role in doubt is asked about."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from spright import InputError
from spright.engine.streams import Stream
from spright.tables.layout import SeveralValues, Sheet
from spright.tables.roles import UnclearColumn
from tests.tables.samples import CORNERS, FORMULA, RUNS, read, rows_left_out, terms_of, text

NAMES = [*"ABCy"]
TWICE = [[*run[:3], run[3] + shift] for shift in (-1, 1) for run in RUNS]


def beside(name, cells, runs=TWICE, place=0):
    rows = [NAMES, *runs]
    pairs = zip(rows, [name, *cells], strict=True)
    return [[*row[:place], cell, *row[place:]] for row, cell in pairs]


@pytest.mark.parametrize(
    ("name", "cells", "reason"),
    [
        ("Replicate", [1] * 8 + [2] * 8, "replicate numbers"),
        ("bio rep", ["I"] * 8 + ["II"] * 8, "replicate numbers"),
        ("Block", ["day 1"] * 8 + ["day 2"] * 8, "blocks"),
        ("RunOrder", [*range(1, 9), *range(8, 0, -1)], "row numbers"),
        ("plot id", range(101, 117), "row numbers"),
        ("", range(16), "row numbers"),
        ("tube", [f"T{i}" for i in range(16)], "names of rows"),
        ("Notes", ["spilt"] + [""] * 15, "remarks"),
        ("oven", ["old"] * 16, "the same in every row"),
    ],
)
def test_rows_are_averaged_over_plain_bookkeeping(name, cells, reason):
    table = read(beside(name, cells))
    assert (terms_of(table), table.repeated) == (FORMULA, 8)
    assert table.account.columns == {name or "column 1": reason}


DOUBTFUL = {
    "third level": [1] * 8 + [2] * 4 + [3] * 4,
    "diploid genotypes": ["AA"] * 8 + ["AG"] * 4 + ["GG"] * 4,
    "genotypes that differ in case": ["AA"] * 8 + ["Aa"] * 4 + ["aa"] * 4,
    "three words": ["Ann"] * 8 + ["Bo"] * 5 + ["Cy"] * 3,
    "a setting as it was measured": [20 + 10 * (i // 8) + i / 100 for i in range(16)],
    "merged cells saved as CSV": ["hot", *[""] * 7, "cold", *[""] * 7],
    "labels that are not understood": [f"{3**i}x" for i in range(16)],
    "dates": ["2024-03-01"] * 6 + ["2024-03-02"] * 5 + ["2024-04-02"] * 5,
}


@pytest.mark.parametrize("kind", DOUBTFUL)
@pytest.mark.parametrize("name", ["day", "strain id"])
def test_any_other_column_that_tells_rows_apart_is_asked_about(kind, name):
    if name == "strain id" and kind == "labels that are not understood":
        name = "strain"
    rows = beside(name, DOUBTFUL[kind])
    with pytest.raises(UnclearColumn, match=name) as doubt:
        read(rows, "y")
    assert doubt.value.column == name
    for table in (read(rows, ignore=[name]), read(rows, "y", variables=["A,B", "c"])):
        assert (terms_of(table), list(table.account.columns)) == (FORMULA, [name])


def test_a_column_that_hides_nothing_is_listed_without_a_question():
    table = read(beside("city", [f"{3**i}x" for i in range(8)], RUNS))
    assert (terms_of(table), table.account.columns) == (
        FORMULA,
        {"city": "text without two levels"},
    )


def test_a_second_measurement_is_offered_and_then_mentioned():
    rows = beside("purity", [90 + i / 7 for i in range(16)], place=4)
    with pytest.raises(SeveralValues, match="'y', 'purity'"):
        read(rows)
    table = read(rows, "y")
    assert terms_of(table) == FORMULA
    assert "'purity' differs between rows that were averaged" in table.account.cautions[0]


def test_a_bookkeeping_name_can_be_a_variable_on_request():
    table = read(beside("block", [1] * 8 + [2] * 8), variables=["block,A,B,C"])
    assert terms_of(table) == FORMULA | {"block": -1}


def test_two_words_under_a_bookkeeping_name_are_a_variable():
    assert terms_of(read(beside("run", ["fast"] * 8 + ["slow"] * 8))) == FORMULA | {"run": -1}


def test_names_may_hold_commas():
    table = read(
        text([["heat, °C", "B", "C", "y, g"], *RUNS], ";"), "y, g", variables=["B,heat, °C"]
    )
    assert terms_of(table) == {"": 50, "heat, °C": 5, "B": -3, "B heat, °C": 1}


@pytest.mark.parametrize("in_one_string", [True, False])
@pytest.mark.parametrize("rule", [lambda a, b, c: a & b, lambda a, b, c: a ^ b ^ c])
def test_a_two_level_outcome_rivals_a_count_of_mutations(in_one_string, rule):
    points = [[(1 + z) // 2 for z in corner] for corner in CORNERS]
    cells = [["".join(map(str, point))] if in_one_string else point for point in points]
    rows = [[*c, rule(*p), sum(p)] for c, p in zip(cells, points, strict=True)]
    rows.insert(0, [*(["genotype"] if in_one_string else "abc"), "viable", "n_mutations"])
    with pytest.raises(SeveralValues, match="'viable', 'n_mutations'"):
        read(rows)
    table = read(rows, "viable")
    assert table.values.tolist() == [rule(*point) for point in points]
    assert list(table.account.columns) == ["n_mutations"]


def test_a_two_level_column_named_as_an_outcome_is_asked_about():
    rows = [[*corner, int(i in (0, 3)), i / 7] for i, corner in enumerate(CORNERS[:5])]
    with pytest.raises(SeveralValues, match="'outcome', 'se'"):
        read([[*"abc", "outcome", "se"], *rows])
    assert read([[*"xyz", "height"], *RUNS]).value == "height"


def test_an_outcome_may_be_words_and_may_vary_among_repeats():
    points = [[(1 + z) // 2 for z in corner] for corner in CORNERS]
    rows = [[*p, sum(p), "dead" if sum(p) > limit else "alive"] for limit in (1, 2) for p in points]
    rows.insert(0, [*"abc", "changes", "fate"])
    with pytest.raises(SeveralValues, match="'changes', 'fate'"):
        read(rows)
    table = read(rows, "fate")
    assert table.values.tolist() == [max(0, sum(point) - 1) / 2 for point in points]
    assert table.account.cautions == ["In 'fate', 'dead' counts as 1 and 'alive' as 0."]


@pytest.mark.parametrize(
    ("name", "rule", "reason"),
    [
        ("both", lambda a, b: a > 0 and b > 0, "fixed by the variables"),
        ("A*B", lambda a, b: a * b, "equal to the term A * B"),
        ("heat", lambda a, b: 100 + 10 * a, "always changes with 'A'"),
    ],
)
def test_derived_columns_say_where_they_come_from(name, rule, reason):
    table = read(beside(name, [rule(a, b) for a, b, _ in CORNERS], RUNS, place=3))
    assert (terms_of(table), table.account.columns) == (FORMULA, {name: reason})


def test_factors_of_four_levels_are_not_read_as_a_list():
    rows = [[dose, time, dose * 1.5 + time / 7] for dose in (1, 2, 4, 8) for time in (5, 6, 7, 9)]
    with pytest.raises(UnclearColumn, match="dose"):
        read([["dose", "time", "y"], *rows], "y")


def labelled(members, write, separator=","):
    labels = [write([m for m, z in zip(members, c, strict=True) if z > 0]) for c in CORNERS]
    return text([["row", "y"], *zip(labels, [run[3] for run in RUNS], strict=True)], separator)


MUTATIONS = ["A9G", "E25K", "M140T"]
SETS = {
    "semicolons": (MUTATIONS, lambda s: ";".join(s) or "WT"),
    "colons, in any order": (MUTATIONS, lambda s: ":".join(s[::-1]) or "wild type"),
    "plus signs": (MUTATIONS, lambda s: " + ".join(s) or "none"),
    "underscores": (MUTATIONS, lambda s: "_".join(s) or "wt"),
    "spaces and a blank": (MUTATIONS, " ".join),
    "run together": (MUTATIONS, lambda s: "".join(s) or "WT"),
    "quoted commas": (MUTATIONS, lambda s: f'"{",".join(s)}"'),
    "names with hyphens": (["cdc-1", "unc-2", "lin-3"], lambda s: "/".join(s) or "control"),
    "Yates": ("abc", lambda s: "".join(s) or "(1)"),
    "Yates, through a spreadsheet": ("knp", lambda s: "".join(s) or "-1"),
    "Yates, out of order": ("npk", lambda s: "".join(s) or "(1)"),
    "players": ([1, 2, 3], lambda s: f'"{",".join(map(str, s)) or "none"}"'),
    "tuples": ([0, 1, 2], lambda s: f'"{tuple(s)}"'),
    "bare tuples": ([1, 2, 10], lambda s: str(tuple(s))),
    "tight tuples": ([1, 2, 3], lambda s: f'"({",".join(map(str, s))})"'),
    "lists of names": (["Ann", "Bo", "Cy"], lambda s: f'"{s}"'),
    "sets": ([1, 2, 3], lambda s: f'"{frozenset(s)}"'),
    "braces": ([1, 2, 3], lambda s: f"{{{' '.join(map(str, s))}}}"),
}


@pytest.mark.parametrize("kind", SETS)
@pytest.mark.parametrize("has_names", [True, False])
def test_rows_named_by_the_set_that_is_present(kind, has_names):
    members, write = SETS[kind]
    content = labelled(members, write)
    table = read(content if has_names else content.partition("\n")[2])
    if not has_names and not write([]).strip('"'):  # A blank and a number may be either.
        assert "Row 1 was taken for the names." in table.account.cautions
        return
    a, b, c = map(str, members)
    assert terms_of(table) == {"": 50, a: -5, b: 3, c: -2, f"{a} {b}": 1}
    assert table.levels == [("absent", "present")] * 3


def test_semicolons_in_most_labels_are_not_the_separator():
    sets = [[f"A{i}G" for i in range(7) if m >> i & 1] for m in range(128) if m.bit_count() < 4]
    table = read([["variant", "y"], *([";".join(s) or "WT", len(s) + 0.5] for s in sets)])
    assert terms_of(table) == {"": 4.0} | {f"A{i}G": -0.5 for i in range(7)}


def test_a_label_that_is_no_set_is_named():
    with pytest.raises(InputError, match="'row'"):
        read(labelled("abc", lambda s: "".join(s) or "(1)").replace("bc,43", "b?c,43"))


@pytest.mark.parametrize("seed", range(40))
def test_every_column_and_row_is_used_or_accounted_for(seed):
    stream = Stream(seed, "extra columns")
    extras = {"rep": [1] * 8 + [2] * 8, "id": range(16), "lab": ["x"] * 16, "empty": [""] * 16}
    extras |= {
        "hue": [f"h{i % 4}" for i in range(16)],
        **dict(zip("pqr", DOUBTFUL.values(), strict=False)),
    }
    columns = dict(zip(NAMES, zip(*TWICE, strict=True), strict=True))
    columns |= {name: cells for name, cells in extras.items() if stream.below(3, 1)[0] == 0}
    names = [list(columns)[i] for i in stream.permutation(len(columns))]
    rows = list(zip(*(columns[name] for name in names), strict=True))
    content = [names, *(rows[i] for i in stream.permutation(16))]
    ignore = []
    while True:
        try:
            table = read(content, "y", ignore=ignore)
            break
        except UnclearColumn as doubt:
            ignore.append(doubt.column)
    assert {*table.variables, "y", *table.account.columns} == set(names)
    assert {"p", "q"} & set(names) <= set(ignore) <= {"p", "q", "r"}
    assert sorted(table.values) == sorted(run[3] for run in RUNS)
    assert rows_left_out(table) == {}


def test_threads_can_share_a_sheet():
    sheet = Sheet.read(text(beside("block", [1] * 8 + [2] * 8)).encode())
    choices = [(), ("A,B",), ("block,A,B,C",)] * 8
    with ThreadPoolExecutor(4) as pool:
        tables = list(pool.map(lambda variables: sheet.table("y", variables), choices))
    assert [list(table.account.columns) for table in tables] == [["block"], ["block", "C"], []] * 8
    assert sheet.account.columns == {}
    with pytest.raises(ValueError, match="read-only"):
        tables[0].values[0] = 0
