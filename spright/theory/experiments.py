"""The sweeps of the paper's section 7, and the tally of their trials."""

import csv
import io
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from spright.theory import intervals
from spright.theory.intervals import Estimate
from spright.theory.trials import Case, Outcome, Trial

METHODS = ("near_linear", "nso", "so", "auto", "dense")
PAPER_TRIALS = 200
PAPER_SPARSITIES = (10, 20, 40)
PAPER_N = 14
PAPER_SNR = 10.0
PAPER_SNRS = (-5.0, 0.0, 5.0, 10.0, 15.0, 20.0)
PAPER_ENDS = (7, 17)
PAPER_GROWTH = {"nso": (5, 6), "so": (3, 2)}
"""How many times samples and run time grow between PAPER_ENDS, as the paper states it."""
RELIABLE = 0.95
"""The paper records a length only if more than this share of its trials succeed."""
LENGTHS = range(7, 23)
"""Beyond the paper's, so as to pass the n at which the dense transform becomes the slower."""
MAX_TRIALS = 10_000
_LONGEST_SEARCH = 19
_DENSE_SHARE = 5


def snr_sweep(base: Case, methods: Sequence[str] = METHODS) -> list[Case]:
    """`base` with each method at each of the paper's noise levels."""
    cases = (base._replace(method=method, snr=snr) for method in methods for snr in PAPER_SNRS)
    return [case for case in cases if _feasible(case)]


def length_sweep(
    base: Case, methods: Sequence[str] = METHODS, lengths: Sequence[int] = LENGTHS
) -> list[Case]:
    cases = (base._replace(method=method, n=n) for method in methods for n in lengths)
    return [case for case in cases if _feasible(case)]


def _feasible(case: Case) -> bool:
    longest = {"near_linear": _LONGEST_SEARCH, "dense": LENGTHS[-1]}.get(case.method, case.n)
    return case.sparsity <= 1 << case.n and case.n <= longest


def schedule(cases: Iterable[Case], trials: int, seed: int) -> list[Trial]:
    """One trial of every case, then another, so that all curves sharpen together.

    All methods meet the same signals. Past the paper's lengths the dense transform runs every
    fifth trial, since merely filling its table would take most of the time.
    """
    distinct = list(dict.fromkeys(cases))
    return [
        Trial(case, seed * MAX_TRIALS + number)
        for number in range(trials)
        for case in distinct
        if case.method != "dense" or case.n <= PAPER_ENDS[1] or number % _DENSE_SHARE == 0
    ]


@dataclass(frozen=True)
class Point:
    case: Case
    trials: int
    successes: int
    samples: Estimate
    seconds: Estimate

    @property
    def success(self) -> Estimate:
        return intervals.rate(self.successes, self.trials)

    @property
    def reliable(self) -> bool:
        return self.success.value > RELIABLE


def tally(results: Iterable[tuple[Trial, Outcome]]) -> list[Point]:
    by_case: dict[Case, list[Outcome]] = {}
    for trial, outcome in results:
        by_case.setdefault(trial.case, []).append(outcome)
    points = [
        Point(
            case,
            len(outcomes),
            sum(outcome.succeeded for outcome in outcomes),
            intervals.median([outcome.samples for outcome in outcomes]),
            intervals.median([outcome.seconds for outcome in outcomes]),
        )
        for case, outcomes in by_case.items()
    ]
    return sorted(points, key=_order)


def _order(point: Point) -> tuple[float, ...]:
    case = point.case
    return METHODS.index(case.method), case.sparsity, case.n, case.snr or 0


def curve(points: Iterable[Point], method: str) -> list[Point]:
    return [point for point in points if point.case.method == method]


@dataclass(frozen=True)
class Growth:
    """How many times each cost grows between PAPER_ENDS."""

    reads: float | None
    samples: float
    seconds: float


def growth(points: Sequence[Point], method: str) -> Growth | None:
    """For the points of one length sweep; None until both ends are measured."""
    ends = [point for point in curve(points, method) if point.case.n in PAPER_ENDS]
    if len(ends) < 2:
        return None
    first, last = ends
    reads = last.case.reads / first.case.reads if last.case.reads and first.case.reads else None
    return Growth(
        reads, last.samples.value / first.samples.value, last.seconds.value / first.seconds.value
    )


def crossover(points: Sequence[Point], method: str) -> int | None:
    """The measured n from which the method stays faster than the dense transform, if any."""
    dense = {point.case.n: point.seconds.value for point in curve(points, "dense")}
    start = None
    for point in curve(points, method):
        if point.case.n in dense:
            start = (start or point.case.n) if point.seconds.value < dense[point.case.n] else None
    return start


def as_csv(points: Iterable[Point]) -> str:
    """One row a point. Samples and seconds are medians; low and high bound 95% intervals."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    measures = [
        name + end for name in ("success", "samples", "seconds") for end in ("", "_low", "_high")
    ]
    settings = ["method", "n", "K", "snr", "noise", "decoder"]
    writer.writerow([*settings, "trials", "successes", *measures, "reads"])
    for point in points:
        case = point.case
        writer.writerow(
            [
                case.method,
                case.n,
                case.sparsity,
                "none" if case.snr is None else f"{case.snr:g}",
                case.noise,
                case.decoder if case.method == "so" else "",
                point.trials,
                point.successes,
                *(f"{value:.4g}" for value in point.success),
                *(f"{value:.10g}" for value in point.samples),
                *(f"{value:.4g}" for value in point.seconds),
                case.reads,
            ]
        )
    return text.getvalue()
