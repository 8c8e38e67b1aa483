"""Indices landing in their bins, and each bin's sum."""

from dataclasses import dataclass
from functools import reduce
from operator import or_

from spright.lessons.aliasing.folding import Folding
from spright.lessons.aliasing.sixteen import sum_text
from spright.runs.labels import binary, index_label, number, signed
from spright.runs.ticks import only, since
from spright.stage.box import Box, boxed
from spright.stage.diagram import CAUSE, EFFECT, MAIN_WIDTH, PASSAGE, Diagram
from spright.stage.palette import ACCENT, FAINT, FOUND, INK, MUTED, PANEL, PAPER, tint

_HEADING = 30
_DIGIT = 0.61
"""A monospaced digit's width, in font sizes."""
_MOST_DIGITS, _MOST_ADDENDS = 24, 4


def bin_pick(folding: Folding, bin_: int) -> str:
    return f"bin {binary(bin_, folding.b)}"


def folding_picture(folding: Folding) -> Diagram:
    rows = max(len(folding.bins_shown), len(folding.terms))
    return boxed(
        "",
        "Each coefficient's index and weight, joined to the bin that the hash sends it to, with "
        "each bin's sum.",
        lambda picture, box: _Folded(picture, box, folding).draw(),
        width=MAIN_WIDTH,
        height=390,
        phone_height=_HEADING + min(400, (76 if folding.other else 52) * rows),
    )


def _shortened(text: str, most: int) -> str:
    kept = (most - 1) // 2
    return text if len(text) <= most else f"{text[:kept]}…{text[-kept:]}"


@dataclass
class _Folded:
    picture: Diagram
    box: Box
    folding: Folding

    def __post_init__(self) -> None:
        folding, body = self.folding, self.box.inset(2, 0).cut_top(_HEADING)[1]
        self.digits = min(folding.n, _MOST_DIGITS, int(body.width / 21))
        rows = max(len(folding.bins_shown), len(folding.terms))
        # The weight, the edges and the sum take about as much as 22 digits.
        across = body.width / (_DIGIT * (self.digits + folding.b + 22))
        self.font = font = round(max(12, min(21, across, 0.65 * body.height / rows)))
        self.indices, rest = body.cut_left(max(self.digits * _DIGIT * font + 6, body.width / 6))
        self.weights, rest = rest.cut_left(3.8 * font)
        self.sums, rest = rest.cut_right(max(3.6 * font, 0.45 * (body.width - 260)))
        names = rest.cut_right(max(folding.b * _DIGIT * font + 10, 2.4 * font))[0]
        cells = names.rows(*[1] * len(folding.bins_shown), gap=3)
        self.bins = {
            bin_: cell.at_most(height=2 * font)
            for bin_, cell in zip(folding.bins_shown, cells, strict=True)
        }

    def draw(self) -> None:
        picture, y = self.picture, self.box.y + 13
        picture.text((self.indices.right, y), "index k", bold=True, anchor="end")
        heading = picture.text((self.weights.middle[0], y), "X[k]", bold=True)
        heading.at(self.folding.offset_tick(1), text="±X[k]")
        picture.text((next(iter(self.bins.values())).middle[0], y), "bin", bold=True)
        picture.text((self.sums.x + 10, y), "U", bold=True, anchor="start")
        for bin_ in self.bins:
            self._bin(bin_)
        for rank, row in enumerate(self.indices.rows(*[1] * len(self.folding.terms), gap=0)):
            self._term(rank, row.at_most(height=2 * self.font))

    def _term(self, rank: int, row: Box) -> None:
        picture, folding, font, n = self.picture, self.folding, self.font, self.folding.n
        (index, value), bin_, y = folding.terms[rank], folding.bins[rank], row.middle[1]
        key, tick = f"k{index}", rank + 1
        tip = f"X[{index_label(index, n)}] = {number(value)}"
        marked = reduce(or_, folding.hash_rows, 0) if folding.selects_bits else 0
        texts = (_shortened(binary(bits, n), self.digits) for bits in (index, marked))
        pairs = list(zip(*texts, strict=True))
        extent = self.weights.right - row.x, row.height
        picture.box(row.corner, extent, round=6, fill=tint(ACCENT, 14), life=only(tick))
        if rank == folding.asked:
            picture.box(row.corner, extent, round=6, stroke=ACCENT, dash=True, life=only(rank))
        # Two strings of equal width lie on top of each other, each blank where the other writes.
        for chosen in (False, True):
            text = "".join(digit if (mask == "1") == chosen else "\u00a0" for digit, mask in pairs)
            label = picture.text((row.right, y), text, anchor="end", key=key, tip=tip)
            label.at(0, mono=True, font=font, bold=chosen)
            label.at(0, color=ACCENT if chosen else MUTED if marked else INK)
            label.at(tick, tip=f"{tip}, in {bin_pick(folding, bin_)}")
        if folding.other:
            group, there = folding.other
            words = f"group {group + 1}: bin {binary(there[rank], folding.b)}"
            note = picture.text((row.x + 2, row.bottom + 9), words, life=only(len(there)))
            note.base.update(anchor="start", font=14, bold=True, color=FOUND)
        weight = picture.text((self.weights.middle[0], y), "", font=font, key=key)
        start, end = (self.weights.right, y), self.bins[bin_].at(0, 0.5)
        edge = picture.line(start, start, stroke=FAINT, link=(key, f"bin{bin_}"), life=since(tick))
        edge.at(tick, x2=end[0], y2=end[1], when=PASSAGE).during(only(tick), stroke=ACCENT, width=3)
        token = signed(value)
        picture.travel(tick, [start, end], text=token, size=2 * font, fill=ACCENT, color=PAPER)
        for other, cell in self.bins.items() if rank == folding.asked else ():
            tried = bin_pick(folding, other)
            picture.line(start, cell.at(0, 0.5), stroke=ACCENT, width=3, dash=True, tried=tried)
        for position, sign in enumerate(folding.signs[rank]):
            at, flipped = folding.offset_tick(position) if position else 0, bool(sign < 0)
            text = signed(sign * value) + "⇅" * flipped
            weight.at(at, text=text, color=ACCENT if flipped else INK, bold=flipped, when=CAUSE)
            if flipped:
                edge.during(only(at), stroke=ACCENT, width=3, when=PASSAGE)

    def _bin(self, bin_: int) -> None:
        picture, folding, cell = self.picture, self.folding, self.bins[bin_]
        key, name = f"bin{bin_}", binary(bin_, folding.b)
        ranks = [rank for rank, home in enumerate(folding.bins) if home == bin_]
        box = picture.box(cell.corner, cell.extent, text=name, key=key, tip=f"Bin {name}")
        box.at(0, fill=PANEL, stroke=FAINT, round=6, mono=True, font=self.font)
        box.during(only(folding.asked), pick=bin_pick(folding, bin_))
        place = self.sums.x + 10, cell.middle[1]
        total = picture.text(place, "", anchor="start", font=self.font, key=key)

        def write(tick: int, addends: list[float], value: float) -> None:
            text = number(value)
            if 1 < len(addends) <= _MOST_ADDENDS and not folding.hidden:
                worked = f"{sum_text(addends)} = {text}"
                text = worked if len(worked) * self.font / 2 < self.sums.width - 10 else text
            total.at(tick, text=text, when=EFFECT)
            box.at(tick, tip=f"Bin {name} has the number {number(value)}.")

        values = [folding.terms[rank][1] for rank in ranks]
        for count, rank in enumerate(ranks, 1):
            box.during(only(rank + 1), fill=tint(ACCENT, 20), stroke=ACCENT, when=EFFECT)
            write(rank + 1, values[:count], round(sum(values[:count]), 9))
        for position, value in enumerate(folding.observations[bin_]):
            addends = list(folding.signs[ranks, position] * values)
            write(folding.offset_tick(position), addends, value)
