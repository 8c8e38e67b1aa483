"""Four cases in which the ordinary transform is the better choice, each from real runs."""

from collections.abc import Sequence
from typing import NamedTuple

from spright.drawings.axes import Scale, linear, logarithmic
from spright.drawings.curves import METHOD_PENS, Curve, draw_curves
from spright.drawings.staging import shown_only
from spright.lessons.cost import theorem
from spright.lessons.cost.promise import SNR, SPARSITY
from spright.runs.ticks import only
from spright.runs.work import Shared
from spright.stage.box import Box, boxed
from spright.stage.diagram import Diagram
from spright.stage.palette import ACCENT, MUTED
from spright.stage.storyboard import Step, Storyboard
from spright.theory import experiments
from spright.theory.experiments import Point
from spright.theory.trials import Case
from spright.words import percent

N_BITS, TRIALS = 14, 10
SPARSITIES = (4, 16, 64, 256, 1024)
SNRS = (-20, -15, -10, -5, 0, 5, 10)
_SHARES = (0, 0.25, 0.5, 0.75, 1)


class Limit(NamedTuple):
    name: str
    caption: str
    across: Scale
    up: Scale
    curves: Sequence[Curve]


def _measure() -> tuple[list[Point], list[Point]]:
    crowded = [Case("so", N_BITS, sparsity, SNR) for sparsity in SPARSITIES]
    noisy = [Case(method, N_BITS, SPARSITY, snr) for method in ("dense", "so") for snr in SNRS]
    return theorem.run_all(crowded, 1), theorem.run_all(noisy, TRIALS)


measured = Shared(_measure, 1)


def _curve(method: str, values: dict[int, float]) -> Curve:
    return Curve(theorem.NAMES[method], METHOD_PENS[method], sorted(values.items()))


def _share_limit(name: str, caption: str, across: Scale, shares: dict[int, float]) -> Limit:
    up = linear(0, 1.05, "share of N read", _SHARES, percent)
    return Limit(
        name, caption, across, up, [_curve("dense", dict.fromkeys(shares, 1)), _curve("so", shares)]
    )


def _short(points: Sequence[Point]) -> Limit:
    found = (point for point in experiments.curve(points, "so") if point.case.n <= 20)
    shares = {point.case.n: point.samples.value / (1 << point.case.n) for point in found}
    last = max(n for n, share in shares.items() if share > 0.5)
    caption = (
        f"A short signal. With K = {SPARSITY}, SO reads over half of it up to n = {last}. The "
        "ordinary transform is simpler, and needs no sparse spectrum."
    )
    return _share_limit("Short signals", caption, linear(min(shares), 20, "n"), shares)


def _crowded(points: Sequence[Point]) -> Limit:
    shares = {point.case.sparsity: point.samples.value / (1 << N_BITS) for point in points}
    first = min(sparsity for sparsity, share in shares.items() if share > 0.5)
    caption = (
        f"Many coefficients. The bins keep pace with K, so at n = {N_BITS} and K = {first}, SO "
        f"reads {percent(shares[first])} of the signal, though only "
        f"{percent(first / (1 << N_BITS))} of the coefficients are not zero."
    )
    across = logarithmic(SPARSITIES[0], SPARSITIES[-1], "K", SPARSITIES)
    return _share_limit("Large K", caption, across, shares)


def _noisy(points: Sequence[Point]) -> Limit:
    rates = {
        method: {int(p.case.snr or 0): p.success.value for p in experiments.curve(points, method)}
        for method in ("dense", "so")
    }
    dense, ours = (min(snr for snr, rate in one.items() if rate > 0.5) for one in rates.values())
    caption = (
        "Heavy noise. The ordinary transform averages it over all N samples, and a bin over only "
        f"B. In steps of 5 dB, it mostly succeeds down to {dense} dB, and SO, with its fixed "
        f"code, down to {ours} dB."
    ).replace("-", "−")
    up = linear(0, 1.05, f"success in {TRIALS} trials", _SHARES, percent)
    curves = [_curve(method, one) for method, one in rates.items()]
    return Limit("Heavy noise", caption, linear(SNRS[0], SNRS[-1], "SNR in dB", SNRS), up, curves)


def _free(points: Sequence[Point]) -> Limit:
    timed = [point for point in points if point.case.n <= theorem.LONGEST_TABLE]
    curves, up = theorem.time_curves([point for point in timed if point.case.method != "nso"])
    caption = (
        "Samples that cost nothing. If the whole table is in memory, only time counts, and the "
        "ordinary transform has no overheads. As timed here, up to n = "
        f"{theorem.LONGEST_TABLE}, {theorem.race(points)}."
    )
    return Limit("Free samples", caption, linear(8, theorem.LONGEST_TABLE, "n"), up, curves)


def ordinary_board() -> Storyboard:
    by_length, (crowded, noisy) = theorem.measured(), measured()
    limits = [_short(by_length), _crowded(crowded), _noisy(noisy), _free(by_length)]

    def draw(diagram: Diagram, box: Box) -> None:
        names, plot = box.cut_top(44)
        for tick, (limit, cell) in enumerate(zip(limits, names.columns(1, 1, 1, 1), strict=True)):
            words = limit.name.replace(" ", "\n") if box.is_narrow else limit.name
            name = diagram.text(cell.middle, words, font=max(14, box.width // 48), color=MUTED)
            name.during(only(tick), color=ACCENT, bold=True)
            with shown_only(diagram, only(tick)):
                draw_curves(diagram, plot, limit.across, limit.up, limit.curves)

    alt = "SO beside the ordinary transform: against n, against K, against the noise, and in time."
    steps = [Step(limit.caption) for limit in limits]
    return Storyboard("When the ordinary transform is better", [boxed("", alt, draw)], steps)
