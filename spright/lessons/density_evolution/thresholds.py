"""The threshold for each number of groups, and what the groups cost together."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from spright.lessons.density_evolution.choice import Chosen, stops, verdict
from spright.lessons.density_evolution.wording import size_facts
from spright.runs.labels import number
from spright.runs.ticks import ALWAYS, Life, only
from spright.runs.work import Shared
from spright.stage.chart import Chart, axis
from spright.stage.diagram import PHONE_WIDTH, Diagram
from spright.stage.palette import ACCENT, FAINT, FOUND, INK, MUTED, PAPER, tint
from spright.stage.storyboard import Step, Storyboard
from spright.theory import density

TABLE_GROUPS = range(2, 9)
_ETA_SHOWN = 1.3
_SIDE = 0.36
_ROW = 42

Emphasis = Sequence[tuple[int, Life]]
"""Numbers of groups, and when each is brought out."""


@cache
def _limits(groups: int) -> tuple[list[float], list[float]]:
    """Where p ends, up to the threshold and then at zero."""
    least = density.threshold(groups)
    etas = (least * (1 - np.linspace(0.97, 0, 36) ** 2)).tolist()
    return [*etas, least, _ETA_SHOWN], [*(density.limit(eta, groups) for eta in etas), 0, 0]


def _limits_picture(emphasis: Emphasis) -> Chart:
    picture = Chart(
        "Where p ends, for each η",
        "For each number of groups, the limit of p against η. It drops to zero at the threshold, "
        "which the table beside gives.",
        axis("η: bins in a group per coefficient", (0, _ETA_SHOWN), dtick=0.2),
        axis("p after endless rounds", (-0.04, 1.12)),
    )
    others = picture.lines(FAINT, 1.5, f"C = {TABLE_GROUPS[0]} to {TABLE_GROUPS[-1]}")
    chosen, foot = picture.lines(ACCENT, 4), picture.marks(ACCENT, "triangle-up", 14, "threshold")
    for count in TABLE_GROUPS:
        others.path(*_limits(count))
    for count, life in emphasis:
        if count in TABLE_GROUPS:
            least = density.threshold(count)
            chosen.extend(*_limits(count), life)
            foot.add(least, 0, life)
            picture.label(
                least,
                0.03,
                f"<b>C = {count}: η > {least:.4f}</b>",
                life,
                xanchor="left",
                yanchor="bottom",
                xshift=6,
                font={"color": ACCENT, "size": 14},
                bgcolor=PAPER,
            )
    return picture


def _mark_etas(picture: Chart, etas: Sequence[float], groups: int, name: str) -> None:
    """One for each tick. A lone one keeps its line throughout."""
    rules, stars = picture.lines(FOUND, 2, dash="dash"), picture.marks(FOUND, "star", 15)
    words = {side: picture.texts(FOUND, 14, f"top {side}") for side in ("left", "right")}
    for tick, eta in enumerate(etas):
        x, life = min(eta, _ETA_SHOWN - 0.02), only(tick) if len(etas) > 1 else ALWAYS
        rules.extend((x, x), (0.14, 1.04), life)
        stars.add(x, density.limit(eta, groups), only(tick))
        text = f"{name}: η = {number(eta)}, C = {groups}" + " →" * (x < eta)
        words["left" if x > _ETA_SHOWN / 2 else "right"].add(x, 1.04, life, text=text)


def _table(emphasis: Emphasis) -> Diagram:
    thresholds = {count: density.threshold(count) for count in TABLE_GROUPS}
    spoken = "; ".join(f"C = {c}: {eta:.4f}, Cη {c * eta:.3f}" for c, eta in thresholds.items())
    table = Diagram("The least η", f"A table. {spoken}.", PHONE_WIDTH, _ROW * len(thresholds) + 44)
    columns, bars = (20, 78, 144), 186
    for x, head in zip((*columns, 262), ("C", "computed", "paper", "all bins, Cη"), strict=True):
        table.text((x, 18), head, color=MUTED, font=14)
    for row, (count, eta) in enumerate(thresholds.items()):
        y, key = 58 + _ROW * row, f"C = {count}"
        band = table.box((2, y - 18), (PHONE_WIDTH - 4, 36), fill="none", round=7, key=key)
        stated = density.PAPER_THRESHOLDS.get(count)
        cells = str(count), f"{eta:.4f}", f"{stated:.4f}" if stated else "–"
        for x, text in zip(columns, cells, strict=True):
            table.text((x, y), text, font=15, key=key)
        length = 54 * count * eta
        bar = table.box((bars, y - 8), (round(length, 1), 16), fill=FAINT, key=key)
        total = f"{count * eta:.3f}"
        table.text((bars + length + 6, y), total, anchor="start", color=INK, font=15, key=key)
        for life in (life for brought_out, life in emphasis if brought_out == count):
            band.during(life, fill=tint(ACCENT, 10), stroke=ACCENT, width=2)
            bar.during(life, fill=ACCENT)
    return table


def _opening(eta: float, groups: int) -> Step:
    least = f"{density.threshold(groups):.4f}" if groups > 1 else "none"
    caption = f"For large K, peeling needs η above a threshold. {verdict(eta, groups)}"
    return Step(caption, facts=size_facts(eta, groups) | {"Threshold": least})


def _frames(groups: int) -> Storyboard:
    emphasis, etas = [(groups, ALWAYS)], stops(groups)
    picture = _limits_picture(emphasis)
    _mark_etas(picture, etas, groups, "chosen")
    steps = [_opening(eta, groups) for eta in etas]
    return Storyboard("The threshold", [picture, _table(emphasis)], steps, side=_SIDE)


frames = Shared(_frames, 16)


def threshold_board(chosen: Chosen) -> Storyboard:
    steps = [_opening(chosen.eta, chosen.groups)]
    cheapest = min(TABLE_GROUPS, key=lambda count: count * density.threshold(count))
    for count in TABLE_GROUPS:
        least = density.threshold(count)
        if count < cheapest:
            remark = "Each coefficient has only one other bin that could free it."
        elif count == cheapest:
            remark = "No other C needs so few."
        else:
            remark = f"Each group is smaller than with {count - 1}, but together they cost more."
        if count == cheapest + 1:
            remark = f"A coefficient has one more way to be freed. {remark}"
        elif count == TABLE_GROUPS[-1]:
            remark += f" So the fewest bins come with {cheapest} groups."
        eta, total = f"{least:.4f}", f"{count * least:.3f}"
        caption = f"{count} groups need η above {eta}, so Cη = {total} bins per coefficient in all."
        facts = {"Groups C": str(count), "Threshold": eta, "All bins per coefficient": total}
        steps.append(Step(f"{caption} {remark}", facts=facts))
    emphasis = [(count, only(tick)) for tick, count in enumerate([chosen.groups, *TABLE_GROUPS])]
    picture = _limits_picture(emphasis)
    _mark_etas(picture, [chosen.eta], chosen.groups, "this run" if chosen.run else "chosen")
    dial = chosen.dial(frames(chosen.groups))
    return Storyboard("The threshold", [picture, _table(emphasis)], steps, side=_SIDE, dial=dial)
