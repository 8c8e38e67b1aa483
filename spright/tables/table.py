"""A function of two-level variables, with gaps where it was not measured."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from spright.engine.arrays import Floats, Ints


@dataclass(frozen=True, eq=False)
class Table:
    variables: list[str]
    """Variable i is bit i of an index."""
    levels: list[tuple[str, str]]
    """For each variable, the level that is z = +1 (bit 0) and the one that is z = -1."""
    value: str
    values: Floats
    """All 2^n combinations: the mean of repeated rows, and NaN for missing ones."""
    repeated: int
    """Rows that repeat the combination of an earlier row."""
    notes: list[str]
    """How the file was read."""
    cautions: list[str]
    """Readings of the values that could be wrong."""

    @property
    def n(self) -> int:
        return len(self.variables)

    @cached_property
    def present(self) -> Ints:
        return np.flatnonzero(~np.isnan(self.values))

    @property
    def missing(self) -> int:
        return len(self.values) - len(self.present)

    def names_in(self, term: int) -> list[str]:
        return [name for place, name in enumerate(self.variables) if term >> place & 1]
