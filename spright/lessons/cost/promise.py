"""Theorem 1, as real runs suggest it and as a slide states it."""

from enum import IntEnum

from spright.drawings.axes import Axes, linear, logarithmic
from spright.drawings.curves import METHOD_PENS, Curve, draw_curves
from spright.drawings.staging import shown_only
from spright.drawings.table import Table
from spright.drawings.tries import only_on_try
from spright.engine.paper import make_detector
from spright.runs.labels import number
from spright.runs.ticks import only, since, until
from spright.runs.work import Shared, checkpoint
from spright.stage.acts import Act, Try
from spright.stage.box import Box, boxed
from spright.stage.diagram import Diagram
from spright.stage.palette import ACCENT, MUTED
from spright.stage.storyboard import Step, Storyboard
from spright.theory.trials import Case, Trial, run_trial
from spright.words import markdown_table, percent, raised

SPARSITY, SNR = 16, 10
LENGTHS = range(8, 41, 2)
ORDERS = {"nso": (2, 3), "so": (1, 2)}
"""The powers of n in Theorem 1's samples and time."""
_HALF, _LAST = LENGTHS[-1] // 2, LENGTHS[-1]
_GOAL = 0.001  # of the signal
_NAMES = {"dense": "ordinary", "nso": "NSO: votes", "so": "SO: code"}
Samples = dict[tuple[str, int, int], int]
"""By method, n and K."""


class Tick(IntEnum):
    WHOLE = 0
    RUNS = 1
    THEOREM = 2


def _measure() -> tuple[Samples, int]:
    """And how many of the runs succeed."""
    sizes = [*((n, SPARSITY) for n in LENGTHS), (_LAST, 2 * SPARSITY)]
    outcomes = {}
    for method in ORDERS:
        for n, sparsity in sizes:
            checkpoint()
            trial = Trial(Case(method, n, sparsity, SNR), seed=0)
            outcomes[method, n, sparsity] = run_trial(trial)
    samples = {size: outcome.samples for size, outcome in outcomes.items()}
    return samples, sum(outcome.succeeded for outcome in outcomes.values())


measured = Shared(_measure, 1)


def order(power: int) -> str:
    return "K n" + raised(power) * (power > 1)


def orders_table() -> str:
    """As Markdown."""
    rows = [[_NAMES["dense"], "N", "O(N n)"]]
    rows += [[_NAMES[m], *(f"O({order(p)})" for p in powers)] for m, powers in ORDERS.items()]
    return markdown_table(["", "samples", "time"], rows)


def _growth(samples: Samples, method: str) -> tuple[str, str]:
    """What doubling n does to the samples, and what doubling K does."""
    if method == "dense":
        return f"× {1 << _LAST - _HALF:,}", "× 1"
    half, last = (samples[method, n, SPARSITY] for n in (_HALF, _LAST))
    return f"× {last / half:.1f}", f"× {samples[method, _LAST, 2 * SPARSITY] / last:.1f}"


def _draw_try(diagram: Diagram, axes: Axes, samples: Samples, n: int) -> None:
    pen = METHOD_PENS["so"]
    so_far = [axes.point(m, samples["so", m, SPARSITY]) for m in LENGTHS if m <= n]
    diagram.line(so_far[-1], axes.point(n, 1 << n), stroke=ACCENT, width=3)
    diagram.path(so_far, **pen.line)
    diagram.symbol("star", so_far[-1], 18, **pen.mark)


def _draw_runs(diagram: Diagram, box: Box, samples: Samples, successes: int) -> None:
    plot, panel = box.beside(1.35, 1)
    curves = [Curve(_NAMES["dense"], METHOD_PENS["dense"], [(n, 1 << n) for n in LENGTHS[::4]])]
    for method in ORDERS:
        points = [(n, samples[method, n, SPARSITY]) for n in LENGTHS]
        curves.append(Curve(_NAMES[method], METHOD_PENS[method], points, since(Tick.RUNS)))
    across = linear(LENGTHS[0], _LAST, "n, where N = 2ⁿ", LENGTHS[::4])
    up = logarithmic(100, 1 << _LAST, "samples read")
    axes, font = draw_curves(diagram, plot, across, up, curves), panel.width / 20
    with shown_only(diagram, only(Tick.WHOLE)):
        diagram.text(panel.at(0.5, 0.15), f"K = {SPARSITY} coefficients", font=font, color=MUTED)
    for n in LENGTHS:
        with only_on_try(diagram, f"n = {n}"):
            _draw_try(diagram, axes, samples, n)
            words = f"n = {n}\nN = {1 << n:,}\nSO reads {samples['so', n, SPARSITY]:,}"
            diagram.text(panel.at(0.5, 0.55), words, font=1.3 * font, bold=True)
    with shown_only(diagram, only(Tick.RUNS)):
        rows = [["samples", f"n: {_HALF} → {_LAST}", f"K: {SPARSITY} → {2 * SPARSITY}"]]
        rows += [[name, *_growth(samples, method)] for method, name in _NAMES.items()]
        foot, table = panel.at_most(height=300).cut_bottom(30)
        Table(diagram, table, rows, font).light(-1)
        words = f"{successes} of these {len(samples)} runs succeed, at {SNR} dB"
        diagram.text(foot.middle, words, color=MUTED)


def _draw_theorem(diagram: Diagram, box: Box) -> None:
    claim, table, terms = box.at_most(width=820).rows(1, 2.7, 1)
    font = min(34, max(19, box.width / 28))
    words = "At any fixed SNR, the chance of failing\nvanishes as K and N grow, at these costs:"
    diagram.text(claim.middle, words, font=round(0.85 * font), bold=True)
    rows = [["Theorem 1", "samples", "time"], [_NAMES["dense"], "N", "N n"]]
    rows += [[_NAMES[method], *map(order, powers)] for method, powers in ORDERS.items()]
    Table(diagram, table, rows, font).light(-1)
    words = "Up to constants that grow with the noise.\nFor random indices, and K far below N."
    diagram.text(terms.middle, words, font=max(15, round(0.6 * font)), color=MUTED)


def _lengthen(samples: Samples) -> Act:
    shares = {f"n = {n}": samples["so", n, SPARSITY] / (1 << n) for n in LENGTHS}
    tries = {
        name: Try(
            share < _GOAL, f"At {name}, a real run of SO reads {percent(share)} of the signal."
        )
        for name, share in shares.items()
    }
    return Act(
        f"Lengthen the signal until SO reads under {percent(_GOAL)} of it.", tries, slider="n"
    )


def promise_board() -> Storyboard:
    samples, successes = measured()

    def draw(diagram: Diagram, box: Box) -> None:
        with shown_only(diagram, until(Tick.THEOREM)):
            _draw_runs(diagram, box, samples, successes)
        with shown_only(diagram, since(Tick.THEOREM)):
            _draw_theorem(diagram, box)

    so, nso = (
        number(samples[method, _LAST, SPARSITY] / samples[method, _HALF, SPARSITY], 2)
        for method in ("so", "nso")
    )
    gap = samples["nso", _LAST, SPARSITY] / samples["so", _LAST, SPARSITY]
    votes = make_detector("nso", _LAST).offset_count(_LAST) // (_LAST + 1)
    steps = [
        Step(
            "The ordinary transform reads all N samples, and each further bit doubles N.",
            act=_lengthen(samples),
        ),
        Step(
            f"Doubling n multiplies SO's samples by {so}, and NSO's by {nso}. Both keep pace with "
            f"K. So they grow like {order(ORDERS['so'][0])} and {order(ORDERS['nso'][0])}. The gap "
            f"reaches {gap:.0f} times, as this NSO takes the paper's {votes} votes a bit, where a "
            "few would do for so small a K."
        ),
        Step(
            f"This is the paper's Theorem 1: a multiple of {order(ORDERS['so'][0])} samples will "
            "do, in place of N. Heavier noise takes a stronger code. Short signals save little."
        ),
    ]
    alt = "Samples against n in real runs, and then the samples and time that Theorem 1 promises."
    return Storyboard("Theorem 1", [boxed("", alt, draw, phone_height=460)], steps)
