"""`max_degree`: the code against its definition, and planted spectra from few samples."""

from itertools import combinations

import numpy as np
import pytest

import spright
from spright.engine import gf2
from spright.engine.bch import BchCode
from spright.engine.signals import SparseSignal, low_degree_spectrum
from spright.engine.streams import Stream


def planted(n, sparsity, snr, seed, degrees=(1, 2, 3), extra=None):
    spectrum = low_degree_spectrum(n, sparsity, degrees, seed) | (extra or {})
    return SparseSignal(n, spectrum, snr=snr, norm="forward", seed=seed)


def transform(signal, t, told=True, **options):
    hints = {"sparsity": len(signal.coefficients), "noise_sd": signal.noise_sd} if told else {}
    options = {"seed": 0, "norm": "forward"} | hints | options
    return spright.transform(signal, signal.n, max_degree=t, **options)


@pytest.mark.parametrize(("n", "t"), [(7, 1), (15, 2), (16, 2), (17, 3), (31, 3), (20, 4)])
def test_every_name_decodes_to_the_one_low_degree_index_that_has_it(n, t):
    code = BchCode(n, t, Stream(n, "code"))
    low = [sum(1 << i for i in c) for d in range(t + 1) for c in combinations(range(n), d)]
    names = gf2.inner(gf2.to_bits(low, n), code.matrix)
    assert len(set(gf2.to_indices(names))) == len(low)
    assert gf2.to_indices(code.decode(names)[0]) == low
    others = Stream(n, "names").bits(500, len(code.matrix))
    indices, is_low = code.decode(others)
    assert (gf2.inner(indices, code.matrix) == others).all()
    assert (is_low == np.isin(gf2.to_numbers(others), gf2.to_numbers(names))).all()


@pytest.mark.parametrize("n", [33, 64, 100, 255, 500, 1023, 1024])
@pytest.mark.parametrize("t", [2, 7])
def test_names_take_t_log_n_bits(n, t):
    code = BchCode(n, t, Stream(n, "code"))
    assert len(code.matrix) <= t * np.ceil(np.log2(n)) + 1
    indices = gf2.to_bits(low_degree_spectrum(n, 60, range(1, t + 1), t), n)
    assert (code.decode(gf2.inner(indices, code.matrix))[0] == indices).all()


@pytest.mark.parametrize(
    ("n", "sparsity", "snr", "peer", "trials"),
    [
        (100, 50, 20, 4180, 5),
        (500, 50, 20, 2914, 3),
        (1000, 100, 20, 6460, 1),
        (1000, 100, None, 6460, 1),
    ],
)
def test_half_the_samples_of_the_peers_bch_design(n, sparsity, snr, peer, trials):
    samples = []
    for seed in range(trials):
        signal = planted(n, sparsity, snr, seed)
        result = transform(signal, 3, seed=seed)
        assert result.complete, result.reason
        assert result.coefficients == pytest.approx(signal.coefficients, abs=0.25 if snr else 1e-9)
        samples.append(result.samples)
    assert np.median(samples) <= peer / 2


@pytest.mark.parametrize(
    ("n", "degrees", "snr"),
    [
        (10, (1, 2, 3), None),
        (40, (1, 2), 10),
        (64, (3,), 0),
        (200, (2, 4, 6), None),
        (300, (1,), 5),
    ],
)
def test_without_hints(n, degrees, snr):
    signal = planted(n, 20, snr, 1, degrees, {0: 5.0})
    result = transform(signal, max(degrees), told=False)
    assert result.complete, result.reason
    assert result.coefficients == pytest.approx(
        signal.coefficients, abs=0.4 if snr is not None else 1e-9
    )
    assert result.samples < 20_000


@pytest.mark.parametrize("snr", [None, 10])
def test_a_linear_function_of_every_variable(snr):
    signal = planted(127, 127, snr, 2, (1,))
    result = transform(signal, 1, told=False)
    assert result.complete and result.coefficients.keys() == signal.coefficients.keys()
    assert snr or result.samples < 2 * 127


@pytest.mark.parametrize("snr", [None, 15])
@pytest.mark.parametrize(("n", "t"), [(9, 3), (63, 1), (63, 2), (100, 3)])
def test_a_term_of_higher_degree_is_named_and_left_out(n, t, snr):
    """At n = 63 half or all of the names belong to low-degree indices, so impostors occur."""
    for seed in range(3):
        high = low_degree_spectrum(n, 1, [t + 1 + seed], seed)
        signal = planted(n, 10, snr, seed, range(1, t + 1), high)
        result = transform(signal, t, seed=seed)
        assert not result.complete
        assert "higher degree" in result.reason and f"max_degree={t}" in result.reason
        assert result.coefficients.keys() == signal.coefficients.keys() - high.keys()
        assert result.explained < 0.98


@pytest.mark.parametrize("budget", [1, 9, 60, 300, 420])
def test_a_budget_is_kept(budget):
    signal = planted(100, 10, None, 3)
    result = transform(signal, 3, budget=budget)
    assert result.samples <= budget
    assert all(index.bit_count() <= 3 for index in result.coefficients)
    assert not result.complete or result.coefficients == pytest.approx(signal.coefficients)


def test_amplitude_and_norm_are_on_the_functions_own_scale():
    spectrum = {k: np.sign(v) for k, v in low_degree_spectrum(60, 12, (2, 3), 4).items()}
    signal = SparseSignal(60, spectrum, snr=15, seed=4)
    result = spright.transform(signal, 60, max_degree=3, amplitude=1, seed=0)
    assert result.complete and result.coefficients == spectrum


@pytest.mark.parametrize(
    "options",
    [
        {"max_degree": 0},
        {"max_degree": 2.5},
        {"max_degree": 2, "method": "noiseless", "sparsity": 1},
    ],
)
def test_what_cannot_be_meant_is_refused(options):
    with pytest.raises(spright.InputError, match="max_degree"):
        spright.transform(lambda bits: pytest.fail("was queried"), 40, **options)
