"""Every key, worked out again from the prompt alone."""

import math

from pytest import approx

from spright.lessons.density_evolution.exercises import EXERCISES
from tests.lessons.density_evolution import plain
from tests.lessons.density_evolution.plain import THRESHOLDS, figures
from tests.lessons.looking import assert_even_keys

WHAT_IF, ROUND, CURVE, BINS = EXERCISES


def key(ask):
    (right,) = ask.blanks[0].right_answers
    return float(right.replace(",", ""))


def instances(exercise):
    tasks = [exercise.make(seed).asks for seed in range(60)]
    assert len({asks[0].prompt for asks in tasks}) > 40
    for blanks in zip(*([b for ask in asks for b in ask.blanks] for asks in tasks), strict=True):
        if blanks[0].options:
            assert_even_keys(blanks)
    return tasks


def test_what_if_the_sizes_change():
    factors = {"K doubles": 0.5, "half the bins": 0.5, "K is halved": 2, "twice the bins": 2}
    for (ask,) in instances(WHAT_IF):
        sparsity, bins = figures("K = #, in 3 groups of B = #", ask.prompt)
        factor = next((times for words, times in factors.items() if words in ask.prompt), 1)
        falls = plain.after(factor * bins / sparsity, 3, 300) < 0.01
        assert [blank.right_answers for blank in ask.blanks] == [
            [{0.5: "halves", 1: "stays", 2: "doubles"}[factor]],
            ["falls to 0" if falls else "gets stuck"],
        ]


def test_one_round():
    for asks in instances(ROUND):
        sparsity, groups, bins = figures(
            "K = # coefficients, and C = # groups of B = #", asks[0].prompt
        )
        blocked = 1 - math.exp(-sparsity / bins)
        expected = [sparsity / bins, blocked, blocked ** (groups - 1)]
        assert [key(ask) for ask in asks] == approx(expected, abs=6e-4)
        assert all(len(ask.blanks[0].options) >= 3 for ask in asks)


def test_reading_the_curve():
    keys = set()
    for (ask,) in instances(CURVE):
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
    for first, second in instances(BINS):
        sparsity, groups = figures("K = # and C = #", first.prompt)
        least = THRESHOLDS[groups] * sparsity
        assert key(first) == 2 ** math.ceil(math.log2(least))
        assert key(second) == groups * key(first)
        for option, (_, why) in first.blanks[0].verdicts.items():
            bins = int(option.replace(",", ""))
            assert ("below" in why, "twice" in why) == (bins < least, bins > 2 * least)
        assert figures("left #% of a real graph", first.solution)[0] < 1
