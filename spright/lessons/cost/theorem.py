"""Theorem 1 beside whole runs: samples and time as n grows, with the dense transform's."""

from collections.abc import Sequence
from enum import IntEnum

from spright.drawings.axes import Scale, linear, logarithmic
from spright.drawings.curves import METHOD_PENS, Curve, plot
from spright.engine.ldpc import regular_code
from spright.lessons.cost.promise import ORDERS, SNR, SPARSITY, order
from spright.runs.labels import number
from spright.runs.ticks import ALWAYS, Life, since
from spright.runs.work import Shared, checkpoint
from spright.stage.diagram import Diagram
from spright.stage.questions import multiple_choice
from spright.stage.storyboard import Step, Storyboard
from spright.theory import experiments
from spright.theory.experiments import Point
from spright.theory.trials import Case, run_trial
from spright.words import listed

RUNS = 3
LENGTHS = (*range(8, 21), 24, 28, 32)
LONGEST_TABLE = 20
"""Longer tables would take seconds and hundreds of megabytes."""
NAMES = {"dense": "Ordinary transform", "nso": "NSO (votes)", "so": "SO (code, bit flipping)"}


class Tick(IntEnum):
    WHOLE = 0
    SO = 1
    NSO = 2
    TIME = 3


def run_all(cases: list[Case], trials: int) -> list[Point]:
    results = []
    for trial in experiments.schedule(cases, trials, seed=0):
        checkpoint()
        regular_code(trial.case.n)  # built once for all signals, so not part of a run's time
        results.append((trial, run_trial(trial)))
    return experiments.tally(results)


def _measure() -> list[Point]:
    cases = [
        Case(method, n, SPARSITY, SNR)
        for method in NAMES
        for n in LENGTHS
        if method != "dense" or n <= LONGEST_TABLE
    ]
    return run_all(cases, RUNS)


measured = Shared(_measure, 1)


def time_curves(points: Sequence[Point], ours: Life = ALWAYS) -> tuple[list[Curve], Scale]:
    """The ordinary transform's is always shown."""
    curves = [
        Curve(
            name,
            METHOD_PENS[method],
            [(point.case.n, 1000 * point.seconds.value) for point in found],
            ALWAYS if method == "dense" else ours,
        )
        for method, name in NAMES.items()
        if (found := experiments.curve(points, method))
    ]
    times = [time for curve in curves for _, time in curve.points]
    return curves, logarithmic(min(0.05, *times) / 2, 2 * max(50, *times), "milliseconds")


def _pictures(points: Sequence[Point]) -> list[Diagram]:
    across = linear(LENGTHS[0], LENGTHS[-1], "n, where N = 2ⁿ", range(8, 33, 4))
    read = [Curve(NAMES["dense"], METHOD_PENS["dense"], [(n, 1 << n) for n in LENGTHS])]
    for method, tick in (("so", Tick.SO), ("nso", Tick.NSO)):
        found = [(p.case.n, round(p.samples.value)) for p in experiments.curve(points, method)]
        read.append(Curve(NAMES[method], METHOD_PENS[method], found, since(tick)))
    taken, times = time_curves(points, since(Tick.TIME))
    rising = (
        "On a logarithmic axis N climbs in a straight line, while NSO and SO level off below it."
    )
    timed = "The measured time against n, for the ordinary transform, NSO and SO."
    return [
        plot("Samples read", rising, across, logarithmic(100, 1 << LENGTHS[-1]), read, 560),
        plot("Time taken", timed, across, times, taken, 400, legend=False),
    ]


def _saves_from(found: Sequence[Point]) -> int:
    """The first n at which under a tenth of the signal is read."""
    return next(point.case.n for point in found if 10 * point.samples.value < 1 << point.case.n)


def race(points: Sequence[Point]) -> str:
    """Only what was timed: a busy computer can put the points in any order."""
    ours = {point.case.n: point.seconds.value for point in experiments.curve(points, "so")}
    dense = experiments.curve(points, "dense")
    won = [point.case.n for point in dense if ours[point.case.n] < point.seconds.value]
    if not won:
        return "SO never beat it"
    return (
        "SO always beat it"
        if len(won) == len(dense)
        else f"SO beat it only at n = {listed(won, 6)}"
    )


def theorem_board(points: Sequence[Point]) -> Storyboard:
    so, nso = (experiments.curve(points, method) for method in ("so", "nso"))
    last, half = LENGTHS[-1], LENGTHS[-1] // 2
    so_half, so_last = (point.samples.value for point in so if point.case.n in (half, last))
    times, (samples, time) = so_last / so_half, map(order, ORDERS["so"])
    doubling = multiple_choice(
        f"From n = {half} to {last}, N grows {1 << last - half:,}-fold. And SO's samples, "
        "groups × bins × offsets?",
        {f"About {guess:,}-fold": guess / 2 < times < 2 * guess for guess in (2, 256, 65536)},
        "Groups and bins stay as they are, and an index twice as long takes twice the offsets.",
    )
    steps = [
        Step(
            "The ordinary transform reads all N samples and takes about N × n additions. Each "
            "further bit doubles N, which on a logarithmic axis is a straight climb.",
            Tick.WHOLE,
        ),
        Step(
            f"Real runs of SO, with K = {SPARSITY}. From n = {half} to {last}, N grows "
            f"{1 << last - half:,}-fold, but SO's samples only from {so_half:,.0f} to "
            f"{so_last:,.0f}: a multiple of {samples}.",
            Tick.SO,
            question=doubling,
        ),
        Step(
            f"NSO's votes cost another factor of n: {nso[-1].samples.value:,.0f} samples at "
            f"n = {last}. That is {number(nso[-1].samples.value / so_last, 2)} times SO's, yet "
            f"only one sample in {number((1 << last) / nso[-1].samples.value, 2)}.",
            Tick.NSO,
        ),
        Step(
            f"The saving starts late. At n = {LENGTHS[0]}, SO reads {so[0].samples.value:,.0f} of "
            f"the {1 << LENGTHS[0]} samples. It first reads under a tenth at n = "
            f"{_saves_from(so)}, and NSO at n = {_saves_from(nso)}.",
            Tick.NSO,
        ),
        Step(
            "SO does one small transform for each offset: about n × K log K steps, plus overheads. "
            f"The ordinary transform is timed only up to n = {LONGEST_TABLE}. In that range, "
            f"as timed here, {race(points)}.",
            Tick.TIME,
        ),
        Step(
            "The paper's Theorem 1: at any fixed SNR, SO finds K coefficients at random indices "
            f"from a multiple of {samples} samples. Its time is at most a multiple of {time}. Its "
            "chance of failing vanishes as K and N grow.",
            Tick.TIME,
        ),
    ]
    runs, right = sum(p.trials for p in so + nso), sum(p.successes for p in so + nso)
    facts = {"K": str(SPARSITY), "SNR": f"{SNR} dB", "Runs that succeed": f"{right} of {runs}"}
    for step in steps:
        step.facts.update(facts)
    return Storyboard("Samples and time", _pictures(points), steps, side=0.42)
