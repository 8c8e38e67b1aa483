"""Stopping sets counted as K grows: pairs, measured and expected, and then the larger ones."""

import math

from spright.drawings.axes import Axes, linear, logarithmic
from spright.drawings.curves import PENS, Curve, Pen, plot
from spright.drawings.sketch import draw_shape
from spright.engine.streams import Stream
from spright.runs.labels import number
from spright.runs.ticks import only, since, until
from spright.runs.work import Shared, checkpoint
from spright.stage.box import Box
from spright.stage.diagram import MAIN_WIDTH, SIDE_WIDTH, Diagram
from spright.stage.questions import multiple_choice
from spright.stage.storyboard import Question, Step, Storyboard
from spright.theory.density import converges
from spright.theory.stopping_sets import Census, census, expected_count
from spright.words import percent

GROUPS = (2, 3, 4)
SPARSITIES = (8, 16, 32, 64, 128)
_PAIRS_WANTED = 500  # for each dot, which then lies within about 5% of its line
# The most coefficients to spend on a dot, so that all of them take about a second.
_COUNTED, _PEELED = 1 << 20, 1 << 18
_FEWEST_SEEN = 5  # a dot from fewer would be mostly chance
_PENS = dict(zip(GROUPS, PENS, strict=True))
_ACROSS = logarithmic(SPARSITIES[0] / 1.2, SPARSITIES[-1] * 1.2, "K", SPARSITIES)
_RAREST = 1e-15
_SIZES = range(2, 13)
_GROWING = (32, 256, 2048)


def _bins(total: float, sparsity: int, groups: int) -> int:
    """Every C gets the same number of bins in all, `total` for each coefficient."""
    return round(total * sparsity / groups)


def _expected(size: int, total: float, sparsity: int, groups: int) -> float:
    return expected_count(size, sparsity, _bins(total, sparsity, groups), groups)


def _measure(total: float) -> dict[tuple[int, int], Census]:
    stream, found = Stream(0, "stopping sets"), {}
    for groups in GROUPS:
        for k in SPARSITIES:
            checkpoint()
            bins = _bins(total, k, groups)
            graphs = min(_COUNTED // k, math.ceil(_PAIRS_WANTED / _expected(2, total, k, groups)))
            found[groups, k] = census(k, bins, groups, graphs, min(graphs, _PEELED // k), stream)
    return found


measure = Shared(_measure, 4)


def _doubling(groups: int) -> Question:
    factors = {"stays the same": 2, "halves": 3, "falls to a quarter": 4}
    return multiple_choice(
        f"with C = {groups}, double K and B. What does the number of stopping pairs do, roughly?",
        {answer: needed == groups for answer, needed in factors.items()},
        f"There are 4 times the pairs, and each must meet in {groups} groups, which is "
        f"{2**groups} times less likely.",
    )


def count_board(total: float) -> Storyboard:
    found, most = measure(total), SPARSITIES[-1]
    half = SPARSITIES[-2]

    def pairs(groups: int, sparsity: int) -> str:
        return number(_expected(2, total, sparsity, groups), 2)

    def stuck(groups: int) -> str:
        return f"{found[groups, most].stuck:,} of {found[groups, most].peeled:,}"

    measured = number(found[2, most].pairs / found[2, most].graphs, 2)
    crowded = not converges(total / 2, 2)
    captions = [
        "A graph has K(K − 1)/2 pairs, and each meets with chance 1/B in each "
        f"of the C groups. Share {total:g}K bins out among the groups, so that B grows with K.",
        f"Two groups: the pairs grow like K², and their chance falls like 1/K². So about "
        f"{pairs(2, most)} stopping pairs remain in a graph, however large K is. At K = {most}, "
        f"the count is {measured}.",
        f"Three groups: the chance falls like 1/K³, and wins. Doubling K from {half} to {most} "
        f"halves the expected number, from {pairs(3, half)} to {pairs(3, most)}.",
        f"Four groups: each doubling leaves about a quarter. But four need more bins than three "
        "for the recursion to reach zero. Dots are left out where fewer than "
        f"{_FEWEST_SEEN} were seen.",
        f"How many graphs of K = {most} get stuck? With two groups"
        f"{', which have too few bins as well' * crowded}, {stuck(2)}; with three, {stuck(3)}; "
        f"with four, {stuck(4)}. Three is the fewest for which a large K makes stopping pairs "
        "rare.",
    ]
    facts = {
        "Bins in all": f"{total:g}K",
        "Graphs counted": f"{sum(one.graphs for one in found.values()):,}",
    }
    questions = [None, _doubling(2), _doubling(3), _doubling(4), None]
    steps = [
        Step(caption, facts=facts, question=question, side_first=caption is captions[-1])
        for caption, question in zip(captions, questions, strict=True)
    ]
    charts = [_pairs_chart(total, found), _stuck_chart(found)]
    return Storyboard("Counting stopping pairs", charts, steps, side=0.36)


def _pairs_chart(total: float, found: dict[tuple[int, int], Census]) -> Diagram:
    curves = []
    for tick, (groups, pen) in enumerate(_PENS.items(), 1):
        expected = [(k, _expected(2, total, k, groups)) for k in SPARSITIES]
        seen = {k: one for k in SPARSITIES if (one := found[groups, k]).pairs >= _FEWEST_SEEN}
        means = [(k, one.pairs / one.graphs) for k, one in seen.items()]
        notes = [f"{one.pairs:,} pairs in {one.graphs:,} graphs" for one in seen.values()]
        curves += [
            Curve("", Pen(pen.color), expected, since(tick)),
            Curve(f"C = {groups}", pen, means, since(tick), joined=False, notes=notes),
        ]

    def formula(diagram: Diagram, axes: Axes) -> None:
        diagram.text(axes.inner.middle, "K(K − 1)/2 × 1/Bᶜ", font=24, halo=True, life=only(0))

    title = "Stopping pairs in a graph: expected (lines) and counted (dots)"
    alt = "Against K, they stay level for two groups, and fall for three and four."
    up = logarithmic(_expected(2, total, SPARSITIES[-1], 4) / 2, 2, "pairs per graph")
    return plot(title, alt, _ACROSS, up, curves, 620, annotate=formula)


def _stuck_chart(found: dict[tuple[int, int], Census]) -> Diagram:
    curves = []
    for tick, (groups, pen) in enumerate(_PENS.items(), 1):
        seen = {k: one for k in SPARSITIES if (one := found[groups, k]).stuck >= _FEWEST_SEEN}
        shares = [(k, one.stuck / one.peeled) for k, one in seen.items()]
        notes = [f"{one.stuck:,} of {one.peeled:,}" for one in seen.values()]
        curves.append(Curve(f"C = {groups}", pen, shares, since(tick), notes=notes))
    alt = "The measured share of graphs that get stuck, against K, for two, three and four groups."
    up = logarithmic(1e-4, 1, write=percent)
    return plot("Graphs in which peeling gets stuck", alt, _ACROSS, up, curves, 345)


def larger_board() -> Storyboard:
    total, (small, middle, large) = 3, _GROWING

    def all_sizes(sparsity: int, groups: int) -> str:
        return number(sum(_expected(size, total, sparsity, groups) for size in _SIZES), 2)

    captions = [
        "What about larger sets? If s coefficients touch more than s/2 bins of a group, one of "
        "them is alone. So a stopping set must squeeze into s/2 bins or fewer, in every group.",
        "That takes s/2 coincidences in each of C groups, each with a chance of order 1/K. But "
        "there are about Kˢ sets. At C = 2 the powers of K cancel; from C = 3 the small "
        "chance wins.",
        f"Raise K from {small} to {middle}. With two groups, a graph still has "
        f"{all_sizes(middle, 2)} stopping sets of up to {_SIZES[-1]} coefficients on average. With "
        f"three it has {all_sizes(middle, 3)}, nearly all of them pairs.",
        f"At K = {large:,} it is {all_sizes(large, 2)} against {all_sizes(large, 3)}. From three "
        "groups on, a large graph is almost surely an expander: every small set spreads out.",
        "So peeling finishes. The recursion brings it down to a small share, and in an expander "
        "every small set has a single-ton. The chance of failing falls like 1/K or faster.",
    ]
    shown = (small, small, middle, large, large)
    steps = [
        Step(caption, facts={"K": f"{sparsity:,}", "Bins in all": f"{total}K"}, side_first=not i)
        for i, (caption, sparsity) in enumerate(zip(captions, shown, strict=True))
    ]
    curves = [
        Curve(f"C = {groups}", pen, [point for point in points if point[1] >= _RAREST], life)
        for groups, pen in _PENS.items()
        for sparsity, life in zip(_GROWING, (until(2), only(2), since(3)), strict=True)
        if (points := [(size, _expected(size, total, sparsity, groups)) for size in _SIZES[::2]])
    ]

    def order(diagram: Diagram, axes: Axes) -> None:
        words = "Kˢ sets, each with a chance of\n1/K to the power C s/2"
        diagram.text(axes.inner.at(0.5, 0.8), words, font=18, halo=True, life=only(1))

    chart = plot(
        "Expected number of stopping sets of each even size",
        "As K grows, the numbers stay for two groups, and plunge for three and four.",
        linear(1.6, _SIZES[-1] + 0.4, "s: coefficients in the set", _SIZES[::2]),
        logarithmic(_RAREST, 2, "sets per graph"),
        curves,
        MAIN_WIDTH,
        annotate=order,
    )
    return Storyboard("Larger stopping sets", [chart, _pigeonholes()], steps)


def _pigeonholes() -> Diagram:
    alt = "Six coefficients in three bins can all share. In four bins, one of them must be alone."
    diagram = Diagram("s = 6 coefficients in one group", alt, SIDE_WIDTH, 360)
    cases = {
        "in 3 bins, all can share": (0, 0, 1, 1, 2, 2),
        "in 4 bins, some must be alone": (0, 0, 1, 1, 2, 3),
    }
    for part, (words, bins) in zip(
        Box(0, 0, SIDE_WIDTH, 350).rows(1, 1), cases.items(), strict=True
    ):
        heading, graph = part.cut_top(26)
        diagram.text(heading.middle, words, bold=True)
        draw_shape(diagram, graph, [[bin_] for bin_ in bins])
    return diagram
