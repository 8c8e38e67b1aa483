"""The middle stage of bin detection, told from each detector's own evidence."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from spright.drawings.bin_numbers import is_zero, tidy
from spright.engine import gf2
from spright.runs.case import Case
from spright.runs.labels import index_label
from spright.stage.questions import multiple_choice, which_index
from spright.stage.storyboard import Step
from spright.words import counted


def _ratio_test(case: Case) -> list[Step]:
    n, values = case.n, case.observations
    noisy = bool(case.run.trace.limits.noise_variance)
    steps = []
    for bit in range(n - 1, -1, -1):
        here, first, digit = values[1 + bit], values[0], case.bits[bit]
        told = f"Bit {bit}: its offset gives {tidy(here)}, against {tidy(first)} at offset 0"
        if is_zero(here) or is_zero(first):
            told += f". A zero has no sign to compare, so the {digit} written here means nothing."
        else:
            signs = "opposite signs" if digit else "the same sign"
            ratio = "" if noisy else f", a ratio of {tidy(here / first)}"
            told += f"{ratio}. They have {signs}, so the bit is {digit}."
        if bit == n - 1:
            blurred = "Noise blurs the sizes, so only signs are read. " * noisy
            told = f"{blurred}Bit 0 is the rightmost. {told}"
        steps.append(Step(told + " The strokes show what this index alone would give." * (not bit)))
    if not any(map(is_zero, values[: n + 1])):
        why = "Compare each bar with the first: the same sign is a 0, the opposite sign a 1."
        asked = which_index(case.look.index, n, "what index do these signs spell?", why)
        steps[0] = replace(steps[0], question=asked)
    return steps


def _likelihood(case: Case) -> list[Step]:
    scores = case.evidence("scores")
    best = int(np.abs(scores).argmax())
    rival = np.abs(np.delete(scores, best)).max(initial=0)
    step = Step(
        f"Every index that fits the bin, {len(scores):,} in all, is scored by how well its signs "
        f"match U. The detector takes {case.label}, whose score has size "
        f"{tidy(abs(scores[best]))}; the best of the rest has {tidy(rival)}."
    )
    return [step]


def _votes(case: Case) -> list[Step]:
    n, votes = case.n, case.evidence("votes")
    signs = case.flipped.reshape(len(votes), n + 1)
    spoilt = signs[:, 1:] ^ signs[:, :1]
    steps = []
    for bit in range(n - 1, -1, -1):
        ones, flips = int(votes[:, bit].sum()), int(spoilt[:, bit].sum())
        how = "A vote compares the signs at two offsets that differ in one bit. " * (bit == n - 1)
        noise = f" Noise flipped {counted(flips, 'vote')}." * (flips > 0)
        margin = abs(2 * ones - len(votes))
        result = (
            f"it is {case.bits[bit]}, by a margin of {margin}" if margin else "a tie, taken as 0"
        )
        tally = f"{ones} of {counted(len(votes), 'vote')} say 1"
        steps.append(Step(f"{how}Bit {bit}: {tally}: {result}.{noise}"))
    why = "Take the majority of each column: mostly filled is a 1, and otherwise it is a 0."
    asked = which_index(case.look.index, n, "what index do these votes spell?", why)
    steps[0] = replace(steps[0], question=asked)
    return steps


def _sign_vote(case: Case) -> Step:
    settings, votes = case.run.settings, case.evidence("sign_votes")
    below, sign = int(votes.sum()), "negative" if case.evidence("negative") else "positive"
    repeated = settings.noise == "stored" and settings.snr is not None
    caveat = " They all reread the same samples, noise and all." * repeated
    step = Step(
        f"A zero offset leaves the sign alone. Of these {len(votes)}, "
        f"{counted(below, 'is', 'are')} negative, so the coefficient is taken as {sign} for "
        f"now.{caveat} The other sign will be tried too."
    )
    if is_zero(case.observations[2 * case.n]):
        return step
    lead = 2 * below - len(votes)
    answers = {"positive": lead < 0, "negative": lead > 0} | ({} if lead else {"a tie": True})
    why = f"{below} of the {len(votes)} bars in the zero block point down."
    asked = multiple_choice("which sign do most of the zero offsets show?", answers, why)
    return replace(step, question=asked)


def _decoding(case: Case) -> Step:
    failing, word = case.evidence("unsatisfied"), case.evidence("decoded")
    changed = counted(int((word != case.evidence("received")).sum()), "bit")
    spelled = index_label(gf2.to_indices(word[None, : case.n])[0], case.n)
    if not failing[0]:
        told = f"No check fails, so the word stands. It spells {spelled}."
    elif case.evidence("valid"):
        told = f"With {changed} changed, every check passes. The word spells {spelled}."
    else:
        still = counted(int(failing[-1]), "check")
        told = f"With {changed} changed, the word still fails {still}. It spells {spelled}."
    if case.evidence("overruled"):
        told += f" But the other sign inverts every bit, and {case.label} fits this bin better."
    return Step(told)


def _coded(case: Case) -> list[Step]:
    n, sign = case.n, "negative" if case.evidence("negative") else "positive"
    reading = Step(
        f"The {2 * n} coded offsets give one bit each: 0 if the bar is {sign}, otherwise 1. A "
        f"single-ton's true bits pass all {n} checks of a code; these fail "
        f"{case.evidence('unsatisfied')[0]}."
    )
    return [_sign_vote(case), reading, _decoding(case)]


def _named(case: Case) -> list[Step]:
    caption = (
        "The bin already gives some bits of the index. Auto searches the rest using the sizes of "
        f"the observations as well as their signs, and proposes {case.label}."
    )
    return [Step(caption)]


_SEARCHES: dict[str, Callable[[Case], list[Step]]] = {
    "noiseless": _ratio_test,
    "near_linear": _likelihood,
    "nso": _votes,
    "so": _coded,
}


def search_of(case: Case) -> list[Step]:
    return _SEARCHES.get(case.run.settings.method, _named)(case)
