"""The record of one decoding. Every picture and sentence in the app is drawn from it."""

from dataclasses import dataclass, field

from spright.engine.designs import Design
from spright.engine.detectors.base import Limits, Verdicts
from spright.engine.groups import Group

Bin = tuple[int, int]
"""(group, bin), both counted from 0."""


@dataclass(frozen=True)
class Peel:
    """`value` times the signature of `index` was subtracted from its bin in every group."""

    index: int
    value: float
    source: Bin
    """The bin in which it was found."""
    bins: tuple[int, ...]
    cause: str = "found"
    """Or, for "auto": "carried" from a smaller design, or "dropped" by the refit (put back)."""


@dataclass(frozen=True)
class Round:
    """Bins are examined together, then what was found is subtracted."""

    verdicts: tuple[Verdicts, ...]
    """One entry per group: all bins in the first round, later only those that changed."""
    peels: list[Peel] = field(default_factory=list)
    note: str = ""
    """A sentence on anything else that the method did before this round."""


@dataclass(frozen=True)
class Stage:
    """One of the designs that "auto" decoded as it grew."""

    samples: int
    """Distinct points read by the end of the stage."""
    b: int
    groups: int
    offsets: int
    terms: int
    residual_sd: float
    """What the terms leave of one sample, on the signal's own scale."""
    held_out_sd: float | None
    """The same on samples kept out of the fit, if it came to that test."""
    outcome: str


@dataclass(frozen=True)
class Trace:
    design: Design
    groups: tuple[Group, ...]
    limits: Limits
    rounds: list[Round] = field(default_factory=list)
    """The last round peels nothing."""
    unit: float = 1.0
    """Values times this are on the scale of `norm`. It is 1 unless their squares would overflow."""
    stages: tuple[Stage, ...] = ()
    """How "auto" came to this design, which is the last of them."""

    @property
    def peels(self) -> list[Peel]:
        return [peel for round_ in self.rounds for peel in round_.peels]
