"""A small graph with no signal behind it, in a few states."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import product

import networkx as nx

from spright.drawings.legend import KIND_LEGEND, kind_look
from spright.engine.detectors.base import Kind
from spright.engine.trace import Bin
from spright.lessons.peeling.layout import Layout
from spright.lessons.peeling.legend import draw_legend, legend_height
from spright.runs.diagnosis import stopping_set
from spright.runs.labels import bin_label, binary
from spright.runs.ticks import only
from spright.stage.diagram import CAUSE, EFFECT, PASSAGE, Diagram, Look, Point, responsive
from spright.stage.palette import FOUND, GRID, INK, MUTED, PAPER, WRONG, tint

NAMES = "pqrtuvwz"
"""Letters that name nothing else in the course."""
Homes = Mapping[str, Sequence[int]]
"""Each coefficient's bin in each group."""
_DEPTH, _BOX, _PHONE_HEIGHT = 54, 32, 440
_LIVE: Look = {"fill": PAPER, "stroke": INK, "color": INK}
_PEELED: Look = {"fill": tint(FOUND, 10), "stroke": tint(FOUND, 50), "color": FOUND}
_STUCK: Look = {"fill": tint(WRONG, 10), "stroke": WRONG, "color": WRONG}


def named(rows: Iterable[Sequence[int]]) -> Homes:
    return dict(zip(NAMES, rows, strict=False))


def loads(homes: Homes, names: Iterable[str], groups: int) -> Counter[Bin]:
    return Counter(place for name in names for place in enumerate(homes[name][:groups]))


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


def sketch(
    homes: Homes, b: int, states: Sequence[State], extent: Point, picks: bool = False
) -> Diagram:
    """State i is shown at tick i. With `picks`, a coefficient can be clicked."""
    groups = max(state.groups for state in states)
    top = legend_height(KIND_LEGEND, extent[0])
    wide = Layout(groups, 1 << b, False, _DEPTH, top, *extent)
    narrow = Layout.for_phone(groups, 1 << b, _DEPTH + 8, top, _PHONE_HEIGHT)
    return responsive(lambda phone: _draw(homes, b, states, narrow if phone else wide, picks))


def _draw(homes: Homes, b: int, states: Sequence[State], layout: Layout, picks: bool) -> Diagram:
    alt = (
        f"{len(homes)} coefficients, named by letters, joined to their bins in groups of {1 << b}."
    )
    diagram = Diagram("", alt, layout.width, layout.height)
    draw_legend(diagram, KIND_LEGEND)
    groups = range(layout.groups)
    arrivals = [next(i for i, state in enumerate(states) if state.groups > c) for c in groups]
    first = states[0].groups
    along = layout.spread({name: list(enumerate(bins[:first])) for name, bins in homes.items()})
    for group in groups:
        layout.draw_band(diagram, group, arrivals[group])
    for name, group in product(homes, groups):
        place = (group, homes[name][group])
        start = layout.point(along[name], layout.middle + layout.side(group) * _BOX / 2)
        edge = diagram.line(start, layout.at(place, 16), link=(name, bin_label(place, b)))
        for tick, state in enumerate(states):
            color = GRID if name in state.peeled else WRONG if name in state.stuck else MUTED
            absent = group >= state.groups or name in state.unplaced
            width = 3 if name in state.stuck else 1.5
            edge.during(only(tick), stroke=color, width=width, hidden=absent, when=PASSAGE)
    for group in groups:
        layout.draw_name(diagram, group, arrivals[group])
    _draw_bins(diagram, homes, b, states, layout)
    for name in homes:
        x, y = layout.point(along[name], layout.middle)
        corner = (x - _BOX / 2, y - _BOX / 2)
        box = diagram.box(corner, (_BOX, _BOX), round=6, text=name, font=19, bold=True, key=name)
        box.base.update({"pick": name} if picks else {})
        for tick, state in enumerate(states):
            look = _PEELED if name in state.peeled else _STUCK if name in state.stuck else _LIVE
            box.changes.append((only(tick), look | {"when": CAUSE}))
    return diagram


def _draw_bins(
    diagram: Diagram, homes: Homes, b: int, states: Sequence[State], layout: Layout
) -> None:
    held = [
        loads(homes, homes.keys() - {*state.peeled, *state.unplaced}, state.groups)
        for state in states
    ]
    for place in product(range(layout.groups), range(layout.bins)):
        label = bin_label(place, b)
        mark = diagram.symbol("circle", layout.at(place, 16), 18, key=label, tip=label, hidden=True)
        at = layout.at(place, layout.depth - (17 if layout.narrow else 13))
        name = diagram.text(at, binary(place[1], b), font=13, mono=True, color=MUTED, hidden=True)
        for tick, state in enumerate(states):
            if place[0] < state.groups:
                look = kind_look(Kind(min(2, held[tick][place])))
                mark.changes.append((only(tick), look | {"hidden": False, "when": EFFECT}))
                name.during(only(tick), hidden=False)
