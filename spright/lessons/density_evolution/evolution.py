"""The recursion round by round, on the cobweb, with a real run beside it."""

import math
from collections.abc import Sequence

import numpy as np

from spright.engine.arrays import Floats
from spright.lessons.density_evolution import charts
from spright.lessons.density_evolution.choice import Chosen, standing, stops, verdict
from spright.lessons.density_evolution.tunnel_drawing import gap_diagram
from spright.lessons.density_evolution.wording import percent, size_facts
from spright.runs.labels import number
from spright.runs.ticks import since
from spright.runs.work import Shared
from spright.stage.questions import multiple_choice
from spright.stage.storyboard import Picture, Question, Step, Storyboard
from spright.theory import density
from spright.words import counted

_MOST_ROUNDS = 200
_DIAL_ROUNDS = 60
_SETTLED = 1e-3
_SIDE = 0.46
# Nearer to the threshold than these shares of it, the curve crosses or clears the diagonal by
# less than a few pixels even when magnified. With two groups they meet at p = 0, and part slowly.
_UNREADABLE, _UNREADABLE_FOR_TWO = 0.005, 0.09


def settling(eta: float, groups: int, most: int) -> Floats:
    """p_i until it is close to its limit, or for `most` rounds."""
    densities = density.density_evolution(eta, groups, most)
    close = np.flatnonzero(densities - density.limit(eta, groups) < _SETTLED)
    return densities[: max(int(close[0]), 2) + 1] if len(close) else densities


def _frames(groups: int) -> Storyboard:
    paths = {eta: settling(eta, groups, _DIAL_ROUNDS) for eta in stops(groups)}
    steps = [Step(verdict(eta, groups), facts=size_facts(eta, groups)) for eta in paths]
    pictures = charts.swept_pictures(paths, groups, _DIAL_ROUNDS)
    return Storyboard("Density evolution", pictures, steps, side=_SIDE)


frames = Shared(_frames, 16)


def evolution_board(chosen: Chosen, predict: bool = False) -> Storyboard:
    """p_i and its cobweb, a round a step at first and then faster."""
    eta, groups, shares = chosen.eta, chosen.groups, chosen.shares
    last = max(len(settling(eta, groups, _MOST_ROUNDS)), min(len(shares), _MOST_ROUNDS)) - 1
    densities = density.density_evolution(eta, groups, last)
    left = density.share_left(eta, groups, last)
    ticks = [0]
    while ticks[-1] < last:
        ticks.append(min(ticks[-1] + 1 + ticks[-1] // 8, last))

    asks, steps = predict and _can_be_read(eta, groups), []
    for i in ticks:
        facts = size_facts(eta, groups) | {
            "Round i": str(i),
            "pᵢ": _tiny(densities[i]),
            "Left, predicted": percent(left[i]),
        }
        if shares:
            facts["In this run"] = percent(shares[min(i, len(shares) - 1)])
        if not i:
            caption = (
                "pᵢ is the chance that a coefficient is still in one bin's way after i rounds, so "
                "p₀ = 1. The cobweb's curve turns each round's p into the next."
            ) + " The stars count what a real run has left." * bool(shares)
        elif i == last:
            caption = _ending(eta, groups, densities[i], left[i], shares[: last + 1])
        else:
            caption = _round_sentence(i, densities, left[i], eta, groups)
            if shares:
                caption += f" This run has {facts['In this run']} left."
        question = _will_it_converge(eta, groups) if asks and i == 1 else None
        steps.append(Step(caption, i, facts=facts, question=question, side_first=not asks))
    ahead = since(int(asks))
    pictures: list[Picture] = [
        charts.cobweb_picture(densities, eta, groups, ahead),
        charts.rounds_picture(densities, left, shares, ahead),
    ]
    if asks:
        # The dial would give the answer away.
        pictures.append(gap_diagram([eta], groups))
        return Storyboard("Density evolution", pictures, steps, side=_SIDE)
    dial = chosen.dial(frames(groups))
    return Storyboard("Density evolution", pictures, steps, side=_SIDE, dial=dial)


def _tiny(chance: float) -> str:
    return "under 0.0001" if chance < 1e-4 else number(chance)


def _round_sentence(i: int, densities: Floats, left: float, eta: float, groups: int) -> str:
    if groups == 1:
        return f"Round {i}: the coefficient has no other bin to free it, so p is still 1."
    every = "both" if groups == 2 else f"all {groups}"
    blocked = _tiny(density.blocked(densities[i - 1], eta))
    return (
        f"Round {i}: a bin is blocked with chance {blocked}, so p becomes {_tiny(densities[i])}. "
        f"A coefficient is left if {every} of its bins are blocked: {percent(left)}, the dotted "
        "line."
    )


def _ending(eta: float, groups: int, p: float, left: float, shares: Sequence[float]) -> str:
    """It quotes the last round on show, as the facts above it do, and not the limit."""
    falls = density.converges(eta, groups)
    if falls:
        ending = verdict(eta, groups)
    elif groups == 1:
        ending = f"{verdict(eta, groups)} Peeling stalls with {percent(left)} left."
    else:
        stalls = "stalls" if p - density.limit(eta, groups) < _SETTLED else "is slowing to a stall"
        ending = f"{standing(eta, groups)}: peeling {stalls}, with {percent(left)} left."
    if not shares:
        return ending
    if not shares[-1]:
        return ending + (
            " This run peeled them all too. The dotted line assumes large K, so stars can stray."
            if falls
            else " That assumes large K and random bins; this run peeled them all."
        )
    assumes = " That assumes large K and a perfect detector." * falls
    return f"{ending}{assumes} This run has {percent(shares[-1])} left."


def _can_be_read(eta: float, groups: int) -> bool:
    least = density.threshold(groups)
    if groups == 2:
        return eta >= least or not math.isclose(eta, least, rel_tol=_UNREADABLE_FOR_TWO)
    return not math.isclose(eta, least, rel_tol=_UNREADABLE)


def _will_it_converge(eta: float, groups: int) -> Question:
    falls = density.converges(eta, groups)
    seen = "stays below" if falls else "reaches"
    return multiple_choice(
        f"from the curve, will p fall to 0 with η = {number(eta, 4)} and "
        f"{counted(groups, 'group')}?",
        {"Yes, p falls to 0": falls, "No, p gets stuck": not falls},
        f"The curve {seen} the diagonal. {verdict(eta, groups)}",
    )
