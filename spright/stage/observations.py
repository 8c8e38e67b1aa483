"""A bin's observation vector, and its energies against the threshold."""

import numpy as np

from spright.engine.arrays import Floats
from spright.runs.labels import number
from spright.runs.ticks import since
from spright.stage.chart import Chart, axis
from spright.stage.palette import ACCENT, FOUND, INK, MUTED

MOST_SHOWN = 256


def observation_picture(
    observations: Floats, fitted: Floats | None = None, fitted_from: int = 0
) -> Chart:
    """`fitted` is what the candidate single-ton alone would give, shown from that tick on."""
    shown = observations[:MOST_SHOWN]
    peak = max(np.abs(shown).max(), 0 if fitted is None else np.abs(fitted).max())
    reach = 1.12 * peak if peak > 1e-9 else 1
    part = (
        f" (first {MOST_SHOWN} of {len(observations):,})"
        if len(shown) < len(observations)
        else ", one per offset"
    )
    picture = Chart(
        f"Observations U{part}",
        f"A bar for each of the bin's observations, from {number(shown.min())} to "
        f"{number(shown.max())}.",
        axis("offset number", (-0.7, len(shown) - 0.3), grid=False, zeroline=False,
             **({"dtick": 1} if len(shown) < 10 else {})),
        axis("", (-reach, reach), nticks=4),
    )  # fmt: skip
    bars = picture.bars(MUTED, "" if fitted is None else "observed", width=0.75)
    for offset, value in enumerate(shown.tolist()):
        bars.add(offset, value, hover=f"offset {offset}: {number(value)}")
    if fitted is not None:
        size = 12 if len(shown) < 60 else 4
        marks = picture.marks(ACCENT, "line-ew", size, "candidate alone", width=3)
        marks.extend(range(len(shown)), fitted[:MOST_SHOWN].tolist(), since(fitted_from))
    return picture


def energy_picture(threshold: float, bars: list[tuple[str, float, int]]) -> Chart:
    """Each bar is (name, energy, the tick from which it is shown)."""
    reach = 1.3 * max(threshold, *(energy for _, energy, _ in bars))
    reach = reach if reach > 1e-12 else 1
    picture = Chart(
        "Energy against the threshold",
        "; ".join(f"{name} {number(energy)}" for name, energy, _ in bars)
        + f"; threshold {number(threshold)}.",
        axis("", (0, reach), nticks=4),
        axis("", (len(bars) - 0.5, -0.5), grid=False, zeroline=False,
             tickvals=list(range(len(bars))), ticktext=[name for name, _, _ in bars]),
    )  # fmt: skip
    for row, (_, energy, tick) in enumerate(bars):
        color = FOUND if energy <= threshold else MUTED
        picture.bars(color, orientation="h", width=0.6).add(energy, row, since(tick))
        picture.texts(INK, 14, "middle right").add(
            max(energy, threshold), row, since(tick), text=f" {number(round(energy, 12))}"
        )
    name = f"threshold {number(round(threshold, 12))}"
    picture.lines(INK, 2, name, dash="dot").path((threshold, threshold), (-0.5, len(bars) - 0.5))
    return picture
