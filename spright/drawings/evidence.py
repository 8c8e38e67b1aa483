"""One verdict of a real run, drawn from its detector's own evidence, at any size."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from spright.drawings import evidence_words
from spright.drawings.bin_numbers import (
    Bars,
    badge,
    draw_index,
    draw_numbers,
    draw_signs,
    reading_order,
    tidy,
)
from spright.drawings.bits import LABEL_FONT, bit_cell, bit_names
from spright.drawings.showing import coefficient_key
from spright.drawings.staging import name_row, shown_only
from spright.drawings.tanner import Repair, draw_tanner
from spright.drawings.votes import draw_tallies, draw_votes, has_tiles
from spright.engine.arrays import Floats
from spright.engine.detectors.base import Kind
from spright.runs.case import Case
from spright.runs.received_word import receive
from spright.runs.run import Run
from spright.runs.ticks import FOREVER, only, since, until
from spright.runs.timeline import Look
from spright.stage.box import Box
from spright.stage.diagram import CAUSE, EFFECT, Diagram, Point, Traits
from spright.stage.palette import ACCENT, FAINT, MUTED, PANEL
from spright.words import counted

_NAMES, _STRIP = 46, 20
"""Room for the names of rows, and for a line of text."""


@dataclass(frozen=True)
class Cues:
    """The ticks at which the stages of a verdict appear."""

    search: int
    """The detector's own picture takes the place of the bin's numbers."""
    first_move: int
    read: int
    """The index is whole. Until then each move takes a tick: a bit, or a step of a decoder."""
    verdict: int

    def of_move(self, move: int) -> int:
        return min(self.first_move + move, self.read)


@dataclass(frozen=True)
class _Panel:
    diagram: Diagram
    box: Box
    """Above the index."""
    index: Box
    case: Case
    cues: Cues
    flippable: bool

    @property
    def bit_ticks(self) -> list[int]:
        """The highest bit is read first."""
        return [self.cues.of_move(self.case.n - 1 - bit) for bit in range(self.case.n)]

    def spell(self, row: Box | None = None, column: Box | None = None) -> None:
        """The index: at once, or with `column`, each bit as its part of that box is read."""
        diagram, case, row = self.diagram, self.case, row or self.index
        ticks = self.bit_ticks if column else [self.cues.read] * case.n
        name_row(diagram, row, "index", life=since(min(ticks)))
        for bit, mark in enumerate(draw_index(diagram, row, case.bits, case.true_bits)):
            mark.during(until(ticks[bit]), hidden=True, when=EFFECT)
            if column and self.cues.first_move < self.cues.read:
                part = bit_cell(column, case.n, bit)
                frame = diagram.box(part.corner, part.extent, life=only(ticks[bit]), when=CAUSE)
                frame.at(0, stroke=ACCENT, width=2.5, round=3)

    def numbers(self, box: Box) -> Bars:
        name_row(self.diagram, box, "U")
        return draw_numbers(self.diagram, box.inset(0, 5), self.case, (), self.cues.read)

    def note(self, at: Point, words: str) -> None:
        self.diagram.text(at, words, font=LABEL_FONT, color=MUTED)


def _ratios(panel: _Panel) -> None:
    diagram, case, n = panel.diagram, panel.case, panel.case.n
    checking = range(n + 1, len(case.observations))
    own, rest = panel.box.columns(3, 1, gap=8) if checking else (panel.box, panel.box)
    heading, own = own.cut_top(_STRIP)
    signs, area = own.cut_bottom(panel.index.height + 3)
    order = reading_order(n)
    bars = draw_numbers(diagram, area.inset(0, 7), case, order, panel.cues.read)
    draw_signs(bars, signs.inset(0, 1.5), case, order, panel.flippable)
    for row, name in ((heading, "bit"), (area, "U"), (signs, "sign")):
        name_row(diagram, row, name)
    of_bits = own.cut_left(bars.pitch)[1]
    bit_names(diagram, heading.cut_left(bars.pitch)[1], n)
    for bit in range(n):
        diagram.tie(f"bit {bit}", f"offset {bit + 1}", "offset 0")
    if checking:
        panel.note(rest.cut_top(_STRIP)[0].middle, f"{len(checking)} random")
        beside = Box(rest.x, bars.box.y, rest.width, bars.box.height)
        draw_numbers(diagram, beside, case, checking, panel.cues.read)
    panel.spell(Box(of_bits.x, panel.index.y, of_bits.width, panel.index.height), of_bits)


def _votes(panel: _Panel) -> None:
    diagram, case = panel.diagram, panel.case
    votes = case.evidence("votes")
    heading, rest = panel.box.cut_top(_STRIP - 2)
    tallies, grid = rest.cut_bottom(_STRIP)
    name_row(diagram, heading, "bit")
    bit_names(diagram, heading, case.n)
    if draw_tallies(diagram, tallies, votes, panel.bit_ticks):
        name_row(diagram, tallies, "say 1", life=since(panel.cues.first_move))
    else:
        grid = rest
    draw_votes(diagram, grid, votes, case.true_bits, flippable=panel.flippable, turned=case.turned)
    name = f"{counted(len(votes), 'vote')} each" if has_tiles(grid, votes) else "share of 1s"
    name_row(diagram, grid, name.replace(" ", "\n"))
    panel.spell(column=grid)


def _code(panel: _Panel) -> None:
    case, cues = panel.case, panel.cues
    word = receive(case.run, case.look, ())
    received, *later = word.states(case.run.settings.decoder)
    words = {0: received} | {cues.of_move(move): state for move, state in enumerate(later)}
    turned = [offset for offset in case.turned if offset < 2 * case.n]
    repair = Repair(word.code, words, word.sent, turned=turned)
    rule, graph = panel.box.cut_bottom(4)
    draw_tanner(panel.diagram, graph, repair, "sign" * panel.flippable)
    panel.diagram.line(rule.at(0, 0.5), rule.at(1, 0.5), stroke=FAINT, width=1)
    for down, name in ((0.13, "index\nbits"), (0.5, "checks"), (0.87, "guard\nbits")):
        name_row(panel.diagram, Box(*panel.box.at(0.015, down), 0, 0), name)
    panel.spell(panel.index.inset(5, 0))


def draw_scores(diagram: Diagram, box: Box, scores: Floats, tick: int = 0) -> None:
    """A stem for each index that the full search tries. From a tick on, the best stands out."""
    bars = Bars(diagram, box.inset(2, 4), len(scores), np.abs(scores).max())
    bars.stems(scores)
    best = int(np.abs(scores).argmax())
    x = bars.x(best)
    tip = f"The best of {counted(len(scores), 'index', 'indices')} scores {tidy(scores[best])}"
    ends = (x, bars.zero), (x, bars.zero + bars.height(scores[best]))
    diagram.line(*ends, stroke=ACCENT, width=4, tip=tip, life=since(tick), when=EFFECT)


def _search(panel: _Panel) -> None:
    diagram, case = panel.diagram, panel.case
    read, scores = panel.box.rows(1, 1, gap=6)
    signs, area = read.cut_bottom(_STRIP)
    draw_signs(panel.numbers(area), signs, case, range(len(case.observations)), panel.flippable)
    name_row(diagram, signs, "sign")
    name_row(diagram, scores, "score\nof each\nindex")
    draw_scores(diagram, scores, case.evidence("scores").astype(np.float64), panel.cues.read)
    panel.spell()


def _candidate(panel: _Panel) -> None:
    panel.numbers(panel.box)
    if panel.case.run.settings.method != "oracle" or panel.case.look.kind == Kind.SINGLE:
        panel.spell()


def _before_the_search(panel: _Panel) -> None:
    """The bin's numbers alone, with SO's three kinds of offset named."""
    diagram, case, box = panel.diagram, panel.case, panel.box
    if case.run.settings.method == "so":
        heading, box = box.cut_top(_STRIP)
        zeros = len(case.evidence("sign_votes"))
        counts = {"coded": 2 * case.n, "zero": zeros}
        counts["random"] = len(case.observations) - sum(counts.values())
        parts = zip(counts.items(), panel.box.columns(*counts.values(), gap=0), strict=True)
        for (name, count), part in parts:
            if name == "zero":
                diagram.box(part.corner, part.extent, fill=PANEL, round=4)
            if part.width > 50:
                panel.note((part.middle[0], heading.middle[1]), f"{count} {name}")
    name_row(diagram, box, "U")
    draw_numbers(diagram, box.inset(0, 7), case)


_SEARCHES: dict[str, Callable[[_Panel], None]] = {
    "noiseless": _ratios,
    "nso": _votes,
    "so": _code,
    "near_linear": _search,
}


def draw_case(diagram: Diagram, box: Box, case: Case, cues: Cues, flippable: bool = False) -> None:
    """From the bin's numbers to the verdict, judged against the truth."""
    verdict, rest = box.cut_bottom(_STRIP + 2)
    index, rest = rest.cut_left(_NAMES)[1].cut_bottom(min(32, max(22, box.height / 12)))
    panel = _Panel(diagram, rest.cut_bottom(3)[1], index, case, cues, flippable)
    search = FOREVER if case.look.kind == Kind.ZERO else cues.search
    if search:
        with shown_only(diagram, until(search)):
            _before_the_search(panel)
    if search < FOREVER:
        with shown_only(diagram, since(search)):
            _SEARCHES.get(case.run.settings.method, _candidate)(panel)
    life, y = since(cues.verdict), verdict.bottom - _STRIP / 2 + 1
    badge(diagram, (index.x + 10, y), case.look.kind, life)
    judged: Traits = {"means": "wrong" if case.look.wrong else "right", "life": life}
    judged |= {"anchor": "end", "font": LABEL_FONT}
    words = f"✗ {evidence_words.truth(case)}" if case.look.wrong else "✓ right"
    diagram.text((verdict.right - 2, y), words, **judged)


def draw_evidence(
    diagram: Diagram, box: Box, run: Run, look: Look, flippable: bool = False
) -> list[str]:
    """Returns a caption for each of the picture's ticks. The last shows all that went wrong.

    With `flippable`, a sign can be clicked, as "sign p" for observation p.
    """
    case = Case(run, look)
    captions = evidence_words.captions(case)
    last = len(captions) - 1
    read = max(1, last - 1)
    draw_case(diagram, box, case, Cues(1, min(2, read), read, last), flippable)
    if look.kind == Kind.SINGLE:
        diagram.tie(coefficient_key(look.index), *(f"bit {bit}" for bit in range(case.n)))
    return captions
