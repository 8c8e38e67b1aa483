"""The threshold for each number of groups, and what the groups cost together."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from spright.drawings.axes import Axes, linear
from spright.drawings.bars import Bar
from spright.drawings.curves import Curve, Pen, plot
from spright.drawings.table import Table
from spright.lessons.density_evolution.choice import Chosen, stops, verdict
from spright.lessons.density_evolution.wording import size_facts
from spright.runs.labels import number
from spright.runs.ticks import ALWAYS, Life, only
from spright.runs.work import Shared
from spright.stage.box import Box
from spright.stage.diagram import PHONE_WIDTH, Diagram, Look
from spright.stage.palette import ACCENT, FAINT, INK
from spright.stage.storyboard import Step, Storyboard
from spright.theory import density

TABLE_GROUPS = range(2, 9)
_ETA_SHOWN = 1.3
_SIDE = 0.36

Emphasis = Sequence[tuple[int, Life]]
"""Numbers of groups, and when each is brought out."""


@cache
def _limits(groups: int) -> tuple[list[float], list[float]]:
    """Where p ends, up to the threshold and then at zero."""
    least = density.threshold(groups)
    etas = (least * (1 - np.linspace(0.97, 0, 36) ** 2)).tolist()
    return [*etas, least, _ETA_SHOWN], [*(density.limit(eta, groups) for eta in etas), 0, 0]


def _limits_picture(emphasis: Emphasis, etas: Sequence[float], groups: int, name: str) -> Diagram:
    """The `etas` are marked, one for each tick."""

    def annotate(diagram: Diagram, axes: Axes) -> None:
        for count, life in (one for one in emphasis if one[0] in TABLE_GROUPS):
            least = density.threshold(count)
            diagram.path(axes.trace(*_limits(count)), stroke=ACCENT, width=4, life=life)
            label = diagram.text(
                axes.point(least, 0.06), f"C = {count}: η > {least:.4f}", life=life
            )
            label.base.update(_beside(least), color=ACCENT, bold=True)
        for tick, eta in enumerate(etas):
            life, at = only(tick), axes.point(eta, density.limit(eta, groups))
            diagram.line(axes.point(eta, 0.14), axes.point(eta, 1.02), dash=True, life=life)
            diagram.symbol("star", at, 16, fill=INK, life=life)
            words = f"{name}: η = {number(eta)}" + " →" * (eta > _ETA_SHOWN)
            diagram.text(axes.point(eta, 1.06), words, life=life).base.update(_beside(eta))

    alt = "For each number of groups, the limit of p against η. It drops to zero at the threshold."
    across = linear(0, _ETA_SHOWN, "η: bins in a group per coefficient")
    curves = [
        Curve(f"C = 2 to {TABLE_GROUPS[-1]}", Pen(FAINT), list(zip(*_limits(count), strict=True)))
        for count in TABLE_GROUPS
    ]
    up = linear(0, 1.12, "p after endless rounds")
    return plot("Where p ends, for each η", alt, across, up, curves, 620, annotate=annotate)


def _beside(eta: float) -> Look:
    """On the side that has room."""
    if eta > _ETA_SHOWN / 2:
        return {"anchor": "end", "dx": -8, "halo": True}
    return {"anchor": "start", "dx": 8, "halo": True}


def _table(emphasis: Emphasis) -> Diagram:
    thresholds = {count: density.threshold(count) for count in TABLE_GROUPS}
    spoken = "; ".join(f"C = {c}: {eta:.4f}, Cη {c * eta:.3f}" for c, eta in thresholds.items())
    box, most = Box(0, 0, PHONE_WIDTH, 330), max(c * eta for c, eta in thresholds.items())
    picture = Diagram("The least η", f"A table. {spoken}.", *box.extent)
    rows = [("C", "computed", "paper", "all bins, Cη")]
    for count, eta in thresholds.items():
        stated = density.PAPER_THRESHOLDS.get(count)
        rows.append((str(count), f"{eta:.4f}", f"{stated:.4f}" if stated else "–", ""))
    table = Table(picture, box.inset(2), rows, widths=(1, 2, 2, 4.6))
    for row, (count, eta) in enumerate(thresholds.items(), 1):
        strip = table.places[row][-1].cut_right(56)[1].at_most(height=16)
        Bar(picture, strip, fill=FAINT).show(0, count * eta / most, f"{count * eta:.3f}")
        for life in (life for brought_out, life in emphasis if brought_out == count):
            table.light(row, life)
    return picture


def _opening(eta: float, groups: int) -> Step:
    least = f"{density.threshold(groups):.4f}" if groups > 1 else "none"
    caption = f"For large K, peeling needs η above a threshold. {verdict(eta, groups)}"
    return Step(caption, facts=size_facts(eta, groups) | {"Threshold": least})


def _frames(groups: int) -> Storyboard:
    emphasis, etas = [(groups, ALWAYS)], stops(groups)
    picture = _limits_picture(emphasis, etas, groups, "chosen")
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
    name = "this run" if chosen.run else "chosen"
    picture = _limits_picture(emphasis, [chosen.eta], chosen.groups, name)
    dial = chosen.dial(frames(chosen.groups))
    return Storyboard("The threshold", [picture, _table(emphasis)], steps, side=_SIDE, dial=dial)
