"""What predict mode asks about the graph."""

from collections.abc import Mapping

from spright.engine.streams import Stream
from spright.engine.trace import Bin
from spright.runs.labels import bin_label
from spright.runs.timeline import Timeline
from spright.stage.questions import multiple_choice, shuffled
from spright.stage.storyboard import Question, Verdict
from spright.words import counted

_OPTIONS = 4


def bin_question(
    prompt: str, verdicts: Mapping[Bin, Verdict], empty: set[Bin], b: int, seed: int
) -> Question | None:
    """Any bin can be clicked. The buttons offer a right one, and wrong ones that are not empty."""
    places = shuffled(Stream(seed, "options"), sorted(verdicts))
    right = [place for place in places if verdicts[place][0]]
    if not right:
        return None
    wrong = sorted((p for p in places if not verdicts[p][0]), key=lambda place: place in empty)
    example = f" One that works is {bin_label(right[0], b)}."
    return Question(
        f"{prompt} Click any bin, or choose one here.",
        [bin_label(place, b) for place in sorted([right[0], *wrong[: _OPTIONS - 1]])],
        {bin_label(p, b): (ok, why if ok else why + example) for p, (ok, why) in verdicts.items()},
    )


def which_bin(timeline: Timeline, tick: int) -> Question | None:
    """Every bin that truly holds one coefficient is right, whichever the decoder takes next."""
    held = {place: len(timeline.members(place, tick)) for place in timeline.looks}
    reasons = (
        (False, "No edge is left in it: it is empty, with nothing to read."),
        (True, "Exactly one edge is left in it, so its index and value can be read."),
        (False, "Several edges are left in it, and their values are mixed."),
    )
    return bin_question(
        "which bin holds exactly one coefficient now?",
        {place: reasons[min(count, 2)] for place, count in held.items()},
        {place for place, count in held.items() if not count},
        timeline.trace.design.b,
        tick,
    )


def how_many_change(timeline: Timeline, tick: int) -> Question | None:
    """A grid shows no edges to count, so it asks once a round how far the peels can reach."""
    moment, design = timeline.moments[tick], timeline.trace.design
    peels = len(timeline.trace.rounds[moment.round].peels)
    if moment.peel or design.groups == 1 or not 0 < peels < design.bins:
        return None
    most, every = peels * design.groups, design.bins * design.groups
    return multiple_choice(
        f"this round peels {counted(peels, 'coefficient')}. At most how many bins can change?",
        {f"{count:,}": count == most for count in (peels, most, every)},
        f"Each is subtracted from one bin in each of the {design.groups} groups, and no other bin "
        "needs a new look.",
    )
