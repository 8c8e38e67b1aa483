"""Work one round, read a curve, and choose the bins."""

import math

from spright.engine.streams import Stream
from spright.lessons.density_evolution.derivation import Graph
from spright.lessons.density_evolution.derivation_drawing import tree_picture
from spright.lessons.density_evolution.tunnel_drawing import Axes, cobweb_diagram
from spright.lessons.density_evolution.wording import chance, percent, power
from spright.runs.settings import Settings
from spright.runs.ticks import since
from spright.stage.diagram import FULL_WIDTH, PHONE_WIDTH, Diagram, responsive
from spright.stage.exercise import Ask, Blank, Exercise, Task, choice_blank, number_blank
from spright.stage.palette import ACCENT, FOUND, WRONG
from spright.stage.storyboard import Step, Storyboard, Verdict
from spright.theory import density, graphs

_CLEAR = 0.08  # a share of the threshold: so far from it, a curve or a real graph leaves no doubt


def _draw(stream: Stream, low: int, high: int) -> int:
    return low + int(stream.below(high - low + 1, 1)[0])


def _numbers(label: str, right: float, slips: dict[float, str]) -> Blank:
    """A choice in rising order. A slip that happens to give the right number is left out."""
    offered = {chance(value): (False, why) for value, why in slips.items()}
    offered[chance(right)] = True, ""
    return choice_blank(label, {name: offered[name] for name in sorted(offered, key=float)})


def _one_round(seed: int) -> Task:
    stream = Stream(seed, "round exercise")
    groups, sparsity = _draw(stream, 3, 4), 32 * _draw(stream, 5, 10)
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
            [_numbers("Others", crowd, crowd_slips)],
            "Each group shares all the coefficients among its bins.",
            f"{sparsity} / {bins} = {chance(crowd)}. Counted in this graph: {chance(counted[0])}.",
            solved_step=1,
        ),
        Ask(
            f"With {chance(crowd)} others on average, what is the chance that a bin is blocked?",
            [_numbers("Chance", blocked, blocked_slips)],
            "With a mean of x others, the chance of none is exp(−x).",
            f"1 − exp(−{chance(crowd)}) = {chance(blocked)}. Counted: {chance(counted[1])}.",
            step=1,
            solved_step=2,
        ),
        Ask(
            f"Each bin is blocked with chance {chance(blocked)}. What is p₁, the chance that ours "
            "is still in the top bin's way after round 1?",
            [_numbers("p₁", p, p_slips)],
            "Count the bins below ours. Independent chances multiply.",
            f"{power(chance(blocked), groups - 1)} = {chance(p)}. Counted: {chance(counted[2])}.",
            step=2,
            solved_step=3,
        ),
    ]
    picture = tree_picture(graph.home(row, 0), graph.name(row), graph.branches(row))
    return Task(Storyboard("One round", [picture], [Step("")] * 4), asks)


def _first_crossing(eta: float, groups: int) -> float:
    """The least positive p, in thousandths, at which the curve is not below the diagonal."""
    grid = (part / 1000 for part in range(1, 1001))
    return next(p for p in grid if density.next_density(p, eta, groups) >= p)


def _read_the_curve(seed: int) -> Task:
    stream = Stream(seed, "curve exercise")
    groups, stalls = _draw(stream, 3, 5), _draw(stream, 0, 2) > 0
    away = _CLEAR + _draw(stream, 0, 120) / 1000
    eta = round(density.threshold(groups) * (1 - away if stalls else 1 + away), 3)
    end = density.limit(eta, groups)
    verdicts: dict[str, Verdict]
    if stalls:
        lower = _first_crossing(eta, groups)
        verdicts = {
            "0": (False, "Follow the curve from the right: it crosses the diagonal on the way."),
            f"{lower:.2f}": (
                False,
                "They cross there too, but p starts at 1 and never gets there.",
            ),
            f"{(lower + end) / 2:.2f}": (False, "The curve is above the diagonal there."),
            f"{end:.2f}": (True, ""),
        }
        solution = f"Coming from p = 1, the curve first meets the diagonal at p = {chance(end)}."
    else:
        wrong = False, "The curve is below the diagonal there, so the next round lowers p."
        decoys = (f"{(place + _draw(stream, 0, 14)) / 100:.2f}" for place in (20, 50, 80))
        verdicts = {"0": (True, ""), **dict.fromkeys(decoys, wrong)}
        solution = "The curve stays below the diagonal all the way, so p falls to 0."
    ask = Ask(
        f"This is one round with C = {groups} and η = {eta}. From p = 1, about where does p end?",
        [choice_blank("p", verdicts)],
        "p falls for as long as the curve is below the diagonal.",
        solution,
        solved_step=1,
    )
    picture = cobweb_diagram([eta, eta], groups, stairs_from=1, height=300)
    return Task(Storyboard("Read the curve", [picture], [Step("")] * 2), [ask])


def _sizes_picture(sparsity: int, groups: int, left: dict[int, float]) -> Diagram:
    least = density.threshold(groups)
    alt = "For each number of bins, the share of a real graph that peeling leaves."

    def draw(narrow: bool) -> Diagram:
        title = f"Left in real graphs of K = {sparsity:,}, C = {groups}"
        picture = Diagram(title, alt, PHONE_WIDTH if narrow else FULL_WIDTH, 230)
        axes = Axes(48, 26, picture.width - 8, 172, xs=(-0.5, len(left) - 0.5))
        axes.draw(picture, "", (), (0, 0.5, 1), ".0%")
        for column, (bins, share) in enumerate(left.items()):
            (x, foot), (_, top) = axes.at(column, 0), axes.at(column, share)
            name, color = f"{bins:,}", WRONG if share else FOUND
            picture.text((x, foot + 16), f"B = {name}", font=13, key=name)
            eta = f"η = {bins / sparsity:.2f}"
            picture.text((x, foot + 36), eta, font=13, color=ACCENT, key=name, life=since(1))
            picture.box((x - 20, foot), (40, top - foot), fill=color, key=name, life=since(1))
            picture.text((x, top - 11), percent(share), color=color, key=name, life=since(1))
        words = f"threshold: η = {least:.4f}"
        picture.text((axes.right, 12), words, anchor="end", color=ACCENT, font=15)
        return picture

    return responsive(draw)


def _choose_the_bins(seed: int) -> Task:
    stream = Stream(seed, "bins exercise")
    groups, bins = _draw(stream, 3, 4), 1 << _draw(stream, 9, 10)
    least = density.threshold(groups)
    # Both this B and its half are well clear of the threshold.
    fullness = _draw(stream, math.ceil(50 * (1 + 2 * _CLEAR)), math.floor(100 - 200 * _CLEAR))
    sparsity = 10 * round(fullness / 100 * bins / least / 10)
    smallest = bins >> _draw(stream, 1, 2)
    left, verdicts = {}, {}
    for size in (smallest << doubling for doubling in range(4)):
        eta = size / sparsity
        homes = graphs.random_graphs(1, sparsity, eta, groups, stream)
        left[size] = int(graphs.stuck_counts(homes, [sparsity])[0, 0]) / sparsity
        why = "below the threshold" if size < bins else "more than twice the threshold"
        verdicts[f"{size:,}"] = size == bins, f"That is η = {eta:.2f}, {why}." * (size != bins)
    needed = f"{least:.4f} × {sparsity:,} = {least * sparsity:,.0f}"
    asks = [
        Ask(
            f"K = {sparsity:,} and C = {groups}. B must be a power of two. Which is the least B at "
            "which the recursion falls to 0?",
            [choice_blank("B", verdicts)],
            "B = ηK, and η must be above the threshold.",
            f"B must exceed {needed}, so B = {bins:,}. There, peeling left {percent(left[bins])} "
            f"of a real graph; with half the bins, {percent(left[bins // 2])}.",
            solved_step=1,
        ),
        Ask(
            f"With B = {bins:,}, how many bins are there in all?",
            [
                number_blank(
                    "Bins",
                    groups * bins,
                    "Count the bins of every group.",
                    {
                        bins: "That is one group.",
                        (groups - 1) * bins: f"There are {groups} groups.",
                    },
                )
            ],
            "Each of the C groups has B bins.",
            f"{groups} × {bins:,} = {groups * bins:,}, or {groups * bins / sparsity:.2f} K. "
            f"Without rounding B up, {groups * least:.2f} K would do.",
            step=1,
        ),
    ]
    picture = _sizes_picture(sparsity, groups, left)
    return Task(Storyboard("Choose the bins", [picture], [Step("")] * 2), asks)


EXERCISES = (
    Exercise("density-round", "Work one round", _one_round),
    Exercise("density-curve", "Read the curve", _read_the_curve),
    Exercise("density-bins", "Choose the bins", _choose_the_bins),
)
