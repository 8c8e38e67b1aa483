"""`spright transform`, on a small table and on the published ones."""

import json
import re
from pathlib import Path

import pytest

from spright.cli import main
from tests.tables.samples import DATA, HEADER, PUBLISHED, ROWS, TERMS, needs_data, text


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
    assert json.loads(run(small, "--json")[1]) == expected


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
    [(["--budget", "0"], "--budget"), (["--seed", "-1"], "--seed"), (["--value", "z"], "'y'")],
)
def test_bad_options_are_named(run, small, options, message):
    code, out, err = run(small, *options)
    assert (code, out) == (2, "")
    assert message in err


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
