"""A function of two-level variables, with gaps where it was not measured."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from spright.engine.arrays import Floats, Ints
from spright.engine.wht import butterflies
from spright.tables.account import Account
from spright.tables.aliases import Aliasing


@dataclass(frozen=True, eq=False)
class Table:
    variables: list[str]
    """Variable i is bit i of a term."""
    levels: list[tuple[str, str]]
    """For each variable, the level that is z = +1 (bit 0) and the one that is z = -1."""
    aliasing: Aliasing
    value: str
    values: Floats
    """All combinations of the free variables: the mean of repeated rows, and NaN if missing."""
    repeated: int
    """Rows that repeat the combination of an earlier row."""
    account: Account

    def __post_init__(self) -> None:
        self.values.flags.writeable = False

    @property
    def n(self) -> int:
        return len(self.variables)

    @cached_property
    def present(self) -> Ints:
        return np.flatnonzero(~np.isnan(self.values))

    @property
    def missing(self) -> int:
        return len(self.values) - len(self.present)

    @property
    def is_mostly_missing(self) -> bool:
        return self.missing > len(self.present)

    def names_in(self, term: int) -> list[str]:
        return [name for place, name in enumerate(self.variables) if term >> place & 1]

    def predict(self, terms: Ints, weights: Floats) -> Floats:
        """The sum of these terms at every index of `values`."""
        signed = weights * self.aliasing.signs(terms)
        spectrum = np.bincount(self.aliasing.reduce(terms), signed, minlength=len(self.values))
        return butterflies(spectrum.astype(np.float64))
