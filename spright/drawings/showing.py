"""What a picture of peeling shows, and at which of its ticks."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from spright.engine.trace import Bin, Peel
from spright.runs.labels import bin_label, index_label
from spright.runs.ticks import FOREVER, Life
from spright.runs.timeline import Timeline

# Parts of one step's motion: a coefficient is read, travels to its bins, and they change.
READING, SPREADING, CHANGING = (0.0, 0.35), (0.38, 0.78), (0.75, 1.0)


@dataclass(frozen=True)
class Showing:
    timeline: Timeline
    clock: Sequence[int]
    """The picture's tick for each of the timeline's. Moments that share one are shown as done."""
    truth: bool = False
    """Writes each bin's true load beside it, and shows the errors."""
    errors: bool = False
    """Crosses out wrong verdicts."""
    hide_kinds: bool = False
    """For predict mode, where the colours would give the answer away."""
    unknown: bool = False
    """The decoder's view: bins show their numbers, and a coefficient appears once it is found."""
    spotted_ahead: int = 0
    read_ahead: int = 0
    """How many ticks before its subtraction a single-ton is ringed, and is read."""
    watched: Sequence[tuple[Bin, Life]] = ()
    """Bins whose numbers are shown beside the picture."""
    most_labelled: int = 16
    """Past so many, a coefficient is a mark without its index."""
    stopping_set: frozenset[int] = frozenset()
    culprit: Bin | None = None
    """The bin that a failure is blamed on."""
    end: int = FOREVER
    """The tick from which those two are marked."""

    def life(self, life: Life) -> Life:
        """A span of the timeline as a span of the picture, which may be empty."""
        start, end = life
        return self.clock[start], FOREVER if end == FOREVER else self.clock[end]

    @cached_property
    def peels(self) -> list[tuple[int, Peel]]:
        """Each peel, with the tick at which it is subtracted."""
        moments = zip(self.clock, self.timeline.moments, strict=True)
        return [(tick, moment.peel) for tick, moment in moments if moment.peel]

    @cached_property
    def settles(self) -> bool:
        """Whether a peel and the new verdicts that follow it come in one step."""
        return len(set(self.clock)) < len(self.clock)

    @cached_property
    def labels(self) -> dict[Bin, str]:
        """A bin's label is its key and its pick as well."""
        b = self.timeline.trace.design.b
        return {place: bin_label(place, b) for place in self.timeline.looks}

    @cached_property
    def names(self) -> dict[int, str]:
        n = self.timeline.trace.design.n
        return {index: f"X[{index_label(index, n)}]" for index in self.timeline.indices}

    def ring(self, tick: int) -> Life:
        """A bin is ringed as a peel's source only while it still has the kind that was read."""
        return tick - self.spotted_ahead, tick + (not self.settles)


def by_peel(timeline: Timeline) -> list[int]:
    return list(range(timeline.last + 1))


def by_round(timeline: Timeline, ticks_a_round: int = 0) -> list[int]:
    """A round's peels come with the look that follows them: at its own tick, unless spaced anew."""
    looks = timeline.round_ticks
    rounds = [moment.round + bool(moment.peel) for moment in timeline.moments]
    return [ticks_a_round * number or looks[number] for number in rounds]


def coefficient_key(index: int) -> str:
    return f"k{index:x}"
