"""One edge with what lies below it, and beside it the three moves.

Ticks 1 to 3 are the moves of round 1, from the bottom up; 4 to 6 those of round 2.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from spright.drawings.legend import kind_look
from spright.engine.detectors.base import Kind
from spright.lessons.density_evolution.wording import chance, power, round_formula
from spright.runs.ticks import only, since
from spright.stage.acts import together
from spright.stage.box import Box, boxed
from spright.stage.diagram import (
    CAUSE,
    EFFECT,
    Diagram,
    Look,
)
from spright.stage.palette import ACCENT, FAINT, FOUND, GRID, INK, MUTED, PANEL, PAPER, tint
from spright.words import counted, listed

COEFFICIENT: Look = {"shape": "triangle", "fill": INK, "stroke": INK}
PLAIN_BIN: Look = {"shape": "hexagon", "fill": PAPER, "stroke": MUTED, "width": 1.5}
_PEELED: Look = {"means": "right", "width": 2, "when": EFFECT}
_CUT: Look = {"stroke": FAINT, "dash": True, "width": 1.5, "when": EFFECT}
_MOVES = 3
_MOST_PICKED = 4
_PITCH = 24  # the least room for a coefficient
_NAMED_BRANCH = 70  # the least room for a word beside a bin
_HEADINGS = ("Unpeeled others in a bin", "Chance that a bin is blocked", "Chance that ours stays")


@dataclass(frozen=True)
class Other:
    name: str
    pick: str
    """Short, for the act."""
    freed_by: str
    """The single-ton that peels it in round 1, if any."""


@dataclass(frozen=True)
class Branch:
    """One of our coefficient's other bins."""

    name: str
    others: Sequence[Other]

    @property
    def is_small(self) -> bool:
        return 0 < len(self.others) <= _MOST_PICKED

    def blocked(self, round_: int) -> bool:
        return any(round_ == 1 or not other.freed_by for other in self.others)


@dataclass(frozen=True)
class Move:
    working: str
    formula: float
    counted: float


@dataclass(frozen=True)
class _Levels:
    """The heights of the tree's levels."""

    box: Box
    top: float
    ours: float
    bins: float
    others: float
    freers: float
    size: float

    @classmethod
    def of(cls, box: Box, rounds: int) -> "_Levels":
        """A second round needs a level for the single-tons that peel the others."""
        size = min(30, max(20, box.height / 12))
        inner, shares = box.inset(0, 0.7 * size), (0, 0.25, 0.53, 0.83, 1)
        top, ours, bins, others, freers = (
            inner.at(0, share / shares[rounds + 2])[1] for share in shares
        )
        return cls(box, top, ours, bins, others, freers, size)


def _tick(round_: int, move: int) -> int:
    return _MOVES * (round_ - 1) + move


def _draw_others(picture: Diagram, at: _Levels, branch: Branch, x: float, room: float) -> None:
    # Those that stay come first, so that a bin which is cut short still shows why it is blocked.
    others = sorted(branch.others, key=lambda other: bool(other.freed_by))
    fit = max(2, int(room // _PITCH) - 1)
    shown = others if len(others) <= fit else others[: fit - 1]
    slots = len(shown) + (len(shown) < len(others))
    pitch = min(2.2 * at.size, 0.9 * room / max(slots, 1))
    xs = [x + pitch * (slot - (slots - 1) / 2) for slot in range(slots)]
    appears, leaves = since(_tick(1, 1)), _tick(2, 1)
    for other, place in zip(shown, xs, strict=False):
        here, below = (place, at.others), (place, at.freers)
        edge = picture.line(
            (x, at.bins), here, width=2, life=appears, link=(branch.name, other.name)
        )
        if other.freed_by and at.freers <= at.box.bottom:
            link, tip = (other.name, other.freed_by), f"{other.freed_by}: a single-ton at once"
            picture.line(here, below, stroke=FOUND, width=2, life=since(leaves), link=link)
            picture.symbol(
                "diamond",
                below,
                0.6 * at.size,
                **kind_look(Kind.SINGLE) | {"when": CAUSE, "tip": tip},
                life=since(leaves),
                key=other.freed_by,
            )
            picture.travel(leaves, [below, here], fill=FOUND)
        mark = picture.symbol(
            "triangle",
            here,
            min(0.8 * at.size, 0.75 * pitch),
            **COEFFICIENT | {"tip": other.name},
            life=appears,
            key=other.name,
        )
        if branch.is_small:
            mark.base["pick"] = other.pick
            mark.tried(other.pick, fill=PAPER)
            edge.tried(other.pick, **_CUT)
        if other.freed_by:
            mark.at(leaves, **_PEELED)
            edge.at(leaves, **_CUT)
        for round_ in (1,) if other.freed_by else (1, 2):
            picture.travel(_tick(round_, 2), [here, (x, at.bins)], fill=INK)
    if len(shown) < len(others):
        more = f"+{len(others) - len(shown)}"
        picture.text((xs[-1], at.others), more, font=14, color=MUTED, life=appears)


def _draw_tree(
    picture: Diagram, at: _Levels, top: str, ours: str, branches: Sequence[Branch]
) -> None:
    middle, room = at.box.middle[0], at.box.width / max(len(branches), 1)
    root, beside = (middle, at.ours), middle + at.size
    the_edge = picture.line((middle, at.top), root, stroke=ACCENT, width=5, link=(top, ours))
    for slot, branch in enumerate(branches):
        place = x, y = at.box.x + room * (slot + 0.5), at.bins
        picture.line(root, place, width=2, link=(ours, branch.name))
        _draw_others(picture, at, branch, x, room)
        mark = picture.symbol(
            "hexagon", place, at.size, **PLAIN_BIN | {"tip": branch.name}, key=branch.name
        )
        mark.tried(together(other.pick for other in branch.others), **kind_look(Kind.SINGLE))
        for round_ in (1, 2):
            blocked, tick = branch.blocked(round_), _tick(round_, 2)
            mark.at(tick, **kind_look(Kind.MULTI if blocked else Kind.SINGLE) | {"when": EFFECT})
            picture.travel(tick + 1, [place, root], fill=INK if blocked else FOUND)
            if room > 2 * _NAMED_BRANCH:
                side = -1 if x < middle else 1
                picture.text(
                    (x + side * 0.8 * at.size, y),
                    "blocked" if blocked else "free",
                    anchor="end" if side < 0 else "start",
                    bold=True,
                    font=15,
                    life=(tick, _tick(2, 1)) if round_ == 1 else since(tick),
                    when=EFFECT,
                )
    picture.symbol("hexagon", (middle, at.top), at.size, **PLAIN_BIN | {"tip": top}, key=top)
    picture.text((beside, at.top), "a bin that waits", anchor="start", font=15, color=MUTED)
    if branches:
        words = "its other bins" if len(branches) > 1 else "its other bin"
        picture.text((middle, at.bins + 1.2 * at.size), words, font=15, color=MUTED, life=only(0))
    mark = picture.symbol("triangle", root, at.size, fill=ACCENT, key=ours, tip=ours)
    name = picture.text(
        (beside, at.ours - 6), "our coefficient", anchor="start", font=15, color=ACCENT, halo=True
    )
    for round_ in (1, 2):
        tick = _tick(round_, 3)
        if all(branch.blocked(round_) for branch in branches):
            name.at(tick, text="ours stays", bold=True, when=EFFECT)
            if round_ == 1:
                name.at(_tick(2, 1), text="our coefficient", bold=False)
        else:
            name.at(tick, text="ours is peeled", means="right", bold=True, when=EFFECT)
            mark.at(tick, **_PEELED)
            the_edge.at(tick, **_CUT)


def _draw_card(
    picture: Diagram,
    box: Box,
    move: int,
    rule: str,
    rounds: Sequence[Move],
    full: float,
) -> None:
    """A move's rule and its working, with a bar each for the formula and the count."""
    (x, y), (width, height) = box.corner, box.extent
    card = picture.box(box.corner, box.extent, fill=PANEL, round=8, life=since(move))
    for round_ in (1, 2):
        card.during(only(_tick(round_, move)), fill=tint(ACCENT, 10), stroke=ACCENT, width=2)
    drawn = len(picture.marks)
    font, left, life = max(14, round(width / 28)), x + width / 40, since(move)
    first, second = y + 0.24 * height, y + 0.66 * height
    heading = f"{move}. {_HEADINGS[move - 1]}"
    picture.text((left, first), heading, anchor="start", bold=True, font=font, life=life)
    end = x + width - (left - x)
    picture.text((end, first), rule, anchor="end", bold=True, font=font, color=ACCENT, life=life)
    start, reach = x + 0.7 * width, 0.15 * width
    for round_, one in enumerate(rounds, 1):
        tick = _tick(round_, move)
        shown = since(tick) if round_ == len(rounds) else (tick, tick + _MOVES)
        picture.text((left, second), one.working, anchor="start", font=font + 1, life=shown)
    for row, (word, color) in enumerate((("formula", ACCENT), ("counted", MUTED))):
        level = second + (row - 0.5) * 0.27 * height
        picture.text((start - 6, level), word, anchor="end", font=14, color=MUTED, life=life)
        picture.box((start, level - 6), (reach, 12), fill=GRID, life=life)
        bar = picture.box((start, level - 6), (0, 12), fill=color, life=life)
        figure = picture.text((end, level), "", anchor="end", font=max(14, font - 2))
        for round_, one in enumerate(rounds, 1):
            value, tick = one.counted if row else one.formula, _tick(round_, move)
            bar.at(tick, w=round(reach * value / full, 1))
            figure.at(tick, text=chance(value) if value < 10 else f"{value:.0f}", color=color)
    for mark in picture.marks[drawn:] if move > 1 else ():
        mark.during((_tick(2, 1), _tick(2, move)), opacity=0.3)  # still round 1's numbers


def _described(branches: Sequence[Branch]) -> str:
    crowds = listed([len(branch.others) for branch in branches]) or "no"
    return (
        "One coefficient, under a bin that waits for it. It has "
        f"{counted(len(branches), 'other bin')}, with {crowds} other coefficients."
    )


def tree_picture(top: str, ours: str, branches: Sequence[Branch]) -> Diagram:
    """The tree alone, for the ticks of round 1."""

    def draw(picture: Diagram, box: Box) -> None:
        _draw_tree(picture, _Levels.of(box, 1), top, ours, branches)

    return boxed("", _described(branches), draw, height=270, phone_height=220)


def derivation_picture(
    top: str, ours: str, branches: Sequence[Branch], rounds: Sequence[Sequence[Move]], edges: int
) -> Diagram:
    groups = len(branches) + 1
    rules = ("p/η", "1 − exp(−p/η)", power("blocked", groups - 1))
    crowd = max(max(moves[0].formula, moves[0].counted) for moves in rounds)

    def draw(picture: Diagram, box: Box) -> None:
        tree, sums = box.beside(1, 1.35, gap=2)
        _draw_tree(picture, _Levels.of(tree, 2), top, ours, branches)
        words = "One edge of a real graph, and what is near it."
        words += "\nTriangles are coefficients; hexagons are bins."
        picture.text(sums.at(0.5, 0.3), words, font=max(15, round(sums.width / 28)), life=only(0))
        head, *cards, foot = sums.inset(2, 0).rows(0.6, 2, 2, 2, 0.9, gap=4)
        for move, (rule, card) in enumerate(zip(rules, cards, strict=True)):
            each = [moves[move] for moves in rounds]
            _draw_card(picture, card, move + 1, rule, each, 1 if move else crowd)
        formula = picture.text(foot.middle, f"next p = {round_formula(groups)}", life=since(_MOVES))
        formula.base.update(font=round(foot.width / 19), bold=True, color=ACCENT)
        source = f"counted: the average over this graph's {counted(edges, 'edge')}"
        picture.text(head.middle, source, font=14, color=MUTED, life=since(1))

    alt = f"{_described(branches)} Beside it are the three moves, by formula and as counted."
    return boxed("", alt, draw, phone_height=430)
