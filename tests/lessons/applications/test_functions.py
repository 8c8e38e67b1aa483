"""Every claim of the tree and polynomial views, against the answers at all inputs."""

import re
from collections import Counter

import numpy as np

from spright.applications import polynomial_text
from spright.lessons.applications import learning
from spright.lessons.applications.polynomial import learned_polynomial
from spright.lessons.applications.tree import learned_tree
from spright.stage.palette import ACCENT
from tests.lessons.applications.reading import (
    about,
    all_points,
    board_of,
    coefficients,
    figure,
    said,
    scene_of,
    tied,
)
from tests.lessons.test_contract import check_board


def index_in(text):
    return sum(1 << int(name) - 1 for name in re.findall(r"z(\d+)", text))


def values_of(terms, points):
    signs = 1 - 2 * points.astype(float)
    total = np.zeros(len(points))
    for index, value in terms.items():
        total += value * signs[:, [bit for bit in range(points.shape[1]) if index >> bit & 1]].prod(
            1
        )
    return total


def influences(values, n):
    """From their meaning: the mean square of half the change that a flip makes."""
    flipped = (values[np.arange(1 << n) ^ 1 << bit] for bit in range(n))
    return np.array([np.mean(((values - other) / 2) ** 2) for other in flipped]).round(14)


def check_steps(board, run, values):
    """Returns what kind of run it was."""
    n, true, captions = run.n, coefficients(values), [step.caption for step in board.steps]
    assert said("Each of # variables", captions[0]) == n
    assert said("asks for (?:all )?#", captions[1]) == run.samples <= 1 << n
    assert ("for all" in captions[1]) == (run.samples == 1 << n)
    peeled = set()
    for caption, (index, _, _) in zip(captions[2:-2], run.peeled, strict=True):
        assert "…" in caption or index == index_in(re.split(r":|\. It", caption)[0])
        value = said("Peeled (?:the constant, )?#", caption)
        peeled.add(index)
        assert value == about(run.found[index])
        assert ("is false" in caption) == (not true[index])
        if true[index]:
            claim = said("true value is #", caption) if "estimate" in caption else value
            assert claim == about(true[index])
            assert ("the average answer" in caption) == (not index)

    verdict, hidden = captions[-2], set(np.flatnonzero(true).tolist())
    missed, false = hidden - peeled, peeled - hidden
    assert ("Every term is found, and nothing else" in verdict) == (hidden == peeled)
    assert not false or said("# terms? found in error", verdict) == len(false)
    if missed:
        count, largest = said(r"# terms? missed \(the largest: #", verdict)
        assert (count, abs(largest)) == (len(missed), about(max(abs(true[[*missed]])), 3))
        assert ("did not finish" in verdict) == (not run.complete)
        assert "too faint" not in verdict or abs(largest) < run.noise_sd
    if len(run.fresh):
        clean = values[run.fresh @ (1 << np.arange(n))]
        errors = values_of(run.found, run.fresh) - run.answers
        assert said("On # fresh", verdict) == len(errors)
        assert ("every time" in verdict) == np.allclose(errors, 0, atol=1e-7)
        if "every time" not in verdict:
            assert said("typical error is #", verdict) == about(np.sqrt(np.mean(errors**2)), 3)
        if run.noise_sd and len(errors) > 100:
            assert (
                0.7 < said("noise alone gives about #", verdict) / np.std(run.answers - clean) < 1.3
            )

    influence, last = influences(values_of(run.found, all_points(n)), n), captions[-1]
    assert ("it is a constant" in last) == (not influence.any())
    if influence.any():
        leaders = np.flatnonzero(np.isclose(influence, influence.max(), rtol=1e-6, atol=0))
        assert said(", at #", last) == about(influence.max(), 3)
        assert f"z{leaders[0] + 1} leads" in last or said("# variables tie", last) == len(leaders)
        assert ("leads" in last) == (len(leaders) == 1)
        panel = next(picture for picture in board.pictures if "nfluen" in picture.title)
        for look in panel.shown(len(captions) - 1):
            if look.get("text", "z")[0] != "z":
                assert figure(look["text"]) == about(
                    influence[index_in(look["key"]).bit_length() - 1], 2
                )
    if "junta" in last:
        assert said("only # of its #", last) == [np.count_nonzero(influences(values, n)), n]
        assert np.count_nonzero(influences(values, n)) <= n / 2
    kind = "right" if hidden == peeled else "faint" if run.complete else "unfinished"
    return [kind, *["junta"] * ("junta" in last), *["fresh"] * bool(len(run.fresh))]


def random_tree(rng, depth=0):
    """As its words. A way may ask about one variable twice, and so lead nowhere."""
    if depth == 4 or rng.random() < 0.05 + 0.17 * depth:
        return [str(rng.choice([-2, -1, 0, 1, 1, 3.5]))]
    return [f"z{rng.integers(1, 5)}", *random_tree(rng, depth + 1), *random_tree(rng, depth + 1)]


def leaves_of(words, points, reached, place=""):
    """(place, value, which of the points reach it)."""
    word = next(words)
    if word[0] != "z":
        return [(place, float(word), reached)]
    minus = points[:, int(word[1:]) - 1] == 1
    left = leaves_of(words, points, reached & ~minus, place + "L")
    return left + leaves_of(words, points, reached & minus, place + "R")


def test_a_tree_and_its_leaves_shares_are_told_truly():
    kinds = Counter()
    for seed in range(36):
        words, n = random_tree(np.random.default_rng(seed)), (4, 5, 8, 12)[seed % 4]
        scene = scene_of("tree", tree=",".join(words), variables=n, seed=seed)
        board, run = scene.board(), learned_tree(scene)
        leaves = leaves_of(iter(words), all_points(n), np.ones(1 << n, dtype=bool))
        values = sum(value * reached for _, value, reached in leaves)
        kinds.update(check_steps(board, run, values))
        check_board(board)
        asked = {word for word in words if word[0] == "z"}
        assert said("questions about #", board.steps[0].caption) == len(asked)
        tree = board.pictures[0]
        shares = {f"node {p or 'top'}": coefficients(v * reached) for p, v, reached in leaves}
        for index, value, tick in run.peeled:
            heading, *looks = tree.shown(tick)
            written = {m["key"]: figure(m["text"]) for m in looks if m.get("color") == ACCENT}
            assert written == about({k: s[index] for k, s in shares.items() if s[index]}, 3)
            assert index_in(heading["text"]) == index
            assert said("Sum: #", heading["text"]) == about(value)
            lit = {m["text"] for m in looks if m.get("fill") == ACCENT}
            assert index_in(" ".join(lit)) == index
        for tick, inputs in ((1, run.query), (run.check_tick, run.fresh)):
            if len(inputs):
                point, (heading, *looks) = inputs[0] @ (1 << np.arange(n)), tree.shown(tick)
                (leaf,) = (f"node {p or 'top'}" for p, _, reached in leaves if reached[point])
                assert [m["key"] for m in looks if m.get("fill") == ACCENT] == [leaf]
                (label,) = (m["pick"] for m in looks if m.get("key") == leaf and "pick" in m)
                for name, z in re.findall(r"z(\d+) = (.1)", label):
                    assert figure(z) == 1 - 2 * int(inputs[0][int(name) - 1])
                assert said("(?:answer is|says) #", heading["text"]) == values[point]
    assert kinds.keys() == {"right", "junta", "fresh"}


def test_a_polynomial_is_told_truly_with_noise_and_too_few_inputs(monkeypatch):
    kinds = Counter()
    for seed in range(72):
        rng, n = np.random.default_rng(seed), (5, 9, 12)[seed % 3]
        monkeypatch.setattr(learning, "BUDGET", 70 if seed % 7 == 0 else 100_000)
        indices = rng.choice(32, rng.integers(1, 9), replace=False).tolist()
        terms = {k: float(rng.choice([-3, -1, 1, 2, 0.5, 0.001])) for k in indices}
        snr, text = ("none", 30, 5, -5)[seed % 4], learning.written_out(terms)
        scene = scene_of("polynomial", f=text, variables=n, snr=snr, seed=seed)
        board, run = scene.board(), learned_polynomial(scene)
        kinds.update(check_steps(board, run, values_of(terms, all_points(n))))
        check_board(board)
        assert said("polynomial of # term", board.steps[0].caption) == len(terms)
        assert ("plus noise" in board.steps[0].caption) == (snr != "none")
        flagged = {
            m["key"] for m in board.pictures[0].shown(run.check_tick) if m.get("text") == "missed"
        }
        bars = [m for m in board.pictures[0].shown(run.check_tick) if "w" in m and "means" in m]
        assert all((m["means"] == "found") == (int(m["key"][5:]) in terms) for m in bars)
        assert flagged == {f"term {k}" for k in terms if k not in run.found}
    assert kinds.keys() == {"right", "faint", "unfinished", "junta", "fresh"}


def test_a_leaf_lights_its_way_and_its_terms():
    way = {"node top", "node R", "branch R", "branch RL"}
    terms = {"term 0", "term 1", "term 2", "term 3"}
    board = board_of("tree", tree="z1,5,z2,3,0")
    assert tied(board, "node RL") == way | terms
    assert tied(board, "term 2") == {"node R", "node RL", "variable z2"}


def test_the_polynomial_found_can_be_typed_back():
    terms = {0: -0.5, 0b1001: 3.0, 1 << 99: -2e-5}
    assert polynomial_text.parse(learning.written_out(terms)) == terms


def test_things_to_try():
    def fact(name, view, **params):
        return figure(board_of(view, **params).steps[-1].facts[name])

    assert learned_tree(scene_of("tree", tree="z1,5,z2,3,3")).found.keys() == {0, 1}
    assert fact("Terms found", "tree", tree="z4,z11,z20,1,-1,z20,-1,1,z11,z20,-1,1,z20,1,-1") == 1
    few, many = (fact("Inputs asked", "tree", variables=n) for n in (20, 128))
    assert few <= many < 10 * few
    assert fact("Inputs asked", "polynomial", snr=0) > fact("Inputs asked", "polynomial", snr=30)
    faint = "4 z1 z2 z3 - z9 + 0.25 z5 z20 - 0.05 z12"
    assert "0.05 z12" not in board_of("polynomial", f=faint, snr=30).steps[-2].caption
    assert "missed" in board_of("polynomial", f=faint, snr=-10).steps[-2].caption
    assert fact("Terms found", "polynomial", f="m1 m2 m3 m4 m5") == 32
