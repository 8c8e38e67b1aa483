"""Pictures to start from."""

from collections.abc import Callable

import numpy as np
from PIL import Image, ImageDraw
from scipy.ndimage import gaussian_filter

from spright.engine.streams import Stream
from spright.lessons.picture.upload import SIDE

_PEN = 16


def _face() -> Image.Image:
    image = Image.new("L", (SIDE, SIDE), 255)
    pen = ImageDraw.Draw(image)
    pen.ellipse((28, 26, 228, 228), outline=0, width=_PEN)
    pen.ellipse((80, 80, 112, 112), fill=0)
    pen.line((146, 98, 182, 98), fill=0, width=_PEN)
    pen.arc((72, 88, 186, 192), 20, 160, fill=0, width=_PEN)
    return image


def _blocks() -> Image.Image:
    """Its edges lie on the waves' own, so it is exactly sparse."""
    rows = ("..#..#..", "...##...", "..####..", ".#.##.#.", "########", "#.####.#", "#.#..#.#")
    marks = np.array([[mark == "." for mark in row] for row in (*rows, "...##...")])
    return Image.fromarray(255 * marks.astype(np.uint8)).resize((SIDE, SIDE), Image.Resampling.BOX)


def _landscape() -> Image.Image:
    """Smooth shades with a fine grain, as in a photograph."""
    down, across = np.mgrid[:SIDE, :SIDE] / SIDE
    grain = Stream(0, "landscape").normal(SIDE * SIDE).reshape(SIDE, SIDE)
    shades = 0.55 + 0.4 * down + 1.5 * gaussian_filter(grain, (4, 16))
    shades[np.hypot(across - 0.72, down - 0.24) < 0.1] = 1
    for ridge, (top, shade) in enumerate(((0.5, 0.5), (0.65, 0.3), (0.82, 0.12))):
        skyline = top + 0.08 * np.sin((9 - 2 * ridge) * across + 2 * ridge)
        land = down > skyline + 0.02 * np.sin(31 * across + ridge)
        shades[land] = (shade + 0.1 * (1 + ridge) * gaussian_filter(grain, 1))[land]
    return Image.fromarray(np.round(255 * shades.clip(0, 1)).astype(np.uint8))


READY: dict[str, tuple[str, Callable[[], Image.Image]]] = {
    "face": ("A face", _face),
    "landscape": ("A landscape", _landscape),
    "blocks": ("Blocks", _blocks),
}
"""{its name in a link: its title, and what draws it}"""
