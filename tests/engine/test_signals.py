import numpy as np
import pytest

import spright
from spright.engine.sampler import Sampler
from spright.engine.signals import SparseSignal, random_signal
from tests import brute

EVERY_POINT = brute.as_bits(range(1 << 11), 11)


def test_a_signal_is_the_inverse_transform_of_its_spectrum():
    signal = random_signal(11, 30, seed=1)
    assert sorted({abs(value) for value in signal.coefficients.values()}) == [1]
    expected = brute.table_of(signal.coefficients, 11)
    assert signal(EVERY_POINT) == pytest.approx(expected)
    assert signal.table() == pytest.approx(expected)


@pytest.mark.parametrize("noise", ["stored", "fresh"])
def test_snr_is_signal_power_over_noise_variance(noise):
    signal = random_signal(11, 30, 7, noise=noise, seed=2)
    clean = brute.table_of(signal.coefficients, 11)
    first, second = signal(EVERY_POINT), signal(EVERY_POINT)
    assert 10 * np.log10(np.mean(clean**2) / np.var(first - clean)) == pytest.approx(7, abs=0.3)
    assert (first == second).all() == (noise == "stored")


def test_the_shortcut_for_cosets_gives_the_same_samples():
    signal, rng = random_signal(70, 9, 5, seed=3), np.random.default_rng(3)
    basis, offsets = rng.integers(0, 2, (2, 5, 70), dtype=np.uint8)
    slow = Sampler(lambda bits: signal(bits), 70).read_cosets(basis, offsets)
    assert Sampler(signal, 70).read_cosets(basis, offsets) * 2**35 == pytest.approx(slow * 2**35)


@pytest.mark.parametrize("n", [8, 100])
@pytest.mark.parametrize("fresh", [False, True])
def test_samples_counts_distinct_points(n, fresh):
    signal, asked = random_signal(n, 5, 20, seed=4), []

    def recorded(bits):
        assert bits.dtype == np.uint8 and bits.shape[1] == n
        asked.extend(row.tobytes() for row in bits)
        return signal(bits)

    result = spright.transform(
        recorded, n, sparsity=5, noise_sd=signal.noise_sd, method="so", fresh_noise=fresh, seed=0
    )
    assert result.samples == len(set(asked))
    assert len(asked) == (3 * 8 * 4 * n if fresh else result.samples)


def test_an_index_must_fit_in_n_bits():
    with pytest.raises(ValueError, match="index"):
        SparseSignal(3, {8: 1.0})
