"""Many bins at once: how their energies spread, and what each margin gamma gets wrong."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from spright.engine import gf2
from spright.engine.arrays import Floats, Ints, Mask
from spright.engine.detectors.base import Kind
from spright.lessons.bin_detection.histograms import Spread, histograms
from spright.runs.fitting import with_code
from spright.runs.labels import number
from spright.runs.links import written
from spright.runs.run import observation_count, prepare, run, truth_of
from spright.runs.settings import GAMMA_RANGE, SEED_RANGE, Settings
from spright.stage.storyboard import Dial, Step, Storyboard, nearest_stop
from spright.words import counted

GAMMAS = (0, 0.1, 0.2, 0.3, 0.5, 0.7, 1, 1.5, 2, 3, 4, 5, 7, 10, 15, GAMMA_RANGE[1])
_BINS_WANTED = 600
_OBSERVATIONS_ALLOWED = 250_000
_MOST_REPEATS = 25
_ROUNDING = 1e-18  # without noise, the share of the largest energy that counts as 0


@dataclass(frozen=True, eq=False)
class Pool:
    """First-round bins of several seeds. Energies are in units of the noise variance, if any."""

    seeds: int
    kinds: Ints
    energies: Floats
    residuals: Floats
    at_home: Mask
    """Whether the candidate's index falls in the bin, without which it is refused."""

    def mistakes(self, threshold: float) -> dict[str, tuple[int, int]]:
        """Each kind of mistake: how many bins suffer it, and how many could."""
        loud = self.energies > threshold
        passed = loud & (self.residuals <= threshold) & self.at_home
        zero, single, multi = (self.kinds == kind for kind in Kind)
        wrong = {
            "Empty bins called full": (loud, zero),
            "Single-tons missed": (~passed, single),
            "Multi-tons missed": (passed | ~loud, multi),
        }
        return {name: (int((bad & of).sum()), int(of.sum())) for name, (bad, of) in wrong.items()}


@lru_cache(maxsize=8)
def pool(settings: Settings) -> Pool:
    wanted = math.ceil(_BINS_WANTED / (settings.group_count << settings.bin_bits))
    seeds = max(1, min(wanted, _MOST_REPEATS, _OBSERVATIONS_ALLOWED // observation_count(settings)))
    columns = []
    for seed in range(settings.seed, settings.seed + seeds):
        # At gamma = 0 every bin that any threshold could call full is searched.
        trial = replace(settings, seed=seed % (SEED_RANGE[1] + 1), gamma=0.0)
        plan, sampler = prepare(trial)
        peeler = plan.start(sampler, record=True)
        peeler.examine()
        homes = plan.design.bins_of(gf2.to_bits(truth_of(trial), trial.n))
        unit = peeler.trace.limits.noise_variance or 1
        for c, verdicts in enumerate(peeler.trace.rounds[0].verdicts):
            kinds = np.minimum(np.bincount(homes[:, c], minlength=plan.design.bins), 2)
            at_home = peeler.trace.groups[c].bins_of(verdicts.indices) == verdicts.bins
            columns.append((kinds, verdicts.energies / unit, verdicts.residuals / unit, at_home))
    return Pool(seeds, *(np.concatenate(parts) for parts in zip(*columns, strict=True)))


def _noisy_caption(bins: Pool, threshold: float) -> str:
    loud = bins.energies > threshold
    empty, single = bins.kinds == Kind.ZERO, bins.kinds == Kind.SINGLE
    crossing = int((loud & (empty | single & (bins.residuals > threshold))).sum())
    quiet_enough = loud & (bins.kinds == Kind.MULTI) & (bins.residuals <= threshold)
    hiding = int((~loud & ~empty | quiet_enough).sum())
    return (
        f"Noise alone has an energy near ν², so both tests draw the line at 1 + γ = "
        f"{number(threshold)} times that. Too low a line lets noise cross it (here "
        f"{counted(crossing, 'time')}); too high a line lets coefficients hide under it "
        f"({counted(hiding, 'time')})."
    )


def _frames(bins: Pool, thresholds: Sequence[float], noisy: bool) -> Storyboard:
    steps = []
    for threshold in thresholds:
        facts = {"Bins": f"{len(bins.kinds):,}" + f", from {bins.seeds} seeds" * (bins.seeds > 1)}
        facts |= {
            name: f"{bad:,} of {of:,}" for name, (bad, of) in bins.mistakes(threshold).items()
        }
        caption = (
            _noisy_caption(bins, threshold)
            if noisy
            else "Without noise an empty bin is exactly 0, and so is what a single-ton leaves. "
            "The margin γ plays no part until there is noise."
        )
        steps.append(Step(caption, facts=facts, invitation="Drag γ." * noisy))
    everything = np.ones(len(bins.kinds), dtype=bool)
    tests = (
        Spread(
            "Is anything there? Each bin's energy", bins.energies, Kind.ZERO, lambda _: everything
        ),
        Spread(
            "Is it just one? The energy left over",
            bins.residuals,
            Kind.SINGLE,
            lambda threshold: bins.energies > threshold,
        ),
    )
    unit = "energy ÷ ν²" if noisy else "energy"
    return Storyboard("Energies", [histograms(tests, bins.kinds, thresholds, unit)], steps)


def energies_board(settings: Settings) -> Storyboard:
    if settings.method in ("auto", "oracle"):
        notice = "This detector has no threshold γ to move, so these are SO's bins."
        coded = replace(with_code(settings), gamma=settings.gamma)
        return replace(energies_board(coded), notice=notice)
    bins = pool(replace(settings, gamma=None))
    if settings.snr is None:
        return _frames(bins, [_ROUNDING * bins.energies.max()], noisy=False)
    gamma = run(settings).trace.limits.gamma if settings.gamma is None else settings.gamma
    dial = Dial(
        "gamma",
        "Margin γ",
        [written(float(level)) for level in GAMMAS],
        _frames(bins, [1 + level for level in GAMMAS], noisy=True),
        nearest_stop(GAMMAS, gamma),
        number(gamma),
    )
    return replace(_frames(bins, [1 + gamma], noisy=True), dial=dial)
