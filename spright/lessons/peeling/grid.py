"""For runs too large for a graph: each group's bins as a block of marks."""

import math

from spright.lessons.peeling.bins import View, draw_bins
from spright.runs.timeline import Timeline
from spright.stage.chart import Chart, blank_axis
from spright.stage.palette import MUTED

_WIDTH, _HEIGHT = 660, 340  # pixels on a 1280 x 720 screen


def grid_picture(timeline: Timeline, view: View) -> Chart:
    design = timeline.trace.design
    across = design.groups if design.groups <= 4 else math.ceil(design.groups / 2)
    down = math.ceil(design.groups / across)
    width, height = _WIDTH / across * 0.94, _HEIGHT / down - 20
    columns = math.ceil(math.sqrt(design.bins * width / height))
    rows = math.ceil(design.bins / columns)
    picture = Chart(
        "",
        f"{design.groups} groups of {design.bins:,} bins, each marked as a zero-ton, single-ton "
        "or multi-ton. The sentence below describes each step.",
        blank_axis((0, across)),
        blank_axis((down, -0.01)),
        min_width=560,
    )
    titles, top = picture.texts(MUTED, 13, "bottom right"), 20 * down / _HEIGHT
    positions = {}
    for group in range(design.groups):
        y, x = divmod(group, across)
        titles.add(x, y, text=f"<b>group {group + 1}</b>")
        for bin_ in range(design.bins):
            row, column = divmod(bin_, columns)
            positions[group, bin_] = (
                round(x + 0.94 * (column + 0.5) / columns, 3),
                round(y + top + (1 - top) * (row + 0.5) / rows, 3),
            )
    draw_bins(
        picture, timeline, positions, min(16, 0.72 * min(width / columns, height / rows)), view
    )
    return picture
