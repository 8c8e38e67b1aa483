"""Reading a board as its viewer would."""

import re
from collections import Counter, defaultdict


def texts(diagram, tick, tried=""):
    return [look["text"] for look in diagram.shown(tick, tried) if look.get("text")]


def curves(diagram, tick):
    """{name: {x: y}}, from the tips of the points that drawings/curves.py draws."""
    found = defaultdict(dict)
    for look in diagram.shown(tick):
        if said := re.match(r"(.+), at (\S+): (\S+)", look.get("tip", "")):
            x, y = (float(text.replace(",", "").replace("−", "-")) for text in said.groups()[1:])
            found[said[1]][x] = y
    return dict(found)


def outline(look):
    """The points of a path."""
    return [tuple(map(float, pair.split())) for pair in look["d"].strip("MZ").split("L")]


def right_tries(act):
    return [name for name, one in act.tries.items() if one.right]


def assert_even_keys(blanks):
    """No place among the options holds the key much more often than its share."""
    places = Counter(blank.options.index(blank.right_answers[0]) for blank in blanks)
    options = min(len(blank.options) for blank in blanks)
    assert len(places) >= options and max(places.values()) <= len(blanks) * (1 / options + 0.2)
