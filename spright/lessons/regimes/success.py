"""A design's measured success at one size, beside the theorem and beside random hashes."""

import math

from spright.engine import designs
from spright.engine.designs import Design
from spright.lessons.regimes import curves
from spright.lessons.regimes.designs import design_near, size_facts, stand_in_notice
from spright.runs.labels import number
from spright.runs.run import Run
from spright.runs.settings import REGIME_NAMES
from spright.runs.work import Shared
from spright.stage.storyboard import Step, Storyboard
from spright.theory import regimes
from spright.theory.density import threshold
from spright.theory.regimes import Measurement
from spright.words import counted, percent

_MOSTLY = 0.9
_SPARE_BITS = 8
_CLOSE = 1.2  # times the threshold

measure = Shared(regimes.measure, 256)
"""It takes no seed, so all visitors share a measurement."""


def compared(run: Run, name: str) -> Design:
    """Random hashes are always shown, so they are compared with Theorem 2's design for the run."""
    own = run.trace.design
    return design_near(designs.regime_for(own.n, len(run.truth)) if name == "random" else name, own)


def success_board(run: Run, name: str) -> Storyboard:
    own, design = run.trace.design, compared(run, name)
    mixed, found = (
        measure(regime, design.n, design.b, design.groups) for regime in ("random", design.regime)
    )
    title, least = REGIME_NAMES[design.regime], threshold(design.groups)
    telling = _widest_gap(mixed, found)
    captions = [
        f"{_promise(design)} Each point peels {found.trials} random spectra in B = "
        f"{design.bins:,} bins a group.",
        f"With random hashes of this size, {_reach(mixed)}. {_against_theorem(mixed, design)}",
        f"With “{title}” on the same spectra, {_reach(found)}. "
        + _against_random(mixed, found, telling),
        _reason(design, mixed, found, telling),
    ]
    facts = {"Design": title, **size_facts(design)}
    facts["Threshold"] = f"{least:.4f}" if math.isfinite(least) else "none"
    measured = {"random hashes": mixed, title.lower(): found}
    own_eta = own.bins / len(run.truth) if design.hashes.shape == own.hashes.shape else None
    pictures = [
        curves.success_picture(measured, design.groups, own_eta),
        curves.stuck_picture(measured, telling),
    ]
    steps = [Step(caption, facts=facts) for caption in captions]
    notice = stand_in_notice(design, own)
    return Storyboard("Success against η", pictures, steps, side=0.32, notice=notice)


def _promise(design: Design) -> str:
    span, delta = regimes.proved_range(design.regime, design.groups), design.b / design.n
    if span is None:
        return (
            "Theorem 2 needs three groups or more: with fewer, small stopping sets never go away."
        )
    if regimes.is_proved(design):
        return (
            f"For this design at δ = b/n = {delta:.3g}, the paper promises success above η = "
            f"{threshold(design.groups):.4f}, as K grows without end."
        )
    covered = f"from {span[0]:.3g} to" if delta < span[0] else "below"
    return (
        f"The paper proves this design only for δ {covered} {span[1]:.3g}. Here "
        f"δ = b/n = {delta:.3g}, so the threshold is no promise."
    )


def _reach(found: Measurement) -> str:
    if (eta := found.eta_for(_MOSTLY)) is None:
        return f"success stays under {percent(_MOSTLY)}, even at η = {number(found.etas[-1])}"
    return f"success reaches {percent(_MOSTLY)} at η = {number(eta, 2)}"


def _against_theorem(mixed: Measurement, design: Design) -> str:
    eta, least = mixed.eta_for(_MOSTLY), threshold(design.groups)
    if design.groups <= 2:
        return "A few coefficients that share their bins are enough to stop peeling."
    if mixed.etas[0] > least:
        return (
            f"The threshold is out of reach: at η = {number(mixed.etas[0], 2)}, K is already all "
            f"N = {mixed.sparsities[0]:,} coefficients, and nothing is sparse."
        )
    apart = _with_bits_to_spare(design)
    if apart and (eta is None or eta > _CLOSE * apart):
        return (
            f"The hashes must overlap, as they need Cb = {design.groups * design.b} bits and there "
            f"are {design.n}. With bits to spare, η = {number(apart, 2)} is enough."
        )
    if eta is None:
        return f"With only {design.bins:,} bins a group, small stopping sets remain common."
    if eta < least:
        return (
            f"That beats the threshold: only {1 << design.n - design.b:,} indices can land in a "
            "bin, so bins are less crowded than Poisson's law assumes."
        )
    if eta < _CLOSE * least:
        return "That is close to the threshold: at this size, luck has largely averaged out."
    return (
        f"That is above the threshold: with only {design.bins:,} bins a group, chance crowding "
        "and small stopping sets still matter."
    )


def _with_bits_to_spare(design: Design) -> float | None:
    """Where the hashes need more bits than there are: the η at which longer indices succeed."""
    needed = design.groups * design.b
    if needed <= design.n:
        return None
    return measure("random", needed + _SPARE_BITS, design.b, design.groups).eta_for(_MOSTLY)


def _widest_gap(mixed: Measurement, found: Measurement) -> int:
    """Where the two differ most, beyond chance if they ever do; among equals, where the design's
    success is nearest to half."""
    pairs = list(zip(mixed.success, found.success, strict=True))

    def gap(position: int) -> tuple[bool, float, float, int]:
        one, other = (rate.value for rate in pairs[position])
        return _differ(mixed, found, position), abs(one - other), -abs(other - 0.5), position

    return max(range(len(pairs)), key=gap)


def _differ(mixed: Measurement, found: Measurement, position: int) -> bool:
    one, other = mixed.success[position], found.success[position]
    return one.low > other.high or other.low > one.high


def _against_random(mixed: Measurement, found: Measurement, telling: int) -> str:
    if not _differ(mixed, found, telling):
        return "At every η, the intervals of the two curves overlap."
    return (
        f"At η = {number(found.etas[telling], 2)}, {percent(found.success[telling].value)} "
        f"succeed, against {percent(mixed.success[telling].value)} with random hashes."
    )


def _reason(design: Design, mixed: Measurement, found: Measurement, telling: int) -> str:
    shared, count = regimes.shared_bits(design), found.sparsities[telling]
    if not shared:
        return (
            "No two groups share a bit, so on random indices this design's bins are independent. "
            "No hash is more random than that."
        )
    if not _differ(mixed, found, telling):
        return (
            f"Two groups share up to {counted(shared, 'bit')}, but at this size these trials show "
            "no harm from it. The overlap tells when a long prefix leaves many small graphs."
        )
    if found.success[telling].value > mixed.success[telling].value:
        return (
            "Here the design beats random hashes. With Cb > n, any hashes must overlap. Random "
            "ones do so by accident, sometimes badly; the design spreads its overlaps evenly."
        )
    stuck = f"A failure at η = {number(found.etas[telling], 2)} typically leaves "
    stuck += f"{found.typical_stuck(telling) or 0:,.0f} of its K = {count:,}."
    if design.prefix:
        parts = 1 << len(design.prefix)
        return (
            f"The prefix splits the graph into {parts:,} small ones, of {design.bins // parts:,} "
            f"bins a group, and one unlucky part fails the run. {stuck}"
        )
    return (
        f"Two groups share up to {shared} of their {design.b} bits, so coefficients that meet in "
        f"one bin often meet in another, and lock each other in. {stuck}"
    )
