"""Wild answers: finding them, telling them from rare features, and standing in for them.

One wild sample spoils an observation of every bin in its group, so it cannot be left in, and the
transform that fills the bins cannot leave it out. It is replaced by what the terms so far predict.
As the terms improve so do the stand-ins, until they add nothing to what is left.

A large error need not be a wild answer: 1000 m1 m2 ... m7 is zero on 99% of inputs. But such a
feature fills a region, while accidents strike alone. So before errors of a new size are set aside,
a few points near them are read.
"""

from collections.abc import Callable
from functools import cached_property

import numpy as np
from scipy.special import bdtrc

from spright.engine import gf2, ties
from spright.engine.arrays import Bits, Floats, Ints, Mask, Words
from spright.engine.auto.request import Request
from spright.engine.sampler import Sampler
from spright.engine.streams import Stream, fingerprints

Predict = Callable[[Bits], Floats]
_BULK = 0.9  # this quantile of the errors is their scale, so under a tenth can be wild
_FAR_OUT = 6 * ties.JUST_OVER  # times that scale: ten deviations of Gaussian noise
_FAR_OUT_SDS = 10.0
_MOST_SWEPT = 1 << 17  # samples; predicting more takes longer than the run did
_SCALE_FROM = 4096  # errors; more would only be slower to sort
_FEWEST_ERRORS = 16  # and fewer have no bulk
_BAND = 8 / ties.JUST_OVER  # errors within this factor of each other are probed together
_NEIGHBOURS, _SUMS = 32, 16  # probes of each kind
_BY_CHANCE = 1e-3  # probes that hit more often than this allows have found a region
_LEAST_RATE = 0.005  # of wild answers, to be assumed however few were seen
_PATIENCE = 2048  # samples to wait for a third suspect, without which there is no sum to probe


class Outliers:
    """The answers set aside so far. Points are those of the caller's function."""

    def __init__(self, request: Request, sampler: Sampler) -> None:
        self._request, self._sampler = request, sampler
        self._wild_above = np.inf
        """Errors above this were probed, and struck alone."""
        self._feature_below = np.inf if request.peeling_only else 0.0
        """Errors below this were probed, and filled a region."""
        self._probed: list[Words] = []
        """The keys of the points that were read only as probes."""
        self.forget()

    @cached_property
    def _stream(self) -> Stream:
        return Stream(self._request.seed, "auto probes")

    def __len__(self) -> int:
        return len(self._keys)

    def forget(self) -> None:
        self._points: Bits = np.empty((0, self._request.n), dtype=np.uint8)
        self._keys: Words = np.empty(0, dtype=np.uint64)
        self._stand_ins: Floats = np.empty(0)

    def among(self, points: Words) -> Mask:
        return np.isin(fingerprints(points), self._keys)

    def fair(self, points: Words) -> Mask:
        """Which points are a fair sample: not wild, nor probes, which crowd round large errors."""
        return ~np.isin(fingerprints(points), np.concatenate([self._keys, *self._probed]))

    def mended(self, points: Words, values: Floats) -> Floats:
        """The values, with a stand-in for each wild one."""
        wild, values = self.among(points), values.copy()
        values[wild] = self._stand_ins[np.searchsorted(self._keys, fingerprints(points[wild]))]
        return values

    def renew(self, predict: Predict) -> float:
        """Let better terms choose the stand-ins. Returns the largest change."""
        before, self._stand_ins = self._stand_ins, predict(self._points)
        return float(np.abs(self._stand_ins - before).max(initial=0))

    def screen_values(self) -> bool:
        """Set aside what is wild beside the signal itself, before any term is known."""
        ledger, count = self._sampler.ledger, len(self)
        some = np.sort(self._sampler.some_values(_SCALE_FROM))
        middle = some[len(some) // 2]
        rounding = _FAR_OUT * self._sampler.precision * abs(middle)

        def points_at(rows: Ints) -> Bits:
            by_key = np.argsort(fingerprints(ledger.points))
            return gf2.unpack(ledger.points[by_key[rows]], self._request.n)

        self.screen(ledger.filed - middle, points_at, lambda b: np.full(len(b), middle), rounding)
        return len(self) > count

    def screen(
        self, errors: Floats, points_at: Callable[[Ints], Bits], predict: Predict, rounding: float
    ) -> Mask:
        """Which of these errors of `predict` are wild. Those are set aside from now on."""
        sizes, wild = np.abs(errors), np.zeros(len(errors), dtype=bool)
        if len(errors) < _FEWEST_ERRORS or sizes.max() <= self._feature_below:
            return wild
        some = np.sort(sizes[:: 1 + len(sizes) // _SCALE_FROM])
        far = _FAR_OUT * max(float(some[int(_BULK * len(some))]), rounding)
        rows = np.flatnonzero(sizes > max(far, self._feature_below))
        if len(rows):
            points = points_at(rows)
            keys, first = np.unique(fingerprints(gf2.pack(points)), return_index=True)
            new = first[~np.isin(keys, self._keys)]
            self._probe(points[new], errors[rows[new]], predict, far)
            new = new[sizes[rows[new]] > self._wild_above]
            self.add(points[new], predict)
            wild[rows] = self.among(gf2.pack(points))
        return wild

    def sweep(self, predict: Predict, noise_sd: float) -> None:
        """At the end, also list the wild answers among probes and other points never fitted."""
        ledger = self._sampler.ledger
        if len(ledger.keys) <= _MOST_SWEPT:
            others = ~self.among(ledger.points)
            points = gf2.unpack(ledger.points[others], self._request.n)
            sizes = np.abs(ledger.values[others] - predict(points))
            self.add(points[sizes > max(self._wild_above, _FAR_OUT_SDS * noise_sd)], predict)

    def add(self, points: Bits, predict: Predict) -> None:
        keys = np.concatenate([self._keys, fingerprints(gf2.pack(points))])
        order = np.argsort(keys)
        self._stand_ins = np.concatenate([self._stand_ins, predict(points)])[order]
        self._points, self._keys = np.vstack([self._points, points])[order], keys[order]

    def _probe(self, points: Bits, errors: Floats, predict: Predict, far: float) -> None:
        """Band by band from the largest error down, until one turns out to be a feature."""
        sampler, sizes = self._sampler, np.abs(errors)
        can_wait = sampler.count < min(_PATIENCE, self._request.cap // 2)
        if can_wait and not len(self) and len(points) < 3:
            return
        rate = min(2 * max((len(self) + len(points)) / sampler.count, _LEAST_RATE), 0.5)
        while (untested := sizes <= self._wild_above).any():
            top = float(sizes[untested].max())
            band = np.flatnonzero(untested & (sizes > top / _BAND))
            kinds = self._probes(points[band[ties.rising(errors[band])]])
            if sampler.count + sampler.unread(gf2.pack(np.vstack(kinds))) > self._request.cap:
                return
            for probes in filter(len, kinds):
                keys = fingerprints(gf2.pack(probes))
                self._probed.append(keys[~sampler.ledger.locate(keys)[1]])
                missed = np.abs(sampler.read(gf2.pack(probes)) - predict(probes))
                hits = np.count_nonzero(missed > max(far, top / _BAND))
                if hits and bdtrc(hits - 1, len(probes), rate) < _BY_CHANCE:
                    self._feature_below = 2 * ties.JUST_OVER * top
                    return
            self._wild_above = top / _BAND

    def _probes(self, suspects: Bits) -> tuple[Bits, Bits]:
        """Points one bit away, for a region that few variables fix; and sums of three suspects
        with like errors, for one that parities fix, since an affine subspace holds those too."""
        n = self._request.n
        neighbours = suspects[self._stream.below(len(suspects), _NEIGHBOURS)]
        neighbours[np.arange(_NEIGHBOURS), np.resize(self._stream.permutation(n), _NEIGHBOURS)] ^= 1
        sums = suspects[:-2] ^ suspects[1:-1] ^ suspects[2:]
        return np.unique(neighbours, axis=0), sums[self._stream.permutation(len(sums))[:_SUMS]]
