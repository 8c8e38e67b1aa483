"""Subtract a coefficient, and peel a graph from its numbers alone."""

from dataclasses import replace

from spright.drawings.aliasing_graph import aliasing_picture
from spright.drawings.bin_cards import short, written
from spright.engine.detectors.base import Kind
from spright.engine.streams import Stream
from spright.lessons.peeling import by_hand
from spright.lessons.peeling.arithmetic import OFFSETS_HEIGHT, ROW_HEIGHT, Subtraction, stacked
from spright.lessons.peeling.decoder import all_numbers, discovery, judge_bin
from spright.runs.labels import binary
from spright.runs.run import Run
from spright.runs.settings import PAPER_EXAMPLE
from spright.runs.ticks import since, until
from spright.stage.diagram import FULL_WIDTH, SIDE_WIDTH, Diagram, responsive
from spright.stage.exercise import (
    Ask,
    Blank,
    Exercise,
    Task,
    bits_blank,
    choice_blank,
    number_blank,
)
from spright.stage.palette import MUTED, PANEL
from spright.stage.storyboard import Step, Storyboard, Verdict

_N, _SPARSITY, _LARGEST = PAPER_EXAMPLE.n, 3, 6
_OFFSETS = [binary(0, _N), *(binary(1 << bit, _N) for bit in reversed(range(_N)))]
_AT_OFFSETS = f"at the offsets {', '.join(_OFFSETS)}"
_SPELL = "Compare each sign with the first. Offset 1000 tells the first bit, and 0001 the last."


def small_run(seed: int) -> Run:
    """Whole numbers in the paper's example design, where the first peel frees a multi-ton."""
    stream = Stream(seed, "peeling exercise")
    while True:
        sizes = stream.permutation(_LARGEST)[:_SPARSITY] + 1.0
        values = (sizes * (1 - 2 * stream.below(2, _SPARSITY))).tolist()
        spectrum = tuple(zip(stream.distinct_indices(_SPARSITY, _N), values, strict=True))
        settings = replace(PAPER_EXAMPLE, sparsity=_SPARSITY, spectrum=spectrum, snap=False)
        run = by_hand.one_by_one(settings).run
        if run.succeeded and not any(look.wrong for look in run.timeline.all_looks()):
            first = Subtraction.at(run.timeline, 1)
            if (first.was, first.now) == (Kind.MULTI, Kind.SINGLE) and first.peel.index:
                return run


def _index_blank(index: int) -> Blank:
    right = binary(index, _N)

    def judge(word: int) -> Verdict:
        if word == index:
            return True, ""
        if word == index ^ (1 << _N) - 1:
            return False, "Every bit is inverted. A 1 is a sign that differs from the first."
        if binary(word, _N) == right[::-1]:
            return False, "The order is reversed: offset 0001 tells the last bit."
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

    def draw(narrow: bool) -> Diagram:
        alt = "A bin's five numbers, then those of the coefficient, then their difference."
        top = OFFSETS_HEIGHT
        corners = stacked(top) if narrow else [(345.0 * column, top) for column in range(3)]
        width, height = (SIDE_WIDTH, 3 * ROW_HEIGHT) if narrow else (FULL_WIDTH, ROW_HEIGHT)
        diagram = Diagram("", alt, width, top + height)
        for tick, (x, _) in enumerate(corners[: 1 if narrow else 3]):
            one.draw_offsets(diagram, (x, 0), since(tick))
        for tick, words in enumerate((f"minus {one.coefficient}: ?", "leaves: ?"), 1):
            blank = diagram.box(corners[tick], (SIDE_WIDTH, ROW_HEIGHT - 8), life=until(tick))
            blank.at(0, text=words, font=17, fill=PANEL, color=MUTED, round=8)
        one.draw(diagram, corners, [since(tick) for tick in range(3)])
        return diagram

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
    return Task(Storyboard("Subtract", [responsive(draw)], [Step("")] * 3), asks)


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
    steps = [Step("")] * (3 * _SPARSITY + 1)
    return Task(Storyboard("Peel", [aliasing_picture(showing, FULL_WIDTH, 300)], steps), asks)


EXERCISES = (
    Exercise("peeling-subtract", "Subtract a coefficient", _subtract),
    Exercise("peeling-decode", "Peel from the numbers", _peel),
)
