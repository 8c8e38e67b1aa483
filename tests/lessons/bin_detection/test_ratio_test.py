"""The first view and the exercises, against sums over the true spectrum."""

import re

import numpy as np
import pytest

from spright.lessons.bin_detection.exercises import EXERCISES
from spright.lessons.bin_detection.lesson import LESSON
from spright.lessons.bin_detection.rule import ratio_board
from spright.runs.run import prepare, truth_of
from spright.runs.settings import Settings
from tests import brute
from tests.lessons.bin_detection.dense import about, key_of, said

VIEW = LESSON.view("ratio")


def shown_bins(board, settings):
    """What each of the two bins holds, and its numbers."""
    hashes, n = prepare(settings)[0].design.hashes, settings.n
    for bits, group in re.findall(r"Bin (\d+) of group (\d)", board.pictures[0].alt):
        hash_, truth = hashes[int(group) - 1], truth_of(settings)
        held = {k: v for k, v in truth.items() if brute.bin_of(k, hash_) == int(bits, 2)}
        offsets = [0, *(1 << bit for bit in reversed(range(n)))]
        yield held, [sum(v * (-1) ** brute.parity(k, d) for k, v in held.items()) for d in offsets]


def kind_by_rule(numbers):
    if len({abs(number) for number in numbers}) > 1:
        return "multi-ton"
    return "single-ton" if numbers[0] else "zero-ton"


def spelled(numbers):
    return "".join("01"[number * numbers[0] < 0] for number in numbers[1:])


def test_every_claim_and_key_of_the_ratio_view():
    seen = set()
    for seed in range(90):
        settings = Settings(n=4 + seed % 2, sparsity=1 + seed % 9, b=1 + seed // 2 % 2, seed=seed)
        board = ratio_board(settings)
        steps = (step for step in board.steps[1:] if not step.caption.endswith("?"))
        for held, numbers in shown_bins(board, settings):
            test, kind = next(steps), kind_by_rule(numbers)
            assert test.caption.endswith(f"a {kind}.")
            assert key_of(test.question) == ("yes" if kind == "single-ton" else "no")
            if kind == "multi-ton" and numbers[0]:
                top, first, ratio = said("# ÷ # = #, neither", test.caption)
                assert top in numbers and first == numbers[0] and abs(top) != abs(first)
                assert ratio == about(top / first)
            if kind == "single-ton":
                reading = next(steps)
                assert key_of(reading.question) == spelled(numbers)
                assert (
                    f"−1 reads as 1, and +1 as 0: the index is {spelled(numbers)}"
                    in reading.caption
                )
                assert said("first number, #,", reading.caption) == numbers[0]
            inside, fooled = next(steps).caption, len(held) > 1 and kind != "multi-ton"
            assert ("fooled" in inside) == fooled
            if len(held) == 1:
                assert f"just X[{min(held):0{settings.n}b}]" in inside
            elif held:
                assert said("# coefficients", inside) == len(held)
            for a, sign, b, total in re.findall(r"(\S+) ([+−]) (\S+) = (−?\d+)", inside):
                a, b, total = (int(text.replace("−", "-")) for text in (a, sign + b, total))
                assert a + b == total and total in numbers
            seen.add((kind, fooled))
    assert len(seen) >= 4


@pytest.mark.parametrize(
    ("preset", "words"),
    [
        ("", "4 + 1 = 5 becomes 4 − 1 = 3"),
        ("A negative coefficient", "The first number, −2,"),
        ("Two that cancel", "The first number is 0"),
        ("Three that fool the test", "the index is 1100"),
    ],
)
def test_the_presets_show_what_they_promise(preset, words):
    assert any(words in step.caption for step in LESSON.example(VIEW, preset).board().steps)


def test_a_signal_too_large_to_draw_is_said_to_be_replaced():
    assert "n = 16, K = 64" in ratio_board(Settings(n=40, sparsity=300)).notice


@pytest.mark.parametrize("seed", range(12))
def test_exercise_keys_follow_from_the_numbers_shown(seed):
    def rows(task):
        lists = re.findall(r"numbers (.+?)\.", task.board.pictures[0].alt.replace("−", "-"))
        return [np.array(text.split(", "), dtype=float).tolist() for text in lists]

    judging, reading = (exercise.make(seed) for exercise in EXERCISES)
    keys = [ask.blanks[0].right_answers for ask in judging.asks]
    assert keys == [[kind_by_rule(numbers)] for numbers in rows(judging)]
    (numbers,), (index, value) = rows(reading), reading.asks[0].blanks
    assert (index.right_answers, value.right_answers) == ([spelled(numbers)], [f"{numbers[0]:g}"])
    assert "inverted" in index.verdicts[f"{int(spelled(numbers), 2) ^ 31:05b}"][1]
