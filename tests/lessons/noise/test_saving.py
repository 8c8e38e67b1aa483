"""The factor of n and the exercises, against counts over all indices."""

import math
import re

import numpy as np
import pytest

from spright.engine.ldpc import regular_code
from spright.lessons.noise.exercises import EXERCISES
from spright.lessons.noise.saving import saving_board
from tests import brute
from tests.lessons.bin_detection.dense import key_of, said


@pytest.mark.parametrize("n", [4, 6, 14])
def test_the_guards_are_counted_from_the_real_code(n):
    generator, steps = regular_code(n).generator.astype(int), saving_board(n).steps
    changed = (brute.as_bits(range(1 << n), n) @ generator.T % 2).sum(axis=1)
    guards = round(np.mean([changed[1 << bit] for bit in range(n)]))
    bit, votes, flips, others = said(
        "Bit # is guarded by # .* flipping # .* other #", steps[1].caption
    )
    assert (votes, others) == (guards, (n - 1) * guards) and flips - 1 <= votes / 2 < flips
    assert said("changes # of just #", steps[2].caption) == [changed[1 << int(bit)], 2 * n]
    assert said("about # guards .*: # signs.*: #", steps[3].caption) == [guards, n * guards, 2 * n]
    closest = changed[1:].min()
    assert said("differ in # .* with #", steps[6].caption) == [closest, n * closest]
    assert key_of(steps[5].question) == str(2 * 2)


def test_the_guards_needed_are_the_fewest_and_grow_like_n():
    def risk(n, votes):
        ways = sum(math.comb(votes, right) * 19**right for right in range(votes // 2 + 1))
        return n * 2 ** (n // 2) * ways / 20**votes

    board, lengths = saving_board(14), (16, 32, 64, 128)
    looks = board.pictures[0].shown(4)
    guards = [int(look["text"]) for look in looks if look.get("color") == "@accent"]
    assert any("5% flip, for a 1% risk" in look.get("text", "") for look in looks)
    for n, votes in zip(lengths, guards, strict=True):
        assert risk(n, votes) <= 0.01 < risk(n, votes - 2)
    assert sum(look.get("fill") == "@accent" for look in looks) == sum(guards)
    assert np.diff(guards) / np.diff(lengths) == pytest.approx(0.44, abs=0.08)
    assert "say √N" in board.steps[4].caption and "grow like n" in board.steps[4].caption
    own = np.array([regular_code(n).generator.sum() / n for n in lengths])
    assert all(0 < gap < 7 for gap in guards - own) and own / lengths == pytest.approx(0.5, abs=0.1)
    assert "a few guards fewer, but they too grow like n" in board.steps[5].caption


def test_the_saving_about_doubles_with_n():
    texts = [look.get("text", "") for look in saving_board(14).pictures[0].shown(5)]
    savings = np.array([said("× #", text) for text in texts if text.startswith("×")])
    expected = [regular_code(n).generator.sum() / (2 * n) for n in (16, 32, 64, 128)]
    assert savings == pytest.approx(expected, abs=0.26)
    assert savings[1:] / savings[:-1] == pytest.approx(2, abs=0.4)


@pytest.mark.parametrize("seed", range(15))
def test_exercise_keys_follow_from_the_picture(seed):
    tally, mend = (exercise.make(seed) for exercise in EXERCISES)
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
