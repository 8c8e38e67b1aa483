"""Build a stopping set, find one, and count the pairs to expect."""

import math

from spright.drawings.sketch import State, loads, named, sketch, unpeelable
from spright.engine.streams import Stream
from spright.runs.labels import bin_label, binary, number
from spright.stage.exercise import (
    Ask,
    Exercise,
    Task,
    choice_blank,
    keyed_blank,
    number_blank,
    selection_blank,
    task_on,
)
from spright.stage.questions import between, dealt, one_of
from spright.stage.storyboard import Storyboard, Verdict
from spright.theory.graphs import random_graphs
from spright.theory.stopping_sets import expected_count
from spright.words import listed

_BITS, _BINS, _GROUPS = 2, 4, 3
_TO_SEARCH = 7
_GROWTHS = {
    "about 100 times more": ((2, 10, 1), (3, 10, 1)),
    "about as many": ((2, 10, 10),),
    "about 10 times fewer": ((3, 10, 10),),
    "about 100 times fewer": ((2, 1, 10), (3, 100, 100)),
}
"""For each answer: the groups, and the factors by which K and B grow."""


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
    return task_on("A stopping set", sketch(homes, _BITS, states), [ask])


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
    return task_on("A stopping set", sketch(homes, _BITS, states, picks=True), [ask])


def _count(seed: int) -> Task:
    stream = Stream(seed, "count stopping pairs")
    key = dealt(list(_GROWTHS), seed, "growth of pairs")
    groups, more, wider = one_of(stream, _GROWTHS[key])
    sparsity, bins = between(stream, 6, 30), one_of(stream, (10, 20))
    pairs, expected = math.comb(sparsity, 2), expected_count(2, sparsity, bins, groups)
    setting = (
        f"Suppose that {sparsity} coefficients fall at random into {groups} groups of {bins} bins."
    )
    slips = {
        pairs / bins: "That is for one group. A pair must meet in every group.",
        2 * pairs / bins**groups: "That counts each pair twice.",
        sparsity / bins**groups: "Count the pairs of coefficients, not the coefficients.",
        pairs / (bins * groups): "The groups' chances multiply.",
    }
    grown = expected_count(2, more * sparsity, wider * bins, groups)
    changes = [
        f"{times} times the {what}"
        for times, what in ((more, "coefficients"), (wider, "bins"))
        if times > 1
    ]
    how_many = f"about {more**2:,} times the" if more > 1 else "as many"
    how_likely = f"{wider**groups:,} times less likely" if wider > 1 else "as likely as before"
    why = "Pairs grow like K², and each must meet in every group, with chance 1/B."
    asks = [
        Ask(
            f"{setting} How many pairs that share all their bins does a graph have, on average?",
            [number_blank("Pairs", expected, "Multiply the pairs by the chance of each.", slips)],
            f"There are K(K − 1)/2 pairs, and a pair meets in one group with chance 1/{bins}.",
            f"{pairs} pairs, each with chance 1/{bins**groups:,}, make {expected:g}.",
        ),
        Ask(
            f"What if there were {listed(changes)}, in the same {groups} groups? Such pairs would "
            "be…",
            [keyed_blank("Pairs", _GROWTHS, key, why)],
            "Compare the growth of the number of pairs with the fall of each one's chance.",
            f"There are {how_many} pairs, and each is {how_likely} to meet in all groups. The "
            f"average goes from {expected:g} to {number(grown, 2)}.",
        ),
    ]
    return Task(Storyboard("Count the pairs", []), asks)


EXERCISES = (
    Exercise("stopping-count", "What if the graph grows?", _count),
    Exercise("stopping-build", "Build a stopping set", _build),
    Exercise("stopping-find", "Find a stopping set", _find),
)
