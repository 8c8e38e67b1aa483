"""Samples = groups x bins x offsets, on a real run."""

import math
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import Unpack

from spright.drawings.staging import shown_only
from spright.engine.designs import section7_bits
from spright.engine.paper import PAPER_METHODS, make_detector
from spright.runs.fitting import fit
from spright.runs.labels import power_of_two
from spright.runs.run import run
from spright.runs.settings import Settings
from spright.runs.ticks import only, since, until
from spright.stage.acts import Act, Try
from spright.stage.box import Box, boxed
from spright.stage.diagram import (
    EFFECT,
    Diagram,
    Mark,
    Traits,
)
from spright.stage.palette import ACCENT, FAINT, INK, MUTED, PANEL, PAPER, tint
from spright.stage.questions import multiple_choice
from spright.stage.storyboard import Question, Step, Storyboard
from spright.words import counted, percent

MORE_BITS = 2
"""So that the square of all samples doubles its side."""
_FINEST_RULING = 2.2  # closer lines would merge
_SPARE_TRIED = 6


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


def _draw_block(picture: Diagram, box: Box, bill: Bill, group: int) -> Mark:
    """One group's samples. The first grows from a column; the others slide out from behind it."""
    tip = f"Group {group + 1}: {bill.offsets:,} offsets, each of {bill.bins:,} samples"
    block = picture.box(box.corner, box.extent, fill=tint(ACCENT, 55), tip=tip)
    if group:
        block.during(only(Tick.OFFSETS), dy=-group * box.height)
    else:
        block.during(only(Tick.BINS), w=max(box.width / bill.offsets, 3))
    for row in range(1, bill.bins) if box.height / bill.bins > _FINEST_RULING else ():
        picture.line(
            box.at(0, row / bill.bins), box.at(1, row / bill.bins), stroke=PAPER, width=0.7
        )
    for column in range(1, bill.offsets) if box.width / bill.offsets > _FINEST_RULING else ():
        across = column / bill.offsets
        picture.line(box.at(across, 0), box.at(across, 1), stroke=PAPER, width=0.7)
    return block


def _draw_blocks(picture: Diagram, box: Box, bill: Bill, longer: Bill) -> None:
    head, room = box.cut_left(26)[1].cut_top(28)
    for group, row in enumerate(room.rows(*[1] * bill.groups, gap=room.height / 40)):
        block, added = row.cut_left(row.width * bill.offsets / longer.offsets)
        picture.box(block.corner, block.extent, stroke=FAINT, dash=True, life=until(Tick.GROUPS))
        with shown_only(picture, since(Tick.GROUPS if group else Tick.BINS)):
            mark = _draw_block(picture, block, bill, group)
        picture.box(added.corner, (0, added.height), fill=ACCENT).at(Tick.LONGER, w=added.width)
        if not group:
            picture.text((box.x + 12, row.middle[1]), "B", bold=True, life=since(Tick.BINS))
            for name, count in _tried(bill).items():
                mark.tried(name, w=block.width * count / bill.offsets)
    heading = picture.text(head.at(0, 0.4), "What we read", anchor="start", font=17)
    heading.at(Tick.BINS, text="One offset: a column of B samples")
    heading.at(Tick.OFFSETS, text=f"P = {counted(bill.offsets, 'offset')}, a column each")
    more = longer.offsets - bill.offsets
    heading.at(Tick.LONGER, text=f"At n = {longer.n}: P = {bill.offsets:,} + {more:,} offsets")
    for name, count in _tried(bill).items():
        heading.tried(name, text=f"{name}: {count * bill.bins:,} samples")


def _draw_squares(picture: Diagram, box: Box, bill: Bill, longer: Bill) -> None:
    """All samples and those read, by area."""
    foot, room = box.inset(2).cut_bottom(26)
    side = min(room.extent)

    def square(counts: dict[Tick, int], **traits: Unpack[Traits]) -> None:
        mark = picture.box(foot.corner, (0, 0), **traits)
        for tick in Tick:
            one = longer if tick == Tick.LONGER else bill
            count = counts[max(start for start in counts if start <= tick)]
            length = max(side * math.sqrt(count / max(1 << one.n, one.reads)), 1.5)
            mark.at(tick, w=length, h=-length)

    whole = {Tick.WHOLE: 1 << bill.n, Tick.LONGER: 1 << longer.n}
    read = {Tick.WHOLE: bill.bins, Tick.OFFSETS: bill.bins * bill.offsets}
    square(whole, fill=PANEL)
    square(
        read | {Tick.GROUPS: bill.reads, Tick.LONGER: longer.reads},
        fill=tint(ACCENT, 55),
        life=since(Tick.BINS),
    )
    square(whole, stroke=INK, width=1.5)  # on top: reads can outnumber N
    square({Tick.WHOLE: 1 << bill.n}, stroke=MUTED, dash=True, life=since(Tick.LONGER))
    label = picture.text(
        foot.at(0, 0.6), f"All N = {power_of_two(bill.n)}", anchor="start", font=17
    )
    label.at(Tick.OFFSETS, text=f"The same, to scale in N = {power_of_two(bill.n)}")
    for tick, one in ((Tick.SHARE, bill), (Tick.LONGER, longer)):
        label.at(tick, text=f"{one.reads:,} reads, N = {power_of_two(one.n)}", bold=True)


def _draw_formula(picture: Diagram, box: Box, bill: Bill, longer: Bill) -> None:
    factors = (
        (bill.groups, longer.groups, "groups C", "to peel", Tick.GROUPS),
        (bill.bins, longer.bins, "bins B", "to separate", Tick.BINS),
        (bill.offsets, longer.offsets, "offsets P", "to name", Tick.OFFSETS),
        (bill.reads, longer.reads, "reads", "", Tick.GROUPS),
    )
    cells, font = box.columns(1, 1, 1, 1, gap=0), round(box.width / 19)
    for cell, sign, (value, then, name, reason, tick) in zip(cells, "××= ", factors, strict=True):
        figure = picture.text(cell.at(0.5, 0.25), "?", font=font, bold=True, color=FAINT)
        figure.at(tick, text=f"{value:,}", color=INK, when=EFFECT).during(only(tick), color=ACCENT)
        if then != value:
            figure.at(Tick.LONGER, text=f"{then:,}", color=ACCENT)
        picture.text(cell.at(0.5, 0.6), name, font=16)
        if reason:
            picture.text(cell.at(0.5, 0.86), reason, font=14, color=MUTED, life=since(tick))
            picture.text(cell.at(1, 0.25), sign, font=font, color=MUTED)


def _picture(bill: Bill, longer: Bill) -> Diagram:
    def draw(picture: Diagram, box: Box) -> None:
        close_up, to_scale = box.beside(1.6, 1, gap=20)
        formula, blocks = close_up.cut_bottom(84)
        _draw_blocks(picture, blocks.cut_bottom(8)[1], bill, longer)
        _draw_formula(picture, formula, bill, longer)
        _draw_squares(picture, to_scale, bill, longer)

    alt = f"Groups × bins × offsets is {bill.product}, beside N = {power_of_two(bill.n)}."
    return boxed("", alt, draw, phone_height=440)


def _tried(bill: Bill) -> dict[str, int]:
    """Offsets for the act, if the bill has room for those of the ratio test."""
    counts = range(1, min(bill.offsets, bill.n + _SPARE_TRIED) + 1) if bill.offsets > bill.n else ()
    return {counted(count, "offset"): count for count in counts}


def _spell_an_index(bill: Bill) -> Act | None:
    def judge(count: int) -> Try:
        if count > bill.n + 1:
            return Try(
                True, f"Enough, with {counted(count - bill.n - 1, 'sign')} to spare against noise."
            )
        words = f"One sign to compare with, and {counted(count - 1, 'bit')} of the {bill.n}."
        return Try(count > bill.n, words)

    tries = {name: judge(count) for name, count in _tried(bill).items()}
    prompt = f"Add offsets until the ratio test could spell all {bill.n} bits."
    return Act(prompt, tries, slider="Offsets") if tries else None


def _offsets_reason(settings: Settings) -> str:
    n, total = settings.n, bill_of(settings).offsets
    return {
        "so": f"SO takes {2 * n} for the codeword, {n} to repeat the reference sign, on which "
        f"every bit depends, and {total - 3 * n} random ones to verify",
        "nso": f"NSO takes {n + 1} a vote, for {counted(total // (n + 1), 'vote')}",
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
    saves = "" if 2 * samples <= whole else f" {_why_so_many(settings)}"
    return f"{count}: {percent(samples / whole)} of N. From them, this run {outcome}.{saves}"


def _why_so_many(settings: Settings) -> str:
    """The first factor whose usual size would have kept the reads to half of N."""
    usual = {
        "bins": replace(settings, b=section7_bits(settings.sparsity)),
        "offsets": replace(settings, random_offsets=None),
        "groups": replace(settings, groups=3),
    }
    for factor, changed in usual.items():
        if 2 * bill_of(changed).reads <= 1 << settings.n:
            return f"It has more {factor} than it needs, and so saves little."
    return "With such a bill, N is too small to save much."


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
    growth = longer.reads / bill.reads - 1
    steps = [
        Step(
            f"The ordinary transform reads all N = {power_of_two(bill.n)} samples, to find "
            f"{counted(settings.sparsity, 'coefficient')}. Our bill has three factors."
        ),
        Step(
            f"Bins. B = {bill.bins:,} samples make {bill.bins:,} bins. Coefficients must often "
            f"land alone, so B has to keep pace with K = {settings.sparsity:,}, not with N.",
            act=_spell_an_index(bill),
        ),
        Step(
            "Offsets. Each costs another B samples. Their signs must spell "
            f"n = {bill.n} bits, with some to spare: {_offsets_reason(settings)}. So P = "
            f"{bill.offsets:,}."
        ),
        Step(
            "Groups. Coefficients that collide under one hash need another to part them. "
            f"With C = {bill.groups}, the bill is {bill.reads:,} reads."
        ),
        Step(_share(settings, bill)),
        Step(
            f"Two more bits make N four times as large. The reads go from {bill.reads:,} to "
            f"{longer.reads:,}, up {percent(growth)}. We pay for the length of an index, not "
            "for the length of the signal.",
            question=_longer_question(bill, longer),
        ),
    ]
    notice = "Only the paper's detectors have a fixed bill, so this is SO's." * (settings != asked)
    return Storyboard("The bill", [_picture(bill, longer)], steps, notice=notice)
