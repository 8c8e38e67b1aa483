"""The ratio test without noise, on two bins side by side."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from spright.drawings.bin_numbers import is_zero, reading_order, tidy
from spright.engine import gf2
from spright.engine.arrays import Floats
from spright.engine.detectors.base import Kind
from spright.runs.case import Case
from spright.runs.labels import bin_label
from spright.runs.run import run
from spright.runs.settings import Settings

_SAME_SIZE = 1e-7


class RatioBin(Case):
    """A bin before any peeling. Its arrays are in reading order."""

    @property
    def name(self) -> str:
        return bin_label(self.look.place, self.run.trace.design.b)

    @property
    def offsets(self) -> list[int]:
        return gf2.to_indices(self.group.offsets[reading_order(self.n)])

    @cached_property
    def numbers(self) -> Floats:
        numbers = self.observations[reading_order(self.n)]
        return np.array([0.0 if is_zero(value) else value for value in numbers])

    @property
    def written(self) -> str:
        return ", ".join(map(tidy, self.numbers))

    @property
    def ratios(self) -> Floats | None:
        """None if the first number is 0."""
        return self.numbers[1:] / self.numbers[0] if self.numbers[0] else None

    @property
    def misfits(self) -> list[int]:
        """The columns whose number differs in size from the first."""
        sizes = np.abs(self.numbers)
        return [int(i) for i in np.flatnonzero(~np.isclose(sizes, sizes[0], _SAME_SIZE, 0))]

    @property
    def kind(self) -> Kind:
        """By the rule alone, which can be fooled."""
        if self.misfits:
            return Kind.MULTI
        return Kind.SINGLE if self.numbers[0] else Kind.ZERO

    @property
    def shares(self) -> dict[int, Floats]:
        """What each coefficient in the bin adds to its numbers."""
        members = self.look.members
        signs = self.group.signatures(gf2.to_bits(members, self.n))[:, reading_order(self.n)]
        return {k: self.run.truth[k] * row for k, row in zip(members, signs, strict=True)}


def without_noise(settings: Settings) -> Settings:
    return replace(
        settings,
        snr=None,
        method="noiseless",
        random_offsets=0,
        gamma=None,
        noise="stored",
        snap=False,
    )


def ratio_bins(settings: Settings) -> list[RatioBin]:
    decoded = run(without_noise(settings))
    return [RatioBin(decoded, looks[0]) for looks in decoded.timeline.looks.values()]


def telling_pair(settings: Settings) -> tuple[RatioBin, RatioBin]:
    """A single-ton and a small multi-ton, or the nearest to them that the signal has."""
    bins = ratio_bins(settings)
    first = min(bins, key=lambda one: (not one.look.members, len(one.look.members)))
    others = [one for one in bins if one is not first]

    def preference(one: RatioBin) -> tuple[bool, bool, int]:
        held = len(one.look.members)
        return held < 2, one.kind != Kind.SINGLE and one.ratios is None, held

    same_group = [one for one in others if one.look.place[0] == first.look.place[0]]
    shared = [one for one in same_group if len(one.look.members) > 1]
    return first, min(shared or others, key=preference)
