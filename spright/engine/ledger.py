"""Every point read and its value, at 16 bytes a point however large n is."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from spright.engine import gf2
from spright.engine.arrays import Floats, Ints, Mask, Words
from spright.engine.streams import fingerprints


class Cosets(NamedTuple):
    """Points in short: each packed offset plus everything that the packed basis spans."""

    basis: Words
    offsets: Words

    def points(self) -> Words:
        points = self.offsets[:, None, :] ^ gf2.span(self.basis)[None, :, :]
        return points.reshape(-1, points.shape[-1])


@dataclass(frozen=True, eq=False)
class Ledger:
    """Values are filed by fingerprint, and the points are rebuilt from the requests on demand.

    A ledger never changes, so an interrupt cannot leave one half written.
    """

    words: int
    """In a packed point."""
    keys: Words = field(default_factory=lambda: np.empty(0, dtype=np.uint64))
    """Sorted."""
    filed: Floats = field(default_factory=lambda: np.empty(0))
    """The value under each key."""
    requests: tuple[Cosets, ...] = ()

    @property
    def points(self) -> Words:
        """Packed, in the order in which they were first asked."""
        return self._in_order[0]

    @property
    def values(self) -> Floats:
        """The value at each of `points`."""
        return self._in_order[1]

    def locate(self, keys: Words) -> tuple[Ints, Mask]:
        """Where each key is or would go, and whether it is there."""
        places = np.searchsorted(self.keys, keys)
        if not len(self.keys):
            return places, np.zeros(len(keys), dtype=bool)
        return places, self.keys[np.minimum(places, len(self.keys) - 1)] == keys

    def extended(self, request: Cosets, keys: Words, values: Floats, places: Ints) -> "Ledger":
        """With these new, sorted keys; as `np.insert`, with one plan for both arrays."""
        if not len(keys):
            return self
        slots = places + np.arange(len(keys))
        is_old = np.ones(len(self.keys) + len(keys), dtype=bool)
        is_old[slots] = False
        old = np.flatnonzero(is_old)
        all_keys, all_values = np.empty(len(is_old), dtype=np.uint64), np.empty(len(is_old))
        all_keys[old], all_keys[slots] = self.keys, keys
        all_values[old], all_values[slots] = self.filed, values
        return Ledger(self.words, all_keys, all_values, (*self.requests, request))

    @cached_property
    def _in_order(self) -> tuple[Words, Floats]:
        points = np.empty((len(self.keys), self.words), dtype=np.uint64)
        values, listed = np.empty(len(self.keys)), np.zeros(len(self.keys), dtype=bool)
        count = 0
        for request in self.requests:
            asked = request.points()
            keys, first, _ = distinct(fingerprints(asked))
            places, known = self.locate(keys)
            known[known] = ~listed[places[known]]
            listed[places[known]] = True
            rows = slice(count, count := count + int(known.sum()))
            points[rows], values[rows] = asked[first[known]], self.filed[places[known]]
        return points, values


def distinct(keys: Words) -> tuple[Words, Ints, Ints]:
    """As `np.unique` with index and inverse, without its slower stable sort."""
    order = np.argsort(keys)
    ordered = keys[order]
    starts = np.ones(len(keys), dtype=bool)
    starts[1:] = ordered[1:] != ordered[:-1]
    inverse = np.empty(len(keys), dtype=np.int64)
    inverse[order] = np.cumsum(starts) - 1
    return ordered[starts], order[starts], inverse
