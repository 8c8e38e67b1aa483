import math

import numpy as np
import pytest
from scipy.stats import poisson

import spright
from spright.engine.streams import Stream
from spright.theory import density, graphs

REFERENCE = {2: 1, 3: 0.4073, 4: 0.3237, 5: 0.2850, 6: 0.2616, 7: 0.2456, 8: 0.2336}


@pytest.mark.parametrize(("groups", "stated"), REFERENCE.items())
def test_thresholds_are_the_papers(groups, stated):
    assert round(spright.threshold(groups), 4) == stated


@pytest.mark.parametrize("groups", [2, 3, 5, 16, 200])
def test_the_threshold_parts_convergence_from_stalling(groups):
    least = spright.threshold(groups)
    assert spright.density_evolution(1.002 * least, groups, 10_000)[-1] < 1e-9
    stalled = spright.density_evolution(0.998 * least, groups, 10_000)[-1]
    assert stalled > 1e-3
    assert density.limit(0.998 * least, groups) == pytest.approx(stalled, rel=1e-5)
    assert density.limit(1.002 * least, groups) == 0


def test_the_first_rounds_by_hand():
    first = (1 - math.exp(-2)) ** 2
    expected = [1, first, (1 - math.exp(-2 * first)) ** 2]
    assert spright.density_evolution(0.5, 3, 2).tolist() == pytest.approx(expected)
    assert spright.density_evolution(0.5, 3, 0).tolist() == [1]


def test_one_group_never_converges():
    assert spright.threshold(1) == math.inf
    assert spright.density_evolution(100, 1, 3).tolist() == [1, 1, 1, 1]
    assert density.share_left(2, 1, 2).tolist() == pytest.approx([1, *[1 - math.exp(-0.5)] * 2])


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        ((0, 3, 5), "eta"),
        ((math.nan, 3, 5), "eta"),
        (("1", 3, 5), "eta"),
        ((1, 0, 5), "groups"),
        ((1, 2.5, 5), "groups"),
        ((1, 3, -1), "iterations"),
        ((1, 3, 10**9), "iterations"),
    ],
)
def test_bad_arguments_are_named(arguments, named):
    with pytest.raises(spright.InputError, match=named):
        spright.density_evolution(*arguments)


@pytest.mark.parametrize("groups", [0, True, 3.0, [3], None])
def test_the_threshold_checks_its_argument(groups):
    with pytest.raises(spright.InputError, match="groups"):
        spright.threshold(groups)


@pytest.mark.parametrize(("eta", "groups"), [(0.45, 3), (0.35, 3), (1.3, 2), (0.4, 6)])
def test_a_large_graph_peels_as_predicted(eta, groups):
    graph = graphs.random_graphs(1, 200_000, eta, groups, Stream(1, "test"))
    predicted = density.share_left(eta, groups, 20)
    assert np.abs(graphs.shares_left(graph, 20)[0] - predicted).max() < 0.012
    by_edges = spright.density_evolution(eta, groups, 20) ** (groups / (groups - 1))
    assert predicted == pytest.approx(by_edges)


@pytest.mark.parametrize("eta", [0.002, 0.41, 30])
def test_degrees_are_poisson(eta):
    degrees = np.arange(701)
    law = poisson.pmf(degrees, 1 / eta)
    assert density.bin_degrees(eta, 700) == pytest.approx(law)
    assert density.edge_degrees(eta, 700) == pytest.approx(degrees * eta * law)
