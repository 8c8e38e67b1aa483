"""Density evolution as storyboards: the recursion, its threshold, and simulations of it."""

from functools import lru_cache

import numpy as np

from spright.engine.arrays import Floats
from spright.engine.streams import Stream
from spright.lessons.density_evolution import charts as figures
from spright.runs.labels import number
from spright.runs.run import Run, run
from spright.runs.settings import Settings
from spright.runs.ticks import since
from spright.stage.storyboard import Question, Step, Storyboard
from spright.theory import density, graphs
from spright.words import counted

ETA_RANGE = (0.01, 16)
SIMULATED_SIZES = (20, 200, 2_000, 20_000)
SIMULATED_GRAPHS = 8
_MOST_ROUNDS = 200
_MOST_SIMULATED_ROUNDS = 40
_SETTLED = 1e-3


def own_values(run: Run) -> tuple[float, int]:
    """The run's eta and C."""
    return run.trace.design.bins / len(run.truth), run.trace.design.groups


def _chosen(
    settings: Settings, eta: float | None, groups: int | None
) -> tuple[float, int, list[float]]:
    """eta and C, and the run's share left by round if they are the run's."""
    current = run(settings)
    own = own_values(current)
    chosen = own[0] if eta is None else eta, own[1] if groups is None else groups
    return *chosen, run_shares(current) if chosen == own else []


def run_shares(run: Run) -> list[float]:
    """The share of true coefficients still in their bins at the start of each round."""
    timeline = run.timeline
    return [
        sum(timeline.is_present(index, tick) for index in run.truth) / len(run.truth)
        for tick in timeline.round_ticks
    ]


def _settling(eta: float, groups: int, most: int) -> Floats:
    """p_i until it is close to its limit, or for `most` rounds."""
    densities = density.density_evolution(eta, groups, most)
    close = np.flatnonzero(densities - density.limit(eta, groups) < _SETTLED)
    return densities[: max(int(close[0]), 2) + 1] if len(close) else densities


def _percent(share: float) -> str:
    return "under 0.01%" if 0 < share < 1e-4 else f"{number(100 * share)}%"


def _facts(eta: float, groups: int) -> dict[str, str]:
    return {"η = B/K": number(eta, 4), "Groups C": str(groups)}


def verdict(eta: float, groups: int) -> str:
    """Why p does or does not fall to zero."""
    if groups == 1:
        return "With one group, a peel frees no other bin, so p stays at 1 whatever η is."
    least = f"the threshold {density.threshold(groups):.4f} for C = {groups}"
    if eta == density.threshold(groups) and groups == 2:
        return f"η is exactly {least}: p falls to 0, but ever more slowly."
    if density.converges(eta, groups):
        return f"η = {number(eta, 4)} is above {least}, so every round lowers p, down to 0."
    return (
        f"η = {number(eta, 4)} is below {least}: at p = "
        f"{number(density.limit(eta, groups))}, a round gives back the p that it took."
    )


def density_board(
    settings: Settings, eta: float | None = None, groups: int | None = None, predict: bool = False
) -> Storyboard:
    """p_i and its cobweb, a round a step at first and then faster. None is the run's own value."""
    eta, groups, shares = _chosen(settings, eta, groups)
    densities = _settling(eta, groups, _MOST_ROUNDS)
    last = max(len(densities), min(len(shares), _MOST_ROUNDS)) - 1
    densities = density.density_evolution(eta, groups, last)
    left = density.share_left(eta, groups, last)
    ticks = [0]
    while ticks[-1] < last:
        ticks.append(min(ticks[-1] + 1 + ticks[-1] // 8, last))

    steps = []
    for i in ticks:
        facts = _facts(eta, groups) | {
            "Round i": str(i),
            "pᵢ": number(densities[i]),
            "Hidden, predicted": _percent(left[i]),
        }
        if shares:
            facts["In this run"] = _percent(shares[min(i, len(shares) - 1)])
        if not i:
            caption = (
                "Each of C groups has B bins, or η = B/K per "
                "coefficient. Pick a coefficient and one "
                "of its bins: pᵢ is the chance that its other bins have not revealed it after i "
                "rounds. So p₀ = 1."
            )
        elif i == last:
            caption = f"{verdict(eta, groups)} {_ending(eta, groups, shares)}"
        else:
            caption = _round_sentence(i, densities, eta, groups)
        question = _will_it_converge(eta, groups) if predict and i == 1 else None
        steps.append(Step(caption, i, facts=facts, question=question))
    ahead = since(1 if predict else 0)
    pictures = [
        figures.cobweb_picture(densities, eta, groups, ahead),
        figures.rounds_picture(densities, left, shares, ahead),
    ]
    return Storyboard("Density evolution", pictures, steps, side=0.46)


def _round_sentence(i: int, densities: Floats, eta: float, groups: int) -> str:
    if groups == 1:
        return f"Round {i}: the coefficient has no other bin to free it, so p is still 1."
    before, after = number(densities[i - 1]), number(densities[i])
    blocked = number(density.blocked(densities[i - 1], eta))
    others = {2: "its one other bin is", 3: "both its other bins are"}.get(
        groups, f"all {groups - 1} of its other bins are"
    )
    return (
        f"Round {i}: with p = {before}, a bin is blocked by some other coefficient with chance "
        f"{blocked}. Our coefficient stays hidden only if {others} blocked, so p becomes {after}."
    )


def _ending(eta: float, groups: int, shares: list[float]) -> str:
    left = density.blocked(density.limit(eta, groups), eta) ** groups
    ending = f"Peeling stalls with {_percent(left)} left." if left else "Peeling finishes."
    if not shares or bool(left) == bool(shares[-1]):
        return ending
    if left:
        return f"{ending} That assumes large K and random bins; this run did finish."
    return f"{ending} That assumes large K and a perfect detector; this run stuck."


def _will_it_converge(eta: float, groups: int) -> Question:
    falls, why = density.converges(eta, groups), verdict(eta, groups)
    answers = {"Yes, p falls to 0": falls, "No, p gets stuck": not falls}
    return Question(
        f"will η = {number(eta, 4)} converge with {counted(groups, 'group')}?",
        list(answers),
        {answer: (right, why) for answer, right in answers.items()},
    )


def threshold_board(eta: float, groups: int, is_run: bool) -> Storyboard:
    least = f"{density.threshold(groups):.4f}" if groups > 1 else "none"
    opening = "The threshold is the least η at which peeling can finish."
    steps = [
        Step(f"{opening} {verdict(eta, groups)}", facts=_facts(eta, groups) | {"Threshold": least})
    ]
    cheapest = min(figures.TABLE_GROUPS, key=lambda count: count * density.threshold(count))
    for count, (_, computed, stated, total) in zip(
        figures.TABLE_GROUPS, figures.threshold_rows(), strict=True
    ):
        paper = f"The paper gives {stated}." if count in density.PAPER_THRESHOLDS else ""
        if count == 2:
            remark = "Even then, two groups can leave short cycles unpeeled."
        elif count == cheapest:
            remark = "No other C needs so few."
        else:
            remark = "Each group is smaller, but together they cost more."
        caption = (
            f"{count} groups need η above {computed}, so Cη = {total} bins per coefficient in "
            f"all. {remark} {paper}"
        )
        facts = {"Groups C": str(count), "Threshold": computed, "All bins per coefficient": total}
        steps.append(Step(caption.strip(), facts=facts))
    pictures = [
        figures.limits_picture(eta, groups, "this run" if is_run else "chosen"),
        figures.table_picture(groups),
    ]
    return Storyboard("The threshold", pictures, steps, side=0.36)


@lru_cache(maxsize=128)
def _simulated(sparsity: int, eta: float, groups: int, seed: int) -> Floats:
    stream = Stream(seed, f"graphs of {sparsity}")
    drawn = graphs.random_graphs(SIMULATED_GRAPHS, sparsity, eta, groups, stream)
    return graphs.shares_left(drawn, _MOST_SIMULATED_ROUNDS)


def simulation_board(
    settings: Settings, eta: float | None = None, groups: int | None = None
) -> Storyboard:
    eta, groups, shares = _chosen(settings, eta, groups)
    settled = len(_settling(eta, groups, _MOST_SIMULATED_ROUNDS))
    rounds = min(max(settled + settled // 4 + 1, len(shares)), _MOST_SIMULATED_ROUNDS)
    predicted = density.share_left(eta, groups, rounds)
    # The largest graphs look alike for every seed, so all visitors share them.
    simulated = [
        _simulated(size, eta, groups, settings.seed if size < SIMULATED_SIZES[-1] else 0)
        for size in SIMULATED_SIZES
    ]
    simulated = [left[:, : rounds + 1] for left in simulated]
    gaps = [float(np.median(np.abs(left - predicted).max(axis=1))) for left in simulated]
    steps = []
    for size, left, gap in zip(SIMULATED_SIZES, simulated, gaps, strict=True):
        caption = (
            f"{SIMULATED_GRAPHS} random graphs of K = {size:,} coefficients, peeled with a perfect "
            f"detector. A typical one strays from the prediction by up to {_percent(gap)} of K."
        )
        if size == SIMULATED_SIZES[0]:
            caption += " At this size, luck matters."
        elif size == SIMULATED_SIZES[-1] and gap < 0.03:
            caption += " Luck has averaged out."
        elif size == SIMULATED_SIZES[-1]:
            caption += " Near the threshold, it takes a still larger K."
        facts = _facts(eta, groups) | {
            "K": f"{size:,}",
            "Gap": _percent(gap),
            "Finished": f"{np.sum(left[:, -1] == 0)} of {len(left)}, within {rounds} rounds",
        }
        steps.append(Step(caption, facts=facts))
    pictures = [
        figures.simulation_picture(predicted, simulated, shares),
        figures.gap_picture(SIMULATED_SIZES, gaps),
    ]
    return Storyboard("Simulated peeling", pictures, steps, side=0.32)
