"""The Hadamard matrix loses its unread columns, and its rows slide together into bins."""

from dataclasses import dataclass, replace

from spright.drawings.bits import tile
from spright.drawings.matrix import Matrix
from spright.lessons.aliasing.reading import BIN_BITS, BINS, Reading
from spright.lessons.aliasing.sixteen import SIGNS, SIZE, WORDS, sign_text, sum_text, word
from spright.runs.labels import binary, number
from spright.runs.ticks import only, since
from spright.stage.box import Box, boxed
from spright.stage.diagram import CAUSE, EFFECT, Diagram
from spright.stage.palette import ACCENT, FAINT, FOUND, INK, MUTED, PANEL, PAPER, tint

WHOLE, CHOSEN, DROPPED, SORTED, MERGED, ONE_SUM, ALL_SUMS, ALONE = range(8)
"""The ticks."""
_GAP, _MERGED_HEIGHT = 7, 36
_UNREAD_OPACITY = 0.13
_CLOSING = (0.3, 1)


def position_pick(m: int) -> str:
    return f"position {word(m)}"


def skip_picture(reading: Reading, shared: int) -> Diagram:
    """`shared` is the bin that the captions follow."""
    return boxed(
        "",
        "The Hadamard matrix above the signal. Only four columns are read; on those its 16 rows "
        "show four patterns, the bins. Each bin's sum is worked out from the samples.",
        lambda picture, box: _Skipping(picture, box, reading, shared).draw(),
        height=396,
        phone_height=430,
    )


@dataclass
class _Skipping:
    picture: Diagram
    box: Box
    reading: Reading
    shared: int

    def __post_init__(self) -> None:
        self.foot, body = self.box.inset(2, 0).cut_top(0.11 * self.box.height)[1].cut_bottom(36)
        self.blocks = body.rows(*[1] * BINS, gap=_GAP)
        rows = body.inset(0, (BINS - 1) * _GAP / 2)
        self.labels, grid = rows.cut_left(max(70, 0.14 * rows.width))
        self.whole = Matrix(self.picture, grid, SIZE, SIZE, from_left=True)
        read = grid.cut_left(max(136, 0.29 * grid.width))[0]
        self.read = Matrix(self.picture, read, SIZE, BINS, from_left=True)
        self.pair = [k for k in self.reading.members(self.shared) if k in self.reading.spectrum]

    def draw(self) -> None:
        for bin_ in range(BINS):
            self._bin(bin_)
        self._headings()
        for k in range(SIZE):
            self._row(k)
        for k in self.pair:
            frame = self.whole.frame(self.whole.row(k), stroke=INK, width=2)
            frame.at(DROPPED, w=self.read.box.width, when=_CLOSING)
            frame.at(SORTED, hidden=True, when=CAUSE)
            x, y = self.read.row(k).at(1, 0.5)
            note = "← identical"
            self.picture.text((x + 12, y), note, anchor="start", bold=True, life=only(DROPPED))
        for m in range(SIZE):
            self._offer(m)

    def _headings(self) -> None:
        """Each position's name above the matrix, and the signal's value below it."""
        picture, positions, y = self.picture, self.reading.positions, self.foot.middle[1]
        for column, text in zip(self.labels.columns(1.3, 1, gap=0), ("k", "X[k]"), strict=True):
            picture.text((column.middle[0], column.y - 18), text, bold=True, font=14)
        label = picture.text((self.labels.right - 6, y), "signal", bold=True, anchor="end", font=14)
        label.at(DROPPED, text="samples")
        for m, name in enumerate(self.whole.name_columns(WORDS, mono=True, dy=-8)):
            x, text = self.whole.column(m).middle[0], number(self.reading.signal[m])
            tip = f"At position {word(m)} the signal is {text}."
            value = picture.text((x, y), text, key=f"m{m}", tip=tip, angle=name.base["angle"])
            for mark in (name, value):
                if m in positions:
                    place = self.read.column(positions.index(m)).middle[0]
                    mark.at(CHOSEN, bold=True, color=FOUND).at(DROPPED, x=place, when=_CLOSING)
                else:
                    mark.at(CHOSEN, opacity=_UNREAD_OPACITY).at(DROPPED, hidden=True, when=CAUSE)
            value.at(DROPPED, angle=0, when=_CLOSING)

    def _offer(self, m: int) -> None:
        """A column can be chosen, and then says whether the two framed waves agree in it."""
        pick, (one, other) = position_pick(m), self.pair
        signs = (f"wave {word(k)} is {sign_text(SIGNS[k, m])}1" for k in self.pair)
        tip = f"At {pick}, {' and '.join(signs)}."
        headed = replace(self.whole.column(m), y=self.box.y + 2, height=self.box.height - 4)
        self.whole.frame(headed, stroke="none", pick=pick, tip=tip, life=only(WHOLE))
        alike = SIGNS[one, m] == SIGNS[other, m]
        self.picture.symbol(
            "circle",
            self.whole.cell((one + other) // 2, m).middle,
            min(26, self.whole.column(m).width + 2),
            text="=" if alike else "≠",
            means="right" if alike else "wrong",
            crossed=False,
            font=18,
            tried=pick,
        )

    def _row(self, k: int) -> None:
        picture, reading, row = self.picture, self.reading, self.whole.row(k)
        bin_, key, weight = reading.bins[k], f"k{k}", reading.spectrum.get(k, 0)
        block, members = self.blocks[bin_], reading.members(bin_)
        slide = block.y + members.index(k) * row.height - row.y
        merge = block.middle[1] - _MERGED_HEIGHT / 2 - row.y
        tip = f"Wave {word(k)} has weight {number(weight)}."
        columns = self.labels.columns(1.3, 1, gap=0)
        for column, text in zip(columns, (word(k), number(weight)), strict=True):
            label = picture.text((column.middle[0], row.middle[1]), text, key=key, tip=tip)
            label.at(WHOLE, mono=True, font=14, color=ACCENT if weight else MUTED)
            label.at(WHOLE, bold=bool(weight)).at(SORTED, dy=slide)
        picture.tie(key, *(f"k{twin}" for twin in members), life=since(CHOSEN))
        picture.tie(f"bin{bin_}", key, life=since(SORTED))
        # One row stands for its bin once they have merged; a coloured one if there is one.
        stays = k == max(members, key=lambda member: member in reading.spectrum)
        for m in range(SIZE):
            minus, hue = int(SIGNS[k, m] < 0), ACCENT if weight else FAINT
            sign = tile(picture, self.whole.cell(k, m), minus, hue, signs=True, key=key)
            if not weight:
                sign.at(WHOLE, color=INK)
            if m not in reading.positions:
                sign.at(CHOSEN, opacity=_UNREAD_OPACITY).at(DROPPED, hidden=True, when=CAUSE)
                continue
            cell = self.read.cell(k, reading.positions.index(m)).inset(1)
            sign.at(DROPPED, x=cell.x, w=cell.width, when=_CLOSING).at(SORTED, dy=slide)
            sign.at(MERGED, dy=merge, h=_MERGED_HEIGHT, font=22, when=(0, 0.7))
            if not minus:
                sign.at(SORTED, fill=PAPER)  # its tint would vanish on the bin's
            if not stays:
                sign.at(MERGED, hidden=True, when=(0.5, 0.7))

    def _bin(self, bin_: int) -> None:
        picture, reading, block = self.picture, self.reading, self.blocks[bin_]
        key, weights, followed = f"bin{bin_}", reading.weights(bin_), bin_ == self.shared
        name, total = f"bin {binary(bin_, BIN_BITS)}", number(reading.sums[bin_])
        back = block.inset(0, -2)
        band = picture.box(back.corner, back.extent, fill=PANEL, round=8, life=since(SORTED))
        band.base["key"] = key
        band.at(MERGED, tip=f"The number of {name} is {total}.")
        if followed:
            band.during((MERGED, ALL_SUMS), fill=tint(ACCENT, 14))
        if len(weights) == 1:
            band.at(ALONE, fill=tint(ACCENT, 14))
        picture.tie(key, *(f"m{m}" for m in reading.positions))
        notes = block.cut_left(self.read.box.right - block.x)[1].inset(0, 3)
        cells = notes.beside(1, 1, 1, gap=0)
        roomy = not notes.is_narrow
        added = f"U = {sum_text(weights)} = {total}" if len(weights) > 1 else f"U = {total}"
        worked = reading.working(bin_, brief=not roomy)
        lines = (
            (name, "", SORTED, INK),
            (added, "the weights, added", MERGED, ACCENT),
            (worked, "the samples, signed and added", ONE_SUM if followed else ALL_SUMS, FOUND),
        )
        for cell, (text, heading, tick, color) in zip(cells, lines, strict=True):
            (x, y), life = cell.middle, since(tick)
            x -= 30 * roomy
            mark = picture.text((x, y), text, color=color, key=key, life=life, when=EFFECT)
            mark.at(WHOLE, bold=not heading, font=19 if roomy else 14)
            if heading and followed and roomy:
                picture.text((x, self.blocks[0].y - 14), heading, color=color, bold=True, life=life)
        for column, m in enumerate(reading.positions if followed else ()):
            x, text = self.read.column(column).middle[0], number(reading.signal[m])
            route = [(x, self.foot.middle[1]), (x, block.middle[1]), cells[-1].middle]
            picture.travel(ONE_SUM, route, text=text, color=FOUND, halo=True, bold=True, font=18)
