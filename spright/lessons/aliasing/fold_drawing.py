"""Indices landing in their bins, and each bin's sum."""

from dataclasses import dataclass
from functools import reduce
from operator import or_

from spright.lessons.aliasing.folding import MOST_TERMS, Folding
from spright.lessons.aliasing.matrix import sum_text
from spright.runs.labels import binary, index_label, number, signed
from spright.runs.ticks import only, since
from spright.stage.diagram import (
    CAUSE,
    EFFECT,
    MAIN_WIDTH,
    PASSAGE,
    PHONE_WIDTH,
    Diagram,
    responsive,
)
from spright.stage.palette import ACCENT, FAINT, INK, MUTED, PANEL, PAPER, tint

_TOP = 30
_DIGIT = 0.61
"""A monospaced digit's width, in font sizes."""
_MOST_ADDENDS = 4


@dataclass(frozen=True)
class _Layout:
    font: float
    digits: int
    """The most characters of an index."""
    index_end: float
    edge_start: float
    edge_end: float
    bin_width: float
    term_rows: list[float]
    bin_rows: dict[int, float]
    bin_height: float
    works_sums: bool


def _layout(folding: Folding, narrow: bool) -> tuple[_Layout, float]:
    """With the diagram's height."""
    count = folding.group.bins
    bins = list(range(count)) if count <= MOST_TERMS else sorted(set(folding.bins))
    rows = max(len(bins), len(folding.terms))
    height = min(400, 52 * rows) if narrow else 365
    digits = min(folding.n, 16 if narrow else 24)
    roomy = rows <= 8 and digits + folding.b <= (10 if narrow else 16)
    font = (17 if roomy else 13) if narrow else (21 if roomy else 15)
    index_end = max(digits * _DIGIT * font + 4, 56 if narrow else 110)
    bin_width = max(folding.b * _DIGIT * font + 10, 2 * font)
    layout = _Layout(
        font,
        digits,
        index_end,
        index_end + (3.4 if narrow else 4.2) * font,
        (PHONE_WIDTH - 3.6 * font if narrow else MAIN_WIDTH - 190) - bin_width,
        bin_width,
        [_TOP + (i + 0.5) * height / len(folding.terms) for i in range(len(folding.terms))],
        {bin_: _TOP + (i + 0.5) * height / len(bins) for i, bin_ in enumerate(bins)},
        min(height / len(bins) - 3, 2 * font),
        not narrow and not folding.hidden,
    )
    return layout, _TOP + height + 4


def folding_picture(folding: Folding) -> Diagram:
    def draw(narrow: bool) -> Diagram:
        layout, height = _layout(folding, narrow)
        picture = Diagram(
            "",
            "Each coefficient's index and weight, joined to the bin that the hash sends it to, "
            "with each bin's sum.",
            PHONE_WIDTH if narrow else MAIN_WIDTH,
            height,
        )
        picture.text((layout.index_end, 13), "index k", bold=True, anchor="end")
        picture.text(((layout.index_end + layout.edge_start) / 2, 13), "X[k]", bold=True).at(
            folding.offset_tick(1), text="±X[k]"
        )
        picture.text((layout.edge_end + layout.bin_width / 2, 13), "bin", bold=True)
        heading = "U" if narrow else "its number U"
        place = layout.edge_end + layout.bin_width + 10, 13
        picture.text(place, heading, bold=True, anchor="start")
        for bin_ in layout.bin_rows:
            _draw_bin(picture, layout, folding, bin_)
        for rank in range(len(folding.terms)):
            _draw_term(picture, layout, folding, rank)
        return picture

    return responsive(draw)


def _shortened(text: str, most: int) -> str:
    kept = (most - 1) // 2
    return text if len(text) <= most else f"{text[:kept]}…{text[-kept:]}"


def _draw_term(picture: Diagram, layout: _Layout, folding: Folding, rank: int) -> None:
    (index, value), bin_, y = folding.terms[rank], folding.bins[rank], layout.term_rows[rank]
    key, tick, font, n = f"k{index}", rank + 1, layout.font, folding.n
    tip = f"X[{index_label(index, n)}] = {number(value)}, in bin {binary(bin_, folding.b)}"
    marked = reduce(or_, folding.hash_rows, 0) if folding.selects_bits else 0
    texts = (_shortened(binary(bits, n), layout.digits) for bits in (index, marked))
    pairs = list(zip(*texts, strict=True))
    half = min(layout.bin_height, 365 / len(folding.terms)) / 2
    band = picture.box((0, y - half), (layout.edge_start, 2 * half), round=6, life=only(tick))
    band.at(0, fill=tint(ACCENT, 14))
    # Two strings of equal width lie on top of each other, each blank where the other writes.
    for chosen in (False, True):
        text = "".join(digit if (mask == "1") == chosen else "\u00a0" for digit, mask in pairs)
        label = picture.text((layout.index_end, y), text, anchor="end", key=key, tip=tip)
        label.at(0, mono=True, font=font, bold=chosen)
        label.at(0, color=ACCENT if chosen else MUTED if marked else INK)
    weight = picture.text(((layout.index_end + layout.edge_start) / 2, y), "", font=font, key=key)
    start, end = (layout.edge_start, y), (layout.edge_end, layout.bin_rows[bin_])
    edge = picture.line(start, start, stroke=FAINT, link=(key, f"bin{bin_}"), life=since(tick))
    edge.at(tick, x2=end[0], y2=end[1], when=PASSAGE).during(only(tick), stroke=ACCENT, width=3)
    picture.travel(tick, [start, end], text=signed(value), size=2 * font, fill=ACCENT, color=PAPER)
    for position, sign in enumerate(folding.signs[rank]):
        at, flipped = folding.offset_tick(position) if position else 0, bool(sign < 0)
        text = signed(sign * value) + "⇅" * flipped
        weight.at(at, text=text, color=ACCENT if flipped else INK, bold=flipped, when=CAUSE)
        if flipped:
            edge.during(only(at), stroke=ACCENT, width=3, when=PASSAGE)


def _draw_bin(picture: Diagram, layout: _Layout, folding: Folding, bin_: int) -> None:
    y, key, name = layout.bin_rows[bin_], f"bin{bin_}", binary(bin_, folding.b)
    ranks = [rank for rank, home in enumerate(folding.bins) if home == bin_]
    corner = layout.edge_end, y - layout.bin_height / 2
    box = picture.box(corner, (layout.bin_width, layout.bin_height), text=name, key=key)
    box.at(0, fill=PANEL, stroke=FAINT, round=6, mono=True, font=layout.font, tip=f"Bin {name}")
    place = layout.edge_end + layout.bin_width + 10, y
    total = picture.text(place, "", anchor="start", font=layout.font, key=key)

    def write(tick: int, addends: list[float], value: float) -> None:
        worked = f"{sum_text(addends)} = " if 1 < len(addends) <= _MOST_ADDENDS else ""
        text = worked * layout.works_sums + number(value)
        fits = len(text) * layout.font / 2 < picture.width - place[0]
        total.at(tick, text=text if fits else number(value), when=EFFECT)

    values = [folding.terms[rank][1] for rank in ranks]
    for count, rank in enumerate(ranks, 1):
        box.during(only(rank + 1), fill=tint(ACCENT, 20), stroke=ACCENT, when=EFFECT)
        write(rank + 1, values[:count], round(sum(values[:count]), 9))
    for position, value in enumerate(folding.observations[bin_]):
        write(folding.offset_tick(position), list(folding.signs[ranks, position] * values), value)
