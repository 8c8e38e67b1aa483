"""A design's measured success at one size, beside the theorem and beside random hashes."""

import math

from spright.engine import designs
from spright.engine.designs import Design
from spright.lessons.regimes import curves as regime_curves
from spright.lessons.regimes.designs import design_near, size_facts
from spright.runs.labels import number
from spright.runs.run import Run
from spright.runs.settings import REGIME_NAMES
from spright.stage.storyboard import Step, Storyboard
from spright.theory import regimes
from spright.theory.density import threshold
from spright.theory.regimes import Measurement
from spright.words import counted

_MOSTLY = 0.9


def success_arguments(run: Run, name: str) -> tuple[str, int, int, int, float | None]:
    """For `success_board`. They hold no seed, so that visitors share the measurement.

    Random hashes are always shown, so they are compared with Theorem 2's design for the run.
    """
    own, sparsity = run.trace.design, len(run.truth)
    design = design_near(designs.regime_for(own.n, sparsity) if name == "random" else name, own)
    same_size = design.hashes.shape == own.hashes.shape
    eta = own.bins / sparsity if same_size else None
    return design.regime, design.n, design.b, design.groups, eta


def success_board(name: str, n: int, b: int, groups: int, own_eta: float | None) -> Storyboard:
    design = designs.make_design(name, n, b, groups)
    mixed, found = (regimes.measure(regime, n, b, groups) for regime in ("random", name))
    title, least = REGIME_NAMES[name], threshold(groups)
    telling = _widest_gap(mixed, found)
    promise = (
        f"With {counted(groups, 'group')}, the theory promises success above η = {least:.4f}, as K "
        "grows without end."
        if groups > 2
        else "Theorem 2 needs three groups or more: with fewer, small stopping sets never go away."
    )
    captions = [
        f"{promise} Here B = {design.bins:,} stays fixed and K varies. Each point peels "
        f"{found.trials} random spectra with a perfect detector.",
        f"With random hashes of this size, {_reach(mixed)}. {_against_theorem(mixed, design)}",
        f"With “{title}” on the same spectra, {_reach(found)}. "
        + _against_random(mixed, found, telling),
        _reason(design, mixed, found, telling),
    ]
    facts = {"Design": title, **size_facts(design)}
    facts["Threshold"] = f"{least:.4f}" if math.isfinite(least) else "none"
    curves = {"random hashes": mixed, title.lower(): found}
    pictures = [
        regime_curves.success_picture(curves, groups, own_eta),
        regime_curves.stuck_picture(curves, telling),
    ]
    steps = [Step(caption, facts=facts) for caption in captions]
    return Storyboard("Success against η", pictures, steps, side=0.32)


def _reach(found: Measurement) -> str:
    if (eta := found.eta_for(_MOSTLY)) is None:
        return f"success stays under {_MOSTLY:.0%}, even at η = {number(found.etas[-1])}"
    return f"success reaches {_MOSTLY:.0%} at η = {number(eta, 2)}"


def _against_theorem(mixed: Measurement, design: Design) -> str:
    eta, least = mixed.eta_for(_MOSTLY), threshold(design.groups)
    if design.groups <= 2:
        return "A few coefficients that share their bins are enough to stop peeling."
    if mixed.etas[0] > least:
        return (
            f"The threshold is out of reach: at η = {number(mixed.etas[0], 2)}, K is already all "
            f"N = {mixed.sparsities[0]:,} coefficients, and nothing is sparse."
        )
    if eta is not None and eta < least:
        return (
            f"That beats the threshold: only {1 << design.n - design.b:,} indices can land in a "
            "bin, so bins are less crowded than Poisson's law assumes."
        )
    if eta is not None and eta < 1.2 * least:
        return "That is close to the threshold: at this size, luck has largely averaged out."
    return (
        f"That is above the threshold: with only {design.bins:,} bins a group, chance "
        "crowding and small stopping sets still matter."
    )


def _widest_gap(mixed: Measurement, found: Measurement) -> int:
    """Where the two differ most; among equals, where the design's success is nearest to half."""
    pairs = list(zip(mixed.success, found.success, strict=True))

    def gap(position: int) -> tuple[float, float, int]:
        one, other = (rate.value for rate in pairs[position])
        return abs(one - other), -abs(other - 0.5), position

    return max(range(len(pairs)), key=gap)


def _differ(mixed: Measurement, found: Measurement, position: int) -> bool:
    one, other = mixed.success[position], found.success[position]
    return one.low > other.high or other.low > one.high


def _against_random(mixed: Measurement, found: Measurement, telling: int) -> str:
    if not _differ(mixed, found, telling):
        return "At every η, the intervals of the two curves overlap."
    return (
        f"At η = {number(found.etas[telling], 2)}, {found.success[telling].value:.0%} succeed, "
        f"against {mixed.success[telling].value:.0%} with random hashes."
    )


def _reason(design: Design, mixed: Measurement, found: Measurement, telling: int) -> str:
    shared, count = regimes.shared_bits(design), found.sparsities[telling]
    if not shared:
        return (
            "The groups share no bits, so on random indices this design is as random as a "
            "random hash, and any difference is chance. Both curves sharpen as B grows."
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
            f"The bits that all groups share split the graph into {parts:,} separate ones, of "
            f"{design.bins // parts:,} bins a group. One unlucky part fails the run, and small "
            f"parts are often unlucky. {stuck}"
        )
    return (
        f"Two groups share up to {shared} of their {design.b} bits, so coefficients that meet in "
        f"one bin often meet in another, and lock each other in. {stuck}"
    )
