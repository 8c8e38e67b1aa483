"""One verdict, stage by stage, as a storyboard."""

from dataclasses import replace

from spright.engine.detectors.base import Kind
from spright.engine.trace import Bin
from spright.lessons.bin_detection.searches import Case, search_of
from spright.runs.labels import bin_label, index_label, number, power_of_two
from spright.runs.run import run
from spright.runs.settings import Settings
from spright.stage.observations import energy_picture, observation_picture
from spright.stage.palette import KIND_NAMES
from spright.stage.questions import multiple_choice
from spright.stage.storyboard import Step, Storyboard
from spright.words import counted, sentence

STAGES = ("1  Zero-ton test: any energy?", "2  Search: which index?", "3  Verify: is that all?")


def detection_board(settings: Settings, place: Bin, tick: int) -> Storyboard:
    decoded = run(settings)
    look = decoded.timeline.look(place, tick)
    case, verdicts = Case(decoded, look), look.verdicts
    energy = float(verdicts.energies[look.row])
    name = bin_label(place, decoded.trace.design.b)
    if settings.method == "oracle":
        told = counted(len(look.members), "coefficient")
        caption = f"The oracle runs no tests. It is simply told that {name} holds {told}."
        facts = {"Showing": name, "Verdict": KIND_NAMES[look.kind]}
        return Storyboard(
            "Bin detection", [observation_picture(case.observations)], [Step(caption, facts=facts)]
        )
    steps = [
        Step(
            f"{sentence(name)} has {counted(len(case.observations), 'observation')}, one for each "
            "offset. From these numbers alone the detector must say whether it holds no "
            "coefficient, one, or several."
        ),
        _zero_test(case, energy),
    ]
    bars = [("energy", energy, 1)]
    if look.kind == Kind.ZERO:
        pictures = [observation_picture(case.observations)]
    else:
        pictures, searching = search_of(case)
        steps += [replace(step, line=1) for step in searching]
        residual = float(verdicts.residuals[look.row])
        bars.append(("left over", residual, len(steps)))
        steps.append(_verification(case, residual))
    facts = {"Showing": name, "Round": str(decoded.timeline.moments[look.tick].round + 1)}
    facts["Samples read"] = f"{decoded.result.samples:,} of N = {power_of_two(settings.n)}"
    steps = [replace(step, facts=facts) for step in steps]
    verdict = {"Verdict": KIND_NAMES[look.kind] + (" (wrong)" if look.wrong else "")}
    steps[-1] = replace(steps[-1], caption=steps[-1].caption + _truth(case), facts=facts | verdict)
    pictures.append(energy_picture(verdicts.threshold, bars))
    return Storyboard("Bin detection", pictures, steps, STAGES, side=0.31)


def _against(energy: float, case: Case) -> str:
    threshold = case.look.verdicts.threshold
    if not case.run.trace.limits.noise_variance:
        return f"{number(round(energy, 12))}, and without noise the threshold is 0"
    side = "below" if energy <= threshold else "above"
    return (
        f"{number(energy)}, {side} the threshold of {number(threshold)} that noise should not pass"
    )


def _zero_test(case: Case, energy: float) -> Step:
    outcome = "It is a zero-ton." if case.look.kind == Kind.ZERO else "Something is in it."
    return Step(f"Its energy, the mean of U², is {_against(energy, case)}. {outcome}", line=0)


def _verification(case: Case, residual: float) -> Step:
    look, single = case.look, case.look.kind == Kind.SINGLE
    verdict = f"Verdict: a {KIND_NAMES[look.kind]}."
    home = case.run.trace.groups[look.place[0]].bins_of(case.bits[None])[0]
    reason = (
        f"Subtract the candidate, X[{case.label}] = {number(case.value)}. The energy left is "
        f"{_against(residual, case)}."
    )
    if case.run.settings.method == "auto" and "needed" in look.verdicts.evidence:
        got, needed = (number(float(case.evidence(name))) for name in ("evidence", "needed"))
        reason = (
            f"Auto weighs {case.label} in all groups at once: its evidence is {got}, and "
            f"{needed} is needed. In this bin it leaves an energy of {number(round(residual, 12))}."
        )
    elif home != look.place[1] and residual <= look.verdicts.threshold:
        reason += " But that index belongs to another bin."
    answers = {"single-ton": single, "multi-ton": not single}
    asked = multiple_choice("what will the detector call this bin?", answers, reason)
    return Step(f"{reason} {verdict}", line=2, question=asked)


def _truth(case: Case) -> str:
    look = case.look
    if not look.wrong:
        true = case.run.truth.get(look.index, 0) if look.kind == Kind.SINGLE else 0
        if true and number(true) != number(case.value):
            return f" The index is right; the true value is {number(true)}."
        return " That is right."
    if look.true_kind == Kind.SINGLE:
        return f" That is wrong: it holds just {index_label(look.members[0], case.n)}."
    return f" That is wrong: it holds {counted(len(look.members), 'coefficient')}."
