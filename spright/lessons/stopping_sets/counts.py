"""Stopping sets counted as K grows: pairs, measured and expected, and then the larger ones."""

import math

from spright.drawings.legend import kind_look
from spright.engine.detectors.base import Kind
from spright.engine.streams import Stream
from spright.runs.labels import number
from spright.runs.ticks import FOREVER, since
from spright.runs.work import Shared, checkpoint
from spright.stage.chart import Chart, Json, axis, rate_axis
from spright.stage.diagram import SIDE_WIDTH, Diagram
from spright.stage.palette import INK, MUTED, PAPER, SERIES, SYMBOLS
from spright.stage.questions import multiple_choice
from spright.stage.storyboard import Question, Step, Storyboard
from spright.theory.density import converges
from spright.theory.stopping_sets import Census, census, expected_count

GROUPS = (2, 3, 4)
SPARSITIES = (8, 16, 32, 64, 128)
_PAIRS_WANTED = 500  # for each dot, which then lies within about 5% of its line
# The most coefficients to spend on a dot, so that all of them take about a second.
_COUNTED, _PEELED = 1 << 20, 1 << 18
_FEWEST_SEEN = 5  # a dot from fewer would be mostly chance
_COLORS = dict(zip(GROUPS, (SERIES[2], SERIES[1], SERIES[0]), strict=True))
_SYMBOLS = dict(zip(GROUPS, SYMBOLS, strict=False))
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


def _powers_axis(title: str, low: int, high: float, step: int) -> Json:
    powers = range(0, low - 1, -step)
    names = [f"10<sup>−{-power}</sup>" if power else "1" for power in powers]
    values = [10.0**power for power in powers]
    return axis(title, (low, high), type="log", tickvals=values, ticktext=names)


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


def _sparsity_axis() -> Json:
    span = (math.log10(SPARSITIES[0] / 1.2), math.log10(SPARSITIES[-1] * 1.2))
    return axis("K", span, type="log", tickvals=list(SPARSITIES))


def _pairs_chart(total: float, found: dict[tuple[int, int], Census]) -> Chart:
    chart = Chart(
        "Stopping pairs in a graph: expected (lines) and counted (dots)",
        "Against K, they stay level for two groups, and fall for three and four.",
        _sparsity_axis(),
        _powers_axis(
            "pairs per graph",
            math.floor(math.log10(_expected(2, total, SPARSITIES[-1], 4))),
            0.3,
            1,
        ),
    )
    for tick, groups in enumerate(GROUPS, 1):
        expected = [_expected(2, total, k, groups) for k in SPARSITIES]
        chart.lines(_COLORS[groups], 2.5).path(SPARSITIES, expected, since(tick))
        dots = chart.marks(_COLORS[groups], _SYMBOLS[groups], 12, f"C = {groups}")
        for k in SPARSITIES:
            if (one := found[groups, k]).pairs >= _FEWEST_SEEN:
                hover = f"{one.pairs:,} pairs in {one.graphs:,} graphs"
                dots.add(k, one.pairs / one.graphs, since(tick), hover=hover)
    formula = chart.texts(INK, 24)
    formula.add(32, 0.02, (0, 1), text="K(K − 1)/2 × 1/B<sup>C</sup>")
    return chart


def _stuck_chart(found: dict[tuple[int, int], Census]) -> Chart:
    chart = Chart(
        "Graphs in which peeling gets stuck",
        "The measured share of graphs that get stuck, against K, for two, three and four groups.",
        _sparsity_axis(),
        rate_axis("", -4),
    )
    rings = chart.marks(INK, "circle-open", 24, width=2)
    for tick, groups in enumerate(GROUPS, 1):
        dots = chart.marks(_COLORS[groups], _SYMBOLS[groups], 10, mode="lines+markers")
        for k in SPARSITIES:
            if (one := found[groups, k]).stuck >= _FEWEST_SEEN:
                hover = f"C = {groups}: {one.stuck:,} of {one.peeled:,}"
                dots.add(k, one.stuck / one.peeled, since(tick), hover=hover)
                if k == SPARSITIES[-1]:
                    rings.add(k, one.stuck / one.peeled, since(len(GROUPS) + 1))
    return chart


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
    chart = Chart(
        "Expected number of stopping sets of each even size",
        "As K grows, the numbers stay for two groups, and plunge for three and four.",
        axis("s: coefficients in the set", (1.6, _SIZES[-1] + 0.4), dtick=2),
        _powers_axis("sets per graph", -16, 1, 4),
    )
    for groups in GROUPS:
        name = f"C = {groups}"
        dots = chart.marks(_COLORS[groups], _SYMBOLS[groups], 11, name, mode="lines+markers")
        dots.trace["cliponaxis"] = True
        for sparsity, life in zip(_GROWING, ((0, 2), (2, 3), (3, FOREVER)), strict=True):
            counts = [_expected(size, total, sparsity, groups) for size in _SIZES[::2]]
            dots.path(_SIZES[::2], counts, life)
    order = "K<sup>s</sup> sets × (1/K)<sup>C s/2</sup> each"
    chart.texts(INK, 22, "middle right").add(2, 1e-13, (1, 2), text=order)
    return Storyboard("Larger stopping sets", [chart, _pigeonholes()], steps)


def _pigeonholes() -> Diagram:
    alt = "Six coefficients in three bins can all share. In four bins, one of them must be alone."
    diagram = Diagram("s = 6 coefficients in one group", alt, SIDE_WIDTH, 360)
    cases = {"in 3 bins, all can share": (2, 2, 2), "in 4 bins, some must be alone": (2, 2, 1, 1)}
    for row, (words, loads) in enumerate(cases.items()):
        top, seats = 180 * row, iter(range(sum(loads)))
        diagram.text((SIDE_WIDTH / 2, top + 16), words, bold=True)
        for column, load in enumerate(loads):
            at = (SIDE_WIDTH * (column + 0.5) / len(loads), top + 135)
            for _ in range(load):
                x = SIDE_WIDTH * (next(seats) + 0.5) / sum(loads)
                diagram.line((x, top + 66), at, stroke=MUTED)
                diagram.box((x - 10, top + 46), (20, 20), round=4, fill=PAPER, stroke=INK)
            diagram.symbol("circle", at, 19, **kind_look(Kind(load)))
    return diagram
