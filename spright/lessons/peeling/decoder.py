"""The decoder's view: only the bins' numbers, from which coefficients and edges are discovered."""

from dataclasses import replace

import numpy as np

from spright.drawings.aliasing_graph import aliasing_picture
from spright.drawings.bin_cards import MOST_BARS, fits_cards, in_reading_order, numbers_of, short
from spright.drawings.bin_graph import fits_graph
from spright.drawings.bits import bit_cell, bit_row, sign_bits
from spright.drawings.peeling_questions import bin_question
from spright.drawings.showing import Showing, by_round
from spright.drawings.staging import name_row, shown_only
from spright.drawings.table import Table
from spright.engine.arrays import Floats
from spright.engine.detectors.base import Kind
from spright.engine.trace import Bin, Peel
from spright.lessons.peeling import by_hand
from spright.lessons.peeling.arithmetic import MOST_NUMBERS, Subtraction
from spright.runs.labels import bin_label, binary, index_label, number
from spright.runs.run import Run
from spright.runs.settings import Settings
from spright.runs.ticks import only
from spright.runs.timeline import Timeline
from spright.stage.box import Box
from spright.stage.diagram import EFFECT, SIDE_WIDTH, Diagram
from spright.stage.palette import ACCENT, MUTED
from spright.stage.questions import which_index
from spright.stage.storyboard import Question, Step, Storyboard, Verdict
from spright.words import counted, listed, sentence

_HEIGHT = 400
_RULES = (
    ("if its numbers", "a bin is"),
    ("are all 0", "a zero-ton"),
    ("all have one size", "a single-ton"),
    ("differ in size", "a multi-ton"),
)


def by_signs(settings: Settings) -> Settings:
    """The same spectrum and bins, read without noise at the offsets that can be read by eye."""
    plain = Settings(snr=None, method="noiseless", random_offsets=0, snap=False)
    kept = ("n", "sparsity", "regime", "seed", "b", "groups", "spectrum")
    return replace(plain, **{name: getattr(settings, name) for name in kept})


def discovery(timeline: Timeline) -> Showing:
    """Three ticks for each peel: its bin is spotted, it is read, and it is subtracted."""
    return Showing(timeline, by_round(timeline, 3), unknown=True, spotted_ahead=2, read_ahead=1)


def decoder_board(settings: Settings) -> Storyboard:
    game = by_hand.one_by_one(by_signs(settings))
    run, timeline, n = game.run, game.run.timeline, settings.n
    showing, ending = by_hand.closing(game, discovery(timeline), 3 * len(game.peeled) + 1)
    has_cards, whole = fits_graph(timeline) and fits_cards(timeline), n < MOST_BARS
    alt = "The bin being read: its number at each offset, and the bit that each sign gives."
    side = Diagram("", alt, SIDE_WIDTH, _HEIGHT)
    _draw_rules(side, showing.end)

    def facts(peels: int) -> dict[str, str]:
        return {"Noise": "none", "Detector": "ratio test", "Peels": str(peels)}

    opening = (
        f"This is all that the decoder has: {counted(len(timeline.looks), 'bin')} of {n + 1} "
        "numbers each. It knows no coefficient and no edge."
    )
    steps = [Step(opening, facts=facts(0))]
    for count, peel in enumerate(run.trace.peels):
        tick, spotted = 2 * count, 3 * count + 1
        numbers, one = all_numbers(timeline, peel.source, tick), Subtraction.at(timeline, tick + 1)
        _draw_reading(side, run, peel, numbers, spotted)
        one.draw(side, Box(0, 0, SIDE_WIDTH, _HEIGHT - 18), [only(spotted + 2)] * 3)
        which = _which_bin(timeline, tick) if has_cards and whole else None
        index = _which_index(peel, n) if whole else None
        steps += [
            Step(_spotted(run, peel, numbers), facts=facts(count), question=which),
            Step(_read(run, peel), facts=facts(count), question=index),
            Step(_subtracted(one), facts=facts(count + 1)),
        ]
    if n >= MOST_NUMBERS:
        note = side.text((SIDE_WIDTH / 2, _HEIGHT - 9), "", font=14, color=MUTED)
        for tick, _ in showing.peels:
            note.during(only(tick), text=f"{MOST_NUMBERS} of its {n + 1} numbers")
    steps.append(replace(ending, facts=facts(len(game.peeled))))
    notice = "" if whole else f"Only {MOST_BARS} of a bin's {n + 1} numbers are drawn."
    if not has_cards:
        notice = "These bins are too many to show their numbers, so each shows its kind."
    return Storyboard("The decoder's view", [aliasing_picture(showing), side], steps, notice=notice)


def all_numbers(timeline: Timeline, place: Bin, tick: int) -> Floats:
    rows = in_reading_order(timeline, place[0], list(range(timeline.trace.design.n + 1)))
    return numbers_of(timeline, place, tick, rows)


def judge_bin(timeline: Timeline, place: Bin, tick: int) -> Verdict:
    """Whether a bin passes the ratio test, and why."""
    kind, sizes = timeline.look(place, tick).kind, np.abs(all_numbers(timeline, place, tick))
    if kind == Kind.SINGLE:
        return True, f"All its numbers have size {short(sizes[0])}, and only their signs differ."
    if kind == Kind.ZERO:
        return False, "All its numbers are 0: there is nothing to read."
    if np.allclose(sizes, sizes[0], atol=0):
        return False, "Its sizes agree, but its signs spell an index that belongs in another bin."
    low, high = short(sizes.min()), short(sizes.max())
    return False, f"It has sizes {low} and {high}, and one coefficient alone keeps its size."


def _which_bin(timeline: Timeline, tick: int) -> Question | None:
    return bin_question(
        "which bin passes for a single-ton?",
        {place: judge_bin(timeline, place, tick) for place in timeline.looks},
        {place for place in timeline.looks if timeline.look(place, tick).kind == Kind.ZERO},
        timeline.trace.design.b,
        tick,
    )


def _which_index(peel: Peel, n: int) -> Question:
    why = "The index has a 1 wherever an offset's 1 flips the sign of the first number."
    return which_index(peel.index, n, "which index do these signs spell?", why)


def _spotted(run: Run, peel: Peel, numbers: Floats) -> str:
    return (
        f"In {bin_label(peel.source, run.trace.design.b)} every number has size "
        f"{short(abs(numbers[0]))}, as one coefficient alone would give. The first, at offset 0, "
        f"is its value: {number(peel.value)}."
    )


def _read(run: Run, peel: Peel) -> str:
    design = run.trace.design
    spelled = f"Each flipped sign is a 1, so the index is {index_label(peel.index, design.n)}."
    if peel.index not in run.truth:
        return f"{spelled} The signal has no such coefficient, but the decoder cannot know that."
    others = [bin_label(p, design.b) for p in run.timeline.homes[peel.index] if p != peel.source]
    if not others:
        return f"{spelled} With one group, it is in no other bin."
    return f"{spelled} Only now are its edges known: the hashes put it in {listed(others, 2)} too."


def _subtracted(one: Subtraction) -> str:
    return f"Subtract it from its bins, and look at what is left in {one.label}. {one.outcome}"


def _draw_rules(diagram: Diagram, end: int) -> None:
    for life in (only(0), only(end)):
        with shown_only(diagram, life):
            Table(diagram, Box(0, 70, SIDE_WIDTH, 220), _RULES, 17, widths=(3, 2))


def _draw_reading(diagram: Diagram, run: Run, peel: Peel, numbers: Floats, spotted: int) -> None:
    """The bin's numbers, and a tick later the bits that their signs give."""
    n, label = run.settings.n, bin_label(peel.source, run.trace.design.b)
    count, read = min(n, MOST_BARS - 1), only(spotted + 1)
    cut, flips = "…" * (count < n), sign_bits(numbers[-count:] * numbers[0])
    rows = [("offset", "number", "sign"), (cut + binary(0, count), short(numbers[0]), "")]
    for bit, value, flip in zip(reversed(range(count)), numbers[-count:], flips, strict=True):
        rows.append((cut + binary(1 << bit, count), short(value), "flipped" if flip else "same"))
    heading, rest = Box(0, 0, SIDE_WIDTH, _HEIGHT).inset(2).cut_top(26)
    index, rest = rest.cut_bottom(32)
    with shown_only(diagram, (spotted, spotted + 2)):
        diagram.text(heading.middle, sentence(label), bold=True, key=label)
        table = Table(diagram, rest.cut_bottom(8)[1], rows, 18 if count <= 6 else 14, (3, 2, 2))
    index = index.cut_left(50)[1].at_most(40 * count)
    name_row(diagram, index, f"index{cut}", life=read)
    bit_row(diagram, index, flips[::-1], ACCENT, life=read, when=EFFECT)
    for row, flip in enumerate(flips, 2):
        table.cells[row][-1].during(only(spotted), hidden=True)
        if flip:
            table.light(row, read)
            route = table.places[row][-1].middle, bit_cell(index, count, count + 1 - row).middle
            diagram.travel(read[0], route, fill=ACCENT)
