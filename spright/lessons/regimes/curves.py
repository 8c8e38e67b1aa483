"""The cost of the designs against delta, and their measured success against eta."""

import math
from collections.abc import Mapping, Sequence

from spright.drawings.axes import Axes, Scale, linear, logarithmic
from spright.drawings.curves import GUIDE, PENS, Curve, Pen, plot, upright_at
from spright.runs.labels import number
from spright.runs.ticks import only
from spright.stage.diagram import FULL_WIDTH, Diagram
from spright.stage.palette import ACCENT, FAINT, INK, MUTED, tint
from spright.theory.density import threshold
from spright.theory.regimes import Interval, Measurement
from spright.words import listed, percent

_PENS = Pen(MUTED, "cross", dash=True), PENS[0]
"""Of random hashes, and of the design."""
_ETA_TICKS = (0.2, 0.3, 0.5, 1, 2, 4)
_TELLING_TICK = 3


def overhead_picture(intervals: Sequence[Interval], delta: float, overhead: float) -> Diagram:
    """Tick t brings out `intervals[t - 1]`."""
    up = linear(0, min(max(4.2, 1.15 * overhead), 9))
    least = [(end, one.overhead) for one in intervals for end in (one.low, one.high)]
    cyclic = [(1 - 1 / count, count * threshold(count)) for count in range(3, 9)]
    curves = [
        Curve("Theorem 2's designs", Pen(ACCENT), least),
        Curve("at worst, with B rounded up", GUIDE, [(end, 2 * bins) for end, bins in least]),
        Curve("cyclic design", Pen(INK, "cross"), cyclic, joined=False),
        Curve("this run" + ", off the top" * (overhead > up.high), PENS[1], [(delta, overhead)]),
    ]

    def annotate(diagram: Diagram, axes: Axes) -> None:
        for tick, one in enumerate(intervals, 1):
            (left, top), (right, foot) = axes.point(one.low, up.high), axes.point(one.high, 0)
            extent = right - left, foot - top
            diagram.box((left, top), extent, fill=ACCENT, opacity=0.1, life=only(tick))
            words = f"C = {one.groups}\n{one.overhead:.2f}"
            diagram.text(((left + right) / 2, foot - 24), words, font=14, color=ACCENT)

    ends = [0, *(one.high for one in intervals)]
    across = linear(0, 1, "δ = log K / log N: from sparse to dense", ends, number)
    spoken = "; ".join(f"{one.overhead:.2f} up to δ = {one.high:.3g}" for one in intervals)
    alt = f"Theorem 2's overhead against δ: {spoken}. This run has {number(overhead)}."
    title = "All bins per coefficient, CB/K"
    return plot(title, alt, across, up, curves, FULL_WIDTH, annotate=annotate)


def _eta_scale(name: str, etas: Sequence[float]) -> Scale:
    low, high = min(0.17, etas[0]), 1.08 * max(etas[-1], 1.2)
    return logarithmic(low, high, name, [eta for eta in _ETA_TICKS if eta <= high])


def success_picture(
    measured: Mapping[str, Measurement], groups: int, own_eta: float | None
) -> Diagram:
    """Tick 1 brings out the random hashes, and tick 2 the design."""
    etas, least = next(iter(measured.values())).etas, threshold(groups)
    across = _eta_scale("η: bins in a group per coefficient", etas)
    up, curves = linear(-0.04, 1.05, write=percent), []
    if math.isfinite(least):
        corners = [(across.low, 0), (least, 0), (least, 1), (across.high, 1)]
        curves.append(Curve("recursion, as K → ∞", Pen(FAINT), corners))
    for tick, (pen, (name, found)) in enumerate(zip(_PENS, measured.items(), strict=True), 1):
        points = [(eta, rate.value) for eta, rate in zip(etas, found.success, strict=True)]
        ends = [(rate.low, rate.high) for rate in found.success]
        notes = [f"{low:.4f} to {high:.4f}" for low, high in ends]
        curves.append(Curve("", Pen(tint(ACCENT, 25), width=12), points, only(tick)))
        curves.append(Curve(name, pen, points, notes=notes, intervals=ends))
    if own_eta and etas[0] <= own_eta <= etas[-1]:
        curves.append(upright_at("this run's η", own_eta, up))
    alt = f"Measured success against η for {listed(list(measured))}, with 95% intervals."
    return plot("Trials that peel to the end", alt, across, up, curves, 660)


def stuck_picture(measured: Mapping[str, Measurement], telling: int) -> Diagram:
    """The last tick rings the design's point at position `telling`."""
    first, design = measured.values()
    curves = []
    for pen, (name, found) in zip(_PENS, measured.items(), strict=True):
        sizes = ((eta, found.typical_stuck(place)) for place, eta in enumerate(found.etas))
        curves.append(Curve(name, pen, [(eta, size) for eta, size in sizes if size]))

    def ring(diagram: Diagram, axes: Axes) -> None:
        if size := design.typical_stuck(telling):
            at = axes.point(design.etas[telling], size)
            diagram.symbol("circle", at, 26, stroke=INK, width=2.5, life=only(_TELLING_TICK))

    title = "Coefficients left when stuck"
    alt = "The median size of the stopping set among the failed trials, against η."
    across, up = _eta_scale("η", first.etas), logarithmic(1, 2 * first.sparsities[0])
    return plot(title, alt, across, up, curves, 310, legend=False, annotate=ring)
