"""At large n, terms are named on a subspace and the other bits are read as signs."""

import numpy as np
import pytest

import spright
from spright.engine import gf2
from spright.engine.auto import naming
from spright.engine.auto.signs import Parities, Signs
from spright.engine.auto.space import Subspace
from spright.engine.signals import (
    SparseSignal,
    low_degree_spectrum,
    random_signal,
    random_spectrum,
)
from spright.engine.streams import Stream
from tests.auto.test_nothing_lost import Logged
from tests.auto.test_recovery import assert_recovers, hints


def test_a_name_and_the_free_bits_give_the_index_back():
    space, indices = Subspace(70, 17, 0), Stream(0, "indices").bits(50, 70)
    names, rows = gf2.inner(indices, space.units.T), Stream(0, "rows").bits(40, 17)
    assert (gf2.inner(indices, space.points(rows)) == gf2.inner(names, rows)).all()
    assert (space.indices(names, indices[:, space.free]) == indices).all()


@pytest.mark.parametrize("dimensions", [16, 17, 23, 83])
def test_the_checks_mend_any_one_wrong_sign(dimensions):
    parities = Parities(dimensions, checked=True)
    truth = gf2.signs(parities.directions, Stream(0, "index").bits(1, dimensions))
    beliefs = 5 * truth * (1 - 2 * np.eye(len(truth), dimensions))  # term j errs in dimension j
    assert (np.sign(beliefs + parities.advice(beliefs))[:dimensions] == truth[:dimensions]).all()


def test_signs_come_from_fewer_samples_than_there_are_terms():
    stream, directions = Stream(0, "signs"), np.arange(20)
    waves, truth = 1.0 - 2.0 * stream.bits(80, 100), 1.0 - 2.0 * stream.bits(20, 100)
    signs = Signs(np.ones((20, 100)), 1e-20, Parities(20, checked=False))
    signs.infer(directions, waves, truth @ waves.T)
    assert (signs.decided(directions) == truth).all()


@pytest.mark.parametrize("told", [True, False])
@pytest.mark.parametrize(
    ("n", "snr", "most"),
    [(100, None, 7_200), (100, 20, 9_000), (100, 10, 14_000), (400, None, 23_000)],
)
def test_a_hundred_terms_take_under_half_the_samples_of_a_design(n, snr, most, told):
    signal = random_signal(n, 100, snr, seed=0)
    result = assert_recovers(signal, 0.15 if snr else 1e-9, **(hints(signal) if told else {}))
    assert result.samples < most and "by way of 17 dimensions" in result.reason


def test_terms_of_low_degree_take_fewer_still():
    signal = SparseSignal(200, low_degree_spectrum(200, 100, (1, 2, 3), 0))
    assert assert_recovers(signal, **hints(signal)).samples < 1_600 + 200 * 100 // 4


def with_twins(n, values, snr, dense, seed):
    """Twenty terms, and two that the first subspace of this seed cannot tell apart."""
    space, stream = Subspace(n, naming.bits_for(22), seed), Stream(seed, "twins")
    free = stream.bits(2, len(space.free))
    if not dense:
        free[1] = free[0]
        free[1, 5] ^= 1
    twins = gf2.to_indices(space.indices(stream.bits(1, space.bits).repeat(2, axis=0), free))
    spectrum = random_spectrum(n, 20, seed) | dict(zip(twins, values, strict=True))
    return SparseSignal(n, spectrum, snr=snr, seed=seed)


@pytest.mark.parametrize("snr", [None, 20, 5])
@pytest.mark.parametrize("values", [(1, 1), (1, -1), (10, 1)])
def test_two_terms_with_one_name_are_caught(values, snr):
    for seed, dense in enumerate([True, False]):
        result = assert_recovers(with_twins(50, values, snr, dense, seed), 0.3, seed=seed)
        assert "17 dimensions" not in result.reason


def test_a_term_that_is_constant_on_the_subspace_is_not_taken_for_the_mean():
    space = Subspace(50, 17, 0)
    hidden = space.indices(np.zeros((1, 17), np.uint8), np.ones((1, 33), np.uint8))
    assert_recovers(SparseSignal(50, {gf2.to_indices(hidden)[0]: 1.0, 6: 2.0}), sparsity=2)


@pytest.mark.parametrize("budget", range(1400, 2700, 200))
def test_no_budget_is_passed_and_none_makes_a_wrong_answer_complete(budget):
    for signal in random_signal(120, 22, seed=1), with_twins(120, (1, -1), None, True, 0):
        result = spright.transform(signal, 120, budget=budget, sparsity=22, seed=0)
        assert result.samples <= budget
        assert not result.complete or result.coefficients == pytest.approx(signal.coefficients)


@pytest.mark.parametrize("rate", [0.01, 0.001])
def test_wild_answers_are_left_to_a_full_design(rate):
    signal, stream = random_signal(60, 40, norm="forward", seed=0), Stream(0, "wild")
    result = spright.transform(
        lambda b: signal(b) + 600.0 * (stream.uniform(len(b)) < rate), 60, norm="forward", seed=0
    )
    assert result.complete and result.coefficients == pytest.approx(signal.coefficients)
    wild = np.flatnonzero(np.abs(result.values - signal(result.bits)) > 1)
    assert len(wild) and list(result.outliers) == wild.tolist()


@pytest.mark.parametrize("fail_at", [1, 4, 9])
def test_an_interrupted_run_shows_no_names_and_resumes(fail_at, tmp_path):
    signal, journal = random_signal(80, 40, 20, seed=0), tmp_path / "answers.csv"
    f = Logged(signal, fail_at + 1, KeyboardInterrupt())
    with pytest.raises(KeyboardInterrupt) as caught:
        spright.transform(f, 80, journal=journal, **hints(signal))
    assert not caught.value.partial.coefficients
    result = spright.transform(f, 80, journal=journal, **hints(signal))
    assert result.samples == len(f.points)
    assert result.terms == pytest.approx(assert_recovers(signal, 0.2, **hints(signal)).terms)


@pytest.mark.parametrize(("terms", "snr"), [(24, 10), (24, 14), (50, 15)])
def test_wrong_signs_seldom_cost_a_second_attempt(terms, snr):
    signals = [random_signal(48, terms, snr, seed=seed) for seed in range(8)]
    results = [assert_recovers(signal, 0.3, **hints(signal)) for signal in signals]
    assert sum("17 dimensions" in result.reason for result in results) >= 7
