"""What marks say to someone who cannot see them is true."""

import re

import pytest

from spright.lessons.course import LESSONS


def tips_of(page, view):
    lesson = LESSONS[page]
    board = lesson.example(lesson.view(view)).board()
    return "\n".join(look.get("tip", "") for look in board.pictures[0].shown(board.ticks[0]))


def sign(k, m):
    return "−1" if (k & m).bit_count() % 2 else "+1"


def test_a_row_says_its_wave():
    rows = dict(re.findall(r"^Wave ([01]{4}): (.*)", tips_of("aliasing", "walsh"), re.MULTILINE))
    assert rows == {f"{k:04b}": ", ".join(sign(k, m) for m in range(16)) for k in range(16)}


def test_a_column_says_the_signs_of_both_framed_waves():
    tips = tips_of("aliasing", "skip")
    for m in range(16):
        assert f"{m:04b}, wave 0110 is {sign(6, m)} and wave 1010 is {sign(10, m)}." in tips


def test_the_spoken_signs_spell_the_index():
    tips = tips_of("noise", "ladder")
    [first], index = re.findall(r"first sign is (\w+)", tips), re.findall(r"index: (\d+)", tips)[0]
    signs = {int(bit): word for bit, word in re.findall(r"sign of bit (\d+) is (\w+)", tips)}
    assert "".join(str(int(signs[bit] != first)) for bit in range(len(index)))[::-1] == index


@pytest.mark.parametrize("seed", range(5))
def test_a_lettered_bin_names_those_that_name_it(seed):
    looks = LESSONS["peeling"].exercises[0].make(seed).board.pictures[0].shown(0)
    tips = {look["key"]: look["tip"] for look in looks if "tip" in look}
    bins = [key for key in tips if key.startswith("bin")]
    assert len(bins) == 12
    for bin_ in bins:
        held = {name for name in tips.keys() - bins if bin_ in tips[name]}
        assert set(re.findall(r"\b[a-z]\b", tips[bin_])) == held
