"""Samples = groups x bins x offsets, on the learner's own run."""

import math
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import Unpack

from spright.engine.paper import PAPER_METHODS, make_detector
from spright.lessons.bin_detection.parts import shown_only
from spright.runs.fitting import fit
from spright.runs.labels import number, power_of_two
from spright.runs.run import run
from spright.runs.settings import Settings
from spright.runs.ticks import only, since, until
from spright.stage.diagram import (
    EFFECT,
    FULL_WIDTH,
    PHONE_WIDTH,
    Diagram,
    Point,
    Traits,
    responsive,
)
from spright.stage.palette import ACCENT, FAINT, INK, MUTED, PANEL, PAPER, tint
from spright.stage.questions import multiple_choice
from spright.stage.storyboard import Question, Step, Storyboard
from spright.words import counted

MORE_BITS = 2
"""So that the square of all samples doubles its side."""
_FINEST_RULING = 2.2  # closer lines would merge


class Tick(IntEnum):
    WHOLE = 0
    BINS = 1
    OFFSETS = 2
    GROUPS = 3
    SHARE = 4
    LONGER = 5


@dataclass(frozen=True)
class Bill:
    n: int
    groups: int
    bins: int
    offsets: int

    @property
    def reads(self) -> int:
        return self.groups * self.bins * self.offsets

    @property
    def product(self) -> str:
        return f"{self.groups} × {self.bins:,} × {self.offsets:,} = {self.reads:,}"


def bill_of(settings: Settings, more_bits: int = 0) -> Bill:
    n = settings.n + more_bits
    offsets = make_detector(settings.method, n, settings.random_offsets).offset_count(n)
    return Bill(n, settings.group_count, 1 << settings.bin_bits, offsets)


def _block(picture: Diagram, corner: Point, extent: Point, bill: Bill, group: int) -> None:
    """One group's samples. The first grows from a column; the others slide out from behind it."""
    (x, y), (width, height), key = corner, extent, f"group {group + 1}"
    tip = f"Group {group + 1}: {bill.offsets:,} offsets, each of {bill.bins:,} samples"
    block = picture.box(corner, extent, fill=tint(ACCENT, 55), key=key, tip=tip)
    if group:
        block.during(only(Tick.OFFSETS), dy=-group * height)
    else:
        block.during(only(Tick.BINS), w=max(width / bill.offsets, 3))
    if height / bill.bins > _FINEST_RULING:
        for row in range(1, bill.bins):
            level = y + row * height / bill.bins
            picture.line((x, level), (x + width, level), stroke=PAPER, width=0.7, key=key)
    if width / bill.offsets > _FINEST_RULING:
        for column in range(1, bill.offsets):
            edge = x + column * width / bill.offsets
            picture.line((edge, y), (edge, y + height), stroke=PAPER, width=0.7, key=key)


def _blocks(picture: Diagram, room: float, height: float, bill: Bill, longer: Bill) -> None:
    left, top, pitch = 26, 26, height / bill.groups
    width, tall = room * bill.offsets / longer.offsets, 0.9 * pitch
    for group in range(bill.groups):
        corner, life = (left, top + group * pitch), until(Tick.GROUPS)
        picture.box(corner, (width, tall), stroke=FAINT, width=1, dash=True, life=life)
    for group in range(bill.groups):
        with shown_only(picture, since(Tick.GROUPS if group else Tick.BINS)):
            _block(picture, (left, top + group * pitch), (width, tall), bill, group)
        added = picture.box((left + width, top + group * pitch), (0, tall), fill=ACCENT)
        added.at(Tick.LONGER, w=room - width)
    picture.text((12, top + tall / 2), "B", bold=True, life=since(Tick.BINS))
    heading = picture.text((left, 11), "What we read", anchor="start")
    heading.at(Tick.BINS, text="One offset: a column of B samples")
    heading.at(Tick.OFFSETS, text=f"P = {counted(bill.offsets, 'offset')}, a column each")
    more = longer.offsets - bill.offsets
    heading.at(Tick.LONGER, text=f"At n = {longer.n}: P = {bill.offsets:,} + {more:,} offsets")


def _squares(picture: Diagram, corner: Point, side: float, bill: Bill, longer: Bill) -> None:
    """All samples and those read, by area."""
    x, floor, largest = corner[0], corner[1] + side, max(1 << longer.n, longer.reads)

    def extent(count: int) -> Point:
        length = max(side * math.sqrt(count / largest), 1.5)
        return length, -length

    def square(first: int, later: dict[Tick, int], **traits: Unpack[Traits]) -> None:
        mark = picture.box((x, floor), extent(first), **traits)
        for tick, count in later.items():
            width, height = extent(count)
            mark.at(tick, w=width, h=height)

    whole = {Tick.LONGER: 1 << longer.n}
    read = {
        Tick.OFFSETS: bill.bins * bill.offsets,
        Tick.GROUPS: bill.reads,
        Tick.LONGER: longer.reads,
    }
    square(1 << bill.n, whole, fill=PANEL)
    square(bill.bins, read, fill=tint(ACCENT, 55), life=since(Tick.BINS))
    square(1 << bill.n, whole, stroke=INK, width=1.5)  # on top: reads can outnumber N
    above = x, floor + extent(1 << bill.n)[1] - 13
    picture.text(
        above, "Purple: the same reads, to scale", anchor="start", life=(Tick.OFFSETS, Tick.LONGER)
    )
    picture.box((x, floor), extent(1 << bill.n), stroke=MUTED, dash=True, life=since(Tick.LONGER))
    below = x, floor + 14
    label = picture.text(below, f"All N = {power_of_two(bill.n)}", anchor="start", bold=True)
    for tick, one in ((Tick.SHARE, bill), (Tick.LONGER, longer)):
        label.at(tick, text=f"{one.reads:,} reads, N = {power_of_two(one.n)}")


def _formula(picture: Diagram, width: float, y: float, bill: Bill, longer: Bill) -> None:
    narrow = picture.width <= PHONE_WIDTH
    factors = (
        (bill.groups, "groups C", "to peel", Tick.GROUPS),
        (bill.bins, "bins B", "to separate", Tick.BINS),
        (bill.offsets, "offsets P", "to name", Tick.OFFSETS),
        (bill.reads, "reads", "", Tick.GROUPS),
    )
    later = (longer.groups, longer.bins, longer.offsets, longer.reads)
    for place, ((value, name, reason, tick), then) in enumerate(zip(factors, later, strict=True)):
        x, font = (place + 0.42) * width / 4, 18 if narrow else 30
        figure = picture.text((x, y), "?", font=font, bold=True, color=FAINT)
        figure.at(tick, text=f"{value:,}", color=INK, when=EFFECT).during(only(tick), color=ACCENT)
        if then != value:
            figure.at(Tick.LONGER, text=f"{then:,}", color=ACCENT)
        picture.text((x, y + 28), name, font=14 if narrow else 16)
        if reason:
            picture.text((x, y + 47), reason, font=14, color=MUTED, life=since(tick))
            picture.text((x + 0.47 * width / 4, y), "××="[place], font=font, color=MUTED)


def _picture(bill: Bill, longer: Bill) -> Diagram:
    alt = f"Groups × bins × offsets is {bill.product}, beside N = {power_of_two(bill.n)}."

    def draw(narrow: bool) -> Diagram:
        title = "The reads close up, and their share of the signal"
        picture = Diagram(title, alt, *((PHONE_WIDTH, 410) if narrow else (FULL_WIDTH, 400)))
        _blocks(picture, *((320, 125) if narrow else (540, 275)), bill, longer)
        _formula(picture, *((PHONE_WIDTH, 170) if narrow else (590, 330)), bill, longer)
        corner, side = ((26, 234), 150) if narrow else ((615, 10), 360)
        _squares(picture, corner, side, bill, longer)
        return picture

    return responsive(draw)


def _offsets_reason(settings: Settings) -> str:
    n, total = settings.n, bill_of(settings).offsets
    return {
        "so": f"SO takes {2 * n} for the codeword, {n} for the value's sign and "
        f"{total - 3 * n} to verify",
        "nso": f"NSO takes {n + 1} for each of {counted(total // (n + 1), 'vote')}",
        "near_linear": "the full search takes them at random",
        "noiseless": f"the ratio test takes {n + 1}, and {total - n - 1} to verify",
    }[settings.method]


def _share(settings: Settings, bill: Bill) -> str:
    decoded = run(settings)
    samples, whole = decoded.result.samples, 1 << bill.n
    outcome = "finds every coefficient" if decoded.succeeded else "fails"
    if settings.noise == "fresh":
        samples = bill.reads
        count = f"With fresh noise even a repeated read is paid for, so {samples:,} samples"
    else:
        count = (
            f"A position read twice is paid for once, so the {bill.reads:,} reads cost "
            f"{samples:,} samples"
        )
    share = 100 * samples / whole
    part = "under a millionth" if share < 1e-4 else f"{number(share)}%"
    small = " At so small an n there is little to save." * (2 * samples > whole)
    return f"{count}: {part} of N. From them, this run {outcome}.{small}"


def _longer_question(bill: Bill, longer: Bill) -> Question:
    return multiple_choice(
        f"n grows by {MORE_BITS} and K stays, so N is four times as large. Which factor grows?",
        {
            "Groups": False,
            "Bins": False,
            "Offsets": longer.offsets > bill.offsets,
            "None": longer.offsets == bill.offsets,
        },
        "Groups and bins answer to the number of coefficients. Only offsets have to spell out an "
        "index"
        + (", but their number is fixed by hand here." if longer.reads == bill.reads else "."),
    )


def bill_board(asked: Settings) -> Storyboard:
    settings = asked if asked.method in PAPER_METHODS else fit(replace(asked, method="so"))[0]
    bill, longer = bill_of(settings), bill_of(settings, MORE_BITS)
    growth = 100 * (longer.reads / bill.reads - 1)
    steps = [
        Step(
            f"The ordinary transform reads all N = {power_of_two(bill.n)} samples, though this "
            f"signal has only {counted(settings.sparsity, 'coefficient')}. What do we read "
            "instead? The bill has three factors."
        ),
        Step(
            f"Bins. B = {bill.bins:,} samples make {bill.bins:,} bins. Coefficients must often "
            f"land alone, so B has to keep pace with K = {settings.sparsity:,}. N does not come "
            "into it."
        ),
        Step(
            "Offsets. Each costs another B samples, and gives every bin one sign. Those must spell "
            f"an index of n = {bill.n} bits: {_offsets_reason(settings)}. So P = {bill.offsets:,}."
        ),
        Step(
            "Groups. Coefficients that collide under one hash need another to part them. Three "
            "groups keep peeling going, even for a large K. "
            f"With C = {bill.groups}, the bill is {bill.reads:,} reads."
        ),
        Step(_share(settings, bill)),
        Step(
            f"Two more bits make N four times as large. The reads go from {bill.reads:,} to "
            f"{longer.reads:,}, up {number(growth)}%. We pay for the length of an index, not "
            "for the length of the signal.",
            question=_longer_question(bill, longer),
        ),
    ]
    notice = "Only the paper's detectors have a fixed bill, so this is SO's." * (settings != asked)
    return Storyboard("The bill", [_picture(bill, longer)], steps, notice=notice)
