"""Like for like: the signs and the time that each detector needs to lose one index in a hundred."""

from collections.abc import Callable, Mapping, Sequence

from spright.drawings.axes import linear, logarithmic
from spright.drawings.curves import GUIDE, PENS, Curve, Pen, plot
from spright.runs.labels import number
from spright.runs.ticks import since
from spright.runs.work import Shared, checkpoint
from spright.stage.diagram import Diagram
from spright.stage.storyboard import Step, Storyboard
from spright.theory.code_errors import (
    BIN_BITS,
    LENGTHS,
    READERS,
    RISK,
    Need,
    flip_chance,
    signs_needed,
)
from spright.words import listed, percent

LEVELS = {"light": 8, "heavy": 4}
"""The SNR of one observation: either side of the most noise that bit flipping bears."""
NAMES = {
    "votes": "Votes",
    "bit_flipping": "Code, bit flipping",
    "belief_propagation": "Code, belief propagation",
    "search": "Full search",
}
_PENS = dict(
    zip(READERS, (*PENS[:2], Pen(PENS[1].color, "cross", dash=True), PENS[2]), strict=True)
)
Needs = Mapping[str, Sequence[Need]]


def _measure(snr: int) -> Needs:
    needs: dict[str, list[Need]] = {reader: [] for reader in READERS}
    for reader, found in needs.items():
        for n in LENGTHS:
            checkpoint()
            if need := signs_needed(reader, n, snr):
                found.append(need)
    return needs


measured = Shared(_measure, len(LEVELS))


def _pictures(needs: Needs) -> list[Diagram]:
    def curves(value: Callable[[Need], float]) -> list[Curve]:
        return [
            Curve(NAMES[reader], _PENS[reader], [(one.n, value(one)) for one in found], since(tick))
            for tick, (reader, found) in enumerate(needs.items(), 1)
        ]

    across = linear(0, LENGTHS[-1], "n, the bits in an index", (8, 32, 64, 96, 128))
    every = [need for found in needs.values() for need in found]
    times = [1e6 * need.seconds for need in every]
    floor = Curve("n, the index itself", GUIDE, [(0, 0), (LENGTHS[-1], LENGTHS[-1])])
    signs = plot(
        f"Signs needed to lose at most 1 index in {1 / RISK:.0f}",
        "Signs against n. Votes climb fastest; a code stays near 2n; the full search is lowest.",
        across,
        linear(0, 1.06 * max(need.signs for need in every)),
        [*curves(lambda need: need.signs), floor],
        620,
    )
    seconds = plot(
        "Microseconds for an index",
        "The measured time against n, for each detector.",
        across,
        logarithmic(min(0.5, *times) / 2, 2 * max(100, *times)),
        curves(lambda need: 1e6 * need.seconds),
        345,
        legend=False,
    )
    return [signs, seconds]


def _against_votes(need: Need, needs: Needs) -> str:
    votes = next(one for one in needs["votes"] if one.n == need.n)
    return f"{need.signs} signs at n = {need.n}, where votes need {votes.signs:,}"


def _flipping(needs: Needs) -> str:
    opening = "The code with bit flipping sees only signs, as votes do."
    found = needs["bit_flipping"]
    if not found:
        return (
            f"{opening} In this much noise it misses the target at every length: so simple a "
            "decoder repairs only a small share of flips."
        )
    missed = [n for n in LENGTHS if n not in {need.n for need in found}]
    limit = f" At n = {listed(missed)} this simple decoder misses the target." * bool(missed)
    return f"{opening} It needs {_against_votes(found[-1], needs)}.{limit}"


def signs_board(snr: int) -> Storyboard:
    needs = measured(snr)
    first, *_, last = needs["votes"]
    beliefs = needs["belief_propagation"]
    search = needs["search"]
    few, many = (need.signs // (need.n + 1) for need in (first, last))
    padded = [need.n for need in beliefs if need.signs > 2 * need.n + 1]
    flips = percent(flip_chance(snr))
    captions = [
        f"How many offsets must the bill pay for? Noise flips {flips} of a single-ton's signs. "
        f"Each detector gets more signs until it loses at most 1 index in {1 / RISK:.0f}.",
        f"At n = {first.n}, {few} votes a bit will do; n = {last.n} takes {many}, since more bits "
        f"are more chances to slip. That makes {last.signs:,} signs.",
        _flipping(needs),
        f"Belief propagation also weighs the numbers' sizes: {_against_votes(beliefs[-1], needs)}. "
        + (
            f"Short codes are weak, so at n = {listed(padded)} the index is padded to a longer one."
            if padded
            else "Two signs a bit, and one more, are enough at every length."
        ),
        f"The full search needs only {search[-1].signs} signs at n = {search[-1].n}. But it tries "
        f"{1 << search[-1].n - BIN_BITS:,} indices, and each further bit doubles that. The "
        "others' work grows gently.",
        "With belief propagation, the code saves a factor of "
        f"{number(last.signs / beliefs[-1].signs, 2)} at n = {last.n}, since a few votes meet a "
        "fixed risk. The theorem's factor of n appears only when K grows like a power of N, so "
        "that every index must be far safer.",
    ]
    steps = [Step(caption, facts={"Signs flipped": flips}) for caption in captions]
    return Storyboard("Like for like", _pictures(needs), steps, side=0.36)
