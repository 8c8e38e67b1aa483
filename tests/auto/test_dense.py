"""Functions that are not sparse: regression, a target R^2, a warning, and honest figures."""

import numpy as np
import pytest

import spright
from spright.engine.auto import dense
from spright.engine.regression.estimate import estimate
from spright.engine.signals import random_signal
from spright.engine.streams import Stream

pytestmark = pytest.mark.filterwarnings("error")


def neuron(n, decay=0.8):
    weights = Stream(0, "weights").normal(n) * decay ** Stream(0, "order").permutation(n)
    return lambda bits: 5 + np.tanh((2.0 * bits - 1) @ weights)


def rules():
    """Like a forest: a hundred conjunctions of two to five bits, with random weights."""
    stream = Stream(0, "rules")
    chosen = [stream.permutation(16)[: 2 + rule % 4] for rule in range(100)]
    parts = list(zip(chosen, stream.normal(100), strict=True))
    return lambda bits: sum(weight * bits[:, rule].all(axis=1) for rule, weight in parts)


def r_squared(result, f):
    unseen = Stream(0, "unseen").bits(3000, result.n)
    truth = f(unseen)
    return 1 - np.mean((result.predict(unseen) - truth) ** 2) / truth.var()


def test_regression_takes_over_and_spends_the_whole_budget():
    f = neuron(24, 0.95)
    result = spright.transform(f, 24, budget=301, seed=0)
    peeled = spright.transform(f, 24, budget=301, sparsity=10, seed=0)
    assert "Regression" in result.reason and "Regression" not in peeled.reason
    assert not result.complete and result.samples == len(result.values) == 301
    assert r_squared(result, f) > r_squared(peeled, f) + 0.02
    assert result.explained_unseen == pytest.approx(r_squared(result, f), abs=0.07)


def test_probes_of_a_rare_feature_are_kept_out_of_the_regression(monkeypatch):
    fitted = []

    def only_main_effects(bits, values, *_):
        fitted.append(bits)
        return estimate(bits, values, 1)

    def f(bits):
        return 30.0 * bits[:, :5].all(axis=1) + neuron(30, 0.95)(bits)

    monkeypatch.setattr(dense, "estimate", only_main_effects)
    monkeypatch.setattr(dense.held_out, "estimate", only_main_effects)
    result = spright.transform(f, 30, budget=1000, seed=0)
    assert not result.outliers
    read, used = (bits[:, :5].all(axis=1).mean() for bits in (result.bits, fitted[0]))
    assert used == pytest.approx(1 / 32, abs=0.015) and read > used + 0.015


@pytest.mark.parametrize(("n", "budget"), [(14, 600), (40, 2000)])
def test_a_planted_spectrum_is_spared_it(n, budget, monkeypatch):
    monkeypatch.setattr(dense, "estimate", lambda *_, **__: pytest.fail("regression ran"))
    assert not spright.transform(random_signal(n, 60, 5, seed=0), n, budget=budget, seed=0).complete


@pytest.mark.parametrize("n", [16, 30])
def test_explained_unseen_does_not_overstate_as_explained_does(n):
    f, gaps = rules(), []
    for seed in range(6):
        result = spright.transform(f, n, budget=400, sparsity=10, seed=seed)
        gaps.append(np.array([result.explained, result.explained_unseen]) - r_squared(result, f))
    seen, unseen = np.mean(gaps, axis=0)
    assert abs(unseen) < min(0.04, seen / 2)


@pytest.mark.parametrize(("target", "most"), [(0.8, 1500), (0.99, 30_000)])
def test_a_run_stops_at_its_target(target, most):
    f = neuron(40)
    result = spright.transform(f, 40, target_r2=target, sparsity=4, seed=0)
    assert not result.complete and f"target_r2={target}" in result.reason
    assert result.samples < most
    assert r_squared(result, f) >= target
    assert 1 - result.explained_unseen == pytest.approx(1 - r_squared(result, f), rel=0.3)


def test_a_target_that_noise_forbids_does_not_keep_a_complete_run_going():
    signal = random_signal(30, 10, 10, seed=0)
    result = spright.transform(signal, 30, target_r2=0.999, seed=0)
    assert result.complete and result.coefficients.keys() == signal.coefficients.keys()


@pytest.mark.parametrize(
    "options",
    [{"target_r2": 0}, {"target_r2": 1}, {"target_r2": 99}, {"target_r2": 0.9, "method": "nso"}],
)
def test_a_target_that_cannot_be_meant_is_refused(options):
    with pytest.raises(spright.InputError, match="target_r2"):
        spright.transform(np.ones(8), **options)


def test_one_early_warning_on_the_way_to_the_cap():
    def impatient(samples, _):
        if samples > 30_000:
            raise KeyboardInterrupt

    with pytest.warns(RuntimeWarning, match="4,194,304.*target_r2") as caught:  # noqa: SIM117
        with pytest.raises(KeyboardInterrupt):
            spright.transform(neuron(40), 40, seed=0, progress=impatient)
    assert [warning.filename for warning in caught] == [__file__]


def test_noise_is_warned_of_too_but_a_large_sparse_signal_is_not():
    stream = Stream(0, "noise")
    with pytest.raises(RuntimeWarning, match="may not be sparse") as caught:
        spright.transform(lambda bits: stream.normal(len(bits)), 40, seed=0)
    assert caught.value.partial.samples < 2**22 / 8
    assert spright.transform(random_signal(30, 1000, 10, seed=0), 30, seed=0).complete
