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
_ROOM_FOR_RIM = 8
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
    if showing.watched:
        entries["its numbers are shown"] = {"stroke": INK, "dash": True, "size": 15}
    if showing.truth or showing.culprit:
        entries["wrong verdict"] = _CROSS | {"size": 10}
    return entries


def draw_bins(
    diagram: Diagram, showing: Showing, at: Positions, size: float, badges: bool
) -> dict[Bin, Mark]:
    """A bin that awaits a look gets a dot, or without `badges` an outline."""
    labels, outline = showing.labels, 1 if size > 6 else 0.4
    first = {kind: _HIDDEN_KIND if showing.hide_kinds else kind_look(kind) for kind in Kind}
    later: dict[Kind, Look] = {kind: look | {"when": CHANGING} for kind, look in first.items()}
    first = {kind: look | {"size": size, "width": outline} for kind, look in first.items()}
    marks = {}
    for place, looks in showing.timeline.looks.items():
        label, kind = labels[place], looks[0].kind
        x, y = at[place]
        mark = marks[place] = Mark({**first[kind], "x": x, "y": y, "key": label, "pick": label})
        for look in looks[1:]:
            if look.kind != kind:
                kind = look.kind
                mark.changes.append((since(showing.clock[look.tick]), later[kind]))
    diagram.marks += marks.values()
    if not showing.settles and not showing.hide_kinds:
        _mark_waiting(diagram, showing, marks, size, badges)
    if showing.truth or showing.culprit:
        _cross_out(diagram, showing, at, size)
    return marks


def _mark_waiting(
    diagram: Diagram, showing: Showing, marks: dict[Bin, Mark], size: float, badges: bool
) -> None:
    """Only by peel, where the picture's ticks are the timeline's."""
    outlined: Look = {"stroke": ACCENT, "width": 1.2, "when": CHANGING}
    shown: Look = {"hidden": False, "when": CHANGING}
    for place, lives in showing.timeline.waits.items():
        mark, look = marks[place], outlined
        if badges:
            corner = (mark.base["x"] + 0.5 * size, mark.base["y"] - 0.5 * size)
            badge = diagram.symbol("circle", corner, 0.3 * size + 4, **_BADGE, key=mark.base["key"])
            badge.base["hidden"] = True
            mark, look = badge, shown
        mark.changes += [(life, look) for life in lives]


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
            tip = f"{label}: judged a {KIND_NAMES[look.kind]}, truly {truly}"
            life, width = (max(start, first), end), min(2.5, size / 5)
            # The paper's colour under the cross keeps it apart from a red bin.
            for color, rim in ((PAPER, width), (WRONG, 0))[size < _ROOM_FOR_RIM :]:
                cross = diagram.symbol("cross", at[look.place], size + 1, life=life, when=CHANGING)
                cross.base.update(stroke=color, width=width + rim, key=label, tip=tip)


def ring_sources(diagram: Diagram, showing: Showing, at: Positions, ring: Look) -> None:
    for place, life in showing.watched:
        dashed: Look = ring | {"stroke": INK, "dash": True, "width": 1.5}
        diagram.symbol("circle", at[place], 0, **dashed, life=life)
    for tick, peel in showing.peels:
        start, end = life = showing.ring(tick)
        if start < end:
            look: Look = ring | {"stroke": ACCENT, "when": (0, 0.15)}
            diagram.symbol("circle", at[peel.source], 0, **look, life=life)


def ring_failure(diagram: Diagram, showing: Showing, at: Positions, ring: Look) -> None:
    """The bins of a stopping set, or the one that gave a wrong verdict."""
    stuck = {place for index in showing.stopping_set for place in showing.timeline.homes[index]}
    look: Look = ring | {"stroke": WRONG}
    for place in sorted(stuck | ({showing.culprit} if showing.culprit else set())):
        diagram.symbol("circle", at[place], 0, **look, life=since(showing.end))


def draw_true_counts(diagram: Diagram, showing: Showing, at: Positions) -> None:
    """How many coefficients each bin truly holds, written at the given positions."""
    timeline = showing.timeline
    for place, label in showing.labels.items():
        mark = diagram.text(at[place], "", font=13, bold=True, key=label)
        for life in pairwise([0, *timeline.touched.get(place, ()), FOREVER]):
            count = str(len(timeline.members(place, life[0])))
            mark.during(showing.life(life), text=count, when=CHANGING)
