"""Like for like: the signs and the time that each detector needs to lose one index in a hundred."""

from collections.abc import Mapping, Sequence

from scipy.special import ndtr

from spright.lessons.cost.curves import BETTER_CODE, CODE, SEARCH, VOTES, curve, log_axis
from spright.runs.labels import number
from spright.runs.ticks import since
from spright.runs.work import Shared, checkpoint
from spright.stage.chart import Chart, axis
from spright.stage.palette import FAINT
from spright.stage.storyboard import Step, Storyboard
from spright.theory.code_errors import (
    BIN_BITS,
    LENGTHS,
    READERS,
    RISK,
    Need,
    signs_needed,
)
from spright.words import listed

LEVELS = {"light": 8, "heavy": 4}
"""The SNR of one observation: either side of the most noise that bit flipping bears."""
NAMES = {
    "votes": "Votes",
    "bit_flipping": "Code, bit flipping",
    "belief_propagation": "Code, belief propagation",
    "search": "Full search",
}
_PENS = dict(zip(READERS, (VOTES, CODE, BETTER_CODE, SEARCH), strict=True))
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


def _pictures(needs: Needs) -> list[Chart]:
    x = axis("n, the bits in an index", (0, LENGTHS[-1] + 5), tickvals=[8, 32, 64, 96, 128])
    every = [need for found in needs.values() for need in found]
    signs = Chart(
        f"Signs needed to lose at most 1 index in {1 / RISK:.0f}",
        "Signs against n. Votes climb fastest; a code stays near 2n; the full search is lowest.",
        x,
        axis("", (0, 1.06 * max(need.signs for need in every))),
    )
    times = [1e6 * need.seconds for need in every]
    seconds = Chart(
        "Microseconds for an index",
        "The measured time against n, for each detector.",
        x,
        log_axis("", min(0.5, *times) / 2, 2 * max(100, *times)),
    )
    floor = signs.lines(FAINT, 1.5, "n, the index itself", dash="dash")
    floor.extend((0, LENGTHS[-1]), (0, LENGTHS[-1]))
    for tick, (reader, found) in enumerate(needs.items(), 1):
        pen, name = _PENS[reader], NAMES[reader]
        curve(signs, pen, name, [(need.n, need.signs) for need in found], since(tick))
        taken = [(need.n, 1e6 * need.seconds) for need in found]
        curve(seconds, pen, name, taken, since(tick), legend=False)
    return [signs, seconds]


def _against_votes(need: Need, needs: Needs) -> str:
    votes = next(one for one in needs["votes"] if one.n == need.n)
    return f"{need.signs} signs at n = {need.n}, where votes need {votes.signs:,}"


def _flipping(needs: Needs) -> str:
    opening, found = (
        "The code with bit flipping sees only signs, as votes do.",
        needs["bit_flipping"],
    )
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
    (first, *_, last), beliefs, search = (
        needs["votes"],
        needs["belief_propagation"],
        needs["search"],
    )
    few, many = (need.signs // (need.n + 1) for need in (first, last))
    padded = [need.n for need in beliefs if need.signs > 2 * need.n + 1]
    flips = f"{number(100 * float(ndtr(-(10 ** (snr / 20)))), 2)}%"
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
        f"Here the code saves only a factor of {number(last.signs / beliefs[-1].signs, 2)} at n = "
        f"{last.n}, since a few votes meet a fixed risk. The noise lesson's factor of n appears "
        "when K grows like a power of N, so that every index must be far safer.",
    ]
    steps = [Step(caption, facts={"Signs flipped": flips}) for caption in captions]
    return Storyboard("Like for like", _pictures(needs), steps, side=0.36)
