"""When a design would be no cheaper: read all 2^n values, transform, and part terms from noise."""

import math
from dataclasses import dataclass

import numpy as np

from spright.engine import gf2, ties
from spright.engine.arrays import Floats, Mask
from spright.engine.auto.decimals import beyond_rounding, decimal_step, is_rounding
from spright.engine.auto.fit import FINEST, rounding_of, unit_of
from spright.engine.auto.noise_tests import (
    BARELY_STAND_OUT,
    FALSE_ALARM,
    NOTHING_STANDS_OUT,
    could_hide,
    exceeds_hint,
    is_announced_noise,
    is_patchy,
    is_white,
    matches_hint,
    stands_clear,
)
from spright.engine.auto.prices import Prices
from spright.engine.auto.request import Request
from spright.engine.auto.source import MOST_MENDINGS, Source
from spright.engine.peeling import noise_ceiling
from spright.engine.wht import butterflies

_TINY = 8  # coefficients; so few cannot show where terms end and noise begins
_SMALL = 16  # and so few show it only if the gap is plain
_LARGEST = 64  # terms to return of a table in which none stands out
_CLIP = 3.0  # deviations; coefficients beyond are left out of the estimate of the noise
_CLIPPED_VARIANCE = 0.9733  # of a standard normal within 3
_CLIPPINGS = 50  # enough for the estimate to settle from any start
_HINT_WEIGHT = 4  # in coefficients
_WILD_SHARE = 0.7  # of the deviation; if less remains, wild values held half of the variance
_REPRICINGS = 8  # the terms kept set the prices, which choose the terms
_MEAN_PRICE = 4.0  # lower than for a sure term: predictions are lost without the mean
# How far above the limit of detection the weakest term must be, for none to be feared below it:
# if sparsity is the number found, if it is more, and otherwise.
_GAP_IF_COUNTED, _GAP_IF_EXPECTED, _GAP = 1.3, 5.0, 3.0


@dataclass(frozen=True, eq=False)
class Table:
    """Every coefficient, in multiples of `unit`."""

    spectrum: Floats
    unit: float
    rounding: float
    noise: float
    """The variance of one coefficient's noise."""
    threshold: float
    kept: Mask
    doubt: str
    """What speaks against the rest being noise, if anything does."""


def read_table(request: Request, source: Source) -> Table:
    """As it is, unless it makes far more sense with some of its values set aside as wild."""
    n, space, outliers = request.n, source.space, source.outliers
    everything = np.eye(n, dtype=np.uint8), np.zeros((1, n), dtype=np.uint8)
    basis, origin = map(space.points, everything)
    values = source.sampler.read_cosets(basis, origin)[0]
    table = raw = _analysed(request, values, source)
    if raw.doubt and not request.peeling_only:
        outliers.screen_values()
        for _ in range(MOST_MENDINGS):
            if len(outliers):
                table = _analysed(request, source.read_cosets(*everything)[0], source)
            if not _mend(table, source):
                break
    if raw.doubt and (not table.doubt or _WILD_SHARE * _deviation(raw) > _deviation(table)):
        return table
    outliers.forget()
    return raw


def _deviation(table: Table) -> float:
    return float(np.linalg.norm(table.spectrum[1:])) * table.unit


def _mend(table: Table, source: Source) -> bool:
    kept, n = np.flatnonzero(table.kept), source.space.bits
    errors = butterflies(np.where(table.kept, 0.0, table.spectrum))
    names = gf2.unpack(kept.astype(np.uint64)[:, None], n)
    return source.mend(
        errors * table.unit,
        lambda rows: gf2.from_numbers(rows, n),
        source.predictor(names, table.spectrum[kept] * table.unit),
        math.sqrt(table.rounding) * table.unit,
        float(errors.std()) * table.unit,
    )


def _analysed(request: Request, values: Floats, source: Source) -> Table:
    """The spectrum of all 2^n `values`, with its terms marked."""
    size, unit, precision = len(values), unit_of(values), source.sampler.precision
    spectrum = butterflies(values / unit) / size
    squares = np.square(spectrum)
    power = float(squares.sum())
    rounding = rounding_of(power, float(squares[1:].sum()), precision)
    finest = max(FINEST, precision) ** 2 * power
    if 0 < finest < rounding and np.count_nonzero(squares > finest) <= size // 2:
        rounding = finest  # rounding errors would be everywhere, so the few above this are terms
    present = squares > rounding
    hint = None if request.noise_sd is None else min(request.noise_sd / unit, 1e100)
    exact = Table(spectrum, unit, rounding, 0.0, rounding, present, "")
    if _is_exact(request, int(present.sum())):
        return exact

    step = decimal_step(source.sampler) / unit
    real = beyond_rounding(spectrum, np.arange(size) == 0, step)
    if real is not None and is_rounding(butterflies(np.where(real, 0.0, spectrum)), step):
        return Table(spectrum, unit, rounding, step**2 / 12 / size, (step / 2) ** 2, real, "")

    noise = _noise(squares[1:], None if hint is None else hint**2 / size)
    if hint == 0 and exceeds_hint(noise * size, hint, power):
        return exact
    threshold = noise * noise_ceiling(1, 2 * FALSE_ALARM / size) + rounding
    kept = squares > threshold
    doubt = _doubt(request, spectrum, kept, threshold, hint)
    if doubt and not hint and size <= _SMALL:
        return exact
    if doubt:
        kept = _likely(source.space.prices, squares, noise + rounding, kept)
        if doubt == NOTHING_STANDS_OUT and not matches_hint(noise * size, hint, size):
            kept[ties.rising(-squares)[: request.sparsity or _LARGEST]] = True
        kept &= present
        threshold = min(threshold, float(squares[kept].min(initial=np.inf)))
    return Table(spectrum, unit, rounding, noise, threshold, kept, doubt)


def _is_exact(request: Request, present: int) -> bool:
    """Noise leaves no coefficient at zero, except by chance in a table of whole numbers."""
    size = 1 << request.n
    if request.noise_sd:
        return present <= size // 2
    return size <= _TINY or present <= max(3 * size // 4, min(request.sparsity or 0, size - 1))


def _noise(squares: Floats, hinted: float | None) -> float:
    """The variance of the bulk, found by clipping; the hint is where the search starts."""
    ordered = np.sort(squares)
    sums = np.concatenate([[0.0], np.cumsum(ordered)])
    noise = hinted or float(ordered[len(ordered) // 4]) / noise_ceiling(1, 0.75)
    for _ in range(_CLIPPINGS):
        count = int(np.searchsorted(ordered, _CLIP**2 * noise, side="right"))
        weight = _HINT_WEIGHT if hinted and count < 2 * _SMALL else 0
        total = float(sums[count]) / _CLIPPED_VARIANCE + weight * (hinted or 0.0)
        noise = total / max(count + weight, 1)
    return noise


def _doubt(
    request: Request, spectrum: Floats, kept: Mask, threshold: float, hint: float | None
) -> str:
    rest, sizes = spectrum[~kept], np.abs(spectrum[1:][kept[1:]])
    if not len(rest):
        return ""
    left = float(np.square(rest).mean()) * len(spectrum)
    if not len(sizes) and not is_announced_noise(request, left, hint, len(rest)):
        return NOTHING_STANDS_OUT
    if exceeds_hint(left, hint, float(np.square(spectrum).sum())):
        return "far more is left than the noise_sd given"
    if not is_white(rest) or is_patchy(butterflies(np.where(kept, 0.0, spectrum))):
        return "the smaller coefficients do not look like noise: the signal is not exactly sparse"
    # With nothing more to read, the caller's count settles what the terms leave in doubt.
    count, limit = int(np.count_nonzero(kept)), math.sqrt(threshold)
    counted_out, expected = count == request.sparsity, count < (request.sparsity or 0)
    if not len(sizes):
        return ""
    gap = _GAP_IF_COUNTED if counted_out else _GAP_IF_EXPECTED if expected else _GAP
    if not stands_clear(sizes, limit, gap):
        return BARELY_STAND_OUT
    error = math.sqrt(left / len(spectrum))
    if error and not counted_out and could_hide(sizes, limit, error, expected):
        return BARELY_STAND_OUT
    return ""


def _likely(prices: Prices, squares: Floats, noise: float, kept: Mask) -> Mask:
    """The terms that are likelier real than not."""
    degrees = prices.degrees_of_numbers(np.arange(len(squares)))
    for _ in range(_REPRICINGS):
        asked = prices.hopeful(degrees[kept], squares[kept] / noise, _MEAN_PRICE)
        kept = squares > 2 * noise * asked[degrees]
    return kept
