"""One table transformed whole, and again from more and more of its rows."""

from dataclasses import dataclass

from spright.tables.spectrum import (
    Spectrum,
    Verdict,
    judge_sparsity,
    r_squared,
    sampled_spectrum,
    whole_spectrum,
)
from spright.tables.table import Table

_SMALLEST_BUDGET_BITS = 4  # Fewer than 16 rows show nothing, so a small table has no budgets.
_LARGEST_BUDGET_BITS = 14
_MOST_BUDGETS = 8


@dataclass(frozen=True)
class Study:
    table: Table
    whole: Spectrum
    verdict: Verdict
    budgets: list[int]
    """Doubling, up to half of the rows."""
    sampled: list[Spectrum]
    """From each budget."""
    ideal_r2: list[float]
    """For each of `sampled`, the R^2 of as many terms taken from the top of `whole`."""


def study(table: Table, seed: int) -> Study:
    whole = whole_spectrum(table)
    top = min(_LARGEST_BUDGET_BITS, (len(table.present) - 1).bit_length() - 1)
    first = max(top - _MOST_BUDGETS + 1, _SMALLEST_BUDGET_BITS)
    budgets = [1 << bits for bits in range(first, top + 1)]
    sampled = [sampled_spectrum(table, budget, seed) for budget in budgets]
    ideal = [_ideal_r2(table, whole, spectrum) for spectrum in sampled]
    return Study(table, whole, judge_sparsity(table, whole), budgets, sampled, ideal)


def _ideal_r2(table: Table, whole: Spectrum, found: Spectrum) -> float:
    """The mean is free on both sides."""
    varying = whole.terms != 0
    kept = ~varying | (varying.cumsum() <= (found.terms != 0).sum())
    return r_squared(table, whole.terms[kept], whole.weights[kept])
