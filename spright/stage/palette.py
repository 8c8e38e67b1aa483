"""The one palette. Figures name colours as "@token"; the player resolves them for its theme."""

from typing import Literal

from spright.engine.detectors.base import Kind

INK, MUTED, FAINT, GRID, PAPER, PANEL = "@ink", "@muted", "@faint", "@grid", "@paper", "@panel"
ACCENT = "@accent"
"""What changes in this step."""
FOUND = "@found"
"""What the decoder has recovered, or got right."""
WRONG = "@wrong"
"""An error, a flipped sign, a stopping set."""
BROWN = "@brown"
"""A third curve, beside those in the accent and in green."""

# Blue, yellow and red, and these three shapes, mean the kinds of bin and nothing else.
KIND_COLORS = {Kind.ZERO: "@zero", Kind.SINGLE: "@single", Kind.MULTI: "@multi"}
KIND_SYMBOLS: dict[Kind, Literal["circle", "diamond", "square"]] = {
    Kind.ZERO: "circle",
    Kind.SINGLE: "diamond",
    Kind.MULTI: "square",
}
KIND_NAMES = {Kind.ZERO: "zero-ton", Kind.SINGLE: "single-ton", Kind.MULTI: "multi-ton"}

THEMES = {
    "light": {
        "paper": "#ffffff",
        "panel": "#f4f3f8",
        "ink": "#1d1b26",
        "muted": "#5f5c6e",
        "faint": "#b9b6c6",
        "grid": "#e7e5ee",
        "accent": "#6236c9",
        "found": "#087a5f",
        "wrong": "#c0188f",
        "brown": "#80603c",
        "zero": "#4f9fe0",
        "single": "#ffd83d",
        "multi": "#b3261e",
    },
    "dark": {
        "paper": "#14131a",
        "panel": "#211f2b",
        "ink": "#f0eef6",
        "muted": "#aeabbd",
        "faint": "#747186",
        "grid": "#353243",
        "accent": "#b69cff",
        "found": "#3ed1a7",
        "wrong": "#ff7ad1",
        "brown": "#c9a782",
        "zero": "#62b0f0",
        "single": "#ffe45c",
        "multi": "#d63a2f",
    },
}


def tint(color: str, percent: int) -> str:
    """So much of a colour on the paper, for a diagram's backgrounds."""
    return f"{color}/{percent}"
