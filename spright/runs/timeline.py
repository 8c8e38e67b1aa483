"""A trace laid out in ticks, one per examination and per peel, with the truth beside it."""

from bisect import bisect_right
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

from spright.engine import gf2
from spright.engine.arrays import Floats
from spright.engine.detectors.base import Kind, Verdicts
from spright.engine.trace import Bin, Peel, Trace
from spright.runs.ticks import FOREVER, Life


@dataclass(frozen=True)
class Moment:
    round: int
    peel: Peel | None
    """None for the examination that opens the round."""


@dataclass(slots=True)
class Look:
    """One verdict on one bin."""

    place: Bin
    tick: int
    verdicts: Verdicts
    row: int
    kind: Kind
    members: tuple[int, ...]
    """The indices that the bin truly held."""

    @property
    def index(self) -> int:
        return gf2.to_indices(self.verdicts.indices[self.row : self.row + 1])[0]

    @property
    def true_kind(self) -> Kind:
        return Kind(min(len(self.members), 2))

    @property
    def wrong(self) -> bool:
        return self.kind != self.true_kind or (
            self.kind == Kind.SINGLE and self.index != self.members[0]
        )


class Timeline:
    """A ghost is an index that was peeled without being in the signal: from then on its negative
    sits in its bins like any coefficient."""

    def __init__(self, trace: Trace, truth: dict[int, float]) -> None:
        self.trace, self.truth = trace, truth
        self.moments = [
            Moment(number, peel)
            for number, round_ in enumerate(trace.rounds)
            for peel in (None, *round_.peels)
        ]
        self.indices = list(dict.fromkeys([*truth, *(peel.index for peel in trace.peels)]))
        homes = trace.design.bins_of(gf2.to_bits(self.indices, trace.design.n)).tolist()
        self.homes: dict[int, list[Bin]] = {
            index: list(enumerate(bins)) for index, bins in zip(self.indices, homes, strict=True)
        }
        self.residents: dict[Bin, list[int]] = defaultdict(list)
        for index, places in self.homes.items():
            for place in places:
                self.residents[place].append(index)
        self.residents = dict(self.residents)
        self.present: dict[int, list[Life]] = {index: [] for index in self.indices}
        """When each index is in its bins."""
        self.estimates: dict[int, list[tuple[int, float]]] = {index: [] for index in self.indices}
        """(tick, the decoder's value from then on) for each index."""
        self.touched: dict[Bin, list[int]] = {}
        """The ticks at which a peel changed each bin."""
        self._follow_peels()
        self.looks: dict[Bin, list[Look]] = {}
        self._follow_verdicts()

    @property
    def last(self) -> int:
        return len(self.moments) - 1

    @property
    def round_ticks(self) -> list[int]:
        return [tick for tick, moment in enumerate(self.moments) if moment.peel is None]

    def is_present(self, index: int, tick: int) -> bool:
        return any(start <= tick < end for start, end in self.present[index])

    def absent(self, index: int) -> list[Life]:
        """When a true coefficient has been taken out of its bins."""
        spans = self.present[index]
        returns = [start for start, _ in spans[1:]] + [FOREVER]
        return [(end, back) for (_, end), back in zip(spans, returns, strict=True) if end < back]

    def members(self, place: Bin, tick: int) -> tuple[int, ...]:
        return tuple(k for k in self.residents.get(place, ()) if self.is_present(k, tick))

    def estimate(self, index: int, tick: int) -> float:
        return next((value for at, value in reversed(self.estimates[index]) if at <= tick), 0.0)

    def remainder(self, index: int, tick: int) -> float:
        """How much of an index is still in its bins."""
        return self.truth.get(index, 0.0) - self.estimate(index, tick)

    def look(self, place: Bin, tick: int) -> Look:
        """The latest verdict on a bin."""
        looks = self.looks[place]
        return looks[bisect_right(looks, tick, key=lambda look: look.tick) - 1]

    def observations(self, place: Bin, tick: int) -> Floats:
        """A bin's vector as last examined, less what has been peeled from it since."""
        look, group = self.look(place, tick), self.trace.groups[place[0]]
        vector: Floats = look.verdicts.observations[look.row]
        for at in self.touched.get(place, ()):
            if look.tick < at <= tick and (peel := self.moments[at].peel):
                bits = gf2.to_bits([peel.index], self.trace.design.n)
                vector = vector - peel.value * group.signatures(bits)[0]
        return vector

    def standing(self, look: Look) -> tuple[Life, Life]:
        """When a verdict is current, and when its bin has changed and awaits the next."""
        end = next(
            (other.tick for other in self.looks[look.place] if other.tick > look.tick), FOREVER
        )
        changed = next((t for t in self.touched.get(look.place, ()) if t > look.tick), end)
        return (look.tick, min(changed, end)), (min(changed, end), end)

    @cached_property
    def waits(self) -> dict[Bin, list[Life]]:
        """For each bin that a peel changes, the spans from then until its next look."""
        waits: dict[Bin, list[Life]] = {}
        for place, ticks in self.touched.items():
            looked = [*(look.tick for look in self.looks[place]), FOREVER]
            starts = {looked[bisect_right(looked, tick)]: tick for tick in reversed(ticks)}
            waits[place] = [(start, end) for end, start in reversed(starts.items())]
        return waits

    def all_looks(self) -> list[Look]:
        return [look for looks in self.looks.values() for look in looks]

    def _follow_peels(self) -> None:
        for index in self.truth:
            self.present[index].append((0, FOREVER))
        for tick, moment in enumerate(self.moments):
            if (peel := moment.peel) is None:
                continue
            history, spans = self.estimates[peel.index], self.present[peel.index]
            history.append((tick, self.estimate(peel.index, tick) + peel.value))
            # Under noise a value is never met exactly; within half of it counts as removed.
            true = self.truth.get(peel.index, 0.0)
            remains = abs(true - history[-1][1]) > abs(true or history[0][1]) / 2
            was_there = bool(spans) and spans[-1][1] == FOREVER
            if remains and not was_there:
                spans.append((tick, FOREVER))
            elif was_there and not remains:
                spans[-1] = (spans[-1][0], tick)
            for place in self.homes[peel.index]:
                self.touched.setdefault(place, []).append(tick)

    def _follow_verdicts(self) -> None:
        kinds, done = list(Kind), 0
        held = {
            place: tuple(filter(self.truth.__contains__, ks))
            for place, ks in self.residents.items()
        }
        for tick, round_ in zip(self.round_ticks, self.trace.rounds, strict=True):
            peeled = {moment.peel.index for moment in self.moments[done:tick] if moment.peel}
            for index in peeled:
                there = (index,) * self.is_present(index, tick)
                for place in self.homes[index]:
                    rest = held[place]
                    at = rest.index(index) if index in rest else len(rest)
                    held[place] = rest[:at] + there + rest[at + 1 :]
            done = tick
            for group, verdicts in enumerate(round_.verdicts):
                found = zip(verdicts.bins.tolist(), verdicts.kinds.tolist(), strict=True)
                for row, (bin_, kind) in enumerate(found):
                    place = (group, bin_)
                    look = Look(place, tick, verdicts, row, kinds[kind], held.get(place, ()))
                    self.looks.setdefault(place, []).append(look)
