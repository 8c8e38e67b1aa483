"""From a fit or a table to an answer: snapped values, figures, a sentence and the trace."""

import math
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from spright.engine import gf2, ties
from spright.engine.arrays import Floats
from spright.engine.auto.fit import Fit
from spright.engine.auto.judge import Judgement
from spright.engine.auto.noise_tests import FALSE_ALARM, but_for_rounding
from spright.engine.auto.outliers import Predict
from spright.engine.auto.peeling import Peeler
from spright.engine.auto.record import table_trace
from spright.engine.auto.request import Request
from spright.engine.auto.source import Source
from spright.engine.auto.table import Table
from spright.engine.auto.unseen import by_cross_validation, by_formula
from spright.engine.peeling import noise_ceiling
from spright.engine.signals import evaluate
from spright.engine.trace import Stage, Trace
from spright.words import counted, sentence

_WRONG_AMPLITUDE = "the values found are not plus or minus the amplitude given"
_HUGE = 1e100  # in multiples of a fit's unit: more than any sample, and still safe to square


@dataclass(frozen=True)
class Answer:
    """A `Result` in the making."""

    weights: dict[int, float]
    """a_k, on the forward scale."""
    complete: bool
    reason: str
    noise_sd: float
    explained: float
    explained_unseen: float | None
    signal_sd: float = 0.0
    rounding_sd: float = 0.0
    """The error up to which a sample counts as matched exactly."""
    trace: Trace | None = None

    def predictor(self, n: int) -> Predict:
        """The terms as a function of points of n bits."""
        return partial(evaluate, gf2.to_bits(self.weights, n), np.array([*self.weights.values()]))


def stage_of(fit: Fit, judgement: Judgement, samples: int) -> Stage:
    groups, b, offsets = fit.bins.shape
    outcome = f"{sentence(judgement.finding)}."
    terms, held_out_sd = len(fit.terms), judgement.held_out_sd
    return Stage(samples, b, groups, offsets, terms, _noise_sd(fit), held_out_sd, outcome)


def as_it_stands(
    peeler: Peeler, complete: bool = False, reason: str = "", trace: Trace | None = None
) -> Answer:
    fit = peeler.fit
    left, unseen = (0.0, 0.0) if fit.exact else (fit.left, by_formula(peeler, all_clear=complete))
    return Answer(
        fit.coefficients(),
        complete,
        reason,
        _noise_sd(fit),
        explained=_explained(left, fit.variance, fit.rounding),
        explained_unseen=_explained(unseen, fit.variance, fit.rounding),
        signal_sd=fit.signal_sd,
        rounding_sd=math.sqrt(fit.rounding) * fit.unit,
        trace=trace,
    )


def cross_validated(answer: Answer, peeler: Peeler, source: Source) -> Answer:
    """With the dearer and better estimate of R^2 at unseen points."""
    fit = peeler.fit
    if fit.exact or fit.variance <= fit.rounding or not answer.explained_unseen:
        return answer
    error = by_cross_validation(peeler, source.space.units, source.sampler.precision)
    excess = (error - by_formula(peeler)) / fit.variance
    return replace(answer, explained_unseen=max(0.0, answer.explained_unseen - excess))


def from_peeling(
    request: Request, peeler: Peeler, judgement: Judgement, scale: float, stages: list[Stage]
) -> Answer:
    """`scale` turns a_k into a coefficient of the trace."""
    fit = peeler.fit
    error = max(fit.error, math.sqrt(fit.rounding))
    values, plausible = _snapped(request, fit.terms.values, fit.unit, error)
    if request.amplitude is not None:
        if peeler.recorder and not values.all():
            peeler.recorder.dropped(fit.terms[values == 0], "under half the amplitude")
        fit.believe(fit.terms.valued(values)[values != 0])
    terms = counted(len(fit.terms), "term")
    if not judgement.complete:
        limit = request.limit + " and the design asked for" * request.pins_design
        reason = f"Stopped with {terms}, the best within {limit}: {judgement.finding}."
    elif not plausible:
        reason = f"Stopped with {terms}: {_WRONG_AMPLITUDE}."
    else:
        reason = f"Found {terms}: {judgement.finding}."
    trace = None
    if peeler.recorder:
        noise = 0.0 if fit.exact else fit.noise
        if not judgement.complete and request.noise_sd is not None:
            hinted = min(request.noise_sd / fit.unit, _HUGE) ** 2 / fit.bins.design.bins
            noise = min(noise, hinted)
        note = f"{reason} What is left of one sample has a deviation of {_noise_sd(fit):.3g}."
        trace = peeler.recorder.trace(peeler.search, noise, scale, tuple(stages), note)
    return as_it_stands(peeler, judgement.complete and plausible, reason, trace)


def from_table(
    request: Request, table: Table, scale: float, stages: list[Stage] | None, is_coded: bool
) -> Answer:
    """With the `stages` that came before, it has a trace."""
    size, values = len(table.spectrum), np.zeros_like(table.spectrum)
    error = math.sqrt(table.noise + table.rounding)
    values[table.kept], plausible = _snapped(request, table.spectrum[table.kept], table.unit, error)
    kept = np.flatnonzero(values)
    doubt = table.doubt or ("" if plausible else _WRONG_AMPLITUDE)
    left = float(np.square(table.spectrum - values).sum())
    exact = left <= size * table.rounding and not table.noise
    noise_sd = 0.0 if exact else math.sqrt(left * size / max(size - len(kept), 1)) * table.unit
    variance = float(np.square(table.spectrum[1:]).sum())
    finding = doubt or "what is left is noise"
    if exact and not doubt:
        finding = "nothing is left" + but_for_rounding(left, variance, table.unit)
    if request.noise_sd is None and len(kept) == size:
        finding += "; give noise_sd if some of them may be noise"
    elif request.noise_sd is None and not exact:
        finding += "; if the values are exact, noise_sd=0 keeps every term"
    read = f"the whole table of {size:,} values, since sampling would have cost about as much"
    if is_coded:
        read = f"all {size:,} points that tell indices of low degree apart"
    reason = f"Read {read}, and kept {counted(len(kept), 'term')}: {finding}."
    trace = None
    if stages is not None:
        stage = Stage(size, request.n, 1, 1, len(kept), noise_sd, None, f"{sentence(finding)}.")
        trace = table_trace(table, values, scale, (*stages, stage))
    # Only a coded table leaves points unseen. Each value kept adds its own error there.
    unseen = (noise_sd / table.unit) ** 2 * (1 + len(kept) / size)
    return Answer(
        dict(zip(kept.tolist(), (values[kept] * table.unit).tolist(), strict=True)),
        not doubt,
        reason,
        noise_sd,
        explained=_explained(0.0 if exact else left, variance, table.rounding),
        explained_unseen=_explained(unseen, variance, table.rounding) if is_coded else None,
        signal_sd=math.sqrt(variance) * table.unit,
        rounding_sd=math.sqrt(table.rounding) * table.unit,
        trace=trace,
    )


def _snapped(request: Request, values: Floats, unit: float, error: float) -> tuple[Floats, bool]:
    """The nearest of 0 and plus or minus the amplitude, and whether noise explains the move."""
    if request.amplitude is None or not len(values):
        return values, True
    size = min(request.amplitude / unit, _HUGE)
    snapped = np.where(np.abs(values) > size / 2 * ties.JUST_OVER, np.sign(values) * size, 0.0)
    moved = float(np.square(snapped - values).mean())
    return snapped, moved <= 2 * error**2 * noise_ceiling(len(values), FALSE_ALARM)


def _noise_sd(fit: Fit) -> float:
    return 0.0 if fit.exact and not fit.rounded else math.sqrt(fit.left) * fit.unit


def _explained(left: float, variance: float, rounding: float) -> float:
    return 1.0 if variance <= rounding else min(1.0, max(0.0, 1 - left / variance))
