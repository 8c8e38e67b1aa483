import itertools
import subprocess
import sys

import networkx
import numpy as np
import pytest

import spright
from spright.applications import hypergraph_text
from spright.applications.hypergraph_experiment import have_same_cuts, measure
from spright.applications.hypergraphs import cut_function, cut_spectrum, random_hypergraph
from spright.engine.streams import Stream


def edges(*entries):
    return {frozenset(nodes): weight for nodes, weight in entries}


def by_definition(hidden):
    def cut(bits):
        sides = [bits[:, list(edge)] for edge in hidden]
        crossing = [side.min(axis=1) != side.max(axis=1) for side in sides]
        return sum(map(np.multiply, crossing, hidden.values()), np.zeros(len(bits)))

    return cut


def every_cut(hidden, n):
    return by_definition(hidden)(np.arange(1 << n)[:, None] >> np.arange(n) & 1)


def sketch(hidden, n, seed=0, **options):
    return spright.sketch_hypergraph(by_definition(hidden), n, seed, **options)


@pytest.mark.parametrize("seed", range(5))
def test_cuts_and_spectrum_agree_with_the_definition(seed):
    hidden, n = random_hypergraph(8, 5, 6, seed), 8
    table = every_cut(hidden, n)
    dense = np.zeros(1 << n)
    dense[list(cut_spectrum(hidden))] = list(cut_spectrum(hidden).values())
    assert dense == pytest.approx(spright.wht(table, norm="forward"))
    assert cut_function(hidden)(np.arange(1 << n)[:, None] >> np.arange(n) & 1) == pytest.approx(
        table
    )


@pytest.mark.parametrize("seed", range(3))
def test_karate_club_comes_back_edge_for_edge(seed):
    club = edges(*(((a, b), w) for a, b, w in networkx.karate_club_graph().edges(data="weight")))
    found = sketch(club, 34, seed)
    assert found.edges == club
    assert found.complete and not found.determined
    assert found.twin != club and have_same_cuts(found.twin, club)


@pytest.mark.parametrize("n", [3, 40])
@pytest.mark.parametrize("weight", [1, 2.5, 1e-20, 1e20])
def test_an_edge_of_three_is_not_a_triangle_of_halves(n, weight):
    found = sketch(edges(((0, 1, 2), weight)), n)
    assert found.edges == pytest.approx(edges(((0, 1, 2), weight)), rel=1e-9, abs=0)
    halves = edges(*((pair, weight / 2) for pair in [(0, 1), (0, 2), (1, 2)]))
    assert found.twin == pytest.approx(halves, rel=1e-9, abs=0)
    assert found.complete and not found.determined and "do not determine" in found.reason


def test_a_graph_with_decimal_weights_stays_a_graph():
    pairs = list(itertools.combinations(range(6), 2))
    hidden = edges(*zip(pairs, (1 + Stream(0, "weights").below(40, 15) / 10).tolist(), strict=True))
    assert sketch(hidden, 30).edges == pytest.approx(hidden)


def test_edges_of_three_that_overlap_or_hold_a_pair_stay_whole():
    hidden = edges(((0, 1, 2), 0.7), ((1, 2, 3), 1.9), ((7, 8, 9), 1.1), ((7, 8), 0.3))
    assert sketch(hidden, 30).edges == pytest.approx(hidden)


def test_four_triples_have_the_cuts_of_the_complete_graph():
    found = sketch(edges(*((three, 1) for three in itertools.combinations(range(4), 3))), 20)
    assert found.edges == edges(*((pair, 1) for pair in itertools.combinations(range(4), 2)))
    assert not found.determined


@pytest.mark.parametrize(
    "hidden",
    [
        {},
        edges((range(6), 1), (range(4), 2), ((0, 1), 0.25), ((3, 4, 20, 21), 1.5)),
        edges((range(5), 1), (range(3, 10), 3)),
        edges((range(6), 1e-3), ((1, 30), 1e3)),
        edges((range(30), 1), (range(18, 40), 2.5), (range(20), 1), ((3, 4), 1)),
        edges((range(40), 2)),
    ],
    ids=["none", "nested", "odd", "wide range", "large", "everything"],
)
def test_determined_hypergraphs_come_back_exactly(hidden):
    found = sketch(hidden, 40)
    assert found.edges == pytest.approx(hidden, rel=1e-8)
    assert found.complete and found.determined and found.twin is None


@pytest.mark.parametrize("seed", range(30))
def test_crowded_hypergraphs_keep_every_cut(seed):
    n, hidden = 8, random_hypergraph(8, 2 + seed % 8, 6, seed)
    if seed % 2:
        hidden = dict(zip(hidden, 0.2 + Stream(seed, "weights").uniform(len(hidden)), strict=True))
    found = sketch(hidden, n, seed)
    assert found.complete and min(found.edges.values()) > 0
    assert every_cut(found.edges, n) == pytest.approx(every_cut(hidden, n))
    if found.determined:
        assert found.edges == pytest.approx(hidden)
    else:
        assert found.twin.keys() != found.edges.keys() and min(found.twin.values()) > 0
        assert every_cut(found.twin, n) == pytest.approx(every_cut(hidden, n))


@pytest.mark.parametrize("seed", range(12))
def test_faint_terms_of_a_large_edge_are_not_taken_for_noise(seed):
    hidden = edges((range(6 + seed % 4), 1), ((1, 30), 2), ((20, 21, 22, 23), 1))
    assert sketch(hidden, 40, seed).edges == hidden


@pytest.mark.parametrize(("n", "count"), [(50, 3), (50, 6), (50, 9), (400, 3), (400, 9)])
def test_the_papers_settings(n, count):
    point = measure(n, count, trials=2, seed=1)
    assert point.same_cuts == point.same_edges == 2
    assert point.queries < 20 * point.sparsity * n


@pytest.mark.parametrize("largest", [2, 3, 6])
def test_a_known_edge_size_saves_most_cuts(largest):
    hidden = random_hypergraph(400, 9, largest, seed=largest)
    found = sketch(hidden, 400, max_edge_size=largest)
    assert found.complete and found.edges == hidden
    assert found.samples < 4000  # untold, these take about 5,000 to 70,000


def test_a_known_edge_size_rules_out_larger_twins():
    halves = edges(*((pair, 0.5) for pair in [(0, 1), (0, 2), (1, 2)]))
    found = sketch(halves, 40, max_edge_size=2)
    assert found.edges == halves and found.determined and "up to 2 nodes" in found.reason
    five = edges((range(5), 1))
    found = sketch(five, 40, max_edge_size=4)
    assert max(map(len, found.edges)) == 4 and have_same_cuts(found.edges, five)


@pytest.mark.parametrize(("size", "largest"), [(4, 2), (4, 3), (6, 5), (30, 12)])
def test_an_edge_above_the_size_given_is_reported(size, largest):
    found = sketch(edges((range(size), 1), ((31, 35), 2)), 40, max_edge_size=largest)
    assert not found.complete and f"max_edge_size={largest}" in found.reason
    assert found.edges[frozenset({31, 35})] == 2


def test_samples_counts_the_cuts_asked_and_none_is_asked_twice():
    asked, cut = [], by_definition(edges((range(25), 1), ((2, 30), 1)))

    def watched(bits):
        assert bits.dtype == np.uint8 and bits.shape[1] == 40
        asked.extend(map(bytes, bits))
        return cut(bits)

    found = spright.sketch_hypergraph(watched, 40, seed=3)
    assert found.samples == len(asked) == len(set(asked))
    assert spright.sketch_hypergraph(cut, 40, seed=3) == found
    sides = np.eye(40, dtype=np.uint8)
    assert found.predict(sides) == pytest.approx(cut(sides))


def test_negative_weights_are_returned_and_named():
    hidden = edges(((0, 1, 2), -1), ((2, 3), 1), (range(4, 9), 2))
    found = sketch(hidden, 30)
    assert found.edges == hidden and "negative" in found.reason and not found.determined


def test_noise_and_single_precision():
    hidden = edges((range(4), 0.7), ((1, 30), 2.1), ((7, 8, 9), 1.3))
    cut, noise = by_definition(hidden), Stream(1, "noise")
    single = spright.sketch_hypergraph(lambda bits: cut(bits).astype(np.float32), 40, 0)
    assert single.edges == pytest.approx(hidden, abs=1e-5)
    noisy = spright.sketch_hypergraph(lambda b: cut(b) + 0.02 * noise.normal(len(b)), 40, 0)
    assert noisy.edges == pytest.approx(hidden, abs=0.02)
    assert noisy.complete and "noise" in noisy.reason


@pytest.mark.parametrize("budget", [64, 300, 1000])
def test_a_small_budget_is_kept_and_the_result_says_so(budget):
    found = sketch(random_hypergraph(50, 9, 6, 0), 50, budget=budget)
    assert found.samples <= budget
    assert not found.complete and not found.determined and "may be missing" in found.reason


@pytest.mark.parametrize(
    ("function", "cause"),
    [
        (lambda bits: bits[:, 0], "sides are swapped"),
        (lambda bits: 1.0 + (bits[:, 0] ^ bits[:, 1]), "must be 0, not 1"),
        (lambda bits: bits.sum(axis=1) % 2, "not the cut function"),
        (lambda bits: np.full(len(bits), np.nan), "NaN"),
        (lambda bits: bits, "one value per row"),
        ([0, 1, 1, 0], "must be a function"),
    ],
)
def test_what_is_no_cut_function_is_refused(function, cause):
    with pytest.raises(spright.InputError, match=cause):
        spright.sketch_hypergraph(function, 40, 0)


@pytest.mark.parametrize(
    "function",
    [
        lambda bits: bits.any(axis=1),
        lambda bits: np.sin(1e3 * bits @ np.sqrt(np.arange(2, 42))),
        lambda bits: np.sqrt(bits.sum(axis=1) * (40.0 - bits.sum(axis=1))),
    ],
    ids=["or", "dense", "concave"],
)
def test_what_cannot_be_explained_is_incomplete(function):
    assert not spright.sketch_hypergraph(function, 40, 0, budget=20_000).complete


@pytest.mark.parametrize(
    "arguments", [{"n": 0}, {"n": 2.5}, {"seed": -1}, {"budget": 3}, {"max_edge_size": 1}]
)
def test_bad_arguments_are_named(arguments):
    with pytest.raises(spright.InputError, match=f"^{next(iter(arguments))} must"):
        spright.sketch_hypergraph(by_definition({}), **{"n": 5} | arguments)


def test_importing_spright_loads_no_solver_and_no_networkx():
    code = "import spright, sys; print({'networkx', 'scipy.optimize'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_typed_edges():
    expected = edges(((0, 1, 2), 2), ((2, 3), 1.5))
    assert hypergraph_text.parse("{0, 1, 2}\n 2 3 : 1.5; ; 2 1 0;") == expected
    assert hypergraph_text.parse(hypergraph_text.to_text(expected)) == expected


@pytest.mark.parametrize(
    ("text", "marked"),
    [
        ("0 1; 2 x", "x"),
        ("0 1; 2 64", "64"),
        ("0 1 1 2", "1"),
        ("0 1; 5", "5"),
        (": 2", ":"),
        ("0 1: -2; 3 4", ": -2"),
        ("0 1: nan", ": nan"),
        ("0 1 2 3 4 5 6 7 8", "0 1 2 3 4 5 6 7 8"),
    ],
)
def test_a_mistake_in_typed_edges_is_pointed_at(text, marked):
    with pytest.raises(spright.InputError) as caught:
        hypergraph_text.parse(text)
    assert text[caught.value.start : caught.value.end] == marked
