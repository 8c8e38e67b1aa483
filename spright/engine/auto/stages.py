"""The work on one design: peel it, and mend it where answers are wild."""

import math
from collections.abc import Callable

from spright.engine import gf2
from spright.engine.auto.bins import Bins, Reader
from spright.engine.auto.decimals import decimal_step
from spright.engine.auto.fit import Fit
from spright.engine.auto.guessing import Guess, GuessPairs
from spright.engine.auto.judge import Judge
from spright.engine.auto.peeling import Peeler
from spright.engine.auto.record import Recorder
from spright.engine.auto.request import Request
from spright.engine.auto.search import Decode, Scan, Search
from spright.engine.auto.source import MOST_MENDINGS, Source
from spright.engine.streams import Stream

_MOST_DRAWS = 200  # of ties; luck that is rarer than this is rarely on file


class Stages:
    """Decodes one design after another, each starting from the terms of the one before."""

    def __init__(
        self, request: Request, source: Source, record: bool, on_round: Callable[[int], None]
    ) -> None:
        self._request, self._source = request, source
        self._record, self._on_round = record, on_round
        self.judge = Judge(request, source)
        self.peeler: Peeler | None = None
        """The latest, which an interrupted run still has."""
        self._search: Search | None = None

    def decode(self, bins: Bins, reader: Reader) -> Peeler:
        """Peel, and again for as long as that shows up wild answers or improves their stand-ins."""
        peeler = self._peel(bins)
        for _ in range(MOST_MENDINGS):
            if not self._mend(peeler.fit):
                break
            peeler = self._peel(reader.read_again())
        if not peeler.fit.exact and not self._request.scans and self.judge.journal_ends_here():
            # Releases up to aa5e191 left ties to rounding, and were lucky at times.
            lots = Stream(self._request.seed, "auto ties")
            for _ in range(_MOST_DRAWS):
                if (peeler := self._peel(peeler.fit.bins, lots)).fit.exact:
                    break
        return peeler

    def best_guess(self, peeler: Peeler) -> Peeler:
        """When no more samples will come, terms that are merely likely are worth having."""
        if not self._request.scans:
            peeler.search = Guess(peeler.fit, peeler.search, self._source.space.units)
        peeler.peel(hopeful=True)
        return peeler

    def _peel(self, bins: Bins, lots: Stream | None = None) -> Peeler:
        request, source = self._request, self._source
        fit = Fit(bins, source.sampler.precision, request.scans, source.count, source.space.prices)
        earlier = self._search if isinstance(self._search, Decode) else None
        # Soft decoding also reads the larger of two terms in a bin, which a frugal design needs.
        soft = request.noise_sd != 0 or source.space.is_coded
        search = self._search = Scan(fit) if request.scans else Decode(fit, soft, earlier, lots)
        peeler = Peeler(fit, search, Recorder(fit) if self._record else None, self._on_round)
        if self.peeler:
            peeler.carry(*self.peeler.fit.signal_terms())
        self.peeler = peeler
        peeler.peel()
        if (request.scans or source.space.is_coded) and self.judge.doubt(fit):
            if not request.scans:
                peeler.search = GuessPairs(fit, search, source.space.units)
            # Terms that hide each other come out together, and then each is certain.
            peeler.peel(hopeful=True)
            peeler.peel()
            if source.space.is_coded:
                fit.refit()  # in such crowded bins, the values take longer to settle
        peeler.look_closer()
        peeler.allow_for_rounding(decimal_step(source.sampler))
        self._on_round(len(fit.terms))
        return peeler

    def _mend(self, fit: Fit) -> bool:
        source = self._source
        if self._request.peeling_only or (fit.exact and not len(source.outliers)):
            return False
        return source.mend(
            fit.sample_residuals().ravel() * fit.unit,
            lambda rows: gf2.unpack(fit.bins.points[rows], self._request.n),
            source.predictor(*fit.signal_terms()),
            math.sqrt(fit.rounding) * fit.unit,
            math.sqrt(fit.left) * fit.unit,
        )
