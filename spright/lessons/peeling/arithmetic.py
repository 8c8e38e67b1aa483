"""One subtraction: a bin's numbers, less a coefficient's, and what is left."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from spright.drawings.bin_cards import distinct_offsets, numbers_of, short, written
from spright.drawings.legend import kind_look
from spright.drawings.showing import CHANGING, READING, coefficient_key
from spright.engine import gf2
from spright.engine.arrays import Floats
from spright.engine.detectors.base import Kind
from spright.engine.trace import Bin, Peel
from spright.runs.labels import bin_label, binary, index_label, number
from spright.runs.ticks import Life
from spright.runs.timeline import Timeline
from spright.stage.diagram import SIDE_WIDTH, Diagram, Point
from spright.stage.palette import ACCENT, FAINT, INK, KIND_NAMES, MUTED
from spright.stage.storyboard import Question

MOST_NUMBERS = 5
ROW_HEIGHT, OFFSETS_HEIGHT = 124, 22
_REACH = 36
_LONGEST_NAME = 12  # bits of an index that fit in a heading
_LONGEST_OFFSET = 5  # bits that fit over a bar


@dataclass(frozen=True, eq=False)
class Subtraction:
    peel: Peel
    place: Bin
    label: str
    n: int
    offsets: list[int]
    before: Floats
    share: Floats
    after: Floats
    was: Kind
    now: Kind

    @classmethod
    def at(cls, timeline: Timeline, tick: int) -> "Subtraction":
        """In the bin where this tick's peel matters most. A new look must follow the peel."""
        peel, design = timeline.moments[tick].peel, timeline.trace.design
        assert peel

        def kinds(place: Bin) -> tuple[Kind, Kind]:
            return timeline.look(place, tick).kind, timeline.look(place, tick + 1).kind

        def interest(place: Bin) -> tuple[bool, bool, bool]:
            was, now = kinds(place)
            return (was, now) == (Kind.MULTI, Kind.SINGLE), was == Kind.MULTI, place != peel.source

        place = max(timeline.homes[peel.index], key=interest)
        offsets = distinct_offsets(timeline, place[0], MOST_NUMBERS)
        signs = timeline.trace.groups[place[0]].signatures(gf2.to_bits([peel.index], design.n))[0]
        before, after = (numbers_of(timeline, place, at, offsets) for at in (tick - 1, tick + 1))
        share, label = peel.value * signs[offsets], bin_label(place, design.b)
        read_at = gf2.to_indices(timeline.trace.groups[place[0]].offsets[offsets])
        return cls(peel, place, label, design.n, read_at, before, share, after, *kinds(place))

    @property
    def coefficient(self) -> str:
        return f"X[{index_label(self.peel.index, self.n)}] = {number(self.peel.value)}"

    @property
    def outcome(self) -> str:
        was, now = KIND_NAMES[self.was], KIND_NAMES[self.now]
        if self.was == self.now:
            return f"It is still judged a {now}."
        if self.now == Kind.SINGLE and np.allclose(np.abs(self.after), abs(self.after[0]), atol=0):
            return f"The numbers now have one size: the {was} has become a single-ton."
        if self.now == Kind.ZERO and not self.after.any():
            return f"Nothing remains: the {was} has become a zero-ton."
        return f"The detector finds that the {was} has become a {now}."

    def question(self) -> Question:
        slips = {
            written(self.before): "The bin holds this coefficient, so its numbers must change.",
            written(self.before + self.share): "That adds the second row. It must be taken away.",
            written(self.before - self.peel.value): "That ignores the signs of the second row.",
            written(0 * self.before): "Only this coefficient's share goes, and the rest stays.",
        }
        verdicts = {numbers: (False, why) for numbers, why in slips.items()}
        verdicts[written(self.after)] = (True, "Each is the first row's number less the second's.")
        return Question(f"what is left in {self.label}?", sorted(verdicts), verdicts)

    def draw_offsets(self, diagram: Diagram, corner: Point, life: Life) -> None:
        """A heading for each column, so that a reader can check every sign."""
        for column, offset in enumerate(self.offsets if self.n <= _LONGEST_OFFSET else ()):
            at = corner[0] + SIDE_WIDTH * (column + 0.5) / MOST_NUMBERS, corner[1] + 9
            diagram.text(at, f"d={binary(offset, self.n)}", font=13, color=MUTED, life=life)

    def draw(self, diagram: Diagram, corners: Sequence[Point], lives: Sequence[Life]) -> None:
        """Three rows, each from its own corner and during its own life."""
        peak = np.abs([self.before, self.share, self.after]).max() or 1.0
        taken = self.coefficient if self.n <= _LONGEST_NAME else f"X[k] = {number(self.peel.value)}"
        rows = (
            _Row(f"{self.label}, before", self.label, self.before, self.was, MUTED),
            _Row(f"minus {taken}", coefficient_key(self.peel.index), self.share, None, ACCENT),
            _Row(f"leaves a {KIND_NAMES[self.now]}", self.label, self.after, self.now, INK),
        )
        for row, corner, life in zip(rows, corners, lives, strict=True):
            # What is left starts as a copy of the first row, and loses the second on its way.
            origin = (corners[0], self.before) if row is rows[-1] else (corner, 0 * row.numbers)
            row.draw(diagram, corner, life, _REACH / peak, origin)


@dataclass(frozen=True, eq=False)
class _Row:
    heading: str
    key: str
    numbers: Floats
    kind: Kind | None
    color: str

    def draw(
        self, diagram: Diagram, at: Point, life: Life, scale: float, origin: tuple[Point, Floats]
    ) -> None:
        (left, top), ((from_left, from_top), from_numbers) = at, origin
        late = CHANGING if (from_left, from_top) != at else READING
        base, slot = top + 22 + _REACH, SIDE_WIDTH / MOST_NUMBERS
        if self.kind is not None:
            look = kind_look(self.kind) | {"when": late}
            diagram.symbol("circle", (left + 11, top + 10), 14, **look, life=life)
        diagram.text(
            (left + (2 if self.kind is None else 25), top + 10),
            self.heading,
            anchor="start",
            bold=True,
            color=ACCENT if self.kind is None else INK,
            life=life,
            when=late,
            key=self.key,
        )
        diagram.line((left, base), (left + SIDE_WIDTH, base), stroke=FAINT, life=life, when=late)
        for column, (value, start) in enumerate(zip(self.numbers, from_numbers, strict=True)):
            x = left + slot * (column + 0.5)
            bar = diagram.box(
                (x - 16, base),
                (32, -scale * start),
                dx=from_left - left,
                dy=from_top - top,
                fill=self.color,
                key=self.key,
                life=life,
                when=(0, 0.1),
            )
            bar.at(life[0], dx=0, dy=0, when=(0.05, 0.5))
            bar.at(life[0], h=-scale * value, when=(0.5, 0.9))
            under = (x, base + _REACH + 12)
            diagram.text(under, short(value), font=17, life=life, when=late, key=self.key)


def stacked(top: float = 0, left: float = 0) -> list[Point]:
    return [(left, top + row * ROW_HEIGHT) for row in range(3)]
