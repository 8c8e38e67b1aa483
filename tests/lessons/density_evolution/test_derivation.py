"""The derivation and the tunnel: each number and each claim, against plain counting."""

import math
from itertools import combinations
from statistics import fmean

import numpy as np
import pytest
from pytest import approx

from spright.lessons.density_evolution import tunnel
from tests.lessons.density_evolution import plain
from tests.lessons.density_evolution.plain import THRESHOLDS, figures, opened
from tests.lessons.looking import outline, right_tries, texts
from tests.theory.brute_force import left_by_round


def blockers(homes, row, group, round_):
    """By recursion down the tree, as the definition reads."""
    mates = [k for k, bins in enumerate(homes) if k != row and bins[group] == homes[row][group]]
    return [mate for mate in mates if stays(homes, mate, group, round_ - 1)]


def stays(homes, row, group, round_):
    others = set(range(len(homes[0]))) - {group}
    return not round_ or all(blockers(homes, row, other, round_) for other in others)


def test_the_derivation_tells_the_truth_about_its_graph():
    outcomes = set()
    for query in plain.small_runs(100):
        scene = opened(f"view=recursion&{query}")
        board, homes = scene.board(), plain.homes(scene.run)
        picture, said = board.pictures[0], [step.caption for step in board.steps]
        groups, eta = len(homes[0]), scene.run.trace.design.bins / len(homes)
        edges = [(row, group) for row in range(len(homes)) for group in range(groups)]
        (ours,) = [m for m in picture.shown(0) if m["shape"] == "triangle"]
        row, gaps = sorted(scene.run.truth).index(int(ours["key"].split()[1], 2)), []
        for round_ in (1, 2):
            crowds = [len(blockers(homes, *edge, round_)) for edge in edges]
            p, crowd = plain.after(eta, groups, round_), plain.after(eta, groups, round_ - 1) / eta
            counted = fmean(stays(homes, *edge, round_) for edge in edges)
            expected = [crowd, fmean(crowds), 1 - math.exp(-crowd), fmean(map(bool, crowds)), p]
            shown = picture.shown(3 * round_)
            written = [m["text"] for m in shown if m.get("anchor") == "end"]
            numbers = [float(text) for text in written if text.replace(".", "").isdigit()]
            assert numbers == [
                approx(one, abs=6e-4 if one < 10 else 0.5) for one in [*expected, counted]
            ]
            gaps.append(abs(p - counted))
            blocked = [bool(blockers(homes, row, group, round_)) for group in range(1, groups)]
            bins = [
                m["shape"] for m in shown if m["shape"] in ("square", "diamond") and m["size"] > 20
            ]
            assert bins == ["square" if one else "diamond" for one in blocked]
            assert any(m.get("text") == "ours stays" for m in shown) == all(blocked)
            if groups > 1:
                assert figures("= #", said[3 * round_].split(" = ", 1)[1]) == [approx(p, abs=6e-4)]
                phrase = "blocked, as here" if round_ == 1 else "Ours stays"
                assert (phrase in said[3 * round_]) == all(blocked)
                outcomes.add((round_, all(blocked)))
        assert figures("1/η = # more", said[1]) == [approx(1 / eta, abs=6e-4)]
        assert figures("blocked: chance #", said[2]) == [approx(1 - math.exp(-1 / eta), abs=6e-4)]
        if groups > 1 and not all(blocked):
            assert figures("alone in # of", said[5]) == [blocked.count(False)]
        assert ("stayed within 0.05" in said[7]) == (max(gaps) <= 0.05)
    assert len(outcomes) == 4


def test_the_example_is_blocked_at_first_and_then_freed():
    said = [step.caption for step in opened("").board().steps]
    assert "as here" in said[3] and "Ours is peeled" in said[6] and "within" in said[7]


def test_a_bin_is_cleared_only_by_taking_all_of_its_others():
    board = opened("").board()
    picture, act = board.pictures[0], board.steps[1].act
    bin_of = dict(look["link"][::-1] for look in picture.shown(1) if "link" in look)
    held = {look["pick"]: bin_of[look["key"]] for look in picture.shown(1) if "pick" in look}
    assert set(act.picks) == held.keys()
    for picks in combinations(sorted(held), act.choose):
        cleared = set(held.values()) - {held[other] for other in held.keys() - set(picks)}
        name = "|".join(picks)
        assert (name in right_tries(act)) == bool(cleared)
        assert {m["key"] for m in picture.shown(1, name) if m["shape"] == "diamond"} == cleared


def check_tunnel(board, groups, words, tick, tried=""):
    """What is said, and what all three pictures show."""
    (eta,), least = figures("At η = #", words), THRESHOLDS[groups]
    cobweb, gap, outcome = (picture.shown(tick, tried) for picture in board.pictures)
    (star,) = (look for look in outcome if look.get("size", 0) > 15)
    real = plain.share(star["tip"].split(": ")[1].removesuffix(" left"))
    assert (star["means"] == "stuck") == bool(real) and star["tip"].startswith(f"η = {eta}:")
    assert [text for text in texts(board.pictures[0], tick, tried) if "η =" in text] == [
        f"η = {eta}"
    ]
    (stairs,) = (look for look in cobweb if look["shape"] == "path" and look["stroke"] == "@accent")
    corners = plain.on_cobweb(board.pictures[0], outline(stairs))
    assert corners[:6:2, 0] == approx([plain.after(eta, groups, i) for i in range(3)], abs=1e-3)
    assert any(look.get("means") == "stuck" for look in cobweb) == (eta <= least)
    assert ("just touches" in words) == (eta == least)
    level = gap[-1]["y"]
    for part in (look for look in gap if look["shape"] == "path"):
        heights = level - np.array(outline(part))[:, 1]
        assert all(heights >= 0) if "found" in part["fill"] else all(heights <= 0) and eta < least
    if eta > least:
        (rounds,) = figures("is open: p falls below 0.01 in # rounds", words)
        assert (
            plain.after(eta, groups, int(rounds))
            < 0.01
            <= plain.after(eta, groups, int(rounds) - 1)
        )
        assert real == 0 or eta < 1.02 * least
    elif eta < least:
        end = plain.end_of(eta, groups)
        assert figures("p stops at #", words) == [approx(end, abs=6e-4)]
        assert corners[-1] == approx([end, end], abs=2e-3)
        assert figures("left with #%", words) == [approx(100 * real)]
        assert real == approx(end ** (groups / (groups - 1)), abs=0.05) or eta > 0.98 * least
    return eta


@pytest.mark.parametrize("groups", [3, 4, 8])
def test_every_step_and_try_of_the_tunnel(groups):
    board, least = opened(f"view=tunnel&groups={groups}").board(), THRESHOLDS[groups]
    etas = [check_tunnel(board, groups, board.steps[tick].caption, tick) for tick in range(1, 6)]
    assert etas[0] > etas[1] > etas[2] > least > etas[3] and etas[4] == least
    for name, (right, words) in board.steps[1].act.tries.items():
        assert right == (check_tunnel(board, groups, words, 1, name) < least)
    assert right_tries(board.steps[1].act)
    assert "with more bins the tunnel is open" in board.steps[5].caption
    assert f"about {groups * least:.2f} K bins" in board.steps[-1].caption


def test_a_chosen_eta_opens_on_its_whole_staircase():
    for eta, words in (("0.4", "closed"), ("0.4073", "touches"), ("0.4137", "is open")):
        board = opened(f"view=tunnel&eta={eta}").board()
        assert words in board.steps[board.start].caption


def test_the_tunnels_graph_is_really_peeled(monkeypatch):
    monkeypatch.setattr(tunnel, "BINS", 64)
    homes = tunnel.Stream(0, "tunnel").below(64, 600).reshape(-1, 3).tolist()
    expected = {64 / size: left_by_round(homes[:size])[-1] / size for size in (200, 160, 128)}
    assert tunnel._left_at(tuple(expected), 3) == expected
