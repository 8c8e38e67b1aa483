"""Work one round, read a curve, and choose the bins."""

import math
from dataclasses import replace
from itertools import product

from spright.drawings.bars import Bar
from spright.engine.streams import Stream
from spright.lessons.density_evolution.cobweb import Cobweb, cobweb_alt, cobweb_panel
from spright.lessons.density_evolution.derivation import Graph
from spright.lessons.density_evolution.derivation_drawing import tree_picture
from spright.lessons.density_evolution.wording import chance, power
from spright.runs.labels import number
from spright.runs.settings import Settings
from spright.runs.ticks import only, since
from spright.stage.box import Box, boxed
from spright.stage.diagram import Diagram, Look
from spright.stage.exercise import (
    Ask,
    Blank,
    Exercise,
    Task,
    choice_blank,
    judged,
    keyed_blank,
    number_blank,
    task_on,
)
from spright.stage.palette import ACCENT, FAINT
from spright.stage.questions import between, dealt, one_of, shuffled
from spright.stage.storyboard import Verdict
from spright.theory import density, graphs
from spright.words import listed, percent

_CLEAR = 0.08  # a share of the threshold: so far from it, a curve or a real graph leaves no doubt
_CHANGES = {
    "halves": ("K doubles", "each group gets half the bins"),
    "stays": ("K and B both double", "the signal gets 1,000 times as long, with the same K"),
    "doubles": ("K is halved", "each group gets twice the bins"),
}
"""By what they do to η."""


def _numbers(label: str, right: float, slips: dict[float, str], stream: Stream) -> Blank:
    """A slip that happens to give the right number is left out."""
    offered = {chance(value): (False, why) for value, why in slips.items()}
    offered[chance(right)] = True, ""
    return choice_blank(label, dict(shuffled(stream, offered.items())))


def _what_if(seed: int) -> Task:
    stream = Stream(seed, "what if the sizes change")
    factors = dict(zip(_CHANGES, (0.5, 1, 2), strict=True))
    effect, opens = dealt(list(product(factors, (True, False))), seed, "change of size")
    change = one_of(stream, _CHANGES[effect])
    least, bins = density.threshold(3), 1 << between(stream, 9, 13)
    aim = least * (1 + (1 if opens else -1) * between(stream, 12, 35) / 100)
    sparsity = 10 * round(bins * factors[effect] / aim / 10)
    before = bins / sparsity
    after = before * factors[effect]
    definition = "η is B/K, the bins for each coefficient, and nothing else."
    compare = f"Compare the new η with the threshold, {least:.4f}."
    fates = {"falls to 0": judged(opens, compare), "gets stuck": judged(not opens, compare)}
    asks = [
        Ask(
            f"K = {sparsity:,}, in 3 groups of B = {bins:,} bins. The threshold is η = "
            f"{least:.4f}. What if {change}?",
            [keyed_blank("η", factors, effect, definition), choice_blank("Then p", fates)],
            f"Now η = {number(before, 2)}. The tunnel is open if η is above {least:.4f}.",
            f"η {effect}: it is {number(after, 2)}, {'above' if opens else 'below'} the threshold. "
            + (
                "The tunnel is open, and p falls to 0."
                if opens
                else f"The tunnel is closed, and p stops at {chance(density.limit(after, 3))}."
            ),
            solved_step=1,
        )
    ]
    return task_on("What if?", _curve_picture(before, after, 3), asks)


def _curve_picture(before: float, after: float, groups: int) -> Diagram:
    def draw(web: Cobweb) -> None:
        web.gliding_curve([before, after])
        web.descent(after, only(1))
        for tick, eta in enumerate((before, after)):
            web.label(f"η = {number(eta)}", only(tick))

    return cobweb_panel(cobweb_alt(before, groups), groups, draw, 300)


def _one_round(seed: int) -> Task:
    stream = Stream(seed, "round exercise")
    groups, sparsity = between(stream, 3, 4), between(stream, 150, 330)
    graph = Graph(Settings(n=32, sparsity=sparsity, b=7, groups=groups, seed=seed))
    (crowd, blocked, p), counted = (first := graph.rounds()[0]).formula, first.counted
    bins, row = graph.design.bins, graph.telling_row()
    crowd_slips = {
        graph.eta: "That is η, the bins for each coefficient. Turn it over.",
        crowd * groups: "A bin belongs to one group, where each coefficient falls just once.",
        crowd / groups: "Every group holds all K coefficients, so divide by one group's bins.",
    }
    blocked_slips = {
        1 - blocked: "That is the chance that all the others miss the bin, which frees ours.",
        density.blocked(1, crowd): "The exponent is the mean number of others, 1/η, and not η.",
    }
    p_slips = {
        blocked: "That is one bin. Every one of its other bins must be blocked.",
        blocked**groups: f"The top bin waits for ours, so only {groups - 1} bins can free it.",
        1 - (1 - blocked) ** (groups - 1): "That is the chance that at least one is blocked.",
    }
    asks = [
        Ask(
            f"K = {sparsity} coefficients, and C = {groups} groups of B = {bins} bins. In the "
            "recursion, how many others does a bin hold on average?",
            [_numbers("Others", crowd, crowd_slips, stream)],
            "Each group shares all the coefficients among its bins.",
            f"{sparsity} / {bins} = {chance(crowd)}. Counted in this graph: {chance(counted[0])}.",
            solved_step=1,
        ),
        Ask(
            f"With {chance(crowd)} others on average, what is the chance that a bin is blocked?",
            [_numbers("Chance", blocked, blocked_slips, stream)],
            "With a mean of x others, the chance of none is exp(−x).",
            f"1 − exp(−{chance(crowd)}) = {chance(blocked)}. Counted: {chance(counted[1])}.",
            step=1,
            solved_step=2,
        ),
        Ask(
            f"Each bin is blocked with chance {chance(blocked)}. What is p₁, the chance that ours "
            "is peeled through none of its other bins in round 1?",
            [_numbers("p₁", p, p_slips, stream)],
            "Count the bins below ours. Independent chances multiply.",
            f"{power(chance(blocked), groups - 1)} = {chance(p)}. Counted: {chance(counted[2])}.",
            step=2,
            solved_step=3,
        ),
    ]
    picture = tree_picture(graph.home(row, 0), graph.name(row), graph.branches(row))
    on_paper = [
        asks[0],
        replace(asks[1], prompt="With that many others, what is the chance that a bin is blocked?"),
        replace(
            asks[2],
            prompt="From that, what is p₁, the chance that ours is peeled through none of its "
            "other bins in round 1? Give it to within 0.01.",
            blanks=[number_blank("p₁", round(p, 3), "", {})],
        ),
    ]
    return task_on("One round", picture, asks, on_paper)


def _first_crossing(eta: float, groups: int) -> float:
    """The least positive p, in thousandths, at which the curve is not below the diagonal."""
    grid = (part / 1000 for part in range(1, 1001))
    return next(p for p in grid if density.next_density(p, eta, groups) >= p)


def _read_the_curve(seed: int) -> Task:
    """The key is as often the least of the four options as the second, third or greatest."""
    stream = Stream(seed, "curve exercise")
    groups, away = between(stream, 3, 4), between(stream, 50, 120) / 1000
    rank = dealt(range(4), seed, "rank of the key")
    eta = round(density.threshold(groups) * (1 - away if rank else 1 + 2 * away), 3)
    end = density.limit(eta, groups)
    verdicts: dict[str, Verdict] = {}
    solution = "The curve stays below the diagonal all the way, so p falls to 0."
    if rank:
        lower = _first_crossing(eta, groups)
        below = {
            f"{lower:.2f}": "They cross there too, but p starts at 1 and never gets there.",
            "0.00": "Follow the curve from the right: it crosses the diagonal on the way.",
            f"{(lower + end) / 2:.2f}": "The curve is above the diagonal there.",
        }
        verdicts = {value: (False, why) for value, why in list(below.items())[:rank]}
        solution = f"Coming from p = 1, the curve first meets the diagonal at p = {chance(end)}."
    verdicts[f"{end:.2f}"] = True, ""
    for place in range(1, 4 - rank):
        above = end + (1 - end) * (place - between(stream, 5, 25) / 100) / (3 - rank)
        falls = "The curve is below the diagonal there, so p goes on falling."
        verdicts[f"{above:.2f}"] = False, falls
    ask = Ask(
        f"The curve is one round with C = {groups} and η = {eta}. From p = 1, about where is p "
        "after very many rounds?",
        [choice_blank("p", dict(sorted(verdicts.items())))],
        "p falls for as long as the curve is below the diagonal.",
        solution,
        solved_step=1,
    )
    return task_on("Read the curve", _curve_picture(eta, eta, groups), [ask])


def _sizes_picture(sparsity: int, groups: int, left: dict[int, float]) -> Diagram:
    threshold = f"threshold: η = {density.threshold(groups):.4f}"

    def draw(picture: Diagram, box: Box) -> None:
        head, rest = box.cut_top(26)
        picture.text(head.at(1, 0.4), threshold, anchor="end", color=ACCENT)
        columns = rest.cut_top(22)[1].cut_bottom(46)[1].columns(*[1] * len(left), gap=0)
        for column, (bins, share) in zip(columns, left.items(), strict=True):
            (x, foot), outcome = column.at(0.5, 1), Look(means="stuck" if share else "right")
            picture.line(column.at(0, 1), column.at(1, 1), stroke=FAINT)
            picture.text((x, foot + 36), f"η = {bins / sparsity:.2f}", color=ACCENT, life=since(1))
            bar = Bar(picture, column.at_most(40), f"B = {bins:,}", upright=True)
            bar.show(1, share, percent(share), **outcome)

    alt = f"Real graphs with B = {listed([f'{bins:,}' for bins in left])} bins. The {threshold}."
    return boxed(f"Left in real graphs of K = {sparsity:,}, C = {groups}", alt, draw, height=230)


def _choose_the_bins(seed: int) -> Task:
    stream = Stream(seed, "bins exercise")
    groups, bins = between(stream, 3, 4), 1 << between(stream, 8, 12)
    least = density.threshold(groups)
    # Both this B and its half are well clear of the threshold.
    fullness = between(stream, math.ceil(50 * (1 + 2 * _CLEAR)), math.floor(100 - 200 * _CLEAR))
    sparsity = 10 * round(fullness / 100 * bins / least / 10)
    smallest = bins >> dealt(range(4), seed, "rank of the key")
    left, verdicts = {}, {}
    for size in (smallest << doubling for doubling in range(4)):
        eta = size / sparsity
        homes = graphs.random_graphs(1, sparsity, eta, groups, stream)
        left[size] = int(graphs.stuck_counts(homes, [sparsity])[0, 0]) / sparsity
        why = "below the threshold" if size < bins else "more than twice the threshold"
        verdicts[f"{size:,}"] = judged(size == bins, f"That is η = {eta:.2f}, {why}.")
    slips: dict[float, str] = {bins: "That is one group."}
    slips[(groups - 1) * bins] = f"There are {groups} groups."
    needed = f"{least:.4f} × {sparsity:,} = {least * sparsity:,.0f}"
    asks = [
        Ask(
            f"K = {sparsity:,} and C = {groups}. B must be a power of two. Which is the least B at "
            "which the recursion falls to 0?",
            [choice_blank("B", verdicts)],
            "B = ηK, and η must be above the threshold.",
            f"B must exceed {needed}, so B = {bins:,}. There, peeling left {percent(left[bins])} "
            f"of a real graph.",
            solved_step=1,
        ),
        Ask(
            "With that B, how many bins are there in all?",
            [number_blank("Bins", groups * bins, "Count the bins of every group.", slips)],
            "Each of the C groups has B bins.",
            f"{groups} × {bins:,} = {groups * bins:,}, or {groups * bins / sparsity:.2f} K. "
            f"Without rounding B up, {groups * least:.2f} K would do.",
            step=1,
        ),
    ]
    picture = _sizes_picture(sparsity, groups, left)
    return task_on("Choose the bins", picture, asks)


EXERCISES = (
    Exercise("density-what-if", "What if the sizes change?", _what_if),
    Exercise("density-round", "Work one round", _one_round),
    Exercise("density-curve", "Read the curve", _read_the_curve),
    Exercise("density-bins", "Choose the bins", _choose_the_bins),
)
