"""Captions and keys, against the graph as it is drawn and against counting by brute force."""

import itertools
import math
import re
from collections import Counter

import numpy as np
import pytest

from spright.engine.streams import Stream
from spright.lessons.stopping_sets.counts import (
    GROUPS,
    SPARSITIES,
    count_board,
    larger_board,
    measure,
)
from spright.lessons.stopping_sets.exercises import EXERCISES
from spright.lessons.stopping_sets.lesson import LESSON
from spright.lessons.stopping_sets.smallest import SHAPES, smallest_board
from spright.runs.links import split_address
from spright.theory.graphs import random_graphs
from tests.lessons.looking import assert_even_keys, curves, outline, right_tries, texts
from tests.lessons.peeling.replay import place_of
from tests.lessons.stopping_sets.drawn import drawn, left_by, lone

COUNT, BUILD, FIND = EXERCISES


def rights(question):
    return [answer for answer, (right, _) in question.verdicts.items() if right]


def numbers_in(text):
    return [float(x.replace(",", "")) for x in re.findall(r"\d[\d,]*(?:\.\d+)?", text)]


def endgame(query):
    return LESSON.open(split_address(f"?view=endgame&{query}")[1])[0].board()


@pytest.mark.parametrize("seed", range(12))
def test_the_smallest_set_is_a_pair_that_a_third_group_parts(seed):
    board = smallest_board(seed)
    two, three = drawn(board.pictures[0], 0), drawn(board.pictures[0], 3)
    one, other = left_by(two)
    assert two[one] == two[other] and three[one][2] != three[other][2] and not left_by(three)
    assert rights(board.steps[1].question) == [f"{one} and {other}"]
    assert f"all but {one} and {other}" in board.steps[1].caption
    assert rights(board.steps[3].question) == ["1/8"]
    assert right_tries(board.steps[0].act) == [f"{one}|{other}"]
    for pair, (right, words) in board.steps[0].act.tries.items():
        assert right or len({two[name][int(words[-2]) - 1] for name in pair.split("|")}) == 2
    stuck = {
        m["key"] for m in board.pictures[0].shown(1) if m.get("means") == "stuck" and "key" in m
    }
    assert stuck == {one, other}
    assert "15 pairs × 1/8 × 1/8 = 0.23" in texts(board.pictures[0], 2)
    assert "15 pairs × 1/8 × 1/8 × 1/8 = 0.029" in texts(board.pictures[0], 4)
    assert "three times: 8 times less likely" in board.steps[4].caption
    assert "two groups each is 4 times less" in board.steps[6].caption
    shapes = {m["key"]: m["shape"] for m in board.pictures[0].shown(3) if "tip" in m}
    singles = {place_of(label) for label, shape in shapes.items() if shape == "diamond"}
    assert singles == {three[one][2], three[other][2]}


def test_doubling_keeps_the_pairs_of_two_groups_and_halves_those_of_three():
    board = smallest_board(0)
    bars = [look for look in board.pictures[0].shown(6) if "tip" in look]
    assert len(bars) == 8
    for bar in bars:
        groups, k, said = numbers_in(bar["tip"])
        expected = k * (k - 1) / 2 / (k * 8 / 6) ** groups
        assert said == pytest.approx(expected, rel=0.03)
        assert bar["h"] / bars[0]["h"] == pytest.approx(expected / (15 / 64))
    assert "With three it is 8 times" in board.steps[6].caption


def test_the_gallery_holds_stopping_sets_with_their_chances():
    for _, chance, rows in SHAPES:
        homes = {i: list(enumerate(row)) for i, row in enumerate(rows)}
        assert not lone(homes)
        coincidences = sum(len(column) - len(set(column)) for column in zip(*rows, strict=True))
        assert chance[-1] == "⁰¹²³⁴⁵⁶"[coincidences]


@pytest.mark.parametrize(
    ("sparsity", "b", "groups"),
    [(100, 7, 2), (12, 4, 3), (40, 3, 3), (20, 6, 4), (6, 3, 1), (1, 1, 3), (24, 4, 2), (40, 8, 1)],
)
def test_the_last_few(sparsity, b, groups):
    captions = [step.caption for step in endgame(f"K={sparsity}&b={b}&C={groups}&seed=1").steps]

    def graphs(bins, count):
        stack = random_graphs(100, sparsity, bins / sparsity, count, Stream(1, "the last few"))
        return [{i: list(enumerate(row)) for i, row in enumerate(g)} for g in stack.tolist()]

    own, eta, density = graphs(2**b, groups), 2**b / sparsity, 1.0
    shares = []
    for _ in range(3000):
        shares.append((1 - math.exp(-density / eta)) ** groups)
        density = (1 - math.exp(-density / eta)) ** (groups - 1)
    assert ("falls towards zero" in captions[0]) == (shares[-1] < 1e-6)
    _, rounds, mean, predicted = numbers_in(captions[1])[:4]
    assert mean == pytest.approx(np.mean([len(left_by(g, rounds)) for g in own]), rel=0.01)
    assert predicted == pytest.approx(sparsity * shares[int(rounds) - 1], rel=0.01, abs=0.005)
    sizes = [size for graph in own if (size := len(left_by(graph)))]
    small = sum(size <= 8 for size in sizes)
    if shares[-1] > 1e-6:
        stay, stalls = numbers_in(captions[3])
        assert stay == pytest.approx(sum(sizes) / 100, rel=0.01)
        assert stalls == pytest.approx(sparsity * shares[-1], rel=0.01)
    if not sizes:
        assert "All 100 graphs finish" in captions[2]
    else:
        assert f"finishes in {100 - len(sizes)} of them. In {len(sizes)} it runs" in captions[2]
        assert ("did not foresee" in captions[2]) == (shares[-1] < 1e-6)
        few = f"{'all' if small == len(sizes) else small} of those {len(sizes)}, at most 8"
        many = f"{len(sizes) - small} of those {len(sizes)}, more than 8"
        if shares[-1] < 1e-6:
            assert (few if 2 * small >= len(sizes) else many) in captions[3]
            assert many in captions[3] or f"in {sizes.count(2)} just two" in captions[3]
    total, others, bins, stuck, _, against, _ = numbers_in(captions[4])
    assert total == groups * 2**b and abs(others * bins - total) <= others / 2
    assert stuck == sum(bool(left_by(graph)) for graph in graphs(bins, int(others)))
    assert against == len(sizes)


def test_the_lines_that_end_above_none_are_the_stuck_ones():
    board = endgame("example=1")
    lines, tally = (picture.shown(3) for picture in board.pictures)
    (floor,) = (look["y"] for look in lines if look.get("text") == "none")
    graphs = [look for look in lines if look["shape"] == "path" and "means" in look]
    assert all((look["means"] == "stuck") == (outline(look)[-1][1] < floor - 1) for look in graphs)
    finished = sum(look["means"] == "right" for look in graphs)
    assert f"finishes in {finished} of them" in board.steps[2].caption
    (right,) = (look["tip"] for look in tally if look.get("means") == "right")
    assert right == f"0 never peeled: {finished} graphs"
    names = [look.get("text") or look.get("means") for look in lines[:4]]
    assert names == ["right", "finishes", "stuck", "gets stuck"]


def test_two_groups_still_fail_at_a_thousand_coefficients():
    (link,) = re.findall(r"\]\(stopping_sets\?(.+?)\)", LESSON.prose.read_text(encoding="utf-8"))
    assert int(re.search(r"In (\d+) it runs", endgame(link).steps[2].caption)[1]) > 5


def test_counted_pairs_agree_with_the_formula_and_the_keys_with_both():
    def expected(groups, k):
        return k * (k - 1) / 2 / (3 * k / groups) ** groups

    found, steps = measure(3.0), count_board(3.0).steps
    for groups, k in itertools.product(GROUPS, SPARSITIES):
        mean = expected(groups, k) * found[groups, k].graphs
        assert abs(found[groups, k].pairs - mean) <= 4 * math.sqrt(mean) + 1
    counted = curves(count_board(3.0).pictures[0], 4)
    for groups, order in ((2, 0), (3, -1)):
        growth = math.log(counted[f"C = {groups}"][128] / counted[f"C = {groups}"][16], 8)
        assert growth == pytest.approx(order, abs=0.15)
    for step, groups in zip(steps[1:], GROUPS, strict=False):
        fall = round(expected(groups, 64) / expected(groups, 128))
        words = {1: "stays the same", 2: "halves", 4: "falls to a quarter"}[fall]
        assert rights(step.question) == [words]
        assert {1: "remain", 2: "halves", 4: "a quarter"}[fall] in step.caption
    assert f"about {expected(2, 128):.2g} stopping pairs" in steps[1].caption
    assert f"from {expected(3, 64):.2g} to {expected(3, 128):.2g}" in steps[2].caption
    _, *counts = numbers_in(steps[4].caption)
    two, three, four = np.divide(counts[::2], counts[1::2])
    assert two > 1 - math.exp(-2 / 9) - 0.03 and four < three < 0.01


def test_larger_sets_stay_for_two_groups_and_vanish_for_three():
    steps = larger_board().steps
    # For large K, sets of two groups are unions of cycles, and number 1/sqrt(1 - 1/eta²) - 1.
    limit = 1 / math.sqrt(1 - 1 / 1.5**2) - 1
    _, two, three = numbers_in(steps[3].caption)
    assert two == pytest.approx(limit, abs=0.01) and three == pytest.approx(1 / 4096, rel=0.03)
    *_, two, _, three = numbers_in(steps[2].caption)
    assert two == pytest.approx(limit, abs=0.02) and three == pytest.approx(1 / 512, rel=0.03)
    for throw in itertools.product(range(4), repeat=6):
        assert len(set(throw)) <= 3 or 1 in Counter(throw).values()
    assert "more than s/2 bins of a group, one of them is alone" in steps[0].caption


@pytest.mark.parametrize("seed", range(20))
def test_the_exercises_keys(seed):
    build = BUILD.make(seed)
    placed, blanks = drawn(build.board.pictures[0], 0), build.asks[0].blanks
    for choice in itertools.product(*(blank.options for blank in blanks)):
        homes = placed | {"new": [(group, int(bits, 2)) for group, bits in enumerate(choice)]}
        marked = all(blank.verdicts[one][0] for blank, one in zip(blanks, choice, strict=True))
        assert marked == (not lone(homes))

    find = FIND.make(seed)
    homes = drawn(find.board.pictures[0], 0)
    for answer, (right, why) in find.asks[0].blanks[0].verdicts.items():
        alone = lone({name: homes[name] for name in answer.split("|")})
        assert right == (not alone) and (right or why.split()[3] in alone)
    assert re.findall(r"\b[p-z]\b", find.asks[0].solution) == left_by(homes)


def test_what_if_the_graph_grows():
    tasks = [COUNT.make(seed) for seed in range(60)]
    for count, growth in (task.asks for task in tasks):
        sparsity, groups, bins = map(int, numbers_in(count.prompt))
        pairs = len(list(itertools.combinations(range(sparsity), 2)))
        assert float(*count.blanks[0].right_answers) == pytest.approx(pairs / bins**groups)
        times = {what: int(n) for n, what in re.findall(r"(\d+) times the (\w+)", growth.prompt)}
        more = math.comb(sparsity * times.get("coefficients", 1), 2) / pairs
        power = round(math.log10(more / times.get("bins", 1) ** groups))
        words = {2: "100 times more", 0: "as many", -1: "10 times fewer", -2: "100 times fewer"}
        assert growth.blanks[0].right_answers == [f"about {words[power]}"]
    assert_even_keys([task.asks[1].blanks[0] for task in tasks])
    assert len({task.asks[0].prompt + task.asks[1].prompt for task in tasks}) > 50
