"""What is said of a peel, of a look at the bins, and of the end. Each claim is read off the run."""

from collections import Counter

from spright.engine.detectors.base import Kind
from spright.engine.trace import Peel
from spright.runs.labels import bin_label, index_label, number, power_of_two
from spright.runs.run import Run
from spright.runs.timeline import Timeline
from spright.words import counted, percent, sentence

_HOW = {
    "near_linear": "The best match is",
    "nso": "Its votes spell",
    "so": "Its signs decode to",
    "noiseless": "Its signs spell",
    "oracle": "The oracle names",
    "auto": "The search finds",
}
_STANDS_OUT = 2  # times the size of any other coefficient in its bin


def peel_sentence(run: Run, tick: int, done: bool = False) -> str:
    """`done` is for a picture in which the bins have already been examined again."""
    timeline, peel = run.timeline, run.timeline.moments[tick].peel
    assert peel
    index, value = index_label(peel.index, run.settings.n), number(peel.value)
    if peel.cause == "carried":
        return f"Index {index} is known from a smaller design. Subtract its value, {value}."
    if peel.cause == "dropped":
        return f"The refit finds that {index} explains no more than noise does, and puts it back."
    if peel.index not in run.truth:
        return _ghost_sentence(timeline, peel, tick)
    place = sentence(bin_label(peel.source, run.trace.design.b))
    look = timeline.look(peel.source, tick)
    others = [abs(timeline.remainder(k, look.tick)) for k in look.members if k != peel.index]
    if peel.index not in look.members:
        reading = f"{place} is misread as {index}, with value {value}, which was no longer in it."
    elif not others:
        how = _HOW[run.settings.method]
        holds = "held" if done else "holds"
        reading = f"{place} {holds} one coefficient. {how} {index}, and its value is {value}."
    elif abs(timeline.remainder(peel.index, look.tick)) >= _STANDS_OUT * max(others):
        reading = (
            f"{place} held {len(look.members)} coefficients when examined, but one stands out: "
            f"{index}, with value {value}."
        )
    else:
        reading = (
            f"{place} held {len(look.members)} coefficients when examined, yet the detector takes "
            f"it for just one of them: {index}, with value {value}."
        )
    if timeline.is_present(peel.index, tick):
        left = number(timeline.remainder(peel.index, tick))
        return f"{reading} That value is wrong: subtracting it leaves {left} in its bins."
    return f"{reading} {'It is subtracted' if done else 'Subtract it'} in every group."


def _ghost_sentence(timeline: Timeline, peel: Peel, tick: int) -> str:
    design = timeline.trace.design
    index, value = index_label(peel.index, design.n), number(peel.value)
    place = sentence(bin_label(peel.source, design.b))
    if not timeline.is_present(peel.index, tick):
        return f"{place} shows the ghost {index}, with value {value}. Peeling it undoes the error."
    if timeline.is_present(peel.index, tick - 1):
        return f"{place} shows the ghost {index}, but with value {value}, which does not remove it."
    if timeline.estimates[peel.index][0][0] < tick:
        return f"{place} is fooled, and the ghost {index} returns."
    return (
        f"{place} passes for a single-ton, index {index} and value {value}, but the signal "
        "has no such coefficient. Subtracting it plants a ghost in every group."
    )


def examination_sentence(timeline: Timeline, tick: int, hide_kinds: bool) -> str:
    design, count = timeline.trace.design, timeline.moments[tick].round
    round_ = timeline.trace.rounds[count]
    kinds = Counter(timeline.look(place, tick).kind for place in timeline.looks)
    singles, note = counted(kinds[Kind.SINGLE], "single-ton"), f"{round_.note} " * bool(round_.note)
    if not tick:
        groups = f"each of {design.groups} groups" if design.groups > 1 else "the one group"
        falls = f"Each coefficient, hidden from the decoder, has a bin in {groups}."
        if hide_kinds:
            return f"{note}{falls} A bin that holds exactly one can be peeled."
        found = f"The detector finds {singles} and {counted(kinds[Kind.MULTI], 'multi-ton')}."
        return f"{note}{found}" if note else f"{falls} {found} A round peels every single-ton."
    peeled = len(timeline.trace.rounds[count - 1].peels)
    done = f"{note}Round {count} peeled {counted(peeled, 'coefficient')}."
    if hide_kinds:
        return f"{done} The bins are examined again."
    freed = sum(
        timeline.look((group, bin_), tick - 1).kind == Kind.MULTI
        for group, verdicts in enumerate(round_.verdicts)
        for bin_ in verdicts.bins[verdicts.kinds == Kind.SINGLE].tolist()
    )
    if freed and not note:
        into = "a single-ton" if freed == 1 else "single-tons"
        goes_on = ", since a peel changes a bin in every group" * (freed > peeled == 1)
        goes_on = goes_on or ", so the next round has something to read" * (count == 1)
        return f"{done} That turned {counted(freed, 'multi-ton')} into {into}{goes_on}."
    if kinds[Kind.SINGLE]:
        return f"{done} The detector now finds {singles}."
    if kinds[Kind.MULTI]:
        return f"{done} No single-ton is left, only {counted(kinds[Kind.MULTI], 'multi-ton')}."
    return f"{done} Every bin is now judged empty, so peeling is done."


def samples_sentence(run: Run) -> str:
    if not run.succeeded:
        return ""
    samples, n = run.result.samples, run.settings.n
    if run.settings.method == "oracle":
        return " But the oracle was told the answers: this tests only the graph."
    if 2 * samples > 1 << n:
        return f" It took {samples:,} of the {1 << n:,} samples: the saving comes with a larger n."
    share = f" ({percent(samples / (1 << n))})" if n <= 24 else ""
    return f" It took {samples:,} of the signal's {power_of_two(n)} samples{share}."
