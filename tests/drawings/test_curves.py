"""Curves stand where their words say, and tries show and hide what they should."""

from spright.drawings.axes import logarithmic
from spright.drawings.curves import PENS, Curve, plot
from spright.drawings.tries import hidden_on_tries, only_on_try
from spright.runs.ticks import since
from spright.stage.diagram import Diagram
from tests.lessons.looking import curves, texts


def test_a_point_stands_at_the_labels_of_its_values_and_has_the_legends_shape():
    lines = [
        Curve("a", PENS[0], [(4, 10), (1024, 1000)]),
        Curve("b", PENS[1], [(4, 100)], since(1)),
    ]
    across = logarithmic(4, 1024, ticks=(4, 1024))
    picture = plot("", "", across, logarithmic(10, 1000), lines, 600)
    assert curves(picture, 0) == {"a": {4: 10, 1024: 1000}} and curves(picture, 1)["b"] == {4: 100}
    for layout in (picture, picture.narrow):
        shown = layout.shown(1)
        labels = {look["text"]: look for look in shown if "text" in look}
        for point in (look for look in shown if "tip" in look):
            name, _, x, y = (word.rstrip(",:") for word in point["tip"].split())
            assert (point["x"], point["y"]) == (labels[x]["x"], labels[y]["y"])
            assert shown[shown.index(labels[name]) - 1]["shape"] == point["shape"]


def test_a_try_takes_the_place_of_what_it_hides():
    diagram = Diagram("", "", 100)
    with hidden_on_tries(diagram, ["one"]):
        diagram.text((0, 0), "before")
    with only_on_try(diagram, "one"):
        diagram.text((0, 0), "after", life=since(1))
    assert [texts(diagram, 1, tried) for tried in ("", "one", "two")] == [
        ["before"],
        ["after"],
        ["before"],
    ]
