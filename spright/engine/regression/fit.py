"""`spright.fit`: checks the arguments, estimates, and tests the estimate on points held out."""

import math

import numpy as np
from numpy.typing import ArrayLike

from spright.engine import checks, frames, gf2
from spright.engine.arrays import Bits, Floats
from spright.engine.checks import InputError
from spright.engine.regression import held_out
from spright.engine.regression.coverage import is_lopsided
from spright.engine.regression.doubts import aliasing_doubts, doubts, scope
from spright.engine.regression.estimate import estimate
from spright.engine.regression.least_squares import EXACT
from spright.engine.regression.points import first_of_each
from spright.engine.result import Readings, Result, strongest_first
from spright.engine.threads import one_thread
from spright.engine.wht import norm_scale
from spright.words import counted

MAX_CELLS = 1 << 25
"""Rows times variables. It admits a whole table of 20 variables."""
_SPARE_TO_CONFIRM = 32  # points beyond one for each term, so that an exact fit is no accident


@one_thread()
def fit(
    bits: ArrayLike, values: ArrayLike, *, max_degree: int | None = None, norm: str = "ortho"
) -> Result:
    """Fit Walsh terms to points that are already measured.

    An interaction enters only where the points need it beyond the main effects, and `reason` says
    what they cannot tell apart. If the terms that stand out leave more than noise, thousands of
    weak terms are added, each shrunk towards zero. The same input gives the same result. See
    `docs/fit.md`.

    Args:
        bits: A (count, n) array of 0 and 1; column i is variable i. Repeated rows are averaged.
        values: The `count` values measured there.
        max_degree: The most variables in one term.
        norm: The scale of `coefficients`, as for `transform`. `terms` does not depend on it.

    Raises:
        InputError: A `ValueError` that names the argument at fault.

    >>> fit([[0, 0], [1, 0], [0, 1], [1, 1]], [5, 1, 5, 1]).terms
    {(): 3.0, (0,): 2.0}
    """
    columns = frames.column_names(bits)
    bits, values = _checked(bits, values)
    n = bits.shape[1]
    if max_degree is not None:
        max_degree = checks.whole_number("max_degree", max_degree, 1)
    scale, unit = norm_scale(n, norm), float(np.abs(values).max()) or 1.0
    if not math.isfinite(scale * unit):
        raise InputError(f"norm={norm!r} overflows for these values at n = {n}; use 'forward'.")

    first, point = first_of_each(bits)
    distinct, scaled = bits[first], values / unit
    means = np.bincount(point, scaled) / np.bincount(point)
    found = estimate(distinct, means, max_degree)
    fitted = found.predict(distinct)[point]
    explained = held_out.r_squared(scaled, fitted)
    predicted = held_out.predictions(distinct, means, found, max_degree)[point]
    unseen = held_out.tested_r_squared(scaled, predicted)

    weights = zip(gf2.to_indices(found.terms), (found.weights * unit * scale).tolist(), strict=True)
    coefficients = strongest_first({index: weight for index, weight in weights if weight})
    exact = explained >= 1 - EXACT
    confirmed = len(distinct) >= min(len(found.terms) + _SPARE_TO_CONFIRM, 1 << n)
    names = [str(name) for name in columns] or [f"z{i}" for i in range(n)]
    sentences = [
        _reason(len(coefficients), distinct, means, exact, confirmed, unseen),
        *doubts(distinct, found, names, "point"),
        *aliasing_doubts(distinct, found, names),
    ]
    # Weak terms can follow the noise at the points they were fitted to, but not at others.
    left = scaled - fitted if unseen is None else (scaled - predicted)[~np.isnan(predicted)]
    return Result(
        coefficients,
        complete=exact and confirmed,
        reason=" ".join(sentences),
        samples=len(distinct),
        n=n,
        norm=norm,
        method="fit",
        noise_sd=0.0 if exact else unit * math.sqrt(np.mean(left**2)),
        explained=explained,
        explained_unseen=unseen,
        readings=Readings(gf2.pack(bits), values.copy()),
        columns=columns,
    )


def _checked(bits: ArrayLike, values: ArrayLike) -> tuple[Bits, Floats]:
    try:
        table = np.asarray(bits)
    except ValueError:
        raise InputError("The rows of bits must all have the same length.") from None
    if table.ndim != 2 or not table.size:
        raise InputError(
            f"bits must have shape (count, n), one point to a row, not shape {table.shape}."
        )
    count, n = table.shape
    checks.whole_number("n, the number of columns of bits,", n, 1, checks.MAX_BITS)
    if table.size > MAX_CELLS:
        raise InputError(f"At n = {n}, fit takes at most {MAX_CELLS // n:,} rows, not {count:,}.")
    if table.dtype.kind == "O" or np.ma.is_masked(bits):  # such as a data frame of mixed types
        table = checks.real_array("bits", bits)
    if table.dtype.kind in "if" and table.min() == -1 and (np.abs(table) == 1).all():
        raise InputError("bits must hold only 0 and 1. For signs z, give (1 - z) // 2.")
    array = checks.real_array("values", values)
    if array.shape != (count,):
        raise InputError(
            f"values must have one value per row of bits: shape ({count},), not {array.shape}."
        )
    return np.ascontiguousarray(checks.bit_rows(table, n)), array


def _reason(
    terms: int, bits: Bits, values: Floats, exact: bool, confirmed: bool, unseen: float | None
) -> str:
    fitted = f"Fitted {counted(terms, 'term')} to {counted(len(bits), 'point')}"
    if exact and confirmed:
        said = f"{fitted}; the fit is exact at all of them."
    elif exact:
        said = f"{fitted}; the fit is exact, but on too few points to rule out chance."
    elif unseen is None:
        said = f"{fitted}, which are too few to test the fit on."
    elif unseen <= 0:
        return f"{fitted}, but on points held out the fit predicts no better than their mean."
    else:
        said = f"{fitted}, which leave noise or terms missed."
    if unseen is None or (exact and confirmed and not is_lopsided(bits)):
        return said
    return f"{said} R^2 is {unseen:.3f} on points held out. {scope(bits, values, 'point')}"
