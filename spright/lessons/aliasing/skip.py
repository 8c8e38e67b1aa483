"""Why skipping samples aliases: without its unread columns, the matrix's rows become alike."""

from dataclasses import dataclass
from itertools import combinations

from spright.lessons.aliasing.reading import BIN_BITS, BINS, FIRST_FOUR, Reading
from spright.lessons.aliasing.sixteen import SIGNS, SIZE, sum_text, word
from spright.lessons.aliasing.skip_drawing import position_pick, skip_picture
from spright.runs.labels import binary, number
from spright.runs.settings import PAPER_EXAMPLE
from spright.stage.acts import Act, Try, together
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
        "These positions start with 00, so only an index's last two bits matter",
    ),
    "fourth": Pattern(
        "Read every fourth",
        (0b0100, 0b1000),
        "These positions end in 00, so only an index's first two bits matter",
    ),
    "fifth": Pattern(
        "Read every fifth",
        (0b0101, 0b1010),
        "These positions have two equal halves, so only the two bits of the sum mod 2 of an "
        "index's halves matter",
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
            f"Below is the same signal: the {len(reading.spectrum)} coloured waves, each times "
            "X[k]/4. Suppose that we read only four values, or samples.",
            act=_choosing(reading, one, other),
        ),
        Step(
            f"Take these B = {BINS} positions: {listed([word(m) for m in reading.positions])}. "
            "What a wave does elsewhere cannot be seen."
        ),
        Step(
            f"Drop the unread columns. Rows {word(one)} and {word(other)} are now identical: "
            "these samples cannot tell the two waves apart. That is aliasing.",
            question=_which_twin(reading, one, other),
        ),
        Step(
            f"Slide identical rows together: {BINS} patterns are left, and each is a bin. "
            f"{pattern.rule}: they name its bin.",
            question=_how_many(pattern),
        ),
        Step(
            "Identical waves act as one, whose weight is the sum of theirs: the bin's number "
            f"U. In bin {name} that is {sum_text(reading.weights(shared))} = {total}.",
            question=_which_weight(reading, shared, one, other),
        ),
        Step(
            f"Each sample holds a quarter of U. So multiply them by bin {name}'s signs, and add: "
            f"{reading.working(shared)}. The other bins cancel."
        ),
        Step(
            "Do so for every bin. That is the Walsh-Hadamard transform again, but small: a "
            f"butterfly on {BINS} samples gives all {BINS} bins."
        ),
        Step(_ending(reading)),
    ]
    return Storyboard("Why skipping samples aliases", [skip_picture(reading, shared)], steps)


def _choosing(reading: Reading, one: int, other: int) -> Act:
    alike = [m for m in range(SIZE) if SIGNS[one, m] == SIGNS[other, m]]
    choices = [reading.positions, *combinations(alike, BINS)]
    same = Try(True, f"Read only there, waves {word(one)} and {word(other)} are the same wave.")
    return Act(
        "Choose four columns in which the two framed waves look alike.",
        {together(map(position_pick, choice)): same for choice in choices},
        choose=BINS,
        among=[position_pick(m) for m in range(SIZE)],
        otherwise="Their signs differ in a column marked ≠. Pick it again to drop it.",
    )


def _ending(reading: Reading) -> str:
    lone = next(bin_ for bin_ in range(BINS) if len(reading.weights(bin_)) == 1)
    return (
        f"With few coefficients, some sit alone: bin {binary(lone, BIN_BITS)} shows the weight "
        f"{number(reading.sums[lone])} itself. But which of its {SIZE // BINS} waves has it? "
        "These samples cannot say."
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
