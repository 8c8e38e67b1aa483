"""The smallest stopping set, its chance, and what a third group does to it."""

import math
from itertools import combinations
from typing import NamedTuple

from spright.drawings.bars import Bar
from spright.drawings.sketch import (
    PHONE_HEIGHT,
    Homes,
    State,
    described,
    draw_shape,
    draw_sketch,
    loads,
    named,
    unpeelable,
)
from spright.drawings.staging import shown_only
from spright.drawings.tries import light_edges
from spright.engine.streams import Stream
from spright.runs.labels import bin_label, number
from spright.runs.ticks import only, since, until
from spright.stage.acts import Act, Try, together
from spright.stage.box import Box, boxed
from spright.stage.diagram import Diagram, Look
from spright.stage.palette import ACCENT, WRONG, tint
from spright.stage.questions import multiple_choice
from spright.stage.storyboard import Question, Step, Storyboard
from spright.theory.graphs import random_graphs
from spright.theory.stopping_sets import expected_count
from spright.words import listed

SPARSITY, BIN_BITS = 6, 3
_BINS = 1 << BIN_BITS
_GALLERY, _DOUBLED = 5, 6  # steps


class Shape(NamedTuple):
    name: str
    chance: str
    rows: list[tuple[int, ...]]
    """Each coefficient's bins."""


SHAPES = (
    Shape("a pair, 2 groups", "chance 1/B²", [(0, 0), (0, 0)]),
    Shape("four, 2 groups", "about 1/B⁴", [(0, 0), (0, 1), (1, 0), (1, 1)]),
    Shape("a pair, 3 groups", "chance 1/B³", [(0, 0, 0), (0, 0, 0)]),
    Shape("four, 3 groups", "about 1/B⁶", [(0, 0, 0), (0, 1, 1), (1, 0, 1), (1, 1, 0)]),
)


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
    pairs = math.comb(SPARSITY, 2)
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
            "are bins to spare, but this graph is unlucky.",
            act=_find_the_pair(homes, pair),
        ),
        Step(
            f"Peeling removes all but {one} and {other}. Each hides the other in both groups. A "
            "set in which none is alone in any bin is a stopping set.",
            question=_which_pair(homes, pair),
        ),
        Step(
            f"How unlucky is that? {other} must hit {one}'s bin twice. But there are {pairs} "
            f"pairs, so a graph has {two} such sets on average."
        ),
        Step(
            f"Add a third group. It parts {one} and {other}, as it does {_BINS - 1} pairs in "
            f"{_BINS}.",
            question=parted,
        ),
        Step(
            f"Now peeling finishes. To stay stuck, a pair must meet three times: {_BINS} times "
            "less likely."
        ),
        Step(
            "Larger stopping sets need more coincidences, each with a chance of about 1/B. With "
            "three groups and enough bins, pairs are the main danger."
        ),
        Step(
            "Double K and B: about 4 times the pairs. With two groups each is 4 times less "
            "likely, so nothing is gained. With three it is 8 times, so large graphs nearly "
            "always finish."
        ),
    ]
    sums = {
        2: f"{pairs} pairs × 1/{_BINS} × 1/{_BINS} = {two}",
        4: f"{pairs} pairs × 1/{_BINS} × 1/{_BINS} × 1/{_BINS} = {three}",
    }
    return Storyboard("The smallest stopping sets", [_picture(homes, pair, sums)], steps)


def _which_pair(homes: Homes, pair: list[str]) -> Question:
    def shared(two: tuple[str, ...]) -> int:
        return sum(count == 2 for count in loads(homes, two, 2).values())

    likeliest = sorted(combinations(homes, 2), key=shared, reverse=True)[:4]
    return multiple_choice(
        "which two coefficients can never be peeled?",
        {listed(two): list(two) == pair for two in sorted(likeliest)},
        f"Only {listed(pair)} share a bin in both groups.",
    )


def _find_the_pair(homes: Homes, pair: list[str]) -> Act:
    tries = {together(pair): Try(True, "They share both their bins, so neither is ever alone.")}
    for two in combinations(homes, 2):
        apart = [c + 1 for c in range(2) if homes[two[0]][c] != homes[two[1]][c]]
        if apart:
            words = f"{listed(two)} are in different bins of group {apart[0]}."
            tries[together(two)] = Try(False, words)
    return Act("Click the two coefficients that can never be peeled.", tries, choose=2)


def _draw_shape(diagram: Diagram, box: Box, shape: Shape) -> None:
    name, graph, chance = box.at_most(height=300).rows(1, 4.5, 1, gap=4)
    font = round(box.width / 11)
    diagram.text(name.middle, shape.name, font=font, bold=True)
    diagram.text(chance.middle, shape.chance, font=font, tip=f"{shape.name}: {shape.chance}")
    draw_shape(diagram, graph, shape.rows, means="stuck")


def _draw_doublings(diagram: Diagram, box: Box) -> None:
    """How many stopping pairs a graph has as K and B double."""
    sizes = [(SPARSITY << times, _BINS << times) for times in range(4)]
    counts = {c: [expected_count(2, *size, c) for size in sizes] for c in (2, 3)}
    title, rest = box.cut_top(30)
    diagram.text(title.middle, "Stopping pairs in a graph, on average", font=18, bold=True)
    for panel, (groups, row) in zip(rest.beside(1, 1, gap=30), counts.items(), strict=True):
        name, bars = panel.cut_top(26)
        diagram.text(name.middle, f"{groups} groups", font=20, bold=True, color=ACCENT)
        for cell, (sparsity, _), count in zip(bars.columns(1, 1, 1, 1), sizes, row, strict=True):
            strip, font = cell.inset(0, 26).at_most(56), max(15, round(cell.width / 5))
            bar = Bar(
                diagram,
                strip,
                f"K = {sparsity}",
                upright=True,
                figure_font=font,
                fill=tint(WRONG, 45),
            )
            tip = f"{groups} groups, K = {sparsity}: {number(count, 2)}"
            bar.show(_DOUBLED, count / max(counts[2]), number(count, 2), tip=tip)


def _picture(homes: Homes, pair: list[str], sums: dict[int, str]) -> Diagram:
    rest = homes.keys() - set(pair)
    stuck = State(2, rest, pair)
    states = [State(2), stuck, stuck, State(3, rest), State(3, homes.keys())]

    def draw(diagram: Diagram, box: Box) -> None:
        line, graph = box.cut_bottom(40)
        with shown_only(diagram, until(_GALLERY)):
            draw_sketch(diagram, graph, homes, BIN_BITS, states, picks=True)
        for tick, words in sums.items():
            look: Look = {"font": min(24, box.width // 21), "bold": True, "color": ACCENT}
            diagram.text(line.at(0.5, 0.6), words, **look, life=only(tick))
        with shown_only(diagram, only(_GALLERY)):
            cells = (cell for half in box.beside(1, 1) for cell in half.columns(1, 1))
            for cell, shape in zip(cells, SHAPES, strict=True):
                _draw_shape(diagram, cell, shape)
        with shown_only(diagram, since(_DOUBLED)):
            _draw_doublings(diagram, box)

    picture = boxed("", described(homes, BIN_BITS, states[0]), draw, phone_height=PHONE_HEIGHT + 40)
    for name, bins in homes.items():
        light_edges(
            picture, name, [(name, bin_label(place, BIN_BITS)) for place in enumerate(bins[:2])]
        )
    return picture
