"""The decoder's parts against brute force."""

import numpy as np
import pytest

from spright.engine import gf2
from spright.engine.auto.bins import Reader, Shape
from spright.engine.auto.fit import Fit, Terms
from spright.engine.auto.request import Request
from spright.engine.auto.soft_decoding import OffsetCode, cheapest_flips
from spright.engine.sampler import Sampler
from spright.engine.signals import random_signal
from spright.engine.streams import Stream


@pytest.mark.parametrize(("rows", "columns"), [(9, 5), (5, 9), (30, 30), (110, 90), (80, 200)])
def test_solve_inverts_and_checks(rows, columns):
    stream = Stream(rows, "solve")
    matrix, unknowns = stream.bits(rows, columns), stream.bits(20, columns)
    inverse, checks = gf2.solve(matrix)
    sides = gf2.inner(unknowns, matrix)
    assert (gf2.inner(gf2.inner(sides, inverse), matrix) == sides).all()
    assert not gf2.inner(sides, checks).any()
    assert gf2.rank(checks) == len(checks) == rows - gf2.rank(matrix)


def test_rank_counts_the_span():
    for seed in range(20):
        matrix = Stream(seed, "rank").bits(7, 6)
        assert 1 << gf2.rank(matrix) == len(np.unique(gf2.span(gf2.pack(matrix))))


@pytest.mark.parametrize("count", [22, 46])
def test_soft_decoding_nearly_always_finds_the_likeliest_index(count):
    n, words, stream = 9, 300, Stream(count, "soft")
    offsets = stream.bits(count, n)
    code = OffsetCode.of(np.empty((0, n), dtype=np.uint8), offsets)
    book = gf2.signs(gf2.from_numbers(np.arange(1 << n), n), offsets)
    sent = stream.below(1 << n, words)
    received = -book[sent] + 0.8 * stream.normal(words * count).reshape(words, count)
    signs = (received < 0).view(np.uint8)
    columns = np.tile(code.columns, (words, 1))
    mended = signs ^ cheapest_flips(columns, code.syndromes(signs), abs(received), len(code.checks))
    assert not code.syndromes(mended).any()
    likeliest = np.abs(received @ book.T).argmax(axis=1)
    assert np.mean(gf2.to_numbers(gf2.inner(mended, code.inverse)) == likeliest) > 0.98


def test_refit_is_least_squares_on_the_samples():
    signal = random_signal(30, 25, 10, norm="forward", seed=0)
    sampler = Sampler(signal, 30)
    bins = Reader(Request(30, seed=0), "random", sampler).read(Shape(3, 3, 10))
    support, points = gf2.to_bits(signal.coefficients, 30), gf2.unpack(bins.points, 30)
    fit = Fit(bins, sampler.precision, pooled=True, samples=sampler.count)
    fit.believe(Terms.placed(bins, support))
    fit.refit()
    expected = np.linalg.lstsq(gf2.signs(points, support), signal(points))[0]
    np.testing.assert_allclose(fit.signal_terms()[1], expected, atol=0.01)


@pytest.mark.parametrize("n", [10, 40])
def test_a_grown_design_reuses_samples_and_costs_no_more_than_foreseen(n):
    sampler = Sampler(random_signal(n, 3, seed=0), n)
    reader = Reader(Request(n, seed=0), "random", sampler)
    for shape in [
        Shape(1, 2, 12),
        Shape(1, 3, 12),
        Shape(2, 3, 12),
        Shape(2, 3, 15),
        Shape(2, 5, 15),
    ]:
        allowed = sampler.count + reader.cost(shape)
        bins = reader.read(shape)
        assert sampler.count <= allowed
        for group in bins.points.reshape(shape.groups, -1):
            assert len(np.unique(group)) == len(group)
    assert n < 40 or sampler.count == shape.size
