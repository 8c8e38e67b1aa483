"""The Tanner graph as a decoder works on it: index bits above, guard bits below, checks between."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from spright.engine.arrays import Bits, Ints
from spright.engine.ldpc import Code
from spright.lessons.ldpc import marks
from spright.lessons.ldpc.marks import bit_label, check_label
from spright.lessons.ldpc.narration import tallies
from spright.runs.ticks import only, since
from spright.stage.diagram import CAUSE, EFFECT, HEIGHT, MAIN_WIDTH, PHONE_WIDTH, Diagram, Point
from spright.stage.palette import ACCENT, FAINT, MUTED, PAPER, WRONG

CHECKS_TICK, COUNTS_TICK = 1, 2
"""Tick 0 shows the word alone; each move of the decoder then takes one tick."""
_LABELLED_PITCH = 21
"""The least room for a bit's number. Longer words wrap into rows, and say it in their tips."""
_ALL_EDGES_UP_TO = 32
"""Past this n, edges would hide the graph, and show only when pointed at."""
_FLIP, _NEWS = (0.35, 0.5), (0.5, 0.85)
"""Within a move: the checks speak, the bit turns over, and its checks hear of it."""


@dataclass(frozen=True, eq=False)
class Progress:
    """A word through its repair, and what the picture may tell of it."""

    code: Code
    words: Sequence[Bits]
    """One for each tick."""
    sent: Bits | None
    wrong_from: int
    """The first tick at which wrong bits are marked."""
    counted: bool
    """Whether each bit shows how many of its checks fail."""


class _Places:
    def __init__(self, code: Code, narrow: bool) -> None:
        n = code.n
        self.width = PHONE_WIDTH if narrow else MAIN_WIDTH
        self.labelled = self.width / n >= _LABELLED_PITCH
        rows = 1 if self.labelled else -(-n // (22 if narrow else 32))
        across = -(-n // rows)
        pitch = self.width / across
        self.size = min(32, 0.8 * pitch)
        down = self.size + 4
        self.height = max(HEIGHT, 3 * rows * down + 130)
        edge = 66 if self.labelled else 40

        def place(rank: int, middle: float) -> Point:
            row, column = divmod(rank, across)
            return (column + 0.5) * pitch, middle + (row - (rows - 1) / 2) * down

        top = edge + (rows - 1) * down / 2
        self.bits = [
            place(n - 1 - bit % n, top if bit < n else self.height - top) for bit in range(2 * n)
        ]
        # Each check sits near its bits, which shortens the edges.
        middles = np.array(self.bits)[code.bits_of_check, 0].mean(axis=1)
        ranks = np.argsort(np.argsort(middles, kind="stable")).tolist()
        self.checks = [
            place(rank % rows * across + rank // rows, self.height / 2) for rank in ranks
        ]


def tanner_diagram(progress: Progress, narrow: bool) -> Diagram:
    code, places = progress.code, _Places(progress.code, narrow)
    diagram = Diagram(
        "The Tanner graph: every check is tied to six bits",
        f"{code.n} index bits above and {code.n} guard bits below, each joined to three of the "
        f"{code.n} checks between them.",
        places.width,
        places.height,
    )
    for y, words in ((12, "index bits"), (places.height - 12, "guard bits")):
        diagram.text((4, y), words, anchor="start", color=MUTED, font=14)
    if progress.sent is not None and progress.wrong_from < len(progress.words):
        x, life = places.width - 86, (progress.wrong_from, len(progress.words))
        diagram.box((x, 5), (12, 14), fill=WRONG, round=3, life=life)
        diagram.text((x + 18, 12), "wrong bit", anchor="start", color=MUTED, font=14, life=life)
    syndromes = code.syndromes(np.array(progress.words))
    _edges(diagram, places, code, syndromes)
    _tokens(diagram, places, progress, syndromes)
    _checks(diagram, places, progress, syndromes)
    _bits(diagram, places, progress)
    if progress.counted:
        counts = np.array([tallies(code, word) for word in progress.words])
        (_badges if places.labelled else _suspects)(diagram, places, counts)
    return diagram


def _edges(diagram: Diagram, places: _Places, code: Code, syndromes: Bits) -> None:
    quiet, loud = (0.55, 0.85) if code.n <= _ALL_EDGES_UP_TO else (0.02, 0.12)
    for check, fails in enumerate(syndromes.T.tolist()):
        for bit in marks.bits_of(code, check):
            link = bit_label(bit), check_label(check)
            edge = diagram.line(
                places.bits[bit],
                places.checks[check],
                link=link,
                width=1,
                stroke=FAINT,
                opacity=quiet,
            )
            for tick in range(CHECKS_TICK, len(fails)):
                if fails[tick]:
                    edge.during(only(tick), stroke=WRONG, width=1.8, opacity=loud, when=EFFECT)


def _tokens(diagram: Diagram, places: _Places, progress: Progress, syndromes: Bits) -> None:
    code = progress.code
    if code.n <= _ALL_EDGES_UP_TO and progress.counted:
        for check in syndromes[0].nonzero()[0].tolist():
            for bit in marks.bits_of(code, check):
                route = places.checks[check], places.bits[bit]
                diagram.travel(COUNTS_TICK, route, fill=WRONG, size=8)
    for tick in range(COUNTS_TICK + 1, len(progress.words)):
        for bit in marks.changes(progress.words, tick):
            for check in code.checks_of_bit[bit].tolist():
                route = places.checks[check], places.bits[bit]
                if syndromes[tick - 1, check]:
                    diagram.travel(tick, route, fill=WRONG, when=(0, _FLIP[0]))
                diagram.travel(tick, route[::-1], fill=ACCENT, when=_NEWS)


def _checks(diagram: Diagram, places: _Places, progress: Progress, syndromes: Bits) -> None:
    code, size = progress.code, places.size
    for check, place in enumerate(places.checks):
        mark = diagram.symbol("hexagon", place, size, key=check_label(check), bold=True, width=2)
        mark.base |= marks.UNTRIED | {"font": 0.62 * size, "tip": marks.check_tip(code, check)}
        said = ""
        for tick in range(CHECKS_TICK, len(progress.words)):
            if said != (said := marks.check_tip(code, check, progress.words[tick])):
                verdict = marks.FAILS if syndromes[tick, check] else marks.PASSES
                mark.at(tick, **verdict | {"tip": said, "when": (_NEWS[1], 1)})


def _bits(diagram: Diagram, places: _Places, progress: Progress) -> None:
    code, size, words, sent = progress.code, places.size, progress.words, progress.sent
    for bit, (x, y) in enumerate(places.bits):
        key = bit_label(bit)
        mark = marks.tile(diagram, (x, y), (0.9 * size, size), key, str(words[0][bit]))
        mark.base |= {"pick": key, "tip": marks.bit_tip(code, bit)}
        if places.labelled:
            outside = y + (size / 2 + 14) * (-1 if bit < code.n else 1)
            diagram.text((x, outside), str(bit), color=MUTED, font=13, key=key)
        for tick, word in enumerate(words):
            turned = tick > 0 and word[bit] != words[tick - 1][bit]
            if turned:
                mark.at(tick, text=str(word[bit]), when=_FLIP)
            if sent is not None and tick >= progress.wrong_from and word[bit] != sent[bit]:
                mark.during(only(tick), **marks.WRONG_BIT | {"when": _FLIP})
            if turned:
                mark.during(only(tick), stroke=ACCENT, width=4, when=CAUSE)


def _suspects(diagram: Diagram, places: _Places, counts: Ints) -> None:
    """Where counts have no room, the bits with the highest are ringed."""
    life = since(COUNTS_TICK)
    note = "ringed: in the most failing checks"
    diagram.text(
        (places.width - 4, places.height - 12), note, anchor="end", color=ACCENT, font=14, life=life
    )
    highest = (counts == counts.max(axis=1, keepdims=True)) & (counts > 1)
    for bit in highest.any(axis=0).nonzero()[0].tolist():
        (x, y), size = places.bits[bit], places.size + 4
        ring = diagram.box(
            (x - size / 2, y - size / 2),
            (size, size),
            stroke=ACCENT,
            width=2.5,
            round=5,
            hidden=True,
        )
        ring.base["key"] = bit_label(bit)
        for tick in range(COUNTS_TICK, len(counts)):
            if highest[tick, bit]:
                ring.during(only(tick), hidden=False, when=EFFECT)


def _badges(diagram: Diagram, places: _Places, counts: Ints) -> None:
    for bit, (x, y) in enumerate(places.bits):
        inside = y + (places.size / 2 + 13) * (1 if 2 * bit < len(places.bits) else -1)
        badge = diagram.box(
            (x - 9, inside - 9), (18, 18), round=6, font=14, bold=True, key=bit_label(bit)
        )
        badge.base |= {"hidden": True, "fill": PAPER, "stroke": ACCENT, "color": ACCENT, "width": 1}
        for tick in range(COUNTS_TICK, len(counts)):
            if count := int(counts[tick, bit]):
                badge.during(only(tick), hidden=False, text=str(count), when=EFFECT)
            if count == counts[tick].max() > 1:
                badge.during(only(tick), fill=ACCENT, color=PAPER, when=EFFECT)
