"""What `spright.transform` and `spright.fit` return."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import Protocol

import numpy as np
from numpy.typing import ArrayLike

from spright.engine import checks, frames, games, gf2, ties
from spright.engine.arrays import Bits, Floats, Words
from spright.engine.leftovers import Leftovers
from spright.engine.signals import evaluate
from spright.engine.summary import SHOWN_TERMS, Summary, term_name
from spright.engine.trace import Trace
from spright.engine.wht import norm_scale
from spright.words import counted

_EQUALLY_LARGE = 1e-9  # a relative gap; the values of an exact fit are closer to the truth


class ReadingSource(Protocol):
    """`Readings`, or anything that can rebuild them when asked."""

    @property
    def points(self) -> Words: ...

    @property
    def values(self) -> Floats: ...


@dataclass(frozen=True, eq=False)
class Readings:
    """Points and the values read there. Packed, a million points of 1,000 bits take 128 MB."""

    points: Words
    """(count, ceil(n / 64)), as `gf2.pack` gives them."""
    values: Floats


@dataclass(frozen=True, repr=False)
class Result:
    """The terms of f(m) = sum_k a_k (-1)^<k, m>, how they were found, and how well they fit."""

    coefficients: dict[int, float]
    """{index: value} on the scale of `norm`, largest magnitude first."""
    complete: bool
    """True only when what is left is no more than noise."""
    reason: str
    """A sentence on how the decoding ended."""
    samples: int
    """Distinct points read."""
    n: int
    norm: str
    method: str
    noise_sd: float
    """The noise of one sample: as given to the paper's methods, as found by "auto"."""
    explained: float
    """The share of the samples' variance that the coefficients account for."""
    trace: Trace | None = field(default=None, repr=False, compare=False)
    # Plain defaults, left out of equality: a Result built or pickled without them is still whole.
    explained_unseen: float | None = field(default=None, compare=False, kw_only=True)
    """An estimate of R^2 at points that were not read, or None if the samples allow none."""
    outliers: tuple[int, ...] = field(default=(), compare=False, kw_only=True)
    """The rows of `bits` and `values` that were judged wild and left out of the fit."""
    readings: ReadingSource | None = field(default=None, repr=False, compare=False, kw_only=True)
    columns: frames.Names = field(default=(), compare=False, kw_only=True)
    """The name of each variable, if `fit` was given a data frame."""

    @property
    def bits(self) -> Bits:
        """The points read, one to a row. Unpacked at each use, so keep it in a variable."""
        if self.readings is None:
            return np.empty((0, self.n), dtype=np.uint8)
        return gf2.unpack(self.readings.points, self.n)

    @property
    def values(self) -> Floats:
        """The value read at each row of `bits`."""
        return np.empty(0) if self.readings is None else self.readings.values

    def predict(self, bits: ArrayLike) -> Floats:
        """The recovered signal at each row of a (count, n) array of bits.

        A data frame's columns are matched to `columns` by name.
        """
        bits = frames.in_order(bits, self.columns)
        return evaluate(*self._support_and_weights(), checks.bit_rows(bits, self.n))

    @cached_property
    def terms(self) -> games.Terms:
        """{sorted variables: a_k}, in the order of `coefficients`, whatever the `norm`."""
        scale = norm_scale(self.n, self.norm)
        return {_variables(index): value / scale for index, value in self.coefficients.items()}

    def shapley(self) -> Floats:
        """Each variable's Shapley value, where a bit of 1 means present.

        They are those of f as read, and of the terms elsewhere. A `RuntimeWarning` says when they
        cannot be trusted.
        """
        values = games.shapley(self.terms, self.n)
        if leftovers := self._leftovers():
            values += leftovers.shapley()
            if doubt := leftovers.doubt(values, self.noise_sd, self.complete):
                checks.warn(doubt)
        return values

    def banzhaf(self) -> Floats:
        """Each variable's Banzhaf value: the mean change in f when its bit goes from 0 to 1."""
        values, leftovers = games.banzhaf(self.terms, self.n), self._leftovers()
        return values + leftovers.banzhaf() if leftovers else values

    def moebius(self, max_degree: int | None = None) -> games.Terms:
        """{sorted variables T: m_T}, largest first, where f = sum of m_T times the bits of T.

        `max_degree` leaves out the larger sets, and does not change the values of the others.
        """
        most = self.n if max_degree is None else checks.whole_number("max_degree", max_degree, 0)
        return games.moebius(self.terms, most)

    def _support_and_weights(self) -> tuple[Bits, Floats]:
        weights = np.array(list(self.coefficients.values())) / norm_scale(self.n, self.norm)
        return gf2.to_bits(self.coefficients, self.n), weights

    def _leftovers(self) -> Leftovers | None:
        if self.readings is None or not len(self.values):
            return None
        return Leftovers.of(*self._support_and_weights(), self.readings.points, self.values)

    def __repr__(self) -> str:
        return self._summary().as_text()

    def _repr_html_(self) -> str:
        return self._summary().as_html()

    def _summary(self) -> Summary:
        count = len(self.coefficients)
        headline = (
            f"Result: {counted(count, 'term')} in {counted(self.n, 'variable')} from "
            f"{counted(self.samples, 'sample')} ({self.method}), "
            f"{'complete' if self.complete else 'not complete'}"
        )
        figures = [f"R^2 {self.explained:.3f} on the samples"]
        if self.explained_unseen is not None:
            figures.append(f"{self.explained_unseen:.3f} on unseen points")
        figures.append(f"noise_sd {self.noise_sd:.3g}")
        if self.outliers:
            figures.append(counted(len(self.outliers), "outlier"))
        scale = norm_scale(self.n, self.norm)
        spread = math.hypot(*(value / scale for k, value in self.coefficients.items() if k)) or 1.0
        shown = list(strongest_first(self.coefficients).items())[:SHOWN_TERMS]
        rows = [
            (
                term_name(_variables(index)),
                f"{value / scale:.6g}",
                f"{(value / scale / spread) ** 2:.1%}" if index else "",
            )
            for index, value in shown
        ]
        footer = "z_i = 1 - 2 * (bit i); shares are of the terms' variance."
        if count > len(rows):
            footer = f"{count - len(rows):,} more in .terms. {footer}"
        return Summary(headline, [self.reason, ", ".join(figures)], rows, footer)


def _variables(index: int) -> tuple[int, ...]:
    variables, rest = [], int(index)
    while rest:
        variables.append((rest & -rest).bit_length() - 1)
        rest &= rest - 1
    return tuple(variables)


def strongest_first(coefficients: dict[int, float]) -> dict[int, float]:
    """Of terms that are equally large but for rounding, the lower index comes first."""
    indices = sorted(coefficients)
    order = ties.rising(-np.abs([coefficients[index] for index in indices]), _EQUALLY_LARGE)
    return {indices[place]: coefficients[indices[place]] for place in order.tolist()}
