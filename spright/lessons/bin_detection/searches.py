"""The middle stage of bin detection, told from each detector's own evidence."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from spright.engine import gf2
from spright.engine.arrays import Floats
from spright.engine.detectors.near_linear import candidates
from spright.lessons.bin_detection import search_drawings as draw
from spright.runs.bin_choice import flipped_signs
from spright.runs.labels import index_label, number
from spright.runs.run import Run, run
from spright.runs.timeline import Look
from spright.stage.chart import Chart
from spright.stage.observations import observation_picture
from spright.stage.questions import multiple_choice, which_index
from spright.stage.storyboard import Step
from spright.words import counted

FIRST_TICK = 2
"""Tick 0 shows the bin, and tick 1 is the zero-ton test."""
Search = tuple[list[Chart], list[Step]]


@dataclass(frozen=True)
class Case:
    """One verdict of a run, with its rows of the evidence to hand."""

    run: Run
    look: Look

    @property
    def n(self) -> int:
        return self.run.settings.n

    @property
    def observations(self) -> Floats:
        return np.asarray(self.look.verdicts.observations[self.look.row])

    @property
    def bits(self) -> NDArray[np.uint8]:
        return np.asarray(self.look.verdicts.indices[self.look.row])

    @property
    def label(self) -> str:
        return index_label(self.look.index, self.n)

    @property
    def value(self) -> float:
        return float(self.look.verdicts.values[self.look.row])

    @property
    def fitted(self) -> Floats:
        group = self.run.trace.groups[self.look.place[0]]
        return np.asarray(self.value * group.signatures(self.bits[None])[0])

    def evidence(self, name: str) -> NDArray[Any]:
        return np.asarray(self.look.verdicts.evidence[name][self.look.row])


def _ratio_test(case: Case) -> Search:
    n, values = case.n, case.observations
    steps = []
    for bit in range(n - 1, -1, -1):
        sign = "flipped" if case.bits[bit] else "kept"
        ratio = values[1 + bit] / values[0] if abs(values[0]) > 1e-9 else None
        told = "" if ratio is None else f", a ratio of {number(round(ratio, 9))}"
        steps.append(Step(
            f"Bit {bit}: its offset gives {number(round(values[1 + bit], 9))} against "
            f"{number(round(values[0], 9))} at offset 0{told}. The sign is {sign}, so the bit "
            f"is {case.bits[bit]}."
        ))  # fmt: skip
    why = "Compare each bar with the first: the same sign is a 0, the opposite sign a 1."
    asked = which_index(case.look.index, n, "what index do these signs spell?", why)
    steps[0] = replace(steps[0], question=asked)
    flipped = flipped_signs(case.run.timeline, case.look)
    return [draw.ratio_picture(values, flipped, case.bits, FIRST_TICK)], steps


def _likelihood(case: Case) -> Search:
    scores, (group, bin_) = case.evidence("scores").astype(np.float64), case.look.place
    order = np.argsort(-np.abs(scores), kind="stable")[:64]
    members = candidates(case.run.trace.groups[group], np.full(len(order), bin_), order)
    ranked = gf2.to_indices(members)
    best = int(order[ranked.index(case.look.index)] if case.look.index in ranked else order[0])
    rival = np.abs(np.delete(scores, best)).max(initial=0)
    step = Step(
        f"Every index that hashes here is scored by how well its signs match U. The best is "
        f"{case.label}, with {number(scores[best])}; the runner-up reaches {number(rival)}. "
        "Trying them all is what makes this detector slow."
    )
    pictures = [draw.scores_picture(scores, best, case.label, FIRST_TICK)]
    return [*pictures, observation_picture(case.observations, case.fitted, FIRST_TICK)], [step]


def _votes(case: Case) -> Search:
    n, votes = case.n, case.evidence("votes")
    signs = flipped_signs(case.run.timeline, case.look).reshape(len(votes), n + 1)
    flipped = signs[:, 1:] ^ signs[:, :1]
    steps = []
    for bit in range(n - 1, -1, -1):
        ones, spoilt = int(votes[:, bit].sum()), int(flipped[:, bit].sum())
        how = "Each vote compares the signs at two offsets that differ in one bit. " * (
            bit == n - 1
        )
        noise = f" Noise flipped {counted(spoilt, 'vote')}." * (spoilt > 0)
        margin = abs(2 * ones - len(votes))
        result = (
            f"it is {case.bits[bit]}, by a margin of {margin}" if margin else "a tie, taken as 0"
        )
        steps.append(Step(f"{how}Bit {bit}: {ones} of {len(votes)} votes say 1: {result}.{noise}"))
    why = "Take the majority of each column: mostly filled is a 1, mostly empty a 0."
    asked = which_index(case.look.index, n, "what index do these votes spell?", why)
    steps[0] = replace(steps[0], question=asked)
    picture = draw.votes_picture(votes, flipped, case.bits, FIRST_TICK)
    return [picture, observation_picture(case.observations, case.fitted, FIRST_TICK + n)], steps


def _coded(case: Case) -> Search:
    n, settings, votes = case.n, case.run.settings, case.evidence("sign_votes")
    flipped, negative = flipped_signs(case.run.timeline, case.look), bool(case.evidence("negative"))
    sign, zeros = "negative" if negative else "positive", len(votes)
    repeated = settings.noise == "stored" and settings.snr is not None
    caveat = (
        " But they all reread the same stored samples, noise and all, so both signs are tried."
        * repeated
    )
    why = "A zero offset leaves the sign alone, so the majority of those bars gives it."
    asked = multiple_choice(
        "is the coefficient positive or negative?",
        {"positive": not negative, "negative": negative},
        why,
    )
    failing, rounds = case.evidence("unsatisfied"), int((case.evidence("flips") >= 0).sum())
    work = counted(rounds, "flip") if settings.decoder == "bit_flipping" else "belief propagation"
    if not failing[0]:
        decoded = "They pass every check of the code as they are, and spell"
    elif case.evidence("valid"):
        decoded = f"After {work} every check passes, and the word spells"
    else:
        decoded = (
            f"After {work}, {counted(int(failing[-1]), 'check')} still fail; the best guess is"
        )
    other = " The opposite sign fits the bin better than the vote's." * bool(
        case.evidence("overruled")
    )
    steps = [
        Step(f"The sign vote: {int(votes.sum())} of {zeros} zero offsets are negative, so the "
             f"coefficient is taken as {sign}.{caveat}", question=asked),
        Step(f"The {2 * n} coded offsets give one bit each: 0 if the bar is {sign}, otherwise 1. "
             f"They should pass the {n} checks of an error-correcting code; {failing[0]} fail."),
        Step(f"{decoded} {case.label}.{other}"),
    ]  # fmt: skip
    blocks = {
        "coded": (2 * n, FIRST_TICK + 1),
        "zero": (zeros, FIRST_TICK),
        "random": (len(flipped) - 2 * n - zeros, -1),
    }
    firsts = [
        run(replace(settings, noise=noise)).timeline.observations(case.look.place, 0)
        for noise in ("stored", "fresh")
    ]
    stored, fresh = (first[2 * n : 2 * n + zeros] for first in firsts)
    return [
        draw.coded_picture(case.observations, flipped, blocks, case.fitted, FIRST_TICK),
        draw.noise_models_picture(stored, fresh),
    ], steps


def _named(case: Case) -> Search:
    caption = (
        "The bin already gives some bits of the index. Auto searches the rest using the sizes of "
        f"the observations as well as their signs, and proposes {case.label}."
    )
    return [observation_picture(case.observations, case.fitted, FIRST_TICK)], [Step(caption)]


_SEARCHES: dict[str, Callable[[Case], Search]] = {
    "noiseless": _ratio_test,
    "near_linear": _likelihood,
    "nso": _votes,
    "so": _coded,
}


def search_of(case: Case) -> Search:
    return _SEARCHES.get(case.run.settings.method, _named)(case)
