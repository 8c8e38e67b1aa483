"""The results of section 7's sweeps as plain text, beside what the paper states."""

from collections.abc import Callable, Sequence

from spright.theory import experiments
from spright.theory.experiments import PAPER_ENDS, PAPER_GROWTH, Point


def snr_report(points: Sequence[Point]) -> str:
    def success(point: Point) -> str:
        value, low, high = (round(100 * share) for share in point.success)
        return f"{value} ({low}-{high})"

    case = points[0].case
    title = f"Success in % (95% interval) at n = {case.n}, K = {case.sparsity}"
    return f"{title}\n{_table(points, 'SNR', lambda point: f'{point.case.snr:g} dB', success)}"


def length_report(points: Sequence[Point]) -> str:
    def costs(point: Point) -> str:
        doubt = "" if point.reliable else f" [{point.success.value:.0%}]"
        return f"{point.samples.value:,.0f} / {1000 * point.seconds.value:.3g}{doubt}"

    case = points[0].case
    lines = [
        f"Distinct samples / milliseconds (medians) at K = {case.sparsity}, {case.snr:g} dB; "
        f"[success] where it is {experiments.RELIABLE:.0%} or less",
        _table(points, "n", lambda point: str(point.case.n), costs),
    ]
    for method, (samples, seconds) in PAPER_GROWTH.items():
        if grown := experiments.growth(points, method):
            lines.append(
                f"{method}, n = {PAPER_ENDS[0]} to {PAPER_ENDS[1]}: reads x{grown.reads:.1f} "
                f"(paper: x{samples}), distinct samples x{grown.samples:.0f}, "
                f"time x{grown.seconds:.1f} (paper: at most x{seconds})"
            )
    for method in experiments.METHODS:
        if start := experiments.crossover(points, method):
            lines.append(f"{method} is faster than dense from n = {start}")
    return "\n".join(lines)


def _table(
    points: Sequence[Point], corner: str, row: Callable[[Point], str], cell: Callable[[Point], str]
) -> str:
    methods = list(dict.fromkeys(point.case.method for point in points))
    cells: dict[str, dict[str, str]] = {}
    for point in sorted(points, key=lambda point: (point.case.n, point.case.snr or 0)):
        cells.setdefault(row(point), {})[point.case.method] = cell(point)
    rows = [[corner, *methods]]
    rows += [[name, *(found.get(m, "-") for m in methods)] for name, found in cells.items()]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.rjust, entries, widths)) for entries in rows)
