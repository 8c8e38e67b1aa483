"""A run's bins worked out from their definition, to hold the lesson's claims against."""

import itertools
import re
from collections import defaultdict

import numpy as np

from spright.runs import links
from tests import brute

KINDS = ("zero-ton", "single-ton", "multi-ton")
SHAPES = ("circle", "diamond", "square")
NUMBER = r"−?[\d.,]*\d(?:e[−+]\d+)?"
BIN = r"[Bb]in [01]+ of group \d"
_FAMILIES = [
    "n=8&K=6&snr=none&method=noiseless&b=2",
    "n=6&K=8&snr=none&method=noiseless&offsets=0",
    "n=8&K=16&snr=5&snap=0&b=3",
    "n=7&K=24",
    "n=9&K=10&snr=-1&method=nso",
    "n=8&K=6&snr=1&gamma=6&snap=0",
    "n=9&K=8&regime=very_sparse&b=2&method=oracle",
    "n=6&K=6&regime=cyclic&snr=4&method=near_linear",
    "n=8&K=14&b=2&C=2",
    "n=9&K=5&snr=3&method=auto",
]


def settings_of(query):
    return links.from_params(links.split_address(f"?{query}")[1])[0]


def many_settings(seeds):
    return [settings_of(f"{q}&seed={seed}") for q in _FAMILIES for seed in range(seeds)]


def value_of(text):
    return float(text.replace("−", "-").replace(",", ""))


def values_of(text):
    return [value_of(piece) for piece in text.split(", ")]


def place_of(label):
    bits, group = re.fullmatch(r"[Bb]in ([01]+) of group (\d)", label).groups()
    return int(group) - 1, int(bits, 2)


class Replay:
    """The true spectrum, less what has been peeled."""

    def __init__(self, run):
        self.run, self.left = run, defaultdict(float, run.truth)
        self.sizes = {k: abs(value) for k, value in run.truth.items()}
        self.hashes, self._homes = run.trace.design.hashes, {}
        self.places = list(itertools.product(range(len(self.hashes)), range(run.trace.design.bins)))

    def homes(self, index):
        if index not in self._homes:
            self._homes[index] = [(c, brute.bin_of(index, h)) for c, h in enumerate(self.hashes)]
        return self._homes[index]

    def peel(self, peel):
        self.sizes.setdefault(peel.index, abs(peel.value))
        self.left[peel.index] -= peel.value

    def bins(self):
        """{bin: {index: what is left of it}}, of the indices that are more than half there."""
        held = {place: {} for place in self.places}
        for index, value in self.left.items():
            for place in self.homes(index) if abs(value) > self.sizes[index] / 2 else ():
                held[place][index] = value
        return held

    def numbers(self, place):
        """Without noise."""
        offsets = map(brute.as_int, self.run.trace.groups[place[0]].offsets)
        inside = {k: value for k, value in self.left.items() if place in self.homes(k)}
        return np.array(
            [sum(x * (-1) ** brute.parity(k, d) for k, x in inside.items()) for d in offsets], float
        )


def kinds_on(diagram, tick):
    looks = [look for look in diagram.shown(tick) if "pick" in look]
    return {place_of(look["pick"]): SHAPES.index(look["shape"]) for look in looks}
