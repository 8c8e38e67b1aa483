"""Averaging, shared signs and the exercises, against direct counts."""

import math
import re

import numpy as np
import pytest

from spright.engine.ldpc import regular_code
from spright.lessons.noise.exercises import EXERCISES
from spright.lessons.noise.lesson import LESSON
from spright.lessons.noise.saving import saving_board
from spright.lessons.noise.spread import averages
from tests import brute
from tests.lessons.bin_detection.dense import key_of, roughly, said, wrong_marks


@pytest.mark.parametrize("n", [4, 6, 14])
def test_the_signs_are_counted_from_the_real_code(n):
    generator, steps = regular_code(n).generator.astype(int), saving_board(n).steps
    changed = (brute.as_bits(range(1 << n), n) @ generator.T % 2).sum(axis=1)
    mean = round(np.mean([changed[1 << bit] for bit in range(n)]))
    bit, votes, others = said("Bit # changes # .* other #", steps[1].caption)
    assert (votes, others) == (mean, (n - 1) * mean)
    assert said("changes # of just #", steps[2].caption) == [changed[1 << int(bit)], 2 * n]
    assert said("about # signs .* of # for votes and #", steps[3].caption) == [
        mean,
        n * mean,
        2 * n,
    ]
    assert said("differ in just #", steps[6].caption) == changed[1:].min()
    short, long = said("factor of # at .* and # at", steps[5].caption)
    assert [short, long] == [round(3 * 17 / 33, 1), round(5 * 129 / 257, 1)]
    assert long / short < 2 and key_of(steps[5].question) == "less than twofold"


def test_four_times_the_bins_halve_the_noise():
    board = LESSON.example(LESSON.view("averaging")).board()
    picture, act, seen = board.pictures[0], board.steps[0].act, averages(0)
    assert [pick for pick, outcome in act.tries.items() if outcome.right] == ["16 bins"]
    assert said("takes # times the bins to halve", board.steps[1].caption) == 4
    flips = 0
    for pick, (bins, numbers) in zip(act.tries, seen.numbers.items(), strict=True):
        assert said("ν = #", act.tries[pick].words) == pytest.approx(numbers.std(), rel=0.2)
        assert numbers.mean() == pytest.approx(1, abs=3 * numbers.std() / 10)
        looks, flips = picture.shown(0, pick), flips + (numbers < 0).sum()
        (told,) = [look["text"] for look in looks if "average" in look.get("text", "")]
        read = [look for look in looks if look["shape"] == "box" and look["fill"] != "@grid"]
        average = np.mean([said("#", bar["tip"]) for bar in read])
        assert said("of # is #;", told) == [len(read), roughly(average)] and len(read) == bins
        zero = next(
            x["x"]
            for x in looks
            if x["shape"] == "line" and x["x"] == x["x2"] and x["stroke"] == "@ink"
        )
        assert [cross["x"] <= zero for cross in wrong_marks(looks)] == [True] * flips


def elected(rows):
    return "".join(max("01", key=column.count) for column in zip(*rows, strict=True))


@pytest.mark.parametrize("seed", range(12))
def test_the_what_if_keys(seed):
    task = EXERCISES[0].make(seed)
    bins, flip = task.asks
    before, after = said("With # bins.* were #", bins.prompt)
    factors = {0.25: "a quarter", 0.5: "half", 2: "twice", 4: "four times"}
    assert bins.blanks[0].right_answers == [factors[math.sqrt(before / after)]]
    rows, row = re.findall("[01]{6}", task.board.pictures[0].alt), int(said("row #,", flip.prompt))
    turned = [*rows[: row - 1], f"{int(rows[row - 1], 2) ^ 63:06b}", *rows[row:]]
    lost = (int(elected(rows), 2) ^ int(elected(turned), 2)).bit_count()
    assert flip.blanks[0].right_answers == [("none", "one", "several")[min(lost, 2)]]


@pytest.mark.parametrize("seed", range(6))
def test_exercise_keys_follow_from_the_picture(seed):
    tally, mend = (exercise.make(seed) for exercise in EXERCISES[1:])
    columns = list(zip(*re.findall("[01]{6}", tally.board.pictures[0].alt), strict=True))
    index = "".join(max("01", key=column.count) for column in columns)
    flips = min(column.count(bit) - 3 for column, bit in zip(columns, index, strict=True))
    assert [ask.blanks[0].right_answers for ask in tally.asks] == [[index], [str(flips)]]

    alt = mend.board.pictures[0].alt
    word = int(re.search("[01]{6}", alt)[0], 2)
    rows = [
        (sum(1 << int(bit) for bit in re.findall(r"\d", bits)), int(parity))
        for bits, parity in re.findall(r"bits (.+?) have parity (\d)", alt)
    ]
    cures = [
        f"bit {bit}"
        for bit in range(6)
        if all(brute.parity(word ^ 1 << bit, offset) == parity for offset, parity in rows)
    ]
    assert len(rows) == 4 and mend.asks[0].blanks[0].right_answers == cures and len(cures) == 1
