"""Pictures of density evolution: the cobweb, p_i by round, thresholds and simulations."""

import math
from collections.abc import Sequence
from functools import cache

import numpy as np

from spright.engine.arrays import Floats
from spright.runs.labels import number
from spright.runs.ticks import ALWAYS, Life, only, since
from spright.stage.chart import Chart, Json, axis, blank_axis
from spright.stage.palette import ACCENT, FAINT, FOUND, INK, MUTED, PANEL, PAPER, WRONG
from spright.theory import density

TABLE_GROUPS = range(2, 9)
_SHARE = (-0.03, 1.04)
_ETA_SHOWN = 1.3


def _rounds_axis(title: str, last: int) -> Json:
    return axis(title, (-0.02 * last, 1.03 * last)) | ({"dtick": 1} if last <= 10 else {})


def _draw_run(picture: Chart, shares: Sequence[float], lives: Sequence[Life]) -> None:
    stars = picture.marks(FOUND, "star", 13, "hidden in this run")
    for done, (share, life) in enumerate(zip(shares, lives, strict=False)):
        stars.add(done, share, life, hover=f"this run, after round {done}: {share:.0%} left")


def cobweb_picture(densities: Floats, eta: float, groups: int, ahead: Life) -> Chart:
    """Tick i shows the first i rounds. `ahead` is when the curve and the path to come show."""
    picture = Chart(
        "Cobweb: each round's output is the next one's input",
        f"The map from one round's p to the next for η = {number(eta)} and C = {groups}, with "
        "the diagonal. A staircase between them descends from p = 1 until they meet.",
        axis("p<sub>i−1</sub>: before the round", _SHARE),
        axis("p<sub>i</sub>: after the round", _SHARE),
    )
    grid = np.linspace(0, 1, 121).tolist()
    picture.lines(INK, 3, f"(1 − e<sup>−p/η</sup>)<sup>{groups - 1}</sup>").extend(
        grid,
        [density.next_density(p, eta, groups) for p in grid],
        ahead,
    )
    picture.lines(MUTED, 1.5, "no progress", dash="dash").extend((0, 1), (0, 1))
    corners = np.repeat(densities, 2).tolist()
    picture.lines(FAINT, 1.5).extend(corners[:-1], corners[1:], ahead)
    stairs, latest = picture.lines(ACCENT, 1.5), picture.lines(ACCENT, 4)
    here = picture.marks(ACCENT, "triangle-up", 15)
    here.add(1, 1, only(0))
    for i in range(1, len(densities)):
        before, after = densities[i - 1], densities[i]
        stairs.extend((before, before, after), (before, after, after), since(i))
        latest.extend((before, before, after), (before, after, after), only(i))
        here.add(before, after, only(i))
    if end := density.limit(eta, groups):
        picture.marks(WRONG, "x", 13).add(end, end, since(len(densities) - 1))
        picture.label(
            min(end + 0.13, 0.88), max(end - 0.12, 0.05), "fixed point", since(len(densities) - 1),
            font={"color": WRONG, "size": 15}, bgcolor=PAPER,
        )  # fmt: skip
    return picture


def rounds_picture(
    densities: Floats, left: Floats, run_shares: Sequence[float], ahead: Life
) -> Chart:
    last = len(densities) - 1
    picture = Chart(
        "Round by round",
        "p and the predicted share of coefficients left, against the round. The sentence below "
        "gives their values.",
        _rounds_axis("round i", last),
        axis("", _SHARE),
    )
    picture.lines(FAINT, 1.5).extend(range(last + 1), densities.tolist(), ahead)
    marked: Json = {"mode": "lines+markers", "marker": {"symbol": "triangle-up", "size": 9}}
    edges = picture.lines(ACCENT, 2.5, "p<sub>i</sub>", **(marked if last <= 40 else {}))
    shares = picture.lines(INK, 2, "hidden, predicted", dash="dot")
    for i in range(last + 1):
        edges.add(i, densities[i], since(i))
        shares.add(i, left[i], since(i))
    if run_shares:
        _draw_run(picture, run_shares, [since(i) for i in range(last + 1)])
    return picture


@cache
def _limits(groups: int) -> tuple[list[float], list[float]]:
    """Where p ends, up to the threshold and then at zero."""
    least = density.threshold(groups)
    etas = (least * (1 - np.linspace(0.97, 0, 50) ** 2)).tolist()
    return [*etas, least, _ETA_SHOWN], [*(density.limit(eta, groups) for eta in etas), 0, 0]


def limits_picture(eta: float, groups: int, label: str) -> Chart:
    """Tick 0 brings out `groups`; tick t, the t-th of TABLE_GROUPS."""
    picture = Chart(
        "Where p ends, for each η",
        "For each number of groups, the limit of p against η. It drops to zero at the threshold, "
        f"which the table beside gives. A line marks η = {number(eta)}.",
        axis("η: bins in a group per coefficient", (0, _ETA_SHOWN), dtick=0.2),
        axis("p after endless rounds", (-0.04, 1.12)),
    )
    others = picture.lines(FAINT, 1.5, f"C = {TABLE_GROUPS[0]} to {TABLE_GROUPS[-1]}")
    chosen, foot = picture.lines(ACCENT, 4), picture.marks(ACCENT, "triangle-up", 14, "threshold")
    for count in TABLE_GROUPS:
        others.path(*_limits(count))
    for tick, count in enumerate([groups, *TABLE_GROUPS]):
        if count in TABLE_GROUPS:
            least = density.threshold(count)
            chosen.extend(*_limits(count), only(tick))
            foot.add(least, 0, only(tick))
            picture.label(
                least, 0.03, f"<b>C = {count}: η > {least:.4f}</b>", only(tick), xanchor="left",
                yanchor="bottom", xshift=6, font={"color": ACCENT, "size": 14}, bgcolor=PAPER,
            )  # fmt: skip
    x = min(eta, _ETA_SHOWN - 0.02)
    picture.lines(FOUND, 2, dash="dash").extend((x, x), (0.14, 1.04))
    picture.marks(FOUND, "star", 15).add(x, density.limit(eta, groups), only(0))
    picture.label(
        x, 1.08, f"{label}: η = {number(eta)}, C = {groups}" + (" →" if x < eta else ""),
        xanchor="right" if x > 0.65 else "left", font={"color": FOUND, "size": 14},
    )  # fmt: skip
    return picture


def threshold_rows() -> list[tuple[str, str, str, str]]:
    """C, the computed threshold, the paper's, and C times the computed one."""
    return [
        (
            str(groups),
            f"{density.threshold(groups):.4f}",
            f"{stated:.4f}" if (stated := density.PAPER_THRESHOLDS.get(groups)) else "–",
            f"{groups * density.threshold(groups):.3f}",
        )
        for groups in TABLE_GROUPS
    ]


def table_picture(groups: int) -> Chart:
    """With the ticks of `limits_picture`."""
    rows = threshold_rows()
    spoken = "; ".join(
        f"C = {c}: {eta}, paper {paper}, Cη {total}" for c, eta, paper, total in rows
    )
    picture = Chart(
        "The least η",
        f"A table. {spoken}.",
        blank_axis((0, 1)),
        blank_axis((len(rows) + 0.6, -0.6)),
    )
    columns, heads, cells = (0.07, 0.33, 0.63, 0.88), picture.texts(MUTED), picture.texts(INK, 15)
    for x, head in zip(columns, ("C", "computed", "paper", "Cη"), strict=True):
        heads.add(x, 0, text=head)
    for y, row in enumerate(rows, 1):
        for x, text in zip(columns, row, strict=True):
            cells.add(x, y, text=text)
    for tick, count in enumerate([groups, *TABLE_GROUPS]):
        if count in TABLE_GROUPS:
            y = TABLE_GROUPS.index(count) + 1
            picture.shape(
                only(tick), type="rect", x0=0.01, x1=0.99, y0=y - 0.45, y1=y + 0.45,
                fillcolor=PANEL, line={"color": ACCENT, "width": 2},
            )  # fmt: skip
    return picture


def simulation_picture(
    predicted: Floats, simulated: Sequence[Floats], run_shares: Sequence[float]
) -> Chart:
    """Tick t shows the graphs of `simulated[t]`."""
    rounds = range(len(predicted))
    picture = Chart(
        "Coefficients left after each round",
        "The predicted share of coefficients left by round, with that of simulated random graphs, "
        "which draw closer to it as K grows.",
        _rounds_axis("round", rounds[-1]),
        axis("share of coefficients left", _SHARE, tickformat=".0%"),
    )
    lines = picture.lines(ACCENT, 2, "random graphs", opacity=0.6)
    for tick, graphs in enumerate(simulated):
        for shares in graphs:
            lines.path(rounds, shares.tolist(), only(tick))
    picture.lines(INK, 3, "predicted", dash="dot").extend(rounds, predicted.tolist())
    if run_shares:
        _draw_run(picture, run_shares, [ALWAYS] * len(predicted))
    return picture


def gap_picture(sizes: Sequence[int], gaps: Sequence[float]) -> Chart:
    shown = [max(gap, 1e-4) for gap in gaps]
    picture = Chart(
        "Gap to the prediction",
        "A typical graph's widest gap to the prediction: "
        + ", ".join(f"{gap:.1%} at K = {size:,}" for size, gap in zip(sizes, gaps, strict=True)),
        axis(
            "K", (math.log10(sizes[0]) - 0.3, math.log10(sizes[-1]) + 0.45), type="log",
            tickvals=list(sizes), tickformat=",", tickangle=0,
        ),
        axis("", (math.log10(min(*shown, 2e-3)) - 0.3, 0.05), type="log", dtick=1, tickformat="~%"),
    )  # fmt: skip
    picture.lines(MUTED, 1.5, "slope of 1/√K", dash="dash").extend(
        sizes, [shown[0] * math.sqrt(sizes[0] / size) for size in sizes]
    )
    dots = picture.marks(ACCENT, "triangle-up", 13)
    for tick, (size, gap) in enumerate(zip(sizes, shown, strict=True)):
        dots.add(size, gap, since(tick))
    return picture
