"""The Hadamard matrix loses its unread columns, and its rows slide together into bins."""

from dataclasses import dataclass

from spright.lessons.aliasing.matrix import SIGNS, SIZE, sign_tile, sum_text, word
from spright.lessons.aliasing.reading import BIN_BITS, BINS, Reading
from spright.runs.labels import binary, number
from spright.runs.ticks import since
from spright.stage.diagram import CAUSE, EFFECT, FULL_WIDTH, PHONE_WIDTH, Diagram, responsive
from spright.stage.palette import ACCENT, FAINT, FOUND, INK, MUTED, PANEL, PAPER, tint

WHOLE, CHOSEN, DROPPED, SORTED, MERGED, ONE_SUM, ALL_SUMS, ALONE = range(8)
"""The ticks."""
_TOP, _ROW, _GAP = 46, 18.5, 7
_PER_BIN = SIZE // BINS
_BLOCK = _PER_BIN * _ROW
_BOTTOM = _TOP + BINS * (_BLOCK + _GAP)
_MERGED_HEIGHT = 36
_UNREAD_OPACITY = 0.13


@dataclass(frozen=True)
class _Layout:
    narrow: bool
    width: int
    index_x: float
    weight_x: float
    left: float
    column: float
    read_column: float
    """The width of a column once the unread ones have gone."""

    @property
    def right(self) -> float:
        return self.left + BINS * self.read_column


_WIDE = _Layout(False, FULL_WIDTH, 48, 108, 146, 51, 60)
_PHONE = _Layout(True, PHONE_WIDTH, 20, 53, 68, 17.5, 34)


def skip_picture(reading: Reading, shared: int) -> Diagram:
    """`shared` is the bin that the captions follow."""

    def draw(narrow: bool) -> Diagram:
        layout = _PHONE if narrow else _WIDE
        picture = Diagram(
            "",
            "The Hadamard matrix above the signal. Only four columns are read; on those its 16 "
            "rows show four patterns, the bins. Each bin's sum is worked out from the samples.",
            layout.width,
            _BOTTOM + 40,
        )
        for bin_ in range(BINS):
            _draw_bin(picture, layout, reading, bin_, bin_ == shared)
        _draw_columns(picture, layout, reading)
        for k in range(SIZE):
            _draw_row(picture, layout, reading, k, shared)
        return picture

    return responsive(draw)


def _block_top(bin_: int) -> float:
    return _TOP + bin_ * (_BLOCK + _GAP)


def _draw_columns(picture: Diagram, layout: _Layout, reading: Reading) -> None:
    """Each position's name above the matrix, and the signal's value below it."""
    picture.text((layout.index_x, _TOP - 14), "k" if layout.narrow else "index k", bold=True)
    picture.text((layout.weight_x, _TOP - 14), "X[k]", bold=True, font=13 if layout.narrow else 15)
    picture.text((layout.left - 10, _BOTTOM + 18), "signal", bold=True, anchor="end").at(
        DROPPED, text="samples"
    )
    if not layout.narrow:
        heading = picture.text(
            (layout.left + SIZE / 2 * layout.column, 10), "position m", bold=True
        )
        heading.at(DROPPED, x=(layout.left + layout.right) / 2, when=(0.3, 1))
    angle, font = (-90, 13) if layout.narrow else (0, 15)
    for m in range(SIZE):
        x = layout.left + (m + 0.5) * layout.column
        name = picture.text((x, _TOP - (22 if layout.narrow else 14)), word(m), mono=True)
        value = picture.text((x, _BOTTOM + 18), number(reading.signal[m]), key=f"m{m}")
        for mark in (name, value):
            mark.at(WHOLE, angle=angle, font=font)
            if m in reading.positions:
                place = layout.left + (reading.positions.index(m) + 0.5) * layout.read_column
                mark.at(CHOSEN, bold=True, color=FOUND)
                mark.at(DROPPED, x=place, angle=0, when=(0.3, 1))
            else:
                mark.at(CHOSEN, opacity=_UNREAD_OPACITY).at(DROPPED, hidden=True, when=CAUSE)


def _draw_row(picture: Diagram, layout: _Layout, reading: Reading, k: int, shared: int) -> None:
    bin_, key, weight = reading.bins[k], f"k{k}", reading.spectrum.get(k, 0)
    top = _TOP + k * _ROW + (BINS - 1) * _GAP / 2
    slide = _block_top(bin_) + reading.members(bin_).index(k) * _ROW - top
    merge = _block_top(bin_) + (_BLOCK - _MERGED_HEIGHT) / 2 - top
    tip = f"Wave {word(k)} has weight {number(weight)}."
    for x, text in ((layout.index_x, word(k)), (layout.weight_x, number(weight))):
        label = picture.text((x, top + _ROW / 2), text, mono=True, key=key, tip=tip)
        label.at(WHOLE, font=13 if layout.narrow else 15, color=ACCENT if weight else MUTED)
        label.at(WHOLE, bold=bool(weight)).at(SORTED, dy=slide)
    picture.tie(key, *(f"k{twin}" for twin in reading.members(bin_)), life=since(CHOSEN))
    picture.tie(f"bin{bin_}", key, life=since(SORTED))
    # One row stands for its bin once they have merged; a coloured one if there is one.
    stays = k == max(reading.members(bin_), key=lambda member: member in reading.spectrum)
    for m in range(SIZE):
        corner, extent = (layout.left + m * layout.column, top), (layout.column - 2, _ROW - 1.5)
        tile = sign_tile(picture, corner, extent, SIGNS[k, m], key, ACCENT if weight else FAINT)
        if not weight:
            tile.at(WHOLE, color=INK)
        if SIGNS[k, m] < 0:
            tile.at(SORTED, fill=PAPER)  # its tint would vanish on the bin's
        if m not in reading.positions:
            tile.at(CHOSEN, opacity=_UNREAD_OPACITY).at(DROPPED, hidden=True, when=CAUSE)
            continue
        x = layout.left + reading.positions.index(m) * layout.read_column
        tile.at(DROPPED, x=x, w=layout.read_column - 2, when=(0.3, 1)).at(SORTED, dy=slide)
        tile.at(MERGED, dy=merge, h=_MERGED_HEIGHT, font=22, when=(0, 0.7))
        if not stays:
            tile.at(MERGED, hidden=True, when=(0.5, 0.7))
    if weight and bin_ == shared:
        frame = picture.box((2, top - 1), (layout.right - 1, _ROW), stroke=INK, hidden=True)
        place = layout.right + 12, top + _ROW / 2
        note = picture.text(place, "← identical", anchor="start", bold=True, hidden=True)
        for mark in (frame, note):
            mark.at(DROPPED, hidden=False, when=EFFECT).at(SORTED, hidden=True, when=CAUSE)


def _draw_bin(
    picture: Diagram, layout: _Layout, reading: Reading, bin_: int, followed: bool
) -> None:
    top, key, weights = _block_top(bin_), f"bin{bin_}", reading.weights(bin_)
    name, total = f"bin {binary(bin_, BIN_BITS)}", number(reading.sums[bin_])
    block = picture.box(
        (0, top - 2), (layout.width, _BLOCK + 3), fill=PANEL, round=8, key=key, life=since(SORTED)
    )
    if followed:
        block.during((MERGED, ALL_SUMS), fill=tint(ACCENT, 14))
    if len(weights) == 1:
        block.at(ALONE, fill=tint(ACCENT, 14))
    picture.tie(key, *(f"m{m}" for m in reading.positions))
    added = f"U = {sum_text(weights)} = {total}" if len(weights) > 1 else f"U = {total}"
    worked = reading.working(bin_, brief=layout.narrow)
    parts = (
        (name, "", SORTED, INK, 62),
        (added, "the weights, added", MERGED, ACCENT, 205),
        (worked, "the samples, signed and added", ONE_SUM if followed else ALL_SUMS, FOUND, 438),
    )
    for line, (text, heading, tick, color, shift) in enumerate(parts):
        place = layout.right + shift, top + _BLOCK / 2
        if layout.narrow:
            place = (layout.right + layout.width) / 2, top + 14 + 23 * line
        elif heading and followed:
            picture.text((place[0], _TOP - 14), heading, color=color, bold=True, life=since(tick))
        mark = picture.text(place, text, color=color, key=key, life=since(tick), when=EFFECT)
        mark.at(WHOLE, font=14 if layout.narrow else 20, bold=not line)
    if followed:
        for column, m in enumerate(reading.positions):
            x = layout.left + (column + 0.5) * layout.read_column
            route = [(x, _BOTTOM + 18), (x, top + _BLOCK / 2), place]
            text = number(reading.signal[m])
            picture.travel(ONE_SUM, route, text=text, color=FOUND, halo=True, bold=True, font=18)
