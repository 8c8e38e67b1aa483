"""One verdict of a run, with its rows of the evidence to hand."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from spright.engine import gf2
from spright.engine.arrays import Bits, Floats, Mask
from spright.engine.groups import Group
from spright.runs.bin_choice import flipped_signs
from spright.runs.labels import index_label
from spright.runs.run import Run
from spright.runs.timeline import Look


@dataclass(frozen=True)
class Case:
    run: Run
    look: Look

    @property
    def n(self) -> int:
        return self.run.settings.n

    @property
    def group(self) -> Group:
        return self.run.trace.groups[self.look.place[0]]

    @property
    def observations(self) -> Floats:
        return np.asarray(self.look.verdicts.observations[self.look.row])

    @cached_property
    def counted(self) -> Mask:
        """The observations that the energies are taken over."""
        return np.isin(np.arange(len(self.observations)), self.group.independent)

    @cached_property
    def flipped(self) -> Mask:
        return flipped_signs(self.run.timeline, self.look)

    @cached_property
    def turned(self) -> frozenset[int]:
        """The observations whose sign a visitor has turned over."""
        flips = self.run.settings.flips
        return frozenset(offset for *place, offset in flips if tuple(place) == self.look.place)

    @cached_property
    def true_bits(self) -> Bits | None:
        """None unless the bin truly holds one index."""
        members = self.look.members
        return gf2.to_bits(members, self.n)[0] if len(members) == 1 else None

    @property
    def energy(self) -> float:
        return float(self.look.verdicts.energies[self.look.row])

    @property
    def residual(self) -> float:
        return float(self.look.verdicts.residuals[self.look.row])

    @property
    def at_home(self) -> bool:
        """Whether the candidate's index falls in this bin, without which it is refused."""
        return bool(self.group.bins_of(self.bits[None])[0] == self.look.place[1])

    @property
    def bits(self) -> Bits:
        return np.asarray(self.look.verdicts.indices[self.look.row])

    @property
    def label(self) -> str:
        return index_label(self.look.index, self.n)

    @property
    def value(self) -> float:
        return float(self.look.verdicts.values[self.look.row])

    @cached_property
    def fitted(self) -> Floats:
        """What the candidate alone would give."""
        return np.asarray(self.value * self.group.signatures(self.bits[None])[0])

    def evidence(self, name: str) -> NDArray[Any]:
        return np.asarray(self.look.verdicts.evidence[name][self.look.row])
