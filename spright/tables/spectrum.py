"""The Walsh terms of a table: from all its rows, or from a budget of them."""

from dataclasses import dataclass

import numpy as np

from spright.engine import checks
from spright.engine.arrays import Floats, Ints
from spright.engine.auto.request import Request
from spright.engine.auto.run import decode
from spright.engine.regression.points import points_of
from spright.engine.regression.strong import strong_terms
from spright.engine.sampler import Sampler
from spright.engine.streams import Stream
from spright.engine.wht import wht
from spright.tables.table import Table
from spright.tables.words import percent
from spright.words import counted

ENOUGH = 0.9
"""A table is sparse if terms numbering a tenth of its rows hold this share of its energy."""
_FEWEST_ROWS_TO_JUDGE = 32
_NOTHING = 1e-9  # of the values' spread: a fitted weight below it is rounding error
_ROUNDING = 8 * float(np.finfo(np.float64).eps)


@dataclass(frozen=True, eq=False)
class Spectrum:
    """f(z) = sum of weights[j] times the product of the variables in terms[j], strongest first."""

    terms: Ints
    weights: Floats
    samples: int
    """Distinct rows read."""
    r2: float
    """Of all these terms, on the rows present."""
    method: str
    """A sentence on how they were found."""

    @property
    def orders(self) -> Ints:
        return np.bitwise_count(self.terms).astype(np.int64)

    @property
    def energies(self) -> Floats:
        """Each term's share of sum a_k^2, in which the mean has no part."""
        sizes = np.where(self.terms != 0, np.abs(self.weights), 0)
        squares = (sizes / (sizes.max(initial=0) or 1.0)) ** 2
        return np.asarray(squares / (squares.sum() or 1.0))

    def energy_by_order(self, n: int) -> Floats:
        """The share of the energy in terms of 1, 2, ... n variables."""
        return np.bincount(self.orders, self.energies, minlength=n + 1)[1:].astype(np.float64)


def r_squared(table: Table, terms: Ints, weights: Floats) -> float:
    values = table.values[table.present]
    scale, floor = float(np.abs(values).max()) or 1.0, (16 * _ROUNDING) ** 2
    errors = (values - table.predict(terms, weights)[table.present]) / scale
    error, variance = float(np.mean(errors**2)), float(np.var(values / scale))
    return 1.0 if error <= floor else 1 - error / max(variance, floor)


def _spectrum(table: Table, terms: Ints, weights: Floats, samples: int, method: str) -> Spectrum:
    # Equal terms differ in their last digits; rounding keeps their order the same everywhere.
    size = np.abs(weights) / (np.abs(weights).max(initial=0) or 1.0)
    order = np.lexsort((terms, np.bitwise_count(terms), -np.round(size, 14)))
    order = order[weights[order] != 0]
    terms, weights = terms[order], weights[order]
    return Spectrum(terms, weights, samples, r_squared(table, terms, weights), method)


def _named(table: Table, reduced: Ints, weights: Floats) -> tuple[Ints, Floats]:
    """Terms of the free variables, each under its shortest alias."""
    terms = table.aliasing.shortest(reduced)
    return terms, weights * table.aliasing.signs(terms)


def _fit(table: Table, rows: Ints) -> tuple[Ints, Floats]:
    """The first stage of `spright.fit`. Its weak terms would make any table look well explained."""
    unit = float(np.abs(table.values[rows]).max()) or 1.0
    values = table.values[rows] / unit
    mean, spread = float(values.mean()), float(values.std())
    if spread <= 8 * _ROUNDING:
        return np.zeros(1, dtype=np.int64), np.array([mean * unit])
    points = points_of(table.aliasing.bits(rows))
    bits, weights = strong_terms(points, (values - mean) / spread, table.n)
    weights = weights * spread
    weights[0] += mean
    weights[np.abs(weights) < _NOTHING * spread] = 0
    terms = bits.astype(np.int64) @ (1 << np.arange(table.n))
    signed = unit * weights * table.aliasing.signs(terms)
    return _named(table, table.aliasing.reduce(terms), signed)


def whole_spectrum(table: Table) -> Spectrum:
    """The dense transform. Missing rows take the values that a fit to the others predicts."""
    rows, values = table.present, table.values
    method = "The exact dense transform of the whole table."
    if table.missing:
        terms, weights = _fit(table, rows)
        fit = f"a least-squares fit of {counted(len(terms), 'term')} to the rows present"
        if table.missing > len(rows):
            method = f"Most rows are missing, so this is {fit}, not a dense transform."
            return _spectrum(table, terms, weights, len(rows), method)
        values = np.where(np.isnan(values), table.predict(terms, weights), values)
        method = f"The dense transform, after filling the missing rows from {fit}."
    weights = wht(values, norm="forward")
    terms = np.flatnonzero(np.abs(weights) > _ROUNDING * np.abs(values).mean())
    return _spectrum(table, *_named(table, terms, weights[terms]), len(rows), method)


def sampled_spectrum(table: Table, budget: int, seed: int) -> Spectrum:
    """The terms that can be found by reading at most `budget` rows."""
    budget = checks.whole_number("budget", budget, 1)
    seed = checks.whole_number("seed", seed, 0)
    if budget >= len(table.present):
        return whole_spectrum(table)
    if table.missing:
        return random_rows_spectrum(table, budget, seed)
    # The thousands of weak terms of a shrinkage fit would hide the few that a table is asked for.
    sampler = Sampler(table.values, None, budget=budget)
    request = Request(sampler.n, budget=budget, norm="forward", seed=seed, peeling_only=True)
    result = decode(request, sampler)
    terms = np.array(list(result.coefficients), dtype=np.int64)
    weights = np.array(list(result.coefficients.values()))
    method = f"SPRIGHT, from {counted(result.samples, 'row')} of its choosing."
    return _spectrum(table, *_named(table, terms, weights), result.samples, method)


def random_rows_spectrum(table: Table, budget: int, seed: int) -> Spectrum:
    order = Stream(seed, "table rows").permutation(len(table.present))
    rows = table.present[order[:budget]]
    method = f"A sparse least-squares fit to {counted(len(rows), 'random row')}."
    if table.missing:
        method += " SPRIGHT's own pattern of rows would run into the missing ones."
    return _spectrum(table, *_fit(table, rows), len(rows), method)


@dataclass(frozen=True)
class Verdict:
    headline: str
    detail: str
    is_sparse: bool


def judge_sparsity(table: Table, whole: Spectrum) -> Verdict:
    rows = len(table.present)
    energy = whole.energies[whole.terms != 0]
    if whole.r2 < ENOUGH:
        detail = (
            f"The terms that stand out explain only {percent(max(whole.r2, 0))} of the variance."
        )
        return Verdict("This table is not sparse, or has too few rows to show it.", detail, False)
    if not len(energy):
        return Verdict("This table is constant.", "It has no term but its mean.", True)
    held = whole.r2 * np.cumsum(energy)
    needed = min(int(np.searchsorted(held, ENOUGH - 1e-12)) + 1, len(held))
    detail = (
        f"{percent(ENOUGH)} of its variance takes {needed:,} of the "
        f"{counted(len(table.values) - 1, 'possible term')}"
    )
    if needed > 20:
        detail += f"; the strongest 20 hold {percent(held[19])}"
    if rows < _FEWEST_ROWS_TO_JUDGE:
        return Verdict("This table is too small to call sparse or not.", f"{detail}.", True)
    if 10 * needed <= rows:
        return Verdict("This table is sparse.", f"{detail}.", True)
    detail += ". A sparse transform cannot rebuild it from a few rows."
    return Verdict("This table is not sparse.", detail, False)
