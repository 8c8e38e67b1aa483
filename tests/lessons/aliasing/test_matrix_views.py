"""Every claim and key of the three views of the 16 by 16 matrix, against SciPy's."""

import re
from collections import Counter
from itertools import combinations

import numpy as np
import pytest
from scipy.linalg import hadamard

from spright.lessons.aliasing.coefficient import coefficient_board
from spright.lessons.aliasing.offset import offset_board, shift_board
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


def drawn_wave(picture, tick, tried=""):
    bars = [look for look in picture.shown(tick, tried) if "@accent/" in look.get("fill", "")]
    return [-np.sign(bar["h"]) for bar in bars if "text" not in bar]


def test_a_picked_row_shows_its_wave_and_only_the_fastest_is_right():
    board = walsh_board()
    for k, (pick, tried) in enumerate(board.steps[0].act.tries.items()):
        changes = (H[k, 1:] != H[k, :-1]).sum()
        assert pick == f"wave {k:04b}" and drawn_wave(board.pictures[0], 0, pick) == list(H[k])
        assert f"sign {changes} time" in tried.words and tried.right == (changes == 15)


def test_a_coefficient_is_the_products_total_and_the_butterfly_gives_them_all():
    board, signal = coefficient_board(), brute.table_of(PAPER, 4)
    picture, said = board.pictures[0], [step.caption for step in board.steps]
    for pick, tried in board.steps[0].act.tries.items():
        k, looks = int(pick[5:], 2), picture.shown(0, pick)
        bars = [look["w"] for look in looks if look.get("fill") == "@accent/55"]
        assert list(np.sign(bars)) == list(np.sign((H[k] * signal).round(9)))
        assert f"total {4 * PAPER.get(k, 0)}" in [look.get("text") for look in looks]
        assert tried.right == (k in PAPER)
    k, total, weight = found(r"Wave (\d+).* up to (\d+).* coefficient, (\d+)", said[1])
    assert (int(total), int(weight)) == (4 * PAPER[int(k, 2)], PAPER[int(k, 2)])
    assert "total 0" in texts(picture, 2) and "K = 4" in said[2]
    assert [value(texts(picture, 2, f"k{k}")[1]) for k in range(16)] == [
        PAPER.get(k, 0) for k in range(16)
    ]
    assert "240 additions" in said[3] and "N additions, 64 here" in said[4]

    numbers = {
        look["key"]: value(look["text"])
        for look in picture.shown(4)
        if "tip" in look and "text" in look
    }
    sums = Counter()
    for line in (look for look in picture.shown(4) if "link" in look):
        source, target = line["link"]
        sums[target] += numbers[source] * (-1 if line["width"] > 2 else 1)
    assert len(sums) == 64 and all(numbers[key] == total for key, total in sums.items())
    assert [numbers[f"4 {k}"] for k in range(16)] == pytest.approx(H @ signal)


def test_each_sign_is_worked_out_rightly_and_hidden_while_it_is_asked():
    board = walsh_board(predict=True)
    picture = board.pictures[0]
    assert "−1 if k and m share an odd number" in board.steps[1].question.prompt
    for tick, step in enumerate(board.steps[1:5], 1):
        k, m = (int(bits, 2) for bits in found(r"k = (\d+) and m = (\d+)", step.caption))
        check_sign_sentence(step.caption, k, m)
        for other, rest in re.findall(r"At m = (\d+)(.*)", step.caption):
            check_sign_sentence(rest, k, int(other, 2))
        assert step.question.prompt.endswith(f"wave {k:04b} at position {m:04b}?")
        assert value(right(step.question)) == H[k, m]
        assert texts(picture, tick - 1, f"k{k}")[1 + m] == "?"
        assert texts(picture, tick, f"k{k}")[1:] == ["+" if s > 0 else "−" for s in H[k]]
        assert drawn_wave(picture, tick) == list(H[k])
        assert ("odd, so −1" if H[k, m] < 0 else "even, so +1") in " ".join(texts(picture, tick))
    assert "0011 and 1010: 8 products are +1 and 8 are −1" in board.steps[5].caption
    assert "?" not in texts(walsh_board().pictures[0], 0)


@pytest.mark.parametrize(
    ("read", "gap", "rule", "bin_of"),
    [
        ("first", 1, "start with 00, so only an index's last two bits", lambda k: k % 4),
        ("fourth", 4, "end in 00, so only an index's first two bits", lambda k: k // 4),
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
    tries = steps[0].act.tries
    assert next(iter(tries)) == "|".join(f"position {m:04b}" for m in positions)
    for chosen in combinations(range(16), 4):
        name = "|".join(f"position {m:04b}" for m in chosen)
        assert (name in tries) == (H[one, chosen] == H[other, chosen]).all()
    for m in range(16):
        (badge,) = (look for look in picture.shown(0, f"position {m:04b}") if "means" in look)
        alike = H[one, m] == H[other, m]
        assert (badge["text"], badge["means"]) == (("=", "right") if alike else ("≠", "wrong"))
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


def lanes(picture, tick, tried=""):
    """The waves on show, from the top down."""
    bars = [look for look in picture.shown(tick, tried) if look["shape"] == "box"]
    bars = sorted((bar for bar in bars if "key" not in bar), key=lambda bar: (bar["y"], bar["x"]))
    return np.reshape([-np.sign(bar["h"]) for bar in bars], (-1, 16)).tolist()


@pytest.mark.parametrize("k", range(16))
def test_an_offset_leaves_a_wave_or_turns_it_over_by_one_bit(k):
    slow, quick = offset_board(k), shift_board(k)
    shifted = {d: H[k, np.arange(16) ^ d].tolist() for d in (0, 8, 4, 2, 1)}
    act = quick.steps[0].act
    for bit, step in enumerate(slow.steps[1:5]):
        d, pick = 1 << bit, f"offset {1 << bit:04b}"
        same = shifted[d] == shifted[0]
        outcome = "stays the same" if same else "turns upside down"
        assert f"d = {d:04b}" in step.caption and right(step.question) == f"It {outcome}"
        for words in (step.caption, act.tries[pick].words):
            effect = found(rf"bit {bit} of m (\w+).* k has a {k >> bit & 1}.* {outcome}", words)
            assert effect == ("changes" if same else "adds")
        assert act.tries[pick].right == (same == ("stay the same" in act.prompt))
        assert lanes(quick.pictures[0], 0, pick) == [shifted[0], shifted[d]]
        *_, said, number, digit = texts(quick.pictures[0], 3, f"d{d}")
        assert (said, digit) == (("the same", "0") if same else ("upside down", "1"))
        assert value(number[4:]) == 2 * H[k, d]
    for board in (slow, quick):
        assert lanes(board.pictures[0], len(board.steps) - 1) == list(shifted.values())
        assert "the same sign means 0, the opposite sign 1" in board.steps[-1].caption
        assert f"spell {k:04b}" in board.steps[-1].caption
