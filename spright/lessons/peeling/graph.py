"""The bipartite graph of a run, in which a peel is read from its bin and sent along its edges."""

import math
import textwrap
from dataclasses import dataclass
from functools import partial

from spright.engine.trace import Bin
from spright.lessons.peeling.bins import (
    bin_legend,
    draw_bins,
    draw_true_counts,
    ring_failure,
    ring_sources,
)
from spright.lessons.peeling.cards import card_ring, draw_cards, fits_cards
from spright.lessons.peeling.layout import LETTER, TIGHTEST, Layout
from spright.lessons.peeling.legend import draw_legend, legend_height
from spright.lessons.peeling.showing import CHANGING, READING, SPREADING, Showing, coefficient_key
from spright.runs.labels import binary, index_label, number, signed
from spright.runs.ticks import FOREVER, Life, only, since, until
from spright.runs.timeline import Timeline
from spright.stage.diagram import HEIGHT, MAIN_WIDTH, PHONE_WIDTH, Diagram, Look, Point, responsive
from spright.stage.palette import ACCENT, FAINT, FOUND, GRID, INK, MUTED, PAPER, WRONG, tint

MAX_COEFFICIENTS = 64
_MAX_BINS = 512
_LABELLED = 16
_LINE = 15
_BIN_INSET = 16  # from the inner edge of a band to the middle of its bins
_PHONE_HEIGHTS = (340, 480)
_PHONE_BOX = 132
_PHONE_LENGTH = 370  # of a full column of bins, less the legend and the groups' names
_STAGGERED_DEPTH = 60  # four rows of bins, with no room for their names


def fits_graph(timeline: Timeline) -> bool:
    design = timeline.trace.design
    few = len(timeline.truth) <= MAX_COEFFICIENTS and len(timeline.indices) <= 2 * MAX_COEFFICIENTS
    return few and design.groups * design.bins <= _MAX_BINS


def graph_picture(showing: Showing, extent: Point = (MAIN_WIDTH, HEIGHT)) -> Diagram:
    return responsive(lambda narrow: _Graph.laid_out(showing, narrow, extent).draw())


@dataclass(frozen=True)
class _Graph:
    showing: Showing
    layout: Layout
    legend: dict[str, Look]
    cards: bool
    along: dict[int, float]
    """Each coefficient's place on the middle line."""

    @classmethod
    def laid_out(cls, showing: Showing, narrow: bool, extent: Point) -> "_Graph":
        timeline, design = showing.timeline, showing.timeline.trace.design
        cards = showing.unknown and fits_cards(timeline)
        crowd = (design.groups - design.groups // 2) * design.bins
        length = _PHONE_LENGTH if narrow else extent[0]
        legend = {} if cards else bin_legend(showing)
        if not _is_labelled(timeline):
            legend["coefficient"] = {"shape": "triangle", "fill": PAPER, "stroke": INK}
        top = legend_height(legend, PHONE_WIDTH if narrow else extent[0])
        upright = not narrow and extent[0] / crowd >= LETTER * design.b + 3
        depth = 2 * _BIN_INSET + (_LINE if upright else LETTER * design.b) + 17 * showing.truth
        if length / crowd < TIGHTEST:
            depth = _STAGGERED_DEPTH
        if cards:
            depth = 122 if narrow else min(108, 0.3 * extent[1])
        if narrow:
            needed = top + max((88 if cards else 27) * crowd + 40, 46 * len(timeline.indices))
            height = min(max(needed, _PHONE_HEIGHTS[0]), _PHONE_HEIGHTS[1])
            layout = Layout.for_phone(design.groups, design.bins, depth, top, height)
        else:
            layout = Layout(design.groups, design.bins, False, depth, top, *extent)
        return cls(showing, layout, legend, cards, layout.spread(timeline.homes))

    def draw(self) -> Diagram:
        showing, layout = self.showing, self.layout
        where = f"in {layout.groups} groups of {layout.bins}"
        known = "the found" if showing.unknown else len(showing.timeline.truth)
        alt = f"A graph joining {known} coefficients to their bins, {where}."
        diagram = Diagram("", alt, layout.width, layout.height)
        draw_legend(diagram, self.legend)
        for group in range(layout.groups):
            layout.draw_band(diagram, group)
        self._draw_edges(diagram)
        for group in range(layout.groups):
            layout.draw_name(diagram, group)
        if self.cards:
            draw_cards(diagram, showing, layout)
            centres = {
                place: layout.at(place, layout.depth / 2) for place in showing.timeline.looks
            }
            self._draw_rings(diagram, centres, card_ring(layout))
        else:
            self._draw_bins(diagram)
        self._draw_coefficients(diagram)
        self._draw_tokens(diagram)
        return diagram

    def _edge(self, index: int, place: Bin) -> tuple[Point, Point]:
        """From the side of a coefficient, so that it does not pass behind the next one."""
        layout = self.layout
        half = self._box[not layout.narrow] / 2 if _is_labelled(self.showing.timeline) else 0
        start = layout.point(self.along[index], layout.middle + layout.side(place[0]) * half)
        return start, layout.at(place, 5 if self.cards else _BIN_INSET)

    @property
    def _box(self) -> Point:
        """The extent of a coefficient's label."""
        room = self.layout.length / len(self.along) - 4
        lines = len(self._stacked(0))
        width = LETTER * max(4, *map(len, self._stacked(0))) + 8
        if not self.layout.narrow:
            return min(room, width + 6), _LINE * (lines + 1) + 8
        height = _LINE * (lines + 1) + 6
        return width + (4 if room >= _LINE * (lines + 1) else 28), min(height, room)

    def _stacked(self, index: int) -> list[str]:
        """An index on as few lines as its share of the room allows."""
        n, room = self.showing.timeline.trace.design.n, self.layout.length / len(self.along)
        if self.layout.narrow:
            across = min(_PHONE_BOX, self.layout.breadth - 2 * self.layout.depth - 30)
            letters, most = (
                int(across / LETTER) - 4 * (not self.cards),
                int((room - 10) / _LINE) - 1,
            )
        else:
            letters, most = max(4, int((room - 8) / LETTER)), 3 if self.cards else 4
        bits = binary(index, n)
        lines = textwrap.wrap(bits, math.ceil(n / math.ceil(n / letters)))
        if len(lines) <= max(1, most):
            return lines
        if most >= 3:
            return [lines[0], "⋮", lines[-1]]
        return [f"{bits[: (letters - 1) // 2]}…{bits[-(letters // 2) :]}"]

    def _first_read(self, index: int) -> int | None:
        history = self.showing.timeline.estimates[index]
        return self.showing.clock[history[0][0]] - self.showing.read_ahead if history else None

    def _unseen(self, index: int) -> Life:
        """When neither a coefficient nor its edges are drawn."""
        showing, read = self.showing, self._first_read(index)
        if index in showing.timeline.truth and not showing.unknown:
            return until(0)
        if read is not None:
            return until(read)
        return until(showing.end) if index in showing.stopping_set else since(0)

    def _draw_edges(self, diagram: Diagram) -> None:
        showing, timeline, labels = self.showing, self.showing.timeline, self.showing.labels
        thin = len(self.along) > _LABELLED
        # Tinted, since a browser takes far longer over a hundred translucent lines.
        width, strength = (0.8, 65) if thin else (1.5, 90)
        gone: Look = {"stroke": FAINT if showing.unknown else GRID, "width": 1}
        stuck: Look = {"stroke": WRONG, "width": 1.2 if len(showing.stopping_set) > 16 else 2.5}
        # In the order of peeling, so that a faded edge never lies over one that still counts.
        peeled = {peel.index: tick for tick, peel in showing.peels}
        for index in sorted(timeline.homes, key=lambda index: peeled.get(index, FOREVER)):
            color = tint(MUTED, strength) if index in timeline.truth else WRONG
            for place in timeline.homes[index]:
                link = (coefficient_key(index), labels[place])
                edge = diagram.line(*self._edge(index, place), **gone, link=link)
                for life in timeline.present[index]:
                    edge.during(
                        showing.life(life),
                        width=width,
                        stroke=color,
                        when=CHANGING,
                    )
                for tick in (showing.clock[at] for at, _ in timeline.estimates[index]):
                    life = (tick - showing.read_ahead, tick + (not showing.settles))
                    edge.during(life, stroke=ACCENT, width=3, when=READING)
                    if not showing.settles and index in timeline.truth:
                        edge.during(only(tick), dash=True, when=CHANGING)
                if index in showing.stopping_set:
                    edge.at(showing.end, **stuck)
                edge.during(self._unseen(index), hidden=True, when=READING)

    def _draw_bins(self, diagram: Diagram) -> None:
        showing, layout, b = self.showing, self.layout, self.showing.timeline.trace.design.b
        labels, size = showing.labels, _bin_size(layout)
        at = {place: layout.at(place, _BIN_INSET) for place in labels}
        draw_bins(diagram, showing, at, size, badges=True)
        self._draw_rings(
            diagram, at, {"size": size + min(10, size / 2 + 5), "width": min(2.5, size / 4)}
        )
        if layout.rows > 1 or layout.depth == _STAGGERED_DEPTH:
            return
        counts = 17 * showing.truth
        outward = (2 * _BIN_INSET + counts + layout.depth) / 2 - 1
        turned = not layout.narrow and layout.pitch < LETTER * b + 2
        for place, label in labels.items():
            diagram.text(
                layout.at(place, outward),
                binary(place[1], b),
                font=13,
                mono=True,
                color=MUTED,
                angle=-90 * turned,
                key=label,
            )
        if showing.truth:
            beside = {place: layout.at(place, 2 * _BIN_INSET + 7) for place in labels}
            draw_true_counts(diagram, showing, beside)

    def _draw_rings(self, diagram: Diagram, at: dict[Bin, Point], ring: Look) -> None:
        ring_sources(diagram, self.showing, at, ring)
        ring_failure(diagram, self.showing, at, ring)

    def _draw_coefficients(self, diagram: Diagram) -> None:
        showing, layout, timeline = self.showing, self.layout, self.showing.timeline
        if showing.unknown:
            first = min(self._unseen(k)[1] for k in timeline.indices)
            middle = layout.point(layout.length / 2, layout.middle)
            words = "no\ncoefficient\nknown yet" if layout.narrow else "no coefficient is known yet"
            diagram.text(middle, words, color=MUTED, life=until(first), when=(0, 0.1))
        size = min(15, max(6, layout.length / len(self.along) - 2))
        (width, height), labelled = self._box, _is_labelled(timeline)
        for index, along in self.along.items():
            x, y = layout.point(along, layout.middle)
            value, key = timeline.truth.get(index), coefficient_key(index)
            name = f"X[{index_label(index, timeline.trace.design.n)}]"
            tip = f"{name} is a ghost" if value is None else f"{name} = {number(value)}"
            if labelled:
                lines = self._stacked(index)
                worth = "ghost" if value is None else signed(float(f"{value:.2g}"))
                joint = "\n" if height >= _LINE * (len(lines) + 1) else " "
                mark = diagram.box(
                    (x - width / 2, y - height / 2),
                    (width, height),
                    round=5,
                    mono=True,
                    font=13,
                    text="\n".join(lines) + joint + worth,
                    key=key,
                    tip=tip,
                )
            else:
                mark = diagram.symbol("triangle", (x, y), size, key=key, tip=tip)
            done = tint(FOUND, 10 if labelled else 100)
            mark.base.update(fill=done, stroke=tint(FOUND, 50), color=FOUND)
            if value is None:
                mark.base.update(fill=PAPER, stroke=FAINT, color=MUTED)
            color = WRONG if value is None else INK
            for life in timeline.present[index]:
                mark.during(showing.life(life), fill=PAPER, stroke=color, color=color)
            for tick in (showing.clock[at] for at, _ in timeline.estimates[index]):
                life, lit = (tick - showing.read_ahead, tick + 1), ACCENT if value else WRONG
                mark.during(life, fill=lit, stroke=lit, color=PAPER, when=(0.25, 0.4))
            if index in showing.stopping_set:
                mark.at(showing.end, fill=tint(WRONG, 10), stroke=WRONG, color=WRONG, width=2)
            mark.during(self._unseen(index), hidden=True, when=(0.2, 0.4))

    def _draw_tokens(self, diagram: Diagram) -> None:
        showing = self.showing
        size = 13 if _is_labelled(showing.timeline) else 9
        token = partial(diagram.travel, fill=ACCENT, stroke=PAPER, size=size)
        for tick, peel in showing.peels:
            if peel.cause == "found":
                inward = self._edge(peel.index, peel.source)[::-1]
                token(tick - showing.read_ahead, inward, when=READING)
            for place in showing.timeline.homes[peel.index]:
                when = (0.05, SPREADING[1]) if showing.read_ahead else SPREADING
                token(tick, self._edge(peel.index, place), when=when)


def _is_labelled(timeline: Timeline) -> bool:
    return len(timeline.truth) <= _LABELLED and len(timeline.indices) <= _LABELLED + 2


def _bin_size(layout: Layout) -> float:
    return min(19 if layout.rows == 1 else 11, max(5.5, 0.66 * layout.pitch))
