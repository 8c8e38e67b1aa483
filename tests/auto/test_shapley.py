"""Shapley values are those of the function, and say so when they may not be."""

import math

import numpy as np
import pytest

import spright
from spright.engine import gf2
from spright.engine.auto.request import Request
from spright.engine.auto.run import decode
from spright.engine.sampler import Sampler
from spright.engine.signals import SparseSignal, low_degree_spectrum
from spright.engine.streams import Stream
from tests.auto.test_nothing_lost import Logged

no_warning = pytest.mark.filterwarnings("error")


def everything(n):
    return gf2.from_numbers(np.arange(1 << n), n)


def by_definition(table):
    """Shapley and Banzhaf values, from every marginal contribution."""
    n, sets = len(table).bit_length() - 1, np.arange(len(table))
    odds = np.array([1 / n / math.comb(n - 1, size) for size in range(n)])
    shapley, banzhaf = [], []
    for player in 1 << np.arange(n):
        others = sets[sets & player == 0]
        gains = table[others | player] - table[others]
        shapley.append(gains @ odds[np.bitwise_count(others)])
        banzhaf.append(gains.mean())
    return shapley, banzhaf


def span_of(f, n):
    nobody, everybody = f(np.array([[0] * n, [1] * n], dtype=np.uint8))
    return everybody - nobody


def smooth(bits):
    return np.tanh((bits - 0.5) @ 0.9 ** np.arange(bits.shape[1]))


@no_warning
def test_a_game_that_is_additive_but_for_nobody():
    result = spright.transform(
        lambda b: (5 + b @ np.arange(1, 11) / 10) * b.any(axis=1), 10, seed=0
    )
    assert result.shapley() == pytest.approx(np.arange(6, 16) / 10)
    assert "miss the value at all zeros by 5" in result.reason
    assert not result.bits[list(result.outliers)].any() and len(result.outliers) == 1


@pytest.mark.filterwarnings("ignore:The signal may not be sparse", "error:These Shapley")
def test_the_security_council():
    table = 1.0 * (everything(15) @ ([7] * 5 + [1] * 10) >= 39)
    values = spright.transform(table, seed=0).shapley()
    assert values == pytest.approx([421 / 2145] * 5 + [4 / 2145] * 10)


@pytest.mark.parametrize("n", range(1, 9))
@no_warning
def test_a_whole_table_gives_exact_values_whatever_terms_were_kept(n):
    table = Stream(n, "game").normal(1 << n) + 3.0 * everything(n)[:, 0]
    result = spright.transform(table, noise_sd=1, budget=1 << n, seed=0)
    shapley, banzhaf = by_definition(table)
    assert result.samples == 1 << n
    assert result.shapley() == pytest.approx(shapley) and result.banzhaf() == pytest.approx(banzhaf)


def test_a_fit_counts_a_repeated_point_with_its_mean():
    values = Stream(0, "game").normal(64)
    result = spright.fit(np.vstack([everything(5)] * 2), values, max_degree=1)
    assert result.shapley() == pytest.approx(by_definition((values[:32] + values[32:]) / 2)[0])


@pytest.mark.filterwarnings("ignore:These Shapley values")
@pytest.mark.parametrize("n", [12, 30, 70])
@pytest.mark.parametrize("budget", [16, 128, 1024])
def test_they_sum_to_the_function_s_own_span_within_any_budget(n, budget):
    result = spright.transform(smooth, n, budget=budget, sparsity=10, seed=0)
    assert result.samples <= budget
    assert result.shapley().sum() == pytest.approx(span_of(smooth, n))


@pytest.mark.parametrize("snr", [None, 20])
@no_warning
def test_a_complete_answer_needs_no_warning(snr):
    spectrum = low_degree_spectrum(60, 12, (1, 2, 3), 0)
    signal = SparseSignal(60, spectrum, snr=snr, norm="forward", seed=0)
    result = spright.transform(signal, 60, max_degree=3, seed=0)
    assert result.shapley().sum() == pytest.approx(span_of(signal, 60)) and not result.outliers


def test_a_bonus_that_no_sample_met_earns_a_warning():
    result = spright.transform(lambda b: b[:, 0] + 9.0 * b[:, :20].all(axis=1), 30, seed=0)
    assert "miss the value at all ones by 9" in result.reason
    with pytest.warns(RuntimeWarning, match="may be off by"):
        result.shapley()


@pytest.mark.parametrize("seed", range(4))
def test_the_error_is_within_the_bound_that_the_warning_gives(seed):
    result = spright.transform(smooth, 14, budget=150, sparsity=10, seed=seed)
    with pytest.warns(RuntimeWarning, match="KernelSHAP") as caught:
        values = result.shapley()
    bound = float(str(caught[0].message).split("up to ")[1].split(":")[0])
    assert math.dist(values, by_definition(smooth(everything(14)))[0]) < bound


@pytest.mark.parametrize("journaled", [False, True])
@pytest.mark.parametrize("failure", ["nan", "raises"])
def test_a_function_that_is_undefined_for_nobody_is_still_transformed(failure, journaled, tmp_path):
    def f(bits):
        if failure == "raises" and not bits.any(axis=1).all():
            raise ZeroDivisionError
        return np.where(bits.any(axis=1), 2.0 * bits[:, 3], np.nan)

    result = spright.transform(f, 30, seed=0, journal=tmp_path / "j.csv" if journaled else None)
    assert result.complete and "failed at all zeros or all ones" in result.reason
    with pytest.warns(RuntimeWarning, match="at all zeros.* was not read"):
        assert result.shapley()[3] == pytest.approx(2)


@pytest.mark.parametrize("budget", [512, 1000])
def test_a_journal_without_corners_keeps_the_designs_that_filled_its_budget(budget, tmp_path):
    """A run that is drawn reads as the releases did."""
    journal, logged = tmp_path / "answers.csv", Logged(smooth)
    request = Request(18, sparsity=10, budget=budget, seed=0, drawn=True)
    first = decode(request, Sampler(smooth, 18, journal=journal))
    for _ in range(2):
        again = spright.transform(logged, 18, sparsity=10, budget=budget, journal=journal)
        assert again.coefficients == first.coefficients and again.samples <= budget
    assert not np.ptp(np.reshape(logged.points, (-1, 18)), axis=1).any()
