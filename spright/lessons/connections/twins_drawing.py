"""The two readings of one graph, side by side and mark for mark."""

from dataclasses import dataclass

from spright.drawings.legend import kind_look
from spright.drawings.two_sided import TwoSided
from spright.engine.detectors.base import Kind
from spright.engine.trace import Bin
from spright.lessons.connections.twins import Twins
from spright.runs.labels import bin_label, index_label, number
from spright.runs.ticks import Life, only, since
from spright.stage.box import Box, boxed
from spright.stage.diagram import CAUSE, EFFECT, Diagram, Point
from spright.stage.palette import (
    ACCENT,
    FAINT,
    INK,
    KIND_NAMES,
    MUTED,
    PANEL,
    PAPER,
)
from spright.words import counted, sentence

CODE_TICK = 1
"""The code appears; each move then takes one tick."""
_NAMES = (("Peeling", "coefficients", "bins"), ("Erasure decoding", "erased bits", "checks"))
_WORDS_ROOM = 150
"""Beside a bin, for its kind as well as its sum."""
_READ, _FILLED, _SENT = (0.0, 0.35), (0.3, 0.45), (0.45, 0.8)
"""Within a move: a value leaves its bin, names the unknown, and goes out along its edges."""


@dataclass(frozen=True)
class _Half:
    diagram: Diagram
    twins: Twins
    coded: bool
    graph: TwoSided

    @property
    def life(self) -> Life:
        return since(CODE_TICK if self.coded else 0)

    @property
    def roomy(self) -> bool:
        return self.graph.depth > _WORDS_ROOM

    def unknown(self, index: int) -> Point:
        order = sorted(self.twins.run.truth)
        along = self.graph.length * (order.index(index) + 0.5) / len(order)
        return self.graph.point(along, self.graph.middle)

    def constraint(self, place: Bin) -> Point:
        return self.graph.at((0, list(self.twins.members).index(place)))

    def found(self, index: int) -> str:
        return (
            str(self.twins.filled[index]) if self.coded else number(self.twins.run.truth[index], 2)
        )


def twins_diagram(twins: Twins) -> Diagram:
    def draw(diagram: Diagram, box: Box) -> None:
        diagram.line(box.at(0.5, 0.01), box.at(0.5, 0.99), stroke=FAINT, dash=True, width=1)
        for coded, part in zip((False, True), box.columns(1, 1, gap=8), strict=True):
            heading, area = part.cut_top(48)
            graph = TwoSided(area, 1, len(twins.members), 0.38 * area.width, upright=True)
            half = _Half(diagram, twins, coded, graph)
            title, *names = _NAMES[coded]
            diagram.text(heading.at(0.5, 0.25), title, bold=True, font=17, life=half.life)
            for x, name in zip(
                (graph.point(0, graph.middle)[0], graph.at((0, 0))[0]), names, strict=True
            ):
                diagram.text((x, heading.bottom - 10), name, color=MUTED, font=14, life=half.life)
            _edges(half)
            _unknowns(half)
            _constraints(half)
            _tokens(half)

    alt = (
        "On the left, coefficients joined to their bins. On the right, the same graph, of erased "
        "bits joined to their parity checks."
    )
    return boxed("One graph, two problems", alt, draw)


def _moves(twins: Twins) -> dict[int, int]:
    """The tick at which each index is found."""
    return {peel.index: tick for tick, peel in enumerate(twins.peels, CODE_TICK + 1)}


def _edges(half: _Half) -> None:
    moves, sources = _moves(half.twins), {peel.index: peel.source for peel in half.twins.peels}
    for place, held in half.twins.members.items():
        for index in held:
            ends, link = (half.unknown(index), half.constraint(place)), (str(index), str(place))
            edge = half.diagram.line(*ends, link=link, life=half.life)
            if index in moves:
                edge.at(moves[index], opacity=0.15, when=EFFECT)
                width = 3.5 if place == sources[index] else 1.5
                edge.during(only(moves[index]), stroke=ACCENT, width=width, opacity=1, when=CAUSE)


def _unknowns(half: _Half) -> None:
    twins, moves = half.twins, _moves(half.twins)
    for index in sorted(twins.run.truth):
        (x, y), key = half.unknown(index), str(index)
        name = f"X[{index_label(index, twins.run.settings.n)}]"
        mark = half.diagram.box(
            (x - 21, y - 14),
            (42, 28),
            round=6,
            fill=PANEL,
            stroke=MUTED,
            text="?",
            bold=True,
            font=17,
            key=key,
            tip=f"The erased bit in the place of {name}" if half.coded else name,
            life=half.life,
        )
        if index in moves:
            found = half.found(index)
            mark.at(moves[index], text=found, means="found", when=_FILLED)
        else:
            mark.at(CODE_TICK + len(moves) + 1, means="stuck", width=3)
        if not half.coded and half.roomy and twins.run.settings.n <= 10:
            half.diagram.text((x - 28, y), name, anchor="end", mono=True, font=12, key=key)


def _constraints(half: _Half) -> None:
    twins = half.twins
    size = min(24, 0.8 * half.graph.pitch)
    for place in twins.members:
        (x, y), key = half.constraint(place), str(place)
        mark = half.diagram.symbol("hexagon", (x, y), size, key=key, stroke=INK, life=half.life)
        at = (x + size / 2 + 7, y)
        label = half.diagram.text(at, "", anchor="start", font=14, key=key, life=half.life)
        for state, (sums, parities) in enumerate(zip(twins.sums, twins.parities, strict=True)):
            if state and place not in enumerate(twins.peels[state - 1].bins):
                continue
            tick, left = CODE_TICK + state if state else 0, len(twins.left(place, state))
            kind = Kind(min(left, 2))
            if half.coded:
                value, words = str(parities[place]), f"{left} erased"
                tip = f"This check lacks {counted(left, 'bit')}, with a sum of {value} mod 2."
                mark.at(tick, fill=(PAPER, ACCENT, FAINT)[kind], tip=tip, when=EFFECT)
            else:
                value, words = number(sums[place] if left else 0, 2), KIND_NAMES[kind]
                name = sentence(bin_label(place, twins.run.trace.design.b))
                tip = f"{name} holds {counted(left, 'coefficient')}, with a sum of {value}."
                mark.at(tick, **kind_look(kind) | {"tip": tip, "when": EFFECT})
            text = f"{words}, sum {value}" if half.roomy else value
            label.at(tick, text=text, color=INK if left else MUTED, when=EFFECT)


def _tokens(half: _Half) -> None:
    for tick, peel in enumerate(half.twins.peels, CODE_TICK + 1):
        home, text = half.unknown(peel.index), half.found(peel.index)
        routes = [((half.constraint(peel.source), home), _READ)]
        routes += [((home, half.constraint(place)), _SENT) for place in enumerate(peel.bins)]
        for route, when in routes:
            half.diagram.travel(
                tick, route, when=when, text=text, size=24, fill=ACCENT, color=PAPER, font=13
            )
