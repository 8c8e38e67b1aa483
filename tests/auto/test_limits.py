"""Budgets, dense signals, and what `complete`, `reason` and `explained` may claim."""

import csv
from pathlib import Path

import numpy as np
import pytest

import spright
from spright.engine.auto import dense, request
from spright.engine.signals import SparseSignal, random_signal, random_spectrum
from spright.engine.streams import Stream

DATA = Path(__file__).parents[3] / "shared" / "data"


def real_table(name):
    if not (DATA / name).exists():
        pytest.skip(f"{name} is not in ../shared/data")
    with (DATA / name).open(encoding="utf-8") as file:
        header, *rows = csv.reader(file)
    columns = [i for i, title in enumerate(header) if title.startswith("pos")]
    table = np.zeros(1 << len(columns))
    for row in rows:
        table[sum((row[i] != rows[0][i]) << bit for bit, i in enumerate(columns))] = float(row[-1])
    return table


def r_squared(table, result):
    spectrum = np.zeros(len(table))
    spectrum[list(result.coefficients)] = list(result.coefficients.values())
    return 1 - np.mean((spright.iwht(spectrum) - table) ** 2) / table.var()


def noise(seed):
    stream = Stream(seed, "test noise")
    return lambda bits: stream.normal(len(bits))


@pytest.mark.parametrize("n", [4, 14, 21, 100])
@pytest.mark.parametrize("budget", [1, 2, 5, 50, 90, 130, 700])
def test_budget_is_kept_and_complete_is_honest(n, budget):
    for sparsity, snr in [(1, None), (5, None), (3, 20)]:
        signal, asked = random_signal(n, sparsity, snr, seed=budget), []

        def counted(bits, signal=signal, asked=asked):
            asked.append(len(bits))
            return signal(bits)

        result = spright.transform(
            counted, n, sparsity=sparsity, noise_sd=signal.noise_sd, budget=budget, seed=1
        )
        assert sum(asked) == result.samples <= budget
        if result.complete:
            assert set(result.coefficients) == set(signal.coefficients)
        else:
            assert f"budget of {budget}" in result.reason


@pytest.mark.parametrize("budget", [1, 5, 50])
def test_a_few_equal_samples_give_the_mean_but_prove_nothing(budget):
    result = spright.transform(np.full(1024, 7.0), budget=budget, norm="forward", seed=0)
    assert not result.complete
    assert result.coefficients == pytest.approx({0: 7.0})


@pytest.mark.parametrize(("n", "spread"), [(12, 1), (12, 4), (24, 1), (24, 4)])
def test_complete_is_not_claimed_for_a_wrong_support(n, spread):
    outcomes = []
    for seed in range(30):
        signal = SparseSignal(n, random_spectrum(n, 12, seed, spread=spread), snr=5, seed=seed)
        result = spright.transform(signal, n, budget=60 + 120 * seed, seed=seed)
        outcomes.append((result.complete, set(result.coefficients) == set(signal.coefficients)))
    assert (True, False) not in outcomes
    assert (False, False) in outcomes


def test_a_whole_table_with_terms_near_the_noise_is_not_wrongly_complete():
    for seed in range(100):
        signal = random_signal(8, 20, 5, seed=seed)
        for hints in ({}, {"sparsity": 20, "noise_sd": signal.noise_sd}):
            result = spright.transform(signal, 8, seed=seed, **hints)
            assert not result.complete or set(result.coefficients) == set(signal.coefficients)


@pytest.mark.parametrize("n", [10, 40])
def test_pure_noise_is_complete_only_if_announced(n):
    unannounced = spright.transform(noise(1), n, budget=20_000, seed=0)
    assert not unannounced.complete
    assert "no term stands out" in unannounced.reason
    announced = spright.transform(noise(1), n, budget=20_000, noise_sd=1, seed=0)
    assert announced.complete
    assert announced.coefficients == {}
    assert announced.noise_sd == pytest.approx(1, rel=0.1)


def test_terms_too_faint_for_the_budget_are_not_called_noise():
    signal = random_signal(64, 2000, -10, seed=0)
    result = spright.transform(
        signal, 64, sparsity=2000, noise_sd=signal.noise_sd, budget=30_000, seed=0
    )
    assert not result.complete


def test_a_dense_function_stops_at_the_default_cap_with_useful_terms(monkeypatch):
    monkeypatch.setattr(request, "DEFAULT_CAP", 3000)
    monkeypatch.setattr(dense, "_MOST_ROWS", 1000)  # as the real cap is, too many for a regression
    weights = Stream(0, "weights").normal(40) * 0.8 ** Stream(0, "order").permutation(40)

    def signal(bits):
        return 5 + np.tanh((2.0 * bits - 1) @ weights)

    result = spright.transform(signal, 40, seed=0)
    assert not result.complete
    assert result.samples <= 3000
    assert "default cap of 3,000" in result.reason
    unseen = Stream(0, "unseen").bits(4000, 40)
    score = 1 - np.mean((result.predict(unseen) - signal(unseen)) ** 2) / signal(unseen).var()
    assert score > 0.9
    assert result.explained == pytest.approx(score, abs=0.03)


def test_noise_is_not_accepted_from_a_signal_said_to_be_exact():
    signal = random_signal(30, 10, 20, seed=0)
    result = spright.transform(signal, 30, noise_sd=0, budget=20_000, seed=0)
    assert not result.complete
    assert "noise_sd" in result.reason
    assert set(list(result.coefficients)[:10]) == set(signal.coefficients)


@pytest.mark.parametrize("n", [8, 14, 40])
def test_explained_is_the_share_of_signal_in_the_samples(n):
    result = spright.transform(random_signal(n, 8, 10, seed=3), n, seed=0)
    assert result.explained == pytest.approx(10 / 11, abs=0.025)


@pytest.mark.parametrize(("budget", "target"), [(650, 0.87), (1250, 0.92), (2300, 0.95)])
def test_poelwijk_targets(budget, target):
    table = real_table("Poelwijk2019.csv")
    for seed in range(3):
        # sparsity leaves it to peeling, which is quick; benchmarks.peer adds the regression.
        result = spright.transform(table, budget=budget, sparsity=10, seed=seed)
        assert result.samples <= budget
        assert not result.complete
        assert r_squared(table, result) >= target


def test_a_real_table_that_is_not_sparse_is_reported_so():
    table = real_table("Bendixsen2019_hdv.csv")
    result = spright.transform(table, seed=0)
    assert not result.complete
    assert result.explained == pytest.approx(r_squared(table, result))
