"""Bins as marks whose colour and shape say what the decoder believes of them."""

from collections.abc import Mapping
from itertools import pairwise

from spright.engine.detectors.base import Kind
from spright.engine.trace import Bin
from spright.lessons.peeling.showing import CHANGING, Showing
from spright.runs.labels import bin_label
from spright.runs.ticks import FOREVER, since
from spright.stage.diagram import Diagram, Look, Mark, Point
from spright.stage.palette import (
    ACCENT,
    FAINT,
    INK,
    KIND_COLORS,
    KIND_NAMES,
    KIND_SYMBOLS,
    MUTED,
    PAPER,
    WRONG,
)

Positions = Mapping[Bin, Point]
_AT_ONCE = (0.0, 0.01)
_HIDDEN_KIND: Look = {"shape": "hexagon", "fill": FAINT, "stroke": MUTED}
_BADGE: Look = {"fill": ACCENT, "stroke": PAPER, "width": 1}
_CROSS: Look = {"shape": "cross", "stroke": WRONG, "width": 2.5}


def kind_look(kind: Kind) -> Look:
    outline = INK if kind == Kind.SINGLE else KIND_COLORS[kind]
    return {"shape": KIND_SYMBOLS[kind], "fill": KIND_COLORS[kind], "stroke": outline}


KIND_LEGEND = {KIND_NAMES[kind]: kind_look(kind) for kind in Kind}


def bin_legend(showing: Showing, badges: bool = True) -> dict[str, Look]:
    entries = {"bin (kind hidden)": _HIDDEN_KIND} if showing.hide_kinds else dict(KIND_LEGEND)
    if showing.peels and not showing.settles and not showing.hide_kinds:
        waiting: Look = _BADGE | {"size": 9} if badges else {"stroke": ACCENT}
        entries["changed, awaits a look"] = waiting
    if showing.truth or showing.culprit:
        entries["wrong verdict"] = _CROSS | {"size": 10}
    return entries


def bin_labels(showing: Showing) -> dict[Bin, str]:
    """A bin's label is its key and its pick as well."""
    b = showing.timeline.trace.design.b
    return {place: bin_label(place, b) for place in showing.timeline.looks}


def draw_bins(
    diagram: Diagram, showing: Showing, at: Positions, size: float, badges: bool
) -> dict[Bin, Mark]:
    """A bin that awaits a look gets a dot, or without `badges` an outline."""
    labels, outline = bin_labels(showing), 1 if size > 6 else 0.4
    first = {kind: _HIDDEN_KIND if showing.hide_kinds else kind_look(kind) for kind in Kind}
    later: dict[Kind, Look] = {kind: look | {"when": CHANGING} for kind, look in first.items()}
    marks = {}
    for place, looks in showing.timeline.looks.items():
        label, kind = labels[place], looks[0].kind
        mark = marks[place] = diagram.symbol("circle", at[place], size, key=label, pick=label)
        mark.base.update(first[kind], width=outline)
        for look in looks[1:]:
            if look.kind != kind:
                kind = look.kind
                mark.changes.append((since(showing.clock[look.tick]), later[kind]))
    if not showing.settles and not showing.hide_kinds:
        _mark_waiting(diagram, showing, marks, size, badges)
    if showing.truth or showing.culprit:
        _cross_out(diagram, showing, at, size)
    return marks


def _mark_waiting(
    diagram: Diagram, showing: Showing, marks: dict[Bin, Mark], size: float, badges: bool
) -> None:
    outlined: Look = {"stroke": ACCENT, "width": 1.2, "when": CHANGING}
    shown: Look = {"hidden": False, "when": CHANGING}
    for place, lives in showing.timeline.waits.items():
        mark, look = marks[place], outlined
        if badges:
            corner = (mark.base["x"] + 0.5 * size, mark.base["y"] - 0.5 * size)
            badge = diagram.symbol("circle", corner, 0.3 * size + 4, **_BADGE, key=mark.base["key"])
            badge.base["hidden"] = True
            mark, look = badge, shown
        mark.changes += [(showing.life(life), look) for life in lives]


def _cross_out(diagram: Diagram, showing: Showing, at: Positions, size: float) -> None:
    timeline, first = showing.timeline, 0 if showing.truth else showing.end
    for look in timeline.all_looks():
        if not look.wrong:
            continue
        start, end = showing.life(timeline.standing(look)[0])
        if max(start, first) < end:
            same = look.kind == look.true_kind
            truly = "another index" if same else f"a {KIND_NAMES[look.true_kind]}"
            label = bin_label(look.place, timeline.trace.design.b)
            diagram.symbol(
                "cross",
                at[look.place],
                size + 1,
                stroke=WRONG,
                width=min(2.5, size / 4),
                life=(max(start, first), end),
                when=CHANGING,
                key=label,
                tip=f"{label}: judged a {KIND_NAMES[look.kind]}, truly {truly}",
            )


def draw_rings(
    diagram: Diagram, showing: Showing, at: Positions, ring: Look, reading: Look | None = None
) -> None:
    """Round the bin being read, and at the end round those that a failure is blamed on."""
    if not showing.settles or showing.spotted_ahead:
        # One ring serves every peel, of which there may be thousands.
        source = diagram.symbol("circle", (0, 0), 0, stroke=ACCENT, hidden=True)
        source.base.update(reading or ring)
        for tick, peel in showing.peels:
            x, y = at[peel.source]
            source.during(showing.ring(tick), x=x, y=y, hidden=False, when=_AT_ONCE)
    stuck = {place for index in showing.stopping_set for place in showing.timeline.homes[index]}
    for place in sorted(stuck | ({showing.culprit} if showing.culprit else set())):
        diagram.symbol("circle", at[place], 0, **ring, life=since(showing.end)).base["stroke"] = (
            WRONG
        )


def draw_true_counts(diagram: Diagram, showing: Showing, at: Positions) -> None:
    """How many coefficients each bin truly holds, written at the given positions."""
    timeline = showing.timeline
    for place, label in bin_labels(showing).items():
        mark = diagram.text(at[place], "", font=13, bold=True, key=label)
        for life in pairwise([0, *timeline.touched.get(place, ()), FOREVER]):
            count = str(len(timeline.members(place, life[0])))
            mark.during(showing.life(life), text=count, when=CHANGING)
