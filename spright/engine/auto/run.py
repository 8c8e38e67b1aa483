"""The loop of "auto": read a design, peel, judge, and grow until the answer holds."""

import math
from collections.abc import Callable

import numpy as np

from spright.engine.arrays import Floats
from spright.engine.auto.bins import Bins, Shape
from spright.engine.auto.decimals import decimal_step
from spright.engine.auto.fit import Fit
from spright.engine.auto.growth import Growth
from spright.engine.auto.guessing import Guess
from spright.engine.auto.judge import FALSE_ALARM, Judge, Judgement
from spright.engine.auto.peeling import Peeler
from spright.engine.auto.record import Recorder, table_trace
from spright.engine.auto.request import Request
from spright.engine.auto.search import Decode, Scan, Search
from spright.engine.auto.table import read_table
from spright.engine.checks import InputError
from spright.engine.peeling import noise_ceiling
from spright.engine.result import Result, strongest_first
from spright.engine.sampler import Sampler
from spright.engine.trace import Stage, Trace
from spright.engine.wht import norm_scale
from spright.words import counted, sentence

Progress = Callable[[int, int], None]
_WRONG_AMPLITUDE = "the values found are not plus or minus the amplitude given"


def decode(request: Request, sampler: Sampler, record: bool, progress: Progress | None) -> Result:
    return _Run(request, sampler, record, progress).decode()


class _Run:
    def __init__(
        self, request: Request, sampler: Sampler, record: bool, progress: Progress | None
    ) -> None:
        self._request, self._sampler = request, sampler
        self._record, self._progress = record, progress
        self._growth, self._judge = Growth(request, sampler), Judge(request, sampler)
        self._scale = norm_scale(request.n, request.norm)
        self._stages: list[Stage] = []

    def decode(self) -> Result:
        growth, peeler = self._growth, None
        shape: Shape | None = growth.first()
        while not growth.prefers_table(shape):
            if shape is None:
                assert peeler is not None
                return self._give_up(peeler)
            bins = growth.reader.read(shape)
            if peeler is None and (shape := growth.planned(bins)):
                self._report(0)
                continue
            peeler = self._peel(bins, peeler)
            judgement = self._judge.judge(peeler.fit)
            self._note_stage(peeler.fit, judgement)
            if judgement.complete:
                return self._finish(peeler, judgement)
            shape = growth.next(peeler.fit)
        return self._from_table()

    def _report(self, terms: int) -> None:
        if self._progress:
            self._progress(self._sampler.count, terms)

    def _peel(self, bins: Bins, before: Peeler | None) -> Peeler:
        request, sampler = self._request, self._sampler
        fit = Fit(bins, sampler.precision, request.scans, sampler.count)
        search: Search
        if request.scans:
            search = Scan(fit)
        else:
            earlier = before.search if before and isinstance(before.search, Decode) else None
            search = Decode(fit, request.noise_sd != 0, earlier)
        peeler = Peeler(fit, search, Recorder(fit) if self._record else None, self._report)
        if before:
            peeler.carry(*before.fit.signal_terms())
        peeler.peel()
        if request.scans and self._judge.doubt(fit):
            # Terms that hide each other come out together, and then each is certain.
            peeler.peel(hopeful=True)
            peeler.peel()
        peeler.allow_for_rounding(decimal_step(sampler.some_values(256)))
        self._report(len(fit.terms))
        return peeler

    def _note_stage(self, fit: Fit, judgement: Judgement) -> None:
        groups, b, offsets = fit.bins.shape
        self._stages.append(
            Stage(
                self._sampler.count, b, groups, offsets, len(fit.terms), _noise_sd(fit),
                judgement.held_out_sd, f"{sentence(judgement.finding)}.",
            )
        )  # fmt: skip

    def _give_up(self, peeler: Peeler) -> Result:
        judgement = self._judge.judge(peeler.fit, last=True)
        if not judgement.complete:
            if not self._request.scans:
                peeler.search = Guess(peeler.fit, peeler.search)
            peeler.peel(hopeful=True)
        self._stages.pop()
        self._note_stage(peeler.fit, judgement)
        return self._finish(peeler, judgement)

    def _snapped(self, values: Floats, unit: float, error: float) -> tuple[Floats, bool]:
        """The nearest of 0 and plus or minus the amplitude, and whether noise explains the move."""
        if self._request.amplitude is None or not len(values):
            return values, True
        size = min(self._request.amplitude / self._scale / unit, 1e100)
        snapped = np.where(np.abs(values) > size / 2, np.sign(values) * size, 0.0)
        moved = float(np.square(snapped - values).mean())
        return snapped, moved <= 2 * error**2 * noise_ceiling(len(values), FALSE_ALARM)

    def _finish(self, peeler: Peeler, judgement: Judgement) -> Result:
        request, fit = self._request, peeler.fit
        error = max(fit.error, math.sqrt(fit.rounding))
        values, plausible = self._snapped(fit.terms.values, fit.unit, error)
        if request.amplitude is not None:
            if peeler.recorder and not values.all():
                peeler.recorder.dropped(fit.terms[values == 0], "under half the amplitude")
            fit.believe(fit.terms.valued(values)[values != 0])
        terms = counted(len(fit.terms), "term")
        if not judgement.complete:
            pinned = request.b or request.groups or request.regime != "random"
            limit = f"{request.limit} and the design asked for" if pinned else request.limit
            reason = f"Stopped with {terms}, the best within {limit}: {judgement.finding}."
        elif not plausible:
            reason = f"Stopped with {terms}: {_WRONG_AMPLITUDE}."
        else:
            reason = f"Found {terms}: {judgement.finding}."
        trace = None
        if peeler.recorder:
            noise = 0.0 if fit.exact else fit.noise
            if not judgement.complete and request.noise_sd is not None:
                hinted = min(request.noise_sd / fit.unit, 1e100) ** 2 / fit.bins.design.bins
                noise = min(noise, hinted)
            note = f"{reason} What is left of one sample has a deviation of {_noise_sd(fit):.3g}."
            stages = tuple(self._stages)
            trace = peeler.recorder.trace(peeler.search, noise, self._scale, stages, note)
        centred = fit.observed.copy()
        centred[:: fit.bins.design.bins] -= centred[:: fit.bins.design.bins].mean()
        variance = float(np.square(centred).mean()) * fit.bins.design.bins
        explained = _explained(0.0 if fit.exact else fit.left, variance, fit.rounding)
        complete = judgement.complete and plausible
        return self._result(fit.coefficients(), complete, reason, _noise_sd(fit), explained, trace)

    def _from_table(self) -> Result:
        table = read_table(self._request, self._sampler)
        size, values = len(table.spectrum), np.zeros_like(table.spectrum)
        error = math.sqrt(table.noise + table.rounding)
        values[table.kept], plausible = self._snapped(table.spectrum[table.kept], table.unit, error)
        kept = np.flatnonzero(values)
        doubt = table.doubt or ("" if plausible else _WRONG_AMPLITUDE)
        left = float(np.square(table.spectrum - values).sum())
        exact = left <= size * table.rounding and not table.noise
        noise_sd = 0.0 if exact else math.sqrt(left * size / max(size - len(kept), 1)) * table.unit
        finding = doubt or ("nothing is left" if exact else "what is left is noise")
        if len(kept) == size and self._request.noise_sd is None:
            finding += "; give noise_sd if some of them may be noise"
        reason = (
            f"Read the whole table of {size:,} values, since sampling would have cost about as "
            f"much, and kept {counted(len(kept), 'term')}: {finding}."
        )
        stage = Stage(
            size, self._request.n, 1, 1, len(kept), noise_sd, None, f"{sentence(finding)}."
        )
        trace = None
        if self._record:
            trace = table_trace(table, values, self._scale, (*self._stages, stage))
        variance = float(np.square(table.spectrum[1:]).sum())
        explained = _explained(0.0 if exact else left, variance, table.rounding)
        coefficients = dict(zip(kept.tolist(), (values[kept] * table.unit).tolist(), strict=True))
        return self._result(coefficients, not doubt, reason, noise_sd, explained, trace)

    def _result(
        self,
        weights: dict[int, float],
        complete: bool,
        reason: str,
        noise_sd: float,
        explained: float,
        trace: Trace | None,
    ) -> Result:
        request = self._request
        self._report(len(weights))
        coefficients = {index: weight * self._scale for index, weight in weights.items()}
        if not all(map(math.isfinite, coefficients.values())):
            raise InputError(
                f"The coefficients overflow under norm={request.norm!r}; use 'forward'."
            )
        if request.amplitude is not None:
            coefficients = {k: math.copysign(request.amplitude, v) for k, v in weights.items()}
        return Result(
            strongest_first(coefficients), complete, reason, self._sampler.count, request.n,
            request.norm, "auto", noise_sd, explained, trace,
        )  # fmt: skip


def _noise_sd(fit: Fit) -> float:
    return 0.0 if fit.exact and not fit.rounded else math.sqrt(fit.left) * fit.unit


def _explained(left: float, variance: float, rounding: float) -> float:
    return 1.0 if variance <= rounding else min(1.0, max(0.0, 1 - left / variance))
