import re

import numpy as np
import pytest

import spright
from spright.engine import designs
from spright.engine.signals import random_signal
from tests import brute

SIZES = {
    "random": (9, 4),
    "by_delta": (9, 3),
    "very_sparse": (10, 3),
    "cyclic": (9, 6),
    "common_prefix": (10, 4),
    "six_groups": (8, 4),
    "eight_groups": (9, 4),
    "eight_groups_dense": (9, 8),
}


@pytest.mark.parametrize("regime", designs.REGIMES)
def test_observations_equal_the_aliasing_formula(regime):
    n, b = SIZES[regime]
    x = np.random.default_rng(1).normal(size=1 << n)
    spectrum = brute.dense_wht(x)
    trace = spright.transform(
        x,
        sparsity=1 << b,
        noise_sd=1,
        method="near_linear",
        random_offsets=4,
        regime=regime,
        b=b,
        seed=1,
        trace=True,
    ).trace
    for group, verdicts in zip(trace.groups, trace.rounds[0].verdicts, strict=True):
        assert brute.rank(group.hash) == b
        expected = np.zeros((1 << b, 4))
        for k, value in enumerate(spectrum):
            signs = [(-1) ** brute.parity(k, brute.as_int(d)) for d in group.offsets]
            expected[brute.bin_of(k, group.hash)] += value * np.array(signs)
        assert verdicts.observations == pytest.approx(expected)


@pytest.mark.parametrize(
    ("regime", "n", "b", "kept"),
    [
        ("very_sparse", 7, 2, "01 23 45"),
        ("cyclic", 6, 4, "2345 0145 0123"),
        ("cyclic", 4, 3, "123 023 013 012"),
        ("common_prefix", 8, 4, "0167 2367 4567"),
        ("six_groups", 7, 3, "126 026 016 456 356 346"),
        ("eight_groups", 9, 4, "1238 0238 0138 0128 5678 4678 4578 4568"),
        ("eight_groups_dense", 9, 8, " ".join("012345678".replace(c, "") for c in "01234567")),
    ],
)
def test_each_design_keeps_the_bits_that_appendix_b_gives(regime, n, b, kept):
    hashes = designs.make_design(regime, n, b).hashes
    assert " ".join("".join(map(str, np.nonzero(h)[1])) for h in hashes) == kept


@pytest.mark.parametrize(
    ("bits", "regime"),
    [
        (8, "very_sparse"),
        (9, "six_groups"),
        (17, "six_groups"),
        (18, "eight_groups"),
        (21, "eight_groups"),
        (22, "eight_groups_dense"),
    ],
)
def test_theorem_2_chooses_by_delta(bits, regime):
    assert designs.regime_for(24, 1 << bits) == regime


@pytest.mark.parametrize("regime", designs.REGIMES[2:])
def test_what_a_misfit_suggests_does_fit(regime):
    misfits = 0
    for n in range(4, 26):
        for b in range(1, min(n, 12)):
            try:
                designs.make_design(regime, n, b)
            except ValueError as error:
                misfits += 1
                advice = str(error).partition("What would fit:")[2]
                assert "regime='random'" in advice
                for other in re.findall(r"b = (\d+) ", advice):
                    assert designs.make_design(regime, n, int(other)).b == int(other)
                for other in re.findall(r"n = (\d+) at", advice):
                    assert designs.make_design(regime, int(other), b).n == int(other)
    assert misfits


def test_the_papers_own_runs_break_its_very_sparse_design():
    with pytest.raises(ValueError, match=r"3b <= n.*b = 4.*n = 18"):
        spright.transform(np.zeros(1 << 14), sparsity=40, method="noiseless", regime="very_sparse")


def test_hashes_that_select_bits_need_a_uniform_support():
    # All subsets of four neighbouring bits: two groups see them in a single bin.
    spectrum = {k << 20: 1.0 + k for k in range(16)}
    signal = spright.engine.signals.SparseSignal(30, spectrum)
    outcomes = {
        regime: spright.transform(
            signal, 30, sparsity=32, method="noiseless", regime=regime, seed=1
        )
        for regime in ("very_sparse", "random")
    }
    assert not outcomes["very_sparse"].complete
    assert outcomes["random"].coefficients == pytest.approx(spectrum)


def test_bin_noise_has_variance_n_sigma_squared_over_b():
    signal = random_signal(16, 1, -60, seed=1)
    trace = spright.transform(
        signal, 16, sparsity=64, noise_sd=signal.noise_sd, method="near_linear", seed=1, trace=True
    ).trace
    expected = 2**16 * signal.noise_sd**2 / 64
    assert trace.limits.noise_variance == pytest.approx(expected)
    assert trace.rounds[0].verdicts[0].observations.var() == pytest.approx(expected, rel=0.1)
