"""The Tanner graph as a decoder works on it: index bits above, guard bits below, checks between.

Bit i has the key "bit i", and check j the key "check j".
"""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from spright.drawings.bin_numbers import BY_HAND, wrong_tile
from spright.drawings.bits import LABEL_FONT, set_bit, tile
from spright.drawings.two_sided import INSET, TwoSided
from spright.engine.arrays import Bits
from spright.engine.ldpc import Code
from spright.engine.ldpc_decoding import complaints
from spright.runs.received_word import differing
from spright.runs.ticks import FOREVER, Life, only
from spright.stage.box import Box
from spright.stage.diagram import CAUSE, EFFECT, Diagram, Look, Mark, Point, Traits
from spright.stage.palette import ACCENT, FAINT, MUTED, PAPER, WRONG
from spright.words import listed

_UNTRIED: Look = {"fill": PAPER, "stroke": MUTED, "color": MUTED, "text": "?"}
MENDED: Look = {"means": "right", "width": 2.5}
_LABELLED_PITCH = 21
"""The least room for a bit's number and count. Longer words say them in their tips."""
_TIGHTEST, _LARGEST = 13, 30
_ALL_EDGES_UP_TO = 32
"""Past this n, edges would hide the graph, and only those of a bit that turns are drawn."""
_FLIP, _NEWS = (0.35, 0.5), (0.5, 0.85)
"""Within a move: the checks speak, the bit turns over, and its checks hear of it."""


def bit_label(bit: int) -> str:
    return f"bit {bit}"


def check_label(check: int) -> str:
    return f"check {check}"


def bits_of(code: Code, check: int) -> list[int]:
    """From left to right, as a word is written."""
    return list(code.bits_of_check[check, ::-1].tolist())


def bit_tip(code: Code, bit: int) -> str:
    return f"Bit {bit} is in checks {listed(code.checks_of_bit[bit].tolist())}."


def check_tip(code: Code, check: int, word: Bits | None = None) -> str:
    bits = bits_of(code, check)
    covers = f"Check {check} covers bits {listed(bits)}"
    if word is None:
        return covers + "."
    values = word[bits].tolist()
    verdict = "odd, so it fails" if sum(values) % 2 else "even, so it passes"
    return f"{covers}: {'+'.join(map(str, values))} = {sum(values)}, {verdict}."


def check_look(fails: bool) -> Look:
    """Of a check's hexagon, whose own ✗ takes the place of a cross in the corner."""
    if fails:
        return {"means": "wrong", "crossed": False, "fill": WRONG, "color": PAPER, "text": "✗"}
    return {"means": "right", "text": "✓"}


@dataclass(frozen=True, eq=False)
class Repair:
    """A word through its repair, and the ticks from which the picture may tell more of it."""

    code: Code
    words: Mapping[int, Bits]
    """By the tick from which each holds, in order."""
    sent: Bits | None
    checked_from: int = 0
    wrong_from: int = 0
    counted_from: int = FOREVER
    """Each bit shows how many of its checks fail."""
    turned: Collection[int] = ()
    """The bits that a visitor has turned over."""

    @cached_property
    def syndromes(self) -> Bits:
        return self.code.syndromes(np.array(list(self.words.values())))

    def states(self, first: int = 0) -> Iterator[tuple[int, Bits, Life]]:
        """Each word that is on show from this tick on, with its number and its life."""
        lives = pairwise([*self.words, FOREVER])
        for state, (word, (start, end)) in enumerate(zip(self.words.values(), lives, strict=True)):
            if end > first:
                yield state, word, (max(start, first), end)

    @cached_property
    def moves(self) -> list[tuple[int, int, int]]:
        """Each bit that turns, with the tick at which it does and the number of the word before."""
        pairs = enumerate(pairwise(self.words.items()))
        return [
            (bit, tick, state)
            for state, ((_, before), (tick, after)) in pairs
            for bit in differing(before, after)
        ]


@dataclass(frozen=True)
class _Places:
    bits: list[Point]
    checks: list[Point]
    size: float
    labelled: bool

    @classmethod
    def of(cls, code: Code, box: Box) -> "_Places":
        n = code.n
        flat = TwoSided(box, 2, n, 0, tightest=_TIGHTEST)
        size = min(_LARGEST if flat.rows == 1 else _TIGHTEST - 2, 0.9 * flat.pitch, box.height / 8)
        labelled = flat.rows == 1 and flat.pitch >= _LABELLED_PITCH
        depth = INSET + size / 2 + (flat.rows - 1) * _TIGHTEST + 18 * labelled
        graph = TwoSided(box, 2, n, depth, tightest=_TIGHTEST)
        homes = [(bit // n, n - 1 - bit % n) for bit in range(2 * n)]
        joined = {check: [homes[bit] for bit in bits_of(code, check)] for check in range(n)}
        checks = graph.spread(joined, stagger=True)
        return cls(list(map(graph.at, homes)), [checks[check] for check in joined], size, labelled)

    def beside(self, bit: int, outward: float) -> Point:
        (x, y), side = self.bits[bit], -1 if 2 * bit < len(self.bits) else 1
        return x, y + side * outward


def draw_tanner(diagram: Diagram, box: Box, repair: Repair, picks: str = "") -> None:
    """With `picks`, bit i can be clicked, as f"{picks} {i}"."""
    places = _Places.of(repair.code, box)
    _edges(diagram, places, repair)
    _checks(diagram, places, repair)
    _bits(diagram, places, repair, picks)
    if repair.counted_from < FOREVER:
        _counts(diagram, places, repair)


def _edges(diagram: Diagram, places: _Places, repair: Repair) -> None:
    code, states = repair.code, list(repair.states(repair.checked_from))
    for check, fails in enumerate(repair.syndromes.T.tolist()):
        for bit in bits_of(code, check):
            link = bit_label(bit), check_label(check)
            ends = places.bits[bit], places.checks[check]
            if code.n > _ALL_EDGES_UP_TO:
                diagram.tie(*link)
                continue
            edge = diagram.line(*ends, link=link, width=1, stroke=FAINT, opacity=0.55)
            for state, _, life in states:
                if fails[state]:
                    edge.during(life, stroke=WRONG, width=1.6, opacity=0.8, when=EFFECT)
    for bit, tick, before in repair.moves:
        for check in code.checks_of_bit[bit].tolist():
            route = places.checks[check], places.bits[bit]
            if code.n > _ALL_EDGES_UP_TO:
                diagram.line(*route, stroke=ACCENT, life=only(tick), when=CAUSE)
                continue
            if repair.syndromes[before, check]:
                diagram.travel(tick, route, fill=WRONG, size=9, when=(0, _FLIP[0]))
            diagram.travel(tick, route[::-1], fill=ACCENT, size=9, when=_NEWS)


def _checks(diagram: Diagram, places: _Places, repair: Repair) -> None:
    code, font = repair.code, round(max(12, 0.62 * places.size))
    states = list(repair.states(repair.checked_from))
    for check, place in enumerate(places.checks):
        mark = diagram.symbol("hexagon", place, places.size, key=check_label(check), font=font)
        mark.at(0, **_UNTRIED | {"tip": check_tip(code, check), "bold": True})
        said = ""
        for state, word, (start, _) in states:
            if said != (said := check_tip(code, check, word)):
                verdict = check_look(bool(repair.syndromes[state, check]))
                mark.at(start, **verdict | {"tip": said, "when": (_NEWS[1], 1)})
        if places.size < _TIGHTEST:
            mark.at(0, text="")


def _bits(diagram: Diagram, places: _Places, repair: Repair, picks: str) -> None:
    size, tiles = places.size, []
    first, words = next(iter(repair.words.values())), list(repair.words.values())
    for bit, (x, y) in enumerate(places.bits):
        look: Traits = {"key": bit_label(bit), "tip": bit_tip(repair.code, bit)}
        if picks:
            look["pick"] = f"{picks} {bit}"
        cell = Box(x - size / 2, y - size / 2, size, size)
        tiles.append(tile(diagram, cell, int(first[bit]), **look))
        if places.labelled:
            at = places.beside(bit, size / 2 + 10)
            diagram.text(at, str(bit), color=MUTED, font=LABEL_FONT, key=bit_label(bit))
    for bit, tick, before in repair.moves:
        set_bit(tiles[bit], (tick, FOREVER), int(words[before + 1][bit]), when=_FLIP)
    if repair.sent is not None:
        _judge(tiles, repair, repair.sent)
    for bit, tick, _ in repair.moves:
        tiles[bit].during(only(tick), stroke=ACCENT, width=4, when=CAUSE)
    for bit in repair.turned:
        tiles[bit].at(0, **BY_HAND)


def _judge(tiles: list[Mark], repair: Repair, sent: Bits) -> None:
    """Wrong bits, and those that were wrong as received and have been mended."""
    damaged = set(differing(next(iter(repair.words.values())), sent))
    for _, word, life in repair.states(repair.wrong_from):
        wrong = set(differing(word, sent))
        for bit in sorted(wrong | damaged):
            look = wrong_tile(word[bit]) if bit in wrong else MENDED
            state = "which is wrong" if bit in wrong else "and was mended"
            tip = f"Bit {bit} is {word[bit]}, {state}. {bit_tip(repair.code, bit)}"
            tiles[bit].during(life, **look | {"tip": tip, "when": _FLIP})


def _counts(diagram: Diagram, places: _Places, repair: Repair) -> None:
    """Where counts have no room, the bits with the highest are ringed."""
    counts = complaints(repair.code, repair.syndromes)
    for state, _, life in repair.states(repair.counted_from):
        most = counts[state].max()
        for bit in np.flatnonzero(counts[state]).tolist():
            count = int(counts[state, bit])
            look: Traits = {"key": bit_label(bit), "stroke": ACCENT, "life": life, "when": EFFECT}
            suspect = count == most > 1
            if places.labelled:
                fill, color = (ACCENT, PAPER) if suspect else (PAPER, ACCENT)
                look |= {"text": str(count), "fill": fill, "color": color, "width": 1}
                look |= {"font": LABEL_FONT, "bold": True}
                at = places.beside(bit, -places.size / 2 - 12)
                diagram.symbol("circle", at, 18, **look)
            elif suspect:
                diagram.symbol("circle", places.bits[bit], 1.6 * places.size, **look)
