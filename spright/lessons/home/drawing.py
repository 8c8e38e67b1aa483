"""Three panels (the picture, the pixels read, the picture rebuilt) and a swatch for each wave."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from spright.drawings.pixels import WAVE_REACH, draw_pixels, draw_title, panels
from spright.runs.canvas import Canvas
from spright.runs.labels import signed
from spright.runs.ticks import only, since
from spright.stage.box import Box, boxed
from spright.stage.diagram import Diagram
from spright.stage.palette import ACCENT, FAINT, MUTED, PANEL

READ, GUESS, FIRST_WAVES = range(3)
"""Ticks. Each from the last of these on adds some waves."""

_SWATCH_PIXELS = 64
_SWATCHES = 12


def swatches_are_corners(canvas: Canvas) -> bool:
    return max(canvas.shape) > _SWATCH_PIXELS


def pattern_pick(place: int) -> str:
    return f"pattern {place + 1}"


@dataclass(frozen=True)
class Weave:
    canvas: Canvas
    counts: Sequence[int]
    """How many waves have been found at each tick from FIRST_WAVES on."""
    offered: Sequence[int]
    """The waves among which the student chooses, at the tick GUESS."""
    share_read: str

    @property
    def kind(self) -> str:
        return "picture" if self.canvas.run.settings.snr is None else "noisy picture"

    def picture(self) -> Diagram:
        return boxed(
            "",
            f"A woven {self.kind}; the pixels that are read, {self.share_read} of all; and the "
            "picture rebuilt from them, with a swatch of each wave that has been found.",
            self._draw,
            height=400,
            phone_height=410,
        )

    def _draw(self, picture: Diagram, box: Box) -> None:
        canvas, (given, read, rebuilt, strip) = self.canvas, panels(box, 72)
        draw_title(picture, given, f"The {self.kind}")
        draw_pixels(picture, given, canvas.noisy, canvas.reach)
        draw_title(picture, read, f"Read: {self.share_read}")
        draw_pixels(picture, read, canvas.read, canvas.reach)
        title = draw_title(picture, rebuilt, "Rebuilt")
        picture.box(rebuilt.corner, rebuilt.extent, fill=PANEL, text="?", font=64, color=FAINT)
        if canvas.guess is not None:
            title.during(only(GUESS), text="Guessed from neighbours")
            draw_pixels(picture, rebuilt, canvas.guess, canvas.reach, life=only(GUESS))
        for tick, count in enumerate(self.counts, FIRST_WAVES):
            pixels = canvas.paint(dict(canvas.found[:count]))
            draw_pixels(picture, rebuilt, pixels, canvas.reach, life=since(tick), when=(0.3, 1))
        slots = min(_SWATCHES, max(len(canvas.found), len(canvas.run.truth)))
        for slot, cell in enumerate(_cells(strip, slots)):
            empty = picture.box(cell.corner, cell.extent, stroke=FAINT, dash=True)
            empty.during(only(GUESS), hidden=bool(self.offered))
            if slot < len(canvas.found):
                tick = FIRST_WAVES + bisect_right(self.counts, slot)
                empty.at(tick, hidden=True)
                self._found(picture, cell, rebuilt, slot, tick)
        for place, cell in enumerate(_cells(strip, len(self.offered))):
            index, pick = self.offered[place], pattern_pick(place)
            draw_pixels(picture, cell, canvas.wave(index), WAVE_REACH, life=only(GUESS))
            picture.box(cell.corner, cell.extent, pick=pick, life=only(GUESS))
            draw_pixels(picture, rebuilt, canvas.wave(index), WAVE_REACH, tried=pick)
            title.tried(pick, text=f"Pattern {place + 1}")

    def _found(self, picture: Diagram, cell: Box, panel: Box, slot: int, tick: int) -> None:
        canvas, life = self.canvas, since(tick)
        if slot == _SWATCHES - 1 < len(canvas.found) - 1:
            more = picture.box(cell.corner, cell.extent, fill=PANEL, color=MUTED, life=life)
            for later, count in enumerate(self.counts, FIRST_WAVES):
                more.at(later, text=f"+{count - slot:,}", font=14)
            return
        index, weight = canvas.found[slot]
        key, true, wave = f"wave {slot + 1}", index in canvas.run.truth, canvas.wave(index)
        # Squares of one pixel would blur to a flat colour, so those are shown at twice the size.
        side = _SWATCH_PIXELS // 2 if np.ptp(wave[:2, :2]) else _SWATCH_PIXELS
        if index in self.offered:  # as it looked when it was picked
            draw_pixels(picture, cell, wave, WAVE_REACH, life=life, key=key)
        else:
            corner = wave[:side, :side]
            draw_pixels(picture, cell, corner, WAVE_REACH, _SWATCH_PIXELS, life=life, key=key)
        tip = f"Wave {slot + 1}, with weight {signed(weight)}" + ": a mistake" * (not true)
        frame = picture.box(cell.corner, cell.extent, life=life, key=key, tip=tip, width=3)
        if true:
            frame.during(only(tick), stroke=ACCENT)
        else:
            frame.at(tick, means="wrong", fill="none")
        draw_pixels(picture, panel, wave, WAVE_REACH, key=key, peek=True)


def _cells(box: Box, count: int) -> list[Box]:
    """So many squares, as large as the box allows, row by row."""
    if not count:
        return []

    def side(across: int) -> float:
        return min(box.width / across, box.height / math.ceil(count / across))

    across = max(range(1, count + 1), key=side)
    size, down = side(across), math.ceil(count / across)
    grid = box.at_most(1.2 * size * across, size * down)
    cells = [
        cell for row in grid.rows(*[1] * down, gap=0) for cell in row.columns(*[1] * across, gap=0)
    ]
    return [cell.at_most(size - 4, size - 4) for cell in cells[:count]]
