"""Tables with few rows for their variables, and shapes that look like something else."""

import json

import numpy as np
import pytest

import spright
from spright.tables import report
from spright.tables.layout import SeveralValues, Sheet
from spright.tables.spectrum import judge_sparsity, sampled_spectrum, whole_spectrum
from tests.engine.designs import cube, mutants, plackett_burman, two_pools
from tests.tables.samples import read, terms_of, text

NAMES = "ABCDEFGHIJKLMNOPQRSTUVW"


def table_of(bits, values, name="strength"):
    rows = zip(bits.tolist(), values.tolist(), strict=True)
    return read([[*NAMES[: bits.shape[1]], name], *([*row, value] for row, value in rows)])


def without_confounding():
    """16 runs: E is (AC + BC + AD - BD) / 2, so the others fix it but no term equals it."""
    a, b, c, d = 1 - 2 * cube(4).astype(int).T
    return np.c_[cube(4), a * c + b * c + a * d - b * d < 0]


SCREENINGS = {
    "PB12": plackett_burman(12)[:, :7],
    "PB12, saturated": plackett_burman(12),
    **{f"PB24, {n} factors": plackett_burman(24)[:, :n] for n in (7, 10, 23)},
    "singles": mutants(6, 1),
    "two pools": two_pools(3),
    "no confounding": without_confounding(),
    "random rows": np.random.default_rng(0).permutation(cube(9))[:13],
}


@pytest.mark.parametrize("design", SCREENINGS)
def test_every_factor_is_kept_and_gets_its_own_effect(design):
    bits = SCREENINGS[design].astype(int)
    effects = np.random.default_rng(1).uniform(1, 5, bits.shape[1])
    table = table_of(bits, 50 + (1 - 2 * bits) @ effects)
    assert not table.account.columns
    assert terms_of(table) == pytest.approx({"": 50, **dict(zip(NAMES, effects, strict=False))})


@pytest.mark.parametrize("seed", range(20))
def test_random_columns_are_never_called_fixed_by_the_others(seed):
    rng = np.random.default_rng(seed)
    for count, n in ((7, 6), (13, 7), (24, 10), (40, 9)):
        table = table_of(rng.permutation(cube(n))[:count], rng.normal(size=count), "y")
        assert "fixed by the variables" not in table.account.columns.values()


def test_a_column_that_many_rows_show_to_be_fixed_is_left_out():
    rng = np.random.default_rng(2)
    bits = rng.permutation(cube(8))[:150]
    table = table_of(np.c_[bits, bits.sum(axis=1) > 4], rng.normal(size=150), "y")
    assert table.account.columns == {"I": "fixed by the variables"}


def test_a_table_is_fitted_as_by_the_library_and_its_unseen_r2_is_honest():
    every = np.random.default_rng(3).permutation(cube(10))
    values = np.tanh((1.0 - 2 * every) @ 0.8 ** np.arange(10) + 1)
    table, result = table_of(every[:150], values[:150]), spright.fit(every[:150], values[:150])
    spectrum = whole_spectrum(table)
    named = {" ".join(NAMES[i] for i in term): a for term, a in result.terms.items()}
    assert terms_of(table) == pytest.approx(named, abs=0.01)
    errors = values[150:] - result.predict(every[150:])
    assert spectrum.r2_unseen == pytest.approx(1 - np.mean(errors**2) / values.var(), abs=0.04)
    assert spectrum.r2_unseen < spectrum.r2


@pytest.mark.parametrize("rows", [256, 200])
def test_a_budget_is_tested_on_the_rows_that_it_did_not_read(rows):
    rng = np.random.default_rng(4)
    bits = rng.permutation(cube(8))[:rows]
    table = table_of(bits, 4.0 * bits[:, 0] + rng.normal(size=rows))
    spectrum = sampled_spectrum(table, 100, 0)
    assert f"the {rows - spectrum.samples} rows" in spectrum.scope
    assert spectrum.r2_unseen == pytest.approx(4 / 5, abs=0.07)


def test_the_report_holds_the_doubts_and_says_which_rows_its_r2_speaks_for():
    bits = np.vstack([two_pools(4), [0] * 8])
    table = table_of(bits, bits @ np.arange(1.0, 9))
    spectrum = whole_spectrum(table)
    printed = report.as_text(table, spectrum, judge_sparsity(table, spectrum))
    (caution,) = json.loads("".join(report.json_pieces(table, spectrum)))["cautions"]
    assert "such as A and E" in caution and caution in printed
    assert "R^2 on unseen rows: 1.0000" in printed and "at most 4 of 8 variables" in printed


@pytest.mark.parametrize("ignore", [[], ["lost"]])
@pytest.mark.parametrize("stand_in", [0, "", None])
def test_a_flag_on_rows_that_all_have_one_value_earns_a_caution(stand_in, ignore):
    def row(point):
        is_lost, value = point[:3] == [1, 1, 0], 9 + int(np.dot(point, [1, 2, 4, 8]))
        return [*point, stand_in if is_lost and stand_in is not None else value, int(is_lost)]

    table = read([[*"ABCDy", "lost"], *map(row, cube(4).tolist())], ignore=ignore)
    said = [caution.partition(".")[0] for caution in table.account.cautions]
    assert said == ["In all 2 rows where 'lost' is '1', the value is 0"] * (stand_in == 0)


@pytest.mark.parametrize("lines", [["10010110", "11101000"], ["0110", "0001", "0111"]])
def test_truth_tables_one_to_a_line_are_asked_about(lines):
    content, names = "\n".join(lines), [f"line {i + 1}" for i in range(len(lines))]
    with pytest.raises(SeveralValues) as asked:
        read(content)
    assert asked.value.choices == names
    assert Sheet.read(content.encode()).values_offered() == [(name,) for name in names]
    for name, line in zip(names, lines, strict=True):
        assert read(content, name).values.tolist() == list(map(int, line))


@pytest.mark.parametrize("separator", [" ", ",", "\t"])
@pytest.mark.parametrize("shape", [(4, 4), (2, 8), (16, 16), (32, 8)])
def test_a_bare_block_of_numbers_is_a_list_row_by_row(shape, separator):
    block = np.random.default_rng(5).permutation(np.prod(shape)).reshape(shape)
    table = read(text(block.tolist(), separator))
    assert table.values.tolist() == block.ravel().tolist()
    assert "row by row" in table.account.cautions[0]


def test_a_bare_table_with_an_index_is_no_block():
    with pytest.raises(SeveralValues):
        read([[i, i * i + 0.5, 7.5 - i, 2.5**i] for i in range(8)])
