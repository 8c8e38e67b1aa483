"""The arithmetic of peeling, one coefficient at a time, beside the graph."""

from dataclasses import replace

from spright.drawings.aliasing_graph import aliasing_picture
from spright.drawings.bin_cards import written
from spright.drawings.peeling_story import run_facts
from spright.drawings.showing import Showing, by_round
from spright.engine.detectors.base import Kind
from spright.lessons.peeling import by_hand
from spright.lessons.peeling.arithmetic import MOST_NUMBERS, Subtraction
from spright.runs.labels import bin_label
from spright.runs.run import Run
from spright.runs.settings import Settings
from spright.runs.ticks import FOREVER
from spright.stage.box import Box, boxed
from spright.stage.diagram import HEIGHT, Diagram
from spright.stage.palette import KIND_NAMES, MUTED
from spright.stage.storyboard import Step, Storyboard
from spright.words import sentence

_MAIN, _SIDE = 570, 390


def subtraction_board(settings: Settings) -> Storyboard:
    """Two steps for each peel: it is read, and it is subtracted."""
    game = by_hand.one_by_one(by_hand.playable(settings))
    run, timeline = game.run, game.run.timeline
    sums = [Subtraction.at(timeline, tick - 1) for tick in timeline.round_ticks[1:]]
    watched = [(one.place, (2 * i + bool(i), 2 * i + 3)) for i, one in enumerate(sums)]
    showing = Showing(
        timeline, by_round(timeline, 2), spotted_ahead=1, read_ahead=1, watched=watched
    )
    showing, ending = by_hand.closing(game, showing, 2 * len(sums) + 1)
    facts = list(run_facts(run, rounds=False))
    steps = [Step(_opening(sums, run.trace.design.groups), facts=facts[0], side_first=True)]
    act = sums[0].act() if sums else None
    for count, one in enumerate(sums):
        left = f"Subtracting leaves {written(one.after)}. {one.outcome}"
        if not count:
            left += " That is a peel, and it needs no new sample."
        steps.append(Step(_reading(run, one), facts=facts[2 * count], act=None if count else act))
        after = facts[2 * count + 2]
        steps.append(Step(left, facts=after, question=one.question()))
    steps.append(replace(ending, facts=facts[-1] | ending.facts, side_first=True))
    pictures = [_sums_picture(run, sums, bool(act)), aliasing_picture(showing, _SIDE)]
    notice = by_hand.stand_in_notice(settings)
    return Storyboard("One subtraction", pictures, steps, side=0.41, notice=notice)


def _opening(sums: list[Subtraction], groups: int) -> str:
    rule = (
        "Each group has its own hash, so edges join each coefficient to one bin in every group."
        if groups > 1
        else "An edge joins each coefficient to its bin."
    )
    if not sums:
        return f"{rule} Subtracting must start from a single-ton."
    first = sums[0]
    stuck = ", so it must wait" if first.was == Kind.MULTI else ""
    return f"{rule} {sentence(first.label)} is judged a {KIND_NAMES[first.was]}{stuck}."


def _reading(run: Run, one: Subtraction) -> str:
    source = sentence(bin_label(one.peel.source, run.trace.design.b))
    target = "that bin" if one.place == one.peel.source else one.label
    said = f"{source} is read as the single-ton {one.coefficient}."
    if one.peel.index not in run.truth:
        return f"{said} The signal has no such coefficient, but this ghost is subtracted anyway."
    return f"{said} Its index gives its bins and all its signs, so its share of {target} is known."


def _sums_picture(run: Run, sums: list[Subtraction], tries: bool) -> Diagram:
    def draw(diagram: Diagram, box: Box) -> None:
        if not sums:
            diagram.text(box.middle, "nothing to subtract", color=MUTED)
        for position, one in enumerate(sums):
            read = 2 * position + 1
            end = FOREVER if one is sums[-1] else read + 2
            lives = [(read * bool(position), end), (read, end), (read + 1, end)]
            one.draw(diagram, box, lives, tries and not position)

    count = len(run.trace.groups[0].offsets)
    title = f"{MOST_NUMBERS} of a bin's {count:,} numbers" if count > MOST_NUMBERS else ""
    alt = "A bin's numbers as bars, the found coefficient's under them, and their difference."
    if sums:
        first = sums[0]
        alt += (
            f" First, {first.label} has {written(first.before)}, and {first.coefficient} "
            f"gives {written(first.share)}."
        )
    return boxed(title or "A bin's numbers, at each offset d", alt, draw, _MAIN, HEIGHT - 22)
