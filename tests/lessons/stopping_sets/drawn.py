"""A small graph read off its picture, and peeled by its definition."""

import math
from collections import Counter, defaultdict

from tests.lessons.peeling.replay import place_of


def drawn(diagram, tick):
    """{coefficient: its bins}, from the edges on screen."""
    homes = defaultdict(list)
    for name, label in (look["link"] for look in diagram.shown(tick) if "link" in look):
        homes[name].append(place_of(label))
    return dict(homes)


def lone(homes):
    loads = Counter(place for places in homes.values() for place in places)
    return [name for name, places in homes.items() if any(loads[place] == 1 for place in places)]


def left_by(homes, rounds=math.inf):
    while rounds and (gone := set(lone(homes))):
        homes, rounds = {k: places for k, places in homes.items() if k not in gone}, rounds - 1
    return sorted(homes)
