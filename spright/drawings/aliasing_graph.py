"""A run's aliasing graph over its timeline: with edges while they can be told apart, and as a grid
of bins after that.

A bin's key and pick are its `bin_label`, and a coefficient's key is its `coefficient_key`.
"""

from functools import partial

from spright.drawings.bin_graph import draw_graph, fits_graph, phone_height
from spright.drawings.bin_grid import grid_picture
from spright.drawings.showing import Showing
from spright.stage.box import boxed
from spright.stage.diagram import HEIGHT, MAIN_WIDTH, Diagram
from spright.words import counted


def aliasing_alt(showing: Showing) -> str:
    timeline, design = showing.timeline, showing.timeline.trace.design
    bins = f"{design.groups} × {design.bins:,} bins"
    if not fits_graph(timeline):
        return f"{bins}, each marked as a zero-ton, single-ton or multi-ton."
    known = (
        "the coefficients found" if showing.unknown else counted(len(timeline.truth), "coefficient")
    )
    return f"A graph joining {known} to {bins}, one bin in each group."


def aliasing_picture(
    showing: Showing, width: float = MAIN_WIDTH, height: float = HEIGHT
) -> Diagram:
    """As a panel of its own."""
    alt = aliasing_alt(showing)
    if not fits_graph(showing.timeline):
        return grid_picture(showing, alt, width, height)
    draw = partial(draw_graph, showing=showing)
    return boxed("", alt, draw, width, height, phone_height(showing))
