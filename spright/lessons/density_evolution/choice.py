"""The η and C that a view shows: the run's own unless others are chosen, and the dial over η."""

import math
from dataclasses import dataclass

from spright.drawings.density import own_values, run_shares
from spright.engine import gf2
from spright.engine.arrays import Ints
from spright.lessons.density_evolution.wording import chance
from spright.runs.labels import number
from spright.runs.links import written
from spright.runs.run import Run
from spright.stage.storyboard import Dial, Storyboard, nearest_stop
from spright.theory import density

ETA_RANGE = (0.01, 16)
_COARSE_STOPS = (10, 15, 20, 25, 30, 35, 40, 45, 50, 60, 70, 80, 90, 100, 125, 150)
_FINE_REACH = 4  # hundredths on each side of the threshold, where one of them matters


def homes_of(run: Run) -> Ints:
    """A row for each true coefficient, in order of index."""
    design = run.trace.design
    return design.bins_of(gf2.to_bits(sorted(run.truth), design.n))


@dataclass(frozen=True)
class Chosen:
    eta: float
    groups: int
    run: Run | None
    """The run, if these values are its own."""

    @classmethod
    def of(cls, run: Run, eta: float | None, groups: int | None) -> "Chosen":
        own = own_values(run.timeline)
        values = eta or own[0], groups or own[1]
        return cls(*values, run if values == own else None)

    @property
    def shares(self) -> list[float]:
        return run_shares(self.run.timeline) if self.run else []

    def dial(self, frames: Storyboard) -> Dial:
        """`frames` has a step for each of `stops`."""
        etas = stops(self.groups)
        values = [written(eta) for eta in etas]
        return Dial("eta", "η", values, frames, nearest_stop(etas, self.eta), number(self.eta, 4))


def stops(groups: int) -> list[float]:
    least = density.threshold(groups)
    middle = round(100 * least) if math.isfinite(least) else _COARSE_STOPS[-1]
    fine = range(middle - _FINE_REACH, middle + _FINE_REACH + 1)
    return [part / 100 for part in sorted({*_COARSE_STOPS, *fine})]


def standing(eta: float, groups: int) -> str:
    """Where η lies, for two groups or more."""
    least = density.threshold(groups)
    side = "exactly" if eta == least else "above" if eta > least else "below"
    just = "just " * (eta != least and round(eta, 4) == round(least, 4))
    return f"η = {number(eta, 4)} is {just}{side} the threshold {least:.4f} for C = {groups}"


def verdict(eta: float, groups: int) -> str:
    """Why p does or does not fall to zero."""
    if groups == 1:
        return "With one group, a peel frees no other bin, so p stays at 1 whatever η is."
    if not density.converges(eta, groups):
        end = density.limit(eta, groups)
        where = chance(end) if end >= 0.001 else number(end, 2)
        return f"{standing(eta, groups)}: at p = {where}, a round gives back the p that it took."
    if eta == density.threshold(groups):
        return f"{standing(eta, groups)}: p falls to 0, but ever more slowly."
    return f"{standing(eta, groups)}, so every round lowers p, down to 0."
