"""Foresee what a change does to the ratios, judge bins by them, and read an index from signs."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from spright.drawings.bin_numbers import tidy
from spright.drawings.staging import shown_only
from spright.engine.detectors.base import Kind
from spright.engine.streams import Stream
from spright.lessons.bin_detection.ratio_drawing import Cues, RatioTable
from spright.lessons.bin_detection.ratios import RatioBin, ratio_bins
from spright.lessons.bin_detection.rule import judgement
from spright.runs.labels import binary
from spright.runs.settings import Settings
from spright.stage.box import Box, boxed
from spright.stage.diagram import MAIN_WIDTH, Diagram
from spright.stage.exercise import (
    Ask,
    Exercise,
    Task,
    bits_blank,
    choice_blank,
    judged,
    number_blank,
)
from spright.stage.palette import KIND_NAMES
from spright.stage.questions import between, dealt, index_verdict, one_of, shuffled
from spright.stage.storyboard import Step, Storyboard

_BITS = 5
_VALUES = (-5, -4, -3, -2, 2, 3, 4, 5)
_EFFECTS = {
    "none changes": "That needs every number to change by the same factor.",
    "one changes sign": "That needs one bit of the index to change.",
    "all change sign": "A ratio's sign is a bit of the index, so that needs every bit to change.",
    "some are no longer ±1": "While the bin holds one coefficient, its numbers keep one size.",
}
"""What may become of a single-ton's ratios, and what to say to one who wrongly expects it."""


def _honest_bins(stream: Stream) -> Iterator[RatioBin]:
    """Bins of one random signal after another, without those that fool the rule."""
    while True:
        values = [float(_VALUES[i]) for i in stream.below(len(_VALUES), 5)]
        spectrum = tuple(sorted(zip(stream.distinct_indices(5, _BITS), values, strict=True)))
        seed = one_of(stream, range(1000))
        settings = Settings(n=_BITS, sparsity=5, b=2, groups=1, seed=seed, spectrum=spectrum)
        yield from (one for one in ratio_bins(settings) if one.kind == one.look.true_kind)


def _board(bins: Sequence[RatioBin], titles: Sequence[str], tested: bool = False) -> Storyboard:
    """A step for each bin, and unless it is `tested` from the start, another for its test."""
    each = 1 if tested else 2

    def draw(diagram: Diagram, box: Box) -> None:
        for place, (one, title) in enumerate(zip(bins, titles, strict=True)):
            first, solved = each * place, each * place + each - 1
            with shown_only(diagram, (first, solved + 1)):
                RatioTable(diagram, one, Cues(solved, solved)).draw(box, title)

    told = [
        f"{title} has the numbers {one.written}." for one, title in zip(bins, titles, strict=True)
    ]
    # What follows a change is the answer, so only the steps' own marks speak of it.
    picture = boxed("No noise", " ".join(told[:1] if tested else told), draw, MAIN_WIDTH, 290)
    return Storyboard("Ratio test", [picture], [Step("")] * (each * len(bins)))


def _bin_of(spectrum: Mapping[int, float]) -> RatioBin:
    """Of coefficients that agree in bit 0, which is all that the hash looks at."""
    terms = tuple(sorted(spectrum.items()))
    settings = Settings(_BITS, len(terms), regime="very_sparse", b=1, groups=1, spectrum=terms)
    return next(one for one in ratio_bins(settings) if one.look.members)


def _what_if(seed: int) -> Task:
    stream, ones = Stream(seed, "what if"), (1 << _BITS) - 1
    index, bit = between(stream, 0, ones), between(stream, 1, _BITS - 1)
    value, other = map(float, shuffled(stream, _VALUES)[:2])
    second, other = index ^ 1 << bit, other + np.sign(other) * (other == -value)
    cases = (
        (
            f"its value were {tidy(-value)}",
            {index: -value},
            "Every number changes sign, the first too, and that cancels in each ratio.",
        ),
        (
            f"its index were {binary(second, _BITS)}",
            {second: value},
            f"Only bit {bit} differs, and only one offset has its 1 there.",
        ),
        (
            f"its index were {binary(index ^ ones, _BITS)}",
            {index ^ ones: value},
            "Every bit differs, and each ratio reads one bit.",
        ),
        (
            f"X[{binary(second, _BITS)}] = {tidy(other)} joined it",
            {index: value, second: other},
            f"The indices differ in bit {bit}, whose offset flips one coefficient of the two.",
        ),
    )
    effect, (change, spectrum, why) = dealt(
        list(zip(_EFFECTS, cases, strict=True)), seed, "what if"
    )
    verdicts = {name: judged(name == effect, slip) for name, slip in _EFFECTS.items()}
    ask = Ask(
        f"This bin holds just X[{binary(index, _BITS)}] = {tidy(value)}. What if {change}?",
        [choice_blank("Of the ratios,", verdicts)],
        "Work out the first number again, and then one of the others.",
        f"{why} So {effect}.",
        solved_step=1,
    )
    bins = _bin_of({index: value}), _bin_of(spectrum)
    return Task(_board(bins, ("The bin", "After the change"), tested=True), [ask])


def _read_an_index(seed: int) -> Task:
    stream = Stream(seed, "read an index")
    one = next(one for one in _honest_bins(stream) if one.kind == Kind.SINGLE)
    index, value = one.look.index, float(one.run.truth[one.look.index])
    inverted = f"A 1 is a sign opposite to the first number's, which is {tidy(value)}."
    blanks = [
        bits_blank("Index", _BITS, lambda guess: index_verdict(guess, index, _BITS, inverted)),
        number_blank(
            "Value",
            value,
            "The value is one of the bin's own numbers: the one whose offset flips nothing.",
            {-value: "Wrong sign. Offset 0 flips nothing, so it shows the value as it is."},
        ),
    ]
    ratios = ", ".join(tidy(number / value) for number in one.numbers[1:])
    solution = (
        f"Divided by the first number, the others are {ratios}. Each −1 is a 1, so "
        f"X[{binary(index, _BITS)}] = {tidy(value)}."
    )
    hint = "Divide each number by the first. A ratio of −1 means that the bit is 1."
    ask = Ask("This bin holds one coefficient. Which?", blanks, hint, solution, 0, 1)
    return Task(_board([one], ["A single-ton"]), [ask])


def _mistake(said: Kind, one: RatioBin) -> str:
    if said == Kind.ZERO:
        return "An empty bin gives 0 at every offset, and this one does not."
    if one.kind == Kind.ZERO:
        return "A coefficient would show at some offset, and here nothing does."
    if said == Kind.SINGLE:
        return "One coefficient gives numbers of one size. Compare the sizes here."
    return "Signs may differ for one coefficient too. It is the sizes that tell."


def _judge_bins(seed: int) -> Task:
    supply = _honest_bins(Stream(seed, "judge bins"))
    kinds = [dealt(list(Kind), seed, f"judge bin {place}") for place in range(3)]
    bins = [next(one for one in supply if one.kind == kind) for kind in kinds]
    asks, hint = [], "Compare the sizes of the numbers, and leave their signs aside."
    for place, one in enumerate(bins):
        verdicts = {KIND_NAMES[k]: judged(k == one.kind, _mistake(k, one)) for k in Kind}
        blanks, step = [choice_blank("It is a", verdicts)], 2 * place
        asks.append(Ask("What kind of bin is this?", blanks, hint, judgement(one), step, step + 1))
    return Task(_board(bins, ("Bin 1", "Bin 2", "Bin 3")), asks)


EXERCISES = (
    Exercise("change-a-bin", "What if the bin changed?", _what_if),
    Exercise("judge-a-bin", "Judge three bins", _judge_bins),
    Exercise("read-an-index", "Read an index from signs", _read_an_index),
)
