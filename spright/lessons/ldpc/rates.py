"""What the code buys: repetition and the code on the same readings, like against like."""

import math

from spright.runs.labels import number
from spright.stage.chart import Chart, axis, error_bars, rate_axis
from spright.stage.palette import ACCENT, INK, MUTED
from spright.stage.storyboard import Step, Storyboard
from spright.stage.view import Scene, View
from spright.theory.code_errors import SNRS, Contest, contests, words_per_point
from spright.words import counted, percent

_QUOTED_SNR = 4
"""Decibels at which all four rates can be measured, over most of the range of n."""
_LOWEST_POWER = -3


def _chart(title: str, decoder: str, contest: Contest, here: float | None) -> Chart:
    chart = Chart(
        title,
        f"The share of indices lost against the SNR, for repetition and for {decoder}.",
        axis("SNR of one number in the bin (dB)", (SNRS[0] - 0.5, SNRS[-1] + 0.5), zeroline=False),
        rate_axis("indices lost", _LOWEST_POWER),
    )
    repeated = chart.lines(MUTED, 2.5, "each bit twice", dash="dash")
    seen = [estimate for estimate in contest.code if estimate.value]
    coded = chart.lines(
        ACCENT,
        2.5,
        f"code, by {decoder}",
        mode="lines+markers",
        marker={"color": ACCENT, "symbol": "triangle-up", "size": 11},
        error_y=error_bars(seen, ACCENT),
    )
    for snr, exact, measured in zip(SNRS, contest.repetition, contest.code, strict=True):
        repeated.add(snr, exact, hover=f"{snr} dB: {percent(exact)}")
        if measured.value:
            coded.add(snr, measured.value, hover=f"{snr} dB: {percent(measured.value)}")
    if here is not None and SNRS[0] <= here <= SNRS[-1]:
        chart.lines(INK, 1.5, "this run", dash="dot").path((here, here), (10**_LOWEST_POWER, 1))
    return chart


def _board(scene: Scene) -> Storyboard:
    settings, at = scene.settings, SNRS.index(_QUOTED_SNR)
    n, (signs, sizes) = settings.n, contests(settings.n)
    gain = 10 * math.log10((1 << settings.bin_bits) / settings.sparsity)
    here = None if settings.snr is None else settings.snr + gain
    flipping, propagation = signs.code[at], sizes.code[at]
    if flipping.low > sizes.repetition[at]:
        moral = "But repetition with sizes beats the code without them."
    elif flipping.high < sizes.repetition[at]:
        moral = "Even without sizes, the code beats repetition with them."
    else:
        moral = "The code without sizes is about level with repetition with them."
    wins = all(one.code[at].high < one.repetition[at] for one in (signs, sizes))
    caption = (
        f"{'Yes' if wins else 'Not clearly'}, on the same {2 * n} numbers at {_QUOTED_SNR} dB. "
        "From signs alone, the code loses "
        f"{percent(flipping.value)} of indices and repetition {percent(signs.repetition[at])}; "
        f"with sizes too, {percent(propagation.value)} and {percent(sizes.repetition[at])}. "
        + moral
    )
    facts = {"Simulated": f"{counted(words_per_point(n), 'word')} a point"}
    if here is not None:
        facts["This run's bins"] = f"{number(here)} dB"
    charts = [
        _chart("From the signs alone", "bit flipping", signs, here),
        _chart("From signs and sizes", "belief propagation", sizes, here),
    ]
    return Storyboard("Error rates", charts, [Step(caption, facts=facts)], side=0.5)


RATES = View(
    "rates",
    "Error rates",
    _board,
    question="Does the code beat reading every bit twice?",
    example="n=14&snr=4",
    presets={"A short code: n = 5": "n=5", "A long code: n = 64": "n=64"},
    uses=("n", "K", "spectrum", "snr", "b"),
    heavy=lambda scene: False,
)
