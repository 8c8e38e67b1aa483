"""How large the error will be at points that were not read.

It exceeds the error on the samples for two reasons. Each value is fitted to them, which a formula
allows for. And terms near their price were chosen because chance favoured them here. That matters
when samples are few and the signal is not sparse, and only cross-validation measures it well.
"""

import numpy as np

from spright.engine.arrays import Bits, Mask
from spright.engine.auto.bins import Bins
from spright.engine.auto.fit import Fit, Terms
from spright.engine.auto.guessing import Guess
from spright.engine.auto.peeling import Peeler
from spright.engine.auto.search import Scan
from spright.engine.streams import fingerprints

_NEAR_THE_PRICE = 2.0  # the rate at which a term stops counting as marginal, per standard error
_MOST_SPENT = 0.9  # of the degrees of freedom; beyond, the correction blows up
_NEGLIGIBLE = 0.002  # of R^2; a correction this small is not worth checking by cross-validation
_FOLDS = 4
_ENOUGH_POINTS = 1000  # held out in all; further folds would add little
_BEYOND_DOUBT = 1.5  # times the strict price: such a term is chosen whatever is held out


def by_formula(peeler: Peeler, all_clear: bool = False) -> float:
    """The mean square, by generalised cross-validation, in the units of the fit.

    By Stein's identity, choosing at a threshold of t standard errors costs t degrees of freedom
    for each term per standard error there, beside one for each value. With `all_clear`, no
    term is near the threshold.
    """
    fit = peeler.fit
    freedom = float(len(fit.terms))
    if freedom and not all_clear:
        scores = np.sqrt(2 * np.maximum(fit.evidence(), 0))
        thresholds = np.sqrt(2 * peeler.asked(hopeful=True)[fit.degrees])
        nearness = _NEAR_THE_PRICE * np.exp(-_NEAR_THE_PRICE * np.maximum(scores - thresholds, 0))
        freedom += float(thresholds @ nearness)
    spent = min(freedom * fit.overlap / fit.observed.size, _MOST_SPENT)
    return _seen_error(fit) / (1 - spent) ** 2


def by_cross_validation(peeler: Peeler, units: Bits, precision: float) -> float:
    """As `by_formula`, choosing the terms again without some offsets, and testing on those.

    A fit to fewer samples is worse, so it is the folds' ratio of unseen to seen error that is used.
    """
    fit, formula = peeler.fit, by_formula(peeler)
    if fit.offsets < _FOLDS or formula - _seen_error(fit) < _NEGLIGIBLE * fit.variance:
        return formula
    sure = fit.terms[fit.evidence() > _BEYOND_DOUBT * fit.prices.strict[fit.degrees]]
    seen = unseen = points = 0.0
    for fold in range(_FOLDS):
        held = np.arange(fit.offsets) % _FOLDS == fold
        trained, tested = _part(fit, ~held, precision), _part(fit, held, precision)
        search = Scan(trained) if fit.pooled else Guess(trained, None, units)
        again = Peeler(trained, search, None, lambda _: None)
        again.carry(sure.indices, sure.values * fit.unit)
        again.peel(hopeful=True)
        indices, values = trained.signal_terms()
        tested.believe(Terms.placed(tested.bins, indices, values / tested.unit))
        # In a small table, groups share points.
        fresh = ~np.isin(fingerprints(tested.bins.points), fingerprints(trained.bins.points))
        errors = tested.sample_residuals().ravel()[fresh] * (tested.unit / fit.unit)
        seen += len(errors) * _seen_error(trained) * (trained.unit / fit.unit) ** 2
        unseen += float(errors @ errors)
        if (points := points + len(errors)) >= _ENOUGH_POINTS:
            break
    return max(formula, _seen_error(fit) * unseen / seen) if seen else formula


def _seen_error(fit: Fit) -> float:
    return float(fit.energies.mean()) * fit.bins.design.bins


def _part(fit: Fit, offsets: Mask, precision: float) -> Fit:
    bins = fit.bins
    part = Bins(bins.design, bins.offsets[:, offsets], bins.observations[:, :, offsets])
    return Fit(part, precision, fit.pooled, fit.samples, fit.prices)
