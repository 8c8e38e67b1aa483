"""Every claim and key of the three views of the 16 by 16 matrix, against SciPy's."""

import re

import numpy as np
import pytest
from scipy.linalg import hadamard

from spright.lessons.aliasing.offset import offset_board
from spright.lessons.aliasing.skip import skip_board
from spright.lessons.aliasing.walsh import walsh_board
from tests import brute
from tests.lessons.aliasing.screen import found, ones_in_common, right, texts, value

H = hadamard(16)
PAPER = {0b0100: 2, 0b0110: 4, 0b1010: 1, 0b1111: 1}


def check_sign_sentence(text, k, m):
    assert ones_in_common(text) == (k & m).bit_count()
    expected = ("odd", "−1") if H[k, m] < 0 else ("even", "+1")
    assert found(r"That is (\w+), so the sign is (.1)", text) == expected


def test_each_sign_is_worked_out_rightly_and_hidden_while_it_is_asked():
    board = walsh_board(predict=True)
    picture = board.pictures[0]
    assert "−1 if k and m both have a 1 in an odd number" in board.steps[0].caption
    for tick, step in enumerate(board.steps[1:5], 1):
        k, m = (int(bits, 2) for bits in found(r"k = (\d+) and position m = (\d+)", step.caption))
        check_sign_sentence(step.caption, k, m)
        for other, rest in re.findall(r"At m = (\d+)(.*)", step.caption):
            check_sign_sentence(rest, k, int(other, 2))
        assert step.question.prompt.endswith(f"wave {k:04b} at position {m:04b}?")
        assert value(right(step.question)) == H[k, m]
        assert texts(picture, tick - 1, f"k{k}")[1 + m] == "?"
        assert texts(picture, tick, f"k{k}")[1:] == ["+" if s > 0 else "−" for s in H[k]]
        bars = [look["h"] for look in picture.shown(tick) if abs(look.get("h", 0)) == 52]
        assert list(-np.sign(bars)) == list(H[k])
        assert ("odd, so −1" if H[k, m] < 0 else "even, so +1") in " ".join(texts(picture, tick))
    assert "0011 and 1010: 8 products are +1 and 8 are −1" in board.steps[5].caption
    assert "?" not in texts(walsh_board().pictures[0], 0)


@pytest.mark.parametrize(
    ("read", "gap", "rule", "bin_of"),
    [
        ("first", 1, "starts with 00, so only an index's last two bits", lambda k: k % 4),
        ("fourth", 4, "ends in 00, so only an index's first two bits", lambda k: k // 4),
        ("fifth", 5, "sum mod 2 of an index's halves", lambda k: k // 4 ^ k % 4),
    ],
)
def test_identical_rows_meet_in_a_bin_whose_sum_the_samples_give(read, gap, rule, bin_of):
    board, positions = skip_board(read), [gap * i for i in range(4)]
    steps, picture, signal = board.steps, board.pictures[0], brute.table_of(PAPER, 4)
    patterns = [tuple(row) for row in H[:, positions]]
    sums = [sum(weight for k, weight in PAPER.items() if bin_of(k) == j) for j in range(4)]
    assert patterns == [tuple(hadamard(4)[bin_of(k)]) for k in range(16)]
    assert [value(texts(picture, 0, f"m{m}")[0]) for m in range(16)] == pytest.approx(signal)
    assert [int(m, 2) for m in re.findall(r"[01]{4}", steps[1].caption)] == positions

    one, other = (int(k, 2) for k in found(r"Rows (\d+) and (\d+) are now id", steps[2].caption))
    assert patterns[one] == patterns[other] and int(right(steps[2].question), 2) == other
    assert rule in steps[3].caption and int(right(steps[3].question)) == len(set(patterns))
    assert value(right(steps[4].question)) == PAPER[one] + PAPER[other]
    for step in steps[4:6]:
        name, working, total = found(r"bin ([01]{2})\D+ ([\d(].*) = ([\d.]*\d)", step.caption)
        assert value(working) == value(total) == sums[int(name, 2)] == sums[bin_of(one)]
    name, weight = found(r"bin (\d+) shows the weight (\S+)", steps[7].caption)
    assert [w for k, w in PAPER.items() if bin_of(k) == int(name, 2)] == [value(weight)]

    for layout in (picture, picture.narrow):
        for j in range(4):
            _, added, worked = texts(layout, 6, f"bin{j}")
            assert {value(side) for side in f"{added}={worked}".split("=")[1:]} == {sums[j]}
            block = next(look for look in layout.shown(3) if look.get("key") == f"bin{j}")
            inside = {
                int(look["key"][1:])
                for look in layout.shown(3)
                if look.get("key", "").startswith("k")
                and 0 <= look["y"] + look["dy"] - block["y"] < block["h"]
            }
            assert inside == {k for k in range(16) if bin_of(k) == j}


@pytest.mark.parametrize("k", range(16))
def test_an_offset_leaves_a_wave_or_turns_it_over_by_one_bit(k):
    board = offset_board(k)
    picture = board.pictures[0]
    bars = [look for look in picture.shown(6) if look["shape"] == "box" and look.get("font") == 13]
    for lane, d in enumerate((1, 2, 4, 8), 1):
        step, shifted = board.steps[lane], H[k, np.arange(16) ^ d]
        same = (shifted == H[k]).all()
        outcome = "stays the same" if same else "turns upside down"
        assert f"d = {d:04b}" in step.caption and f"The wave {outcome}" in step.caption
        assert right(step.question) == f"It {outcome}"
        place, effect, digit = found(r"m's (\w+) bit (\w+).* k has a (\d)", step.caption)
        at = ["first", "second", "third", "last"].index(place)
        assert (f"{d:04b}"[at], f"{k:04b}"[at]) == ("1", digit)
        assert effect == ("changes" if same else "adds")
        drawn = sorted(bars[16 * lane : 16 * lane + 16], key=lambda bar: bar["x"])
        assert [-np.sign(bar["h"]) for bar in drawn] == list(shifted)
        said = ["the same", "0"] if same else ["upside down", "1"]
        assert texts(picture, 6, f"d{d}")[1:] == said
    numbers = [value(text[4:]) for text in texts(picture, 6) if text.startswith("U = ")]
    assert numbers == [2 * H[k, d] for d in (0, 1, 2, 4, 8)]
    assert "the same sign means 0, the opposite sign 1" in board.steps[6].caption
    assert f"spell {k:04b}" in board.steps[6].caption
