"""Why more bins mean less noise in each: a bin is an average, and the noise cancels in it."""

from functools import partial

import numpy as np

from spright.drawings.bin_numbers import BAR, Bars, tidy
from spright.drawings.tries import follow
from spright.lessons.noise.spread import (
    DRAWS,
    MOST_BINS,
    Averages,
    averages,
    bin_noise_of,
    draw_spread,
    spread_axes,
)
from spright.stage.acts import Act, Try
from spright.stage.box import Box, boxed
from spright.stage.diagram import Diagram, Look, Mark
from spright.stage.palette import ACCENT, GRID, INK
from spright.stage.storyboard import Step, Storyboard
from spright.stage.view import Scene, View
from spright.words import counted, percent

_FEW, _HALVING = 4, 16
_BINS_BY_TICK = _FEW, _HALVING, MOST_BINS


def _name(bins: int) -> str:
    return f"{bins} bins"


def _draw(diagram: Diagram, box: Box, seen: Averages) -> None:
    samples, spreads = box.beside(1, 1.15, gap=20)
    heading, area = samples.cut_top(24)
    footing, area = area.cut_bottom(24)
    diagram.text(heading.middle, "The rescaled samples, times the wave's signs", font=14)
    bars = Bars(diagram, area.inset(2), MOST_BINS, np.abs(seen.samples).max())
    bars.axis()
    read = [bars.bar(place, value, tip=tidy(value)) for place, value in enumerate(seen.samples)]
    y = bars.zero + bars.height(1)
    diagram.line((area.x, y), (area.right, y), stroke=ACCENT, dash=True, tip="The coefficient: 1")
    mean = diagram.line((bars.box.x, 0), (bars.box.x, 0), stroke=INK, width=3.5)
    told = diagram.text(footing.middle, "", bold=True)
    axes = spread_axes(diagram, spreads)
    parts = zip(seen.numbers.items(), axes.inner.rows(*[1] * len(seen.numbers), gap=0), strict=True)
    rows = {bins: draw_spread(diagram, axes, row, bins, numbers) for (bins, numbers), row in parts}

    def looks(bins: int) -> list[tuple[Mark, Look]]:
        average = seen.numbers[bins][0]
        return [
            (mean, {"x2": bars.box.x + bins * bars.pitch, "dy": bars.zero + bars.height(average)}),
            (told, {"text": f"The average of {bins} is {tidy(average, 2)}; the coefficient is 1"}),
            *((bar, Look(fill=BAR if place < bins else GRID)) for place, bar in enumerate(read)),
            *((mark, Look(hidden=own > bins)) for own, row in rows.items() for mark in row),
        ]

    follow(looks, dict(enumerate(_BINS_BY_TICK)), {_name(bins): bins for bins in seen.numbers})


def _try(bins: int) -> Try:
    noise = bin_noise_of(bins)
    share = f": {percent(noise / bin_noise_of(_FEW))} of what it was" * (bins > _FEW)
    return Try(bins == _HALVING, f"With {bins} bins, ν = {tidy(noise, 2)}{share}.")


def _board(scene: Scene) -> Storyboard:
    seen = averages(scene.settings.seed)
    steps = [
        Step(
            "A bin's number is a signed sum of B samples. Rescale them so that a wave's height is "
            f"its coefficient, and it is their average. With {_FEW}, noise of typical size ν (nu) "
            f"= {tidy(bin_noise_of(_FEW))} is left, and flips "
            f"{counted(seen.flips(_FEW), 'sign')} in {DRAWS}.",
            act=Act(
                "Add bins until the noise is halved.",
                {_name(b): _try(b) for b in seen.numbers},
                slider="Bins",
            ),
        ),
        Step(
            "The wave is the same in every term, so its sum grows like B. The noise points both "
            f"ways, so its sum grows only like √B. It takes {_HALVING // _FEW} times the bins to "
            "halve ν."
        ),
        Step(
            "But every further halving reads four times the samples. So SPRIGHT keeps few bins, "
            "and must live with some flipped signs."
        ),
    ]
    alt = " ".join(
        f"With {bins} bins, noise flips {seen.flips(bins)} of {DRAWS} signs."
        for bins in seen.numbers
    )
    title = "One wave in noise; a cross is a flipped sign"
    picture = boxed(title, alt, partial(_draw, seen=seen), phone_height=440)
    return Storyboard("Averaging", [picture], steps)


AVERAGING = View(
    "averaging",
    "Averaging",
    _board,
    question="Why do more bins mean less noise in each?",
    core=3,
    example="seed=0",
    uses=("seed",),
    heavy=lambda scene: False,
)
