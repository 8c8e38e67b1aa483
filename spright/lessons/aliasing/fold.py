"""The spectrum folding into the bins of one group, as a storyboard."""

from spright.engine import gf2
from spright.lessons.aliasing.fold_drawing import folding_picture, hash_picture, samples_picture
from spright.lessons.aliasing.folding import Folding, fold
from spright.runs.labels import binary, index_label, power_of_two
from spright.runs.run import run
from spright.runs.settings import Settings
from spright.stage.questions import multiple_choice
from spright.stage.storyboard import Question, Step, Storyboard

_PARITIES = "each row of the hash picks some of its bits and adds them mod 2, which gives"


def folding_board(settings: Settings, group: int = 0) -> Storyboard:
    decoded = run(settings)
    folding = fold(decoded, group)
    n, bins, hidden = folding.n, folding.group.bins, len(decoded.truth) - len(folding.terms)
    offsets = gf2.to_indices(folding.group.offsets)

    def step(caption: str, position: int = 0, question: Question | None = None) -> Step:
        facts = {"Group": str(group + 1), "Offset d": index_label(offsets[position], n)}
        shown = {"Shown": f"{len(folding.terms)} of {len(decoded.truth):,} coefficients"}
        return Step(caption, facts=facts | (shown if hidden else {}), question=question)

    steps = [
        step(
            f"Read only {bins:,} of the {power_of_two(n)} values and transform those. Each of the "
            f"{bins:,} results, a bin, is a sum of coefficients: this "
            "is aliasing. A rule called the "
            "hash, fixed by which values we read, says where each index lands."
        )
    ]
    for rank, (index, _) in enumerate(folding.terms):
        how = "its marked bits spell" if folding.selects_bits else _PARITIES
        company = folding.bins[rank] in folding.bins[:rank]
        meeting = " It adds to what is already there." * company
        rest = f" The sums now include the {hidden:,} not shown." * (
            hidden > 0 and rank == len(folding.terms) - 1
        )
        caption = (
            f"Index {index_label(index, n)}: {how} bin "
            f"{binary(folding.bins[rank], folding.b)}.{meeting}{rest}"
        )
        steps.append(step(caption, question=_which_bin(folding, rank)))
    for position in range(1, len(offsets)):
        flips = int((folding.signs[:, position] < 0).sum())
        caption = (
            f"Shift the positions by the offset d = {index_label(offsets[position], n)}. No "
            f"coefficient changes bin, but the sign flips (⇅) for "
            f"{flips} of {len(folding.terms)}: those "
            "whose index has an odd number of 1s in common with d. So signs reveal the index."
        )
        steps.append(step(caption, position, _what_changes() if position == 1 else None))
    pictures = [folding_picture(folding), hash_picture(folding), samples_picture(folding)]
    return Storyboard("Aliasing", pictures, steps, side=0.33)


def _which_bin(folding: Folding, rank: int) -> Question:
    bin_, b = folding.bins[rank], folding.b
    options = sorted({binary((bin_ ^ change) % (1 << b), b) for change in (0, 1, 2, 3)})
    how = "the marked bits" if folding.selects_bits else "the parities of the bits under each row"
    why = f"From the top row down, {how} are {binary(bin_, b)}."
    return multiple_choice(
        f"which bin does index {index_label(folding.terms[rank][0], folding.n)} fall into?",
        {option: option == binary(bin_, b) for option in options},
        why,
    )


def _what_changes() -> Question:
    why = "The bin depends on M alone. An offset can only multiply a coefficient by +1 or −1."
    answers = {"its bin": False, "its sign": True, "its size": False}
    return multiple_choice(
        "next, all positions are shifted by an offset. What can that change about a coefficient?",
        answers,
        why,
    )
