"""The recursion, derived in three moves on one edge of a real graph, and counted on all of them."""

from dataclasses import dataclass, replace
from itertools import count

import numpy as np

from spright.engine import gf2
from spright.engine.arrays import Ints
from spright.engine.designs import make_design
from spright.lessons.density_evolution.derivation_drawing import (
    Branch,
    Move,
    Other,
    derivation_picture,
)
from spright.lessons.density_evolution.wording import chance, other_bins_are, power, round_formula
from spright.runs.labels import bin_label, index_label, number
from spright.runs.run import truth_of
from spright.runs.settings import Settings
from spright.stage.acts import Act, Try, together
from spright.stage.storyboard import Step, Storyboard
from spright.theory import density, graphs
from spright.words import counted, lowered

ROUNDS = 2
_LEGIBLE_LOAD = 3  # other coefficients in a bin: enough to be a crowd, few enough to follow
_CLOSE = 0.05  # between a counted share and its formula


@dataclass(frozen=True)
class Round:
    """The three moves, as numbers: unpeeled others in a bin, bins blocked, and the new p."""

    before: float
    formula: tuple[float, float, float]
    counted: tuple[float, float, float]


class Graph:
    """The settings' coefficients under their hashes. No sample is read."""

    def __init__(self, settings: Settings) -> None:
        self.design = make_design(
            settings.design_name, settings.n, settings.bin_bits, settings.groups, settings.seed
        )
        self.indices = sorted(truth_of(settings))
        self.homes: Ints = self.design.bins_of(gf2.to_bits(self.indices, settings.n))
        self.eta, self.groups = self.design.bins / len(self.indices), self.design.groups
        self.history = graphs.in_the_way(self.homes, ROUNDS)

    def rounds(self) -> list[Round]:
        p = density.density_evolution(self.eta, self.groups, ROUNDS).tolist()
        return [
            Round(
                p[i],
                (p[i] / self.eta, density.blocked(p[i], self.eta), p[i + 1]),
                (float(others.mean()), float((others > 0).mean()), float(stays.mean())),
            )
            for i, (others, stays) in enumerate(self.history)
        ]

    def telling_row(self) -> int:
        """If there is one, a coefficient that round 2 frees from group 1 through just one bin."""
        (first, stays), (second, _) = self.history
        return int(
            np.lexsort(
                (
                    np.abs(first[:, 1:] - _LEGIBLE_LOAD).sum(axis=1),
                    (second[:, 1:] == 0).sum(axis=1) != 1,
                    ~stays[:, 0],
                    first[:, 0] == 0,
                )
            )[0]
        )

    def name(self, row: int) -> str:
        return f"coefficient {index_label(self.indices[row], self.design.n)}"

    def home(self, row: int, group: int) -> str:
        return bin_label((group, int(self.homes[row, group])), self.design.b)

    def branches(self, row: int) -> list[Branch]:
        numbers = count(1)

        def other(mate: int, group: int) -> Other:
            alone = [c for c in np.flatnonzero(self.history[0][0][mate] == 0) if c != group]
            freed_by = self.home(mate, int(alone[0])) if alone else ""
            return Other(self.name(mate), f"other {next(numbers)}", freed_by)

        return [
            Branch(
                self.home(row, group),
                [
                    other(int(mate), group)
                    for mate in np.flatnonzero(bins == bins[row])
                    if mate != row
                ],
            )
            for group, bins in enumerate(self.homes.T)
            if group
        ]


def _moves(one: Round, done: int, graph: Graph) -> list[Move]:
    crowd, blocked, after = map(chance, one.formula)
    workings = (
        f"{chance(one.before)} / {number(graph.eta)} = {crowd}",
        f"1 − exp(−{crowd}) = {blocked}",
        f"p{lowered(done)} = {power(blocked, graph.groups - 1)} = {after}",
    )
    return [Move(*move) for move in zip(workings, one.formula, one.counted, strict=True)]


def _first_round(graph: Graph, one: Round, stays: bool) -> list[str]:
    crowd, blocked, after = map(chance, one.formula)
    if graph.groups == 1:
        last = "Move 3: with one group, ours has no other bin that could free it. So p₁ = 1."
    else:
        last = (
            f"Move 3: ours stays only if {other_bins_are(graph.groups)} blocked, "
            f"{'as here' if stays else 'unlike here'}: p₁ = {power(blocked, graph.groups - 1)} = "
            f"{after}. Next round, only that share of the others is unpeeled, and the moves "
            "repeat. This is density evolution."
        )
    return [
        f"Move 1: a group has {graph.design.bins:,} bins for "
        f"{counted(len(graph.indices), 'coefficient')}, so η (eta) = B/K = {number(graph.eta)}. "
        f"Besides ours, a bin gets about 1/η = {crowd} more. Only a share p of them is unpeeled, "
        "which makes p/η.",
        "Move 2: a bin can read ours only if all pK unpeeled others miss it. Each misses with "
        "chance 1 − 1/B, and pK such chances multiply to about exp(−p/η). Otherwise it is blocked: "
        f"chance {blocked}.",
        last,
    ]


def _second_round(graph: Graph, first: Round, one: Round, free: int) -> list[str]:
    crowd, blocked, after = map(chance, one.formula)
    if graph.groups == 1:
        return [
            "Round 2: a peel changes no other bin, so a bin has as many unpeeled as before.",
            f"The chance that a bin is blocked stays {blocked}.",
            "So p₂ = 1 too. One group can only read the coefficients that start alone.",
        ]
    here = "Here, ours is still alone in none of its other bins."
    if free:
        here = f"Here, ours is alone in {free} of its other bins."
    return [
        "Round 2: the others had the same chance as ours of being freed elsewhere. Only a share "
        f"p₁ = {chance(one.before)} is still unpeeled: p₁/η = {crowd} in a bin.",
        f"The same rule takes the chance of a blocked bin from {chance(first.formula[1])} to "
        f"{blocked}. {here}",
        f"Ours {'is peeled, and leaves' if free else 'stays in'} the top bin. The chance of "
        f"staying is now p₂ = {power(blocked, graph.groups - 1)} = {after}; in this graph, a share "
        f"{chance(one.counted[2])} of the edges do.",
    ]


def _conclusion(graph: Graph, rounds: list[Round]) -> str:
    gap = max(abs(one.formula[2] - one.counted[2]) for one in rounds)
    fit = (
        f"The counted p stayed within {_CLOSE} of it."
        if gap <= _CLOSE
        else f"The counted p strays by {chance(gap)}: the formula is for large, random graphs."
    )
    return (
        f"Every round makes the same three moves: p becomes {round_formula(graph.groups)}. "
        f"K and B matter only through η. {fit}"
    )


def _clear_a_bin(branches: list[Branch]) -> Act | None:
    """Only while every other coefficient is drawn, and there is a choice."""
    if len(branches) != 2 or not all(branch.is_small for branch in branches):
        return None
    fewest = min(len(branch.others) for branch in branches)
    freed = Try(True, "That bin now holds only ours, so it can read it.")
    return Act(
        f"Take away {counted(fewest, 'other')}, so that ours is alone in a bin.",
        {
            together(o.pick for o in one.others): freed
            for one in branches
            if len(one.others) == fewest
        },
        choose=fewest,
        among=[other.pick for branch in branches for other in branch.others],
        otherwise="Both bins still hold another coefficient, and one is enough to block.",
    )


def derivation_board(settings: Settings) -> Storyboard:
    graph = Graph(settings)
    row, rounds = graph.telling_row(), graph.rounds()
    free = int((graph.history[1][0][row, 1:] == 0).sum())
    captions = [
        "The top bin cannot read any other coefficient while ours is in it, so it waits for ours "
        "to be peeled through another bin. Let pᵢ be the chance that this has not happened after i "
        "rounds: p₀ = 1.",
        *_first_round(graph, rounds[0], bool(graph.history[0][1][row, 0])),
        *_second_round(graph, rounds[0], rounds[1], free),
        _conclusion(graph, rounds),
    ]
    facts = {
        "Coefficients K": f"{len(graph.indices):,}",
        "Groups C": str(graph.groups),
        "Bins in a group B": f"{graph.design.bins:,}",
        "η = B/K": number(graph.eta, 4),
    }
    steps = [
        Step(caption, facts=facts | {"Round i": str(min((tick + 2) // 3, ROUNDS))})
        for tick, caption in enumerate(captions)
    ]
    branches = graph.branches(row)
    steps[1] = replace(steps[1], act=_clear_a_bin(branches))
    picture = derivation_picture(
        graph.home(row, 0),
        graph.name(row),
        branches,
        [_moves(one, done, graph) for done, one in enumerate(rounds, 1)],
        graph.homes.size,
    )
    return Storyboard("The recursion", [picture], steps)
