"""A small graph with no signal behind it, in a few states."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Unpack

import networkx as nx

from spright.drawings.legend import KIND_LEGEND, draw_legend, kind_look
from spright.drawings.two_sided import INSET, TwoSided, stands_upright
from spright.engine.detectors.base import Kind
from spright.engine.trace import Bin
from spright.runs.diagnosis import stopping_set
from spright.runs.labels import bin_label, binary
from spright.runs.ticks import only, since
from spright.stage.box import Box, boxed
from spright.stage.diagram import CAUSE, EFFECT, PASSAGE, Diagram, Look
from spright.stage.palette import GRID, INK, KIND_NAMES, MUTED, PAPER
from spright.words import listed

NAMES = "pqrtuvwz"
"""Letters that name nothing else in the course."""
Homes = Mapping[str, Sequence[int]]
"""Each coefficient's bin in each group."""
PHONE_HEIGHT = 440
_DEPTH, _BOX = 62, 34
_LIVE: Look = {"fill": PAPER, "stroke": INK, "color": INK}


def named(rows: Iterable[Sequence[int]]) -> Homes:
    return dict(zip(NAMES, rows, strict=False))


def loads(homes: Homes, names: Iterable[str], groups: int) -> Counter[Bin]:
    return Counter(place for name in names for place in enumerate(homes[name][:groups]))


def readable(homes: Homes, names: Collection[str]) -> list[str]:
    """Those of these coefficients that are alone in a bin, once all others are peeled."""
    held = Counter(place for name in names for place in enumerate(homes[name]))
    return [name for name in sorted(names) if 1 in (held[p] for p in enumerate(homes[name]))]


def unpeelable(homes: Homes, groups: int) -> list[str]:
    """What peeling leaves, if it may use only the first groups."""
    names = list(homes)
    edges = ((row, p) for row, name in enumerate(names) for p in enumerate(homes[name][:groups]))
    return [names[row] for row in sorted(stopping_set(nx.Graph(edges)))]


@dataclass(frozen=True)
class State:
    groups: int
    """How many of the groups are there yet."""
    peeled: Collection[str] = ()
    stuck: Collection[str] = ()
    unplaced: Collection[str] = ()
    """Coefficients that have no bins yet."""


def described(homes: Homes, b: int, state: State) -> str:
    """All edges, for someone who cannot see them."""
    placed = (
        f"{name} is in {listed([f'bin {binary(bin_, b)}' for bin_ in bins[: state.groups]])}"
        for name, bins in homes.items()
        if name not in state.unplaced
    )
    return f"Coefficients and their bins, from group 1 to {state.groups}: {'; '.join(placed)}."


def sketch(homes: Homes, b: int, states: Sequence[State], picks: bool = False) -> Diagram:
    """As a panel of its own, low enough for an exercise."""

    def draw(diagram: Diagram, box: Box) -> None:
        draw_sketch(diagram, box, homes, b, states, picks)

    return boxed("", described(homes, b, states[0]), draw, 760, 340, PHONE_HEIGHT)


def draw_sketch(
    diagram: Diagram, box: Box, homes: Homes, b: int, states: Sequence[State], picks: bool = False
) -> None:
    """State i is shown at tick i. With `picks`, a coefficient can be clicked."""
    groups = range(max(state.groups for state in states))
    room = draw_legend(diagram, box, KIND_LEGEND)
    layout = TwoSided(room, len(groups), 1 << b, _DEPTH, stands_upright(box))
    arrivals = [next(i for i, state in enumerate(states) if state.groups > c) for c in groups]
    first = states[0].groups
    middles = layout.spread({name: list(enumerate(bins[:first])) for name, bins in homes.items()})
    for group in groups:
        layout.draw_band(diagram, group, since(arrivals[group]))
    for name, group in product(homes, groups):
        place, start = (group, homes[name][group]), layout.toward(middles[name], group, _BOX / 2)
        edge = diagram.line(start, layout.at(place, INSET / 2), link=(name, bin_label(place, b)))
        for tick, state in enumerate(states):
            look: Look = {"stroke": GRID if name in state.peeled else MUTED}
            if name in state.stuck:
                look = {"means": "stuck", "width": 3}
            look |= {"hidden": group >= state.groups or name in state.unplaced, "when": PASSAGE}
            edge.during(only(tick), **look)
    for group in groups:
        layout.draw_name(diagram, group, f"group {group + 1}", since(arrivals[group]))
    _draw_bins(diagram, homes, b, states, layout)
    for name, (x, y) in middles.items():
        corner = (x - _BOX / 2, y - _BOX / 2)
        mark = diagram.box(corner, (_BOX, _BOX), round=6, text=name, font=20, bold=True, key=name)
        mark.base.update({"pick": name} if picks else {})
        for tick, state in enumerate(states):
            mark.during(only(tick), **_coefficient_look(name, homes[name], b, state))


def draw_shape(
    diagram: Diagram, box: Box, rows: Sequence[Sequence[int]], **look: Unpack[Look]
) -> None:
    """A graph without names, from each coefficient's bins. `look` is that of the coefficients."""
    homes = {name: list(enumerate(bins)) for name, bins in enumerate(rows)}
    held = Counter(place for places in homes.values() for place in places)
    layout = TwoSided(box, len(rows[0]), 1 + max(bin_ for _, bin_ in held), 2 * INSET)
    for group in range(layout.bands):
        layout.draw_band(diagram, group)
    for name, (x, y) in layout.spread(homes).items():
        for place in homes[name]:
            diagram.line((x, y), layout.at(place))
        diagram.box((x - 11, y - 11), (22, 22), **Look(round=4) | (look or _LIVE))
    for place, load in held.items():
        diagram.symbol("circle", layout.at(place), 18, **kind_look(Kind(min(load, 2))))


def _coefficient_look(name: str, bins: Sequence[int], b: int, state: State) -> Look:
    places = listed([bin_label(place, b) for place in enumerate(bins[: state.groups])])
    if name in state.peeled:
        return {"means": "right", "tip": f"{name} is peeled", "when": CAUSE}
    if name in state.stuck:
        return {"means": "stuck", "tip": f"{name} is stuck, in {places}", "when": CAUSE}
    tip = f"{name} has no bins yet" if name in state.unplaced else f"{name} is in {places}"
    return _LIVE | {"tip": tip, "when": CAUSE}


def _held(homes: Homes, place: Bin, state: State) -> list[str]:
    group, bin_ = place
    absent = {*state.peeled, *state.unplaced}
    return [name for name, bins in homes.items() if name not in absent and bins[group] == bin_]


def _draw_bins(
    diagram: Diagram, homes: Homes, b: int, states: Sequence[State], layout: TwoSided
) -> None:
    for place in product(range(layout.bands), range(layout.nodes)):
        label, beyond = bin_label(place, b), layout.at(place, INSET + 28)
        mark = diagram.symbol("circle", layout.at(place), 18, key=label, hidden=True)
        name = diagram.text(
            beyond, binary(place[1], b), font=14, mono=True, color=MUTED, hidden=True
        )
        for tick, state in enumerate(states):
            if place[0] < state.groups:
                held = _held(homes, place, state)
                kind = Kind(min(2, len(held)))
                tip = f"{label}: {KIND_NAMES[kind]}" + (f", with {listed(held)}" if held else "")
                look = kind_look(kind) | {"tip": tip, "when": EFFECT}
                mark.during(only(tick), **look | {"hidden": False})
                name.during(only(tick), hidden=False)
