"""The loop of "auto": read a design, peel, judge, and grow until the answer holds.

The package's own docstring says which module does each step.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from spright.engine.auto import naming
from spright.engine.auto.answer import (
    Answer,
    as_it_stands,
    cross_validated,
    from_peeling,
    from_table,
    stage_of,
)
from spright.engine.auto.audit import LEAST_POINTS, audit
from spright.engine.auto.bins import Shape
from spright.engine.auto.corners import kept_for_corners, read_corners
from spright.engine.auto.dense import Regression, Target, warn_if_endless
from spright.engine.auto.frugal import FrugalGrowth
from spright.engine.auto.growth import Growth
from spright.engine.auto.judge import Judgement
from spright.engine.auto.lifting import Lifting
from spright.engine.auto.outliers import Outliers
from spright.engine.auto.peeling import Peeler
from spright.engine.auto.request import Request
from spright.engine.auto.source import Source
from spright.engine.auto.space import Space, Subspace, space_for
from spright.engine.auto.stages import Stages
from spright.engine.auto.table import read_table
from spright.engine.checks import InputError
from spright.engine.rescue import keeping_partial, nothing_found
from spright.engine.result import Result, strongest_first
from spright.engine.sampler import Sampler
from spright.engine.trace import Stage
from spright.engine.wht import norm_scale
from spright.words import counted

Progress = Callable[[int, int], None]
_ROOMY_BITS = 16  # a coded space this wide has points enough to average most noise away
_WIDER_BY = 4  # bits, if even that was too few
_AUDIT_SHARE = 8  # of a tiny budget, the test of max_degree gets one sample in so many


def decode(
    request: Request, sampler: Sampler, record: bool = False, progress: Progress | None = None
) -> Result:
    """Run "auto" on checked arguments. `record` keeps the trace."""
    request = replace(request, for_corners=kept_for_corners(request, sampler))
    run = _Run(request, sampler, record, progress)
    with keeping_partial(run.so_far):
        return run.decode()


class _Run:
    """One call. `_request` is what the caller asked, and `_inner` the same within the space."""

    def __init__(
        self, request: Request, sampler: Sampler, record: bool, progress: Progress | None
    ) -> None:
        self._request, self._sampler = request, sampler
        self._record, self._progress = record, progress
        self._scale = norm_scale(request.n, request.norm)
        self._outliers = Outliers(request, sampler)
        self._history: list[Stage] = []
        self._warned = False
        self._foreign = 0
        self._enter(space_for(request))

    def _enter(self, space: Space, **changes: Any) -> None:
        """From here on, designs see a signal of `space.bits` bits on the forward scale."""
        request = replace(self._request, **changes)
        self._source = Source(self._sampler, space, self._outliers, self._foreign)
        self._inner = replace(
            request,
            n=space.bits,
            norm="forward",
            amplitude=request.amplitude and request.amplitude / self._scale,
            reserved=min(LEAST_POINTS, request.allowed // _AUDIT_SHARE) if space.is_coded else 0,
        )
        self._stages = Stages(self._inner, self._source, self._record, self._report)

    def decode(self) -> Result:
        answer = self._by_lifting() or self._grow()
        if answer.complete and len(self._outliers):
            self._outliers.sweep(answer.predictor(self._request.n), answer.noise_sd)
        remarks = read_corners(self._request, self._sampler, answer, self._outliers)
        result = self._result(replace(answer, reason=answer.reason + remarks))
        self._report(len(result.coefficients))
        if not all(map(math.isfinite, result.coefficients.values())):
            norm = self._request.norm
            raise InputError(f"The coefficients overflow under norm={norm!r}; use 'forward'.")
        return result

    def so_far(self) -> Result:
        """What an interrupted run has to show. It reads nothing."""
        if self._stages.peeler is None or isinstance(self._source.space, Subspace):
            return nothing_found(self._sampler, self._request.norm, "auto")
        return self._result(self._audited(as_it_stands(self._stages.peeler)))

    def _grow(self) -> Answer:
        """Stage after stage, until the answer is complete, meets its target, or can get no more."""
        source, stages = self._source, self._stages
        growth = (FrugalGrowth if source.space.is_coded else Growth)(self._inner, source)
        target = Target(self._request, source)
        for peeler, judgement in self._designs(growth):
            if judgement.complete:
                return self._answer(peeler, judgement)
            if target.is_due() and (met := target.reached(self._best(peeler, judgement, target))):
                return met
        if growth.prefers_table(None):
            return self._by_table()
        assert stages.peeler is not None
        return self._give_up(stages.peeler)

    def _designs(self, growth: Growth) -> Iterator[tuple[Peeler, Judgement]]:
        """Each larger than the last, until none fits or the table would be cheaper."""
        source, stages = self._source, self._stages
        shape: Shape | None = growth.first()
        while shape and not growth.prefers_table(shape):
            bins = growth.reader.read(shape)
            if self._outliers.screen_values():
                bins = growth.reader.read_again()
            if stages.peeler is None and (shape := growth.planned(bins)):
                self._report(0)
                continue
            peeler = stages.decode(bins, growth.reader)
            judgement = stages.judge.judge(peeler.fit)
            self._history.append(stage_of(peeler.fit, judgement, source.count))
            yield peeler, judgement
            if not self._warned and not naming.is_too_early(source.space, len(peeler.fit.terms)):
                self._warned = warn_if_endless(self._request, self._history, peeler.fit.signal_sd)
            shape = growth.next(peeler.fit)

    def _by_lifting(self) -> Answer | None:
        """Name the terms on a subspace, and lift them. None leaves the work to a full design."""
        request, sampler = self._request, self._sampler
        terms = request.sparsity or 0
        bits = naming.bits_for(terms)
        for attempt in range(naming.ATTEMPTS):
            spent = sampler.count
            allowed = naming.allowance(request, bits, terms, spent)
            if not allowed or (not attempt and naming.began_without(self._inner, self._source)):
                break
            space = Subspace(request.n, bits, request.seed)
            self._enter(space, budget=spent + allowed, for_corners=0, provisional=not attempt)
            lifting = self._named()
            if lifting and not naming.is_crowded(lifting.terms, bits):
                answer = lifting.answer(self._report)
                if answer.complete or request.cap - sampler.count < sampler.count - spent:
                    return answer
            # What was judged with names in place of indices does not hold outside the subspace.
            self._outliers, self._foreign = Outliers(request, sampler), sampler.count
            self._enter(space_for(request))
            if not lifting or self._outliers.screen_values():
                break
            terms = max(terms, lifting.terms)
            bits = max(bits + naming.WIDER_BY, naming.bits_for(terms))
        return None

    def _named(self) -> Lifting | None:
        """None if the signal has wild answers, or is not sparse enough for the budget."""
        for peeler, judgement in self._designs(naming.NamingGrowth(self._inner, self._source)):
            if self._warned or len(self._outliers) or len(peeler.fit.terms) > naming.MOST_TERMS:
                break
            if judgement.complete:
                named = self._answer(peeler, judgement)
                lifting = Lifting(self._request, self._source, peeler.fit, named)
                return lifting if named.complete and lifting.is_affordable else None
        return None

    def _give_up(self, peeler: Peeler) -> Answer:
        """No larger design fits. Only now may finding nothing in announced noise be complete."""
        judgement = self._stages.judge.judge(peeler.fit, last=True)
        if judgement.complete:
            return self._answer(peeler, judgement)
        return self._best(peeler, judgement)

    def _answer(self, peeler: Peeler, judgement: Judgement) -> Answer:
        self._history[-1] = stage_of(peeler.fit, judgement, self._sampler.count)
        answer = from_peeling(self._inner, peeler, judgement, self._scale, self._history)
        return self._audited(answer)

    def _best(self, peeler: Peeler, judgement: Judgement, target: Target | None = None) -> Answer:
        """Of peeling's best guess and a regression, the one that should predict better.

        With a `target` the run may go on; without, this is its end.
        """
        peeled = self._answer(self._stages.best_guess(peeler), judgement)
        if self._request.peeling_only or (target and not target.is_near(peeled)):
            return peeled
        regression = Regression(self._request, self._source)
        if not regression.is_promising(peeled):
            return peeled
        peeled = cross_validated(peeled, peeler, self._source)  # weak terms are chosen by luck
        if not regression.is_welcome:
            return peeled
        if target is None:
            regression.spend_the_rest()
        answers = peeled, regression.answer(peeled, peeler.fit.bins)
        return max(answers, key=lambda answer: answer.explained_unseen or 0.0)

    def _by_table(self) -> Answer:
        """The table of a coded space is not all there is, so it may be outgrown."""
        inner, space = self._inner, self._source.space
        history = self._history if self._record else None
        # Every low-degree index may hold a term. Such a table looks like noise, yet passes audit.
        for noise_sd in [0.0] * (space.is_coded and inner.noise_sd is None) + [inner.noise_sd]:
            request = replace(inner, noise_sd=noise_sd)
            table = read_table(request, self._source)
            answer = self._audited(from_table(request, table, self._scale, history, space.is_coded))
            if answer.complete or not space.is_coded:
                return answer
        if inner.cap < 2 * self._sampler.count or (space.bits >= _ROOMY_BITS and not table.doubt):
            return answer
        spare = max(space.bits + _WIDER_BY, _ROOMY_BITS) - space_for(self._request).bits
        self._enter(space_for(self._request, spare))
        return self._grow()

    def _audited(self, answer: Answer) -> Answer:
        if self._request.max_degree is None:
            return answer
        return audit(self._request, self._source, answer)

    def _report(self, terms: int) -> None:
        if self._progress:
            self._progress(self._sampler.count, terms)

    def _result(self, answer: Answer) -> Result:
        request, ledger, reason = self._request, self._sampler.ledger, answer.reason
        coefficients = {index: weight * self._scale for index, weight in answer.weights.items()}
        if request.amplitude is not None:
            coefficients = {k: math.copysign(request.amplitude, v) for k, v in coefficients.items()}
        wild: list[int] = []
        if len(self._outliers):
            wild = np.flatnonzero(self._outliers.among(ledger.points)).tolist()
            reason += f" Set aside {counted(len(wild), 'wild answer')}; `outliers` lists them."
        return Result(
            strongest_first(coefficients),
            answer.complete,
            reason,
            self._sampler.count,
            request.n,
            request.norm,
            "auto",
            answer.noise_sd,
            answer.explained,
            answer.trace,
            explained_unseen=answer.explained_unseen,
            outliers=tuple(wild),
            readings=ledger,
        )
