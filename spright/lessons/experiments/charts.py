"""Section 7's curves. They may be empty or partial: the axes are those of the whole sweep."""

import math
from collections.abc import Callable, Sequence

from spright.runs.labels import number
from spright.stage.chart import Chart, Json, axis, error_bars
from spright.stage.palette import ACCENT, FOUND, INK, MUTED, PAPER, SERIES, SYMBOLS
from spright.theory import experiments
from spright.theory.experiments import Point
from spright.theory.intervals import Estimate
from spright.theory.trials import Case

NAMES = {"near_linear": "Near-linear", "nso": "NSO", "so": "SO", "auto": "Auto", "dense": "Dense"}
_COLORS = {"near_linear": SERIES[3], "nso": ACCENT, "so": SERIES[2], "auto": FOUND, "dense": INK}
_SYMBOLS = dict(zip(("nso", "auto", "so", "near_linear", "dense"), SYMBOLS, strict=False))


def _curves(
    picture: Chart,
    points: Sequence[Point],
    x_of: Callable[[Case], float],
    y_of: Callable[[Point], Estimate],
    *,
    legend: bool = True,
    hollow: bool = False,
    dodge: float = 0,
) -> Chart:
    """`hollow` marks unreliable points; `dodge` sets the methods side by side at each x."""
    for rank, (method, name) in enumerate(NAMES.items()):
        found, color = experiments.curve(points, method), _COLORS[method]
        estimates = [y_of(point) for point in found]
        fills = [PAPER if hollow and not point.reliable else color for point in found]
        marker = {"symbol": _SYMBOLS[method], "size": 10, "line": {"color": color, "width": 1.2}}
        style = {"mode": "lines+markers", "dash": "dash" if method == "dense" else "solid"}
        if legend:
            picture.lines(color, 2, name, marker=marker, **style)
        line = picture.lines(
            color,
            2,
            marker=marker | {"color": fills or color},
            error_y=error_bars(estimates, color),
            **style,
        )
        for point, (value, low, high) in zip(found, estimates, strict=True):
            hover = (
                f"{name}: {number(value)} ({number(low)} to {number(high)})<br>"
                f"{point.successes} of {point.trials} trials succeeded"
            )
            line.add(x_of(point.case) + (rank - 2) * dodge, value, hover=hover)
    return picture


def _log_axis(values: Sequence[float]) -> Json:
    span = math.log10(min(values)) - 0.25, math.log10(max(values)) + 0.25
    ticks = [10.0**power for power in range(math.ceil(span[0]), math.floor(span[1]) + 1)]
    names = [f"{tick:,.0f}" if tick >= 1 else f"{tick:g}" for tick in ticks]
    return axis("", span, type="log", tickvals=ticks, ticktext=names)


def _samples_axis(cases: Sequence[Case], points: Sequence[Point]) -> Json:
    tables = [1 << case.n for case in cases if case.method == "dense"]
    return _log_axis([100, 1000, *tables, *(point.samples.value for point in points)])


def _waiting(picture: Chart, points: Sequence[Point]) -> Chart:
    if not points:
        picture.label(
            0.5, 0.5, "No trials yet", xref="paper", yref="paper", font={"color": MUTED, "size": 18}
        )
    return picture


def snr_pictures(cases: Sequence[Case], points: Sequence[Point]) -> list[Chart]:
    levels = experiments.PAPER_SNRS
    x = axis("SNR in dB", (levels[0] - 1.5, levels[-1] + 1.5), tickvals=levels, zeroline=False)
    success = Chart(
        "Trials that find every coefficient",
        "Success against SNR for each method, with 95% intervals.",
        x,
        axis("", (-4, 105), ticksuffix="%"),
    )
    samples = Chart(
        "Distinct samples read",
        "Samples read against SNR for each method.",
        x,
        _samples_axis(cases, points),
    )

    def snr(case: Case) -> float:
        return case.snr or 0

    def percent(point: Point) -> Estimate:
        return Estimate(*(100 * share for share in point.success))

    return [
        _waiting(_curves(success, points, snr, percent, dodge=0.3), points),
        _curves(samples, points, snr, lambda point: point.samples, legend=False, dodge=0.3),
    ]


def length_pictures(cases: Sequence[Case], points: Sequence[Point]) -> list[Chart]:
    lengths = sorted({case.n for case in cases})
    x = axis("n, where N = 2ⁿ", (lengths[0] - 0.6, lengths[-1] + 0.6), tickvals=lengths)
    samples = Chart(
        "Distinct samples read",
        "Samples read against n for each method, with the whole table's N.",
        x,
        _samples_axis(cases, points),
    )
    seconds = Chart(
        "Milliseconds to decode",
        "Time against n for each method and for the dense transform, with 95% intervals.",
        x,
        _log_axis([0.05, 100, *(1000 * point.seconds.value for point in points)]),
    )

    def milliseconds(point: Point) -> Estimate:
        return Estimate(*(1000 * value for value in point.seconds))

    _curves(samples, points, lambda case: case.n, lambda point: point.samples, hollow=True)
    _curves(seconds, points, lambda case: case.n, milliseconds, hollow=True)
    return [_waiting(samples, points), _waiting(seconds, points)]
