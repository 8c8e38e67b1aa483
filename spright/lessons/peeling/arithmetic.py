"""One subtraction: a bin's numbers, less a coefficient's, and what is left."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from spright.drawings.bin_cards import distinct_offsets, numbers_of, short, written
from spright.drawings.bin_numbers import BAR, Bars
from spright.drawings.legend import kind_look
from spright.drawings.showing import CHANGING, READING, coefficient_key
from spright.drawings.tries import only_on_try
from spright.engine import gf2
from spright.engine.arrays import Floats
from spright.engine.detectors.base import Kind
from spright.engine.trace import Bin, Peel
from spright.runs.labels import bin_label, binary, index_label, number
from spright.runs.ticks import ALWAYS, Life
from spright.runs.timeline import Timeline
from spright.stage.acts import Act, Try
from spright.stage.box import Box
from spright.stage.diagram import Diagram, Mark, Traits
from spright.stage.palette import ACCENT, INK, KIND_NAMES, MUTED
from spright.stage.storyboard import Question

MOST_NUMBERS = 5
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
        if self.now == Kind.SINGLE and _has_one_size(self.after):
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

    @property
    def alt(self) -> str:
        return f"The numbers of {self.label} as bars: {written(self.before)}."

    def act(self) -> Act | None:
        """Only where the eye can tell: exactly its value leaves numbers of one size."""
        amounts = {name: self.before - part * self.share for name, part in self._parts.items()}
        if [name for name, left in amounts.items() if _has_one_size(left)] != [
            short(self.peel.value)
        ]:
            return None
        tries = {
            name: Try(
                _has_one_size(left),
                f"Taking {name} leaves {written(left)}: "
                + ("one size." if _has_one_size(left) else "the sizes differ."),
            )
            for name, left in amounts.items()
        }
        prompt = "Take its share away, until the numbers left have one size."
        return Act(prompt, tries, slider="Amount taken away")

    @property
    def _parts(self) -> dict[str, float]:
        """Of the coefficient's share, by the amount that each stands for."""
        return {short(quarters / 4 * self.peel.value): quarters / 4 for quarters in range(7)}

    def draw(self, diagram: Diagram, box: Box, lives: Sequence[Life], tries: bool = False) -> None:
        """Three rows, each during its own life. With `tries`, what the act leaves is the third."""
        heads, rest = box.cut_top(24)
        reach = np.abs([self.before, self.share, self.after]).max()
        first, second, third = (
            _Row(Bars(diagram, row.cut_top(24)[1], MOST_NUMBERS, reach), row)
            for row in rest.rows(1, 1, 1, gap=4)
        )
        # So that a reader can check every sign.
        for column, offset in enumerate(self.offsets if self.n <= _LONGEST_OFFSET else ()):
            at, name = (first.bars.x(column), heads.y + 10), f"d={binary(offset, self.n)}"
            diagram.text(at, name, font=first.font - 4, color=MUTED, life=lives[0])
        taken = self.coefficient if self.n <= _LONGEST_NAME else f"X[k] = {number(self.peel.value)}"
        first.draw(f"{self.label}, before", self.label, self.before, self.was, lives[0])
        second.draw(f"minus {taken}", coefficient_key(self.peel.index), self.share, None, lives[1])
        left = third.draw(
            f"leaves a {KIND_NAMES[self.now]}", self.label, self.after, self.now, lives[2]
        )
        # What is left starts as a copy of the first row, and loses the second on its way.
        for bar, start in zip(left, self.before, strict=True):
            bar.at(lives[2][0], dy=0, when=(0.05, 0.5))
            bar.at(lives[2][0], h=bar.base["h"], when=(0.5, 0.9))
            bar.base.update(dy=first.box.y - third.box.y, h=first.bars.height(start))
        for name, part in self._parts.items() if tries else ():
            numbers = self.before - part * self.share
            kind = Kind.SINGLE if _has_one_size(numbers) else Kind.MULTI
            with only_on_try(diagram, name):
                third.draw(f"taking {name} leaves", self.label, numbers, kind, ALWAYS)


def _has_one_size(numbers: Floats) -> bool:
    return bool(numbers.any() and np.allclose(np.abs(numbers), abs(numbers[0]), atol=0))


@dataclass(frozen=True)
class _Row:
    bars: Bars
    box: Box

    @property
    def font(self) -> float:
        return 18 if self.box.is_narrow else 22

    def draw(
        self, heading: str, key: str, numbers: Floats, kind: Kind | None, life: Life
    ) -> list[Mark]:
        """A row without a kind is the one taken away. Returns its bars."""
        diagram, (left, top) = self.bars.diagram, self.box.corner
        shown: Traits = {"life": life, "when": READING if kind is None else CHANGING, "key": key}
        if kind is not None:
            diagram.symbol("circle", (left + 11, top + 11), 15, **shown).base.update(
                kind_look(kind)
            )
        title = diagram.text((left + (2 if kind is None else 25), top + 11), heading, **shown)
        title.base.update(anchor="start", bold=True, font=self.font - 3)
        title.base.update(
            color=ACCENT if kind is None else INK, tip=f"{heading}: {written(numbers)}"
        )
        self.bars.axis(life)
        for column, value in enumerate(numbers):
            self.bars.value(column, value, **shown).base.update(text=short(value), font=self.font)
        fill = ACCENT if kind is None else BAR
        return [
            self.bars.bar(column, value, fill=fill, key=key, life=life, when=(0, 0.1))
            for column, value in enumerate(numbers)
        ]
