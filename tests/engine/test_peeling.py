from dataclasses import replace

import numpy as np
import pytest

import spright
from spright.engine.detectors.base import Kind
from spright.engine.paper import PAPER_METHODS
from spright.engine.signals import SparseSignal, random_signal, random_spectrum
from spright.runs.run import decode
from spright.runs.settings import Settings
from tests import brute

EXAMPLE = {0b0100: 2, 0b0110: 4, 0b1010: 1, 0b1111: 1}


def test_the_papers_worked_example():
    result = spright.transform(
        brute.table_of(EXAMPLE, 4),
        sparsity=4,
        method="noiseless",
        regime="very_sparse",
        groups=2,
        random_offsets=0,
        trace=True,
    )
    first, second = result.trace.rounds[0].verdicts
    assert first.observations[:, 0] == pytest.approx([2, 0, 4 + 1, 1])
    assert second.observations[:, 0] == pytest.approx([0, 2 + 4, 1, 1])
    assert first.kinds.tolist() == [Kind.SINGLE, Kind.ZERO, Kind.MULTI, Kind.SINGLE]
    assert second.kinds.tolist() == [Kind.ZERO, Kind.MULTI, Kind.SINGLE, Kind.SINGLE]
    assert sorted(peel.index for peel in result.trace.peels) == sorted(EXAMPLE)
    assert result.complete and result.coefficients == pytest.approx(EXAMPLE)


@pytest.mark.parametrize(
    ("method", "snr", "least"),
    [
        *((method, snr, 29) for method in ("near_linear", "nso", "so") for snr in (5, 20)),
        ("nso", 0, 27),
    ],
)
def test_section_7_success_rates(method, snr, least):
    """Of 30 trials, over K = 10, 20 and 40. `python -m benchmarks.peer paper` runs 200 of each."""
    exact = 0
    for seed in range(30):
        sparsity = 10 << seed % 3
        signal = random_signal(14, sparsity, snr, seed=seed)
        result = spright.transform(
            signal.table(), sparsity=sparsity, noise_sd=signal.noise_sd, method=method, seed=seed
        )
        exact += result.coefficients.keys() == signal.coefficients.keys()
    assert exact >= least


@pytest.mark.parametrize(("n", "sparsity"), [(400, 50), (1024, 10)])
@pytest.mark.parametrize("norm", ["ortho", "forward"])
def test_noiseless_is_exact_at_large_n(n, sparsity, norm):
    spectrum = random_spectrum(n, sparsity, 1, spread=1000)
    signal = SparseSignal(n, spectrum, norm=norm)
    result = spright.transform(
        lambda bits: signal(bits), n, sparsity=sparsity, method="noiseless", norm=norm, seed=1
    )
    assert result.complete and result.coefficients == pytest.approx(spectrum)
    bits = np.random.default_rng(0).integers(0, 2, (5, n))
    expected = [
        sum(value * (-1) ** brute.parity(k, brute.as_int(m)) for k, value in spectrum.items())
        for m in bits
    ]
    assert result.predict(bits) * (2.0 ** (n / 2) if norm == "ortho" else 1) == pytest.approx(
        expected
    )


@pytest.mark.parametrize("scale", [1e-200, 1e-8, 1e200])
def test_the_scale_of_a_signal_does_not_matter(scale):
    signal = random_signal(12, 8, 15, seed=1)
    result = spright.transform(
        scale * signal.table(), sparsity=8, noise_sd=scale * signal.noise_sd, method="so", seed=1
    )
    scaled = {k: value / scale for k, value in result.coefficients.items()}
    assert result.complete and scaled == pytest.approx(signal.coefficients, abs=0.1)


def test_single_precision_and_zero_signals():
    spectrum = random_spectrum(10, 8, 2, spread=10)
    table = brute.table_of(spectrum, 10).astype(np.float32)
    result = spright.transform(table, sparsity=16, method="noiseless", seed=1)
    assert result.complete and result.coefficients == pytest.approx(spectrum, rel=1e-5)
    nothing = spright.transform(np.zeros(64), sparsity=4, method="noiseless")
    assert nothing.complete and nothing.coefficients == {}


@pytest.mark.parametrize("seed", range(30))
@pytest.mark.parametrize("method", ["oracle", "noiseless"])
def test_peeling_stops_exactly_at_the_stopping_set(seed, method):
    run = decode(Settings(n=12, sparsity=16, b=3, snr=None, method=method, seed=seed))
    left = brute.unpeelable(run.truth, run.trace.design.hashes)
    assert run.result.coefficients.keys() == run.truth.keys() - left
    assert run.result.complete == (not left)
    assert ("stuck" in run.result.reason) == bool(left)


def test_only_changed_bins_are_examined_again():
    rounds = decode(Settings(n=14, sparsity=36, b=4, seed=5, snr=20)).trace.rounds
    assert len(rounds) > 3
    for earlier, later in zip(rounds, rounds[1:], strict=False):  # noqa: RUF007
        for c, verdicts in enumerate(later.verdicts):
            assert set(verdicts.bins) == {peel.bins[c] for peel in earlier.peels}


@pytest.mark.parametrize("method", PAPER_METHODS)
@pytest.mark.parametrize("gamma", [None, 0, 20])
def test_a_dense_signal_ends_and_is_not_called_complete(method, gamma):
    x = np.random.default_rng(1).normal(size=1 << 10)
    result = spright.transform(x, sparsity=8, noise_sd=0.3, method=method, gamma=gamma, seed=1)
    assert not result.complete and result.reason


def test_complete_is_rarely_claimed_with_a_wrong_support():
    base = Settings(n=14, sparsity=20, snap=False)
    runs = [
        decode(replace(base, method=method, snr=snr, seed=seed))
        for method in ("near_linear", "so")
        for snr in (0, 3)
        for seed in range(25)
    ]
    assert 20 < sum(run.succeeded for run in runs) < 100
    assert sum(run.result.complete != run.succeeded for run in runs) <= 2


def never(bits):
    raise AssertionError("Bad arguments must be refused before any sample is read.")


@pytest.mark.parametrize(
    ("signal", "options", "cause"),
    [
        (np.ones(12), {}, "power of two"),
        (np.ones((4, 4)), {}, "flat array"),
        (np.array([1, np.nan, 0, 0]), {}, "NaN"),
        (np.ones(4) * 1j, {}, "complex"),
        (np.ones(8), {"sparsity": 9}, "exceeds the N = 8"),
        (np.ones(8), {"n": 4}, "does not match"),
        (np.ones(8), {"method": "so"}, "n >= 4"),
        (never, {}, "n is needed"),
        (never, {"n": 1025}, "from 1 to 1,024"),
        (never, {"n": 8, "sparsity": 2.5}, "sparsity must be a whole number"),
        (never, {"n": 8, "sparsity": None}, "needs sparsity"),
        (never, {"n": 8, "noise_sd": None}, "needs noise_sd"),
        (never, {"n": 8, "noise_sd": -1}, "noise_sd"),
        (never, {"n": 8, "method": "fast"}, "method must be one of"),
        (never, {"n": 8, "budget": 10}, "over the budget"),
        (never, {"n": 40, "method": "near_linear"}, "too large to finish"),
        (never, {"n": 1024, "sparsity": 100}, "too large to finish"),
        (never, {"n": 100, "sparsity": 2**60}, "too many"),
        (lambda bits: bits, {"n": 8}, "one value per row"),
        (lambda bits: 1.0, {"n": 8}, "one value per row"),
        (lambda bits: np.full(len(bits), np.nan), {"n": 8}, "NaN"),
    ],
)
def test_bad_input_names_its_cause(signal, options, cause):
    with pytest.raises(spright.InputError, match=cause):
        spright.transform(signal, **{"method": "nso", "sparsity": 2, "noise_sd": 0.1, **options})
