"""One verdict, stage by stage, as a storyboard."""

from dataclasses import replace

from spright.drawings.bin_numbers import tidy
from spright.drawings.evidence import Cues
from spright.engine.detectors.base import Kind
from spright.engine.trace import Bin
from spright.lessons.bin_detection.searches import search_of
from spright.lessons.bin_detection.verdict_drawing import (
    energy_picture,
    evidence_picture,
    numbers_picture,
)
from spright.runs.case import Case
from spright.runs.labels import bin_label, index_label, number
from spright.runs.run import run
from spright.runs.settings import Settings
from spright.stage.palette import KIND_NAMES
from spright.stage.questions import multiple_choice
from spright.stage.storyboard import Step, Storyboard
from spright.words import counted, sentence

STAGES = ("1  Zero-ton test: any energy?", "2  Search: which index?", "3  Verify: is that all?")


def detection_board(settings: Settings, place: Bin, tick: int) -> Storyboard:
    decoded = run(settings)
    look = decoded.timeline.look(place, tick)
    case, name = Case(decoded, look), bin_label(place, decoded.trace.design.b)
    if settings.method == "oracle":
        told = counted(len(look.members), "coefficient")
        caption = f"The oracle runs no tests. It is simply told that {name} holds {told}."
        step = Step(caption, facts={"Showing": name, "Verdict": KIND_NAMES[look.kind]})
        return Storyboard("Bin detection", [evidence_picture(case, Cues(0, 0, 0, 0))], [step])
    steps, energies = [_opening(case, name), _zero_test(case)], [("energy", case.energy, 1)]
    if look.kind != Kind.ZERO:
        steps += [replace(step, line=1) for step in search_of(case)]
        energies.append(("left over", case.residual, len(steps)))
        steps.append(_verification(case))
    last = len(steps) - 1
    # SO first takes the sign from its bars; only then does the Tanner graph take their place.
    cues = Cues(3, 4, 4, last) if settings.method == "so" else Cues(0, 2, last - 1, last)
    pictures = [evidence_picture(case, cues)]
    if look.kind != Kind.ZERO and settings.method in ("nso", "so"):
        pictures.append(numbers_picture(case, cues.read))
    facts = {"Showing": name}
    if look.tick:
        facts["Round"] = str(decoded.timeline.moments[look.tick].round + 1)
    steps = [replace(step, facts=facts) for step in steps]
    verdict = {"Verdict": KIND_NAMES[look.kind] + (" (wrong)" if look.wrong else "")}
    steps[-1] = replace(steps[-1], caption=steps[-1].caption + _truth(case), facts=facts | verdict)
    pictures.append(energy_picture(case, energies))
    return Storyboard("Bin detection", pictures, steps, STAGES, side=0.31)


def _opening(case: Case, name: str) -> Step:
    has = f"{sentence(name)} has {counted(len(case.observations), 'observation')}"
    if case.run.settings.snr is None:
        return Step(
            f"{has}, one for each offset. From these numbers alone the detector must say whether "
            "it holds no coefficient, one, or several."
        )
    spread = tidy(case.run.trace.limits.noise_variance**0.5)
    return Step(
        f"{has}, each off by noise of about ν = {spread}. Nothing is exactly 0 or exactly equal "
        "any more, so each test must allow for what noise alone can do."
    )


def _against(energy: float, case: Case) -> str:
    threshold = case.look.verdicts.threshold
    if not case.run.trace.limits.noise_variance:
        return f"{tidy(energy)}, and without noise the threshold is 0"
    side = "below" if energy <= threshold else "above"
    return f"{number(energy)}, {side} the threshold of {number(threshold)}"


def _zero_test(case: Case) -> Step:
    used, energy = int(case.counted.sum()), case.energy
    over = f" over the {used:,} that reread no samples (solid bars)" * (not case.counted.all())
    outcome = (
        "Noise alone could do that: a zero-ton."
        if case.look.kind == Kind.ZERO
        else "So it is not taken for empty, and the search goes ahead."
    )
    if not case.run.trace.limits.noise_variance:
        outcome = "It is a zero-ton." if case.look.kind == Kind.ZERO else "Something is there."
    if (energy <= case.look.verdicts.threshold) != (case.look.kind == Kind.ZERO):
        decision = "calls it a zero-ton" if case.look.kind == Kind.ZERO else "searches it anyway"
        outcome = f"But Auto does not go by this bin's energy alone, and {decision}."
    return Step(f"Its energy, the mean of U²{over}, is {_against(energy, case)}. {outcome}", line=0)


def _verification(case: Case) -> Step:
    look, single, residual = case.look, case.look.kind == Kind.SINGLE, case.residual
    verdict = f"Verdict: a {KIND_NAMES[look.kind]}."
    reason = (
        f"Subtract the candidate, X[{case.label}] = {tidy(case.value)}. The energy left is "
        f"{_against(residual, case)}."
    )
    if case.run.settings.method == "auto" and "needed" in look.verdicts.evidence:
        got, needed = (number(float(case.evidence(name))) for name in ("evidence", "needed"))
        reason = (
            f"Auto weighs {case.label} in all groups at once: its evidence is {got}, and "
            f"{needed} is needed. In this bin it leaves an energy of {tidy(residual)}."
        )
        return Step(f"{reason} {verdict}", line=2)
    if single != (residual <= look.verdicts.threshold):
        reason += " But that index belongs to another bin." * (not case.at_home)
        return Step(f"{reason} {verdict}", line=2)
    prompt = "what will the detector call this bin?"
    if case.run.trace.limits.noise_variance:
        prompt = (
            f"taking the candidate away leaves an energy of {number(residual)}. {sentence(prompt)}"
        )
    asked = multiple_choice(prompt, {"single-ton": single, "multi-ton": not single}, reason)
    return Step(f"{reason} {verdict}", line=2, question=asked)


def _truth(case: Case) -> str:
    look = case.look
    if not look.wrong:
        if look.kind == Kind.SINGLE:
            timeline = case.run.timeline
            true = timeline.truth.get(look.index, 0) - timeline.estimate(look.index, look.tick)
            if tidy(true) != tidy(case.value):
                return f" The index is right; the true value is {tidy(true)}."
        return " That is right."
    if look.true_kind == Kind.SINGLE:
        return f" That is wrong: it holds just {index_label(look.members[0], case.n)}."
    return f" That is wrong: it holds {counted(len(look.members), 'coefficient')}."
