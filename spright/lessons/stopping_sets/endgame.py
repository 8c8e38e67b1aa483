"""Real graphs follow the recursion until only a few coefficients are left. Then luck decides."""

from dataclasses import dataclass

import numpy as np

from spright.drawings.axes import Axes, draw_axes, linear, logarithmic
from spright.drawings.bars import Bar
from spright.drawings.legend import draw_legend
from spright.engine.arrays import Floats, Ints
from spright.engine.streams import Stream
from spright.runs.labels import number
from spright.runs.settings import Settings
from spright.runs.ticks import Life, since, until
from spright.stage.box import Box, boxed
from spright.stage.diagram import MAIN_WIDTH, SIDE_WIDTH, Diagram, Look
from spright.stage.palette import ACCENT, FAINT, MUTED
from spright.stage.storyboard import Step, Storyboard
from spright.theory.density import converges, share_left, share_stuck
from spright.theory.graphs import random_graphs, shares_left, stuck_counts
from spright.words import counted

GRAPHS = 100
_MOST_ROUNDS = 40
_FLOOR = 0.5  # where "none left" stands on the logarithmic axis
_SMALL = 8
_ENDINGS = {"0": (0, 0), "2": (2, 2), "3–4": (3, 4), "5–8": (5, _SMALL), "9+": (_SMALL + 1, 10**6)}
_STALLED, _REGROUPED = 2, 4  # steps
_FINISHES: Look = {"means": "right", "width": 1, "opacity": 0.5}
_STUCK: Look = {"means": "stuck", "width": 2}
_RECURSION: Look = {"stroke": ACCENT, "width": 4}


@dataclass(frozen=True, eq=False)
class Batch:
    groups: int
    bins: int
    predicted: Floats
    """The recursion's number of coefficients left after each round."""
    left: Ints
    """The same for each graph."""
    stuck: Ints
    """How many each graph never peels."""

    @classmethod
    def of(cls, sparsity: int, bins: int, groups: int, seed: int) -> "Batch":
        eta = bins / sparsity
        graphs = random_graphs(GRAPHS, sparsity, eta, groups, Stream(seed, "the last few"))
        left = np.rint(sparsity * shares_left(graphs, _MOST_ROUNDS)).astype(np.int64)
        predicted = sparsity * share_left(eta, groups, _MOST_ROUNDS)
        return cls(groups, bins, predicted, left, stuck_counts(graphs, [sparsity])[:, 0])

    @property
    def stalls_at(self) -> float:
        sparsity = float(self.predicted[0])
        return sparsity * share_stuck(self.bins / sparsity, self.groups)

    @property
    def failures(self) -> int:
        return int(np.count_nonzero(self.stuck))

    @property
    def rounds(self) -> int:
        """In which any graph still changes."""
        return int(np.count_nonzero(np.diff(self.left.sum(axis=0))))

    @property
    def early_round(self) -> int:
        """After which the graphs are first compared with the recursion."""
        return min(2, max(1, self.rounds))


def endgame_board(settings: Settings) -> Storyboard:
    sparsity, bins, groups = settings.sparsity, 1 << settings.bin_bits, settings.group_count
    own = Batch.of(sparsity, bins, groups, settings.seed)
    others = groups + 1 if groups < 3 else 2
    other = Batch.of(sparsity, max(1, round(groups * bins / others)), others, settings.seed)
    falls, round_ = converges(bins / sparsity, groups), own.early_round
    fate = "falls towards zero" if falls else "stalls above zero"
    captions = [
        f"With {counted(groups, 'group')} and η = {number(bins / sparsity)}, the recursion says "
        f"that the share left {fate}. But a share is an average, and peeling must find every last "
        "coefficient.",
        f"Peel {GRAPHS} random graphs of this size. After {counted(round_, 'round')} they have "
        f"{number(float(own.left[:, round_].mean()))} coefficients left on average, where the "
        f"recursion predicts {number(round(float(own.predicted[round_]), 2))}.",
        _endings(own, falls),
        _sizes(own, falls),
        f"Use about the same {groups * bins:,} bins as {others} groups of {other.bins:,} instead. "
        f"Now {other.failures} of {GRAPHS} graphs get stuck, against {own.failures} with "
        f"{counted(groups, 'group')}.",
    ]
    steps = [
        Step(caption, facts={"K": f"{sparsity:,}", "C": str(one.groups), "B": f"{one.bins:,}"})
        for caption, one in zip(captions, [own] * _REGROUPED + [other], strict=True)
    ]
    return Storyboard("The last few", [_curves(own, other), _tally(own, other)], steps)


def _endings(batch: Batch, falls: bool) -> str:
    if not batch.failures:
        return f"All {GRAPHS} graphs finish: none of them holds a stopping set."
    blame = "did not foresee that" if falls else "warned of that"
    return (
        f"Peeling finishes in {GRAPHS - batch.failures} of them. In {batch.failures} it runs into "
        "a stopping set: coefficients of which none is alone in any bin. The line goes flat, and "
        f"the recursion {blame}."
    )


def _sizes(batch: Batch, falls: bool) -> str:
    if not falls:
        return (
            f"On average {number(float(batch.stuck.mean()))} coefficients stay. The recursion, "
            f"which is for large K, stalls at {number(batch.stalls_at)}."
        )
    blind = "The recursion cannot see so few: they are a vanishing share of a large K."
    if not batch.failures:
        return f"The recursion did not promise that: a few might have stayed. {blind}"
    small = int(np.count_nonzero((batch.stuck > 0) & (batch.stuck <= _SMALL)))
    if 2 * small < batch.failures:
        return (
            f"In {batch.failures - small} of those {batch.failures}, more than {_SMALL} "
            "coefficients stay. The recursion is for large K, and these graphs stray from it."
        )
    pairs = int(np.count_nonzero(batch.stuck == 2))
    some = "all" if small == batch.failures else small
    return (
        f"In {some} of those {batch.failures}, at most {_SMALL} coefficients stay, and in {pairs} "
        f"just two. {blind}"
    )


def _draw_batch(diagram: Diagram, axes: Axes, batch: Batch, life: Life, last: int) -> None:
    """Those that get stuck lie on top."""
    for never, left in sorted(zip(batch.stuck.tolist(), batch.left.tolist(), strict=True)):
        shown = left[: min(last, left.index(0) if 0 in left else last) + 1]
        diagram.path(
            axes.trace(range(len(shown)), shown), **_STUCK if never else _FINISHES, life=life
        )


def _curves(own: Batch, other: Batch) -> Diagram:
    sparsity = int(own.left[0, 0])
    last = min(_MOST_ROUNDS, max(own.rounds, other.rounds, 3) + 1)
    marks = [count for count in (_FLOOR, 1, 2, 4, 10, 30, 100, 300, 1000) if count <= sparsity]
    up = logarithmic(
        _FLOOR, 1.2 * sparsity, "coefficients left", marks, lambda y: "none" if y < 1 else number(y)
    )

    def draw(diagram: Diagram, box: Box) -> None:
        legend = {"finishes": _FINISHES, "gets stuck": _STUCK, "the recursion": _RECURSION}
        room = draw_legend(diagram, box, legend)
        axes = draw_axes(diagram, room, linear(0, last, "round", range(last + 1)), up)
        early = own.early_round + 1
        for left in np.unique(own.left[:, :early], axis=0).tolist():
            diagram.path(axes.trace(range(early), left), stroke=FAINT, width=1, life=(1, _STALLED))
        _draw_batch(diagram, axes, own, (_STALLED, _REGROUPED), last)
        _draw_batch(diagram, axes, other, since(_REGROUPED), last)
        for batch, life in ((own, until(_REGROUPED)), (other, since(_REGROUPED))):
            # It never reaches zero, so it is drawn only down to the first round with less than one.
            reach = min(last, int(np.count_nonzero(batch.predicted >= 1))) + 1
            diagram.path(axes.trace(range(reach), batch.predicted[:reach]), **_RECURSION, life=life)

    alt = f"Coefficients left after each round, by the recursion and in {GRAPHS} random graphs."
    return boxed("", alt, draw, MAIN_WIDTH, phone_height=320)


def _tally(own: Batch, other: Batch) -> Diagram:
    alt = "How many of the graphs end with no coefficient left, with two, and with more."
    diagram = Diagram("Graphs, by how many stay", alt, SIDE_WIDTH, 360)
    room = Box(0, 30, SIDE_WIDTH, 280)
    diagram.line(room.at(0, 1), room.at(1, 1))
    diagram.text((SIDE_WIDTH / 2, room.bottom + 38), "coefficients never peeled")
    diagram.text(room.middle, "counted when peeling ends", color=MUTED, life=(0, _STALLED))
    columns = room.columns(*[1] * len(_ENDINGS), gap=0)
    for column, (name, (low, high)) in zip(columns, _ENDINGS.items(), strict=True):
        bar = Bar(
            diagram, column.at_most(40), name, upright=True, means="stuck" if low else "right"
        )
        for batch, tick in ((own, _STALLED + bool(low)), (other, _REGROUPED)):
            count = int(np.count_nonzero((low <= batch.stuck) & (batch.stuck <= high)))
            tip = f"{name} never peeled: {counted(count, 'graph')}"
            bar.show(tick, count / GRAPHS, str(count), tip=tip)
    return diagram
