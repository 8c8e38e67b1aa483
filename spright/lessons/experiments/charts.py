"""Section 7's curves. They may be empty or partial: the axes are those of the whole sweep."""

from collections.abc import Callable, Sequence

from spright.drawings.axes import Axes, Scale, linear, logarithmic
from spright.drawings.curves import METHOD_PENS, Curve, plot
from spright.runs.labels import number
from spright.stage.diagram import Diagram
from spright.stage.palette import MUTED, PAPER
from spright.theory import experiments
from spright.theory.experiments import Point
from spright.theory.intervals import Estimate
from spright.theory.trials import Case
from spright.words import counted, percent

NAMES = {"near_linear": "Near-linear", "nso": "NSO", "so": "SO", "auto": "Auto", "dense": "Dense"}
_DODGE = 0.3  # in dB: sets the methods side by side at each SNR


def _against_snr(point: Point) -> float:
    return (point.case.snr or 0) + _DODGE * (list(NAMES).index(point.case.method) - 2)


def _panel(
    title: str,
    across: Scale,
    up: Scale,
    points: Sequence[Point],
    value: Callable[[Point], Estimate],
    width: float,
    by_length: bool = False,
) -> Diagram:
    """Against n, an unreliable point is hollow."""

    def place(point: Point) -> tuple[float, float]:
        return point.case.n if by_length else _against_snr(point), value(point).value

    def annotate(diagram: Diagram, axes: Axes) -> None:
        if not points:
            diagram.text(axes.inner.middle, "No trials yet", font=18, color=MUTED)
        for point in points:
            (middle, low, high), case = map(number, value(point)), point.case
            where = f"n = {case.n}" if by_length else f"{number(case.snr or 0)} dB"
            look = METHOD_PENS[case.method].mark
            look["tip"] = (
                f"{NAMES[case.method]} at {where}: {middle} ({low} to {high}); "
                f"{point.successes} of {counted(point.trials, 'trial')} succeeded"
            )
            if by_length and not point.reliable:
                look |= {"fill": PAPER, "width": 1}
            diagram.symbol("circle", axes.point(*place(point)), 11, **look)

    curves = []
    for method, name in NAMES.items():
        found = experiments.curve(points, method)
        places, ends = list(map(place, found)), [value(point)[1:] for point in found]
        curves.append(Curve(name, METHOD_PENS[method], places, marked=False, intervals=ends))
    alt = f"{title}, against {across.name}, for each method, with 95% intervals."
    return plot(title, alt, across, up, curves, width, annotate=annotate)


def _spanning(values: Sequence[float]) -> Scale:
    return logarithmic(min(values) / 1.8, 1.8 * max(values))


def _samples_panel(
    cases: Sequence[Case], points: Sequence[Point], across: Scale, width: float, by_length: bool
) -> Diagram:
    tables = [1 << case.n for case in cases if case.method == "dense"]
    up = _spanning([100, 1000, *tables, *(point.samples.value for point in points)])
    return _panel(
        "Distinct samples read", across, up, points, lambda point: point.samples, width, by_length
    )


def snr_pictures(cases: Sequence[Case], points: Sequence[Point]) -> list[Diagram]:
    levels = experiments.PAPER_SNRS
    across = linear(levels[0] - 1.5, levels[-1] + 1.5, "SNR in dB", levels)
    up, title = linear(-0.04, 1.05, write=percent), "Trials that find every coefficient"
    return [
        _panel(title, across, up, points, lambda point: point.success, 620),
        _samples_panel(cases, points, across, 345, by_length=False),
    ]


def length_pictures(cases: Sequence[Case], points: Sequence[Point]) -> list[Diagram]:
    def milliseconds(point: Point) -> Estimate:
        return Estimate(*(1000 * value for value in point.seconds))

    lengths = sorted({case.n for case in cases})
    across = linear(lengths[0] - 0.6, lengths[-1] + 0.6, "n, where N = 2ⁿ", lengths)
    up = _spanning([0.05, 100, *(milliseconds(point).value for point in points)])
    return [
        _samples_panel(cases, points, across, 480, by_length=True),
        _panel("Milliseconds to decode", across, up, points, milliseconds, 480, by_length=True),
    ]
