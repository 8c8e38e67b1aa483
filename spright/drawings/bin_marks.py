"""Bins as marks whose colour and shape say what the decoder believes of them."""

from collections.abc import Mapping
from functools import cache
from itertools import pairwise

from spright.drawings.legend import KIND_LEGEND, kind_look
from spright.drawings.showing import CHANGING, Showing
from spright.engine.detectors.base import Kind
from spright.engine.trace import Bin
from spright.runs.ticks import FOREVER, since
from spright.stage.diagram import Diagram, Look, Mark, Point
from spright.stage.palette import ACCENT, FAINT, INK, KIND_NAMES, MUTED, PAPER, WRONG
from spright.words import counted, listed

Positions = Mapping[Bin, Point]
_ROOM_FOR_RIM = 8
_EDGES_NAMED = 4
_HIDDEN_KIND: Look = {"shape": "hexagon", "fill": FAINT, "stroke": MUTED}
_BADGE: Look = {"fill": ACCENT, "stroke": PAPER, "width": 1}


def bin_legend(showing: Showing, badges: bool = True) -> dict[str, Look]:
    entries = {"bin (kind hidden)": _HIDDEN_KIND} if showing.hide_kinds else dict(KIND_LEGEND)
    if showing.peels and not showing.settles and not showing.hide_kinds:
        entries["changed"] = _BADGE | {"size": 9} if badges else {"fill": PAPER, "stroke": ACCENT}
    if showing.watched:
        entries["its numbers are shown"] = {"fill": PAPER, "stroke": INK, "dash": True, "size": 15}
    if showing.truth or showing.errors or showing.culprit:
        entries["wrong verdict"] = {"shape": "cross", "stroke": WRONG, "width": 2.5, "size": 10}
    return entries


@cache
def _look(kind: Kind | None, load: int | None) -> Look:
    """Shared by all such bins, and so sent once. The pointer puts a bin's name before a colon."""
    said = ["bin" if kind is None else KIND_NAMES[kind]]
    said += [] if load is None else [counted(load, "edge")]
    look = _HIDDEN_KIND if kind is None else kind_look(kind)
    return look | {"tip": ": " + ", ".join(said), "when": CHANGING}


def draw_bins(
    diagram: Diagram, showing: Showing, at: Positions, size: float, badges: bool
) -> dict[Bin, Mark]:
    """A bin that awaits a look gets a dot, or without `badges` an outline."""
    marks, own = {}, {"size": size, "width": 1 if size > 6 else 0.4}
    for place, looks in showing.timeline.looks.items():
        first, *later = (
            _look(
                None if showing.hide_kinds else look.kind,
                None if showing.unknown else len(look.members),
            )
            for look in looks
        )
        (x, y), label = at[place], showing.labels[place]
        marks[place] = Mark(
            {**first, **own, "x": x, "y": y, "key": label, "pick": label},
            [
                (since(showing.clock[one.tick]), look)
                for one, look in zip(looks[1:], later, strict=True)
            ],
        )
    diagram.marks += marks.values()
    if not showing.settles and not showing.hide_kinds:
        _mark_waiting(diagram, showing, marks, size, badges)
    if showing.truth or showing.errors or showing.culprit:
        _cross_out(diagram, showing, at, size)
    return marks


def name_edges(showing: Showing, marks: Mapping[Bin, Mark]) -> None:
    """Tips that say where each edge leads, for a graph that is small enough."""
    timeline = showing.timeline
    for place, mark in marks.items():
        changes = {*(look.tick for look in timeline.looks[place]), *timeline.touched.get(place, ())}
        for tick, moment in {showing.clock[at]: at for at in sorted(changes)}.items():
            members = list(timeline.members(place, moment))
            names = [showing.names[index] for index in members]
            edges = counted(len(names), "edge") + f", to {listed(names, _EDGES_NAMED)}" * bool(
                names
            )
            kind = f"{KIND_NAMES[timeline.look(place, moment).kind]}, " * (not showing.hide_kinds)
            tip = f"{showing.labels[place]}: {kind}{edges}"
            homes = timeline.homes[members[0]] if len(members) == 1 else ()
            if others := [showing.labels[home] for home in homes if home != place]:
                tip += f", which is also in {listed(others)}"
            if tick:
                mark.at(tick, tip=tip)
            else:
                mark.base["tip"] = tip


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
    timeline, first = showing.timeline, 0 if showing.truth or showing.errors else showing.end
    for look in timeline.all_looks():
        if not look.wrong:
            continue
        start, end = showing.life(timeline.standing(look)[0])
        if max(start, first) < end:
            same = look.kind == look.true_kind
            truly = "another index" if same else f"a {KIND_NAMES[look.true_kind]}"
            label = showing.labels[look.place]
            tip = f"{label}: judged a {KIND_NAMES[look.kind]}, truly {truly}"
            life, width = (max(start, first), end), min(2.5, size / 5)
            # The paper's colour under the cross keeps it apart from a red bin.
            for color, rim in ((PAPER, width), (WRONG, 0))[size < _ROOM_FOR_RIM :]:
                cross = diagram.symbol("cross", at[look.place], size + 1, life=life, when=CHANGING)
                cross.base.update(stroke=color, width=width + rim, key=label, tip=tip)
            cross.base["means"] = "wrong"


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
    for place in sorted(stuck | ({showing.culprit} if showing.culprit else set())):
        look: Look = ring | {"means": "stuck" if place in stuck else "wrong", "fill": "none"}
        look |= {"crossed": False, "dash": place in stuck and ring.get("width", 0) > 2}
        diagram.symbol("circle", at[place], 0, **look, life=since(showing.end))


def draw_true_loads(diagram: Diagram, showing: Showing, at: Positions) -> None:
    """How many coefficients each bin truly holds, written at the given positions."""
    timeline = showing.timeline
    for place, label in showing.labels.items():
        mark = diagram.text(at[place], "", font=14, bold=True, key=label)
        for life in pairwise([0, *timeline.touched.get(place, ()), FOREVER]):
            count = str(len(timeline.members(place, life[0])))
            mark.during(showing.life(life), text=count, when=CHANGING)
