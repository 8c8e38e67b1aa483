"""η falls until the tunnel between the curve and the diagonal closes: that is the threshold."""

from spright.engine.streams import Stream
from spright.lessons.density_evolution import tunnel_drawing as drawing
from spright.lessons.density_evolution.choice import nearest
from spright.lessons.density_evolution.wording import chance, percent
from spright.runs.labels import number
from spright.runs.links import written
from spright.runs.ticks import since
from spright.runs.work import Shared
from spright.stage.storyboard import Dial, Step, Storyboard
from spright.theory import density, graphs

ETA_RANGE = (0.18, 0.7)
GROUPS_RANGE = (3, 8)
"""With two groups the curves first meet at p = 0, and there is no tunnel to see."""
BINS = 16_384
"""Of the real graph. It keeps its bins, and η is set by the number of coefficients."""
_NEARLY_DONE = 0.01
_MOST_ROUNDS = 2000
_PATH = (1.47, 1.1, 1.03, 0.88)  # of the threshold: wide, narrow, nearly closed, closed


def stops(groups: int) -> list[float]:
    """The hundredths, with the threshold among them."""
    low, high = (round(100 * end) for end in ETA_RANGE)
    return sorted([*(part / 100 for part in range(low, high + 1)), density.threshold(groups)])


def _left_at(etas: tuple[float, ...], groups: int) -> dict[float, float]:
    """The share of one real graph that peeling leaves, for η in rising order."""
    sizes = [round(BINS / eta) for eta in etas]
    most = round(BINS / ETA_RANGE[0])
    homes = Stream(0, "tunnel").below(BINS, most * groups).reshape(1, most, groups)
    stuck = graphs.stuck_counts(homes, sizes)[0].tolist()
    return {eta: count / size for eta, count, size in zip(etas, stuck, sizes, strict=True)}


left_at = Shared(_left_at, 64)


def _rounds_needed(eta: float, groups: int) -> int | None:
    if not density.converges(eta, groups):
        return None
    p, rounds = 1.0, 0
    while p >= _NEARLY_DONE and rounds <= _MOST_ROUNDS:
        p, rounds = density.next_density(p, eta, groups), rounds + 1
    return rounds


def _step(eta: float, groups: int, left: float, caption: str = "") -> Step:
    facts = {
        "η = B/K": number(eta, 4),
        "Groups C": str(groups),
        "All bins, CB": f"{groups * eta:.2f} K",
        "Left in the real graph": percent(left),
    }
    return Step(caption or _sentence(eta, groups), facts=facts)


def _sentence(eta: float, groups: int) -> str:
    at, end = f"At η = {number(eta, 4)}", density.limit(eta, groups)
    if eta == density.threshold(groups):
        return (
            f"{at} the curve just touches the diagonal, at p = {chance(end)}. This is the "
            "threshold: with more bins the tunnel is open, and with fewer it is closed."
        )
    if (rounds := _rounds_needed(eta, groups)) is None:
        return (
            f"{at} the tunnel is closed. At p = {chance(end)} the curve meets the diagonal, so p "
            f"stops falling. A coefficient is left if all {groups} of its bins are blocked, which "
            f"predicts that {percent(density.share_stuck(eta, groups))} are."
        )
    taken = f"over {_MOST_ROUNDS:,}" if rounds > _MOST_ROUNDS else rounds
    return (
        f"{at} the tunnel between curve and diagonal is open, so every round lowers p. The "
        f"staircase takes {taken} rounds to get below {_NEARLY_DONE}."
    )


def _frames(groups: int) -> Storyboard:
    etas = stops(groups)
    left = left_at(tuple(etas), groups)
    pictures = [
        drawing.cobweb_diagram(etas, groups),
        drawing.gap_diagram(etas, groups),
        drawing.outcome_diagram(etas, left, BINS, groups),
    ]
    steps = [_step(eta, groups, left[eta]) for eta in etas]
    return Storyboard("The tunnel", pictures, steps, side=drawing.SIDE)


frames = Shared(_frames, 8)


def tunnel_board(chosen: float | None, groups: int) -> Storyboard:
    """The path starts at the chosen η, if there is one."""
    least, etas = density.threshold(groups), stops(groups)
    wide, narrow, narrower, closed = (round(share * least, 2) for share in _PATH)
    first = wide if chosen is None else least if chosen == round(least, 4) else chosen
    path = [first, first, narrow, narrower, closed, least, least]
    left = left_at(tuple(etas), groups)
    if first not in left:
        left = dict(sorted((left | left_at((first,), groups)).items()))
    product = f"{groups} × {least:.4f} = {groups * least:.2f}"
    captions = {
        0: "The curve is one round: from p = 1, go down to it to read the next p, "
        f"{chance(density.next_density(1, first, groups))}. Go across to the diagonal, and that "
        "output is the next round's input.",
        2: f"With fewer bins, each is more crowded: the curve rises. {_sentence(narrow, groups)}"
        * (narrow < first),
        3: f"A round's progress is the tunnel's height. {_sentence(narrower, groups)}",
        6: f"At the threshold itself p still sticks, so each group needs just over {least:.4f} K "
        f"bins. As {product}, about {groups * least:.2f} K bins will do for large K, however long "
        "the signal is.",
    }
    steps = [_step(eta, groups, left[eta], captions.get(i, "")) for i, eta in enumerate(path)]
    moral = f"{product}\nbins per coefficient"
    pictures = [
        drawing.cobweb_diagram(
            path, groups, glides=True, stairs_from=1, first_stair=True, moral=moral
        ),
        drawing.gap_diagram(path, groups),
        drawing.outcome_diagram(path, left, BINS, groups, told=since(path.index(least, 2))),
    ]
    rests = [(nearest(etas, eta), number(eta, 4)) for eta in path]
    values = [written(round(eta, 4)) for eta in etas]
    dial = Dial("eta", "η", values, frames(groups), *rests[0], by_step=rests)
    start = int(chosen is not None)
    return Storyboard("The tunnel", pictures, steps, side=drawing.SIDE, dial=dial, start=start)
