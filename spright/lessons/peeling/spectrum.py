"""The recovered spectrum growing beside the true one."""

import math

from spright.runs.labels import index_label, number
from spright.runs.ticks import FOREVER, Life
from spright.runs.timeline import Timeline
from spright.stage.chart import Chart, axis, blank_axis
from spright.stage.palette import FAINT, FOUND, MUTED, WRONG

_MOST_STEMS = 64
_ALT = "The true coefficients in order of index, with those recovered so far filled in."


def recovery_picture(timeline: Timeline) -> Chart:
    return _stems(timeline) if len(timeline.truth) <= _MOST_STEMS else _tiles(timeline)


def _estimates(timeline: Timeline, index: int) -> list[tuple[float, Life]]:
    """The decoder's successive values for an index, leaving out those that cancelled."""
    history = timeline.estimates[index]
    ends = [tick for tick, _ in history[1:]] + [FOREVER]
    return [
        (estimate, (start, end))
        for (start, estimate), end in zip(history, ends, strict=False)
        if abs(estimate) > abs(history[0][1]) / 2
    ]


def _stems(timeline: Timeline) -> Chart:
    n, order = timeline.trace.design.n, sorted(timeline.indices)
    estimates = [value for history in timeline.estimates.values() for _, value in history]
    values = [0.0, *timeline.truth.values(), *estimates]
    pad = 0.12 * (max(values) - min(values))
    picture = Chart(
        "Spectrum X[k], in order of k",
        _ALT,
        blank_axis((-0.7, len(order) - 0.3)),
        axis("", (min(values) - pad, max(values) + pad), nticks=4),
    )
    size = 11 if len(order) <= 16 else 5
    true_stems, found_stems = picture.lines(FAINT, 1), picture.lines(FOUND, size / 4)
    true = picture.marks(MUTED, "triangle-up-open", size + 2, "true")
    found = picture.marks(FOUND, "triangle-up", size, "found")
    ghosts = picture.marks(WRONG, "star", size + 2, "ghost" * (len(order) > len(timeline.truth)))
    for rank, index in enumerate(order):
        name, value = f"X[{index_label(index, n)}]", timeline.truth.get(index)
        if value:
            true.add(rank, value, hover=f"{name} = {number(value)}")
            true_stems.path((rank, rank), (0, value))
        for estimate, life in _estimates(timeline, index):
            hover = f"{name} found as {number(estimate)}"
            (found if value else ghosts).add(rank, estimate, life, hover=hover)
            if value:
                found_stems.path((rank, rank), (0, estimate), life)
    return picture


def _tiles(timeline: Timeline) -> Chart:
    """Too many for stems: one small mark each, row by row."""
    order = sorted(timeline.indices)
    side = math.ceil(math.sqrt(len(order)))
    picture = Chart(
        "Coefficients, in order of k", _ALT, blank_axis((-1, side)), blank_axis((side, -1))
    )
    size = min(11, 200 / side)
    true = picture.marks(FAINT, "triangle-up", size, "true", width=0)
    found = picture.marks(FOUND, "triangle-up", size, "found", width=0)
    ghosts = picture.marks(WRONG, "star", size, "ghost" * (len(order) > len(timeline.truth)))
    for rank, index in enumerate(order):
        y, x = divmod(rank, side)
        real = index in timeline.truth
        for life in timeline.present[index]:
            (true if real else ghosts).add(x, y, life)
        for life in timeline.absent(index) if real else ():
            found.add(x, y, life)
    return picture
