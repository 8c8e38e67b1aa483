"""Bin detection: which index does each bin put forward?"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from spright.engine import gf2, ties
from spright.engine.arrays import Bits, Floats, Ints, Mask
from spright.engine.auto.fit import Fit
from spright.engine.auto.soft_decoding import SIZE_STEPS, OffsetCode, cheapest_flips
from spright.engine.peeling import noise_ceiling
from spright.engine.streams import Stream
from spright.engine.wht import butterflies

_NEAR_THE_BEST = 0.35  # of the best score; a large term's aliases score less
_FAIR_PRICE = 10.0  # added to a margin, it gives about the score whatever the degree
_FEW_BINS = 128  # up to here, decoding every bin is as quick as choosing among them
_EVEN = 0.76 * ties.JUST_OVER  # (mean size)^2 / energy is 1 for a single-ton and 0.64 for noise
_WORTH_DECODING = 0.01  # the chance that noise alone gives a bin the energy to be decoded
_LOTS = 33  # steps by which an observation may be moved to break a tie, in all
_CHANGED = 0.15 * ties.JUST_OVER  # a bin whose energy moved by less would decode as it did before


@dataclass(frozen=True, eq=False)
class Proposals:
    """Candidates, each with the bin that put it forward."""

    bins: Ints
    indices: Bits


class Search(Protocol):
    def propose(self, asked: Floats) -> Proposals:
        """Candidates that may be worth their price, which is given by degree."""

    def favourites(self) -> Proposals:
        """The best candidate of every bin that the last `propose` looked into."""


class Scan:
    """Scores every member of every bin against all groups at once: one transform of size 2^n."""

    def __init__(self, fit: Fit) -> None:
        self._fit = fit
        self._n = fit.bins.design.n
        self._points = fit.bins.points[:, 0].astype(np.int64)
        self._scores: Floats = np.empty(0)

    def propose(self, asked: Floats) -> Proposals:
        fit = self._fit
        variance = fit.noise * fit.bins.design.bins * fit.overlap * len(self._points)
        residuals = fit.sample_residuals().ravel() / math.sqrt(2 * variance)
        table: NDArray[Any] = np.zeros(1 << self._n, dtype=np.float32)
        np.add.at(table, self._points, residuals.astype(np.float32))
        scores = self._scores = butterflies(table)
        np.square(scores, out=scores)
        scores[gf2.to_numbers(fit.terms.indices)] = 0
        passing = np.flatnonzero(scores > float(asked.min()))
        margins = scores[passing] - asked[fit.prices.degrees_of_numbers(passing)]
        return near_the_best(
            fit, gf2.from_numbers(passing[margins > 0], self._n), margins[margins > 0]
        )

    def favourites(self) -> Proposals:
        best = ties.first_largest(self._scores[self._members], ties.TIED_IN_FLOAT32)
        bins = np.arange(len(best))
        return Proposals(bins, gf2.from_numbers(self._members[bins, best], self._n))

    @cached_property
    def _members(self) -> Ints:
        members = []
        for hash_ in self._fit.bins.design.hashes:
            firsts = gf2.span(gf2.pack(gf2.solve(hash_)[0].T))
            members.append(firsts ^ gf2.span(gf2.pack(gf2.null_space(hash_)[0])).T)
        return np.vstack(members).astype(np.int64)


class Decode:
    """Decodes the signs of each promising bin as a noisy codeword, in time polynomial in n.

    `soft` mends wrong signs; without it, only a clean single-ton is read. The `earlier` search of
    a design with fewer groups lends its codes. With `lots`, ties are drawn and not left in order.
    """

    def __init__(
        self, fit: Fit, soft: bool, earlier: "Decode | None" = None, lots: Stream | None = None
    ) -> None:
        self._fit, self._soft, self._lots = fit, soft, lots
        design, offsets = fit.bins.design, fit.bins.offsets
        same = earlier is not None and earlier._fit.bins.shape[1:] == fit.bins.shape[1:]
        self._codes: list[OffsetCode] = list(earlier._codes) if earlier and same else []
        known = len(self._codes)
        self._codes += map(OffsetCode.of, design.hashes[known:], offsets[known:])
        self._columns = np.stack([code.columns for code in self._codes])
        self._decodable = np.array([code.decodable for code in self._codes])
        self._tried_at = np.zeros(len(fit.energies))
        self._indices = np.zeros((len(fit.energies), design.n), dtype=np.uint8)
        self._holding = np.zeros(len(fit.energies), dtype=bool)

    def propose(self, asked: Floats) -> Proposals:
        fit = self._fit
        changed = np.abs(fit.energies - self._tried_at) > _CHANGED * self._tried_at
        self._holding[changed] = False
        bins = np.flatnonzero(changed & (fit.energies > fit.rounding))
        bins = bins[self._decodable[bins // fit.bins.design.bins]]
        if len(fit.energies) > _FEW_BINS:
            bins = bins[self._promising(bins)]
        self._tried_at[bins] = fit.energies[bins]
        self._indices[bins], self._holding[bins] = self._read(bins)
        found = self.favourites()
        # The mean is always a candidate, and it lies in the first bin.
        mean = np.zeros((1, fit.bins.design.n), dtype=np.uint8)
        return Proposals(np.append(found.bins, 0), np.vstack([found.indices, mean]))

    def favourites(self) -> Proposals:
        return Proposals(np.flatnonzero(self._holding), self._indices[self._holding])

    def _promising(self, bins: Ints) -> Mask:
        fit = self._fit
        energies = fit.energies[bins]
        even = np.abs(fit.residual[bins]).mean(axis=1) ** 2 > _EVEN * energies
        return np.asarray(
            even | (energies > fit.noise * noise_ceiling(fit.offsets, _WORTH_DECODING))
        )

    def _read(self, bins: Ints) -> tuple[Bits, Mask]:
        """The index that each bin's signs spell, and whether it belongs in that bin."""
        fit, design = self._fit, self._fit.bins.design
        # Where two terms cancel, the observation must be 0 and not a rounding error with a sign.
        residual = fit.residual[bins, : self._columns.shape[1]]
        residual = ties.in_steps(residual, np.sqrt(fit.energies[bins, None]), SIZE_STEPS)
        if self._lots:
            residual += self._lots.below(_LOTS, residual.size).reshape(residual.shape) - _LOTS // 2
        groups, labels = np.divmod(bins, design.bins)
        words = np.hstack([gf2.from_numbers(labels, design.b), (residual < 0).view(np.uint8)])
        edges = np.searchsorted(groups, np.arange(design.groups + 1))
        parts = list(zip(self._codes, map(slice, edges[:-1], edges[1:]), strict=True))
        syndromes = np.concatenate([code.syndromes(words[part]) for code, part in parts])
        valid = syndromes == 0
        if self._soft and not valid.all():
            wrong = np.flatnonzero(~valid)
            checks = min(len(code.checks) for code in self._codes)
            words[wrong, design.b :] ^= cheapest_flips(
                self._columns[groups[wrong]], syndromes[wrong], np.abs(residual[wrong]), checks
            )
            valid[:] = True
        indices = np.vstack([gf2.inner(words[part], code.inverse) for code, part in parts])
        homes = fit.bins.homes(indices)[np.arange(len(bins)), groups]
        return indices, valid & (homes == bins)


def near_the_best(fit: Fit, indices: Bits, margins: Floats) -> Proposals:
    """The best of each bin, among the indices that beat their price by about the most."""
    near = margins + _FAIR_PRICE >= _NEAR_THE_BEST * (margins.max(initial=0) + _FAIR_PRICE)
    indices = indices[near][ties.rising(-margins[near] - _FAIR_PRICE, ties.TIED_IN_FLOAT32)]
    bins, first = np.unique(fit.bins.homes(indices), return_index=True)
    return Proposals(bins, indices[first // fit.groups])
