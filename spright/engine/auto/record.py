"""Keeps what peeling did on one design, and turns it into the `Trace` that the app draws."""

import math
from dataclasses import dataclass, replace

import numpy as np

from spright.engine import gf2, ties
from spright.engine.arrays import Bits, Floats, Ints, Mask
from spright.engine.auto.fit import Fit, Terms
from spright.engine.auto.search import Search
from spright.engine.auto.table import Table
from spright.engine.designs import Design
from spright.engine.detectors.base import Kind, Limits, Verdicts
from spright.engine.groups import Group
from spright.engine.peeling import noise_ceiling
from spright.engine.trace import Peel, Round, Stage, Trace
from spright.words import counted

_QUIET = 0.01  # the chance that noise lifts any empty bin over the threshold

_SAFE_DECADES = 30  # values within this many powers of ten of 1 can be squared and summed


@dataclass(frozen=True, eq=False)
class _Step:
    """The bins that changed, as they stood before `terms` were subtracted or put back."""

    bins: Ints
    residual: Floats
    indices: Bits
    values: Floats
    evidence: Floats
    needed: Floats
    taken: Mask
    terms: dict[int, tuple[float, int, list[int]]]
    """index -> value, source and homes."""
    cause: str
    note: str


class Recorder:
    """Evidence: `evidence`, the log-likelihood that a bin's candidate gains over all groups;
    `needed`, what it must gain; and `searched`, whether the bin put a candidate forward.

    A bin is a single-ton when its candidate is taken and leaves only noise, and also when it is
    the source of a term that other groups confirm, whatever else it holds. The other bins are
    zero-tons or multi-tons by the noise level that the run ended with.
    """

    def __init__(self, fit: Fit) -> None:
        self._fit = fit
        self._steps: list[_Step] = []
        self._seen = np.full_like(fit.residual, np.nan)
        self._was_taken = np.zeros(len(fit.residual), dtype=bool)

    def carried(self, terms: Terms) -> None:
        note = f"The design grew. {counted(len(terms), 'term')} found before carried over."
        self._keep(terms, terms.homes[:, 0], "carried", note, self._largest_by_bin(terms))

    def found(self, terms: Terms, sources: Ints, search: Search, asked: Floats, hope: bool) -> None:
        indices, searched = self._favourites(search)
        indices[sources], searched[sources] = terms.indices, True
        note = "No candidate is certain, so likely ones are tried." if hope else ""
        self._keep(terms, sources, "found", note, (indices, searched), asked)

    def dropped(self, terms: Terms, why: str = "too weak to tell from noise") -> None:
        note = f"The joint refit dropped {counted(len(terms), 'term')} as {why}."
        self._keep(terms, terms.homes[:, 0], "dropped", note, self._no_candidates())

    def trace(
        self, search: Search, noise: float, scale: float, stages: tuple[Stage, ...], note: str
    ) -> Trace:
        """`noise` is the variance of one observation; `scale` turns a_k into a coefficient."""
        fit = self._fit
        nothing = fit.terms[np.empty(0, dtype=np.int64)]
        self._keep(nothing, nothing.homes[:, 0], "found", note, self._favourites(search))
        factor, unit = _display(fit.unit, scale)
        gamma = noise_ceiling(fit.offsets, _QUIET / len(fit.levels)) - 1
        limits = Limits(noise * factor**2, gamma, fit.rounding * factor**2)
        rounds = [
            Round(self._verdicts(step, limits, factor), peels, step.note)
            for step, peels in zip(self._steps, self._peels(factor), strict=True)
        ]
        groups = tuple(map(Group, fit.bins.design.hashes, fit.bins.offsets))
        return Trace(fit.bins.design, groups, limits, rounds, unit, stages)

    def _no_candidates(self) -> tuple[Bits, Mask]:
        count = len(self._seen)
        return np.zeros((count, self._fit.bins.design.n), np.uint8), np.zeros(count, dtype=bool)

    def _favourites(self, search: Search) -> tuple[Bits, Mask]:
        indices, searched = self._no_candidates()
        best = search.favourites()
        indices[best.bins], searched[best.bins] = best.indices, True
        return indices, searched

    def _largest_by_bin(self, terms: Terms) -> tuple[Bits, Mask]:
        indices, searched = self._no_candidates()
        rising = terms[ties.rising(np.abs(terms.values))]
        indices[rising.homes], searched[rising.homes] = rising.indices[:, None], True
        return indices, searched

    def _keep(
        self,
        terms: Terms,
        sources: Ints,
        cause: str,
        note: str,
        candidates: tuple[Bits, Mask],
        asked: Floats | None = None,
    ) -> None:
        fit, (indices, searched) = self._fit, candidates
        taken = np.zeros(len(indices), dtype=bool)
        if cause != "dropped":
            taken[terms.homes[(indices[terms.homes] == terms.indices[:, None]).all(axis=2)]] = True
        bins = np.flatnonzero((fit.residual != self._seen).any(axis=1) | taken | self._was_taken)
        self._seen, self._was_taken = fit.residual.copy(), taken
        rows = np.flatnonzero(searched[bins])
        weighed, gained = fit.weigh(Terms.placed(fit.bins, indices[bins[rows]]))
        asked = fit.prices.strict if asked is None else asked
        values, evidence, needed = np.zeros((3, len(bins)))
        values[rows], evidence[rows] = weighed.values, gained
        needed[rows] = np.maximum(asked[fit.prices.degrees(weighed.indices)], 1e-9)
        details = zip(terms.values.tolist(), sources.tolist(), terms.homes.tolist(), strict=True)
        by_index = dict(zip(gf2.to_indices(terms.indices), details, strict=True))
        self._steps.append(
            _Step(
                bins,
                fit.residual[bins],
                indices[bins],
                values,
                evidence,
                needed,
                taken[bins],
                by_index,
                cause,
                note,
            )
        )

    def _peels(self, factor: float) -> list[list[Peel]]:
        """A peel's value includes what later refits added, so peels sum to the result."""
        fit, size = self._fit, self._fit.bins.design.bins
        final = dict(zip(gf2.to_indices(fit.terms.indices), fit.terms.values.tolist(), strict=True))
        rounds = []
        for step in reversed(self._steps):
            peels = []
            for index, (value, source, homes) in step.terms.items():
                if step.cause == "dropped":
                    final[index] = value
                amount = factor * (-value if step.cause == "dropped" else final[index])
                bins = tuple(home % size for home in homes)
                peels.append(Peel(index, amount, divmod(source, size), bins, step.cause))
            rounds.append(peels)
        return rounds[::-1]

    def _verdicts(self, step: _Step, limits: Limits, factor: float) -> tuple[Verdicts, ...]:
        bins, verdicts = self._fit.bins, []
        for c, offsets in enumerate(bins.offsets):
            rows = step.bins // bins.design.bins == c
            observations, values = step.residual[rows] * factor, step.values[rows] * factor
            indices = step.indices[rows]
            energies = np.square(observations).mean(axis=1)
            left = observations - values[:, None] * gf2.signs(indices, offsets)
            residuals = np.square(left).mean(axis=1)
            single = step.taken[rows] & (residuals <= limits.threshold)
            single &= energies > limits.threshold
            if step.cause == "found":
                single |= np.isin(step.bins[rows], [source for _, source, _ in step.terms.values()])
            kinds = np.where(energies > limits.threshold, Kind.MULTI, Kind.ZERO)
            evidence = {
                "evidence": step.evidence[rows],
                "needed": step.needed[rows],
                "searched": step.needed[rows] > 0,
            }
            verdicts.append(
                Verdicts(
                    step.bins[rows] % bins.design.bins,
                    observations,
                    np.where(single, Kind.SINGLE, kinds),
                    energies,
                    limits.threshold,
                    indices,
                    values,
                    residuals,
                    evidence,
                )
            )
        return tuple(verdicts)


def table_trace(table: Table, values: Floats, scale: float, stages: tuple[Stage, ...]) -> Trace:
    """One group whose hash is the identity, so that bin k holds coefficient k alone."""
    size = len(values)
    n, bins, kept = size.bit_length() - 1, np.arange(size), np.flatnonzero(values)
    factor, unit = _display(table.unit, scale)
    spectrum, values = table.spectrum * factor, values * factor
    gamma = max((table.threshold - table.rounding) / table.noise - 1, 0) if table.noise else 0.0
    limits = Limits(table.noise * factor**2, gamma, table.rounding * factor**2)
    rest = spectrum - values
    first = Verdicts(
        bins,
        spectrum[:, None],
        np.where(values != 0, Kind.SINGLE, Kind.ZERO),
        spectrum**2,
        limits.threshold,
        gf2.unpack(bins.astype(np.uint64)[:, None], n),
        values,
        rest**2,
    )
    peels = [Peel(k, float(values[k]), (0, k), (k,)) for k in kept.tolist()]
    note = f"All {size:,} values were read, so each coefficient has a bin to itself."
    rounds = [Round((first,), peels, note)]
    if peels:
        after = replace(
            first,
            bins=kept,
            observations=rest[kept, None],
            kinds=np.full(len(kept), Kind.ZERO),
            energies=rest[kept] ** 2,
            indices=first.indices[kept],
            values=np.zeros(len(kept)),
            residuals=rest[kept] ** 2,
        )
        rounds.append(Round((after,)))
    design = Design("random", np.eye(n, dtype=np.uint8)[None])
    group = Group(design.hashes[0], np.zeros((1, n), dtype=np.uint8))
    return Trace(design, (group,), limits, rounds, unit, stages)


def _display(unit: float, scale: float) -> tuple[float, float]:
    """The factor that puts values on the scale of `norm` if that is safe, and `Trace.unit`."""
    if abs(math.log10(unit) + math.log10(scale)) < _SAFE_DECADES:
        return unit * scale, 1.0
    return 1.0, unit * scale
