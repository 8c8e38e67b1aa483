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


def numbers_of(held, n, offsets=()):
    offsets = offsets or [0, *(1 << bit for bit in reversed(range(n)))]
    return [sum(v * (-1) ** brute.parity(k, d) for k, v in held.items()) for d in offsets]


def right_offsets(act):
    return {int(pick.split()[1], 2) for pick, outcome in act.tries.items() if outcome.right}


def shown_bins(board, settings):
    """What each of the two bins holds, and its numbers."""
    hashes, n = prepare(settings)[0].design.hashes, settings.n
    for bits, group in re.findall(r"Bin (\d+) of group (\d)", board.pictures[0].alt):
        hash_, truth = hashes[int(group) - 1], truth_of(settings)
        held = {k: v for k, v in truth.items() if brute.bin_of(k, hash_) == int(bits, 2)}
        yield held, numbers_of(held, n)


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


def test_the_acts_and_the_crosses_follow_the_papers_example():
    board = LESSON.example(VIEW).board()
    assert right_offsets(board.steps[1].act) == {0b0100}
    assert right_offsets(board.steps[4].act) == {0b1000, 0b0100}
    ratios = [look for look in board.pictures[0].shown(5) if "÷" in look.get("tip", "")]
    assert [look["text"] for look in ratios if look["crossed"]] == ["+0.6", "−0.6"]
    assert {look["text"] for look in ratios if look["color"] == "@found"} == {"+1", "−1"}


def test_both_bins_are_drawn_to_one_scale():
    looks = LESSON.example(LESSON.view("ratio")).board().pictures[0].shown(0)
    two, five = (look["h"] for look in looks if look.get("fill") == "@ink/85")
    assert two / five == pytest.approx(2 / 5, abs=0.01)


def test_the_ghost_is_caught_at_just_the_offsets_where_it_differs():
    board, held = LESSON.example(LESSON.view("fooled")).board(), {0: -1, 4: 1, 8: 1}
    picture, (_, ghost, caught) = board.pictures[0], board.steps
    assert kind_by_rule(numbers_of(held, 4)) == "single-ton"
    assert f"spell {spelled(numbers_of(held, 4))}, " in ghost.caption
    exposing = {d for d in range(16) if numbers_of(held, 4, [d]) != numbers_of({12: 1}, 4, [d])}
    assert right_offsets(ghost.act) == exposing
    some, every, reads, odds = said("# of the # .* past # .* in # tries", caught.caption)
    assert (some, every) == (len(exposing), 16) and odds == round((4 / 3) ** reads)

    def crosses(tick, tried=""):
        return sum(bool(look.get("crossed")) for look in picture.shown(tick, tried))

    assert (crosses(1), crosses(2)) == (0, len(exposing))
    assert all(crosses(1, pick) == outcome.right for pick, outcome in ghost.act.tries.items())
    for tick, kind in ((1, "single-ton"), (2, "multi-ton")):
        assert any(look.get("text", "").endswith(kind) for look in picture.shown(tick))


def test_a_signal_too_large_to_draw_is_said_to_be_replaced():
    assert "n = 16, K = 64" in ratio_board(Settings(n=40, sparsity=300)).notice


@pytest.mark.parametrize("seed", range(12))
def test_exercise_keys_follow_from_the_numbers_shown(seed):
    def rows(task):
        lists = re.findall(r"numbers (.+?)\.", task.board.pictures[0].alt.replace("−", "-"))
        return [np.array(text.split(", "), dtype=float).tolist() for text in lists]

    changing, judging, reading = (exercise.make(seed) for exercise in EXERCISES)
    (ask,) = changing.asks
    prompt = ask.prompt.replace("−", "-")
    terms = [(int(k, 2), int(v)) for k, v in re.findall(r"X\[(\d+)\] = (-?\d+)", prompt)]
    (index, value), changed = terms[0], re.search(r"its (\w+) were (-?\d+)", prompt)
    if changed:
        terms = [(index, int(changed[2])) if changed[1] == "value" else (int(changed[2], 2), value)]
    before, after = (np.array(numbers_of(dict(held), 5)) for held in ([(index, value)], terms))
    assert rows(changing) == [before.tolist()]
    turned = int((before[1:] / before[0] != after[1:] / after[0]).sum())
    effect = {0: "none changes", 1: "one changes sign", 5: "all change sign"}.get(turned)
    key = effect if len(set(abs(after))) == 1 else "some are no longer ±1"
    assert ask.blanks[0].right_answers == [key]

    keys = [ask.blanks[0].right_answers for ask in judging.asks]
    assert keys == [[kind_by_rule(numbers)] for numbers in rows(judging)]
    (numbers,), (index, value) = rows(reading), reading.asks[0].blanks
    assert (index.right_answers, value.right_answers) == ([spelled(numbers)], [f"{numbers[0]:g}"])
    assert "inverted" in index.verdicts[f"{int(spelled(numbers), 2) ^ 31:05b}"][1]
