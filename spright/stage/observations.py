"""A bin's observation vector as a chart."""

import numpy as np

from spright.engine.arrays import Floats
from spright.runs.labels import number
from spright.stage.chart import Chart, axis
from spright.stage.palette import MUTED

MOST_SHOWN = 256


def observation_picture(observations: Floats) -> Chart:
    shown, total = observations[:MOST_SHOWN], len(observations)
    peak = np.abs(shown).max()
    reach = 1.12 * peak if peak > 1e-9 else 1
    part = f" (first {MOST_SHOWN} of {total:,})" if len(shown) < total else ", one per offset"
    low, high = number(shown.min()), number(shown.max())
    whole_ticks = {"dtick": 1} if len(shown) < 10 else {}
    picture = Chart(
        f"Observations U{part}",
        f"A bar for each of the bin's observations, from {low} to {high}.",
        axis("offset number", (-0.7, len(shown) - 0.3), grid=False, zeroline=False, **whole_ticks),
        axis("", (-reach, reach), nticks=4),
    )
    bars = picture.bars(MUTED, width=0.75)
    for offset, value in enumerate(shown.tolist()):
        bars.add(offset, value, hover=f"offset {offset}: {number(value)}")
    return picture
