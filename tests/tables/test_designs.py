"""Designed experiments as statistics packages save them."""

from itertools import combinations, product
from math import prod

import numpy as np
import pytest

from spright.engine.streams import Stream
from spright.tables import report
from spright.tables.layout import SeveralValues
from spright.tables.roles import UnclearColumn
from spright.tables.spectrum import sampled_spectrum, whole_spectrum
from tests.tables.samples import CORNERS, FORMULA, RUNS, read, rows_left_out, terms_of

MINITAB = ["StdOrder", "RunOrder", "CenterPt", "Blocks", "A", "B", "C", "y"]


def minitab(runs, block=lambda a, b, c: 1):
    order = Stream(0, "run order").permutation(len(runs)) + 1
    rows = [
        [i + 1, order[i], int(run[0] != 0), block(*run[:3]), *run] for i, run in enumerate(runs)
    ]
    return [MINITAB, *rows]


@pytest.mark.parametrize("blocks", [2, 3, 12])
def test_complete_blocks_are_averaged(blocks):
    shifts = np.arange(blocks) - (blocks - 1) / 2
    rows = [[i, *run[:3], run[3] + shift] for i, shift in enumerate(shifts, 1) for run in RUNS]
    table = read([["block", *"ABCy"], *rows])
    assert (terms_of(table), table.account.cautions) == (FORMULA, [])
    uneven = read([["block", *"ABCy"], *rows[1:]])
    assert "do not all hold the same combinations" in uneven.account.cautions[0]


@pytest.mark.parametrize(
    ("block", "confounded"),
    [
        (lambda a, b, c: (3 + a * b * c) // 2, "A * B * C:"),
        (lambda a, b, c: (5 + 2 * a * c + b * c) // 2 + 1, "A * B, A * C and B * C:"),
    ],
)
def test_blocks_name_the_terms_that_they_are_confounded_with(block, confounded):
    table = read(minitab(RUNS, block))
    assert terms_of(table) == FORMULA
    assert table.account.cautions[0].startswith(f"'Blocks' equals {confounded}")


CENTRES = [[0, 0, 0, 50.5], [0, 0, 0, 50], [0, 0, 0, 49.5]]


@pytest.mark.parametrize(
    "rows",
    [
        minitab(RUNS + CENTRES),
        [[*"ABCy"], *RUNS, *CENTRES],
        [[*"ABCy"], *RUNS, *([0, 0, c, 50.5] for c in (-1, 1, 1))],
        minitab([*RUNS, *([0, b, 1, 50.5] for b in (-1, 1, 1))]),
        [[*"ABCy"], *([*("0+-"[z] for z in run[:3]), run[3]] for run in RUNS + CENTRES)],
    ],
    ids=["marked", "unmarked", "beside a factor with no centre", "one factor, marked", "signs"],
)
def test_centre_points_are_set_aside_and_counted(rows):
    table = read(rows)
    assert terms_of(table) == FORMULA
    assert rows_left_out(table) == {"at the centre of the design": [10, 11, 12]}
    assert "Centre points set aside: 3." in table.account.cautions


def test_centre_points_in_natural_units():
    rows = [[150 + 10 * a, 10.0**b, 2 + c / 2, y] for a, b, c, y in CENTRES + RUNS]
    assert terms_of(read([[*"ABCy"], *rows])) == {"": 50, "A": -5, "B": 3, "C": -2, "A B": 1}


@pytest.mark.parametrize("reach", [1, 1.68])
def test_a_composite_design_gives_its_corners_on_request(reach):
    axial = [
        [*(side * reach * (i == j) for j in range(3)), 47.25] for i in range(3) for side in (-1, 1)
    ]
    rows = [[*"ABCy"], *RUNS, *axial, *CENTRES]
    with pytest.raises(UnclearColumn) as doubt:
        read(rows, "y")
    table = read(rows, variables=doubt.value.variables)
    assert terms_of(table) == FORMULA
    assert sorted(np.concatenate(list(table.account.rows.values()))) == list(range(10, 19))


def test_a_second_response_is_not_proposed_as_a_factor():
    rows = [[*"ABCy", "half"], *([*run, run[3] / 2] for run in [*RUNS, [3, 1, 1, 70]])]
    with pytest.raises(UnclearColumn) as doubt:
        read(rows, "half")
    assert doubt.value.variables == ["A", "B", "C"]


@pytest.mark.parametrize(
    "names",
    [
        ("rep1", "rep2", "rep3"),
        ("Trial 1", "Trial 2", "Trial 3"),
        ("od_rep1", "od_rep2", "od_rep3"),
    ],
)
def test_replicate_columns_are_averaged(names):
    rows = [[a, b, c, y - 1, y if a > 0 else "", y + 1] for a, b, c, y in RUNS]
    table = read([[*"ABC", *names], *rows])
    assert (terms_of(table), table.repeated) == (FORMULA, 0)
    assert table.value == "mean of {}, {} and {}".format(*names)


@pytest.mark.parametrize(
    ("names", "choices"),
    [
        (["y1", "y2", "z1", "z2"], ["y1", "y2", "z1", "z2"]),
        (["y rep1", "y rep2", "z rep1", "z rep2"], ["y rep1,y rep2", "z rep1,z rep2"]),
        (["rep1", "rep2", "cost", "sd"], ["rep1,rep2", "cost", "sd"]),
    ],
)
def test_columns_that_may_not_be_replicates_are_asked_about(names, choices):
    rows = [[*"ABC", *names], *([a, b, c, y - 1, y + 1, y / 7, y / 9] for a, b, c, y in RUNS)]
    with pytest.raises(SeveralValues) as doubt:
        read(rows)
    assert doubt.value.choices == choices
    assert terms_of(read(rows, ",".join(names[:2]))) == FORMULA


def test_a_saturated_design_names_its_own_factors():
    rows = [
        [a, b, c, a * b, a * c, b * c, a * b * c, 50 + 5 * a + 4 * a * b] for a, b, c in CORNERS
    ]
    table = read([[*"ABCDEFGy"], *rows])
    assert (terms_of(table), table.missing) == ({"": 50, "A": 5, "D": 4}, 0)
    assert "D = A * B, E = A * C, F = B * C and G = A * B * C" in table.account.cautions[0]
    assert report.rivals(table, 1 << 3, "") == "= AB = CG = EF"


def test_more_factors_than_the_limit_fit_in_32_runs():
    words = [w for order in range(1, 6) for w in combinations(range(5), order)]
    runs = [[prod(z[i] for i in w) for w in words] for z in product((-1, 1), repeat=5)]
    table = read([[*(f"x{i}" for i in range(31)), "y"], *([*z, 3 * z[30] - z[12]] for z in runs)])
    assert terms_of(table) == {"x30": 3, "x12": -1}
    assert '"x30",1,3.0' in report.as_csv(table, whole_spectrum(table)).decode()


def test_a_plackett_burman_design_gives_its_main_effects():
    first = [1, 1, -1, 1, 1, 1, -1, -1, -1, 1, -1]
    runs = [np.roll(first, i).tolist() for i in range(11)] + [[-1] * 11]
    table = read([[*"ABCDEFGHJKLy"], *([*z, 20 + 4 * z[0] - 2 * z[10]] for z in runs)])
    assert terms_of(table) == {"": 20, "A": 4, "L": -2}


@pytest.mark.parametrize("factors", [7, 31])
def test_a_fraction_with_runs_missing_keeps_its_generated_factors(factors):
    words = [w for order in (1, 5, 4, 3, 2) for w in combinations(range(5), order)][:factors]
    runs = [[prod(z[i] for i in w) for w in words] for z in product((-1, 1), repeat=5)][3:]
    table = read(
        [[*(f"x{i}" for i in range(factors)), "y"], *([*z, 3 * z[6] - z[0]] for z in runs)]
    )
    assert (terms_of(table), table.missing) == ({"x6": 3, "x0": -1}, 3)


@pytest.mark.parametrize("seed", range(20))
def test_each_term_of_a_random_fraction_is_true_and_the_shortest(seed):
    stream = Stream(seed, "fraction")
    base = np.array(list(product((-1, 1), repeat=4)))
    words = [w for order in (2, 3, 4) for w in combinations(range(4), order)]
    extra = [base[:, words[i]].prod(axis=1) * (-1) ** i for i in stream.permutation(11)[:3]]
    z = np.column_stack([base, *extra])[stream.permutation(16)][:, stream.permutation(7)]
    y = stream.normal(16)
    table = read([[*"ABCDEFGy"], *([*row, value] for row, value in zip(z, y, strict=True))])
    columns = {k: z[:, [i for i in range(7) if k >> i & 1]].prod(axis=1) for k in range(128)}
    whole = whole_spectrum(table)
    for term, weight in zip(whole.terms.tolist(), whole.weights, strict=True):
        assert weight == pytest.approx(columns[term] @ y / 16)
        same = [k for k in columns if abs(columns[k] @ columns[term]) == 16]
        assert term.bit_count() == min(k.bit_count() for k in same)
        for rival, sign in table.aliasing.rivals(term):
            assert (columns[rival] == sign * columns[term]).all()
    part = sampled_spectrum(table, 12, seed)
    errors = y - sum(a * columns[k] for k, a in zip(part.terms.tolist(), part.weights, strict=True))
    assert part.r2 == pytest.approx(1 - np.mean(errors**2) / y.var())
