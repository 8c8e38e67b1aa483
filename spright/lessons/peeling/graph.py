"""The bipartite graph: coefficients across the middle, groups of bins above and below."""

import math
import textwrap
from statistics import fmean

from spright.lessons.peeling.bins import Positions, View, draw_bins, draw_true_counts, emphasis
from spright.runs.labels import binary, index_label, number
from spright.runs.ticks import FOREVER, Life, only, since
from spright.runs.timeline import Timeline
from spright.stage.chart import MONO, Chart, Json, blank_axis
from spright.stage.palette import ACCENT, FAINT, FOUND, GRID, INK, MUTED, PANEL, PAPER, WRONG

MAX_COEFFICIENTS = 64
_MAX_BINS = 512
_LABELLED = 16
_WIDTH = 660  # pixels that the picture has on a 1280 x 720 screen
_BINS_PER_ROW = 64


def fits_graph(timeline: Timeline) -> bool:
    design = timeline.trace.design
    few = len(timeline.truth) <= MAX_COEFFICIENTS and len(timeline.indices) <= 2 * MAX_COEFFICIENTS
    return few and design.groups * design.bins <= _MAX_BINS


def graph_picture(timeline: Timeline, view: View) -> Chart:
    design = timeline.trace.design
    bins, pitch, bands = _place_bins(design.groups, design.bins)
    order = sorted(timeline.indices, key=lambda k: fmean(bins[p][0] for p in timeline.homes[k]))
    across = {index: (rank + 0.5) / len(order) for rank, index in enumerate(order)}
    labelled = design.bins <= 2 * _LABELLED and pitch >= 10
    reach = max(abs(y) for _, y in bins.values()) + (0.27 if view.truth and labelled else 0.13)
    picture = Chart(
        "",
        f"A graph joining {len(timeline.truth)} coefficients to their bins, in {design.groups} "
        f"groups of {design.bins}. The sentence below describes each step.",
        _bin_axis(bins, bands, design.b, pitch, labelled, "bottom"),
        blank_axis((-reach, reach if design.groups > 1 else 0.4)),
        min_width=560 if len(order) > 6 else 0,
        xaxis2=_bin_axis(bins, bands, design.b, pitch, labelled, "top"),
    )
    picture.layout["legend"] |= {"yref": "container", "yanchor": "top"}
    picture.layer(type="scatter", xaxis="x2")  # Plotly draws only the axes that a trace uses
    for group, (left, right, side) in enumerate(bands):
        picture.shape(
            type="rect", x0=left, x1=right, y0=side * 0.87, y1=side * reach, fillcolor=PANEL,
            line={"width": 0},
        )  # fmt: skip
        outermost = left > 0.1 and right > 0.9  # few edges pass the ends of a row
        picture.label(
            right if outermost else left, side * 0.87, f"<b>group {group + 1}</b>",
            xanchor="right" if outermost else "left", bgcolor=PAPER,
            yanchor="top" if side > 0 else "bottom", font={"size": 13, "color": MUTED},
        )  # fmt: skip
    _draw_edges(picture, timeline, across, bins, view)
    if _has_labels(timeline):
        picture.marks(PAPER, "square", 11, "index k, value", outline=INK, width=1.5)
    draw_bins(picture, timeline, bins, min(19, max(6.5, 0.68 * pitch)), view)
    if view.truth and labelled:
        outer = {place: (x, y + math.copysign(0.18, y)) for place, (x, y) in bins.items()}
        draw_true_counts(picture, timeline, outer)
    _draw_coefficients(picture, timeline, across, view)
    return picture


def _place_bins(groups: int, count: int) -> tuple[Positions, float, list[tuple[float, float, int]]]:
    """Each bin's point, the pixels between neighbours, and each group's left, right and side."""
    above = groups // 2
    below = groups - above
    rows = 1 << max(0, math.ceil(math.log2(below * count / _BINS_PER_ROW)))
    positions, bands = {}, []
    for group in range(groups):
        side, slot, slots = (1, group, above) if group < above else (-1, group - above, below)
        left, right = (slot + 0.015) / slots, (slot + 0.985) / slots
        bands.append((left, right, side))
        for bin_ in range(count):
            x = left + (right - left) * (bin_ + 0.5) / count
            positions[group, bin_] = (x, side * (1 + 0.11 * (bin_ % rows)))
    return positions, _WIDTH * rows / (below * count), bands


def _bin_axis(
    bins: Positions, bands: list[tuple[float, float, int]], b: int, pitch: float, labelled: bool,
    side: str,
) -> Json:  # fmt: skip
    sign = 1 if side == "top" else -1
    ticks = {x: binary(j, b) for (c, j), (x, _) in bins.items() if bands[c][2] == sign}
    return blank_axis(
        (0, 1),
        visible=labelled and bool(ticks),
        side=side,
        tickvals=list(ticks) if labelled else [],
        ticktext=list(ticks.values()) if labelled else [],
        tickfont={"size": 13 if pitch > 14 else 10, "family": MONO, "color": MUTED},
        autotickangles=[0, -90],
        showgrid=False,
        zeroline=False,
        automargin=True,
        **({"overlaying": "x"} if side == "top" else {}),
    )


def _draw_edges(
    picture: Chart, timeline: Timeline, across: dict[int, float], bins: Positions, view: View
) -> None:
    thin = len(across) > _LABELLED
    done = picture.lines(GRID, 1)
    live = picture.lines(MUTED, 0.8 if thin else 1.4, opacity=0.55 if thin else 0.8)
    ghost = picture.lines(WRONG, 1.4, dash="dot")
    stuck = picture.lines(WRONG, 1.2 if len(view.stopping_set) > _LABELLED else 2.5)
    active = picture.lines(ACCENT, 1.5 if thin and view.by_round else 3)
    lives = [
        (live if index in timeline.truth else ghost, index, life)
        for index in timeline.indices
        for life in timeline.present[index]
    ]
    lives += [(stuck, index, since(view.end)) for index in view.stopping_set]
    for tick, shown in emphasis(timeline, view).items():
        if peel := timeline.moments[tick].peel:
            lives.append((active, peel.index, only(shown)))
    if not thin:
        lives += [(done, index, (0, FOREVER)) for index in timeline.truth]
    # An edge leaves a label by its top or bottom, so that it does not pass behind the next one.
    lines = _stacked(0, timeline.trace.design.n, len(across)).count("<br>") + 2
    stub = 0.075 * lines if _has_labels(timeline) else 0
    for layer, index, life in lives:
        for place in timeline.homes[index]:
            (x, y), start = bins[place], across[index]
            if stub:
                layer.add(start, 0, life)
            layer.path((start, x), (math.copysign(stub, y), y), life)


def _has_labels(timeline: Timeline) -> bool:
    return len(timeline.truth) <= _LABELLED and len(timeline.indices) <= _LABELLED + 2


def _states(timeline: Timeline, index: int, view: View) -> list[tuple[str, Life]]:
    """A coefficient's colour over time. Where two overlap, the later is drawn on top."""
    spans = timeline.present[index]
    if index not in timeline.truth:
        return [(WRONG, life) for life in spans]
    states = [*((INK, life) for life in spans), *((FOUND, life) for life in timeline.absent(index))]
    return states + ([(WRONG, since(view.end))] if index in view.stopping_set else [])


def _stacked(index: int, n: int, count: int) -> str:
    """An index on as few lines as its share of the width allows."""
    width = max(4, int((_WIDTH / count - 10) / 7.9))
    if width >= n:
        return binary(index, n)
    lines = textwrap.wrap(binary(index, n), math.ceil(n / math.ceil(n / width)))
    return "<br>".join(lines if len(lines) <= 4 else [*lines[:2], "⋮", lines[-1]])


def _draw_coefficients(
    picture: Chart, timeline: Timeline, across: dict[int, float], view: View
) -> None:
    n = timeline.trace.design.n
    states = {index: _states(timeline, index, view) for index in across}
    for tick, shown in emphasis(timeline, view).items():
        if peel := timeline.moments[tick].peel:
            states[peel.index].append((ACCENT, only(shown)))
    labelled = _has_labels(timeline)
    size = min(14, max(6, _WIDTH / len(across) - 2))
    layers = {
        color: picture.marks(
            PAPER if color == INK else color, "triangle-up", size,
            name if not labelled else "", outline=color,
        )
        for color, name in ((INK, "true"), (FOUND, "found"), (WRONG, ""), (ACCENT, ""))
    }  # fmt: skip
    for index, history in states.items():
        value = timeline.truth.get(index)
        hover = f"X[{index_label(index, n)}] " + (f"= {number(value)}" if value else "is a ghost")
        for color, life in history:
            if not labelled:
                layers[color].add(across[index], 0, life, hover=hover)
                continue
            filled = color == ACCENT
            worth = f"{'✓ ' if color == FOUND else ''}{number(value, 2)}" if value else "ghost"
            picture.label(
                across[index], 0, f"{_stacked(index, n, len(across))}<br><b>{worth}</b>", life,
                font={"family": MONO, "size": 13 if len(across) < 14 else 12,
                      "color": PAPER if filled else color},
                bgcolor=ACCENT if filled else PAPER, borderpad=2, hovertext=hover,
                bordercolor=FAINT if color == FOUND else color, borderwidth=1.5,
            )  # fmt: skip
