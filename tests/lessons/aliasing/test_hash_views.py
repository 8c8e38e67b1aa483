"""Why a second group helps, and why hashes are random, against counting."""

from collections import Counter
from math import comb

import pytest

from spright.lessons.aliasing.crowding import crowding_board
from spright.lessons.aliasing.parting import parting_board
from tests import brute
from tests.lessons.aliasing.screen import found, value


def test_half_the_rows_part_two_indices_and_each_row_halves_their_meetings():
    board = parting_board()
    picture, said = board.pictures[0], [step.caption for step in board.steps]
    one, other = (int(word, 2) for word in found(r"indices (\d+) and (\d+)", picture.alt))
    parting = {f"{r:05b}" for r in range(32) if brute.parity(r, one) != brute.parity(r, other)}
    assert {pick[4:] for pick, tried in board.steps[0].act.tries.items() if tried.right} == parting
    assert {look["text"] for look in picture.shown(1) if look.get("means") == "found"} == parting
    assert f"{len(parting)} of the 32" in said[1] and len(parting) == 16
    for row in range(32):
        looks = picture.shown(0, f"row {row:05b}")
        parities = [int(look["text"][-1]) for look in looks if "→" in look.get("text", "")]
        assert parities == [brute.parity(row, one), brute.parity(row, other)]
    bars = [look for look in picture.shown(3) if look.get("tip", "").startswith("After")]
    counts = [value(bar["tip"].split(": ")[1]) for bar in bars]
    for rows, (bar, count) in enumerate(zip(bars, counts, strict=True)):
        assert abs(count - 1024 / 2**rows) <= 3 * (1024 / 2**rows) ** 0.5
        assert bar["w"] / bars[0]["w"] == pytest.approx(count / 1024)
    assert f"{counts[3]:.0f} times; a chance of 1 in 8 gives 128" in said[2]
    assert f"{counts[6]:.0f} times; a chance of 1 in 64 gives 16" in said[3]


def test_indices_of_low_degree_crowd_only_where_bits_are_taken():
    board = crowding_board()
    picture, said = board.pictures[0], [step.caption for step in board.steps]
    indices = {look["key"]: look["tip"] for look in picture.shown(0) if "tip" in look}
    assert [word.count("1") for word in indices.values()] == [2] * 16

    def piles(tick):
        marks = [look for look in picture.shown(tick) if look.get("tip", "").startswith("In bin")]
        assert len({(look["x"], look["y"]) for look in marks}) == 16
        assert sorted(marks, key=lambda m: m["x"]) == sorted(marks, key=lambda m: m["tip"])
        return {look["key"]: look["tip"][-4:] for look in marks}

    assert piles(1) == {key: word[-4:] for key, word in indices.items()}
    assert f"{Counter(piles(1).values())['0000']} of the 16 crowd" in said[1]
    assert said[2].endswith(f"holds {max(Counter(piles(2).values()).values())}.")
    # Of the 276 pairs of bits, 190 miss the last four, 4 × 20 have one there, and 6 have both.
    sizes = [190, *[20] * 4, *[1] * 6]
    alone = sum(size * comb(276 - size, 15) for size in sizes) / 276 / comb(275, 15)
    taken, mixed = map(float, found(r"([\d.]+)% of.* ([\d.]+)% under", said[3]))
    assert taken == pytest.approx(100 * alone, abs=2)
    assert mixed == pytest.approx(100 * (15 / 16) ** 15, abs=3)
