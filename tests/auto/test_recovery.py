"""Exact support from few samples, against spectra that are known because they were planted."""

import itertools

import numpy as np
import pytest

import spright
from spright.engine.signals import SparseSignal, random_signal, random_spectrum


def hints(signal, sparsity=1.0, noise=1.0):
    count = max(1, round(sparsity * len(signal.coefficients)))
    return {"sparsity": count, "noise_sd": noise * signal.noise_sd}


def assert_recovers(signal, tolerance=1e-9, **options):
    result = spright.transform(signal, signal.n, **{"seed": 0, **options})
    assert result.complete, result.reason
    assert result.coefficients == pytest.approx(signal.coefficients, rel=tolerance)
    return result


@pytest.mark.parametrize(
    ("n", "sparsity", "snr", "target", "trials"),
    [
        (14, 20, 10, 800, 12),
        (14, 20, 0, 2_700, 12),
        (14, 20, -5, 8_000, 12),
        (30, 1_000, 10, 80_000, 3),
        (100, 100, None, 25_000, 5),
    ],
)
@pytest.mark.parametrize("told", [True, False])
def test_sample_targets(n, sparsity, snr, target, trials, told):
    samples = []
    for seed in range(trials):
        signal = random_signal(n, sparsity, snr, seed=seed)
        result = assert_recovers(signal, 0.6, seed=seed, **(hints(signal) if told else {}))
        assert result.noise_sd == pytest.approx(signal.noise_sd, rel=0.15)
        samples.append(result.samples)
    assert np.median(samples) <= target * (1 if told else 3)


@pytest.mark.parametrize("n", [14, 40])
@pytest.mark.parametrize(("sparsity", "noise"), [(0.25, 0.25), (0.25, 4), (4, 0.25), (4, 4)])
def test_hints_off_by_four_cost_only_samples(n, sparsity, noise):
    for seed in range(3):
        signal = random_signal(n, 24, 5, seed=seed)
        assert_recovers(signal, 0.6, **hints(signal, sparsity, noise))


@pytest.mark.parametrize("n", [12, 40])
def test_magnitudes_of_a_thousand_to_one(n):
    assert_recovers(SparseSignal(n, random_spectrum(n, 40, 1, spread=1000)))


@pytest.mark.parametrize("n", [14, 40])
def test_many_small_terms_beside_a_large_one_are_not_taken_for_noise(n):
    assert_recovers(SparseSignal(n, {**random_spectrum(n, 200, 2), 5: 1000.0}))


@pytest.mark.parametrize("n", [14, 40])
def test_large_mean(n):
    assert_recovers(SparseSignal(n, {**random_spectrum(n, 10, 3), 0: 1e8}), 1e-6)


@pytest.mark.parametrize("n", [14, 50])
def test_low_degree_and_clustered_supports_of_equal_magnitude(n):
    pairs = {(1 << i) | (1 << j): -0.5 for i, j in itertools.combinations(range(9), 2)}
    assert_recovers(SparseSignal(n, pairs))
    centre = (1 << n) // 3
    assert_recovers(
        SparseSignal(n, {centre ^ (1 << i): 1.0 for i in range(n)}, snr=10, seed=1), 0.5
    )


@pytest.mark.parametrize("n", [14, 40])
@pytest.mark.parametrize("depth", [2, 5, 8])
@pytest.mark.filterwarnings("ignore:The signal may not be sparse")  # so it looks, for a while
def test_a_conjunction_is_zero_on_most_inputs(n, depth):
    def signal(bits):
        return bits[:, :depth].all(axis=1) + 1.0 - 2.0 * bits[:, 11]

    expected = {k: (-1) ** k.bit_count() / 2**depth for k in range(2**depth)} | {1 << 11: 1.0}
    for seed in range(3):
        result = spright.transform(signal, n, norm="forward", seed=seed)
        assert result.complete
        assert result.coefficients == pytest.approx(expected)


@pytest.mark.parametrize("n", range(1, 8))
def test_tiny_exact_tables_match_the_dense_transform(n):
    for sparsity in {1, 1 << n >> 1}:
        signal = random_signal(n, sparsity, seed=n)
        assert_recovers(signal)
    table = np.arange(1.0, 2**n + 1) ** 0.5
    result = spright.transform(table, noise_sd=0)
    assert result.complete
    assert result.coefficients == pytest.approx(dict(enumerate(spright.wht(table))))
    assert "whole table" in result.reason


@pytest.mark.parametrize("n", [5, 7])
def test_small_noisy_tables_keep_no_noise(n):
    signal = random_signal(n, 3, 20, seed=n)
    assert_recovers(signal, 0.2, **hints(signal))
    assert_recovers(signal, 0.2)


@pytest.mark.parametrize("n", [14, 40])
@pytest.mark.parametrize("snr", [None, 0])
def test_one_term(n, snr):
    assert_recovers(random_signal(n, 1, snr, seed=4), 0.3)


@pytest.mark.parametrize("n", [3, 14, 40])
@pytest.mark.parametrize("level", [0.0, -2.5])
def test_constant_signals(n, level):
    result = spright.transform(lambda bits: np.full(len(bits), level), n, norm="forward", seed=0)
    assert result.complete
    assert result.coefficients == pytest.approx({0: level} if level else {})
    assert (result.noise_sd, result.explained) == (0, 1)


@pytest.mark.parametrize("n", [6, 14, 40])
@pytest.mark.parametrize("scale", [1e-150, 1e150, 1e-290, 1e290])
@pytest.mark.parametrize("snr", [None, 20])
def test_extreme_scales(n, scale, snr):
    spectrum = {k: value * scale for k, value in random_spectrum(n, 5, 5).items()}
    signal = SparseSignal(n, spectrum, snr=snr, seed=5)
    result = spright.transform(signal, n, seed=0, trace=True, **hints(signal))
    assert result.complete
    assert result.coefficients == pytest.approx(spectrum, rel=0.2, abs=0)


def test_1024_bits_under_the_orthonormal_scale():
    assert_recovers(random_signal(1024, 6, seed=6))


def test_low_snr_at_large_n():
    signal = random_signal(200, 10, -5, seed=7)
    result = assert_recovers(signal, 0.2, **hints(signal))
    assert result.samples < 100_000


@pytest.mark.parametrize("n", [8, 14, 40])
@pytest.mark.parametrize(
    "coarsen", [lambda y: y.astype(np.float32), lambda y: np.round(y, 2)], ids=["float32", "round"]
)
def test_coarse_values_add_no_terms(n, coarsen):
    signal = SparseSignal(n, random_spectrum(n, 20, 8, spread=5), norm="forward")
    result = spright.transform(lambda bits: coarsen(signal(bits)), n, norm="forward", seed=0)
    assert result.complete
    assert result.coefficients == pytest.approx(signal.coefficients, rel=1e-2)


@pytest.mark.parametrize("n", [14, 40])
def test_fresh_noise_and_no_point_asked_twice(n):
    signal, asked = random_signal(n, 10, 5, noise="fresh", seed=9), []

    def logged(bits):
        asked.extend(map(bytes, bits))
        return signal(bits)

    result = spright.transform(logged, n, fresh_noise=True, seed=0)
    assert result.complete
    assert set(result.coefficients) == set(signal.coefficients)
    assert len(asked) == len(set(asked)) == result.samples


@pytest.mark.parametrize("n", [6, 14, 40])
def test_small_terms_of_a_whole_number_function_are_not_taken_for_rounding(n):
    def signal(bits):
        return 1000 * bits[:, 0].astype(int) + bits[:, 1:4].all(axis=1)

    expected = {k << 1: (-1) ** k.bit_count() / 8 for k in range(8)} | {0: 500.125, 1: -500}
    result = spright.transform(signal, n, norm="forward", seed=0)
    assert result.coefficients == pytest.approx(expected)


@pytest.mark.parametrize("journaled", [False, True])
def test_more_offsets_do_not_count_as_a_group_that_brought_nothing(journaled, tmp_path):
    journal = tmp_path / "answers.csv" if journaled else None
    result = assert_recovers(random_signal(30, 50, 10, seed=0), 0.3, journal=journal, trace=True)
    shapes = [(stage.b, stage.groups, stage.offsets) for stage in result.trace.stages]
    assert shapes[-3:] == [(5, 1, 37), (5, 1, 45), (5, 2, 45)]
