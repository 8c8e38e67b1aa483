"""The two assumptions of density evolution, drawn: Poisson degrees, and tree-like surroundings."""

import math
from collections.abc import Callable, Mapping, Sequence

import numpy as np

from spright.engine.arrays import Floats, Ints
from spright.engine.detectors.base import Kind
from spright.runs.labels import number
from spright.runs.ticks import only, since
from spright.stage.chart import Chart, axis, blank_axis
from spright.stage.palette import (
    ACCENT,
    FAINT,
    FOUND,
    INK,
    KIND_COLORS,
    KIND_NAMES,
    MUTED,
    PAPER,
    WRONG,
)  # fmt: skip
from spright.theory import density
from spright.theory.graphs import Neighbourhood, Node

_PATTERNS = {Kind.ZERO: "/", Kind.SINGLE: "", Kind.MULTI: ""}
_LABELLED = 24


def degree_pictures(counts: Sequence[Ints], eta: float) -> list[Chart]:
    """By bin and by edge. Tick t shows `counts[t]`, the number of bins of each degree."""
    spread = 3.5 * math.sqrt(1 / eta)
    lowest = min(max(0, int(1 / eta - spread)), int(np.flatnonzero(counts[0])[0]))
    highest = max(4, math.ceil(1 / eta + spread), len(counts[0]) - 1)

    def panel(title: str, shares: list[Floats], law: Floats, name: str, named: bool) -> Chart:
        top = max(law.max(), *(share.max() for share in shares))
        picture = Chart(
            title,
            f"{title}, against the number of coefficients in the bin, beside Poisson's law with "
            f"mean {number(1 / eta)}.",
            axis(
                "j: coefficients in the bin", (lowest - 0.6, highest + 0.6), grid=False,
                zeroline=False, **({"dtick": 1} if highest - lowest <= 12 else {}),
            ),
            axis("", (0, 1.08 * top), tickformat=".0%"),
        )  # fmt: skip
        bars = {
            kind: picture.bars(
                name=KIND_NAMES[kind] if named else "", width=0.8,
                marker={"color": KIND_COLORS[kind], "pattern": {"shape": _PATTERNS[kind]}},
            )
            for kind in Kind
        }  # fmt: skip
        for tick, share in enumerate(shares):
            for j in np.flatnonzero(share[: highest + 1]).tolist():
                hover = f"j = {j}: {share[j]:.1%}"
                bars[Kind(min(j, 2))].add(j, share[j], only(tick), hover=hover)
        few = highest - lowest <= 40
        marker = {"symbol": "x", "size": 12, "line": {"color": PAPER, "width": 1}}
        style = {"mode": "lines+markers", "marker": marker} if few else {}
        picture.lines(INK, 1.5, name, dash="dot", **style).extend(
            range(lowest, highest + 1), law[lowest:].tolist()
        )
        return picture

    edges = [count * np.arange(len(count)) for count in counts]
    return [
        panel(
            "Share of bins", [count / count.sum() for count in counts],
            density.bin_degrees(eta, highest), "Poisson", True,
        ),
        panel(
            "Share of edges", [count / count.sum() for count in edges],
            density.edge_degrees(eta, highest), "ρ<sub>j</sub>, from Poisson", False,
        ),
    ]  # fmt: skip


def _across(nodes: Sequence[Node]) -> list[float]:
    """Leaves share the width equally, and a parent stands over the middle of its own."""
    widths = [0] * len(nodes)
    for position in range(len(nodes) - 1, 0, -1):
        widths[position] = widths[position] or 1
        widths[nodes[position].parent] += widths[position]
    starts, free = [0] * len(nodes), [0] * len(nodes)
    for position, node in enumerate(nodes[1:], 1):
        starts[position] = free[position] = free[node.parent]
        free[node.parent] += widths[position]
    return [(start + width / 2) / widths[0] for start, width in zip(starts, widths, strict=True)]


def neighbourhood_picture(
    around: Neighbourhood, depth: int, describe: Callable[[Node], str]
) -> Chart:
    """Tick i shows depth 2i."""
    nodes, xs = around.nodes, _across(around.nodes)
    picture = Chart(
        "",
        f"The coefficients and bins within {depth} edges of {describe(nodes[1])}, level by level. "
        "The sentence below says whether they form a tree.",
        blank_axis((-0.02, 1.02)),
        axis(
            "depth",
            (depth + 0.35, -1.4),
            grid=False,
            tickvals=list(range(0, depth + 1, 2)),
            zeroline=False,
        ),
    )
    size = 19 if len(set(xs)) <= _LABELLED else 11
    to_come, edges = picture.lines(FAINT, 1.5, dash="dot"), picture.lines(MUTED, 1.5)
    picture.lines(ACCENT, 5, "the edge").extend(xs[:2], (-1, 0))
    closing = picture.lines(WRONG, 2, "closes a cycle", dash="dash")
    coefficients = picture.marks(INK, "triangle-up", size - 3, "coefficient")
    bins = picture.marks(PAPER, "hexagon", size + 2, "bin", outline=MUTED, width=1.5)
    groups = picture.texts(INK, 12)
    for position, node in enumerate(nodes):
        life, x = since((node.depth + 1) // 2), xs[position]
        if node.depth > 0:
            edges.path((xs[node.parent], x), (node.depth - 1, node.depth), life)
            to_come.path((xs[node.parent], x), (node.depth - 1, node.depth), (0, life[0]))
        (bins if node.depth % 2 else coefficients).add(x, node.depth, life, hover=describe(node))
        if node.depth % 2 and size > 11:
            groups.add(x, node.depth, life, text=str(node.group + 1))
    for found, *ends in around.cycles:
        x0, x1 = (xs[end] for end in ends)
        y0, y1 = (nodes[end].depth for end in ends)
        closing.path((x0, x1), (y0, y1), since((found + 1) // 2))
    names = picture.texts(ACCENT, 14, "middle right")
    for node in nodes[:2]:
        names.add(xs[0], node.depth - 0.12, text=f"\u2003{describe(node)}")
    return picture


def tree_share_picture(depths: Sequence[int], shares: Mapping[str, Sequence[float]]) -> Chart:
    """The first entry of `shares` is the run's."""
    spoken = "; ".join(
        f"{name}: " + ", ".join(f"{share:.0%}" for share in values)
        for name, values in shares.items()
    )
    picture = Chart(
        "Edges that see a tree",
        f"The share of edges whose neighbourhood is a tree at depths {list(depths)}. {spoken}.",
        axis("depth", (-0.4, depths[-1] + 0.4), tickvals=list(depths)),
        axis("", (-0.04, 1.05), tickformat=".0%"),
    )
    styles = [(FOUND, "star"), (ACCENT, "triangle-up"), (INK, "x")]
    for (name, values), (color, symbol) in zip(shares.items(), styles, strict=True):
        marker = {"symbol": symbol, "size": 11}
        picture.lines(color, 2, name, mode="lines+markers", marker=marker).extend(depths, values)
    return picture
