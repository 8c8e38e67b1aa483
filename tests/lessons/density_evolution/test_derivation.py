"""The derivation and the tunnel: each number and each claim, against plain counting."""

import math
from statistics import fmean

import pytest
from pytest import approx

from spright.lessons.density_evolution import tunnel
from tests.lessons.density_evolution import plain
from tests.lessons.density_evolution.plain import THRESHOLDS, figures, opened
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
    for query in plain.small_runs(200):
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
            bins = [m["shape"] for m in shown if m.get("y") == 212 and m.get("size")]
            assert bins == ["square" if one else "diamond" for one in blocked]
            assert any(m.get("text") == "ours stays" for m in shown) == all(blocked)
            if groups > 1:
                assert figures("= #", said[3 * round_].split(" = ", 1)[1]) == [approx(p, abs=6e-4)]
                phrase = "blocked, as here" if round_ == 1 else "Ours stays"
                assert (phrase in said[3 * round_]) == all(blocked)
                outcomes.add((round_, all(blocked)))
        assert figures("1/η = # others", said[1]) == [approx(1 / eta, abs=6e-4)]
        assert figures("blocked: chance #", said[2]) == [approx(1 - math.exp(-1 / eta), abs=6e-4)]
        if groups > 1 and not all(blocked):
            assert figures("alone in # of", said[5]) == [blocked.count(False)]
        assert ("stayed within 0.05" in said[7]) == (max(gaps) <= 0.05)
    assert len(outcomes) == 4


def test_the_example_is_blocked_at_first_and_then_freed():
    said = [step.caption for step in opened("").board().steps]
    assert "as here" in said[3] and "Ours is peeled" in said[6] and "within" in said[7]


@pytest.mark.parametrize("groups", [3, 4, 8])
def test_every_stop_of_the_tunnel(groups):
    board, least = opened(f"view=tunnel&groups={groups}").board(), THRESHOLDS[groups]
    for step in [*board.steps[1:-1], *board.dial.frames.steps]:
        eta, real = float(step.facts["η = B/K"]), plain.share(step.facts["Left in the real graph"])
        assert figures("# K", step.facts["All bins, CB"]) == [approx(groups * eta, abs=0.006)]
        assert ("just touches" in step.caption) == (eta == least)
        if eta > least:
            (rounds,) = figures(
                "is open, so every round lowers p. The staircase takes #", step.caption
            )
            assert plain.after(eta, groups, int(rounds)) < 0.01
            assert plain.after(eta, groups, int(rounds) - 1) >= 0.01
            assert real == 0 or eta < 1.02 * least
        elif eta < least:
            end = plain.end_of(eta, groups)
            assert figures("is closed. At p = # the", step.caption) == [approx(end, abs=6e-4)]
            left = end ** (groups / (groups - 1))
            assert figures("predicts that #%", step.caption) == [approx(100 * left, abs=0.06)]
            assert real == approx(left, abs=0.05) or eta > 0.98 * least
    etas = [float(step.facts["η = B/K"]) for step in board.steps]
    assert etas[1] > etas[2] > etas[3] > least > etas[4] and etas[5:] == [least] * 2
    assert [float(board.dial.values[at]) for at, _ in board.dial.by_step] == etas
    assert "with more bins the tunnel is open" in board.steps[5].caption
    assert f"{groups} × {least:.4f} = {groups * least:.2f}" in board.steps[-1].caption


def test_a_chosen_eta_opens_on_its_whole_staircase():
    for eta, words in (("0.4", "closed"), ("0.4073", "touches"), ("0.4137", "is open")):
        board = opened(f"view=tunnel&eta={eta}").board()
        assert words in board.steps[board.start].caption


def test_the_tunnels_graph_is_really_peeled(monkeypatch):
    monkeypatch.setattr(tunnel, "BINS", 64)
    homes = tunnel.Stream(0, "tunnel").below(64, 600).reshape(-1, 3).tolist()
    expected = {64 / size: left_by_round(homes[:size])[-1] / size for size in (200, 160, 128)}
    assert tunnel._left_at(tuple(expected), 3) == expected
