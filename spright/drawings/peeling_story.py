"""A whole run as a storyboard: by peel, or by round."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate

from spright.drawings import showing as clocks
from spright.drawings.aliasing_graph import aliasing_picture
from spright.drawings.bin_graph import fits_graph
from spright.drawings.peeling_questions import how_many_change, which_bin
from spright.drawings.peeling_words import examination_sentence, peel_sentence, samples_sentence
from spright.drawings.recovered import recovery_picture
from spright.drawings.showing import Showing
from spright.runs.diagnosis import diagnose, recovered
from spright.runs.labels import power_of_two
from spright.runs.run import Run, run
from spright.runs.settings import Settings
from spright.stage.storyboard import Step, Storyboard

CODE = (
    "examine every bin",
    "while there are single-tons:",
    "    subtract each from its bins",
    "    re-examine changed bins",
    "stop: done, or stuck",
)


def peeling_board(
    settings: Settings, by_round: bool = False, truth: bool = False, predict: bool = False
) -> Storyboard:
    return board_of(*peeling_steps(run(settings), by_round, truth, predict), "Choose a bin")


def peeling_steps(
    decoded: Run, by_round: bool = False, truth: bool = False, predict: bool = False
) -> tuple[Showing, list[Step]]:
    timeline, has_edges = decoded.timeline, fits_graph(decoded.timeline)
    clock = (clocks.by_round if by_round else clocks.by_peel)(timeline)
    ticks = sorted(set(clock))
    # By round, the last tick still shows that round's peels, so the ending gets its own.
    ticks += [timeline.last + 1] * (by_round and timeline.last > 0)
    showing = Showing(timeline, clock, truth, hide_kinds=predict and has_edges)
    showing, ending = ended(decoded, showing, ticks[-1])
    facts, ask = list(run_facts(decoded, truth)), which_bin if has_edges else how_many_change
    steps = []
    for position, tick in enumerate(ticks[:-1]):
        peels = timeline.moments[tick].peel is not None
        if peels:
            caption, line = peel_sentence(decoded, tick), 2
        else:
            caption = examination_sentence(timeline, tick, showing.hide_kinds)
            line = 3 if tick else 0
        asks = predict and tick > 0 and (peels or by_round)
        question = ask(timeline, ticks[position - 1]) if asks else None
        steps.append(Step(caption, tick, line, facts[tick], question))
    steps.append(Step(ending, ticks[-1], 4, facts[-1] | final_count(decoded)))
    return showing, steps


def board_of(showing: Showing, steps: list[Step], pick_label: str) -> Storyboard:
    pictures = [aliasing_picture(showing), recovery_picture(showing)]
    return Storyboard("Peeling", pictures, steps, CODE, side=0.27, pick_label=pick_label)


def ended(run: Run, showing: Showing, tick: int) -> tuple[Showing, str]:
    """With the cause of a failure marked from this tick on, and the sentence that closes a run."""
    diagnosis = diagnose(run)
    marked = replace(
        showing, stopping_set=diagnosis.stopping_set, culprit=diagnosis.culprit, end=tick
    )
    return marked, diagnosis.sentence + samples_sentence(run)


def final_count(run: Run) -> dict[str, str]:
    """The final fit may drop or mend what peeling found."""
    return {"Recovered": f"{len(recovered(run)):,} of {len(run.truth):,}"}


def run_facts(run: Run, truth: bool = False, rounds: bool = True) -> Iterator[dict[str, str]]:
    """For each of the timeline's ticks."""
    timeline, total = run.timeline, len(run.truth)
    lives = [life for index in run.truth for life in timeline.present[index]]
    changes = Counter(start for start, _ in lives)
    changes.subtract(end for _, end in lives)
    mistakes = Counter(look.tick for look in (timeline.all_looks() if truth else ()) if look.wrong)
    ticks = range(timeline.last + 1)
    left, wrong = accumulate(changes[t] for t in ticks), accumulate(mistakes[t] for t in ticks)
    samples = f"{run.result.samples:,} of N = {power_of_two(run.settings.n)}"
    for moment, still_in, so_far in zip(timeline.moments, left, wrong, strict=True):
        facts = {"Samples read": samples, "Recovered": f"{total - still_in:,} of {total:,}"}
        if rounds:
            facts["Round"] = str(max(1, moment.round + bool(moment.peel)))
        yield facts | {"Wrong verdicts so far": f"{so_far:,}"} if truth else facts
