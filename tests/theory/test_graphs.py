from collections import Counter

import networkx as nx
import numpy as np
import pytest

from spright.drawings.density import run_shares
from spright.engine import designs, gf2
from spright.engine.streams import Stream
from spright.lessons.density_evolution.choice import homes_of
from spright.runs.run import run
from spright.runs.settings import Settings
from spright.theory import graphs, regimes
from tests.theory.brute_force import left_by_round, neighbourhood

SHAPES = [(1, 1, 3), (12, 0.5, 3), (30, 0.45, 3), (30, 1, 2), (20, 1, 1), (25, 0.3, 6), (9, 40, 2)]


@pytest.fixture(params=SHAPES, ids=str)
def stack(request):
    return graphs.random_graphs(12, *request.param, Stream(0, "test"))


def test_rounds_match_brute_force(stack):
    for homes, shares in zip(stack, graphs.shares_left(stack, 30), strict=True):
        counts = left_by_round(homes.tolist())
        assert (shares * len(homes)).tolist() == pytest.approx((counts + counts[-1:] * 30)[:31])


def test_nested_sizes_match_peeling_each_afresh(stack):
    sizes = list(range(stack.shape[1], 0, -3))
    expected = [[left_by_round(homes[:size].tolist())[-1] for size in sizes] for homes in stack]
    assert graphs.stuck_counts(stack, sizes).tolist() == expected


def test_degrees_match_counting(stack):
    homes, bins = stack[0], int(stack.max()) + 1
    loads = Counter(place for row in homes.tolist() for place in enumerate(row))
    expected = Counter(loads[c, j] for c in range(homes.shape[1]) for j in range(bins))
    assert Counter(dict(enumerate(graphs.degree_counts(homes, bins).tolist()))) == expected


def test_neighbourhoods_match_networkx(stack):
    explorer = graphs.Explorer(stack[0])
    for edge in explorer.some_edges(25):
        quick = explorer.neighbourhood(edge, 6)
        for depth in (0, 2, 4, 6):
            expected = neighbourhood(stack[0].tolist(), edge, depth)
            assert quick.is_tree(depth) == nx.is_tree(expected)
            if nx.is_tree(expected):
                assert sum(node.depth <= depth for node in quick.nodes) == len(expected)


@pytest.mark.parametrize("seed", range(4))
def test_the_real_decoder_peels_in_the_same_rounds(seed):
    decoded = run(Settings(n=16, sparsity=60, b=5, snr=None, method="noiseless", seed=seed))
    assert run_shares(decoded.timeline) == [
        left / 60 for left in left_by_round(homes_of(decoded).tolist())
    ]


@pytest.mark.parametrize(
    ("regime", "n", "b"),
    [("very_sparse", 12, 3), ("cyclic", 6, 4), ("six_groups", 13, 5), ("random", 70, 4)],
)
def test_measured_success_matches_the_engines_hashes(regime, n, b):
    design = designs.make_design(regime, n, b, seed=0)
    found = regimes.measure(regime, n, b, design.groups)
    octets = regimes._supports(found.trials, found.sparsities[0], n)
    for trial in range(4):  # of the first draw of hashes
        bits = np.unpackbits(octets[trial], axis=1, count=n, bitorder="little")
        assert len(set(gf2.to_indices(bits))) == len(bits)
        homes = design.bins_of(bits).tolist()
        expected = [left_by_round(homes[:size])[-1] for size in found.sparsities]
        assert found.stuck[trial].tolist() == expected


def test_a_long_prefix_fails_far_above_the_threshold():
    prefixed, mixed = (regimes.measure(name, 20, 12, 6) for name in ("six_groups", "random"))
    assert mixed.eta_for(0.9) < 0.3
    assert prefixed.eta_for(0.9) > 0.6
    assert regimes.measure("six_groups", 18, 6, 6).eta_for(0.9) < 0.36


def test_the_overheads_are_theorem_2s():
    stated = [(1 / 3, 3 * 0.4073), (0.73, 6 * 0.2616), (0.875, 8 * 0.2336), (0.99, 8 * 0.2336)]
    found = [(one.high, one.overhead) for one in regimes.theorem_intervals()]
    assert np.allclose(found, stated, atol=5e-4)


@pytest.mark.parametrize("regime", regimes.STRUCTURED)
def test_every_design_has_a_size_near_any_other(regime):
    for n, b in [(4, 1), (4, 4), (12, 3), (20, 12), (128, 1), (128, 12)]:
        size = regimes.nearest_size(regime, n, b, 12)
        assert designs.fits(regime, *size)
        assert regimes.nearest_size(regime, *size, 12) == size
