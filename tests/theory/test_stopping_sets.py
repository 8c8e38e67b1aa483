import itertools
from collections import Counter

import numpy as np
import pytest

from spright.engine.streams import Stream
from spright.theory.graphs import random_graphs
from spright.theory.stopping_sets import census, expected_count, sharing_chance, stopping_pairs


def stops(rows):
    return all(1 not in Counter(column).values() for column in zip(*rows, strict=True))


@pytest.mark.parametrize(("size", "bins"), [(1, 3), (2, 5), (3, 4), (4, 1), (5, 3), (6, 4), (7, 3)])
def test_the_chance_that_nobody_is_alone(size, bins):
    throws = itertools.product(range(bins), repeat=size)
    shared = [1 not in Counter(throw).values() for throw in throws]
    assert sharing_chance(size, bins) == pytest.approx(np.mean(shared))


@pytest.mark.parametrize("size", [2, 3, 4, 5])
def test_the_expected_count_is_the_mean_over_every_graph(size):
    graphs = list(itertools.product(itertools.product(range(3), repeat=2), repeat=4))
    total = sum(stops(rows) for graph in graphs for rows in itertools.combinations(graph, size))
    assert expected_count(size, 4, 3, 2) == pytest.approx(total / len(graphs))


@pytest.mark.parametrize(("groups", "size"), list(itertools.product((2, 3, 4), (2, 4, 6))))
def test_the_count_grows_with_the_power_of_the_expansion_lemma(groups, size):
    small, large = (expected_count(size, k, k, groups) for k in (10**5, 10**6))
    assert np.log10(large / small) == pytest.approx(size * (1 - groups / 2), abs=0.001)


def test_pairs_and_stuck_graphs_are_counted():
    graphs = random_graphs(60, 6, 0.5, 2, Stream(1, "test"))
    listed = graphs.tolist()
    pairs = sum(one == other for graph in listed for one, other in itertools.combinations(graph, 2))
    stuck = sum(
        any(stops(rows) for size in range(2, 7) for rows in itertools.combinations(graph, size))
        for graph in listed[:40]
    )
    found = census(6, 3, 2, 60, 40, Stream(1, "test"))
    assert (stopping_pairs(graphs), found.pairs, found.stuck) == (pairs, pairs, stuck)
