"""Density evolution's prediction of the share left after each round, with a run laid on it."""

from collections.abc import Sequence

from spright.drawings.axes import Axes, draw_axes, linear
from spright.drawings.legend import draw_legend
from spright.drawings.showing import CHANGING, Showing
from spright.runs.labels import number
from spright.runs.ticks import since
from spright.runs.timeline import Timeline
from spright.stage.box import Box
from spright.stage.diagram import Diagram, Look
from spright.stage.palette import ACCENT, INK, MUTED, PAPER, tint
from spright.theory import density
from spright.words import counted, percent

PREDICTED: Look = {"stroke": INK, "width": 2, "dash": True}
RUN: Look = {"shape": "star", "fill": ACCENT}
_TO_COME: Look = {"shape": "star", "fill": PAPER, "stroke": ACCENT, "width": 1}
_FEWEST_ROUNDS = 4
_ROOMY = 220
"""The height from which the rounds are named."""


def own_values(timeline: Timeline) -> tuple[float, int]:
    """A run's η and C."""
    design = timeline.trace.design
    return design.bins / len(timeline.truth), design.groups


def run_shares(timeline: Timeline) -> list[float]:
    """The share of true coefficients still in their bins at the start of each round."""
    lives = [life for index in timeline.truth for life in timeline.present[index]]
    return [
        sum(start <= tick < end for start, end in lives) / len(timeline.truth)
        for tick in timeline.round_ticks
    ]


def against_threshold(eta: float, groups: int) -> str:
    """In a few words. The threshold is that of large K and independent hashes."""
    if groups == 1:
        return "one group: a peel frees no other bin"
    least = density.threshold(groups)
    side = "at" if eta == least else "above" if eta > least else "below"
    return f"η = {number(eta)}, {side} the threshold {number(least)}"


def draw_rounds(diagram: Diagram, box: Box, last: int) -> Axes:
    """Axes for a share, over rounds 0 to `last`."""
    roomy = box.height >= _ROOMY
    rounds = linear(0, last, "round" * roomy, range(last + 1) if last <= 10 else None)
    shares = (0, 0.25, 0.5, 0.75, 1) if roomy else (0, 0.5, 1)
    return draw_axes(diagram, box, rounds, linear(0, 1, "", shares, percent))


def draw_run(
    diagram: Diagram, axes: Axes, shares: Sequence[float], ticks: Sequence[int], look: Look = RUN
) -> None:
    """A star for each round, from its tick on."""
    size = min(15, max(7, axes.inner.width / (len(shares) + 1)))
    for done, (share, tick) in enumerate(zip(shares, ticks, strict=False)):
        tip = f"This run has {percent(share)} left after {counted(done, 'round')}."
        star = diagram.symbol(
            "star", axes.point(done, share), size, life=since(tick), when=CHANGING, tip=tip
        )
        star.base.update(look, key=f"round {done}")


def draw_density(diagram: Diagram, box: Box, showing: Showing, foreseen: bool = False) -> None:
    """With `foreseen`, the rounds that are still to come show as outlines."""
    timeline = showing.timeline
    (eta, groups), shares = own_values(timeline), run_shares(timeline)
    last = max(len(shares), _FEWEST_ROUNDS)
    left = density.share_left(eta, groups, last).tolist()
    axes = draw_rounds(diagram, box, last)
    diagram.path(axes.trace(range(last + 1), left), **PREDICTED, key="predicted")
    corner = axes.inner.cut_right(min(axes.inner.width, 200))[0]
    # The words stand where the curves are not.
    if max(left[last // 2], shares[-1]) > 0.5:
        corner = corner.cut_bottom(44)[0]
    rest = draw_legend(diagram, corner, {"predicted": PREDICTED, "this run": RUN})
    words = against_threshold(eta, groups)
    tip = f"Predicted for large K: {', '.join(map(percent, left[:9]))} left, round by round."
    diagram.text(
        (rest.right, rest.y + 6), words, anchor="end", font=14, color=MUTED, halo=True, tip=tip
    )
    if foreseen:
        diagram.path(axes.trace(range(len(shares)), shares), stroke=tint(ACCENT, 45))
        draw_run(diagram, axes, shares, [0] * len(shares), _TO_COME)
    draw_run(diagram, axes, shares, [showing.clock[tick] for tick in timeline.round_ticks])
