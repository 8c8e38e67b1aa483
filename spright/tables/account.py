"""How a file was read: all that was assumed, and all that was left out."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from spright.engine.arrays import Ints


@dataclass(eq=False)
class Account:
    """Only the stage that made or copied one writes to it, so a finished one can be shared."""

    notes: list[str] = field(default_factory=list)
    cautions: list[str] = field(default_factory=list)
    """Readings that could be wrong, or that change what a term means."""
    columns: dict[str, str] = field(default_factory=dict)
    """Each column left out, and why."""
    rows: dict[str, Ints] = field(default_factory=dict)
    """Each reason for leaving rows out, and their numbers in the file."""
    sheet: str | None = None

    def leave_rows(self, rows: ArrayLike, reason: str) -> None:
        numbers = np.asarray(rows, dtype=np.int64)
        if len(numbers):
            self.rows[reason] = np.union1d(self.rows.get(reason, numbers[:0]), numbers)

    def copy(self) -> "Account":
        return Account([*self.notes], [*self.cautions], {**self.columns}, {**self.rows}, self.sheet)
