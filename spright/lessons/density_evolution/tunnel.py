"""η falls until the tunnel between the curve and the diagonal closes: that is the threshold."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from spright.drawings.axes import Axes, draw_axes, linear
from spright.drawings.tries import hidden_on_tries, only_on_try
from spright.engine.streams import Stream
from spright.lessons.density_evolution import cobweb
from spright.lessons.density_evolution.wording import chance
from spright.runs.labels import number
from spright.runs.ticks import ALWAYS, Life, only, since
from spright.runs.work import Shared
from spright.stage.acts import Act, Try
from spright.stage.box import Box, boxed
from spright.stage.diagram import EFFECT, Diagram, Traits
from spright.stage.palette import ACCENT, FAINT
from spright.stage.storyboard import Step, Storyboard
from spright.theory import density, graphs
from spright.words import percent

ETA_RANGE = (0.18, 0.7)
GROUPS_RANGE = (3, 8)
"""With two groups the curves first meet at p = 0, and there is no tunnel to see."""
BINS = 16_384
"""Of the real graph. It keeps its bins, and η is set by the number of coefficients."""
_NEARLY_DONE = 0.01
_MOST_ROUNDS = 2000
_PATH = (1.47, 1.1, 1.03, 0.88)  # of the threshold: wide, narrow, nearly closed, closed
_LEAST_TRIED = 0.8  # of the threshold
_TOUCHING, _MORAL = 5, 6  # steps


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


def _named(eta: float) -> str:
    return f"η = {number(eta, 4)}"


@dataclass(frozen=True)
class _Tunnel:
    groups: int
    path: list[float]
    """η at each step."""
    left: dict[float, float]
    """The share that the real graph leaves at each η."""

    @cached_property
    def tried(self) -> dict[str, float]:
        """From an open tunnel to a closed one."""
        least, start = density.threshold(self.groups), self.path[1]
        etas = (eta for eta in self.left if _LEAST_TRIED * least <= eta <= start and eta != least)
        return {_named(eta): eta for eta in sorted(etas, reverse=True) if start > least}

    def act(self) -> Act | None:
        tries = {
            name: Try(not density.converges(eta, self.groups), self.sentence(eta))
            for name, eta in self.tried.items()
        }
        return (
            Act("Close the tunnel: slide right for fewer bins.", tries, slider="Fewer bins")
            if tries
            else None
        )

    def sentence(self, eta: float) -> str:
        at, end = f"At {_named(eta)}", chance(density.limit(eta, self.groups))
        if eta == density.threshold(self.groups):
            return (
                f"{at} the curve just touches the diagonal. This is the threshold: with more bins "
                "the tunnel is open, and with fewer it is closed."
            )
        if (rounds := _rounds_needed(eta, self.groups)) is None:
            return (
                f"{at} the tunnel is closed: the curve meets the diagonal, and p stops at {end}. "
                f"A real graph is left with {percent(self.left[eta])} of its coefficients."
            )
        taken = f"over {_MOST_ROUNDS:,}" if rounds > _MOST_ROUNDS else rounds
        return f"{at} the tunnel is open: p falls below {_NEARLY_DONE} in {taken} rounds."

    def draw_cobweb(self, web: cobweb.Cobweb) -> None:
        least = self.path[-1]
        with hidden_on_tries(web.diagram, self.tried):
            web.descent(self.path[1], only(1))
            web.label(_named(self.path[1]), (0, 2))
            web.gliding_curve(self.path)
        web.stairs(self.path[0], 0, 1, 4, only(0))
        for tick in range(2, _MORAL):
            web.descent(self.path[tick], since(tick) if tick == _TOUCHING else only(tick))
            web.label(_named(self.path[tick]), only(tick))
        product = f"{self.groups} × {least:.4f} = {self.groups * least:.2f}"
        web.label(f"{product}\nbins per coefficient", since(_MORAL))
        for name, eta in self.tried.items():
            with only_on_try(web.diagram, name):
                web.curve(eta)
                web.descent(eta, ALWAYS)
                web.label(name)

    def draw_now(self, diagram: Diagram, draw: Callable[[float, Life], object]) -> None:
        """Something that follows η, through the steps and the act."""
        with hidden_on_tries(diagram, self.tried):
            draw(self.path[1], (0, 2))
        for tick in range(2, len(self.path)):
            draw(self.path[tick], only(tick))
        for name, eta in self.tried.items():
            with only_on_try(diagram, name):
                draw(eta, ALWAYS)

    def draw_gaps(self, diagram: Diagram, axes: Axes) -> None:
        self.draw_now(
            diagram, lambda eta, life: cobweb.draw_gap(diagram, axes, eta, self.groups, life)
        )

    def draw_outcomes(self, diagram: Diagram, box: Box) -> None:
        left, least, told = self.left, self.path[-1], since(_TOUCHING)
        shares = linear(0, 1, "", (0, 0.5, 1), percent)
        axes = draw_axes(diagram, box, linear(*ETA_RANGE, "η"), shares)
        diagram.path(axes.trace(left, left.values()), stroke=FAINT, width=2.5, life=told)
        diagram.line(
            axes.point(least, 0), axes.point(least, 1), stroke=ACCENT, dash=True, life=told
        )
        beside = axes.x(least) + 8, axes.y(0.88)
        diagram.text(beside, f"threshold {least:.4f}", anchor="start", color=ACCENT, life=told)

        def outcome(eta: float, life: Life, size: float = 19) -> None:
            look: Traits = {"means": "stuck" if left[eta] else "found", "dash": False, "life": life}
            look |= {"tip": f"{_named(eta)}: {percent(left[eta])} left", "when": EFFECT}
            diagram.symbol("star", axes.point(eta, left[eta]), size, **look)

        for tick in range(1, _TOUCHING):
            outcome(self.path[tick], since(tick + 1), 10)
        self.draw_now(diagram, outcome)


def tunnel_board(chosen: float | None, groups: int) -> Storyboard:
    """The path starts at the chosen η, if there is one."""
    least = density.threshold(groups)
    wide, narrow, narrower, closed = (round(share * least, 2) for share in _PATH)
    first = wide if chosen is None else least if chosen == round(least, 4) else chosen
    left = left_at(tuple(stops(groups)), groups)
    if first not in left:
        left = dict(sorted((left | left_at((first,), groups)).items()))
    tunnel = _Tunnel(groups, [first, first, narrow, narrower, closed, least, least], left)
    said = tunnel.sentence
    steps = [
        Step(
            "The curve is one round: from p = 1, go down to read the next p, "
            f"{chance(density.next_density(1, first, groups))}. Go across to the diagonal, and "
            "that is the next round's input."
        ),
        Step(
            f"Repeat: a staircase runs down the tunnel between curve and diagonal. {said(first)}",
            act=tunnel.act(),
        ),
        Step("Fewer bins are more crowded, so the curve rises. " * (narrow < first) + said(narrow)),
        Step(f"A round's progress is the tunnel's height. {said(narrower)}"),
        Step(said(closed)),
        Step(said(least)),
        Step(
            f"So each of the {groups} groups needs just over {least:.4f} K bins. For large K, "
            f"about {groups * least:.2f} K bins will do, however long the signal is."
        ),
    ]
    alt = "The share of a real graph's coefficients that peeling leaves, against η."
    pictures = [
        cobweb.cobweb_panel(cobweb.cobweb_alt(first, groups), groups, tunnel.draw_cobweb),
        cobweb.gap_panel(tunnel.draw_gaps),
        boxed(f"Left in a real graph of B = {BINS:,}", alt, tunnel.draw_outcomes, cobweb.SIDE, 160),
    ]
    return Storyboard(
        "The tunnel", pictures, steps, side=cobweb.SIDE_SHARE, start=int(chosen is not None)
    )
