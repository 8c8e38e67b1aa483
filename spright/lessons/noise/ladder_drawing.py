"""The ladder's pictures: the bin under each detector in turn, and the score so far."""

from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property

import numpy as np

from spright.engine import gf2
from spright.engine.arrays import Bits, Floats, Mask
from spright.lessons.bin_detection.parts import (
    Bars,
    Columns,
    answer_look,
    bit_look,
    reading_order,
    row_label,
    shown_only,
    stems,
    tidy,
)
from spright.lessons.bin_detection.search_drawings import draw_votes
from spright.lessons.noise.bench import VOTES, Bench, Reading
from spright.runs.ticks import Life, only, since, until
from spright.stage.diagram import (
    CAUSE,
    EFFECT,
    MAIN_WIDTH,
    PHONE_WIDTH,
    SIDE_WIDTH,
    Diagram,
    responsive,
)
from spright.stage.palette import ACCENT, FAINT, FOUND, INK, MUTED, WRONG, tint
from spright.words import counted


class Tick(IntEnum):
    CLEAN = 0
    NOISY = 1
    REPEATED = 2
    TALLIED = 3
    CODED = 4
    CHECKED = 5
    MENDED = 6
    SEARCHED = 7


_BARS, _FIRST_ROW, _ROW, _ANSWER = (40, 140), 150, 25, 380


@dataclass(frozen=True)
class Climb:
    """One draw of the noise, on every rung."""

    bench: Bench
    ratio: Reading
    votes: Reading
    code: Reading
    search: Reading

    @classmethod
    def of(cls, bench: Bench) -> "Climb":
        rungs = bench.ratio_test(), bench.votes(), bench.code(), bench.search()
        return cls(bench, *map(bench.read, rungs))

    @cached_property
    def coded_offsets(self) -> Bits:
        return np.asarray(self.bench.offsets[self.code.rung.columns])

    @property
    def coded_bits(self) -> Mask:
        """Whether each of the code's signs is opposite to that at offset 0, which is the last."""
        negative = self.code.observations[0] < 0
        return np.asarray(negative ^ negative[-1])

    def misfits(self, reading: Reading) -> Mask:
        """The code's signs that contradict the index, and the sign, that this rung has read."""
        seen, signs = self.code.observations[0], gf2.signs(reading.indices, self.coded_offsets)[0]
        sign = seen[-1] if reading is self.ratio else seen @ signs
        return np.asarray(seen * signs * sign < 0)


def _answer(picture: Diagram, columns: Columns, index: Bits, wrong: Mask, life: Life) -> None:
    for bit, digit in enumerate(index):
        look = answer_look(int(digit), bool(wrong[bit])) | {"key": f"bit {bit}", "life": life}
        if wrong[bit]:
            look |= {"stroke": INK, "width": 2.5, "tip": f"Bit {bit} is misread"}
        columns.cell(picture, len(index) - 1 - bit, _ANSWER, 32, **look)


def _noisy_bars(
    picture: Diagram, bars: Bars, clean: Floats, reading: Reading, order: list[int]
) -> None:
    for column, p in enumerate(order):
        seen, flipped = reading.observations[0, p], bool(reading.flipped[0, p])
        key = f"offset {reading.rung.columns[p]}"
        bar = bars.bar(
            picture, column, clean[p], fill=tint(INK, 45 if key != "offset 0" else 85), key=key
        )
        tip = f"U = {tidy(seen)}; without noise, {tidy(clean[p])}"
        bar.at(Tick.NOISY, h=bars.height(seen), tip=tip, when=(0, 0.6))
        if flipped:
            bar.at(Tick.NOISY, fill=WRONG, when=(0.4, 0.7))
            at = bars.columns.middle(column), bars.zero + (-11 if seen < 0 else 11)
            life = since(Tick.NOISY)
            picture.symbol("cross", at, 9, stroke=WRONG, width=2.5, life=life, when=EFFECT)


def _first_rungs(picture: Diagram, columns: Columns, climb: Climb) -> None:
    bench, n = climb.bench, climb.bench.n
    votes, spoilt = climb.votes.evidence["votes"][0], climb.votes.spoilt_votes()
    first = _FIRST_ROW, _FIRST_ROW + _ROW
    with shown_only(picture, only(Tick.CLEAN)):
        draw_votes(picture, columns, first, bench.bits[None], np.zeros((1, n), dtype=bool))
    with shown_only(picture, (Tick.NOISY, Tick.SEARCHED)):
        draw_votes(picture, columns, first, votes[:1], spoilt[:1])
    row_label(picture, columns, _FIRST_ROW + _ROW / 2, "as bits", until(Tick.SEARCHED))
    floor = _FIRST_ROW + VOTES * _ROW
    with shown_only(picture, (Tick.REPEATED, Tick.CODED)):
        draw_votes(picture, columns, (_FIRST_ROW, floor), votes, spoilt)
        row_label(picture, columns, (floor + first[1]) / 2, "from\nother\noffsets")
    row_label(picture, columns, floor + 18, "say 1", only(Tick.TALLIED))
    for bit, ones in enumerate(votes.sum(axis=0)):
        at = columns.middle(n - 1 - bit), floor + 18
        picture.text(at, str(ones), key=f"bit {bit}", life=only(Tick.TALLIED), when=CAUSE)


def _code_rung(picture: Diagram, columns: Columns, climb: Climb) -> None:
    n, top, y = climb.bench.n, _FIRST_ROW + _ROW, _FIRST_ROW + 100
    flipped, offsets = climb.code.flipped[0], climb.coded_offsets[n : 2 * n]
    suspect = int(climb.ratio.wrong[0].argmax())
    row_label(picture, columns, y, "parities\nread")
    row_label(picture, columns, y + 48, "if k were\nas below", since(Tick.CHECKED))
    row_label(picture, columns, _ANSWER - 28, "bit")
    for bit in range(n):
        at = columns.middle(n - 1 - bit), _ANSWER - 28
        picture.text(at, str(bit), font=13, color=MUTED, key=f"bit {bit}")
    for column, offset in enumerate(offsets):
        key, bit, covered = (
            f"coded {column}",
            int(climb.coded_bits[n + column]),
            np.flatnonzero(offset),
        )
        look = bit_look(bit) | {"key": key, "tip": f"The parity of {counted(len(covered), 'bit')}"}
        if flipped[n + column] != flipped[-1]:
            look |= {"stroke": WRONG, "width": 2.5}
        for other in covered.tolist():
            ends = (columns.middle(n - 1 - other), top), (columns.middle(column), y - 13)
            line = picture.line(*ends, stroke=FAINT, width=0.6, link=(key, f"bit {other}"))
            picture.tie(key, f"vote 0.{other}", life=(Tick.CODED, Tick.SEARCHED))
            if other == suspect:
                line.during((Tick.CODED, Tick.MENDED), stroke=ACCENT, width=2, when=EFFECT)
        columns.cell(picture, column, y, 28, **look)
        for tick, reading in ((Tick.CHECKED, climb.ratio), (Tick.MENDED, climb.code)):
            misfit, life = bool(climb.misfits(reading)[n + column]), only(tick)
            columns.cell(
                picture, column, y + 48, 28, **bit_look(bit ^ misfit) | {"key": key, "life": life}
            )
            at, color = (columns.middle(column), y + 24), WRONG if misfit else MUTED
            sign, font = ("≠", 20) if misfit else ("=", 14)
            picture.text(at, sign, color=color, font=font, bold=misfit, life=life, when=EFFECT)


def _search_rung(picture: Diagram, columns: Columns, climb: Climb, reach: float) -> None:
    search, scores = climb.search, climb.search.evidence["scores"][0].astype(float)
    bars = Bars(Columns(columns.left, columns.right, search.rung.signs), *_BARS, reach)
    heading = f"{search.rung.signs} random offsets, a bar each"
    picture.text((columns.left, 16), heading, anchor="start", font=14, color=MUTED)
    clean = climb.bench.clean[search.rung.columns]
    _noisy_bars(picture, bars, clean, search, list(range(search.rung.signs)))
    axis = Bars(Columns(columns.left, columns.right, len(scores)), 150, 326, np.abs(scores).max())
    stems(picture, axis, scores)
    row_label(picture, columns, axis.zero, f"how well\neach of\n{len(scores):,}\nfits")
    best = int(np.abs(scores).argmax())
    x = axis.columns.middle(best)
    picture.line((x, axis.zero), (x, axis.zero + axis.height(scores[best])), stroke=ACCENT, width=4)


def bin_picture(climb: Climb) -> Diagram:
    bench, n = climb.bench, climb.bench.n
    seen = np.r_[climb.ratio.observations[0], climb.search.observations[0], bench.value]
    reach = float(np.abs(seen).max())

    def draw(narrow: bool) -> Diagram:
        alt = (
            "One single-ton's observations, the bits that each detector takes from them, and its "
            "index."
        )
        title = "One single-ton; pink marks what noise flipped"
        picture = Diagram(title, alt, PHONE_WIDTH if narrow else MAIN_WIDTH)
        whole = Columns(40 if narrow else 44, picture.width - 2, n + 1)
        columns = Columns(whole.start(1), whole.right, n)
        # The search's bars belong to no one bit, so the true bits leave them for the answer.
        for y, life in ((16, until(Tick.SEARCHED)), (_ANSWER - 31, only(Tick.SEARCHED))):
            row_label(picture, columns, y, "true k", life)
            for bit, digit in enumerate(bench.bits):
                at, key = (columns.middle(n - 1 - bit), y), f"bit {bit}"
                picture.text(at, str(digit), mono=True, font=18, bold=True, key=key, life=life)
        bars = Bars(whole, *_BARS, reach)
        bars.axis(picture)
        row_label(picture, whole, bars.zero, "U")
        with shown_only(picture, until(Tick.SEARCHED)):
            _noisy_bars(picture, bars, bench.clean, climb.ratio, reading_order(n))
        _first_rungs(picture, columns, climb)
        with shown_only(picture, (Tick.CODED, Tick.SEARCHED)):
            _code_rung(picture, columns, climb)
        with shown_only(picture, only(Tick.SEARCHED)):
            _search_rung(picture, columns, climb, reach)
        row_label(picture, columns, _ANSWER, "k as read")
        _answer(picture, columns, bench.bits, np.zeros(n, dtype=bool), only(Tick.CLEAN))
        for reading, life in (
            (climb.ratio, only(Tick.NOISY)),
            (climb.votes, only(Tick.TALLIED)),
            (climb.ratio, (Tick.CODED, Tick.MENDED)),
            (climb.code, only(Tick.MENDED)),
            (climb.search, only(Tick.SEARCHED)),
        ):
            _answer(picture, columns, reading.indices[0], reading.wrong[0], life)
        return picture

    return responsive(draw)


def outcome(reading: Reading) -> str:
    wrong = int(reading.wrong[0].sum())
    return f"{counted(wrong, 'bit')} wrong" if wrong else "right"


def score_picture(climb: Climb) -> Diagram:
    rungs = (
        (climb.ratio, Tick.CLEAN, Tick.NOISY),
        (climb.votes, Tick.REPEATED, Tick.TALLIED),
        (climb.code, Tick.CODED, Tick.MENDED),
        (climb.search, Tick.SEARCHED, Tick.SEARCHED),
    )
    alt = " ".join(f"{one.rung.name}: {one.rung.signs} signs, {outcome(one)}." for one, *_ in rungs)
    picture = Diagram("What each one reads, and gets", alt, SIDE_WIDTH, 290)
    scale = 195 / climb.votes.rung.signs
    for row, (reading, start, judged) in enumerate(rungs):
        y, signs, life = 18 + 68 * row, reading.rung.signs, since(start)
        picture.text((6, y), reading.rung.name, anchor="start", bold=True, font=16, life=life)
        picture.box((6, y + 15), (0, 18), fill=ACCENT).at(start, w=round(scale * signs, 1))
        cost = f"{signs} signs" + f", {climb.bench.candidates:,} tries" * (reading is climb.search)
        picture.text((12 + scale * signs, y + 24), cost, anchor="start", life=life, when=EFFECT)
        color, at = FOUND if reading.right[0] else WRONG, (SIDE_WIDTH - 6, y)
        words, life = outcome(reading), since(judged)
        picture.text(at, words, anchor="end", color=color, bold=True, life=life, when=EFFECT)
    return picture
