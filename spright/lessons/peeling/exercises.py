"""Subtract a coefficient, and peel a graph from its numbers alone."""

from dataclasses import replace

from spright.drawings.aliasing_graph import aliasing_picture
from spright.drawings.bin_cards import short, written
from spright.drawings.sketch import Homes, State, loads, named, readable, sketch
from spright.engine.detectors.base import Kind
from spright.engine.streams import Stream
from spright.lessons.peeling import by_hand
from spright.lessons.peeling.arithmetic import Subtraction
from spright.lessons.peeling.decoder import all_numbers, discovery, judge_bin
from spright.runs.labels import bin_label, binary
from spright.runs.run import Run
from spright.runs.settings import PAPER_EXAMPLE
from spright.runs.ticks import since, until
from spright.stage.box import Box, boxed
from spright.stage.diagram import FULL_WIDTH, Diagram
from spright.stage.exercise import (
    Ask,
    Blank,
    Exercise,
    Task,
    bits_blank,
    choice_blank,
    judged,
    keyed_blank,
    number_blank,
    task_on,
)
from spright.stage.palette import KIND_NAMES, MUTED, PANEL
from spright.stage.questions import dealt
from spright.stage.storyboard import Verdict
from spright.theory.graphs import random_graphs
from spright.words import listed, sentence

_N, _SPARSITY, _LARGEST = PAPER_EXAMPLE.n, 3, 6
_OFFSETS = [binary(0, _N), *(binary(1 << bit, _N) for bit in reversed(range(_N)))]
_AT_OFFSETS = f"at the offsets {', '.join(_OFFSETS)}"
_SPELL = "Compare each sign with the first. Offset 1000 tells bit 3, and 0001 bit 0."


def small_run(seed: int) -> Run:
    """Whole numbers in the paper's example design, in a chain: each end frees the middle."""
    stream = Stream(seed, "peeling exercise")
    while True:
        sizes = stream.permutation(_LARGEST)[:_SPARSITY] + 1.0
        values = (sizes * (1 - 2 * stream.below(2, _SPARSITY))).tolist()
        spectrum = tuple(zip(stream.distinct_indices(_SPARSITY, _N), values, strict=True))
        settings = replace(PAPER_EXAMPLE, sparsity=_SPARSITY, spectrum=spectrum, snap=False)
        run = by_hand.one_by_one(settings, dealt((False, True), seed, "which end")).run
        if run.succeeded and not any(look.wrong for look in run.timeline.all_looks()):
            kinds = [looks[0].kind for looks in run.timeline.looks.values()]
            if kinds.count(Kind.MULTI) == 2 and run.trace.peels[0].index:
                return run


def _index_blank(index: int) -> Blank:
    right = binary(index, _N)

    def judge(word: int) -> Verdict:
        if word == index:
            return True, ""
        if word == index ^ (1 << _N) - 1:
            return False, "Every bit is inverted. A 1 is a sign that differs from the first."
        if binary(word, _N) == right[::-1]:
            return False, "The order is reversed: offset 0001 tells bit 0, at the right."
        row = (word ^ index).bit_length()
        how = "flips" if index >> row - 1 & 1 else "keeps"
        return False, f"Offset {_OFFSETS[-row]} {how} the first number's sign."

    return bits_blank("Index", _N, judge)


def _subtract(seed: int) -> Task:
    run = small_run(seed)
    one, timeline = Subtraction.at(run.timeline, 1), run.timeline
    (other,) = timeline.members(one.place, 2)
    index, value = binary(one.peel.index, _N), one.peel.value
    rows = list(zip(_OFFSETS, one.before, one.share, one.after, strict=True))
    odd = [bool(one.peel.index & offset) for offset in one.offsets]
    shares, lefts = [], []
    for (offset, before, share, after), flips in zip(rows, odd, strict=True):
        meets = "a 1 in common, so the sign flips" if flips else "no 1 in common, so the sign stays"
        sized = f"At {offset}, its size must be {short(abs(value))}, as at every offset."
        shares.append(
            number_blank(offset, share, sized, {-share: f"{offset} and {index} have {meets}."})
        )
        slips = {
            before - value: f"At {offset} its share is {short(share)}, not {short(value)}.",
            before + share: f"At {offset} you added {short(share)}. Take it away.",
        }
        check = f"At {offset}, take {short(share)} from {short(before)}."
        lefts.append(number_blank(offset, after, check, slips))

    def draw(diagram: Diagram, box: Box) -> None:
        rows = box.cut_top(24)[1].rows(1, 1, 1, gap=4)
        for tick, words in enumerate((f"minus {one.coefficient}: ?", "leaves: ?"), 1):
            blank = diagram.box(rows[tick].corner, rows[tick].extent, life=until(tick))
            blank.at(0, text=words, font=17, fill=PANEL, color=MUTED, round=8)
        one.draw(diagram, box, [since(tick) for tick in range(3)])

    asks = [
        Ask(
            f"{one.coefficient} was found in another group. What does it add to this bin, "
            f"{_AT_OFFSETS}?",
            shares,
            "Its value, with the sign flipped where the offset's 1 meets a 1 of the index.",
            f"The index {index} turns {short(value)} into {written(one.share)}.",
            solved_step=1,
        ),
        Ask(
            "Subtract it. What are the bin's new numbers?",
            lefts,
            "Take each of the coefficient's numbers from the bin's. Minus a minus is a plus.",
            f"{written(one.after)} is left. {one.outcome}",
            step=1,
            solved_step=2,
        ),
        Ask(
            f"The numbers are {_AT_OFFSETS}. Which index is left in the bin?",
            [_index_blank(other)],
            _SPELL,
            f"The signs spell {binary(other, _N)}, and the first number is its value.",
            step=2,
        ),
    ]
    return task_on("Subtract", boxed("", one.alt, draw, 570, 320, 380), asks)


def _peel(seed: int) -> Task:
    run = small_run(seed)
    timeline, asks = run.timeline, []
    showing = discovery(timeline)
    for done, peel in enumerate(run.trace.peels):
        verdicts = {name: judge_bin(timeline, p, 2 * done) for p, name in showing.labels.items()}
        source, numbers = showing.labels[peel.source], all_numbers(timeline, peel.source, 2 * done)
        value = float(numbers[0])
        first = "The value is the first number, at offset 0000"
        asks += [
            Ask(
                "That one is subtracted. " * bool(done) + "Which bin holds just one coefficient?",
                [choice_blank("Bin", verdicts)],
                "One coefficient gives numbers of one size, which is not 0.",
                f"Take {source}: {written(numbers)} all have one size.",
                step=3 * done,
                solved_step=3 * done + 1,
            ),
            Ask(
                f"Read {source}. Its numbers are {_AT_OFFSETS}.",
                [
                    _index_blank(peel.index),
                    number_blank("Value", value, f"{first}.", {-value: f"{first}, with its sign."}),
                ],
                _SPELL,
                f"The signs of {written(numbers)} spell {binary(peel.index, _N)}, and the value is "
                f"{short(value)}.",
                step=3 * done + 1,
                solved_step=3 * done + 2,
            ),
        ]
    asks[-1] = replace(asks[-1], solved_step=3 * _SPARSITY)

    picture = aliasing_picture(showing, FULL_WIDTH, 300)
    held = (f"{name}: {written(all_numbers(timeline, p, 0))}" for p, name in showing.labels.items())
    picture.alt = f"Each bin's numbers, at first. {'; '.join(held)}."
    return task_on("Peel", picture, asks, [_peel_on_paper(run)])


def _peel_on_paper(run: Run) -> Ask:
    """In one ask, since a second would have to name what the first has found."""
    readings, blanks = [], []
    for done, peel in enumerate(run.trace.peels):
        numbers = written(all_numbers(run.timeline, peel.source, 2 * done))
        found = f"X[{binary(peel.index, _N)}] = {short(peel.value)}"
        readings.append(f"{bin_label(peel.source, 2)} has {numbers}, which is {found}.")
    for peel in sorted(run.trace.peels, key=lambda peel: peel.index):
        blanks += [_index_blank(peel.index), number_blank("Value", peel.value, "", {})]
    return Ask(
        f"Each bin's numbers are {_AT_OFFSETS}. An index's last two bits are its bin in group 1, "
        "and its first two in group 2. Peel, and list the three coefficients, least index first.",
        blanks,
        _SPELL,
        sentence(" With that subtracted, ".join(readings)),
        solved_step=3 * _SPARSITY,
    )


def _one_peel(stream: Stream) -> tuple[Homes, str, str]:
    """A graph, a coefficient that can be read in it, and the only one that its peel frees."""
    while True:
        homes = named(random_graphs(1, 5, 4 / 5, 3, stream)[0].tolist())
        now = readable(homes, homes)
        for name in now if len(now) <= 2 else ():
            freed = set(readable(homes, homes.keys() - {name})) - set(now)
            # Its bins hold 1, 2 and more, so that any kind of bin can come of the peel.
            held = loads(homes, homes, 3)
            if len(freed) == 1 and {min(held[p], 3) for p in enumerate(homes[name])} == {1, 2, 3}:
                return homes, name, freed.pop()


def _what_if(seed: int) -> Task:
    stream = Stream(seed, "what if it is peeled")
    homes, name, freed = _one_peel(stream)
    held, rest = loads(homes, homes, 3), homes.keys() - {name}
    group = dealt(sorted(range(3), key=lambda c: held[c, homes[name][c]]), seed, "which bin")
    label, now = bin_label((group, homes[name][group]), 2), readable(homes, homes)
    left = sorted(other for other in rest if homes[other][group] == homes[name][group])
    becomes = KIND_NAMES[Kind(min(len(left), 2))]
    alone = next(p for p in enumerate(homes[freed]) if loads(homes, rest, 3)[p] == 1)
    others = {
        other: judged(
            other == freed,
            f"{other} is alone in a bin already."
            if other in now
            else f"Without {name}, {other} still has company in each of its bins.",
        )
        for other in sorted(rest)
    }
    asks = [
        Ask(
            f"Coefficient {name} is alone in a bin, so it can be read. If it is peeled, what will "
            f"{label} be?",
            [
                keyed_blank(
                    "The bin", KIND_NAMES.values(), becomes, f"Count its edges, less {name}'s."
                )
            ],
            "A peel takes the coefficient out of its bin in every group.",
            f"Without {name} it holds {listed(left) or 'nothing'}: a {becomes}.",
        ),
        Ask(
            f"Which coefficient can be read only because {name} is peeled?",
            [choice_blank("Coefficient", others)],
            f"Look for a bin that holds {name} and just one other.",
            f"{sentence(bin_label(alone, 2))} held {name} and {freed}. Now {freed} is alone there.",
            solved_step=1,
        ),
    ]
    picture = sketch(homes, 2, [State(3), State(3, peeled=[name])], picks=True)
    return task_on("One peel", picture, asks)


EXERCISES = (
    Exercise("peeling-what-if", "What if it is peeled?", _what_if),
    Exercise("peeling-subtract", "Subtract a coefficient", _subtract),
    Exercise("peeling-decode", "Peel from the numbers", _peel),
)
