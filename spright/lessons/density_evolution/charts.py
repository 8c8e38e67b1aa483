"""Charts of the recursion: its cobweb, and p by round."""

from collections.abc import Mapping, Sequence

import numpy as np

from spright.engine.arrays import Floats
from spright.runs.labels import number
from spright.runs.ticks import ALWAYS, Life, only, since
from spright.stage.chart import Chart, Json, Layer, axis
from spright.stage.palette import ACCENT, FAINT, FOUND, INK, MUTED, PAPER, WRONG
from spright.theory import density

SHARE = (-0.03, 1.04)
_MOST_MARKED_ROUNDS = 40


def rounds_axis(title: str, last: int) -> Json:
    return axis(title, (-0.02 * last, 1.03 * last)) | ({"dtick": 1} if last <= 10 else {})


def draw_run(
    picture: Chart, shares: Sequence[float], lives: Sequence[Life], name: str = "left in this run"
) -> None:
    stars = picture.marks(FOUND, "star", 13, name)
    for done, (share, life) in enumerate(zip(shares, lives, strict=False)):
        stars.add(done, share, life, hover=f"this run, after round {done}: {share:.0%} left")


def _cobweb(curves: Mapping[float, Life], groups: int, points: int) -> Chart:
    """The diagonal, and the curve of each η during its life."""
    etas = f"η = {number(next(iter(curves)))}" if len(curves) == 1 else "each η"
    picture = Chart(
        "Cobweb: each round's output is the next one's input",
        f"The map from one round's p to the next for {etas} and C = {groups}, with the diagonal. "
        "A staircase between them descends from p = 1 until they meet.",
        axis("p<sub>i−1</sub>: before the round", SHARE),
        axis("p<sub>i</sub>: after the round", SHARE),
    )
    grid = np.linspace(0, 1, points).round(4).tolist()
    curve = picture.lines(INK, 3, f"(1 − e<sup>−p/η</sup>)<sup>{groups - 1}</sup>")
    for eta, life in curves.items():
        curve.extend(grid, [round(density.next_density(p, eta, groups), 4) for p in grid], life)
    picture.lines(MUTED, 1.5, "no progress", dash="dash").extend((0, 1), (0, 1))
    return picture


def _draw_stairs(layer: Layer, densities: Floats, life: Life) -> None:
    corners = np.repeat(densities.round(4), 2).tolist()
    layer.extend(corners[:-1], corners[1:], life)


def cobweb_picture(densities: Floats, eta: float, groups: int, ahead: Life) -> Chart:
    """Tick i shows the first i rounds. `ahead` is when the path to come shows."""
    picture = _cobweb({eta: ALWAYS}, groups, 101)
    _draw_stairs(picture.lines(FAINT, 1.5), densities, ahead)
    stairs, latest = picture.lines(ACCENT, 1.5), picture.lines(ACCENT, 4)
    here = picture.marks(ACCENT, "triangle-up", 15)
    here.add(1, 1, only(0))
    for i in range(1, len(densities)):
        _draw_stairs(stairs, densities[i - 1 : i + 1], since(i))
        _draw_stairs(latest, densities[i - 1 : i + 1], only(i))
        here.add(densities[i - 1], densities[i], only(i))
    if end := density.limit(eta, groups):
        life = since(len(densities) - 1)
        picture.marks(WRONG, "x", 13).add(end, end, life)
        picture.label(
            min(end + 0.13, 0.88),
            max(end - 0.12, 0.05),
            "stuck",
            life,
            font={"color": WRONG, "size": 15},
            bgcolor=PAPER,
        )
    return picture


def _rounds(last: int) -> Chart:
    return Chart(
        "Round by round",
        "p and the predicted share of coefficients left, against the round. The sentence below "
        "gives their values.",
        rounds_axis("round i", last),
        axis("", SHARE),
    )


def rounds_picture(
    densities: Floats, left: Floats, run_shares: Sequence[float], ahead: Life
) -> Chart:
    last = len(densities) - 1
    picture = _rounds(last)
    picture.lines(FAINT, 1.5).extend(range(last + 1), densities.tolist(), ahead)
    marked: Json = {"mode": "lines+markers", "marker": {"symbol": "triangle-up", "size": 9}}
    style = marked if last <= _MOST_MARKED_ROUNDS else {}
    edges = picture.lines(ACCENT, 2.5, "p<sub>i</sub>", **style)
    shares = picture.lines(INK, 2, "left, predicted", dash="dot")
    for i in range(last + 1):
        edges.add(i, densities[i], since(i))
        shares.add(i, left[i], since(i))
    if run_shares:
        draw_run(picture, run_shares, [since(i) for i in range(last + 1)])
    return picture


def swept_pictures(paths: Mapping[float, Floats], groups: int, last: int) -> list[Chart]:
    """Both pictures for a dial: tick t shows the whole path of the t-th η."""
    cobweb = _cobweb({eta: only(tick) for tick, eta in enumerate(paths)}, groups, 33)
    rounds = _rounds(last)
    stairs, edges = cobweb.lines(ACCENT, 2), rounds.lines(ACCENT, 2.5, "p<sub>i</sub>")
    for tick, densities in enumerate(paths.values()):
        _draw_stairs(stairs, densities, only(tick))
        edges.extend(range(len(densities)), densities.round(4).tolist(), only(tick))
        edges.add(last, round(densities[-1], 4), only(tick))
    return [cobweb, rounds]
