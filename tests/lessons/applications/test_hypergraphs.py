"""Every claim of the hypergraph views, against the values of all cuts."""

import itertools
import re
from collections import Counter

import numpy as np
import pytest
from scipy.optimize import linprog

from spright.lessons.applications import hypergraphs
from spright.lessons.applications.hypergraphs import hidden_edges, recovery_of
from spright.stage.palette import ACCENT, FOUND, WRONG
from tests.lessons.applications.reading import (
    about,
    all_points,
    board_of,
    coefficients,
    figure,
    layouts,
    said,
    scene_of,
    tied,
)


def instance(seed, n):
    rng = np.random.default_rng(seed)
    largest = min(n, rng.choice([2, 3, 4, 5]))
    sets = [rng.permutation(n)[: rng.integers(2, largest + 1)] for _ in range(rng.integers(1, 5))]
    edges = {
        frozenset(map(int, s)): float(rng.choice([1, 1, 2, 3, 0.5])) for s in [*sets, (0, n - 1)]
    }
    return edges, "; ".join(f"{' '.join(map(str, e))}: {w}" for e, w in edges.items())


def cuts(edges, n):
    points = all_points(n)
    return sum(
        (w * np.ptp(points[:, sorted(e)], axis=1) for e, w in edges.items()), np.zeros(1 << n)
    )


def at(nodes):
    return sum(1 << node for node in nodes)


def numbers_in(text):
    return frozenset(map(int, re.findall(r"\d+", text)))


def named_edges(text):
    return {numbers_in(label) for label in re.findall(r"\d+(?:–\d+)+", text)}


def drawn(diagram, tick, *colors):
    """The edges on show in these colours, with the weights that they tell."""
    looks = [look for look in diagram.shown(tick) if look.get("key", "").startswith("edge")]
    return {
        numbers_in(look["key"]): said("weight #", look["tip"])
        for look in looks
        if look["stroke"] in colors
    }


def nodes_where(diagram, tick, **wanted):
    looks = [look for look in diagram.shown(tick) if look.get("key", "").startswith("node")]
    return {int(look["key"][5:]) for look in looks if wanted.items() <= look.items()}


def is_only_answer(edges, n):
    """No positive weight can be moved to another edge, or the cuts would change."""
    sets = [frozenset(s) for k in range(2, n + 1) for s in itertools.combinations(range(n), k)]
    columns = np.column_stack([cuts({one: 1}, n) for one in sets])
    best = linprog([-(one not in edges) for one in sets], A_eq=columns, b_eq=cuts(edges, n))
    own = columns[:, [one in edges for one in sets]]
    return -best.fun < 1e-7 and np.linalg.matrix_rank(own) == len(edges)


def test_a_cut_by_hand_has_its_value_its_edges_and_its_neighbours():
    for seed in range(60):
        n = 2 + seed % 7
        (edges, text), rng = instance(seed, n), np.random.default_rng(seed)
        side, values = {node for node in range(n) if rng.random() < 0.4}, cuts(edges, n)
        board = board_of("cuts", edges=text, side=",".join(map(str, side)))
        (step,), (diagram,) = board.steps, board.pictures
        crossing = {e: w for e, w in edges.items() if cuts({e: 1}, n)[at(side)]}
        assert figure(step.facts["Cut value"]) == values[at(side)]
        assert step.facts["Edges cut"] == f"{len(crossing)} of {len(edges)}"
        assert drawn(diagram, 0, ACCENT) == crossing
        assert nodes_where(diagram, 0, fill=ACCENT) == side
        for look in diagram.shown(0):
            if "pick" in look:
                node, value = said("node # makes the cut value #", look["tip"])
                assert value == values[at(side ^ {int(node)})]
        if not side:
            assert "the total weight of the edges with nodes on both" in step.caption
            continue
        assert numbers_in(step.caption.partition("across")[0]) == side
        assert ("no edge" in step.caption) == (not crossing)
        assert said(r"cut value is (?:[\d. +]+ = )?#\.", step.caption) == values[at(side)]
        assert named_edges(step.caption) == (set(crossing) if len(crossing) < 4 else set())


def check_verdict(caption, found, edges, n):
    same = np.allclose(cuts(found, n), cuts(edges, n))
    assert said("Found # edge", caption) == len(found)
    assert ("exactly what was hidden" in caption) == (found == edges)
    assert ("cuts has the same value" in caption) == (same and found != edges)
    assert ("some cut values differ" in caption) == (not same)
    return "exact" if found == edges else "twin" if same else "failed"


def check_sketch(scene, edges, n):
    board, true = scene.board(), coefficients(cuts(edges, n))
    diagram, captions = board.pictures[0], [step.caption for step in board.steps]
    assert said("even-sized set of its nodes, so only # are", captions[1]) == np.count_nonzero(true)
    peels = [tick for tick, caption in enumerate(captions) if caption.startswith("Peeled")]
    end, seen = 2 + len(peels), set()
    found = drawn(diagram, end, FOUND)
    for tick in peels:
        caption = captions[tick]
        where = re.search(r"on nodes? ([\d, and]+)", caption)
        nodes = numbers_in(where[1]) if where else frozenset()
        assert nodes_where(diagram, tick, fill="none") == nodes
        value = said("Peeled (?:the constant, )?#", caption)
        if "wrong" in caption:
            assert value != said("true value is #", caption) == about(true[at(nodes)])
            continue
        assert value == about(true[at(nodes)])
        assert ("average of all cut values" in caption) == (not nodes)
        seen.add(nodes)
        whole = {e for e in found if all(s in seen for s in even_sets(e))}
        assert set(drawn(diagram, tick, FOUND)) == whole
        assert figure(board.steps[tick].facts["Edges found"]) == len(whole)
        new = {edge for edge in whole if nodes and nodes <= edge}
        assert ("completes" in caption) == bool(new)
        assert named_edges(caption) == (new if len(new) < 4 else set())
        assert "share an edge" not in caption or any(nodes <= edge for edge in edges)
        later = not new and any(nodes and nodes <= edge for edge in found)
        assert ("More of its coefficients" in caption) == later
    outcomes = [check_verdict(captions[end], found, edges, n)]
    if n <= 6 and found == edges:
        assert ("No other hypergraph" in captions[end]) == is_only_answer(edges, n)
        outcomes += ["unique"] * ("No other" in captions[end])
    if len(captions) > end + 1:
        other = drawn(diagram, end + 1, FOUND, WRONG)
        assert other != edges and np.allclose(cuts(other, n), cuts(edges, n), atol=1e-4)
        assert "no cut value changes" in captions[-1]
        assert all(other.get(edge) != edges[edge] for edge in named_edges(captions[-1]))
        outcomes.append("traded")
    return outcomes


def even_sets(edge):
    sizes = range(2, len(edge) + 1, 2)
    return [frozenset(nodes) for size in sizes for nodes in itertools.combinations(edge, size)]


def check_network(scene, edges, n):
    board, values = scene.board(), cuts(edges, n)
    (diagram, panel), captions = board.pictures, [step.caption for step in board.steps]
    assert said("# nodes and # edge", captions[0]) == [n, len(edges)]
    sides = [nodes_where(diagram, tick, fill=ACCENT) for tick in (1, 2)]
    assert sides == [nodes_where(panel, tick, text="1") for tick in (1, 2)]
    crossing = {e: w for e, w in edges.items() if cuts({e: 1}, n)[at(sides[0])]}
    assert drawn(diagram, 1, ACCENT) == crossing
    weighing = said("nodes on both: here # edges?, weighing #", captions[1])
    assert weighing == [len(crossing), values[at(sides[0])]]
    assert said("here #. That is a signal of #", captions[2]) == [values[at(sides[1])], 1 << n]

    ((edge, weight),), true = drawn(diagram, 3, ACCENT).items(), coefficients(values)
    alone = coefficients(cuts({edge: edges[edge]}, n))
    texts = [look["text"] for look in panel.shown(3) if "text" in look]
    assert named_edges(captions[3]) == {edge} and weight == edges[edge]
    assert said("# − #", texts[-1]) == about([alone[0], -alone[at(sorted(edge)[:2])]])
    assert said("only # non-zero", captions[3]) == np.count_nonzero(true)
    if len(edge) == 2:
        assert "cut when its two z's multiply to −1: a constant and one Walsh" in captions[3]
        for one, other, product, adds in np.reshape([*map(figure, texts[5:21])], (4, 4)):
            assert product == one * other and adds == weight * (one != other)
    else:
        waves = said("cut unless its # z's agree: a constant and #", captions[3])
        assert waves == [len(edge), np.count_nonzero(alone) - 1]

    found, bars = drawn(diagram, 5, FOUND), [b["tip"] for b in panel.shown(4) if "tip" in b]
    terms = {numbers_in(tip.partition(" on ")[2]): said("# on", tip) for tip in bars}
    if check_verdict(captions[5], found, edges, n) != "failed":
        assert said("It peels #", captions[4]) == np.count_nonzero(true) == len(terms) + 1
        assert all(value == about(true[at(nodes)]) for nodes, value in terms.items())
        assert said("such as #", captions[4]) == about(true[at(edge)]) if len(edge) == 2 else True
        assert ("weighs −2 times" in captions[5]) == all(len(one) == 2 for one in found)


def test_recovery_tells_the_truth_about_every_run(monkeypatch):
    outcomes = Counter()
    for seed in range(60):
        starved = seed % 5 == 4
        monkeypatch.setattr(hypergraphs, "BUDGET", 64 + seed // 3 if starved else 300_000)
        n = 9 if starved else 12 if seed % 23 == 1 else 3 + seed % 4
        edges, text = instance(seed, n)
        outcomes.update(check_sketch(scene_of("sketch", edges=text, seed=seed), edges, n))
        check_network(scene_of("network", edges=text, seed=seed), edges, n)
    assert outcomes.keys() == {"exact", "twin", "failed", "unique", "traded"}, outcomes


def test_the_cuts_said_to_be_asked_are_the_cuts_asked(monkeypatch):
    asked, real = set(), hypergraphs.cut_function

    def listening(edges):
        return lambda bits: asked.update(map(bytes, bits)) or real(edges)(bits)

    monkeypatch.setattr(hypergraphs, "cut_function", listening)
    scene = scene_of("network", edges="0 1; 5 12: 2", seed=4321)
    assert said("asks for # of the #", scene.board().steps[4].caption) == [len(asked), 1 << 13]
    assert bytes(recovery_of(scene).query[0]) in asked


def test_the_karate_club_is_told_in_six_steps():
    board, club = board_of("network", example=1), hidden_edges("karate", 0)
    assert len(board.steps) == 6 and "34 members and 78 friendships" in board.steps[0].caption
    assert drawn(board.pictures[0], 5, FOUND) == club
    for axis, diagram in zip("xy", layouts(board.pictures[0]), strict=True):
        (wall,) = (look for look in diagram.shown(1) if look.get("dash"))
        nodes = [look for look in diagram.shown(1) if look["shape"] == "circle"]
        before = {int(n["text"]) for n in nodes if n[axis] + n[f"d{axis}"] < wall[axis]}
        assert before == nodes_where(diagram, 1, fill=ACCENT)


def test_a_coefficient_lights_its_nodes_and_its_edges():
    board = board_of("sketch", edges="0 1 2 3; 0 1: 2; 3 4")
    assert tied(board, "term 3") == {"node 0", "node 1", "edge 0–1", "edge 0–1–2–3"}
    assert tied(board, "edge 3–4") == {"node 3", "node 4", "term 24"}


def test_named_hypergraphs_stay_as_links_know_them():
    assert hidden_edges("baskets", 0)[frozenset({13, 14, 15})] == 1.5
    assert len(hidden_edges("baskets", 0)) == 9
    assert [sorted(edge) for edge in hidden_edges("random", 1)] == [
        [2, 15, 20, 27, 43, 49],
        [3, 14, 40, 47],
        [5, 10, 13, 26],
        [6, 10, 11, 36, 43, 48],
        [10, 19, 39, 41, 49],
        [26, 49],
    ]


@pytest.mark.parametrize("edges", ["0 1", "0 63", "0 1; 2 3; 4 5 6 7 8 9 10 11: 0.01"])
def test_unusual_hypergraphs_can_be_drawn(edges):
    board = board_of("sketch", edges=edges)
    assert "exactly what was hidden" in board.steps[-1].caption
    for diagram in layouts(board.pictures[0]):
        nodes = [(m["x"], m["y"]) for m in diagram.shown(0) if m.get("key", "").startswith("node")]
        assert min(np.hypot(*np.subtract(*pair)) for pair in itertools.combinations(nodes, 2)) > 22


def test_things_to_try():
    def value(side):
        return figure(board_of("cuts", edges="baskets", side=side).steps[0].facts["Cut value"])

    assert value("0,1") < value("0") + value("1") and value("0,9") == value("0") + value("9")
    assert "No query can tell" in board_of("sketch", edges="twins").steps[-1].caption
