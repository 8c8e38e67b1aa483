"""`spright transform`, on a small table and on the published ones."""

import json
import re
from pathlib import Path

import pytest

from spright.cli import main
from tests.tables.samples import (
    CORNERS,
    DATA,
    FORMULA,
    HEADER,
    PUBLISHED,
    ROWS,
    RUNS,
    TERMS,
    needs_data,
    text,
    workbook,
)


@pytest.fixture
def run(capsys):
    def run(*arguments):
        try:
            code = main(["transform", *map(str, arguments)])
        except SystemExit as stop:
            code = stop.code
        return code or 0, *capsys.readouterr()

    return run


@pytest.fixture
def small(tmp_path):
    (tmp_path / "small.csv").write_text(text([HEADER, *ROWS]), encoding="utf-8")
    return tmp_path / "small.csv"


def published(run, name, *options):
    value = ["--value", "brightness combined"] if name.endswith("xlsx") else []
    code, out, err = run(DATA / name, "--json", *value, *options)
    assert code == 0, err
    return json.loads(out), err


def test_json_holds_the_planted_terms_strongest_first(run, small):
    strongest = sorted(TERMS.items(), key=lambda term: -abs(term[1]))
    terms = [{"variables": [HEADER[i] for i in k], "value": a} for k, a in strongest]
    expected = {"variables": HEADER[:4], "terms": terms, "samples": 16, "missing": 0, "r2": 1.0}
    assert json.loads(run(small, "--json")[1]).items() >= expected.items()


def test_the_example_in_the_manual(run, tmp_path):
    manual = (Path(__file__).parents[2] / "docs" / "your-data.md").read_text(encoding="utf-8")
    blocks = dict(re.findall(r"```(\w+)\n(.*?)```", manual, re.DOTALL))
    (tmp_path / "example.csv").write_text(blocks["csv"], encoding="utf-8")
    assert json.loads(run(tmp_path / "example.csv", "--json")[1]) == json.loads(blocks["json"])


def test_text_says_how_the_file_was_read(run, small):
    code, out, _ = run(small)
    assert code == 0
    assert "a, b, c and d: 0 is +1, 1 is -1" in out
    assert "+0.625  b * d" in out


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--ignore", "a,z"], "No column is named 'z'"),
        (["--sheet", "1"], "not a workbook"),
        (["--variables", "a", "--ignore", "a"], "only one of"),
        (["--budget", "0"], "--budget"),
        (["--seed", "-1"], "--seed"),
        (["--value", "z"], "'y'"),
    ],
)
def test_bad_options_are_named(run, small, options, message):
    code, out, err = run(small, *options)
    assert (code, out) == (2, "")
    assert message in err


def test_a_doubt_names_the_flags_that_settle_it(run, tmp_path):
    rows = [[100 - 10 * a, b, c, y] for a, b, c, y in RUNS] + [[100, 1, 1, 49], [80, -1, -1, 43]]
    (file := tmp_path / "runs.csv").write_text(text([[*"ABCy"], *rows]))
    code, out, err = run(file, "--value", "y")
    assert (code, out) == (2, "")
    ignore, variables = re.findall(r"--\w+=[\w,]+", err)
    assert json.loads(run(file, "--json", ignore)[1])["variables"] == ["B", "C"]
    answer = json.loads(run(file, "--json", variables)[1])
    assert {" ".join(term["variables"]): term["value"] for term in answer["terms"]} == FORMULA
    assert [row["row"] for row in answer["rows_left_out"]] == [10, 11]
    assert "Left out, rows 10 and 11: 'A' is at neither" in run(file, variables)[1]


def test_json_and_text_give_an_account_of_a_fractional_design(run, tmp_path):
    rows = [[i, a, b, c, -a * b, 7 + 2 * a * b + c] for i, (a, b, c) in enumerate(CORNERS)]
    (file := tmp_path / "half.xlsx").write_bytes(workbook(x=ROWS, half=[["id", *"ABCDy"], *rows]))
    _, out, err = run(file, "--json", "--sheet", "half")
    answer = json.loads(out)
    assert answer["terms"] == [
        {"variables": [], "value": 7},
        {"variables": ["D"], "value": -2},
        {"variables": ["C"], "value": 1},
    ]
    assert answer["aliases"] == [{"variable": "D", "equals": ["A", "B"], "sign": -1}]
    assert answer["columns_left_out"] == [{"column": "id", "reason": "row numbers"}]
    assert (answer["value"], answer["sheet"]) == ("y", "half")
    assert "D = -A * B" in err
    assert "-2  D  = -A * B\n" in run(file, "--sheet", 2)[1]


def test_a_missing_file_is_named(run, tmp_path):
    code, _, err = run(tmp_path / "absent.csv")
    assert code == 2
    assert "absent.csv" in err


@needs_data
@pytest.mark.parametrize("name", PUBLISHED)
def test_published_tables_open_as_they_are(run, name):
    n, missing, share = PUBLISHED[name]
    answer, remarks = published(run, name)
    assert (len(answer["variables"]), answer["missing"]) == (n, missing)
    assert answer["samples"] == (1 << n) - missing
    energy = [term["value"] ** 2 for term in answer["terms"] if term["variables"]]
    assert sum(energy[:20]) / sum(energy) == pytest.approx(share, abs=0.03 if missing else 0.01)
    assert ("not sparse" in remarks) == (share < 0.5)


@needs_data
def test_the_poelwijk_workbook_asks_for_a_value_and_then_agrees_with_the_csv(run):
    code, _, err = run(DATA / "Poelwijk2019.xlsx")
    assert code == 2
    assert "'brightness combined'" in err
    assert "--value" in err
    book, plain = (
        {tuple(term["variables"]): term["value"] for term in published(run, name)[0]["terms"]}
        for name in ("Poelwijk2019.xlsx", "Poelwijk2019.csv")
    )
    assert list(book)[:200] == list(plain)[:200]
    assert book == pytest.approx(plain, abs=1e-9)


@needs_data
@pytest.mark.parametrize("name", ["Poelwijk2019.csv", "Phillips2021_CR6261_h1.csv"])
def test_a_budget_is_kept_and_a_seed_replays(run, name):
    answer, _ = published(run, name, "--budget", 600, "--seed", 4)
    assert answer["samples"] <= 600
    assert answer["r2"] > 0.85
    assert answer == published(run, name, "--budget", 600, "--seed", 4)[0]
