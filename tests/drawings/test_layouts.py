"""Axes, legends and the two-sided layout keep to their boxes."""

from itertools import combinations, product

import pytest

from spright.drawings.axes import draw_axes, linear, logarithmic
from spright.drawings.legend import KIND_LEGEND, draw_legend
from spright.drawings.two_sided import TwoSided
from spright.stage.box import Box
from spright.stage.diagram import Diagram

BOX = Box(40, 30, 300, 200)


def is_inside(point, box):
    return box.x <= point[0] <= box.right and box.y <= point[1] <= box.bottom


def test_a_value_stands_at_its_label_and_up_is_more():
    diagram = Diagram("", "", 400)
    axes = draw_axes(diagram, BOX, linear(0, 40, "n"), logarithmic(1, 1000, "samples"))
    labels = {look["text"]: look for look in diagram.shown(0) if "text" in look}
    assert axes.point(20, 100) == (labels["20"]["x"], labels["100"]["y"])
    assert axes.y(1) - axes.y(10) == pytest.approx(axes.inner.height / 3, abs=0.1)
    assert axes.point(99, 0) == axes.point(40, 1)
    assert all(is_inside((look["x"], look["y"]), BOX) for look in diagram.shown(0))


def test_labels_that_would_collide_are_thinned():
    diagram = Diagram("", "", 400)
    draw_axes(diagram, BOX, linear(0, 100, ticks=range(101)))
    xs = sorted(look["x"] for look in diagram.shown(0) if "text" in look)
    assert 5 < len(xs) < 13 and xs[1] - xs[0] > 24


def test_a_legend_wraps_and_leaves_the_rest():
    diagram = Diagram("", "", 400)
    rest = draw_legend(diagram, BOX, {**KIND_LEGEND, "a curve": {"width": 3}})
    looks = diagram.shown(0)
    assert len({look["y"] for look in looks}) == 2 and looks[-2]["shape"] == "line"
    assert max(look["y"] for look in looks) < rest.y and rest.bottom == BOX.bottom


@pytest.mark.parametrize(("bands", "nodes", "upright"), [*product((1, 2, 3), (4, 32), (0, 1))])
def test_no_two_nodes_of_a_two_sided_graph_meet(bands, nodes, upright):
    layout = TwoSided(BOX, bands, nodes, 60, upright)
    homes = {node: [(band, node) for band in range(bands)] for node in range(nodes)}
    middles = layout.spread(homes, stagger=True)
    points = [*middles.values(), *map(layout.at, product(range(bands), range(nodes)))]
    assert all(is_inside(point, BOX) for point in points)
    assert all(abs(complex(*a) - complex(*b)) > 8 for a, b in combinations(points, 2))
    assert sorted(middles, key=lambda node: middles[node][upright]) == list(homes)
