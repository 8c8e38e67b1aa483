"""Every key, worked out again from the prompt alone."""

import math

from pytest import approx

from spright.lessons.density_evolution.exercises import EXERCISES
from tests.lessons.density_evolution import plain
from tests.lessons.density_evolution.plain import THRESHOLDS, figures

ROUND, CURVE, BINS = EXERCISES


def key(ask):
    (right,) = ask.blanks[0].right_answers
    return float(right.replace(",", ""))


def test_one_round():
    for seed in range(60):
        asks = ROUND.make(seed).asks
        sparsity, groups, bins = figures(
            "K = # coefficients, and C = # groups of B = #", asks[0].prompt
        )
        blocked = 1 - math.exp(-sparsity / bins)
        expected = [sparsity / bins, blocked, blocked ** (groups - 1)]
        assert [key(ask) for ask in asks] == approx(expected, abs=6e-4)
        assert all(len(ask.blanks[0].options) >= 3 for ask in asks)


def test_reading_the_curve():
    keys = set()
    for seed in range(60):
        (ask,) = CURVE.make(seed).asks
        groups, eta = figures("C = # and η = #", ask.prompt)
        keys.add(key(ask))
        assert key(ask) == approx(plain.after(eta, groups, 300), abs=0.0051)
        assert len(ask.blanks[0].options) == 4
        for option, (_, why) in ask.blanks[0].verdicts.items():
            excess = (1 - math.exp(-float(option) / eta)) ** (groups - 1) - float(option)
            assert "is above" not in why or excess > 0
            assert "is below" not in why or excess < 0
            assert "cross there" not in why or abs(excess) < 0.005
    assert 0 in keys and len(keys) > 2


def test_choosing_the_bins():
    for seed in range(60):
        first, second = BINS.make(seed).asks
        sparsity, groups = figures("K = # and C = #", first.prompt)
        least = THRESHOLDS[groups] * sparsity
        assert key(first) == 2 ** math.ceil(math.log2(least))
        assert key(second) == groups * key(first)
        for option, (_, why) in first.blanks[0].verdicts.items():
            bins = int(option.replace(",", ""))
            assert ("below" in why, "twice" in why) == (bins < least, bins > 2 * least)
        enough, half = figures("left #% of a real graph; with half the bins, #%", first.solution)
        assert enough < 1 and half > 30
