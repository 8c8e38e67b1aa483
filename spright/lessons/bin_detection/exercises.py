"""Read an index from signs, and judge bins by the ratio test."""

from collections.abc import Iterator

from spright.engine.detectors.base import Kind
from spright.engine.streams import Stream
from spright.lessons.bin_detection.parts import shown_only, tidy
from spright.lessons.bin_detection.ratio_drawing import Cues, RatioTable
from spright.lessons.bin_detection.ratios import RatioBin, ratio_bins
from spright.lessons.bin_detection.rule import RULE, judgement
from spright.runs.labels import binary
from spright.runs.settings import Settings
from spright.stage.diagram import MAIN_WIDTH, PHONE_WIDTH, Diagram, responsive
from spright.stage.exercise import Ask, Exercise, Task, bits_blank, choice_blank, number_blank
from spright.stage.palette import KIND_NAMES
from spright.stage.storyboard import Step, Storyboard, Verdict

_BITS = 5
_VALUES = (-5, -4, -3, -2, 2, 3, 4, 5)
_JUDGED = (Kind.SINGLE, Kind.MULTI, Kind.SINGLE, Kind.MULTI, Kind.ZERO)


def _honest_bins(stream: Stream) -> Iterator[RatioBin]:
    """Bins of one random signal after another, without those that fool the rule."""
    while True:
        values = [float(_VALUES[i]) for i in stream.below(len(_VALUES), 5)]
        spectrum = tuple(sorted(zip(stream.distinct_indices(5, _BITS), values, strict=True)))
        seed = int(stream.below(1000, 1)[0])
        settings = Settings(n=_BITS, sparsity=5, b=2, groups=1, seed=seed, spectrum=spectrum)
        yield from (one for one in ratio_bins(settings) if one.kind == one.look.true_kind)


def _board(bins: list[RatioBin]) -> Storyboard:
    """Step 2i shows bin i, and the step after it the test."""

    def draw(narrow: bool) -> Diagram:
        alt = " ".join(
            f"Bin {place} has the numbers {', '.join(map(tidy, one.numbers))}."
            for place, one in enumerate(bins, 1)
        )
        picture = Diagram("No noise", alt, PHONE_WIDTH if narrow else MAIN_WIDTH, 280)
        for place, one in enumerate(bins):
            solved = 2 * place + 1
            table = RatioTable(picture, one, 0, picture.width, Cues(solved, solved), 178)
            with shown_only(picture, (solved - 1, solved + 1)):
                table.draw(f"Bin {place + 1} of {len(bins)}" if len(bins) > 1 else "A single-ton")
        return picture

    return Storyboard("Ratio test", [responsive(draw)], [Step("")] * (2 * len(bins)))


def index_verdict(guess: int, index: int, n: int, inverted: str) -> Verdict:
    """`inverted` explains a guess in which every bit is wrong."""
    if guess == index:
        return True, ""
    if guess == index ^ (1 << n) - 1:
        return False, f"Every bit is inverted. {inverted}"
    if binary(guess, n) == binary(index, n)[::-1]:
        return False, "That is back to front. The bits stand in the order of their columns."
    place = n - (guess ^ index).bit_length() + 1
    return False, f"Look again at digit {place}, counting from the left."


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
    return Task(_board([one]), [ask])


def _mistake(said: Kind, one: RatioBin) -> str:
    if said == Kind.ZERO:
        return "An empty bin gives 0 at every offset, and this one does not."
    if one.kind == Kind.ZERO:
        return "A coefficient would show at some offset, and here nothing does."
    if said == Kind.SINGLE:
        return "One coefficient gives numbers of one size. Compare the sizes here."
    return "Signs may differ for one coefficient too. It is the sizes that tell."


def _judge_bins(seed: int) -> Task:
    stream = Stream(seed, "judge bins")
    kinds, supply = [_JUDGED[i] for i in stream.permutation(len(_JUDGED))[:3]], _honest_bins(stream)
    bins = [next(one for one in supply if one.kind == kind) for kind in kinds]
    asks = []
    for place, one in enumerate(bins):
        verdicts = {
            KIND_NAMES[kind]: (True, "") if kind == one.kind else (False, _mistake(kind, one))
            for kind in Kind
        }
        blanks, step = [choice_blank("It is a", verdicts)], 2 * place
        asks.append(Ask("What kind of bin is this?", blanks, RULE, judgement(one), step, step + 1))
    return Task(_board(bins), asks)


EXERCISES = (
    Exercise("judge-a-bin", "Judge three bins", _judge_bins),
    Exercise("read-an-index", "Read an index from signs", _read_an_index),
)
