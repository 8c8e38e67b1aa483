"""A last search when samples run out: indices of low degree, and neighbours of terms found.

Decoding needs a term to dominate its bin. Testing a given index needs far less, and the terms of
real functions are seldom far from one another.
"""

import numpy as np

from spright.engine import gf2
from spright.engine.arrays import Bits, Floats
from spright.engine.auto import prices
from spright.engine.auto.fit import Fit, Terms
from spright.engine.auto.search import Proposals, Search, near_the_best

_SIGNS_PER_ROUND = 1 << 22


class Guess:
    """Adds guesses to what another search proposes."""

    def __init__(self, fit: Fit, search: Search) -> None:
        self._fit, self._search = fit, search

    def propose(self, asked: Floats) -> Proposals:
        fit, decoded = self._fit, self._search.propose(asked)
        guesses, evidence = fit.weigh(Terms.placed(fit.bins, self._guesses()))
        margins = evidence - asked[prices.degrees(guesses.indices)]
        best = near_the_best(fit, guesses.indices[margins > 0], margins[margins > 0])
        return Proposals(
            np.concatenate([decoded.bins, best.bins]), np.vstack([decoded.indices, best.indices])
        )

    def favourites(self) -> Proposals:
        return self._search.favourites()

    def _guesses(self) -> Bits:
        """One bit away from 0, from the strongest terms and, as room allows, from single bits."""
        fit, n = self._fit, self._fit.bins.design.n
        units = np.eye(n, dtype=np.uint8)
        room = max(1, _SIGNS_PER_ROUND // (n * max(n, fit.groups * fit.offsets)))
        strongest = fit.terms.indices[np.argsort(-np.abs(fit.terms.values))]
        parents = np.vstack([np.zeros((1, n), np.uint8), strongest[: room // 2], units])[:room]
        guesses = gf2.pack(parents)[:, None] ^ gf2.pack(units)
        return fit.unknown(gf2.unpack(guesses.reshape(-1, guesses.shape[-1]), n))
