"""The two-sided graph of a run, in which a peel is read from its bin and sent along its edges."""

import math
import textwrap
from dataclasses import dataclass
from functools import cached_property, partial

from spright.drawings.bin_cards import card_ring, draw_cards, fits_cards
from spright.drawings.bin_marks import (
    bin_legend,
    draw_bins,
    draw_true_loads,
    name_edges,
    ring_failure,
    ring_sources,
)
from spright.drawings.legend import draw_legend
from spright.drawings.showing import CHANGING, READING, SPREADING, Showing, coefficient_key
from spright.drawings.two_sided import INSET, TwoSided, stands_upright
from spright.engine.trace import Bin
from spright.runs.labels import binary, number, signed
from spright.runs.ticks import FOREVER, Life, only, since, until
from spright.runs.timeline import Timeline
from spright.stage.box import Box
from spright.stage.diagram import Diagram, Look, Mark, Point
from spright.stage.palette import ACCENT, FAINT, FOUND, GRID, INK, MUTED, PAPER, WRONG, tint
from spright.words import listed

MAX_COEFFICIENTS = 64
_MAX_BINS = 512
_LABELLED = 16
_LETTER, _LINE = 8.5, 16
"""The width and height of a monospaced letter."""
_WIDEST_LABEL = 132
_PHONE_HEIGHTS = (340, 480)
_STAGGERED_DEPTH = 60  # four rows of bins, with no room for their names
_LEAST_MIDDLE = 130  # between the bands, for the coefficients and their edges


def fits_graph(timeline: Timeline) -> bool:
    design = timeline.trace.design
    few = len(timeline.truth) <= MAX_COEFFICIENTS and len(timeline.indices) <= 2 * MAX_COEFFICIENTS
    return few and design.groups * design.bins <= _MAX_BINS


def is_labelled(showing: Showing) -> bool:
    timeline, most = showing.timeline, showing.most_labelled
    return len(timeline.truth) <= most and len(timeline.indices) <= most + 2


def _crowd(timeline: Timeline) -> int:
    """The bins on the fuller side."""
    design = timeline.trace.design
    return (design.groups - design.groups // 2) * design.bins


def _has_cards(showing: Showing) -> bool:
    return showing.unknown and fits_cards(showing.timeline)


def phone_height(showing: Showing) -> float:
    bins = (88 if _has_cards(showing) else 27) * _crowd(showing.timeline) + 40
    needed = 48 + max(bins, 46 * len(showing.timeline.indices))
    return min(max(needed, _PHONE_HEIGHTS[0]), _PHONE_HEIGHTS[1])


def draw_graph(diagram: Diagram, box: Box, showing: Showing) -> None:
    legend = {} if _has_cards(showing) else bin_legend(showing)
    if not is_labelled(showing):
        legend["coefficient"] = {"shape": "triangle", "fill": PAPER, "stroke": INK}
    layout, named = _lay_out(draw_legend(diagram, box, legend), showing, stands_upright(box))
    _Graph(diagram, showing, layout, layout.spread(showing.timeline.homes)).draw(named)


def _lay_out(box: Box, showing: Showing, upright: bool) -> tuple[TwoSided, bool]:
    """And whether the bands have room for the bins' names."""
    design = showing.timeline.trace.design
    banded = partial(TwoSided, box, design.groups, design.bins, upright=upright)
    if _has_cards(showing):
        return banded(122 if upright else min(108, 0.3 * box.height)), False
    bare = banded(2 * INSET)
    if bare.rows > 1:
        return banded(min(_STAGGERED_DEPTH, 2 * INSET + bare.tightest * (bare.rows - 1))), False
    level = not upright and bare.pitch >= _LETTER * design.b + 2
    depth = 2 * INSET + (_LINE if level else _LETTER * design.b) + 17 * showing.truth
    return (banded(depth), True) if bare.breadth - 2 * depth >= _LEAST_MIDDLE else (bare, False)


@dataclass(frozen=True)
class _Graph:
    diagram: Diagram
    showing: Showing
    layout: TwoSided
    middles: dict[int, Point]
    """Where each coefficient stands."""

    def draw(self, named: bool) -> None:
        diagram, showing, layout = self.diagram, self.showing, self.layout
        for group in range(layout.bands):
            layout.draw_band(diagram, group)
        self._draw_edges()
        for group in range(layout.bands):
            layout.draw_name(diagram, group, f"group {group + 1}")
        if _has_cards(showing):
            draw_cards(diagram, showing, layout)
            at = {place: layout.at(place, layout.depth / 2) for place in showing.labels}
            ring = card_ring(layout)
        else:
            at = {place: layout.at(place) for place in showing.labels}
            size = round(min(19 if layout.rows == 1 else 11, max(5.5, 0.66 * layout.pitch)), 1)
            marks = draw_bins(diagram, showing, at, size, badges=True)
            if is_labelled(showing) and not showing.unknown:
                name_edges(showing, marks)
            ring = {"size": size + min(10, size / 2 + 5), "width": min(2.5, size / 4)}
        ring_sources(diagram, showing, at, ring)
        ring_failure(diagram, showing, at, ring)
        if named:
            self._name_bins()
        self._draw_coefficients()
        self._draw_tokens()

    @cached_property
    def _ends(self) -> dict[tuple[int, Bin], tuple[Point, Point]]:
        """Of each edge: at its coefficient, and at its bin."""
        layout, timeline = self.layout, self.showing.timeline
        half = self._label[not layout.upright] / 2 if is_labelled(self.showing) else 0
        inset = 5 if _has_cards(self.showing) else INSET
        return {
            (index, place): (layout.toward(middle, place[0], half), layout.at(place, inset))
            for index, middle in self.middles.items()
            for place in timeline.homes[index]
        }

    @cached_property
    def _label(self) -> Point:
        """The extent of a coefficient's label."""
        room, lines = self.layout.length / len(self.middles) - 4, self._stacked(0)
        width, height = _LETTER * max(4, *map(len, lines)) + 8, _LINE * (len(lines) + 1)
        if self.layout.upright:
            return width + (4 if room >= height else 28), min(height + 6, room)
        return min(room, width + 6), height + 8

    def _stacked(self, index: int) -> list[str]:
        """An index on as few lines as its share of the room allows."""
        n, layout = self.showing.timeline.trace.design.n, self.layout
        room, between = layout.length / len(self.middles), layout.breadth - 2 * layout.depth
        if layout.upright:
            letters = int(min(_WIDEST_LABEL, between - 30) / _LETTER)
            letters -= 0 if _has_cards(self.showing) else 3
            most = int((room - 10) / _LINE) - 1
        else:
            letters, most = max(4, int((room - 6) / _LETTER)), min(4, int(between / 2 / _LINE) - 1)
        bits = binary(index, n)
        lines = textwrap.wrap(bits, math.ceil(n / math.ceil(n / letters)))
        if 1 < len(lines) <= most and len(lines[0]) + 3 <= letters:
            # Brackets show that the lines are one index.
            first, *middle, last = lines
            return [f"X[{first}", *middle, f"{last}]"]
        if len(lines) <= max(1, most):
            return lines
        if most >= 3:
            return [lines[0], "⋮", lines[-1]]
        return [f"{bits[: (letters - 1) // 2]}…{bits[-(letters // 2) :]}"]

    def _subtracted(self, index: int) -> list[int]:
        return [self.showing.clock[at] for at, _ in self.showing.timeline.estimates[index]]

    def _hide_while_unknown(self, mark: Mark, index: int, when: tuple[float, float]) -> None:
        showing = self.showing
        if showing.unknown or index not in showing.timeline.truth:
            mark.during(self._unseen(index), hidden=True, when=when)

    def _unseen(self, index: int) -> Life:
        if ticks := self._subtracted(index):
            return until(ticks[0] - self.showing.read_ahead)
        return until(self.showing.end) if index in self.showing.stopping_set else since(0)

    def _draw_edges(self) -> None:
        showing, timeline = self.showing, self.showing.timeline
        # Tinted, since a browser takes far longer over a hundred translucent lines.
        width, strength = (0.8, 65) if len(self.middles) > _LABELLED else (1.5, 90)
        gone: Look = {"stroke": FAINT if showing.unknown else GRID, "width": 1}
        few = len(showing.stopping_set) <= _LABELLED
        stuck: Look = {"means": "stuck", "width": 2.5 if few else 1.2, "dash": few}
        # In the order of peeling, so that a faded edge never lies over one that still counts.
        peeled = {peel.index: tick for tick, peel in showing.peels}
        for index in sorted(timeline.homes, key=lambda index: peeled.get(index, FOREVER)):
            color = tint(MUTED, strength) if index in timeline.truth else WRONG
            for place in timeline.homes[index]:
                link = (coefficient_key(index), showing.labels[place])
                edge = self.diagram.line(*self._ends[index, place], **gone, link=link)
                for life in timeline.present[index]:
                    edge.during(showing.life(life), width=width, stroke=color, when=CHANGING)
                for tick in self._subtracted(index):
                    life = (tick - showing.read_ahead, tick + (not showing.settles))
                    edge.during(life, stroke=ACCENT, width=3, when=READING)
                    if not showing.settles and index in timeline.truth:
                        edge.during(only(tick), dash=True, when=CHANGING)
                if index in showing.stopping_set:
                    edge.at(showing.end, **stuck)
                self._hide_while_unknown(edge, index, READING)

    def _name_bins(self) -> None:
        showing, layout, b = self.showing, self.layout, self.showing.timeline.trace.design.b
        outward = INSET + (17 * showing.truth + layout.depth) / 2 - 1
        turned = not layout.upright and layout.pitch < _LETTER * b + 2
        look: Look = {"font": 14, "mono": True, "color": MUTED, "angle": -90 * turned}
        for place, label in showing.labels.items():
            self.diagram.text(layout.at(place, outward), binary(place[1], b), **look, key=label)
        if showing.truth:
            beside = {place: layout.at(place, 2 * INSET + 7) for place in showing.labels}
            draw_true_loads(self.diagram, showing, beside)

    def _coefficient(self, index: int) -> Mark:
        (x, y), value = self.middles[index], self.showing.timeline.truth.get(index)
        key = coefficient_key(index)
        if not is_labelled(self.showing):
            size = round(min(15, max(6, self.layout.length / len(self.middles) - 2)), 1)
            return self.diagram.symbol("triangle", (x, y), size, key=key)
        (width, height), lines = self._label, self._stacked(index)
        worth = "ghost" if value is None else signed(float(f"{value:.2g}"))
        text = "\n".join(lines) + ("\n" if height >= _LINE * (len(lines) + 1) else " ") + worth
        corner = x - width / 2, y - height / 2
        return self.diagram.box(
            corner, (width, height), round=5, mono=True, font=14, text=text, key=key
        )

    def _draw_coefficients(self) -> None:
        showing, layout, timeline = self.showing, self.layout, self.showing.timeline
        if showing.unknown:
            first = min(self._unseen(index)[1] for index in timeline.indices)
            middle = layout.point(layout.length / 2, layout.middle)
            words = ("\n" if layout.upright else " ").join(["no", "coefficient", "known yet"])
            self.diagram.text(middle, words, color=MUTED, life=until(first), when=(0, 0.1))
        found: Look = {"means": "found"}
        if is_labelled(self.showing):  # what is done fades
            found |= {"fill": tint(FOUND, 10), "stroke": tint(FOUND, 50), "color": FOUND}
        for index in self.middles:
            mark, value = self._coefficient(index), timeline.truth.get(index)
            tip = showing.names[index] + (" is a ghost" if value is None else f" = {number(value)}")
            if is_labelled(self.showing):
                tip += f", in {listed([showing.labels[place] for place in timeline.homes[index]])}"
            if value is None:
                mark.base.update(fill=PAPER, stroke=FAINT, color=MUTED, tip=tip)
                for life in timeline.present[index]:
                    mark.during(showing.life(life), means="wrong")
            else:
                mark.base.update(fill=PAPER, stroke=INK, color=INK, tip=tip)
                for life in timeline.absent(index):
                    mark.during(showing.life(life), **found)
            for tick in self._subtracted(index):
                life, lit = (tick - showing.read_ahead, tick + 1), ACCENT if value else WRONG
                mark.during(life, fill=lit, stroke=lit, color=PAPER, when=(0.25, 0.4))
            if index in showing.stopping_set:
                mark.at(showing.end, means="stuck", width=2)
            self._hide_while_unknown(mark, index, (0.2, 0.4))

    def _draw_tokens(self) -> None:
        showing = self.showing
        size = 13 if is_labelled(showing) else 9
        token = partial(self.diagram.travel, fill=ACCENT, stroke=PAPER, size=size)
        for tick, peel in showing.peels:
            if peel.cause == "found":
                inward = self._ends[peel.index, peel.source][::-1]
                token(tick - showing.read_ahead, inward, when=READING)
            for place in showing.timeline.homes[peel.index]:
                when = (0.05, SPREADING[1]) if showing.read_ahead else SPREADING
                token(tick, self._ends[peel.index, place], when=when)
