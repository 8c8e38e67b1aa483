"""Peeling on one design: propose, weigh across all groups, subtract, refit, drop."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from spright.engine import gf2
from spright.engine.arrays import Bits, Floats, Ints, Words
from spright.engine.auto import prices
from spright.engine.auto.fit import Fit, Terms
from spright.engine.auto.record import Recorder
from spright.engine.auto.search import Search
from spright.engine.streams import fingerprints

_MOST_ROUNDS = 200
_SAMPLES_PER_TERM = 3
_RETURNS = 2  # a term that was dropped this often is not taken again


@dataclass
class Peeler:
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
        fit, n = self.fit, self.fit.bins.design.n
        dropped: list[Words] = [np.empty(0, dtype=np.uint64)]
        for _ in range(_MOST_ROUNDS):
            asked = prices.strict(n)
            if hopeful:
                asked = prices.hopeful(n, prices.degrees(fit.terms.indices))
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

    def _find(self, asked: Floats, barred: Words) -> tuple[Terms, Ints]:
        fit = self.fit
        room = max(1, fit.samples // _SAMPLES_PER_TERM) - len(fit.terms)
        proposals = self.search.propose(asked)
        keys, first = np.unique(_keys(proposals.indices), return_index=True)
        first = first[~np.isin(keys, np.concatenate([barred, _keys(fit.terms.indices)]))]
        candidates, evidence = fit.weigh(Terms.placed(fit.bins, proposals.indices[first]))
        margins = evidence - asked[prices.degrees(candidates.indices)]
        paying = np.flatnonzero((margins > 0) & (candidates.values**2 > fit.rounding))
        chosen = paying[np.argsort(-margins[paying], kind="stable")][: max(room, 0)]
        return candidates[chosen], proposals.bins[first[chosen]]

    def _drop(self, asked: Floats) -> list[Words]:
        fit, dropped = self.fit, []
        while len(fit.terms):
            weak = fit.evidence() < asked[prices.degrees(fit.terms.indices)]
            if not weak.any():
                break
            if self.recorder:
                self.recorder.dropped(fit.terms[weak])
            dropped.append(_keys(fit.terms.indices[weak]))
            fit.believe(fit.terms[~weak])
            fit.refit()
        return dropped


def _keys(indices: Bits) -> Words:
    return fingerprints(gf2.pack(indices))
