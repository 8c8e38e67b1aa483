"""The recursion's first assumption: the number of coefficients in a bin follows Poisson's law."""

import math
from collections.abc import Sequence

import numpy as np

from spright.drawings.bars import draw_histogram
from spright.drawings.curves import Curve, Pen
from spright.drawings.density import own_values
from spright.drawings.legend import KIND_LEGEND, draw_legend
from spright.engine.arrays import Floats, Ints
from spright.engine.detectors.base import Kind
from spright.engine.streams import Stream
from spright.lessons.density_evolution.choice import homes_of
from spright.runs.labels import number
from spright.runs.run import Run
from spright.runs.work import Shared
from spright.stage.box import Box, boxed
from spright.stage.diagram import Diagram
from spright.stage.palette import INK, KIND_COLORS
from spright.stage.storyboard import Step, Storyboard
from spright.theory import density, graphs
from spright.words import percent

LARGER = (500, 20_000)
_LAW = Pen(INK, "cross", dash=True)
_DEVIATIONS = 3.5  # of Poisson's law, shown on each side of its mean


def large_graph(sparsity: int, eta: float, groups: int) -> Ints:
    """The same for every visitor."""
    homes: Ints = graphs.random_graphs(1, sparsity, eta, groups, Stream(0, "large graph"))[0]
    return homes


def _count_degrees(sparsity: int, eta: float, groups: int) -> Ints:
    return graphs.degree_counts(large_graph(sparsity, eta, groups), graphs.bins_for(eta, sparsity))


_large_degrees = Shared(_count_degrees, 512)


def _panel(title: str, counts: Sequence[Ints], law: Floats, lowest: int, width: float) -> Diagram:
    """Tick t shows `counts[t]`, as shares."""
    shares = {tick: count / count.sum() for tick, count in enumerate(counts)}
    poisson = Curve("Poisson", _LAW, list(enumerate(law.tolist()))[lowest:])

    def draw(diagram: Diagram, box: Box) -> None:
        room = draw_legend(diagram, box, {**KIND_LEGEND, "Poisson": _LAW.mark})
        draw_histogram(
            diagram, room, "load", shares, poisson, lambda j: KIND_COLORS[Kind(min(j, 2))]
        )

    alt = f"{title}, against the number of coefficients in the bin, beside Poisson's law."
    return boxed(title, alt, draw, width, 378, 300)


def _pictures(counts: Sequence[Ints], eta: float) -> list[Diagram]:
    spread = _DEVIATIONS * math.sqrt(1 / eta)
    lowest = min(max(0, int(1 / eta - spread)), int(np.flatnonzero(counts[0])[0]))
    highest = max(4, math.ceil(1 / eta + spread), len(counts[0]) - 1)
    edges = [count * np.arange(len(count)) for count in counts]
    return [
        _panel("Share of bins", counts, density.bin_degrees(eta, highest), lowest, 560),
        _panel("Share of edges", edges, density.edge_degrees(eta, highest), lowest, 400),
    ]


def degrees_board(run: Run) -> Storyboard:
    eta, groups = own_values(run.timeline)
    sizes = [len(run.truth), *(size for size in LARGER if size > len(run.truth))]
    counts = [graphs.degree_counts(homes_of(run), run.trace.design.bins)]
    counts += [_large_degrees(size, eta, groups) for size in sizes[1:]]
    empty, single = map(percent, density.bin_degrees(eta, 1))
    steps = []
    for position, (size, count) in enumerate(zip(sizes, counts, strict=True)):
        if not position:
            caption = (
                f"A bin's load is the number of coefficients in it: 1/η = {number(1 / eta)} on "
                "average. The recursion takes loads to follow Poisson's law. In this run, "
                f"the load is 1 in {count[1]:,} of the {count.sum():,} bins."
            )
        elif size < sizes[-1]:
            caption = (
                f"A random graph of K = {size:,} at this η. An edge is likelier to end in a "
                "crowded bin, so the share of edges follows the same law, moved up by one."
            )
        else:
            alone = count[1] / (size * groups)
            caption = (
                f"With K = {size:,}, {percent(alone)} of the edges find nobody else in their bin. "
                f"Poisson's law gives exp(−1/η) = {empty}: the exponential in the recursion."
            )
        facts = {
            "Graph": "random" if position else "this run's",
            "K": f"{size:,}",
            "η = B/K": number(eta, 4),
            "Single-tons": f"{percent(count[1] / count.sum())} of bins",
            "Poisson": f"{single} of bins",
        }
        steps.append(Step(caption, facts=facts, side_first=bool(position)))
    return Storyboard("Loads", _pictures(counts, eta), steps, side=0.42)
