"""What one group does to the spectrum: the facts behind the folding view."""

from dataclasses import dataclass

import numpy as np

from spright.engine import gf2
from spright.engine.arrays import Bits, Floats
from spright.engine.groups import Group
from spright.lessons.aliasing.reading import observe
from spright.runs.run import Run

_MOST_TERMS = 16
_MOST_COMPARED = 5
_OFFSETS = 3


@dataclass(frozen=True, eq=False)
class Folding:
    """Tick 0 reads the samples, the next ticks each fold one term, and the rest change offset."""

    group: Group
    """The run's hash, with the zero offset and the first few others."""
    terms: list[tuple[int, float]]
    """The coefficients on show, in order of index."""
    hidden: int
    """How many more there are."""
    bins: list[int]
    other: tuple[int, list[int]] | None
    """The next group and the terms' bins there, if there is one and the terms are few."""
    signs: Floats
    """Shape (terms, offsets)."""
    observations: Floats
    """Shape (B, offsets), from the samples, without their noise."""

    @property
    def n(self) -> int:
        return int(self.group.hash.shape[1])

    @property
    def b(self) -> int:
        return len(self.group.hash)

    @property
    def offsets(self) -> list[int]:
        return gf2.to_indices(self.group.offsets)

    @property
    def hash_rows(self) -> list[int]:
        """As they are drawn: the top row gives a bin's first digit."""
        return gf2.to_indices(self.group.hash)[::-1]

    @property
    def selects_bits(self) -> bool:
        """Whether a bin's name is some of the index's bits, in their own order."""
        rows = self.hash_rows
        return all(row.bit_count() == 1 for row in rows) and rows == sorted(rows, reverse=True)

    @property
    def bins_shown(self) -> list[int]:
        count = self.group.bins
        return list(range(count)) if count <= _MOST_TERMS else sorted(set(self.bins))

    @property
    def asked(self) -> int:
        """The rank of the term that the student places, and the tick at which they do."""
        return min(2, len(self.terms) - 1)

    def offset_tick(self, position: int) -> int:
        """Offset 0's tick is that of the last term."""
        return len(self.terms) + position

    def rereads(self, position: int) -> bool:
        """Whether this offset reads the same positions as no offset does."""
        return not self.group.cosets[position].any()

    def reveals(self, position: int) -> bool:
        """Whether its sign says anything of an index that the bin and earlier signs do not."""
        return position in gf2.independent(self.group.cosets[: position + 1])


def fold(run: Run, group_number: int) -> Folding:
    real, n = run.trace.groups[group_number], run.settings.n
    # The oracle reads only the zero offset, so unit offsets stand behind the run's own.
    pool: Bits = np.vstack([real.offsets, np.eye(n, dtype=np.uint8)])
    offsets = list(dict.fromkeys([0, *gf2.to_indices(pool)]))[: 1 + _OFFSETS]
    group = Group(real.hash, gf2.to_bits(offsets, n))
    terms = sorted(run.truth.items())[:_MOST_TERMS]
    support = gf2.to_bits(dict(terms), n)
    following = (group_number + 1) % len(run.trace.groups)
    other = following, run.trace.groups[following].bins_of(support).tolist()
    return Folding(
        group,
        terms,
        len(run.truth) - len(terms),
        group.bins_of(support).tolist(),
        other if following != group_number and len(terms) <= _MOST_COMPARED else None,
        group.signatures(support),
        observe(group, run.truth),
    )
