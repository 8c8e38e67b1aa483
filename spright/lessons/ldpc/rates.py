"""What the code buys: repetition and the code on the same readings, like against like."""

import math

from spright.drawings.axes import linear, logarithmic
from spright.drawings.curves import PENS, Curve, plot, upright_at
from spright.runs.labels import number
from spright.stage.diagram import FULL_WIDTH, Diagram
from spright.stage.storyboard import Step, Storyboard
from spright.stage.view import Scene, View
from spright.theory.code_errors import SNRS, Contest, contests, words_per_point
from spright.words import counted, percent

_QUOTED_SNR = 4
"""Decibels at which all four rates can be measured, over most of the range of n."""
_RAREST = 1e-3


def _picture(title: str, decoder: str, contest: Contest, here: float | None) -> Diagram:
    up = logarithmic(_RAREST, 1, "indices lost", write=percent)
    exact = [point for point in zip(SNRS, contest.repetition, strict=True) if point[1] >= _RAREST]
    seen = {snr: one for snr, one in zip(SNRS, contest.code, strict=True) if one.value >= _RAREST}
    curves = [
        Curve("each bit twice", PENS[2], exact),
        Curve(
            f"code, by {decoder}",
            PENS[0],
            [(snr, one.value) for snr, one in seen.items()],
            intervals=[(one.low, one.high) for one in seen.values()],
        ),
    ]
    if here is not None and SNRS[0] <= here <= SNRS[-1]:
        curves.append(upright_at("this run", here, up))
    across = linear(SNRS[0] - 0.5, SNRS[-1] + 0.5, "SNR of one number in the bin, in dB")
    alt = f"The share of indices lost against the SNR, for repetition and for {decoder}."
    return plot(title, alt, across, up, curves, FULL_WIDTH / 2)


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
        _picture("From the signs alone", "bit flipping", signs, here),
        _picture("From signs and sizes", "belief propagation", sizes, here),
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
    listed=False,
)
