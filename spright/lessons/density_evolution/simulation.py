"""Random graphs of growing size, peeled beside the prediction."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from spright.drawings.axes import logarithmic
from spright.drawings.curves import GUIDE, PENS, Curve, plot
from spright.drawings.density import PREDICTED, RUN, draw_rounds, draw_run
from spright.drawings.legend import draw_legend
from spright.engine.arrays import Floats
from spright.engine.streams import Stream
from spright.lessons.density_evolution.choice import Chosen, stops, verdict
from spright.lessons.density_evolution.evolution import settling
from spright.lessons.density_evolution.wording import size_facts
from spright.runs.ticks import ALWAYS, only, since
from spright.runs.work import Shared, checkpoint
from spright.stage.box import Box, boxed
from spright.stage.diagram import Diagram, Look
from spright.stage.palette import ACCENT, tint
from spright.stage.storyboard import Step, Storyboard
from spright.theory import density, graphs
from spright.words import percent

SIZES = (20, 200, 2_000, 20_000)
GRAPHS = 8
_LARGEST_SEEDED = 200  # larger graphs look alike for every seed, so all visitors share them
_DIAL_SIZE, _DIAL_GRAPHS = 2_000, 3
_MOST_ROUNDS = 40
_SMALL_GAP = 0.03
_SMALLEST_GAP = 1e-4  # that the logarithmic axis shows
_NEAR = 0.1  # of the threshold
_SIDE = 0.32
_GRAPH: Look = {"stroke": tint(ACCENT, 55), "width": 1.5}


def _simulate(count: int, sparsity: int, eta: float, groups: int, seed: int) -> Floats:
    checkpoint()
    stream = Stream(seed, f"graphs of {sparsity}")
    drawn = graphs.random_graphs(count, sparsity, eta, groups, stream)
    return graphs.shares_left(drawn, _MOST_ROUNDS)


_shared = Shared(_simulate, 1024)


@dataclass(frozen=True)
class Batch:
    """Graphs of one size and η, with the share that each has left by round."""

    sparsity: int
    left: Floats
    predicted: Floats

    @property
    def gap(self) -> float:
        """The median, over the graphs, of their widest gap to the prediction."""
        return float(np.median(np.abs(self.left - self.predicted).max(axis=1)))

    @property
    def facts(self) -> dict[str, str]:
        finished, rounds = np.sum(self.left[:, -1] == 0), len(self.predicted) - 1
        return {
            "K": f"{self.sparsity:,}",
            "Gap": percent(self.gap),
            "Finished": f"{finished} of {len(self.left)}, within {rounds} rounds",
        }


def _draw_shares(batches: Sequence[Batch], shares: Sequence[float], swept: bool) -> Diagram:
    """Tick t shows `batches[t]`. Unless they are `swept`, they share one prediction."""

    def draw(diagram: Diagram, box: Box) -> None:
        legend = {"random graphs": _GRAPH, "predicted": PREDICTED}
        room = draw_legend(diagram, box, legend | ({"this run": RUN} if shares else {}))
        axes = draw_rounds(diagram, room, len(batches[0].predicted) - 1)
        for tick, batch in enumerate(batches):
            for left in batch.left:
                diagram.path(axes.trace(*_corners(left)), **_GRAPH, life=only(tick))
        for tick, batch in enumerate(batches if swept else batches[:1]):
            life = only(tick) if swept else ALWAYS
            diagram.path(axes.trace(*_corners(batch.predicted)), **PREDICTED, life=life)
        draw_run(diagram, axes, shares, [0] * len(batches[0].predicted))

    alt = "The predicted share of coefficients left by round, with that of simulated random graphs."
    return boxed("Coefficients left after each round", alt, draw, 660, 378, 310)


def _corners(shares: Floats) -> tuple[list[int], list[float]]:
    """A falling curve, without the points inside its flat end."""
    shares = shares.round(4)
    rounds = sorted({*range(int(shares.argmin()) + 1), len(shares) - 1})
    return rounds, shares[rounds].tolist()


def _draw_gaps(batches: Sequence[Batch], swept: bool) -> Diagram:
    gaps = [max(batch.gap, _SMALLEST_GAP) for batch in batches]
    slope = [(size, gaps[0] * math.sqrt(SIZES[0] / size)) for size in SIZES]
    curves = [] if swept else [Curve("slope of 1/√K", GUIDE, slope)]
    curves += [
        Curve("gap", PENS[0], [(batch.sparsity, gap)], (only if swept else since)(tick))
        for tick, (batch, gap) in enumerate(zip(batches, gaps, strict=True))
    ]
    across = logarithmic(SIZES[0] / 2, 2 * SIZES[-1], "K", SIZES)
    up = logarithmic(min(*gaps, 2e-3) / 2, 1, write=percent)
    alt = "A typical graph's widest gap to the prediction, against K."
    return plot("Gap to the prediction", alt, across, up, curves, 310)


def _frames(groups: int) -> Storyboard:
    batches = {
        eta: Batch(
            _DIAL_SIZE,
            _simulate(_DIAL_GRAPHS, _DIAL_SIZE, eta, groups, 0),
            density.share_left(eta, groups, _MOST_ROUNDS),
        )
        for eta in stops(groups)
    }
    steps = [
        Step(verdict(eta, groups), facts=size_facts(eta, groups) | batch.facts)
        for eta, batch in batches.items()
    ]
    swept = list(batches.values())
    pictures = [_draw_shares(swept, (), swept=True), _draw_gaps(swept, swept=True)]
    return Storyboard("Simulated peeling", pictures, steps, side=_SIDE)


frames = Shared(_frames, 16)


def _remark(batch: Batch, eta: float, groups: int) -> str:
    if batch.sparsity == SIZES[0] and batch.gap >= _SMALL_GAP:
        return " At this size, luck matters."
    if batch.sparsity < SIZES[-1]:
        return ""
    if batch.gap < _SMALL_GAP:
        return " Luck has averaged out."
    near = math.isclose(eta, density.threshold(groups), rel_tol=_NEAR)
    return " Near the threshold, it takes a still larger K." * near


def simulation_board(chosen: Chosen, seed: int) -> Storyboard:
    eta, groups, shares = chosen.eta, chosen.groups, chosen.shares
    settled = len(settling(eta, groups, _MOST_ROUNDS))
    rounds = min(max(settled + settled // 4 + 1, len(shares)), _MOST_ROUNDS)
    predicted = density.share_left(eta, groups, rounds)
    simulated = [
        _simulate(GRAPHS, size, eta, groups, seed)
        if size <= _LARGEST_SEEDED
        else _shared(GRAPHS, size, eta, groups, 0)
        for size in SIZES
    ]
    batches = [
        Batch(size, left[:, : rounds + 1], predicted)
        for size, left in zip(SIZES, simulated, strict=True)
    ]
    steps = [
        Step(
            f"{GRAPHS} random graphs of K = {batch.sparsity:,} coefficients, peeled with a perfect "
            f"detector. A typical one strays from the prediction by {percent(batch.gap)} of K at "
            f"its worst round.{_remark(batch, eta, groups)}",
            facts=size_facts(eta, groups) | batch.facts,
        )
        for batch in batches
    ]
    pictures = [_draw_shares(batches, shares, swept=False), _draw_gaps(batches, swept=False)]
    dial = chosen.dial(frames(groups))
    return Storyboard("Simulated peeling", pictures, steps, side=_SIDE, dial=dial)
