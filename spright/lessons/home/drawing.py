"""Three panels (the picture, the pixels read, the picture rebuilt) and a swatch for each wave."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from spright.engine.arrays import Floats
from spright.runs.canvas import SIDE_BITS, Canvas
from spright.runs.labels import signed
from spright.runs.ticks import only, since, until
from spright.stage.diagram import FULL_WIDTH, PHONE_WIDTH, Diagram, Point, responsive
from spright.stage.palette import ACCENT, FAINT, MUTED, PANEL, WRONG

Shades = NDArray[np.uint8]

READ, GUESS, FIRST_WAVES = range(3)
"""Ticks. Each from the last of these on adds some waves."""

# From low to high. An image cannot follow the theme, so these suit both.
_DYES = np.array([(46, 22, 110), (108, 58, 200), (214, 120, 200), (255, 214, 196), (255, 250, 240)])
_UNREAD = np.array((12, 9, 24))
_SHADES = 32
"""Few enough for a noisy image to compress."""
_RAMP = np.linspace(_DYES[:-1], _DYES[1:], _SHADES // (len(_DYES) - 1), endpoint=False, axis=1)
_COLORS = np.vstack([*_RAMP, _DYES[-1], _UNREAD])
_WAVE_REACH = 1.8
"""Puts a lone wave's ±1 on a dark and a light dye."""
_SWATCH_PIXELS = 64
_SWATCHES = 12


@dataclass(frozen=True)
class _Layout:
    size: tuple[int, int]
    panels: tuple[tuple[Point, float], ...]
    """The corner and side of each."""
    swatch_top: float
    swatch_side: float
    swatches_across: int


_WIDE = _Layout(
    (FULL_WIDTH, 404), (((10, 24), 304), ((338, 24), 304), ((666, 24), 304)), 338, 62, 12
)
_PHONE = _Layout(
    (PHONE_WIDTH, 410), (((14, 22), 154), ((182, 22), 154), ((14, 204), 204)), 204, 35, 3
)


def _dyed(pixels: Floats, reach: float, side: int = 1 << SIDE_BITS) -> Shades:
    """Rows of _COLORS, enlarged to this side, since a browser would blur a small image."""
    shades = np.round(_SHADES * np.clip(0.5 + pixels / (2 * reach), 0, 1))
    rows: Shades = np.fmin(shades, _SHADES + 1).astype(np.uint8)  # NaN, unread, takes the last row
    return rows.repeat(side // rows.shape[0], axis=0).repeat(side // rows.shape[1], axis=1)


def swatches_are_corners(canvas: Canvas) -> bool:
    return max(canvas.shape) > _SWATCH_PIXELS


def _swatch_and_wave(canvas: Canvas, index: int, weight: float) -> tuple[Shades, Shades]:
    wave = canvas.paint({index: math.copysign(1, weight)})
    # Squares of one pixel would blur to a flat colour, so those are shown at twice the size.
    side = _SWATCH_PIXELS // 2 if np.ptp(wave[:2, :2]) else _SWATCH_PIXELS
    corner = wave[:side, :side]
    return _dyed(corner, _WAVE_REACH, _SWATCH_PIXELS), _dyed(wave, _WAVE_REACH)


def weave_picture(canvas: Canvas, counts: Sequence[int], share_read: str) -> Diagram:
    """`counts` says how many waves have been found at each tick from FIRST_WAVES on."""
    # Two standard deviations of the clean picture span the dyes.
    reach = 2 * math.hypot(*canvas.run.truth.values())
    noisy, read = _dyed(canvas.noisy, reach), _dyed(canvas.read, reach)
    rebuilt = [_dyed(canvas.paint(dict(canvas.found[:count])), reach) for count in counts]
    waves = [_swatch_and_wave(canvas, *wave) for wave in canvas.found[:_SWATCHES]]
    kind = "picture" if canvas.run.settings.snr is None else "noisy picture"

    def draw(narrow: bool) -> Diagram:
        layout = _PHONE if narrow else _WIDE
        picture = Diagram(
            "",
            f"A woven {kind}; the pixels that are read, {share_read} of all; and the picture "
            "rebuilt from them, with a swatch of each wave that has been found.",
            *layout.size,
        )
        titles = [
            picture.text((x + side / 2, y - 12), title, bold=True, font=15 if narrow else 17)
            for ((x, y), side), title in zip(
                layout.panels, (f"The {kind}", f"Read: {share_read}", "Rebuilt"), strict=True
            )
        ]
        first, second, (corner, side) = layout.panels
        for (place, across), pixels in ((first, noisy), (second, read)):
            picture.image(place, (across, across), pixels, _COLORS)
        picture.box(corner, (side, side), fill=PANEL, text="?", font=64, color=FAINT)
        if canvas.guess is not None:
            titles[-1].during(only(GUESS), text="Guessed from neighbours")
            picture.image(
                corner, (side, side), _dyed(canvas.guess, reach), _COLORS, life=only(GUESS)
            )
        for tick, pixels in enumerate(rebuilt, FIRST_WAVES):
            picture.image(corner, (side, side), pixels, _COLORS, life=since(tick), when=(0.3, 1))
        _draw_swatches(picture, layout, canvas, counts, waves)
        return picture

    return responsive(draw)


def _draw_swatches(
    picture: Diagram,
    layout: _Layout,
    canvas: Canvas,
    counts: Sequence[int],
    waves: Sequence[tuple[Shades, Shades]],
) -> None:
    (panel, panel_side), side = layout.panels[-1], layout.swatch_side
    in_a_row = layout.swatches_across == _SWATCHES
    slots = min(_SWATCHES, max(len(canvas.found), len(canvas.run.truth)))
    pitch = (layout.size[0] - 20 - side) / (_SWATCHES - 1) if in_a_row else side + 3
    left = (
        (layout.size[0] - side - pitch * (slots - 1)) / 2 if in_a_row else panel[0] + panel_side + 7
    )
    for slot in range(slots):
        row, column = divmod(slot, layout.swatches_across)
        corner = left + column * pitch, layout.swatch_top + row * (panel_side - side) / 3
        if slot >= len(canvas.found):
            picture.box(corner, (side, side), stroke=FAINT, dash=True)
            continue
        tick = FIRST_WAVES + next(i for i, count in enumerate(counts) if count > slot)
        picture.box(corner, (side, side), stroke=FAINT, dash=True, life=until(tick))
        if slot == _SWATCHES - 1 < len(canvas.found) - 1:
            more = picture.box(corner, (side, side), fill=PANEL, color=MUTED, life=since(tick))
            for later, count in enumerate(counts, FIRST_WAVES):
                more.at(later, text=f"+{count - slot:,}", font=15 if in_a_row else 13)
            continue
        index, weight = canvas.found[slot]
        swatch, wave = waves[slot]
        key, true = f"wave {slot + 1}", index in canvas.run.truth
        picture.image(
            corner, (side, side), swatch, _COLORS, life=since(tick), when=(0, 0.4), key=key
        )
        tip = f"Wave {slot + 1}, with weight {signed(weight)}" + ": a mistake" * (not true)
        frame = picture.box(corner, (side, side), life=since(tick), key=key, tip=tip, width=3)
        frame.during(only(tick) if true else since(tick), stroke=ACCENT if true else WRONG)
        picture.image(panel, (panel_side, panel_side), wave, _COLORS, key=key, peek=True)
