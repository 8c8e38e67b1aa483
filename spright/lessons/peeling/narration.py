"""The peeling lesson as a storyboard."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate

from spright.engine.detectors.base import Kind
from spright.engine.trace import Bin, Peel
from spright.lessons.peeling.bins import View
from spright.lessons.peeling.graph import fits_graph, graph_picture
from spright.lessons.peeling.grid import grid_picture
from spright.lessons.peeling.spectrum import recovery_picture
from spright.runs.diagnosis import diagnose
from spright.runs.labels import bin_label, index_label, number, power_of_two
from spright.runs.run import Run, run
from spright.runs.settings import Settings
from spright.runs.ticks import Life
from spright.runs.timeline import Timeline
from spright.stage.palette import KIND_NAMES
from spright.stage.questions import multiple_choice
from spright.stage.storyboard import Question, Step, Storyboard
from spright.words import counted, sentence

CODE = (
    "examine every bin",
    "while there are single-tons:",
    "    subtract each from its bins",
    "    re-examine changed bins",
    "stop: done, or stuck",
)
_HOW = {
    "near_linear": "The best match is",
    "nso": "Its votes spell",
    "so": "Its signs decode to",
    "noiseless": "Its signs spell",
    "oracle": "The oracle names",
    "auto": "The search finds",
}
_OPTIONS = 4


def peeling_board(
    settings: Settings, by_round: bool = False, truth: bool = False, predict: bool = False
) -> Storyboard:
    return board_of(run(settings), View(by_round, truth, hide_kinds=predict))


def board_of(run: Run, view: View, finished: bool = True) -> Storyboard:
    """`finished` is false while a learner who peels by hand still has moves."""
    timeline, diagnosis = run.timeline, diagnose(run)
    draw = graph_picture if fits_graph(timeline) else grid_picture
    ticks = timeline.round_ticks if view.by_round else list(range(timeline.last + 1))
    if finished:
        # By round, the last tick still shows that round's peels, so the ending gets its own.
        ticks += [timeline.last + 1] * (view.by_round and timeline.last > 0)
        view = replace(
            view, stopping_set=diagnosis.stopping_set, culprit=diagnosis.culprit, end=ticks[-1]
        )
    facts = list(_facts(run, view.truth))
    steps = []
    for position, tick in enumerate(ticks):
        moment = min(tick, timeline.last)
        peel = timeline.moments[moment].peel
        if tick == view.end:
            caption, line = diagnosis.sentence + _samples_sentence(run), 4
        elif peel:
            caption, line = peel_sentence(run, peel, tick), 2
        else:
            caption, line = _examination_sentence(timeline, tick, view), 3 if tick else 0
        asks = view.hide_kinds and finished and 0 < tick != view.end and (peel or view.by_round)
        question = which_bin(timeline, ticks[position - 1]) if asks else None
        steps.append(Step(caption, tick, line, facts[moment], question))
    pictures = [draw(timeline, view), recovery_picture(timeline)]
    return Storyboard("Peeling", pictures, steps, CODE, side=0.26, pick_label="Choose a bin")


def _samples_sentence(run: Run) -> str:
    if not run.succeeded:
        return ""
    samples, n = run.result.samples, run.settings.n
    if run.settings.method == "oracle":
        return " But the oracle was told the answers: this tests only the graph."
    if 2 * samples > 1 << n:
        return f" It took {samples:,} of the {1 << n:,} samples: the saving comes with a larger n."
    share = f" ({number(100 * samples / (1 << n), 2)}%)" if n <= 24 else ""
    return f" It took {samples:,} of the signal's {power_of_two(n)} samples{share}."


def _alive(lives: list[Life], last: int) -> list[int]:
    """How many of the lives include each tick."""
    changes = Counter(start for start, _ in lives)
    changes.subtract(end for _, end in lives)
    return list(accumulate(changes[tick] for tick in range(last + 1)))


def _facts(run: Run, truth: bool) -> Iterator[dict[str, str]]:
    timeline, total = run.timeline, len(run.truth)
    left = _alive([life for k in run.truth for life in timeline.present[k]], timeline.last)
    mistakes = [timeline.standing(look)[0] for look in timeline.all_looks() if truth and look.wrong]
    wrong = _alive(mistakes, timeline.last)
    for tick, moment in enumerate(timeline.moments):
        facts = {
            "Samples read": f"{run.result.samples:,} of N = {power_of_two(run.settings.n)}",
            "Recovered": f"{total - left[tick]:,} of {total:,}",
            "Round": str(max(1, moment.round + bool(moment.peel))),
        }
        yield facts | ({"Wrong verdicts": f"{wrong[tick]:,}"} if truth else {})


def peel_sentence(run: Run, peel: Peel, tick: int) -> str:
    timeline, design = run.timeline, run.trace.design
    index, value = index_label(peel.index, design.n), number(peel.value)
    place = sentence(bin_label(peel.source, design.b))
    if peel.cause == "carried":
        return f"Index {index} is known from a smaller design. Subtract its value, {value}."
    if peel.cause == "dropped":
        return f"The refit finds that {index} explains no more than noise does, and puts it back."
    if peel.index not in run.truth:
        if not timeline.is_present(peel.index, tick):
            return (
                f"{place} shows the ghost {index}, with value {value}. Peeling it undoes the error."
            )
        if timeline.estimates[peel.index][0][0] < tick:
            return f"{place} is fooled again, and the ghost {index} returns."
        return (
            f"{place} passes for a single-ton, index {index} and value {value}, but the signal "
            "has no such coefficient. Subtracting it plants a ghost in every group."
        )
    if (held := len(timeline.members(peel.source, tick - 1))) > 1:
        return (
            f"{place} holds {held} coefficients, but one stands out: {index}, with value {value}. "
            "Subtract it in every group."
        )
    return (
        f"{place} holds one coefficient. {_HOW[run.settings.method]} {index}, and its value is "
        f"{value}. Subtract it in every group."
    )


def _examination_sentence(timeline: Timeline, tick: int, view: View) -> str:
    design, number_ = timeline.trace.design, timeline.moments[tick].round
    round_ = timeline.trace.rounds[number_]
    kinds = Counter(kind for verdicts in round_.verdicts for kind in verdicts.kinds.tolist())
    tally = ", ".join(counted(kinds[kind], KIND_NAMES[kind]) for kind in Kind)
    note = f"{round_.note} " if round_.note else ""
    if not tick:
        opening = (
            f"{note}Each coefficient, hidden from the decoder, falls into one bin in each of "
            f"{counted(design.groups, 'group')}."
        )
        if view.hide_kinds:
            return f"{opening} A bin that holds exactly one can be peeled."
        if note:
            return f"{note}The bins are {tally}."
        return (
            f"{opening} The detector finds {counted(kinds[Kind.ZERO], 'zero-ton')} (empty), "
            f"{counted(kinds[Kind.SINGLE], 'single-ton')} (one coefficient) and "
            f"{counted(kinds[Kind.MULTI], 'multi-ton')} (several)."
        )
    peeled = counted(len(timeline.trace.rounds[number_ - 1].peels), "coefficient")
    again = (
        f"{note}Round {number_} peeled {peeled}, so {counted(kinds.total(), 'bin')} get a new look"
    )
    return f"{again}." if view.hide_kinds else f"{again}: {tally}."


def which_bin(timeline: Timeline, tick: int) -> Question | None:
    """Every bin that truly holds one coefficient is right, whichever the decoder takes next."""
    design = timeline.trace.design
    places = sorted(timeline.looks)
    if not fits_graph(timeline):
        return _how_many(timeline, tick)
    held = {place: len(timeline.members(place, tick)) for place in places}
    right = [place for place in places if held[place] == 1]
    if not right:
        return None

    def shuffled(some: list[Bin]) -> list[Bin]:
        return sorted(
            some, key=lambda place: (place[0] * 7919 + place[1] + 1) * (tick + 31) ** 2 % 101
        )

    wrong = sorted(shuffled([p for p in places if held[p] != 1]), key=lambda place: not held[place])
    options = sorted([*shuffled(right)[:1], *wrong[: _OPTIONS - 1]])
    example = f" One that works is {bin_label(shuffled(right)[0], design.b)}."
    reasons = {
        0: (False, "No edge reaches it: it is empty, with nothing to read." + example),
        1: (True, "Exactly one edge reaches it, so its index and value can be read."),
        2: (False, "Several edges reach it, and their values are mixed." + example),
    }
    return Question(
        "which bin can be peeled now? Click any bin in the graph, or choose one here.",
        [bin_label(place, design.b) for place in options],
        {bin_label(place, design.b): reasons[min(held[place], 2)] for place in places},
    )


def _how_many(timeline: Timeline, tick: int) -> Question | None:
    """A grid shows no edges to count, so it asks once a round how the avalanche goes."""
    moment = timeline.moments[tick]
    if moment.peel or not moment.round:
        return None
    before, now = (len(r.peels) for r in timeline.trace.rounds[moment.round - 1 : moment.round + 1])
    why = (
        f"This round peels {now:,}. Each peel can turn other bins into single-tons, until the "
        "coefficients run short."
    )
    answers = {"more": now > before, "as many": now == before, "fewer": now < before}
    return multiple_choice(
        f"the last round peeled {before:,}. Will this one peel more or fewer?",
        answers,
        why,
    )
