"""Peeling on one design: propose, weigh across all groups, subtract, refit, drop."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from spright.engine import ties
from spright.engine.arrays import Bits, Floats, Ints, Words
from spright.engine.auto.decimals import beyond_rounding, is_rounding
from spright.engine.auto.fit import Fit, Terms, keys_of
from spright.engine.auto.record import Recorder
from spright.engine.auto.search import Search

_MOST_ROUNDS = 200  # a guard only: peeling takes tens of rounds at most
_SAMPLES_PER_TERM = 3  # with fewer, least squares would fit anything
_MOST_SIGNS = 1 << 25  # in the signatures of all terms, to bound memory
_MANY_TERMS = 5_000  # from here on a refit takes noticeable time
_CRAWL = 0.03  # and is not worth a gain of less than this share of the terms
_STILL_LOUD = 0.3  # of the bins; with fewer, a slow round is the tail of a sparse signal
_RETURNS = 2  # a term that was dropped this often is not taken again
_SAMPLES_PER_MEAN_PRICE = 50  # few samples cannot prove a mean, yet predictions are lost without it


@dataclass
class Peeler:
    """Moves terms into `fit` and out of it. `on_round` hears how many it holds."""

    fit: Fit
    search: Search
    recorder: Recorder | None
    on_round: Callable[[int], None]

    def carry(self, indices: Bits, values: Floats) -> None:
        """Start from the terms that a smaller design found."""
        if len(indices):
            terms = Terms.placed(self.fit.bins, indices, values / self.fit.unit)
            if self.recorder:
                self.recorder.carried(terms)
            self.fit.believe(terms)
            self.fit.refit()

    def peel(self, hopeful: bool = False) -> None:
        """Until no candidate pays its price. `hopeful` lowers it from sure to likely."""
        fit = self.fit
        dropped: list[Words] = [np.empty(0, dtype=np.uint64)]
        for _ in range(_MOST_ROUNDS):
            asked, before = self.asked(hopeful), len(fit.terms)
            dropped += self._drop(asked)
            keys, times = np.unique(np.concatenate(dropped), return_counts=True)
            found, sources = self._find(asked, keys[times >= _RETURNS])
            if not len(found):
                return
            if self.recorder:
                self.recorder.found(found, sources, self.search, asked, hopeful)
            fit.believe(fit.terms + found)
            fit.refit()
            self.on_round(len(fit.terms))
            if self._crawling(len(fit.terms) - before):
                self._drop(asked)
                return

    def asked(self, hopeful: bool) -> Floats:
        """The price of a term of each degree."""
        fit = self.fit
        if not hopeful:
            return fit.prices.strict
        scores = np.square(fit.terms.values / fit.error)
        return fit.prices.hopeful(fit.degrees, scores, fit.samples / _SAMPLES_PER_MEAN_PRICE)

    def look_closer(self) -> None:
        """What passes for rounding may be tiny terms. They are kept if they leave nothing."""
        fit, allowed = self.fit, self.fit.rounding
        if not fit.exact or fit.energies.max() <= fit.finest:
            return
        fit.rounding = fit.finest
        fit.refit()
        if not fit.exact:
            self.peel()
        if not fit.exact:
            fit.rounding = allowed
            fit.refit()
            self._drop(fit.prices.strict)

    def _crawling(self, gained: int) -> bool:
        """A dense signal yields a few more terms for ever, and each round refits them all."""
        count = len(self.fit.terms)
        return (
            count > _MANY_TERMS and gained < _CRAWL * count and self.fit.loud.mean() > _STILL_LOUD
        )

    def allow_for_rounding(self, step: float) -> None:
        """If rounding to `step` explains all that is left, drop the terms that it made."""
        fit, step = self.fit, step / self.fit.unit
        if fit.exact or math.sqrt(fit.left) > step / 2:
            return
        real = beyond_rounding(fit.terms.values, fit.degrees == 0, step)
        if real is None or not is_rounding(fit.sample_residuals(fit.residual_without(~real)), step):
            return
        if self.recorder and not real.all():
            self.recorder.dropped(fit.terms[~real], "made by rounding")
        fit.believe(fit.terms[real])
        fit.refit()
        fit.rounding, fit.rounded = (step / 2) ** 2, True

    def _find(self, asked: Floats, barred: Words) -> tuple[Terms, Ints]:
        """The best candidate of each bin, if it pays its price, and that bin."""
        fit = self.fit
        most = min(fit.samples // _SAMPLES_PER_TERM, _MOST_SIGNS // (fit.groups * fit.offsets))
        room = max(1, most) - len(fit.terms)
        proposals = self.search.propose(asked)
        # Of the bins that propose one index, the emptiest counts as its source.
        order = ties.rising(np.maximum(fit.energies[proposals.bins], fit.rounding))
        keys, first = np.unique(keys_of(proposals.indices)[order], return_index=True)
        first = order[first]
        first = first[~np.isin(keys, np.concatenate([barred, keys_of(fit.terms.indices)]))]
        candidates, evidence = fit.weigh(Terms.placed(fit.bins, proposals.indices[first]))
        paying = np.flatnonzero((evidence > asked.min()) & (candidates.values**2 > fit.rounding))
        margins = evidence.copy()
        margins[paying] -= asked[fit.prices.degrees(candidates.indices[paying])]
        paying = paying[margins[paying] > 0]
        paying = paying[ties.rising(-margins[paying])]
        best_of_bin = np.unique(proposals.bins[first[paying]], return_index=True)[1]
        chosen = paying[np.sort(best_of_bin)][: max(room, 0)]
        return candidates[chosen], proposals.bins[first[chosen]]

    def _drop(self, asked: Floats) -> list[Words]:
        """Put back the terms that no longer pay. Returns their keys."""
        fit, dropped = self.fit, []
        while len(fit.terms):
            weak = fit.evidence() < asked[fit.degrees]
            if not weak.any():
                break
            if self.recorder:
                self.recorder.dropped(fit.terms[weak])
            dropped.append(keys_of(fit.terms.indices[weak]))
            fit.believe(fit.terms[~weak])
            fit.refit()
        return dropped
