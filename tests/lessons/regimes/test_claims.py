"""What /regimes draws and says, against the paper's designs and plain simulation."""

import random
import re
from collections import defaultdict

import pytest
from pytest import approx

from spright.lessons.regimes.designs import DESIGNS, design_near
from spright.lessons.regimes.lesson import LESSON
from spright.runs import links
from spright.runs.run import run
from tests import brute
from tests.lessons.density_evolution import plain
from tests.lessons.density_evolution.plain import figures
from tests.theory.brute_force import left_by_round

# The segments that each group keeps, from the paper's appendix B.
KEPT = {
    "very_sparse": ["1", "2", "3"],
    "cyclic": ["23", "13", "12"],
    "common_prefix": ["1p", "2p", "3p"],
    "six_groups": ["23", "13", "12", "56", "46", "45"],
}


def opened(query):
    return plain.opened(query, "regimes")


def curves(board):
    """Of random hashes and of the design: (η, success, low, high) for each point."""
    found = defaultdict(list)
    for look in board.pictures[0].shown(3):
        if said := re.match(r"(.+), at (\S+): (\S+) \((\S+) to (\S+)\)", look.get("tip", "")):
            found[said[1]].append([float(text) for text in said.groups()[1:]])
    return list(found.values())


def reach(curve):
    return next((eta for eta, success, _, _ in curve if success >= 0.9), None)


@pytest.mark.parametrize("name", KEPT)
def test_the_segments_are_the_papers(name):
    kept = {}
    for mark in opened("").board().pictures[0].shown(DESIGNS.index(name)):
        part, _, group = mark.get("key", "").partition(" in group ")
        if group:
            kept[group] = kept.get(group, "") + (
                "p" if part == "prefix" else str(ord(part[1]) - 8320)
            )
    assert list(kept.values()) == KEPT[name]


def test_each_matrix_gives_the_bin_that_is_said_and_drawn():
    for number, query in enumerate(plain.small_runs(70)):
        name = DESIGNS[number % len(DESIGNS)]
        scene = opened(f"view=matrix&design={name}&{query}")
        own, board = scene.run.trace.design, scene.board()
        design = design_near(name, own)
        assert bool(board.notice) == (design.hashes.shape != own.hashes.shape)
        for tick, (step, hash_) in enumerate(zip(board.steps, design.hashes, strict=True)):
            index, bin_ = re.search(r"k = (\d+) to bin (\d+)", step.caption).groups()
            assert int(bin_, 2) == brute.bin_of(int(index, 2), hash_)
            copies = all(sum(row) == 1 for row in hash_.tolist())
            assert ("copies one bit" if copies else "an odd sum gives 1") in step.caption
            bits = [m for m in board.pictures[0].shown(tick) if "→" in m.get("text", "")]
            assert "".join(m["text"][-1] for m in bits) == bin_
            assert all(m["tip"].endswith("odd.") == (m["text"] == "→ 1") for m in bits)


@pytest.mark.parametrize(
    ("size", "asked"), [("K=16", 1.22), ("K=17", 1.57), ("K=500", 1.87), ("n=4&K=16", None)]
)
def test_the_overhead_is_theorem_2s(size, asked):
    scene = opened(f"view=overhead&method=oracle&{size}")
    caption, settings = scene.board().steps[0].caption, scene.settings
    own = 3 * 2**settings.bin_bits / settings.sparsity
    assert figures("This run has #;", caption) == [approx(own, abs=0.006)]
    assert (f"asks for {asked}" if asked else "says nothing") in caption


@pytest.mark.parametrize(
    ("query", "promised"),
    [
        ("n=12&K=200&design=common_prefix", False),
        ("n=6&b=3&design=common_prefix", False),
        ("n=7&b=3&design=common_prefix", True),
        ("n=12&b=3&design=very_sparse", True),
        ("n=12&b=3&C=2&regime=very_sparse", False),
        ("n=6&b=4&design=cyclic", True),
        ("n=8&b=4&design=six_groups", True),
        ("n=8&b=3&design=eight_groups", False),
        ("n=8&b=7&design=eight_groups_dense", True),
    ],
)
def test_success_is_promised_only_where_proved_and_told_as_drawn(query, promised):
    board = opened(f"view=success&method=oracle&{query}").board()
    said, (mixed, found) = [step.caption for step in board.steps], curves(board)
    assert ("promises success" in said[0]) == promised
    for caption, curve in zip(said[1:], (mixed, found), strict=False):
        if reach(curve):
            assert figures("reaches 90% at η = #", caption) == [approx(reach(curve), rel=0.05)]
        else:
            assert "stays under 90%" in caption
    if "That " in said[1]:
        ratio = reach(mixed) / plain.THRESHOLDS[int(board.steps[0].facts["Groups C"])]
        assert (
            f"That {'beats' if ratio < 1 else 'is close' if ratio < 1.2 else 'is above'}" in said[1]
        )

    def below(one, other):
        return any(top < foot for (*_, top), (*_, foot, _) in zip(one, other, strict=True))

    assert ("overlap" in said[2]) == (not below(mixed, found) and not below(found, mixed))
    assert "design beats" not in said[3] or below(mixed, found)
    assert "A failure" not in said[3] or below(found, mixed)


def test_measured_success_matches_a_simulation_of_its_own():
    _, curve = curves(opened("view=success&design=very_sparse&n=12&K=8").board())
    draw = random.Random(1)
    for sparsity in (8, 16):
        supports = (draw.sample(range(4096), sparsity) for _ in range(1000))
        graphs = ([(k & 7, k >> 3 & 7, k >> 6 & 7) for k in support] for support in supports)
        rate = sum(left_by_round(homes)[-1] == 0 for homes in graphs) / 1000
        assert next(point[1] for point in curve if point[0] == 8 / sparsity) == approx(
            rate, abs=0.1
        )


def test_the_things_to_try():
    queries = re.findall(r"\(regimes\?(.+?)\)", LESSON.prose.read_text(encoding="utf-8"))
    sparse, six = (opened(f"{link}&method=oracle").board() for link in queries)
    assert reach(curves(sparse)[1]) < 1.2 * 0.4073
    mixed, found = curves(six)
    assert reach(found) > 2 * reach(mixed) and "promises success" in six.steps[0].caption


def test_overlap_is_blamed_only_where_spare_bits_cure_it():
    overlapping = opened("view=success&example=1&K=200").board()
    apart = opened("view=success&design=very_sparse&n=32&K=200&method=oracle").board()
    (enough,) = figures("to spare, η = # is enough", overlapping.steps[1].caption)
    assert "Cb = 24 bits and there are 12" in overlapping.steps[1].caption
    assert enough == approx(reach(curves(apart)[0]), rel=0.12)
    assert "overlap" not in apart.steps[1].caption


@pytest.mark.parametrize("groups", [1, 8])
def test_other_groups_than_the_runs_get_a_notice(groups):
    notice = opened(f"view=success&example=1&C={groups}").board().notice
    assert "C = 3, where this run has" in notice and notice.endswith(f"C = {groups}.")


def test_each_design_can_be_run_in_the_lab():
    scene = opened("n=12&K=8&seed=1")
    for name, action in zip(DESIGNS, scene.view.actions(scene), strict=True):
        settings, repairs = links.from_params(action.changes)
        assert action.page == "lab" and not repairs
        assert run(settings).trace.design.regime == name
