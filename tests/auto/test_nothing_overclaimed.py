"""Wild answers, tiny terms, mistakes in the function, and what the figures may claim."""

import re

import numpy as np
import pytest

import spright
from spright.engine import gf2
from spright.engine.signals import random_signal
from spright.engine.streams import Stream

pytestmark = pytest.mark.filterwarnings("error")
WILD = {
    "spikes": lambda stream, count: 700 * np.sign(stream.normal(count)),
    "any size": lambda stream, count: 20 + 700 * stream.uniform(count) ** 2,
    "sentinel": lambda stream, count: np.full(count, 1e30),
}


def z(bits, i):
    return 1.0 - 2.0 * bits[:, i]


def run_with_wild_answers(signal, kind, **options):
    stream, wild = Stream(1, "wild"), set()

    def f(bits):
        struck = stream.uniform(len(bits)) < 0.01
        wild.update(gf2.to_indices(bits[struck]))
        return signal(bits) + struck * WILD[kind](stream, len(bits))

    result = spright.transform(f, signal.n, norm="forward", seed=0, **options)
    return result, set(gf2.to_indices(result.bits[list(result.outliers)])), wild


@pytest.mark.parametrize("kind", WILD)
@pytest.mark.parametrize(("n", "snr"), [(30, None), (30, 15), (14, 15)])
def test_all_terms_are_found_and_the_wild_answers_listed(kind, n, snr):
    signal = random_signal(n, 50, snr, norm="forward", seed=2)
    result, listed, wild = run_with_wild_answers(signal, kind, budget=16_000)
    assert result.complete and f"{len(wild)} wild answers" in result.reason
    assert result.coefficients == pytest.approx(signal.coefficients, abs=0.2 if snr else 1e-8)
    assert listed == wild
    assert result.noise_sd == pytest.approx(signal.noise_sd, rel=0.1)


def test_wild_answers_in_a_whole_table():
    signal = random_signal(9, 60, 25, norm="forward", seed=3)
    result, listed, wild = run_with_wild_answers(signal, "spikes", sparsity=60)
    assert "whole table" in result.reason and listed == wild
    assert result.coefficients == pytest.approx(signal.coefficients, abs=0.2)


@pytest.mark.parametrize("by_parities", [False, True])
def test_a_rare_large_feature_is_not_wild(by_parities):
    checks = Stream(0, "checks").bits(6, 24) if by_parities else np.eye(6, 24, dtype=np.uint8)

    def f(bits):
        return 640.0 * ~gf2.inner(bits, checks).any(axis=1) + z(bits, 20)

    result = spright.transform(f, 24, norm="forward", seed=0)
    expected = dict.fromkeys(gf2.span(gf2.pack(checks))[:, 0].tolist(), 10) | {1 << 20: 1}
    assert result.complete and not result.outliers
    assert result.coefficients == pytest.approx(expected)


@pytest.mark.parametrize("n", [5, 14, 40])
@pytest.mark.parametrize("large", [0, 2])
def test_a_tiny_term_beside_a_huge_one(n, large):
    result = spright.transform(
        lambda b: 1e6 * (z(b, 1) if large else 1) + 1e-5 * z(b, 3), n, norm="forward", seed=0
    )
    assert result.complete
    assert result.coefficients == pytest.approx({large: 1e6, 8: 1e-5}, rel=1e-3)


@pytest.mark.parametrize("n", [5, 40])
def test_a_term_lost_in_rounding_is_owned_up_to(n):
    result = spright.transform(lambda b: 1e6 + 1e-9 * z(b, 3), n, seed=0)
    assert "rounding errors of 1e-09" in result.reason


@pytest.mark.parametrize(("n", "budget"), [(12, None), (40, None), (40, 200)])
def test_exact_says_on_how_many_points(n, budget):
    result = spright.transform(lambda b: z(b, 3), n, budget=budget, seed=0)
    assert result.complete
    others = np.count_nonzero(np.ptp(result.bits, axis=1))  # a corner is no random point
    assert any(f"exact on {others + drawn:,} points" in result.reason for drawn in range(3))


def test_a_table_that_lost_terms_says_how_to_keep_them():
    table = np.exp(gf2.from_numbers(np.arange(2048), 11) @ Stream(0, "weights").uniform(11))
    result = spright.transform(table, seed=0)
    assert len(result.coefficients) < 2048 and "noise_sd=0" in result.reason
    assert result.explained_unseen is None
    exact = spright.transform(table, noise_sd=0, seed=0)
    assert exact.complete and "noise_sd" not in exact.reason
    assert exact.coefficients == pytest.approx(dict(enumerate(spright.wht(table))), rel=1e-4)


@pytest.mark.parametrize(
    "f",
    [
        lambda b: 1 - 2 * (b[:, 0] ^ b[:, 3]),
        lambda b: b[:, 0] - b[:, 1],
        lambda b: 1 - 2 * (b[:, :3].sum(axis=1) % 2),
    ],
)
@pytest.mark.parametrize(
    "options", [{"n": 4}, {"n": 30}, {"n": 30, "method": "noiseless", "sparsity": 4}]
)
def test_values_that_wrapped_round_are_not_complete(f, options):
    with pytest.warns(RuntimeWarning, match=r"astype\(int\)") as caught:
        result = spright.transform(f, seed=0, **options)
    assert [warning.filename for warning in caught] == [__file__]
    assert not result.complete and "wrapped round" in result.reason
    assert spright.transform(lambda b: f(b.astype(int)), seed=0, **options).complete


@pytest.mark.parametrize(
    "f", [lambda b: 255 * b[:, 0], lambda b: (1 - 2 * b[:, 0]).astype(float)], ids=["mask", "float"]
)
def test_values_that_may_have_wrapped_earn_only_a_warning(f):
    with pytest.warns(RuntimeWarning, match="wrapped round"):
        assert spright.transform(f, 30, seed=0).complete


@pytest.mark.parametrize(
    "f", [lambda b: b[:, 0] ^ b[:, 3], lambda b: np.packbits(b[:, :8], 1)[:, 0]]
)
def test_honest_unsigned_values_pass_in_silence(f):
    assert spright.transform(f, 30, seed=0).complete


@pytest.mark.parametrize(
    ("f", "kind"),
    [
        (lambda x: float(x.sum() > 3), spright.InputError),
        (lambda x: x[0] ^ x[3], spright.InputError),
        (lambda x: 1.0 if x[0] else -1.0, ValueError),
        (lambda x: int(x[2]), TypeError),
    ],
)
def test_a_function_of_one_point_is_told_how_to_adapt(f, kind):
    advice = "lambda bits: [f(point) for point in bits]"
    with pytest.raises(kind, match=re.escape(advice)):
        spright.transform(f, 6, seed=0)
    assert spright.transform(eval(advice, {"f": f}), 6, noise_sd=0, seed=0).complete


@pytest.mark.parametrize("options", [{}, {"method": "nso"}])
def test_a_complete_fit_predicts_its_error_on_unseen_points(options):
    signal = random_signal(24, 8, 5, seed=0)
    result = spright.transform(signal, 24, sparsity=8, noise_sd=signal.noise_sd, seed=0, **options)
    assert result.explained_unseen < result.explained
    assert result.explained_unseen == pytest.approx(1 / (1 + 10**-0.5), abs=0.04)


@pytest.mark.parametrize(("n", "terms", "seed"), [(16, 100, 32), (16, 100, 55), (14, 20, 187)])
def test_indices_in_the_bins_of_two_terms_do_not_pass_for_them(n, terms, seed):
    signal = random_signal(n, terms, 10, seed=seed)
    result = spright.transform(signal, n, sparsity=terms, noise_sd=signal.noise_sd, seed=seed)
    assert result.complete and result.coefficients.keys() == signal.coefficients.keys()
