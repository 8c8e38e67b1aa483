"""Build a stopping set, find one, and count the pairs to expect."""

import math

from spright.engine.streams import Stream
from spright.lessons.stopping_sets.sketch import Homes, State, loads, named, sketch, unpeelable
from spright.runs.labels import bin_label, binary, number
from spright.stage.diagram import FULL_WIDTH
from spright.stage.exercise import Ask, Exercise, Task, choice_blank, number_blank, selection_blank
from spright.stage.storyboard import Step, Storyboard, Verdict
from spright.theory.graphs import random_graphs
from spright.theory.stopping_sets import expected_count
from spright.words import counted, listed

_BITS, _BINS, _GROUPS = 2, 4, 3
_EXTENT = (FULL_WIDTH, 290)
_TO_SEARCH = 7


def _board(homes: Homes, states: list[State], picks: bool = False) -> Storyboard:
    picture = sketch(homes, _BITS, states, _EXTENT, picks)
    return Storyboard("A stopping set", [picture], [Step("")] * len(states))


def _build(seed: int) -> Task:
    stream = Stream(seed, "build a stopping set")
    # In each group two of the first three share a bin, and the fourth must join the other one.
    columns = []
    for lone in stream.permutation(_GROUPS).tolist():
        shared, own = stream.permutation(_BINS)[:2].tolist()
        columns.append([own if row in (lone, 3) else shared for row in range(4)])
    homes = named(zip(*columns, strict=True))
    *placed, last = homes

    def judge(group: int, bin_: int) -> Verdict:
        trial = loads({**homes, last: [bin_] * _GROUPS}, homes, _GROUPS)
        lone = [bin_label(p, _BITS) for p, load in trial.items() if p[0] == group and load == 1]
        if lone:
            return False, f"Then {lone[0]} is a single-ton, and peeling starts there."
        return True, ""

    blanks = [
        choice_blank(f"Group {c + 1}", {binary(j, _BITS): judge(c, j) for j in range(_BINS)})
        for c in range(_GROUPS)
    ]
    ask = Ask(
        f"Give {last} one bin in each group, so that {listed(list(homes))} form a stopping set.",
        blanks,
        "No bin may be left with exactly one coefficient. Which bins have one now?",
        f"{last} must join each single-ton: bins {listed([binary(j, _BITS) for j in homes[last]])}."
        f" Then each of {listed(placed)} has company in all its bins, and so has {last}.",
        solved_step=1,
    )
    states = [State(_GROUPS, unplaced=[last]), State(_GROUPS, stuck=list(homes))]
    return Task(_board(homes, states), [ask])


def _find(seed: int) -> Task:
    stream = Stream(seed, "find a stopping set")
    stuck: list[str] = []
    while not 2 <= len(stuck) <= 4:
        homes = named(random_graphs(1, _TO_SEARCH, _BINS / _TO_SEARCH, _GROUPS, stream)[0].tolist())
        stuck = unpeelable(homes, _GROUPS)

    def judge(chosen: tuple[str, ...]) -> Verdict:
        held = loads(homes, chosen, _GROUPS)
        for name in chosen:
            for place in enumerate(homes[name]):
                if held[place] == 1:
                    return False, f"Of those, only {name} is in {bin_label(place, _BITS)}."
        return True, ""

    ask = Ask(
        "Choose coefficients that form a stopping set.",
        [selection_blank("Coefficients", list(homes), judge)],
        "Peel in your head: strike out a coefficient that is alone in a bin, and look again.",
        f"Peeling leaves {listed(stuck)}: each of their bins holds at least two of them.",
        solved_step=1,
    )
    states = [State(_GROUPS), State(_GROUPS, homes.keys() - set(stuck), stuck)]
    return Task(_board(homes, states, picks=True), [ask])


def _count(seed: int) -> Task:
    stream = Stream(seed, "count stopping pairs")
    groups, bins = 2 + int(stream.below(2, 1)[0]), 10
    sparsity = 5 + int(stream.below(16, 1)[0])
    pairs, expected = math.comb(sparsity, 2), expected_count(2, sparsity, bins, groups)
    setting = f"{sparsity} coefficients fall at random into {groups} groups of {bins} bins."
    slips = {
        pairs / bins: "That is for one group. A pair must meet in every group.",
        2 * pairs / bins**groups: "That counts each pair twice.",
        sparsity / bins**groups: "Count the pairs of coefficients, not the coefficients.",
        pairs / (bins * groups): "The groups' chances multiply.",
    }
    grown = expected_count(2, 100 * sparsity, 100 * bins, groups) / expected
    why = (
        f"There are about 100² times the pairs, and each is 100 times less likely to meet in each "
        f"of {counted(groups, 'group')}."
    )
    factors = {"about the same": 0, "about 100 times fewer": -2, "about 100 times more": 2}
    verdicts = {words: (round(math.log10(grown)) == p, why) for words, p in factors.items()}
    asks = [
        Ask(
            f"{setting} How many pairs that share all their bins does a graph have, on average?",
            [number_blank("Pairs", expected, "Multiply the pairs by the chance of each.", slips)],
            f"There are K(K − 1)/2 pairs, and a pair meets in one group with chance 1/{bins}.",
            f"{pairs} pairs, each with chance 1/{bins**groups:,}, make {expected:g}.",
        ),
        Ask(
            f"Now take 100 times the coefficients and 100 times the bins, in the same {groups} "
            "groups. How many such pairs are there then?",
            [choice_blank("Pairs", verdicts)],
            "Compare the growth of the number of pairs with the fall of each one's chance.",
            f"{why} The average becomes {number(grown * expected, 2)}.",
        ),
    ]
    return Task(Storyboard("Count the pairs", []), asks)


EXERCISES = (
    Exercise("stopping-build", "Build a stopping set", _build),
    Exercise("stopping-find", "Find a stopping set", _find),
    Exercise("stopping-count", "Count the pairs", _count),
)
