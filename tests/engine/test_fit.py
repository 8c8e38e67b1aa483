"""`spright.fit` against planted polynomials, and its parts against explicit matrices."""

import numpy as np
import pandas as pd
import pytest
from scipy.optimize import approx_fprime
from scipy.special import expit, softmax
from scipy.stats import multivariate_normal

import spright
from spright.engine.regression import evidence
from spright.engine.regression.points import ScatteredPoints, TablePoints
from spright.engine.regression.prior import Prior
from tests.engine.designs import cube


def signs(bits, terms):
    return (-1.0) ** (bits.astype(int) @ terms.T)


def evaluate(terms, bits):
    return sum(a * (1.0 - 2 * bits[:, list(s)]).prod(axis=1) for s, a in terms.items())


def planted(rng, n, count, degree):
    sets = (rng.choice(n, rng.integers(1, degree + 1), replace=False) for _ in range(count))
    return {(): 50.0} | {tuple(sorted(s.tolist())): rng.uniform(1, 2) for s in sets}


def r2(predicted, values):
    return 1 - np.mean((predicted - values) ** 2) / values.var()


@pytest.mark.parametrize(
    ("n", "count", "degree"), [(10, 170, 10), (14, 5000, 14), (24, 250, 3), (300, 400, 2)]
)
def test_a_sparse_function_comes_back_exactly(n, count, degree):
    rng = np.random.default_rng(n)
    terms, bits = planted(rng, n, 8, degree), rng.integers(0, 2, (count, n))
    values = evaluate(terms, bits)
    result = spright.fit(bits, values)
    assert result.terms == pytest.approx(terms)
    assert (result.complete, result.noise_sd, result.explained_unseen) == (True, 0, 1)
    assert result.samples == len(np.unique(bits, axis=0))
    assert f"{result.samples:,} points" in result.reason
    assert (result.bits == bits).all() and (result.values == values).all()


def test_many_points_do_not_narrow_the_search(monkeypatch):
    monkeypatch.setattr("spright.engine.regression.points._WIDE_WORK", 1 << 22)
    monkeypatch.setattr("spright.engine.regression.points._FEWEST_SCANNED", 128)
    terms, bits = {(3, 11, 20): 1.0}, np.random.default_rng(0).integers(0, 2, (3000, 24))
    assert spright.fit(bits, evaluate(terms, bits)).terms == pytest.approx(terms)


def test_noise_beside_a_sparse_function_is_not_fitted():
    rng = np.random.default_rng(0)
    terms, bits = planted(rng, 12, 8, 6), rng.permutation(cube(12))[:400]
    result = spright.fit(bits, evaluate(terms, bits) + rng.normal(0, 0.5, 400))
    assert result.terms == pytest.approx(terms, abs=0.1)
    assert result.noise_sd == pytest.approx(0.5, rel=0.1)
    assert not result.complete


@pytest.mark.parametrize("n", [12, 22])
def test_weak_terms_predict_and_the_unseen_r2_is_honest(n):
    rng = np.random.default_rng(1)
    slopes, bits = 3 * 0.8 ** np.arange(n), rng.integers(0, 2, (3200, n))
    values = expit((2 * bits - 1) @ slopes + 2)
    result = spright.fit(bits[:200], values[:200])
    unseen = r2(result.predict(bits[200:]), values[200:])
    linear = np.c_[np.ones(len(bits)), bits]
    by_lines = r2(linear[200:] @ np.linalg.lstsq(linear[:200], values[:200])[0], values[200:])
    assert 1 - unseen < 0.5 * (1 - by_lines)
    assert unseen - 0.1 < result.explained_unseen < unseen + 0.02 < result.explained
    assert result.explained == pytest.approx(r2(result.predict(bits[:200]), values[:200]))
    assert not result.complete


def test_pure_noise_is_not_claimed_even_when_every_point_is_given_twice():
    rng = np.random.default_rng(2)
    bits, values = rng.integers(0, 2, (100, 12)), rng.normal(size=100)
    result = spright.fit(np.tile(bits, (2, 1)), np.tile(values, 2))
    assert result.explained_unseen < 0 and not result.complete
    assert "no better than their mean" in result.reason


def test_repeats_are_averaged_and_their_scatter_is_noise():
    bits = np.tile(cube(6), (2, 1))
    result = spright.fit(bits, evaluate({(1, 4): 3}, bits) + np.repeat([0.5, -0.5], 64))
    assert result.terms == pytest.approx({(1, 4): 3})
    assert (result.samples, result.complete) == (64, False)
    assert result.noise_sd == pytest.approx(0.5)


@pytest.mark.parametrize("generator", [(0, 1), (0, 1, 2), (0, 1, 2, 3)])
@pytest.mark.parametrize("variable", range(5))
def test_of_two_aliases_the_shorter_is_named(generator, variable):
    bits = np.c_[cube(4), cube(4)[:, generator].sum(axis=1) % 2, np.ones(16, dtype=int)]
    result = spright.fit(bits, 7 + 2 * (1.0 - 2 * bits[:, variable]))
    assert result.terms == pytest.approx({(): 7, (variable,): 2})
    assert not result.complete and "too few" in result.reason


@pytest.mark.parametrize("seed", range(30))
def test_tiny_designs_give_a_sensible_fit(seed):
    rng = np.random.default_rng(seed)
    count, n = rng.integers(1, 13), rng.choice([1, 2, 3, 7, 21])
    bits, values = rng.integers(0, 2, (count, n)), rng.integers(0, 3, count) + rng.random()
    result = spright.fit(bits, values)
    assert result.explained > -1e-9 or result.samples < count  # repeats count as one point
    assert np.abs(list(result.terms.values())).max() <= 3
    assert (result.explained_unseen is None) == (result.samples < 10)


@pytest.mark.parametrize(
    "terms", [{}, {(): 0.1}, {(): 1e6, (3,): 1e-5}, {(0, 2): 1e200}, {(1,): 1e-200, (2,): 3e-200}]
)
def test_the_scale_of_the_values_does_not_matter(terms):
    bits = cube(6)[3:]
    result = spright.fit(bits, np.zeros(len(bits)) + evaluate(terms, bits))
    assert result.terms == pytest.approx(terms, rel=1e-4, abs=0)
    assert result.complete


def test_a_frame_is_predicted_by_the_names_of_its_columns():
    frame = pd.DataFrame(cube(4), columns=[*"abcd"])
    values = evaluate({(0,): 4, (1, 2): 3}, cube(4))
    result = spright.fit(frame, values)
    for same in (frame[[*"dcab"]], frame.assign(y=values), cube(4), pd.DataFrame(cube(4))):
        assert result.predict(same) == pytest.approx(values)
    with pytest.raises(spright.InputError, match=r"lacks columns .*: 'c'"):
        result.predict(frame.rename(columns={"c": "e"}))
    with pytest.raises(spright.InputError, match="share a name"):
        result.predict(frame[[*"abcda"]])


@pytest.mark.parametrize("n", [8, 21])
def test_max_degree_is_kept_to(n):
    bits = np.random.default_rng(3).integers(0, 2, (120, n))
    result = spright.fit(bits, evaluate({(0,): 4, (1, 2): 3, (3, 4, 5): 1}, bits), max_degree=2)
    assert list(result.terms)[:2] == [(0,), (1, 2)]
    assert max(map(len, result.terms)) == 2 and not result.complete


@pytest.mark.parametrize(
    ("bits", "values", "options", "cause"),
    [
        ([0, 1], [1, 2], {}, "one point to a row"),
        (np.zeros((0, 3)), [], {}, "one point to a row"),
        ([[0, 1], [1]], [1, 2], {}, "same length"),
        ([[0, 2]], [1], {}, "only 0 and 1"),
        ([["0", "1"]], [1], {}, "only 0 and 1"),
        ([[1, -1]], [1], {}, "For signs"),
        ([[0], [1]], [1], {}, "one value per row"),
        ([[0], [1]], [1, np.nan], {}, "NaN at position 1"),
        (np.zeros((1, 1025)), [1], {}, "1 to 1,024"),
        (np.broadcast_to(0, (40_000, 1024)), [1], {}, "at most 32,768 rows"),
        ([[0]], [1], {"max_degree": 0}, "max_degree"),
        ([[0]], [1], {"norm": "unit"}, "norm"),
        (np.zeros((1, 1000)), [1e200], {}, "overflows"),
    ],
)
def test_bad_input_names_its_cause(bits, values, options, cause):
    with pytest.raises(spright.InputError, match=cause):
        spright.fit(bits, values, **options)


@pytest.mark.parametrize("kind", [TablePoints, ScatteredPoints])
def test_products_are_those_of_the_matrix_of_signs(kind):
    rng = np.random.default_rng(4)
    bits, terms = rng.permutation(cube(9))[:150], cube(9)[::7]
    matrix, points = signs(bits, terms), kind(bits)
    weights, values = rng.normal(size=len(terms)), rng.normal(size=150)
    assert points.signs(terms) @ weights == pytest.approx(matrix @ weights)
    assert points.signs(terms).rmatvec(values) == pytest.approx(values @ matrix)
    assert points.signs(terms[:3]) @ weights[:3] == pytest.approx(matrix[:, :3] @ weights[:3])
    assert points.overlaps(terms, terms[:5]) == pytest.approx(matrix.T @ matrix[:, :5])


def prior_of(logs):
    return Prior(softmax(logs[:7]), np.append(1, np.exp(logs[7:12])), np.exp(logs[12]))


def variances(prior, terms):
    level = np.append(prior.level, [0, 0])
    return np.array([level[term.sum()] * prior.share[term == 1].prod() for term in terms])


def test_the_likelihood_is_that_of_all_terms_summed_and_the_gradient_is_its_slope():
    rng = np.random.default_rng(5)
    logs, bits, values = rng.normal(size=13), rng.permutation(cube(7))[:40], rng.normal(size=40)
    prior, matrix = prior_of(logs), signs(bits, cube(7))
    known = np.outer(matrix[:, -1], matrix[:, -1])
    covariance = (matrix * variances(prior, cube(7))) @ matrix.T + known + prior.noise * np.eye(40)
    block = evidence.Block(1.0 - 2 * bits, values, known)
    value, gradient = evidence.surprise(prior, block)
    expected = -multivariate_normal(cov=covariance).logpdf(values) - 20 * np.log(2 * np.pi)
    assert value == pytest.approx(expected)
    slope = approx_fprime(logs, lambda at: evidence.surprise(prior_of(at), block)[0])
    assert gradient == pytest.approx(slope, abs=1e-4)


@pytest.mark.parametrize("count", [5, 30, 500])
def test_the_likeliest_terms_are_those_of_largest_variance(count):
    prior = prior_of(np.random.default_rng(count).normal(size=13))
    every = variances(prior, cube(7))
    assert prior.variances(cube(7)) == pytest.approx(every)
    assert prior.total_variance() == pytest.approx(every.sum())
    found = variances(prior, prior.likeliest(count))
    assert sorted(found) == pytest.approx(sorted(every[every > 0])[-count:])
