"""The spectrum folding into the bins of one group, as a storyboard."""

from dataclasses import replace
from itertools import combinations

from spright.drawings.hashing import picked_bits
from spright.lessons.aliasing.fold_drawing import bin_pick, folding_picture
from spright.lessons.aliasing.folding import Folding, fold
from spright.lessons.aliasing.hash_drawing import hash_picture, positions_picture
from spright.runs.labels import binary, index_label, power_of_two
from spright.runs.run import run
from spright.runs.settings import Settings
from spright.stage.acts import Act, Try
from spright.stage.questions import multiple_choice
from spright.stage.storyboard import Question, Step, Storyboard
from spright.words import counted, listed

_MOST_MARKED = 16
"""Digits of an index that every layout writes out."""
_MOST_PICKED = 24
"""Bits that one can be asked to add up."""


def folding_board(settings: Settings, group: int = 0) -> Storyboard:
    decoded = run(settings)
    folding, groups = fold(decoded, group), decoded.trace.design.groups

    def step(caption: str, position: int = 0, question: Question | None = None) -> Step:
        facts = {
            "Group": f"{group + 1} of {groups}",
            "Offset d": index_label(folding.offsets[position], folding.n),
        }
        if folding.hidden:
            facts["Shown"] = f"{len(folding.terms)} of {len(decoded.truth):,} coefficients"
        if settings.snr is not None:
            facts["Noise"] = "left out"
        return Step(caption, facts=facts, question=question)

    steps = [step(_opening(folding))]
    for rank in range(len(folding.terms)):
        question = _which_bin(folding, rank) if rank != folding.asked else None
        steps.append(step(_landing(folding, rank), question=question))
    steps[folding.asked] = replace(steps[folding.asked], act=_placing(folding))
    for position in range(1, len(folding.offsets)):
        question = _what_changes() if position == 1 else None
        steps.append(step(_shifting(folding, position), position, question))
    pictures = [folding_picture(folding), hash_picture(folding), positions_picture(folding)]
    return Storyboard("Aliasing", pictures, steps)


def _opening(folding: Folding) -> str:
    bins = folding.group.bins
    if folding.b == folding.n:
        return (
            f"This group reads all {bins:,} values, so nothing aliases: its hash gives each index "
            "a bin of its own."
        )
    return (
        f"A group is one choice of positions: here {bins:,} of the {power_of_two(folding.n)}. "
        f"They sort the indices into {bins:,} bins, by a rule called the group's hash."
    ) + " This one keeps the marked bits." * _spells(folding)


def _spells(folding: Folding) -> bool:
    return folding.selects_bits and folding.n <= _MOST_MARKED


def _landing(folding: Folding, rank: int) -> str:
    index, bin_ = folding.terms[rank][0], folding.bins[rank]
    how = (
        "its marked bits spell"
        if _spells(folding)
        else "each row of the hash picks from its bits, and their parities spell"
    )
    caption = f"Index {index_label(index, folding.n)}: {how} bin {binary(bin_, folding.b)}."
    if bin_ in folding.bins[:rank]:
        caption += " That bin is taken, so the weights add up."
    if folding.hidden and rank == len(folding.terms) - 1:
        caption += f" The sums now include the {folding.hidden:,} not shown."
    return caption + _elsewhere(folding) * (rank == len(folding.terms) - 1)


def _elsewhere(folding: Folding) -> str:
    if not folding.other:
        return ""
    group, there = folding.other
    told = f" Group {group + 1} reads other positions, so it has another hash"
    for one, other in combinations(range(len(there)), 2):
        if folding.bins[one] == folding.bins[other] and there[one] != there[other]:
            pair = (index_label(folding.terms[rank][0], folding.n) for rank in (one, other))
            return f"{told}, which parts {' from '.join(pair)}."
    return f"{told}."


def _shifting(folding: Folding, position: int) -> str:
    if folding.rereads(position):
        gain = "It reads the first samples again, reordered, so it tells nothing new."
    elif folding.reveals(position):
        gain = "It flips half of a bin's possible indices, so it tells one more bit of k."
    else:
        gain = "Each sign follows from the bin and the earlier signs: nothing new."
    flips = int((folding.signs[:, position] < 0).sum())
    return (
        f"Offset d = {index_label(folding.offsets[position], folding.n)} flips the sign where k "
        f"and d have an odd number of 1s in common: {flips} of "
        f"{counted(len(folding.terms), 'coefficient')}. {gain}"
    )


def _placing(folding: Folding) -> Act | None:
    rank = folding.asked
    if not (question := _which_bin(folding, rank)):
        return None
    why, home = next(iter(question.verdicts.values()))[1], folding.bins[rank]
    hint = "Read only its marked bits." if _spells(folding) else f"No: {question.prompt}"
    return Act(
        f"Pick the bin in which {index_label(folding.terms[rank][0], folding.n)} lands.",
        {
            bin_pick(folding, bin_): Try(bin_ == home, why if bin_ == home else hint)
            for bin_ in folding.bins_shown
        },
    )


def _which_bin(folding: Folding, rank: int) -> Question | None:
    index, bin_, b = folding.terms[rank][0], folding.bins[rank], folding.b
    label, name = index_label(index, folding.n), binary(bin_, b)
    picked = [picked_bits(index, row) for row in folding.hash_rows]
    if _spells(folding):
        prompt, why = f"which bin does index {label} land in?", f"Its marked bits are {name}."
    elif sum(map(len, picked)) <= _MOST_PICKED:
        prompt = (
            f"from index {label} the hash picks {listed(picked, b)}. Each row's parity is one bit "
            "of the bin. Which bin?"
        )
        why = f"An odd number of 1s gives 1 and an even number 0, which spells {name}."
    else:
        return None
    options = sorted({binary((bin_ ^ change) % (1 << b), b) for change in range(4)})
    return multiple_choice(prompt, {option: option == name for option in options}, why)


def _what_changes() -> Question:
    return multiple_choice(
        "next, all positions are shifted by an offset. What can that change about a coefficient?",
        {"its bin": False, "its sign": True, "its size": False},
        "A shifted wave is the same wave or upside down, so it aliases with the same others.",
    )
