"""The recursion's second assumption: what lies below an edge is a tree."""

from spright.drawings.density import own_values
from spright.lessons.density_evolution.choice import homes_of
from spright.lessons.density_evolution.degrees import LARGER, large_graph
from spright.lessons.density_evolution.neighbourhood_drawing import (
    neighbourhood_picture,
    tree_share_picture,
)
from spright.runs.labels import bin_label, index_label
from spright.runs.run import run
from spright.runs.settings import Settings
from spright.runs.work import Shared
from spright.stage.storyboard import Step, Storyboard
from spright.theory.graphs import Explorer, Neighbourhood, Node
from spright.words import counted

DEPTHS = [0, 2, 4, 6]
_MOST_DRAWN = 130
_EDGES_TRIED = 100


def _tree_shares(sparsity: int, eta: float, groups: int) -> list[float]:
    return Explorer(large_graph(sparsity, eta, groups)).tree_shares(DEPTHS, _EDGES_TRIED)


_large_tree_shares = Shared(_tree_shares, 512)


def _notable_edges(settings: Settings) -> tuple[int, int | None]:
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


notable_edges = Shared(_notable_edges, 256)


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
        bins = sum(node.depth % 2 for node in nodes)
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
    shares |= {
        f"K = {size:,}": _large_tree_shares(size, *own_values(current.timeline)) for size in LARGER
    }
    pictures = [
        neighbourhood_picture(around, depths[-1], [describe(node) for node in around.nodes]),
        tree_share_picture(DEPTHS, shares),
    ]
    return Storyboard("An edge's neighbourhood", pictures, steps)


def _depth_sentence(around: Neighbourhood, depth: int, is_tree: bool, groups: int) -> str:
    if not depth:
        return (
            "One edge of this run's graph. Whether its coefficient is still in the top bin's way "
            "after i rounds depends only on what lies within 2i edges below: its neighbourhood."
        )
    if groups == 1:
        return "With one group the coefficient has no other bin, so nothing lies below it."
    cut = " It is too large to draw in full." if depth > around.depth else ""
    opening = f"Depth {depth} decides {counted(depth // 2, 'round')}."
    if not is_tree:
        return (
            f"{opening} Two paths meet, so this is not a tree, and the branches are not "
            f"independent as the recursion assumes. The larger K, the rarer this is.{cut}"
        )
    if around.nodes[-1].depth < depth - 1:
        return f"{opening} Every branch has ended in a single-ton: the tree grows no further."
    return (
        f"{opening} No node is reached twice: it is a tree. Its branches are independent, so "
        f"their chances multiply, as in the recursion for p.{cut}"
    )
