"""The smallest stopping set, its chance, and what a third group does to it."""

import math
from itertools import combinations

from spright.drawings.legend import kind_look
from spright.engine.detectors.base import Kind
from spright.engine.streams import Stream
from spright.engine.trace import Bin
from spright.lessons.stopping_sets.sketch import Homes, State, loads, named, sketch, unpeelable
from spright.runs.labels import number
from spright.runs.ticks import since
from spright.stage.diagram import HEIGHT, MAIN_WIDTH, SIDE_WIDTH, Diagram, Point
from spright.stage.palette import MUTED, WRONG, tint
from spright.stage.questions import multiple_choice
from spright.stage.storyboard import Question, Step, Storyboard
from spright.theory.graphs import random_graphs
from spright.theory.stopping_sets import expected_count
from spright.words import listed

SPARSITY, BIN_BITS = 6, 3
_BINS = 1 << BIN_BITS
_DOUBLED = 6  # the step at which a table takes the place of the sets of four
SHAPES: tuple[tuple[str, str, int, list[tuple[int, ...]]], ...] = (
    ("a pair, 2 groups", "1/B²", 1, [(0, 0), (0, 0)]),
    ("a pair, 3 groups", "1/B³", 4, [(0, 0, 0), (0, 0, 0)]),
    ("four, 2 groups", "about 1/B⁴", 5, [(0, 0), (0, 1), (1, 0), (1, 1)]),
    ("four, 3 groups", "about 1/B⁶", 5, [(0, 0, 0), (0, 1, 1), (1, 0, 1), (1, 1, 0)]),
)
"""Name, chance, the step that brings it in, and each coefficient's bins."""


def unlucky_graph(seed: int) -> Homes:
    """The first random graph in which two groups leave a pair, and a third one parts it."""
    stream = Stream(seed, "a stopping pair")
    while True:
        homes = named(random_graphs(1, SPARSITY, _BINS / SPARSITY, 3, stream)[0].tolist())
        if len(unpeelable(homes, 2)) == 2 and not unpeelable(homes, 3):
            return homes


def smallest_board(seed: int) -> Storyboard:
    homes = unlucky_graph(seed)
    pair = one, other = unpeelable(homes, 2)
    rest, pairs = homes.keys() - set(pair), math.comb(SPARSITY, 2)
    two, three = (number(expected_count(2, SPARSITY, _BINS, groups), 2) for groups in (2, 3))
    parted = multiple_choice(
        f"a third group of {_BINS} bins is added. What is the chance that {one} and {other} share "
        "a bin there too?",
        {f"1/{_BINS**power}": power == 1 for power in (1, 2, 3)},
        f"The new group knows nothing of the others: {other} has {_BINS} bins to fall into, and "
        f"{one} is in one of them.",
    )
    steps = [
        Step(
            f"{SPARSITY} coefficients fall at random into two groups of B = {_BINS} bins. There "
            "are bins to spare, but this graph was picked for being unlucky."
        ),
        Step(
            f"Peeling removes all but {one} and {other}. They share their bin in both groups, so "
            "each hides the other: the smallest stopping set.",
            question=_which_pair(homes, pair),
        ),
        Step(
            f"How unlucky is that? {other} must hit {one}'s bin twice: a chance of 1/{_BINS} × "
            f"1/{_BINS}. But there are {pairs} pairs, so a graph has {pairs}/{_BINS**2} = {two} "
            "such sets on average."
        ),
        Step(
            f"Add a third group. Here {one} and {other} fall into different bins, as "
            f"{_BINS - 1} pairs in {_BINS} do, and each is a single-ton.",
            question=parted,
        ),
        Step(
            f"Now peeling finishes. To stay stuck, a pair must meet three times: "
            f"{pairs}/{_BINS**3} = {three} such sets per graph, which is {_BINS} times fewer."
        ),
        Step(
            "The next smallest sets with no such pair in them have four coefficients. Each shared "
            "bin is one more coincidence, with a chance of about 1/B.",
            side_first=True,
        ),
        Step(
            "Now double K and B: about 4 times the pairs. With two groups each is 4 times less "
            "likely, so nothing is gained. With three it is 8 times, so stopping pairs about "
            "halve.",
            side_first=True,
        ),
    ]
    stuck, done = State(2, rest, pair), State(3, homes.keys())
    states = [State(2), stuck, stuck, State(3, rest), done, done, done]
    graph = sketch(homes, BIN_BITS, states, (MAIN_WIDTH, HEIGHT))
    return Storyboard("The smallest stopping sets", [graph, _gallery()], steps)


def _which_pair(homes: Homes, pair: list[str]) -> Question:
    def shared(two: tuple[str, ...]) -> int:
        return sum(count == 2 for count in loads(homes, two, 2).values())

    likeliest = sorted(combinations(homes, 2), key=shared, reverse=True)[:4]
    return multiple_choice(
        "which two coefficients can never be peeled?",
        {listed(two): list(two) == pair for two in sorted(likeliest)},
        f"Only {listed(pair)} share a bin in both groups.",
    )


def _gallery() -> Diagram:
    alt = "Stopping sets of two and of four coefficients, in two and in three groups."
    diagram = Diagram("Small stopping sets, and their chance", alt, SIDE_WIDTH, 370)
    half = SIDE_WIDTH / 2
    for position, (name, chance, tick, rows) in enumerate(SHAPES):
        left, top, life = position % 2 * half, position // 2 * 190, since(tick)
        if len(rows) > 2:
            life = (tick, _DOUBLED)
        diagram.text((left + half / 2, top + 12), name, font=14, bold=True, life=life)
        diagram.text((left + half / 2, top + 160), chance, life=life)
        places = sorted({place for row in rows for place in enumerate(row)})
        at: dict[Bin, Point] = {}
        for side, y in (([p for p in places if not p[0]], 40), ([p for p in places if p[0]], 132)):
            at |= {
                p: (left + half * (i + 1) / (len(side) + 1), top + y) for i, p in enumerate(side)
            }
        spots = [(left + half * (i + 1) / (len(rows) + 1), top + 86) for i in range(len(rows))]
        for spot, row in zip(spots, rows, strict=True):
            for place in enumerate(row):
                diagram.line(spot, at[place], stroke=MUTED, life=life)
        for x, y in spots:
            diagram.box(
                (x - 9, y - 9), (18, 18), round=4, fill=tint(WRONG, 10), stroke=WRONG, life=life
            )
        for point in at.values():
            diagram.symbol("square", point, 15, **kind_look(Kind.MULTI), life=life)
    diagram.text((half, 185), "none met yet", color=MUTED, life=(0, 1))
    _draw_doublings(diagram, 205)
    return diagram


def _draw_doublings(diagram: Diagram, top: float) -> None:
    """Under each pair of the gallery, how many a graph has as K and B double."""
    life, half = since(_DOUBLED), SIDE_WIDTH / 2
    diagram.text((half, top), "such pairs per graph", font=14, bold=True, life=life)
    for row in range(4):
        y, sparsity, bins = top + 34 * (row + 1), SPARSITY << row, _BINS << row
        diagram.text((half, y), f"K = {sparsity}", font=14, color=MUTED, life=life)
        for x, groups in ((half / 2, 2), (3 * half / 2, 3)):
            count = number(expected_count(2, sparsity, bins, groups), 2)
            diagram.text((x, y), count, font=17, bold=True, life=life)
