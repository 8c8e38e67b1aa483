"""Searches that test likely indices outright: those of low degree, and neighbours of terms found.

Decoding needs a term to dominate its bin. Testing a given index needs far less, and the terms of
real functions are seldom far from one another.
"""

import numpy as np

from spright.engine import gf2, ties
from spright.engine.arrays import Bits, Floats
from spright.engine.auto.fit import Fit, Terms
from spright.engine.auto.search import Proposals, Search, near_the_best

_SIGNS_PER_ROUND = 1 << 22  # in the signatures of all guesses, to bound time and memory
_LEAST_EVIDENCE = 3.0  # under any price; passing over the rest spares sorting n^2 scores
_PAIRS_PER_BIN = 2  # weighed in full; a bin gives up only one term a round


class Guess:
    """Adds guesses to what another search proposes. `units` are the indices of degree one."""

    def __init__(self, fit: Fit, search: Search | None, units: Bits) -> None:
        self._fit, self._search, self._units = fit, search, units

    def propose(self, asked: Floats) -> Proposals:
        fit = self._fit
        guesses, evidence = fit.weigh(Terms.placed(fit.bins, fit.unknown(self._guesses())))
        guesses, evidence = guesses[evidence > asked.min()], evidence[evidence > asked.min()]
        margins = evidence - asked[fit.prices.degrees(guesses.indices)]
        best = near_the_best(fit, guesses.indices[margins > 0], margins[margins > 0])
        if self._search is None:
            return best
        decoded = self._search.propose(asked)
        return Proposals(
            np.concatenate([decoded.bins, best.bins]), np.vstack([decoded.indices, best.indices])
        )

    def favourites(self) -> Proposals:
        assert self._search is not None, "only a search that looks into bins can be recorded"
        return self._search.favourites()

    def _guesses(self) -> Bits:
        """One bit away from 0, from the strongest terms and, as room allows, from single bits."""
        fit, units = self._fit, self._units
        count, n = units.shape
        room = max(1, _SIGNS_PER_ROUND // (count * max(n, fit.groups * fit.offsets)))
        strongest = fit.terms.indices[ties.rising(-np.abs(fit.terms.values))]
        parents = np.vstack([np.zeros((1, n), np.uint8), strongest[: room // 2], units])[:room]
        guesses = gf2.pack(parents)[:, None] ^ gf2.pack(units)
        return gf2.unpack(guesses.reshape(-1, guesses.shape[-1]), n)


class GuessPairs(Guess):
    """Scores every index of degree one or two, which thins the bins for the decoder.

    A pair's signature is the product of its variables' signatures, and its bin the XOR of their
    bins. So all pairs with one variable in a given bin are scored by one matrix product.
    """

    def _guesses(self) -> Bits:
        fit, size = self._fit, self._fit.bins.design.bins
        singles = Terms.placed(fit.bins, self._units)
        weights = fit.noise / np.maximum(fit.energies, fit.noise)
        weighted = (fit.residual * (weights / np.sqrt(fit.noise))[:, None]).astype(np.float32)
        sums, totals = np.zeros((2, len(singles), len(singles)), dtype=np.float32)
        for c in range(fit.groups):
            signs, labels = singles.signatures[:, c].astype(np.float32), singles.homes[:, c] % size
            for label in np.unique(labels):
                rows, homes = labels == label, c * size + (labels ^ label)
                sums[rows] += signs[rows] @ (signs * weighted[homes]).T
                totals[rows] += weights[homes]
        scores = np.triu(np.square(sums) / np.maximum(totals, 1e-30), 1).ravel()
        passing = np.flatnonzero(scores > 2 * fit.offsets * _LEAST_EVIDENCE)
        best = passing[
            ties.rising(-scores[passing], ties.TIED_IN_FLOAT32)[: _PAIRS_PER_BIN * len(weights)]
        ]
        first, second = np.divmod(best, len(singles))
        return np.vstack([self._units, self._units[first] ^ self._units[second]])
