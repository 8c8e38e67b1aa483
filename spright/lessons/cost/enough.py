"""Theorem 3: errors fall exponentially with the offsets, so a multiple of n is enough."""

import math
from enum import IntEnum

from spright.drawings.axes import Axes, linear, logarithmic
from spright.drawings.curves import PENS, Curve, Pen, plot
from spright.drawings.staging import shown_only
from spright.runs.labels import number
from spright.runs.ticks import since
from spright.runs.work import Shared
from spright.stage.diagram import FULL_WIDTH, Diagram
from spright.stage.questions import multiple_choice
from spright.stage.storyboard import Step, Storyboard
from spright.theory.costs import enough_offsets, loss_bound, search_losses, survival

LENGTHS = (8, 12, 16)
OFFSETS = (8, 16, 24, 32, 40)
TRIALS = 2000
SNR = 0
"""So much noise that errors are common enough to count."""
_WIDEST, _LEAST = 112, 1e-10


class Tick(IntEnum):
    MEASURED = 0
    BOUND = 1
    LONGER = 2
    TARGET = 3
    TARGETS = 4


def _measure() -> dict[int, list[int]]:
    return {n: [search_losses(n, count, SNR, TRIALS) for count in OFFSETS] for n in LENGTHS}


measured = Shared(_measure, 1)


def _sparsity(n: int) -> int:
    return 1 << n // 2


def _enough(n: int) -> int:
    return math.ceil(enough_offsets(n, SNR))


def _picture(losses: dict[int, list[int]]) -> Diagram:
    curves = []
    for rank, (pen, (n, lost)) in enumerate(zip(PENS, losses.items(), strict=True)):
        # From where the bound is 1, to the foot of the picture.
        start = enough_offsets(n, SNR) / 4
        end = min(_WIDEST, start + math.log(_LEAST) / math.log(survival(SNR)))
        bound = [(offsets, loss_bound(n, offsets, SNR)) for offsets in (start, end)]
        seen = [
            (offsets, count / TRIALS) for offsets, count in zip(OFFSETS, lost, strict=True) if count
        ]
        first, second = (Tick.LONGER,) * 2 if rank else (Tick.MEASURED, Tick.BOUND)
        curves += [
            Curve("", Pen(pen.color), bound, since(second)),
            Curve(f"n = {n}, K = {_sparsity(n)}", pen, seen, since(first), joined=False),
        ]

    def annotate(diagram: Diagram, axes: Axes) -> None:
        for rank, (pen, n) in enumerate(zip(PENS, losses, strict=True)):
            x, y = axes.point(enough_offsets(n, SNR), _sparsity(n) ** -3.0)
            left, foot = axes.inner.x, axes.inner.bottom
            with shown_only(diagram, since(Tick.TARGETS if rank else Tick.TARGET)):
                diagram.path([(left, y), (x, y), (x, foot)], stroke=pen.color, dash=True)
                diagram.text(
                    (left + 4, y - 10), f"1/{_sparsity(n)}³", anchor="start", color=pen.color
                )
                diagram.text((x - 4, foot - 10), str(_enough(n)), anchor="end", color=pen.color)

    return plot(
        "The chance that the search picks a wrong index: measured (marks), and at most (lines)",
        "On a logarithmic axis the chance falls along parallel lines, one for each n. They reach "
        "their targets at evenly spaced numbers of offsets.",
        linear(0, _WIDEST, "P, the number of offsets"),
        logarithmic(_LEAST, 1),
        curves,
        FULL_WIDTH,
        annotate=annotate,
    )


def enough_board() -> Storyboard:
    losses, (short, middle, long) = measured(), LENGTHS
    tenfold = math.log(10) / -math.log(survival(SNR))
    rivals, doubled = _sparsity(short), _enough(2 * long)
    question = multiple_choice(
        f"How many offsets would n = {2 * long} need?",
        {f"About {count:,}": count == doubled for count in (_enough(long), doubled, 25_000)},
        f"Every {middle - short} bits add about {_enough(middle) - _enough(short)} offsets.",
    )
    steps = [
        Step(
            f"Why should a multiple of n offsets be enough? Try the full search at n = {short}, "
            f"in heavy noise. With {OFFSETS[0]} offsets it loses {losses[short][0]:,} of "
            f"{TRIALS:,} indices; with {OFFSETS[2]} offsets, just {losses[short][2]}.",
            Tick.MEASURED,
        ),
        Step(
            f"Each offset may expose a wrong index, and multiplies its risk of winning by "
            f"{number(survival(SNR), 2)}. So errors fall exponentially: tenfold every "
            f"{number(tenfold)} offsets. The line is that risk times the bin's {rivals} indices.",
            Tick.BOUND,
        ),
        Step(
            f"Let K = √N. Every {middle - short} more bits put "
            f"{_sparsity(middle) // rivals} times as many indices in a bin. That only shifts "
            "the line by a few offsets. It falls as steeply as before.",
            Tick.LONGER,
        ),
        Step(
            "How low must it go? About K bins are examined up to K times each. A risk of 1/K³ "
            f"each time leaves about 1/K for the whole run. At n = {short} that takes "
            f"{_enough(short)} offsets.",
            Tick.TARGET,
        ),
        Step(
            f"The target drops exponentially with n, but so does the line with P. So they meet at "
            f"{_enough(short)}, {_enough(middle)} and {_enough(long)} offsets: equal steps in n, "
            "equal steps in P.",
            Tick.TARGETS,
        ),
        Step(
            f"So about {number(enough_offsets(long, SNR) / long, 2)} × n offsets make the "
            f"search safe: {doubled} at n = {2 * long}. A detector can also misjudge a bin's kind. "
            "Theorem 3 bounds those mistakes in the same way, with constants of their own.",
            Tick.TARGETS,
            question=question,
        ),
    ]
    return Storyboard("Why n is enough", [_picture(losses)], steps)
