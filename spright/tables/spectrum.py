"""The Walsh terms of a table: from all its rows, or from a budget of them."""

from dataclasses import dataclass, replace

import numpy as np

from spright.engine import checks, gf2
from spright.engine.arrays import Floats, Ints
from spright.engine.auto.request import Request
from spright.engine.auto.run import decode
from spright.engine.regression import held_out
from spright.engine.regression.doubts import doubts, scope
from spright.engine.regression.estimate import Estimate, estimate
from spright.engine.sampler import Sampler
from spright.engine.streams import Stream
from spright.engine.wht import wht
from spright.tables.table import Table
from spright.words import counted, percent

ENOUGH = 0.9
"""A table is sparse if terms numbering a tenth of its rows hold this share of its energy."""
_FEWEST_ROWS_TO_JUDGE = 32
_FEWEST_ROWS_TO_TEST = 10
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
    r2_unseen: float | None = None
    """On rows that the fit did not see, if it was tested on any."""
    scope: str = ""
    """A sentence on which rows `r2_unseen` speaks for."""
    doubts: tuple[str, ...] = ()
    """Where the rows read allow another reading."""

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


def r_squared(table: Table, terms: Ints, weights: Floats, rows: Ints | None = None) -> float:
    """On these rows, by default all that are present."""
    rows = table.present if rows is None else rows
    return held_out.r_squared(table.values[rows], table.predict(terms, weights)[rows])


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


def _fitted_terms(table: Table, found: Estimate) -> tuple[Ints, Floats]:
    """Weak terms may be aliases of one another, and are then summed."""
    terms = found.terms.astype(np.int64) @ (1 << np.arange(table.n))
    reduced, alias = np.unique(table.aliasing.reduce(terms), return_inverse=True)
    weights = np.bincount(alias, found.weights * table.aliasing.signs(terms)).astype(np.float64)
    weights[np.abs(weights) < _NOTHING * np.abs(weights[1:]).max(initial=0)] = 0
    return _named(table, reduced, weights)


def _dense_terms(table: Table, values: Floats) -> tuple[Ints, Floats]:
    weights = wht(values, norm="forward")
    terms = np.flatnonzero(np.abs(weights) > _ROUNDING * np.abs(values).mean())
    return _named(table, terms, weights[terms])


def whole_spectrum(table: Table) -> Spectrum:
    """The dense transform. Missing rows take the values that a fit to the others predicts."""
    rows = table.present
    if not table.missing:
        method = "The exact dense transform of the whole table."
        return _spectrum(table, *_dense_terms(table, table.values), len(rows), method)
    bits, values = table.aliasing.bits(rows), table.values[rows]
    found = estimate(bits, values)
    terms, weights = _fitted_terms(table, found)
    fit = f"a fit of {counted(int(np.count_nonzero(weights)), 'term')} to the rows present"
    if table.is_mostly_missing:
        method = f"Most rows are missing, so this is {fit}, not a dense transform."
    else:
        method = f"The dense transform, after filling the missing rows from {fit}."
        filled = table.predict(terms, weights)
        filled[rows] = values
        terms, weights = _dense_terms(table, filled)
    return replace(
        _spectrum(table, terms, weights, len(rows), method),
        r2_unseen=held_out.tested_r_squared(values, held_out.predictions(bits, values, found)),
        scope=scope(bits, values, "row"),
        doubts=tuple(doubts(bits, found, table.variables, "row")),
    )


def sampled_spectrum(table: Table, budget: int, seed: int) -> Spectrum:
    """The terms that can be found by reading at most `budget` rows."""
    budget = checks.whole_number("budget", budget, 1)
    seed = checks.whole_number("seed", seed, 0)
    if budget >= len(table.present):
        return whole_spectrum(table)
    if table.missing:
        return _random_rows_spectrum(table, budget, seed)
    # The thousands of weak terms of a shrinkage fit would hide the few that a table is asked for.
    sampler = Sampler(table.values, None, budget=budget)
    request = Request(sampler.n, budget=budget, norm="forward", seed=seed, peeling_only=True)
    result = decode(request, sampler)
    terms = np.array(list(result.coefficients), dtype=np.int64)
    weights = np.array(list(result.coefficients.values()))
    method = f"SPRIGHT, from {counted(result.samples, 'row')} of its choosing."
    spectrum = _spectrum(table, *_named(table, terms, weights), result.samples, method)
    read = gf2.to_indices(gf2.unpack(sampler.ledger.points, sampler.n))
    return _tested_on(np.setdiff1d(table.present, read), table, spectrum)


def _random_rows_spectrum(table: Table, budget: int, seed: int) -> Spectrum:
    order = Stream(seed, "table rows").permutation(len(table.present))
    read, unread = np.split(table.present[order], [budget])
    bits = table.aliasing.bits(read)
    found = estimate(bits, table.values[read])
    method = (
        f"A fit to {counted(budget, 'random row')}. "
        "SPRIGHT's own pattern of rows would run into the missing ones."
    )
    spectrum = _spectrum(table, *_fitted_terms(table, found), budget, method)
    spectrum = replace(spectrum, doubts=tuple(doubts(bits, found, table.variables, "row")))
    return _tested_on(unread, table, spectrum)


def _tested_on(unread: Ints, table: Table, spectrum: Spectrum) -> Spectrum:
    if len(unread) < _FEWEST_ROWS_TO_TEST:
        return spectrum
    return replace(
        spectrum,
        r2_unseen=r_squared(table, spectrum.terms, spectrum.weights, unread),
        scope=f"It is measured on the {len(unread):,} rows that have a value and were not read.",
    )


@dataclass(frozen=True)
class Verdict:
    headline: str
    detail: str
    is_sparse: bool


def judge_sparsity(table: Table, whole: Spectrum) -> Verdict:
    rows = len(table.present)
    energy = whole.energies[whole.terms != 0]
    if not len(energy) and whole.r2 == 1:
        return Verdict("This table is constant.", "It has no term but its mean.", True)
    explained, where = whole.r2, ""
    is_small = rows < _FEWEST_ROWS_TO_JUDGE
    # A fit's weak terms match the rows that they were fitted to, whatever the table.
    if table.is_mostly_missing and whole.r2_unseen is not None and not is_small:
        explained, where = min(whole.r2, whole.r2_unseen), " of rows held out"
    if explained < ENOUGH:
        detail = f"The terms explain only {percent(max(explained, 0))} of the variance{where}."
        return Verdict("This table is not sparse, or has too few rows to show it.", detail, False)
    held = explained * np.cumsum(energy)
    needed = min(int(np.searchsorted(held, ENOUGH - 1e-12)) + 1, len(held))
    detail = (
        f"{percent(ENOUGH)} of its variance takes {needed:,} of the "
        f"{counted(len(table.values) - 1, 'possible term')}"
    )
    if needed > 20:
        detail += f"; the strongest 20 hold {percent(held[19])}"
    if is_small:
        return Verdict("This table is too small to call sparse or not.", f"{detail}.", True)
    if 10 * needed <= rows:
        return Verdict("This table is sparse.", f"{detail}.", True)
    detail += ". A sparse transform cannot rebuild it from a few rows."
    return Verdict("This table is not sparse.", detail, False)
