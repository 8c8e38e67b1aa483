"""Theorem 3: errors fall exponentially with the offsets, so a multiple of n is enough."""

import math
from enum import IntEnum

from spright.lessons.cost.curves import log_axis
from spright.runs.labels import number
from spright.runs.ticks import since
from spright.runs.work import Shared
from spright.stage.chart import Chart, axis
from spright.stage.palette import SERIES, SYMBOLS
from spright.stage.questions import multiple_choice
from spright.stage.storyboard import Step, Storyboard
from spright.theory.costs import enough_offsets, loss_bound, search_losses, survival

LENGTHS = (8, 12, 16)
OFFSETS = (8, 16, 24, 32, 40)
TRIALS = 2000
SNR = 0
"""So much noise that errors are common enough to count."""
_WIDEST = 112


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


def _picture(losses: dict[int, list[int]]) -> Chart:
    picture = Chart(
        "The chance of misreading a single-ton: measured (marks), and at most (lines)",
        "On a logarithmic axis the chance falls along parallel lines, one for each n. They reach "
        "their targets at evenly spaced numbers of offsets.",
        axis("P, the number of offsets", (0, _WIDEST)),
        log_axis("", 10**-10.5, 2, every=2),
    )
    for rank, (n, lost) in enumerate(losses.items()):
        color, target = SERIES[rank], _sparsity(n) ** -3.0
        line = picture.lines(color)
        ends = (enough_offsets(n, SNR) / 4, _WIDEST)  # from where the bound is 1
        bounds = [loss_bound(n, end, SNR) for end in ends]
        line.extend(ends, bounds, since(Tick.LONGER if rank else Tick.BOUND))
        marks = picture.marks(color, SYMBOLS[rank], 11, f"n = {n}, K = {_sparsity(n)}")
        for offsets, count in zip(OFFSETS, lost, strict=True):
            if count:
                life = since(Tick.LONGER if rank else Tick.MEASURED)
                marks.add(offsets, count / TRIALS, life, hover=f"{count:,} of {TRIALS:,} lost")
        life, enough = since(Tick.TARGETS if rank else Tick.TARGET), enough_offsets(n, SNR)
        corner = picture.lines(color, 1.5, dash="dash")
        corner.extend((0, enough, enough), (target, target, 1e-11), life)
        words = picture.texts(color, 15, "top right")
        words.add(1, target, life, text=f"1/{_sparsity(n)}³")
        foot = picture.texts(color, 15, "top left")
        foot.add(enough - 0.5, 10**-10.4, life, text=f"{_enough(n)}")
    return picture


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
            f"So about {number(enough_offsets(long, SNR) / long, 2)} × n offsets are enough: "
            f"{doubled} at n = {2 * long}. That is the idea of Theorem 3: noise costs only a "
            "constant factor, and a run fails with a chance of about 1/K at most.",
            Tick.TARGETS,
            question=question,
        ),
    ]
    return Storyboard("Why n is enough", [_picture(losses)], steps)
