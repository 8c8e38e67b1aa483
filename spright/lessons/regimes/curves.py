"""The cost of the designs against delta, and their measured success against eta."""

import math
from collections.abc import Mapping, Sequence

from spright.runs.labels import number
from spright.runs.ticks import only
from spright.stage.chart import Chart, Json, axis, error_bars
from spright.stage.palette import ACCENT, FOUND, INK, MUTED, PANEL, WRONG
from spright.theory.density import threshold
from spright.theory.regimes import Interval, Measurement
from spright.words import percent

_STYLES = ((MUTED, "x", "dot"), (ACCENT, "triangle-up", "solid"))
_ETA_TICKS = [0.2, 0.3, 0.5, 1, 2, 4]


def overhead_picture(intervals: Sequence[Interval], delta: float, overhead: float) -> Chart:
    """Tick t brings out `intervals[t - 1]`."""
    top = min(max(4.2, 1.15 * overhead), 9)
    spoken = "; ".join(f"{one.overhead:.2f} up to δ = {one.high:.3g}" for one in intervals)
    picture = Chart(
        "All bins per coefficient, CB/K",
        f"Theorem 2's overhead against δ: {spoken}. This run has {number(overhead)}.",
        axis(
            "δ, where K = N<sup>δ</sup>: from sparse to dense",
            (-0.01, 1.01),
            grid=False,
            tickvals=[0, *(one.high for one in intervals)],
            tickformat=".3~f",
            tickangle=0,
        ),
        axis("", (0, top)),
    )
    steps = picture.lines(ACCENT, 5, "Theorem 2's least")
    rounded = picture.lines(MUTED, 1.5, "at worst, with B rounded up", dash="dot")
    for tick, one in enumerate(intervals, 1):
        ends, middle = (one.low, one.high), (one.low + one.high) / 2
        steps.path(ends, [one.overhead] * 2)
        rounded.path(ends, [2 * one.overhead] * 2)
        picture.label(
            middle,
            0,
            f"C={one.groups}<br><b>{one.overhead:.2f}</b>",
            yanchor="bottom",
            yshift=4,
            font={"color": ACCENT, "size": 14},
        )
        picture.shape(
            only(tick),
            type="rect",
            x0=one.low,
            x1=one.high,
            y0=0,
            y1=top,
            fillcolor=PANEL,
            line={"width": 0},
        )
    counts = range(3, 9)
    cyclic = picture.marks(INK, "x", 9, "cyclic design")
    for count in counts:
        cyclic.add(1 - 1 / count, count * threshold(count), hover=f"cyclic, C = {count}")
    height = min(overhead, 0.95 * top)
    picture.marks(FOUND, "star", 18).add(delta, height)
    picture.texts(FOUND, 15, "middle right" if delta < 0.7 else "middle left").add(
        delta + (0.03 if delta < 0.7 else -0.03),
        height,
        text=f"<b>this run: {number(overhead)}</b>" + (" ↑" if height < overhead else ""),
    )
    return picture


def _eta_axis(title: str, etas: Sequence[float]) -> Json:
    span = math.log10(min(0.17, etas[0])), math.log10(max(etas[-1], 1.2) * 1.08)
    return axis(title, span, type="log", tickvals=_ETA_TICKS)


def success_picture(curves: Mapping[str, Measurement], groups: int, own_eta: float | None) -> Chart:
    """Random hashes, then the design. Tick 0 brings out the threshold, and the next two these."""
    etas, least = next(iter(curves.values())).etas, threshold(groups)
    picture = Chart(
        "Trials that peel to the end",
        f"Measured success against η for {' and '.join(curves)}, with 95% intervals and the "
        "recursion's threshold. The sentence below gives the figures.",
        _eta_axis("η: bins in a group per coefficient", etas),
        axis("", (-0.04, 1.06), tickformat=".0%"),
    )
    if math.isfinite(least):
        corners = (0.1, least, least, 5), (0, 0, 1, 1)
        picture.lines(INK, 2, "recursion, as K → ∞", dash="dash").extend(*corners)
        picture.lines(INK, 5, dash="dash").extend(*corners, only(0))
    for tick, ((name, found), style) in enumerate(zip(curves.items(), _STYLES, strict=True), 1):
        (color, symbol, dash), rates = style, found.success
        line = picture.lines(
            color,
            2,
            name,
            dash=dash,
            mode="lines+markers",
            marker={"symbol": symbol, "size": 8},
            error_y=error_bars(rates, color),
        )
        for eta, count, rate in zip(etas, found.sparsities, rates, strict=True):
            line.add(eta, rate.value, hover=f"{name}, K = {count:,}: {percent(rate.value)}")
        picture.lines(color, 5).extend(etas, [rate.value for rate in rates], only(tick))
    if own_eta and etas[0] <= own_eta <= etas[-1]:
        picture.lines(FOUND, 2, "this run's η", dash="dashdot").extend([own_eta] * 2, (0, 1.05))
    return picture


def stuck_picture(curves: Mapping[str, Measurement], telling: int) -> Chart:
    """Tick 3 rings the design's point at position `telling`."""
    first, design = curves.values()
    picture = Chart(
        "Coefficients left when stuck",
        "The median size of the stopping set among the failed trials, against η.",
        _eta_axis("η", first.etas),
        axis("", (0, math.log10(2 * first.sparsities[0])), type="log", dtick=1, tickformat=","),
    )
    for found, (color, symbol, dash) in zip(curves.values(), _STYLES, strict=True):
        line = picture.lines(
            color, 2, dash=dash, mode="lines+markers", marker={"symbol": symbol, "size": 8}
        )
        for position, eta in enumerate(found.etas):
            line.add(eta, found.typical_stuck(position))
    if size := design.typical_stuck(telling):
        picture.marks(WRONG, "circle-open", 24, width=3).add(design.etas[telling], size, only(3))
    return picture
