"""The recursion's first assumption: the number of coefficients in a bin follows Poisson's law."""

import math
from collections.abc import Sequence

import numpy as np

from spright.engine.arrays import Floats, Ints
from spright.engine.detectors.base import Kind
from spright.engine.streams import Stream
from spright.lessons.density_evolution.choice import homes_of, own_values
from spright.runs.labels import number
from spright.runs.run import Run
from spright.runs.ticks import only
from spright.runs.work import Shared
from spright.stage.chart import Chart, axis
from spright.stage.palette import INK, KIND_COLORS, KIND_NAMES, PAPER
from spright.stage.storyboard import Step, Storyboard
from spright.theory import density, graphs

LARGER = (500, 20_000)
_PATTERNS = {Kind.ZERO: "/", Kind.SINGLE: "", Kind.MULTI: ""}
_DEVIATIONS = 3.5  # of Poisson's law, shown on each side of its mean


def large_graph(sparsity: int, eta: float, groups: int) -> Ints:
    """The same for every visitor."""
    homes: Ints = graphs.random_graphs(1, sparsity, eta, groups, Stream(0, "large graph"))[0]
    return homes


def _count_degrees(sparsity: int, eta: float, groups: int) -> Ints:
    return graphs.degree_counts(large_graph(sparsity, eta, groups), graphs.bins_for(eta, sparsity))


_large_degrees = Shared(_count_degrees, 512)


def _panel(title: str, counts: Sequence[Ints], law: Floats, lowest: int, by_bin: bool) -> Chart:
    """Tick t shows `counts[t]`, as shares."""
    shares, highest = [count / count.sum() for count in counts], len(law) - 1
    top = max(law.max(), *(share.max() for share in shares))
    whole = {"dtick": 1} if highest - lowest <= 12 else {}
    span = lowest - 0.6, highest + 0.6
    picture = Chart(
        title,
        f"{title}, against the number of coefficients in the bin, beside Poisson's law.",
        axis("j: coefficients in the bin", span, grid=False, zeroline=False, **whole),
        axis("", (0, 1.08 * top), tickformat=".0%"),
    )
    bars = {
        kind: picture.bars(
            name=KIND_NAMES[kind] * by_bin,
            width=0.8,
            marker={"color": KIND_COLORS[kind], "pattern": {"shape": _PATTERNS[kind]}},
        )
        for kind in Kind
    }
    for tick, share in enumerate(shares):
        for j in np.flatnonzero(share[: highest + 1]).tolist():
            bars[Kind(min(j, 2))].add(j, share[j], only(tick), hover=f"j = {j}: {share[j]:.1%}")
    marker = {"symbol": "x", "size": 12, "line": {"color": PAPER, "width": 1}}
    style = {"mode": "lines+markers", "marker": marker} if highest - lowest <= 40 else {}
    name = "Poisson" if by_bin else "ρ<sub>j</sub>, from Poisson"
    line = picture.lines(INK, 1.5, name, dash="dot", **style)
    line.extend(range(lowest, highest + 1), law[lowest:].tolist())
    return picture


def _pictures(counts: Sequence[Ints], eta: float) -> list[Chart]:
    spread = _DEVIATIONS * math.sqrt(1 / eta)
    lowest = min(max(0, int(1 / eta - spread)), int(np.flatnonzero(counts[0])[0]))
    highest = max(4, math.ceil(1 / eta + spread), len(counts[0]) - 1)
    edges = [count * np.arange(len(count)) for count in counts]
    return [
        _panel("Share of bins", counts, density.bin_degrees(eta, highest), lowest, by_bin=True),
        _panel("Share of edges", edges, density.edge_degrees(eta, highest), lowest, by_bin=False),
    ]


def degrees_board(run: Run) -> Storyboard:
    eta, groups = own_values(run)
    sizes = [len(run.truth), *(size for size in LARGER if size > len(run.truth))]
    counts = [graphs.degree_counts(homes_of(run), run.trace.design.bins)]
    counts += [_large_degrees(size, eta, groups) for size in sizes[1:]]
    empty, single = (f"{share:.1%}" for share in density.bin_degrees(eta, 1))
    steps = []
    for position, (size, count) in enumerate(zip(sizes, counts, strict=True)):
        if not position:
            caption = (
                f"A bin's degree is the number of coefficients in it: 1/η = {number(1 / eta)} on "
                "average. The recursion takes degrees to follow Poisson's law. In this run, "
                f"{count[1]:,} of the {count.sum():,} bins have degree 1."
            )
        elif size < sizes[-1]:
            caption = (
                f"A random graph of K = {size:,} at this η. An edge is likelier to end in a "
                "crowded bin, so the share of edges, ρⱼ, is the same law moved up by one."
            )
        else:
            alone = count[1] / (size * groups)
            caption = (
                f"With K = {size:,}, {alone:.1%} of the edges find nobody else in their bin. "
                f"Poisson's law gives exp(−1/η) = {empty}: the exponential in the recursion."
            )
        facts = {
            "Graph": "random" if position else "this run's",
            "K": f"{size:,}",
            "η = B/K": number(eta, 4),
            "Single-tons": f"{count[1] / count.sum():.1%} of bins",
            "Poisson": f"{single} of bins",
        }
        steps.append(Step(caption, facts=facts, side_first=bool(position)))
    return Storyboard("Degrees", _pictures(counts, eta), steps, side=0.42)
