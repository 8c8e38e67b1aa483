"""The run's own graph, held against what density evolution assumes of it."""

from functools import lru_cache

import numpy as np

from spright.engine import gf2
from spright.engine.arrays import Ints
from spright.engine.streams import Stream
from spright.lessons.density_evolution import graph_drawings as figures
from spright.lessons.density_evolution.recursion import own_values
from spright.runs.labels import bin_label, index_label, number
from spright.runs.run import Run, run
from spright.runs.settings import Settings
from spright.stage.storyboard import Step, Storyboard
from spright.theory import density, graphs
from spright.theory.graphs import Explorer, Neighbourhood, Node
from spright.words import counted

DEPTHS = [0, 2, 4, 6]
_LARGER = (500, 20_000)
_MOST_DRAWN = 130
_EDGES_TRIED = 100


def homes_of(run: Run) -> Ints:
    """A row for each true coefficient, in order of index."""
    design = run.trace.design
    return design.bins_of(gf2.to_bits(sorted(run.truth), design.n))


def _random_graph(sparsity: int, eta: float, groups: int) -> Ints:
    homes: Ints = graphs.random_graphs(1, sparsity, eta, groups, Stream(0, "large graph"))[0]
    return homes


@lru_cache(maxsize=128)
def _random_degrees(sparsity: int, eta: float, groups: int) -> Ints:
    homes = _random_graph(sparsity, eta, groups)
    return graphs.degree_counts(homes, graphs.bins_for(eta, sparsity))


@lru_cache(maxsize=128)
def _random_tree_shares(sparsity: int, eta: float, groups: int) -> list[float]:
    return Explorer(_random_graph(sparsity, eta, groups)).tree_shares(DEPTHS, _EDGES_TRIED)


def degrees_board(settings: Settings) -> Storyboard:
    current = run(settings)
    eta, groups = own_values(current)
    sizes = [len(current.truth), *(size for size in _LARGER if size > len(current.truth))]
    counts = [graphs.degree_counts(homes_of(current), current.trace.design.bins)]
    counts += [_random_degrees(size, eta, groups) for size in sizes[1:]]
    expected, steps = f"{density.bin_degrees(eta, 1)[1]:.1%}", []
    for position, (size, count) in enumerate(zip(sizes, counts, strict=True)):
        single = f"{count[1] / count.sum():.1%}"
        if not position:
            caption = (
                f"A bin's degree is the number of coefficients in it: 1/η = {number(1 / eta)} on "
                f"average. The theory takes degrees to follow Poisson's law. Of this run's "
                f"{count.sum():,} bins, {count[1]:,} start as single-tons."
            )
        elif size < sizes[-1]:
            caption = (
                f"A random graph with the same η and K = {size:,}. An edge is likelier to end in "
                "a crowded bin, so the share of edges, ρⱼ, is the same law moved up by one."
            )
        else:
            caption = (
                f"With K = {size:,}, {single} of the bins are single-tons, and Poisson's law gives "
                f"{expected}. This law puts the exponential into the recursion for p."
            )
        facts = {
            "Graph": "random" if position else "this run's",
            "K": f"{size:,}",
            "η = B/K": number(eta, 4),
            "Single-tons": single,
            "Poisson": expected,
        }
        steps.append(Step(caption, facts=facts))
    return Storyboard("Degrees", figures.degree_pictures(counts, eta), steps, side=0.42)


@lru_cache(maxsize=128)
def notable_edges(settings: Settings) -> tuple[int, int | None]:
    """The edge that sees the deepest tree, and the one nearest to a cycle if any is near one."""
    explorer = Explorer(homes_of(run(settings)))
    found = {
        edge: explorer.neighbourhood(edge, DEPTHS[-1]) for edge in explorer.some_edges(_EDGES_TRIED)
    }

    def tree_size(edge: int) -> tuple[int, int]:
        depth = max(depth for depth in DEPTHS if found[edge].is_tree(depth))
        held = [node.depth for node in found[edge].nodes if node.depth <= depth]
        return max(held) // 2, len(held)

    cyclic = [edge for edge in found if found[edge].cycles]
    nearest = min(cyclic, key=lambda edge: found[edge].cycles[0][0], default=None)
    return max(found, key=tree_size), nearest


def neighbourhood_board(settings: Settings, edge: int) -> Storyboard:
    """Edges count from 0: the C edges of the lowest index first."""
    current = run(settings)
    design, indices = current.trace.design, sorted(current.truth)
    explorer = Explorer(homes_of(current))
    around = explorer.neighbourhood(edge, DEPTHS[-1], _MOST_DRAWN)
    depths = [depth for depth in DEPTHS if depth <= around.depth + 2]
    whole = explorer.neighbourhood(edge, DEPTHS[-1])

    def describe(node: Node) -> str:
        if node.depth % 2:
            return bin_label((node.group, int(explorer.homes[node.name, node.group])), design.b)
        return f"coefficient {index_label(indices[node.name], design.n)}"

    steps = []
    for depth in depths:
        nodes = [node for node in around.nodes[1:] if node.depth <= depth]
        bins = int(np.sum([node.depth % 2 for node in nodes]))
        at_least = "" if depth <= around.depth else "at least "
        facts = {
            "Depth 2i": str(depth),
            "Coefficients": f"{at_least}{len(nodes) - bins:,}",
            "Bins": f"{at_least}{bins:,}",
            "Tree-like": "yes" if whole.is_tree(depth) else "no",
        }
        caption = _depth_sentence(around, depth, whole.is_tree(depth), design.groups)
        steps.append(Step(caption, facts=facts))
    shares = {"this run": explorer.tree_shares(DEPTHS, _EDGES_TRIED)}
    shares |= {f"K = {size:,}": _random_tree_shares(size, *own_values(current)) for size in _LARGER}
    pictures = [
        figures.neighbourhood_picture(around, depths[-1], describe),
        figures.tree_share_picture(DEPTHS, shares),
    ]
    return Storyboard("An edge's neighbourhood", pictures, steps, side=0.28)


def _depth_sentence(around: Neighbourhood, depth: int, is_tree: bool, groups: int) -> str:
    if not depth:
        return (
            "One edge of this run's graph. Whether it is still there after i rounds depends only "
            "on what lies within 2i steps below it. Step on to see that neighbourhood grow."
        )
    if groups == 1:
        return "With one group the coefficient has no other bin, so nothing lies below it."
    cut = " It is too large to draw in full." if depth > around.depth else ""
    opening = f"Depth {depth} decides {counted(depth // 2, 'round')}."
    if not is_tree:
        return (
            f"{opening} Two paths meet, so this is not a tree, and the branches are not "
            f"independent as the theory assumes. The larger K, the rarer this is.{cut}"
        )
    if around.nodes[-1].depth < depth - 1:
        return f"{opening} Every branch has ended in a single-ton: the tree grows no further."
    return (
        f"{opening} No node is reached twice: it is a tree. Its branches are independent, so "
        f"their chances multiply, as in the recursion for p.{cut}"
    )
