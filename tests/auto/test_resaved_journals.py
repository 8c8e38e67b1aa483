"""A journal that went through a spreadsheet or a data frame still saves what it paid for."""

import csv

import numpy as np
import pytest

import spright
from spright.engine.signals import SparseSignal, random_spectrum
from tests.auto.test_nothing_lost import Logged

LOST = 540


def signal_of(n):
    return SparseSignal(n, random_spectrum(n, 12, 1, spread=5), norm="forward")


def resaved(journal, f, n, row_of, lost=LOST, **dialect):
    """Runs f, writes the journal again without its last rows, and resumes."""
    first = spright.transform(f, n, journal=journal)
    rows = list(csv.reader(journal.read_text().splitlines()))
    with journal.open("w", newline="") as file:
        csv.writer(file, **dialect).writerows(map(row_of, rows[: len(rows) - lost]))
    logged = Logged(f)
    return first, spright.transform(logged, n, journal=journal), beside_corners(logged)


def beside_corners(logged):
    return sum(len(set(point)) > 1 for point in logged.points)


def with_values(spell):
    return lambda row: row if row[-1] == "value" else [*row[:-1], spell(float(row[-1]))]


FORMS = {
    "semicolons": (list, {"delimiter": ";"}),
    "tabs": (list, {"delimiter": "\t"}),
    "quotes": (list, {"quoting": csv.QUOTE_ALL}),
    "decimal commas": (with_values(lambda v: repr(v).replace(".", ",")), {"delimiter": ";"}),
    "row numbers": (lambda row: ["" if row[-1] == "value" else "7", *row], {}),
    "an empty column": (lambda row: [*row, ""], {}),
    "15 digits": (with_values("{:.15g}".format), {}),
    "10 digits": (with_values("{:.10g}".format), {}),
    "6 decimals": (with_values("{:.6f}".format), {}),
}


@pytest.mark.parametrize("n", [21, 60])
@pytest.mark.parametrize("form", FORMS)
def test_it_resumes_and_resumes_again(form, n, tmp_path):
    (row_of, dialect), signal, journal = FORMS[form], signal_of(n), tmp_path / "answers.csv"
    _, result, asked = resaved(journal, signal, n, row_of, **dialect)
    assert asked == LOST and result.complete
    assert result.terms == pytest.approx(spright.transform(signal, n, seed=1).terms, abs=1e-5)
    logged = Logged(signal)
    assert spright.transform(logged, n, journal=journal) == result and not beside_corners(logged)
    if form == "decimal commas":
        assert "." not in journal.read_text()


@pytest.mark.filterwarnings("ignore:The signal may not be sparse")
def test_coarser_rounding_is_named(tmp_path):
    with pytest.warns(RuntimeWarning, match="journal .* rounded to 4 digits"):
        resaved(tmp_path / "answers.csv", signal_of(14), 14, with_values("{:.4g}".format))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("decimals", [2, 6])
def test_a_function_that_rounds_its_own_values_pays_nothing_twice(decimals, tmp_path):
    def f(bits):
        return np.round(signal_of(21)(bits), decimals)

    first, result, asked = resaved(tmp_path / "answers.csv", f, 21, list)
    assert asked == LOST and result == first


def test_exact_decimals_keep_their_smallest_term(tmp_path):
    def price(bits):
        return np.round(bits[:, :4] @ [12345.67, 890.12, 45.5, 0.01], 2)

    _, result, _ = resaved(tmp_path / "answers.csv", price, 21, list, lost=0)
    assert result.terms[(3,)] == pytest.approx(-0.005)
