"""Signals as pictures: three titled panels, and a strip for what goes with them."""

from typing import NamedTuple, Unpack

import numpy as np

from spright.engine.arrays import Floats
from spright.runs.canvas import SIDE_BITS
from spright.stage.box import Box
from spright.stage.diagram import Diagram, Mark, Traits

# From low to high. An image cannot follow the theme, so these suit both.
_DYES = np.array([(46, 22, 110), (108, 58, 200), (214, 120, 200), (255, 214, 196), (255, 250, 240)])
_UNREAD = np.array((12, 9, 24))
_SHADES = 32
"""Few enough for a noisy image to compress."""
_RAMP = np.linspace(_DYES[:-1], _DYES[1:], _SHADES // (len(_DYES) - 1), endpoint=False, axis=1)
_COLORS = np.vstack([*_RAMP, _DYES[-1], _UNREAD])
WAVE_REACH = 1.8
"""Puts a lone wave's ±1 on a dark and a light dye."""
_TITLE = 24


class Panels(NamedTuple):
    given: Box
    read: Box
    rebuilt: Box
    strip: Box


def panels(box: Box, strip: float) -> Panels:
    """Squares with room for a title above each. The strip is this high, if it lies below them."""
    if box.is_narrow:
        upper, lower = box.inset(8, 0).rows(4, 5, gap=6)
        (given, read), (rebuilt, rest) = upper.columns(1, 1), lower.columns(5, 3, gap=8)
        return Panels(square(given), square(read), square(rebuilt), rest.cut_top(_TITLE)[1])
    rest, upper = box.cut_bottom(strip)
    given, read, rebuilt = map(square, upper.columns(1, 1, 1, gap=20))
    return Panels(given, read, rebuilt, rest.cut_top(min(8, strip))[1])


def square(box: Box) -> Box:
    room = box.cut_top(_TITLE)[1]
    return room.at_most(min(room.extent), min(room.extent))


def draw_title(diagram: Diagram, panel: Box, words: str, **traits: Unpack[Traits]) -> Mark:
    look: Traits = {"bold": True, "font": 17 if panel.width > 250 else 14, **traits}
    return diagram.text((panel.middle[0], panel.y - _TITLE / 2), words, **look)


def draw_pixels(
    diagram: Diagram,
    box: Box,
    pixels: Floats,
    reach: float,
    side: int = 1 << SIDE_BITS,
    **traits: Unpack[Traits],
) -> Mark:
    """Values from -reach to reach span the dyes, and NaN is black. The image is enlarged to this
    side, since a browser would blur a small one."""
    shades = np.round(_SHADES * np.clip(0.5 + pixels / (2 * reach), 0, 1))
    rows = np.fmin(shades, _SHADES + 1).astype(np.uint8)
    rows = rows.repeat(side // rows.shape[0], axis=0).repeat(side // rows.shape[1], axis=1)
    return diagram.image(box.corner, box.extent, rows, _COLORS, **traits)
