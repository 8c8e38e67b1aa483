"""What the code saves over votes at one risk: as measured here, and as the theorem promises."""

import numpy as np

from spright.drawings.axes import draw_axes, logarithmic
from spright.drawings.bin_numbers import BAR
from spright.drawings.savings import draw_measured, draw_promised
from spright.drawings.staging import shown_only
from spright.drawings.tries import follow
from spright.runs.labels import number
from spright.runs.ticks import only, until
from spright.stage.acts import Act, Try
from spright.stage.box import Box, boxed
from spright.stage.diagram import Diagram, Look, Mark
from spright.stage.palette import ACCENT, INK
from spright.stage.storyboard import Step, Storyboard
from spright.stage.view import View
from spright.theory.code_errors import (
    LIGHT_NOISE,
    RISK,
    SHOWN_LENGTHS,
    flip_chance,
    saving,
    votes_risk,
)
from spright.words import counted, percent

_N = SHOWN_LENGTHS[0]
_VOTES = (1, 3, 5)
_ENOUGH, _LONGER, _PROMISED = 1, 2, 3
_LEAST_RISK, _MOST_RISK = 1e-4, 0.3


def _name(votes: int) -> str:
    return f"{counted(votes, 'vote')} a bit"


def _risk(votes: int) -> float:
    return votes_risk(_N, votes, LIGHT_NOISE)


def _contest(diagram: Diagram, box: Box) -> None:
    """A square for each sign that is read, and beside them the share of indices that are lost."""
    saved, (read, gauge) = saving(_N), box.beside(1.1, 1, gap=24)
    coded, voted = read.rows(26 + 2 * 24, 26 + _VOTES[-1] * 24, gap=14)
    side = min(read.width / (_N + 1), (voted.height - 26) / _VOTES[-1])
    across = logarithmic(_LEAST_RISK, _MOST_RISK, "indices lost", write=percent)
    axes = draw_axes(diagram, gauge.cut_top(18)[1], across)
    target = axes.x(RISK)
    diagram.line(
        (target, axes.inner.y), (target, axes.inner.bottom), stroke=INK, dash=True, width=2
    )
    diagram.text((target, gauge.y + 12), "the target", font=14)

    def flag(height: float) -> list[Mark]:
        y = axes.y(height)
        return [diagram.symbol("circle", (0, y), 16), diagram.text((0, y - 22), "", halo=True)]

    def lost(marks: list[Mark], name: str, risk: float) -> list[tuple[Mark, Look]]:
        look: Look = {"dx": axes.x(risk), "means": "right" if risk <= RISK else "wrong"}
        return [(marks[0], look), (marks[1], look | {"text": f"{name}: {percent(risk)}"})]

    def squares(part: Box, row: int, count: int, fill: str) -> Mark:
        corner = part.x, part.y + 26 + row * side
        mask = [[1] * 8 + [0]] * 8 + [[0] * 9]
        return diagram.cells(corner, (side / 9, side / 9), np.tile(mask, count), fill=fill)

    heading = f"The code: {saved.code.signs} signs"
    diagram.text((coded.x, coded.y + 11), heading, anchor="start", bold=True)
    for row, start in enumerate(range(0, saved.code.signs, _N + 1)):
        squares(coded, row, min(_N + 1, saved.code.signs - start), ACCENT)
    rows = [squares(voted, row, _N + 1, BAR) for row in range(_VOTES[-1])]
    title = diagram.text((voted.x, voted.y + 11), "", anchor="start", bold=True)
    for mark, look in lost(flag(0.75), "code", saved.code.risk):
        mark.at(0, **look)
    of_votes = flag(0.3)

    def looks(votes: int) -> list[tuple[Mark, Look]]:
        return [
            (title, {"text": f"{_name(votes)}: {votes * (_N + 1)} signs"}),
            *lost(of_votes, "votes", _risk(votes)),
            *((mark, Look(opacity=1 if row < votes else 0.12)) for row, mark in enumerate(rows)),
        ]

    follow(looks, {0: _VOTES[0], _ENOUGH: saved.votes_a_bit}, {_name(v): v for v in _VOTES})


def _draw(diagram: Diagram, box: Box) -> None:
    with shown_only(diagram, until(_LONGER)):
        _contest(diagram, box.inset(6, 8))
    draw_measured(diagram, box.at_most(720), only(_LONGER))
    draw_promised(diagram, box.at_most(720), only(_PROMISED))


def _try(votes: int, enough: int) -> Try:
    verdict = "too many" if votes < enough else "safe" if votes == enough else "safer than asked"
    return Try(votes == enough, f"{_name(votes)}: {percent(_risk(votes))} are lost, {verdict}.")


def _board() -> Storyboard:
    short, long = saving(_N), saving(SHOWN_LENGTHS[-1])
    tries = {_name(votes): _try(votes, short.votes_a_bit) for votes in _VOTES}
    steps = [
        Step(
            f"Votes (NSO) against the code (SO), at n = {_N}. Noise flips "
            f"{percent(flip_chance(LIGHT_NOISE))} of signs, and each side may lose 1 index in "
            f"{1 / RISK:.0f}. The code manages with {short.code.signs} signs, reference included.",
            act=Act("Give each bit just enough votes.", tries, slider="Votes a bit"),
        ),
        Step(
            f"Votes need {short.votes_a_bit} a bit: {short.votes.signs} signs, or "
            f"{number(short.factor, 2)} times the code's. A vote guards one bit; a guard bit "
            "serves several."
        ),
        Step(
            f"The saving stays modest: {number(long.factor, 2)} times at n = {long.votes.n}. At a "
            "fixed risk, a few votes a bit are enough even for long indices."
        ),
        Step(
            "But longer signals may hold more indices, and all must be right. So each must be "
            "safer: its votes rise in step with n, and n bits take about n² signs. The paper "
            "promises a multiple of n with a good code; ours is not shown to keep it."
        ),
    ]
    alt = (
        f"At n = {_N} the code reads {short.code.signs} signs and loses "
        f"{percent(short.code.risk)} of indices. Votes read {_N + 1} signs for each vote a bit."
    )
    picture = boxed("Signs read for one index", alt, _draw)
    return Storyboard("What the code saves", [picture], steps)


WORTH = View(
    "worth",
    "The saving",
    lambda scene: _board(),
    question="How much does the code really save?",
    core=4,
    uses=(),
    heavy=lambda scene: False,
)
