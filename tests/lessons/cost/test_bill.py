"""The bill and the exercises, against the points that a run's own hashes and offsets name."""

import random
import re
from urllib.parse import parse_qsl

import pytest

from spright.lessons.cost.exercises import EXERCISES
from spright.lessons.cost.lesson import LESSON
from spright.words import percent
from tests.brute import as_int
from tests.lessons.looking import assert_even_keys, right_tries

LAYOUTS = [
    ("random", 6, "auto"),
    ("random", 14, "auto"),
    ("random", 14, 2),
    ("very_sparse", 14, 3),
    ("cyclic", 6, 4),
    ("six_groups", 6, 2),
]


def points_read(group):
    points = list(map(as_int, group.offsets))
    for row in map(as_int, group.hash):
        points += [point ^ row for point in points]
    return points


def random_params(seed):
    draw = random.Random(seed)
    regime, n, b = draw.choice(LAYOUTS)
    return {
        "n": str(n),
        "b": str(b),
        "K": str(draw.randint(1, 8)),
        "snr": draw.choice(("-5", "10", "none")),
        "method": draw.choice(("so", "nso", "near_linear", "noiseless")),
        "regime": regime,
        "noise": draw.choice(("stored", "fresh")),
        "offsets": draw.choice(("auto", "3", "9")),
        "seed": str(seed),
    }


def test_the_bill_is_what_the_run_reads():
    outcomes, keys = set(), set()
    for seed in range(80):
        scene = LESSON.open(random_params(seed))[0]
        settings, groups, steps = scene.settings, scene.run.trace.groups, scene.board().steps
        n, offsets = settings.n, len(groups[0].offsets)
        points = [point for group in groups for point in points_read(group)]
        paid = len(points if settings.noise == "fresh" else set(points))
        assert f"B = {2 ** len(groups[0].hash)} samples" in steps[1].caption
        assert steps[2].caption.endswith(f"So P = {offsets}.")
        parts = [int(part) for part in re.findall(r"\d+", steps[2].caption.split(":")[1])[:-1]]
        if parts:
            assert (parts[0] * parts[1] if settings.method == "nso" else sum(parts)) == offsets
        assert f"C = {len(groups)}, the bill is {len(points):,} reads" in steps[3].caption
        assert f"{paid:,} samples: {percent(paid / 2**n)} of N" in steps[4].caption
        assert settings.noise == "fresh" or f"the {len(points):,} reads cost" in steps[4].caption
        exact = set(scene.run.result.coefficients) == set(scene.run.truth)
        assert ("finds every" in steps[4].caption, "fails" in steps[4].caption) == (
            exact,
            not exact,
        )
        assert ("save" in steps[4].caption) == (paid > 2**n / 2)

        m, given = n + 2, settings.random_offsets
        later = {
            "so": 3 * m + (given or m),
            "nso": (given or 2 * m) * (m + 1),
            "near_linear": given or 3 * m,
            "noiseless": m + 1 + (given or 40),
        }[settings.method]
        assert f"from {len(points):,} to {len(points) // offsets * later:,}," in steps[5].caption
        (key,) = (answer for answer, (right, _) in steps[5].question.verdicts.items() if right)
        assert key == ("Offsets" if later > offsets else "None")
        outcomes.add(exact)
        keys.add(key)
    assert len(outcomes) == len(keys) == 2


def test_the_example_tells_its_numbers_apart_and_its_presets_keep_their_word():
    view = LESSON.view("bill")
    scene = LESSON.example(view)
    group = scene.run.trace.groups[0]
    sizes = scene.settings.n, scene.settings.sparsity, 2 ** len(group.hash), len(group.offsets)
    assert len(set(sizes)) == 4
    for preset, words in (("Too few bins", "fails"), ("Too short to save", "N is too small")):
        assert words in LESSON.example(view, preset).board().steps[4].caption
    assert "finds every" in scene.board().steps[4].caption


@pytest.mark.parametrize(
    ("query", "cause"),
    [("K=8&b=9", "more bins"), ("K=8&offsets=250", "more offsets"), ("n=8&K=8", "N is too small")],
)
def test_a_small_saving_is_blamed_on_its_cause(query, cause):
    assert cause in LESSON.open(dict(parse_qsl(query)))[0].board().steps[4].caption


def test_an_index_takes_one_offset_for_each_bit_and_one_more():
    board = LESSON.example(LESSON.view("bill")).board()
    assert right_tries(board.steps[1].act)[0] == "19 offsets"
    one, many = (
        next(look["w"] for look in board.pictures[0].shown(1, tried) if "tip" in look)
        for tried in ("1 offset", "19 offsets")
    )
    assert many == pytest.approx(19 * one)


def test_what_if_the_signal_grows():
    tasks = [EXERCISES[0].make(seed) for seed in range(60)]
    for task in tasks:
        (factors, reads), alt = task.asks, task.board.pictures[0].alt
        n, sparsity = map(int, re.findall(r"\d+", alt)[:2])
        longer = 2 * n if "n doubles" in factors.prompt else n + ("twice as long" in factors.prompt)
        more = int((re.findall(r"K becomes (\d+)", factors.prompt) or [sparsity])[0]) / sparsity
        grown = ["bins"] * (more > 1) + ["offsets"] * (longer > n)
        assert factors.blanks[0].right_answers == ["|".join(grown)]
        times = round(more * (longer / n) ** (2 if "NSO" in alt else 1))
        assert reads.blanks[0].right_answers == [f"{times} times" if times > 1 else "hardly more"]
    assert_even_keys([task.asks[1].blanks[0] for task in tasks])


def test_the_reads_are_drawn_to_scale_at_every_step():
    picture = LESSON.open({"n": "16", "K": "16"})[0].board().pictures[0]
    shares = [16 / 2**16, 16 * 64 / 2**16, *[3 * 16 * 64 / 2**16] * 2, 3 * 16 * 72 / 2**18]
    for tick, share in enumerate(shares, 1):
        whole, read, *_ = (look["w"] for look in picture.shown(tick) if look.get("h", 0) < 0)
        assert (read / whole) ** 2 == pytest.approx(share)
    assert "At n = 18: P = 64 + 8 offsets" in [look.get("text") for look in picture.shown(5)]


@pytest.mark.parametrize("method", ["auto", "oracle"])
def test_a_method_without_a_fixed_bill_is_replaced_and_says_so(method):
    board = LESSON.open({"method": method})[0].board()
    assert "SO" in board.notice and board.steps == LESSON.open({"method": "so"})[0].board().steps


def test_adding_up_a_bill():
    for seed in range(100):
        task = EXERCISES[1].make(seed)
        n, sparsity, groups, b = map(int, re.findall(r"\d+", task.board.pictures[0].alt)[:4])
        assert n != sparsity
        keys = [ask.blanks[0].right_answers for ask in task.asks]
        assert keys == [[str(groups * 2**b * 4 * bits)] for bits in (n, 2 * n)]


def test_the_cheapest_design_can_be_worked_out_from_the_screen():
    least, kinds, ranks = {1: float("inf"), 2: 1, 3: 0.4073, 4: 0.3237}, set(), set()
    for seed in range(20):
        task = EXERCISES[2].make(seed)
        picture, blank = task.board.pictures[0], task.asks[0].blanks[0]
        sparsity = int(re.search(r"K = (\d+)", picture.title)[1])
        rows = re.findall(r"(\w): \w+, groups (\d+), bins (\d+), offsets (\d+)", picture.alt)
        designs = {letter: tuple(map(int, sizes)) for letter, *sizes in rows}
        works = {name: c * b * p for name, (c, b, p) in designs.items() if b / sparsity > least[c]}
        assert blank.right_answers == [k for k in works if works[k] == min(works.values())]
        for letter, (right, why) in blank.verdicts.items():
            assert right or why.startswith("It works") == (letter in works)
        assert (
            "found" in str(picture.shown(0)) and len(picture.shown(1)) == len(picture.shown(0)) + 10
        )
        kinds.add(designs[blank.right_answers[0]][0])
        ranks.add(sum(c * b * p < min(works.values()) for c, b, p in designs.values()))
    assert kinds == {3, 4} and len(ranks) >= 3
