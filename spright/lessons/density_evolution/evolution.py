"""The recursion round by round, on the cobweb, with a real run beside it."""

import math
from collections.abc import Mapping, Sequence
from functools import partial
from itertools import pairwise

import numpy as np

from spright.drawings.density import PREDICTED, RUN, draw_rounds, draw_run
from spright.drawings.legend import draw_legend
from spright.engine.arrays import Floats
from spright.lessons.density_evolution import cobweb
from spright.lessons.density_evolution.choice import Chosen, standing, stops, verdict
from spright.lessons.density_evolution.wording import size_facts
from spright.runs.labels import number
from spright.runs.ticks import Life, only, since
from spright.runs.work import Shared
from spright.stage.box import Box, boxed
from spright.stage.diagram import Diagram, Look
from spright.stage.palette import MUTED
from spright.stage.questions import multiple_choice
from spright.stage.storyboard import Question, Step, Storyboard
from spright.theory import density
from spright.words import counted, percent

_MOST_ROUNDS = 200
_DIAL_ROUNDS = 60
_SETTLED = 1e-3
_DENSITY: Look = {"stroke": MUTED, "width": 2.5}
# Nearer to the threshold than these shares of it, the curve crosses or clears the diagonal by
# less than a few pixels even when magnified. With two groups they meet at p = 0, and part slowly.
_UNREADABLE, _UNREADABLE_FOR_TWO = 0.005, 0.09


def settling(eta: float, groups: int, most: int) -> Floats:
    """p_i until it is close to its limit, or for `most` rounds."""
    densities = density.density_evolution(eta, groups, most)
    close = np.flatnonzero(densities - density.limit(eta, groups) < _SETTLED)
    return densities[: max(int(close[0]), 2) + 1] if len(close) else densities


def _rounds_panel(
    pieces: Mapping[Life, tuple[float, int, int]],
    groups: int,
    shares: Sequence[float],
    height: float = cobweb.HEIGHT,
) -> Diagram:
    """Each piece is an η, and the rounds from which and to which it is drawn."""

    def draw(diagram: Diagram, box: Box) -> None:
        legend = {"p": _DENSITY, "left, predicted": PREDICTED} | (
            {"this run": RUN} if shares else {}
        )
        last = max(end for _, _, end in pieces.values())
        axes = draw_rounds(diagram, draw_legend(diagram, box, legend), last)
        for life, (eta, start, end) in pieces.items():
            for curve, look in (
                (density.density_evolution, _DENSITY),
                (density.share_left, PREDICTED),
            ):
                values = curve(eta, groups, end)[start:]
                diagram.path(axes.trace(range(start, end + 1), values), **look, life=life)
        draw_run(diagram, axes, shares, range(last + 1))

    alt = "p and the predicted share of coefficients left, against the round."
    return boxed("Round by round", alt, draw, cobweb.SIDE, height, min(height, cobweb.PHONE_HEIGHT))


def _frames(groups: int) -> Storyboard:
    etas = stops(groups)
    steps = [Step(verdict(eta, groups), facts=size_facts(eta, groups)) for eta in etas]

    def draw(web: cobweb.Cobweb) -> None:
        for tick, eta in enumerate(etas):
            web.curve(eta, only(tick))
            web.descent(eta, only(tick))

    lives = {only(tick): (eta, 0, _DIAL_ROUNDS) for tick, eta in enumerate(etas)}
    alt = "The curve of one round, the diagonal and the staircase between them, for each η."
    pictures = [cobweb.cobweb_panel(alt, groups, draw), _rounds_panel(lives, groups, ())]
    return Storyboard("Density evolution", pictures, steps, side=cobweb.SIDE_SHARE)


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

    def draw(web: cobweb.Cobweb) -> None:
        web.curve(eta)
        for before, tick in pairwise(ticks):
            web.stairs(eta, before, tick, 1.5, since(tick))
            web.stairs(eta, before, tick, 4, only(tick))
        web.end(eta, since(last))

    pieces = {since(tick): (eta, before, tick) for before, tick in pairwise(ticks)}
    pictures = [
        cobweb.cobweb_panel(cobweb.cobweb_alt(eta, groups), groups, draw),
        _rounds_panel(pieces, groups, shares, 190 if asks else cobweb.HEIGHT),
    ]
    if asks:
        # The dial would give the answer away.
        pictures.append(cobweb.gap_panel(partial(cobweb.draw_gap, eta=eta, groups=groups)))
        return Storyboard("Density evolution", pictures, steps, side=cobweb.SIDE_SHARE)
    dial = chosen.dial(frames(groups))
    return Storyboard("Density evolution", pictures, steps, side=cobweb.SIDE_SHARE, dial=dial)


def _tiny(chance: float) -> str:
    return "under 0.0001" if chance < 1e-4 else number(chance)


def _round_sentence(i: int, densities: Floats, left: float, eta: float, groups: int) -> str:
    if groups == 1:
        return f"Round {i}: the coefficient has no other bin to free it, so p is still 1."
    every = "both" if groups == 2 else f"all {groups}"
    blocked = _tiny(density.blocked(densities[i - 1], eta))
    return (
        f"Round {i}: a bin is blocked with chance {blocked}, so p becomes {_tiny(densities[i])}. "
        f"A coefficient is left if {every} of its bins are blocked: {percent(left)}, the dashed "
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
            " This run peeled them all too. The dashed line assumes large K, so stars can stray."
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
