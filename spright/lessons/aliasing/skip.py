"""Why skipping samples aliases: without its unread columns, the matrix's rows become alike."""

from dataclasses import dataclass

from spright.lessons.aliasing.matrix import SIZE, sum_text, word
from spright.lessons.aliasing.reading import BIN_BITS, BINS, FIRST_FOUR, Reading
from spright.lessons.aliasing.skip_drawing import skip_picture
from spright.runs.labels import binary, number
from spright.runs.settings import PAPER_EXAMPLE
from spright.stage.questions import multiple_choice
from spright.stage.storyboard import Question, Step, Storyboard
from spright.words import listed


@dataclass(frozen=True)
class Pattern:
    title: str
    basis: tuple[int, int]
    rule: str
    """Why these positions give the bins that they do."""


PATTERNS = {
    "first": Pattern(
        "Read the first four",
        FIRST_FOUR,
        "Every position read starts with 00, so only an index's last two bits matter",
    ),
    "fourth": Pattern(
        "Read every fourth",
        (0b0100, 0b1000),
        "Every position read ends in 00, so only an index's first two bits matter",
    ),
    "fifth": Pattern(
        "Read every fifth",
        (0b0101, 0b1010),
        "Every position read has two equal halves, so only the sum mod 2 of an index's halves "
        "matters",
    ),
}


def skip_board(pattern_name: str) -> Storyboard:
    pattern = PATTERNS[pattern_name]
    reading = Reading(dict(PAPER_EXAMPLE.spectrum), pattern.basis)
    shared = max(range(BINS), key=lambda bin_: len(reading.weights(bin_)))
    one, other = [k for k in reading.members(shared) if k in reading.spectrum]
    name, total = binary(shared, BIN_BITS), number(reading.sums[shared])
    steps = [
        Step(
            f"The signal, at the bottom, is the sum of the {len(reading.spectrum)} coloured waves, "
            f"each times its weight X[k], over √N = 4. The rows are orthogonal, so all {SIZE} "
            "samples would tell every weight."
        ),
        Step(
            f"Now read only B = {BINS} positions: {listed([word(m) for m in reading.positions])}. "
            "What a wave does anywhere else can no longer be seen."
        ),
        Step(
            f"Drop the unread columns. Rows {word(one)} and {word(other)} are now identical: "
            "these samples cannot tell the two waves apart. That is aliasing.",
            question=_which_twin(reading, one, other),
        ),
        Step(
            f"Slide identical rows together: {BINS} patterns are left, and each is a bin. "
            f"{pattern.rule}: that names its bin.",
            question=_how_many(pattern),
        ),
        Step(
            "Identical waves act as one wave, whose weight is the sum of theirs: the bin's number "
            f"U. In bin {name} that is {sum_text(reading.weights(shared))} = {total}.",
            question=_which_weight(reading, shared, one, other),
        ),
        Step(
            f"The samples alone give U. Multiply them by bin {name}'s signs, and add: "
            f"{reading.working(shared)}. The other bins' patterns are "
            "orthogonal to this one, so they cancel."
        ),
        Step(
            f"Do so for every bin. The {BINS} patterns form a Hadamard matrix, and multiplying "
            f"by one is a Walsh-Hadamard transform. This one is small: {BINS} samples in, "
            f"{BINS} sums out."
        ),
        Step(_ending(reading)),
    ]
    return Storyboard("Why skipping samples aliases", [skip_picture(reading, shared)], steps)


def _ending(reading: Reading) -> str:
    lone = next(bin_ for bin_ in range(BINS) if len(reading.weights(bin_)) == 1)
    return (
        f"With few coefficients, some sit alone: bin {binary(lone, BIN_BITS)} shows the weight "
        f"{number(reading.sums[lone])} itself. But which of its {SIZE // BINS} waves has that "
        "weight? These samples cannot say."
    )


def _which_twin(reading: Reading, one: int, other: int) -> Question:
    return multiple_choice(
        f"at the positions read, which wave agrees with wave {word(one)}?",
        {word(k): reading.bins[k] == reading.bins[one] for k in reading.spectrum if k != one},
        f"Rows {word(one)} and {word(other)} have the same sign in each column that is read.",
    )


def _how_many(pattern: Pattern) -> Question:
    return multiple_choice(
        f"how many different patterns do the {SIZE} rows now show?",
        {str(count): count == BINS for count in (2, 4, 8, 16)},
        f"{pattern.rule}, and two bits have {BINS} values.",
    )


def _which_weight(reading: Reading, bin_: int, one: int, other: int) -> Question:
    first, second = reading.weights(bin_)
    total = float(reading.sums[bin_])
    options = sorted({total, abs(first - second), max(first, second), total / 2})
    return multiple_choice(
        f"waves {word(one)} and {word(other)} now look like one wave. With what weight?",
        {number(option): option == total for option in options},
        f"{number(first)} times a pattern plus {number(second)} times the same pattern is "
        f"{number(total)} times it.",
    )
