"""Bars are as long as their figures say, and tables and small graphs hold what they are given."""

import numpy as np
import pytest
from pytest import approx

from spright.drawings.bars import Bar, draw_histogram
from spright.drawings.curves import PENS, Curve
from spright.drawings.sketch import draw_shape
from spright.drawings.table import Table
from spright.runs.ticks import only
from spright.stage.box import Box
from spright.stage.diagram import Diagram

BOX = Box(100, 50, 200, 300)


@pytest.fixture
def diagram():
    return Diagram("", "", 400)


def test_a_bar_grows_from_its_name_to_its_figure(diagram):
    for upright in (False, True):
        bar = Bar(diagram, BOX, "votes", upright=upright)
        bar.show(1, 0.25, "few")
        bar.show(2, 1, "all")
    for tick, share, words in ((0, 0, ""), (1, 0.25, "few"), (2, 1, "all")):
        flat, beside, name, tall, above, under = diagram.shown(tick)
        assert (flat["w"], tall["h"]) == (200 * share, -300 * share)
        assert beside["text"] == above["text"] == words
        assert name["x"] < 100 and 0 < beside["x"] + beside.get("dx", 0) - 100 - flat["w"] < 20
        assert under["y"] > 350 and 0 < 350 + tall["h"] - above["y"] - above.get("dy", 0) < 20
    assert flat["tip"] == tall["tip"] == "votes: all"


def test_a_histogram_that_follows_its_law_ends_at_the_laws_marks(diagram):
    shares = np.array([0.1, 0.5, 0.25, 0.15])
    law = Curve("law", PENS[0], list(enumerate(shares.tolist()))[1:], joined=False)
    draw_histogram(diagram, BOX, "load", {1: shares}, law, lambda load: "@ink")
    bars, marks = ([x for x in diagram.shown(1) if x["shape"] == s] for s in ("box", "triangle"))
    assert [bar["tip"] for bar in bars] == ["load 1: 50%", "load 2: 25%", "load 3: 15%"]
    for bar, mark in zip(bars, marks, strict=True):
        top = bar["x"] + bar["w"] / 2, bar["y"] + bar["h"]
        assert top == approx((mark["x"], mark["y"]), abs=0.2)
    assert not any(look.get("h") for look in diagram.shown(0))


def test_a_cell_is_spoken_with_its_row_and_head_and_a_lit_row_is_bold_too(diagram):
    Table(diagram, BOX, [("", "bins"), ("A", "8"), ("B", "16")]).light(2, only(1))
    cells = {look["text"]: look for look in diagram.shown(1) if "text" in look}
    assert cells["16"]["tip"] == "B, bins: 16"
    assert (cells["16"]["x"], cells["16"]["y"]) == (cells["bins"]["x"], cells["B"]["y"])
    assert [text for text, look in cells.items() if look.get("bold")] == ["B", "16"]
    assert not any(look.get("bold") for look in diagram.shown(0))


def test_a_small_graphs_bins_have_the_shapes_of_their_loads(diagram):
    draw_shape(diagram, BOX, [(0, 0), (0, 1), (1, 1), (2, 1)])
    looks = diagram.shown(0)
    ends = [(look["x2"], look["y2"]) for look in looks if look["shape"] == "line"]
    bins = {(look["x"], look["y"]): look["shape"] for look in looks if "size" in look}
    assert sorted(map(ends.count, bins)) == [1, 1, 1, 2, 3]
    assert all((shape == "diamond") == (ends.count(at) == 1) for at, shape in bins.items())
