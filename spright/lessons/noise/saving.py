"""Why a code saves a factor of about n: which signs notice when one bit of the index changes."""

from enum import IntEnum
from itertools import count

import numpy as np
from scipy.special import bdtrc

from spright.engine import gf2
from spright.engine.arrays import Bits
from spright.engine.ldpc import regular_code
from spright.lessons.bin_detection.parts import Columns, shown_only
from spright.lessons.noise.bench import MOST_BITS
from spright.runs.labels import number, power_of_two
from spright.runs.ticks import FOREVER, only, since
from spright.stage.diagram import EFFECT, FULL_WIDTH, PHONE_WIDTH, Diagram, Point, responsive
from spright.stage.palette import ACCENT, FAINT, INK, MUTED, PANEL, tint
from spright.stage.questions import multiple_choice
from spright.stage.storyboard import Step, Storyboard

_LENGTHS = (16, 32, 64, 128)
_WRONG_VOTES, _RISK = 0.05, 0.01
"""About the share of flips in the lesson's example, and the chance allowed of losing any bit."""


class Tick(IntEnum):
    VOTES = 0
    ONE_BIT = 1
    CODE = 2
    MATCHED = 3
    MARGIN = 4
    GROWTH = 5


def noticed_by(n: int) -> Bits:
    """A row for each bit of the index, with a 1 for each of the code's signs that it changes."""
    return np.asarray(regular_code(n).generator.T)


def witnesses(n: int) -> int:
    """How many of the code's signs a bit changes, on average."""
    return round(float(noticed_by(n).sum(axis=1).mean()))


def closest_pair(n: int) -> int:
    """The fewest of the code's signs in which two indices differ, by trying all."""
    words = gf2.span(gf2.pack(noticed_by(n)))[1:]
    return int(gf2.unpack(words, 2 * n).sum(axis=1).min())


def votes_needed(n: int) -> int:
    """The fewest for which the risks of all the bits of √N indices add up to at most `_RISK`."""
    bits = n * 2 ** (n / 2)
    return next(r for r in count(1, 2) if bits * bdtrc(r // 2, r, _WRONG_VOTES) <= _RISK)


def _typical_bit(n: int) -> int:
    return int(np.abs(noticed_by(n).sum(axis=1).astype(int) - witnesses(n)).argmin())


def _matrix(
    picture: Diagram, corner: Point, cell: Point, matrix: Bits, lit: tuple[int, int]
) -> None:
    (x, y), (n, signs), chosen = corner, matrix.shape, _typical_bit(len(matrix))
    width = signs * cell[0]
    picture.box(corner, (width, n * cell[1]), fill=PANEL, stroke=FAINT, width=1)
    picture.text((x - 13, y + n * cell[1] / 2), f"{n} bits", angle=-90, font=13, color=MUTED)
    for bit, row in enumerate(matrix):
        key, top = f"bit {bit}", y + bit * cell[1]
        tip = f"Bit {bit} changes {row.sum()} of these {signs} signs"
        band = picture.box((x, top), (width, cell[1]), key=key, tip=tip)
        for column in np.flatnonzero(row):
            at, extent = (x + column * cell[0], top + 0.5), (0.88 * cell[0], cell[1] - 1)
            mark = picture.box(at, extent, fill=tint(INK, 65), key=key)
            if bit == chosen:
                mark.during(lit, fill=ACCENT, when=EFFECT)
        if bit == chosen:
            band.during(lit, stroke=ACCENT)


def _margins(picture: Diagram, left: float, top: float) -> None:
    """A square for each guard that one bit needs."""
    narrow = picture.width <= PHONE_WIDTH
    font, pitch, start = (13, 22, left + 160) if narrow else (17, 31, left + 220)
    wide = (picture.width - start - 30) / votes_needed(_LENGTHS[-1])
    heading = f"Guards a bit needs if {_WRONG_VOTES:.0%} flip, for a {_RISK:.0%} risk in all"
    picture.text((left, top), heading, anchor="start", font=font, bold=True)
    for row, n in enumerate(_LENGTHS, 1):
        y, guards = top + row * pitch, votes_needed(n)
        words = f"n = {n}: {power_of_two(n // 2)} indices"
        picture.text((left, y), words, anchor="start", font=font)
        for guard in range(guards):
            picture.box((start + guard * wide, y - 7), (0.8 * wide, 14), fill=ACCENT)
        at = start + guards * wide + 5, y
        picture.text(at, str(guards), anchor="start", font=font, color=ACCENT, bold=True)


def _growth(picture: Diagram, columns: Columns, top: float) -> None:
    rows = (
        ("n", [f"{n}" for n in _LENGTHS]),
        ("the code's guards", [f"{witnesses(n)}" for n in _LENGTHS]),
        ("the code reads", [f"{2 * n}" for n in _LENGTHS]),
        ("votes, to match", [f"{n * witnesses(n):,}" for n in _LENGTHS]),
        ("saving", [f"× {number(witnesses(n) / 2)}" for n in _LENGTHS]),
    )
    narrow = picture.width <= PHONE_WIDTH
    for row, (name, values) in enumerate(rows):
        y, last = top + row * (24 if narrow else 31), row == len(rows) - 1
        color, font, bold = ACCENT if last else INK, 13 if narrow else 17, last or not row
        picture.text((columns.left, y), name, anchor="end", font=min(font, 15), color=MUTED)
        for column, value in enumerate(values):
            at = columns.start(column + 1), y
            picture.text(at, value, anchor="end", font=font, color=color, bold=bold)


def _picture(n: int) -> Diagram:
    votes, code = witnesses(n), noticed_by(n)
    repeated = np.repeat(np.eye(n, dtype=np.uint8), votes, axis=1)
    alt = (
        f"A bit changes {votes} of repetition's {n * votes} signs, and about as many of the "
        f"code's {2 * n}."
    )

    def draw(narrow: bool) -> Diagram:
        title = "A row for each bit, a column for each sign; filled where the bit changes the sign"
        picture = Diagram(title, alt, *((PHONE_WIDTH, 470) if narrow else (FULL_WIDTH, 400)))
        left, height = 24, 126 if narrow else 154
        cell = min((picture.width - left - 4) / (n * votes), 12), height / n
        heading = f"Votes: {n} bits × {votes} = {n * votes} signs"
        picture.text((left, 12), heading, anchor="start", bold=True)
        _matrix(picture, (left, 27), cell, repeated, (Tick.ONE_BIT, Tick.MATCHED))
        with shown_only(picture, (Tick.CODE, FOREVER)):
            picture.text((left, height + 54), f"A code: {2 * n} signs", anchor="start", bold=True)
            _matrix(picture, (left, height + 69), cell, code, only(Tick.CODE))
        with shown_only(picture, only(Tick.MARGIN)):
            _margins(picture, *((4, 362) if narrow else (max(390, 48 + 2 * n * cell[0]), 236)))
        with shown_only(picture, since(Tick.GROWTH)):
            columns = Columns(*((108, 346) if narrow else (590, 970)), len(_LENGTHS))
            _growth(picture, columns, 352 if narrow else height + 82)
        return picture

    return responsive(draw)


def saving_board(asked_n: int) -> Storyboard:
    n = min(asked_n, MOST_BITS)
    votes, bit, closest = witnesses(n), _typical_bit(n), closest_pair(n)
    doubling = multiple_choice(
        "n doubles, and so do the votes for each bit. How many times as many signs do votes need?",
        {"2": False, "4": True, "8": False},
        "Twice the bits, each with twice the votes: 2 × 2.",
    )
    steps = [
        Step(
            "If one bit of the index changed, which signs would change? Call them its guards: to "
            "spoil the bit, noise must flip half of them. Signs that serve only for comparison are "
            "left out here."
        ),
        Step(
            f"A vote speaks of one bit only. Bit {bit} is guarded by {votes} signs, and flipping "
            f"{votes // 2 + 1} of them loses it. The other {(n - 1) * votes} are no help at all."
        ),
        Step(
            "In a code, one sign can speak of many bits. The same bit changes "
            f"{noticed_by(n)[bit].sum()} of just {2 * n} signs, among which the other bits find "
            "their guards too.",
            invitation="Point at any row.",
        ),
        Step(
            f"On average a bit has about {votes} guards either way. Votes pay for them {n} times "
            f"over, once for each bit: {n * votes} signs. The code's bits share theirs: {2 * n}."
        ),
        Step(
            "How many guards are enough? All K indices must be right, and K can be huge: say √N. "
            "Doubling K doubles the risk, and a fixed number of extra guards halves it again. So "
            "guards grow like n."
        ),
        Step(
            "So votes need n bits × a multiple of n guards. Our code has a few guards fewer, but "
            "they too grow like n, from just 2n signs. That is the factor of n: the saving about "
            "doubles whenever n does.",
            question=doubling,
        ),
        Step(
            f"The table flatters the code, since several bits can change at once. At n = {n} the "
            f"closest two indices differ in {closest} of the code's signs; votes match that with "
            f"{n * closest}. For a good code, that distance too grows like n."
        ),
    ]
    notice = f"The matrices show n = {n}; yours would not fit." * (n < asked_n)
    return Storyboard("The saving", [_picture(n)], steps, notice=notice)
