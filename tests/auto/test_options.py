"""Every keyword of `transform` is honoured by "auto", or refused by name."""

import numpy as np
import pytest

import spright
from spright.engine import designs
from spright.engine.signals import SparseSignal, random_signal


@pytest.mark.parametrize(
    "option",
    [{"gamma": 1}, {"random_offsets": 9}, {"zero_offsets": 3}, {"decoder": "belief_propagation"}],
)
def test_the_papers_controls_are_refused(option):
    with pytest.raises(spright.InputError, match=next(iter(option))):
        spright.transform(np.ones(8), **option)


@pytest.mark.parametrize(
    ("option", "named"),
    [
        ({"b": 0}, "b must"),
        ({"b": 41}, "b must"),
        ({"b": 30}, "need at least"),
        ({"b": 8, "budget": 100}, "budget"),
        ({"groups": 0}, "groups must"),
        ({"regime": "cyclic"}, "needs sparsity or b"),
        ({"regime": "very_sparse", "b": 14}, "does not fit"),
    ],
)
def test_impossible_designs_are_refused_before_any_sample(option, named):
    with pytest.raises(spright.InputError, match=named):
        spright.transform(lambda bits: pytest.fail("was queried"), 40, **option)


@pytest.mark.parametrize("n", [16, 30])
def test_b_and_groups_are_kept(n):
    signal = random_signal(n, 20, 10, seed=1)
    result = spright.transform(signal, n, b=5, groups=4, trace=True, seed=0)
    assert set(result.coefficients) == set(signal.coefficients)
    assert {(stage.b, stage.groups) for stage in result.trace.stages} == {(5, 4)}


def test_too_few_bins_end_with_a_reason():
    result = spright.transform(random_signal(40, 200, seed=1), 40, b=2, groups=3, seed=0)
    assert not result.complete
    assert "design asked for" in result.reason


@pytest.mark.parametrize(
    ("regime", "n", "sparsity"),
    [
        ("very_sparse", 15, 12),
        ("very_sparse", 30, 50),
        ("by_delta", 30, 50),
        ("six_groups", 18, 50),
    ],
)
def test_regimes_use_the_papers_hashes(regime, n, sparsity):
    signal = random_signal(n, sparsity, 15, seed=2)
    result = spright.transform(signal, n, sparsity=sparsity, regime=regime, trace=True, seed=0)
    assert result.complete
    assert set(result.coefficients) == set(signal.coefficients)
    design = result.trace.design
    assert design.regime != "random"
    assert (design.hashes == designs.make_design(design.regime, n, design.b).hashes).all()


@pytest.mark.parametrize("n", [6, 14, 40])
def test_amplitude_snaps_values_and_a_wrong_one_is_reported(n):
    signal = random_signal(n, 4, 15, seed=3)
    result = spright.transform(signal, n, amplitude=1, seed=0)
    assert result.complete
    assert result.coefficients == signal.coefficients
    wrong = spright.transform(signal, n, amplitude=1.7, seed=0)
    assert not wrong.complete
    assert "amplitude" in wrong.reason


@pytest.mark.parametrize("norm", ["ortho", "forward", "backward"])
def test_norms_agree_with_the_dense_transform(norm):
    table = random_signal(12, 6, seed=4).table()
    dense = spright.wht(table, norm)
    expected = {int(k): dense[k] for k in np.argsort(-np.abs(dense))[:6]}
    assert spright.transform(table, norm=norm, seed=0).coefficients == pytest.approx(expected)


def test_coefficients_that_overflow_are_refused():
    signal = SparseSignal(800, {3: 1e300}, norm="forward")
    with pytest.raises(spright.InputError, match="forward"):
        spright.transform(signal, 800, sparsity=1, noise_sd=0, seed=0)


@pytest.mark.parametrize("n", [6, 14, 40])
def test_progress_reports_rising_samples_and_the_terms(n):
    calls = []
    signal = random_signal(n, 10, seed=5)
    result = spright.transform(signal, n, seed=0, progress=lambda *call: calls.append(call))
    assert [samples for samples, _ in calls] == sorted(samples for samples, _ in calls)
    assert calls[-1] == (result.samples, 10)
