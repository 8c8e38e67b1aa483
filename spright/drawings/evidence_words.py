"""A short caption for each tick of `evidence.draw_evidence`."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np

from spright.drawings.bin_numbers import tidy
from spright.engine.detectors.base import Kind
from spright.runs.case import Case
from spright.runs.received_word import differing, failing, receive
from spright.stage.palette import KIND_NAMES
from spright.words import counted, listed, sentence


def checks_fail(count: int) -> str:
    return counted(count, "check fails", "checks fail") if count else "no check fails"


def _wrong(count: int, total: int, noun: str) -> str:
    if not count:
        return f"no {noun} is wrong"
    return f"{count:,} of {counted(total, noun)} {'is' if count == 1 else 'are'} wrong"


def _misread(case: Case) -> list[int]:
    """Highest first."""
    return [] if case.true_bits is None else differing(case.bits, case.true_bits)[::-1]


def truth(case: Case) -> str:
    """What is wrong with a wrong verdict, in a few words."""
    held = len(case.look.members)
    if held == 1 and case.look.kind == Kind.SINGLE:
        return f"{counted(len(_misread(case)), 'bit')} misread"
    return f"it holds {counted(held, 'coefficient') if held else 'nothing'}"


def _signs(case: Case, count: int) -> str:
    """How many of the first signs are wrong, where that has a meaning."""
    if case.true_bits is None:
        return ""
    return f" {sentence(_wrong(int(case.flipped[:count].sum()), count, 'sign'))}."


def _ratios(case: Case) -> list[str]:
    return [f"A sign opposite to the first is a 1 of the index.{_signs(case, case.n + 1)}"]


def _votes(case: Case) -> list[str]:
    votes = case.evidence("votes")
    asked = f"Each vote compares two signs, to read one bit. Each bit gets {len(votes)}."
    if case.true_bits is not None:
        asked += f" {sentence(_wrong(int((votes != case.true_bits).sum()), votes.size, 'vote'))}."
    ones = votes.sum(axis=0, dtype=np.int64)
    bit = int(np.abs(2 * ones - len(votes)).argmin())
    closest = f"The closest is bit {bit}, where {ones[bit]} of {len(votes)} say 1."
    return [asked, f"Each bit goes by its majority. {closest}"]


def _code(case: Case) -> list[str]:
    word, decoder = receive(case.run, case.look, ()), case.run.settings.decoder
    states = word.states(decoder)
    left = [checks_fail(failing(word.code, state)) for state in states]
    told = [f"The coded signs, as bits: {left[0]}.{_signs(case, 2 * case.n)}"]
    for move, (before, after) in enumerate(pairwise(states), 1):
        turned = differing(before, after)
        if decoder == "bit_flipping":
            told.append(f"No bit is in more failing checks than bit {turned[0]}, so it is flipped.")
        else:
            told.append(
                f"Belief propagation's iteration {move} turns {counted(len(turned), 'bit')}."
            )
        told[-1] += f" Then {left[move]}."
    if failing(word.code, states[-1]):
        told[-1] += " The decoder stalls."
    return told


def _search(case: Case) -> list[str]:
    sizes = np.abs(case.evidence("scores"))
    rival = np.delete(sizes, sizes.argmax()).max(initial=0)
    return [
        f"Every index that fits the bin, {len(sizes):,} in all, is scored against its numbers. "
        f"The best has size {tidy(sizes.max())}, and the next {tidy(rival)}."
    ]


def _weighed(case: Case) -> list[str]:
    return ["Auto proposes an index from sizes as well as signs. The strokes show its numbers."]


_SEARCHES: dict[str, Callable[[Case], list[str]]] = {
    "noiseless": _ratios,
    "nso": _votes,
    "so": _code,
    "near_linear": _search,
}


def _against(energy: float, case: Case) -> str:
    threshold = case.look.verdicts.threshold
    side = "within" if energy <= threshold else "over"
    return f"{tidy(energy)}, {side} the threshold of {tidy(threshold)}"


def _verdict(case: Case) -> str:
    look, kind = case.look, KIND_NAMES[case.look.kind]
    if case.run.settings.method == "auto":
        return f"Auto weighs all groups at once, and takes this bin for a {kind}."
    if look.kind == Kind.ZERO:
        return f"Its energy is {_against(case.energy, case)}: a {kind}."
    if case.residual <= look.verdicts.threshold and not case.at_home:
        reason = "The index belongs to another bin"
    else:
        reason = f"The index leaves an energy of {_against(case.residual, case)}"
    return f"{_damage(case)}{reason}: a {kind}."


def _damage(case: Case) -> str:
    """Of a true single-ton: the bits that were misread, or else what the detector survived."""
    if misread := _misread(case):
        bits = f"Bit {misread[0]} was" if len(misread) == 1 else f"Bits {listed(misread, 4)} were"
        return f"{bits} misread. "
    method, survived = case.run.settings.method, 0
    if method == "so":
        survived = int(case.flipped[: 2 * case.n].sum())
    elif method == "nso" and case.true_bits is not None:
        survived = int((case.evidence("votes") != case.true_bits).sum())
    noun, fate = ("wrong sign", "overcome") if method == "so" else ("wrong vote", "outvoted")
    return f"{counted(survived, noun)} {fate}. " * (survived > 0)


def captions(case: Case) -> list[str]:
    """The bin's numbers, each move of the search, and the verdict."""
    look, method = case.look, case.run.settings.method
    numbers = f"The bin has {counted(len(case.observations), 'number')}, one for each offset."
    if method == "oracle":
        held = counted(len(look.members), "coefficient")
        return [numbers, f"The oracle runs no tests. It is told that this bin holds {held}."]
    if look.kind == Kind.ZERO:
        return [numbers, _verdict(case)]
    opening = f"{numbers} Their energy is {_against(case.energy, case)}."
    return [opening, *_SEARCHES.get(method, _weighed)(case), _verdict(case)]
