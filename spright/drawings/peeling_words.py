"""What is said of a peel, of a look at the bins, and of the end. Each claim is read off the run."""

from collections import Counter

from spright.engine.detectors.base import Kind
from spright.engine.trace import Peel
from spright.runs.labels import bin_label, index_label, number, power_of_two
from spright.runs.run import Run
from spright.runs.timeline import Timeline
from spright.stage.palette import KIND_NAMES
from spright.words import counted, sentence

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
    place, look = (
        sentence(bin_label(peel.source, run.trace.design.b)),
        timeline.look(peel.source, tick),
    )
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
    kinds = Counter(kind for verdicts in round_.verdicts for kind in verdicts.kinds.tolist())
    tally = ", ".join(counted(kinds[kind], KIND_NAMES[kind]) for kind in Kind)
    note = f"{round_.note} " if round_.note else ""
    if not tick:
        opening = (
            f"{note}Each coefficient, hidden from the decoder, falls into one bin in each of "
            f"{counted(design.groups, 'group')}."
        )
        if hide_kinds:
            return f"{opening} A bin that holds exactly one can be peeled."
        if note:
            return f"{note}The bins are {tally}."
        return (
            f"{opening} The detector finds {counted(kinds[Kind.ZERO], 'zero-ton')} (empty), "
            f"{counted(kinds[Kind.SINGLE], 'single-ton')} (one coefficient) and "
            f"{counted(kinds[Kind.MULTI], 'multi-ton')} (several)."
        )
    peeled = counted(len(timeline.trace.rounds[count - 1].peels), "coefficient")
    done = f"{note}Round {count} peeled {peeled}"
    again = f"the {counted(kinds.total(), 'changed bin')}"
    if timeline.trace.stages:  # Auto also looks again at bins that no peel changed.
        again = counted(kinds.total(), "bin")
    if hide_kinds:
        return f"{done}. A new look at {again} follows."
    freed = sum(
        timeline.look((group, bin_), tick - 1).kind == Kind.MULTI
        for group, verdicts in enumerate(round_.verdicts)
        for bin_ in verdicts.bins[verdicts.kinds == Kind.SINGLE].tolist()
    )
    if freed and not note:
        into = "a single-ton" if freed == 1 else "single-tons"
        done += f", and so turned {counted(freed, 'multi-ton')} into {into} for the next round"
    return f"{done}. A new look at {again} finds {tally}."


def samples_sentence(run: Run) -> str:
    if not run.succeeded:
        return ""
    samples, n = run.result.samples, run.settings.n
    if run.settings.method == "oracle":
        return " But the oracle was told the answers: this tests only the graph."
    if 2 * samples > 1 << n:
        return f" It took {samples:,} of the {1 << n:,} samples: the saving comes with a larger n."
    share = f" ({number(100 * samples / (1 << n), 2)}%)" if n <= 24 else ""
    return f" It took {samples:,} of the signal's {power_of_two(n)} samples{share}."
