"""What the views of a run say about it, and what the prose asks a student to try."""

import math
import re
from collections import Counter

import networkx as nx
import numpy as np
import pytest
from pytest import approx

from spright.lessons.density_evolution.lesson import LESSON
from spright.lessons.density_evolution.neighbourhood import notable_edges
from spright.stage.storyboard import dumps
from tests.lessons.density_evolution import plain
from tests.lessons.density_evolution.plain import THRESHOLDS, figures, opened, share
from tests.lessons.looking import outline
from tests.theory.brute_force import left_by_round, neighbourhood

RUNS = [*plain.small_runs(60), *(f"K=4&b=3&C=1&method=oracle&seed={seed}" for seed in range(4))]


def check_verdict(text, eta, groups):
    least = THRESHOLDS[groups]
    assert ("above the threshold" in text) == (eta >= least and (eta, groups) != (1, 2)), text
    assert ("below the threshold" in text) == (eta < least and groups > 1), text
    assert bool(re.search("down to 0|falls to 0", text)) == (eta >= least), text


def check_chance(lead, text, chance):
    if chance < 1e-4:
        assert f"{lead} under 0.0001" in text
    else:
        assert figures(f"{lead} #", text) == [approx(chance, rel=6e-3)]


def check_evolution(board, eta, groups):
    for step in board.steps:
        p, left = plain.after(eta, groups, step.tick), plain.left_after(eta, groups, step.tick)
        check_chance("is", f"is {step.facts['pᵢ']}", p)
        assert share(step.facts["Left, predicted"]) == approx(left, abs=0.0051)
        if step.caption.startswith("Round") and groups > 1:
            check_chance("p becomes", step.caption, p)
            blocked = 1 - math.exp(-plain.after(eta, groups, step.tick - 1) / eta)
            check_chance("with chance", step.caption, blocked)
            assert f"are blocked: {step.facts['Left, predicted']}," in step.caption
            if "In this run" in step.facts:
                assert f"This run has {step.facts['In this run']} left" in step.caption
    check_verdict(step.caption, eta, groups)
    if eta < THRESHOLDS[groups]:
        assert f"with {step.facts['Left, predicted']} left" in step.caption
        settled = p - plain.end_of(eta, groups) < 1e-3
        assert ("stalls" in step.caption) == settled


def test_the_cobweb_and_its_question_are_true_of_each_run():
    endings = set()
    for query in RUNS:
        scene = opened(f"view=evolution&predict=1&{query}")
        board, run = scene.board(), scene.run
        eta, groups = run.trace.design.bins / len(run.truth), run.trace.design.groups
        check_evolution(board, eta, groups)
        last, missed = board.steps[-1], run.truth.keys() - run.result.coefficients.keys()
        if scene.settings.method == "oracle":
            counts = left_by_round(plain.homes(run))
            for step in board.steps:
                expected = counts[min(step.tick, len(counts) - 1)] / counts[0]
                assert share(step.facts["In this run"]) == approx(expected, abs=0.0051)
            assert ("peeled them all" in last.caption) == (not missed)
        if "peeled them all" not in last.caption:
            assert f"This run has {last.facts['In this run']} left" in last.caption
        endings.add((eta >= THRESHOLDS[groups], bool(missed)))
        if question := board.steps[1].question:
            assert question.verdicts["Yes, p falls to 0"][0] == (eta >= THRESHOLDS[groups])
            right, why = question.verdicts["No, p gets stuck"]
            assert right == (eta < THRESHOLDS[groups]) == ("curve reaches" in why)
    assert len(endings) == 4


@pytest.mark.parametrize("groups", [1, 2, 3, 8])
def test_any_eta_and_every_stop_of_the_dials(groups):
    for eta in (0.01, 0.32, 0.4072, 0.4073, 0.99, 1, 16):
        check_evolution(opened(f"eta={eta}&groups={groups}").board(), eta, groups)
    for view in ("evolution", "threshold", "simulation")[: 3 if groups == 3 else 2]:
        dial = opened(f"view={view}&eta=0.5&groups={groups}").board().dial
        assert dial.values[dial.position] == dial.reading == "0.5"
        for eta, step in zip(dial.values, dial.frames.steps, strict=True):
            assert step.facts["η = B/K"] == eta
            check_verdict(step.caption, float(eta), groups)


def test_the_question_shows_its_curve_and_hides_its_answer():
    board = opened("predict=1&eta=0.3&groups=5").board()
    cobweb, rounds, _ = board.pictures
    (curve,) = (look for look in cobweb.shown(0) if look["shape"] == "path")
    points = plain.on_cobweb(cobweb, outline(curve))
    assert points[:, 1] == approx((1 - np.exp(-points[:, 0] / 0.3)) ** 4, abs=2e-3)
    assert not [look for look in rounds.shown(0) if look["shape"] == "path"]
    assert board.dial is None and "0.285" not in board.steps[0].caption + dumps(
        board.steps[0].facts
    )
    assert opened("predict=1&eta=0.41&groups=3").board().steps[1].question
    assert not opened("predict=1&eta=0.4072&groups=3").board().steps[1].question


def test_the_presets_keep_their_word():
    view = LESSON.view("evolution")
    through, few = (LESSON.example(view, title) for title in ("Through the tunnel", "Too few bins"))
    assert through.run.succeeded and len(through.run.trace.rounds) > 15
    assert not few.run.succeeded and "stalls" in few.board().steps[-1].caption


def test_the_table_is_the_papers():
    steps = opened("view=threshold&example=1").board().steps[1:]
    for groups, step in enumerate(steps, 2):
        total = approx(groups * THRESHOLDS[groups], abs=1e-3)
        said = figures("# groups need η above #, so Cη = #", step.caption)
        assert said == [groups, THRESHOLDS[groups], total]
        assert ("No other C needs so few" in step.caption) == (groups == 3)
        assert (f"smaller than with {groups - 1}" in step.caption) == (groups > 3)
        assert ("cost more" in step.caption) == (groups > 3)
    assert "the fewest bins come with 3 groups" in steps[-1].caption


def drawn(diagram, tick):
    """The graphs' shares left, by round. The prediction is drawn last, and spans the axes."""
    looks = diagram.shown(tick)
    *graphs, _ = (np.array(outline(look)) for look in looks if look["shape"] == "path")
    top, foot = (next(m["y"] for m in looks if m.get("text") == text) for text in ("100%", "0%"))
    one = next(m for m in looks if m.get("text", "").isdigit() and m["text"] != "0")
    left = graphs[0][0, 0]
    pitch = (one["x"] - left) / int(one["text"])
    xs = left + pitch * np.arange(round((graphs[0][-1, 0] - left) / pitch) + 1)
    return np.array([(foot - np.interp(xs, *graph.T)) / (foot - top) for graph in graphs])


@pytest.mark.parametrize(("eta", "groups"), [(0.5, 3), (0.41, 3), (0.05, 3), (2, 2), (1, 1)])
def test_the_simulation_reports_the_curves_that_it_draws(eta, groups):
    board = opened(f"view=simulation&eta={eta}&groups={groups}").board()
    for tick, step in enumerate(board.steps):
        left = drawn(board.pictures[0], tick)
        predicted = [plain.left_after(eta, groups, i) for i in range(left.shape[1])]
        gap = np.median(np.abs(left - predicted).max(axis=1))
        assert share(step.facts["Gap"]) == approx(gap, abs=0.007)
        assert step.facts["Gap"] in step.caption
        assert ("luck matters" in step.caption) == (tick == 0 and gap >= 0.03)
        assert ("averaged out" in step.caption) == (tick == 3 and gap < 0.03)
        if tick < 2:
            assert step.facts["Finished"].startswith(f"{sum(left[:, -1] < 1e-3)} of 8")


def test_degrees_are_counted():
    for query in RUNS[:20]:
        scene = opened(f"view=degrees&{query}")
        homes, bins = plain.homes(scene.run), scene.run.trace.design.bins
        loads = Counter(place for row in homes for place in enumerate(row))
        first, _, last = scene.board().steps
        expected = [list(loads.values()).count(1), bins * len(homes[0])]
        assert figures("the load is 1 in # of the # bins", first.caption) == expected
        alone = 100 * math.exp(-len(homes) / bins)
        assert figures("#% of the edges find nobody", last.caption) == [approx(alone, abs=1.5)]
        assert figures("exp(−1/η) = #%", last.caption) == [approx(alone, abs=0.51)]


def test_neighbourhoods_are_those_of_networkx():
    for query in RUNS[:25]:
        scene = opened(f"view=neighbourhood&{query}")
        homes = plain.homes(scene.run)
        for edge in set(notable_edges(scene.settings)) - {None}:
            board = opened(f"view=neighbourhood&{query}&edge={edge + 1}").board()
            for tick, step in enumerate(board.steps):
                expected, shown = (
                    neighbourhood(homes, edge, 2 * tick),
                    board.pictures[0].shown(tick),
                )
                is_tree = nx.is_tree(expected)
                assert (step.facts["Tree-like"] == "yes") == is_tree
                assert ("not a tree" in step.caption) == (not is_tree)
                # A path that comes back to the top bin is drawn no further.
                row, group = divmod(edge, len(homes[0]))
                returns = expected.degree[group, homes[row][group]] > 1
                if "at least" not in step.facts["Bins"] and not returns:
                    assert len({m["key"] for m in shown if "tip" in m}) == len(expected)
                    assert sum("link" in m for m in shown) == expected.number_of_edges()
                    assert int(step.facts["Coefficients"]) == sum(type(v) is int for v in expected)


def test_the_things_to_try():
    links = re.findall(r"\(density_evolution\?(.+?)\)", LESSON.prose.read_text(encoding="utf-8"))
    _, growing, wide, narrow, noisy, large = (opened(link) for link in links)
    gaps = [share(step.facts["Gap"]) for step in growing.board().steps]
    assert gaps == sorted(gaps, reverse=True) and gaps[0] > 10 * gaps[-1]
    assert "down to 0" in wide.board().steps[-1].caption
    assert "stalls" in narrow.board().steps[-1].caption
    assert "down to 0" in noisy.board().steps[-1].caption and not noisy.run.succeeded
    tips = [look["tip"] for look in large.board().pictures[0].shown(0) if "tip" in look]
    stars = [share(tip.split()[3]) for tip in tips]
    assert stars == approx([plain.left_after(0.512, 3, i) for i in range(len(stars))], abs=0.05)


@pytest.mark.parametrize(
    "query",
    ["eta=nan&groups=99&view=threshold", "view=neighbourhood&edge=0&K=1", "view=tunnel&groups=2"],
)
def test_a_bad_link_gets_a_notice(query):
    assert LESSON.open(dict(part.split("=") for part in query.split("&")))[1]


@pytest.mark.parametrize("size", ["n=20&K=600&b=1", "n=4&K=1&b=4&C=8", "n=12&b=11&regime=cyclic"])
def test_extreme_graphs_are_drawn_in_bounded_size(size):
    for view in ("recursion", "evolution", "degrees", "neighbourhood"):
        board = opened(f"view={view}&method=oracle&{size}").board()
        assert len(dumps(board.to_json())) < 300_000
        assert all(20 < len(step.caption) < 240 for step in board.steps)
