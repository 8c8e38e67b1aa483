"""Many bins at once: how their energies spread, and how often noise flips a sign."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from scipy.special import ndtr

from spright.engine import gf2
from spright.engine.arrays import Floats, Ints
from spright.engine.detectors.base import Kind
from spright.engine.groups import Group
from spright.engine.sampler import Sampler
from spright.engine.signals import SparseSignal
from spright.engine.wht import norm_scale
from spright.lessons.bin_detection.statistics_charts import energy_histogram, flip_picture
from spright.runs.labels import number
from spright.runs.run import Run, observation_count, prepare, run, truth_of
from spright.runs.settings import SEED_RANGE, Settings
from spright.stage.storyboard import Step, Storyboard

_BINS_WANTED = 600
_SIGNS_WANTED = 3000
_OBSERVATIONS_ALLOWED = 250_000
_MOST_REPEATS = 25
_MEASURED_SNRS = (-10, -7.5, -5, -2.5, 0, 2.5, 5, 7.5)


@dataclass(frozen=True, eq=False)
class Pool:
    """First-round bins of several seeds. Energies are in units of the noise variance, if any."""

    seeds: int
    kinds: Ints
    energies: Floats
    residuals: Floats


@lru_cache(maxsize=32)
def pool(settings: Settings) -> Pool:
    wanted = math.ceil(_BINS_WANTED / (settings.group_count << settings.bin_bits))
    seeds = max(1, min(wanted, _MOST_REPEATS, _OBSERVATIONS_ALLOWED // observation_count(settings)))
    columns = []
    for seed in range(settings.seed, settings.seed + seeds):
        # At gamma = 0 every bin that any threshold could call loud is searched.
        trial = replace(settings, seed=seed % (SEED_RANGE[1] + 1), gamma=0.0)
        plan, sampler = prepare(trial)
        peeler = plan.start(sampler, record=True)
        peeler.examine()
        homes = plan.design.bins_of(gf2.to_bits(truth_of(trial), trial.n))
        unit = peeler.trace.limits.noise_variance or 1
        for group, verdicts in enumerate(peeler.trace.rounds[0].verdicts):
            kinds = np.minimum(np.bincount(homes[:, group], minlength=plan.design.bins), 2)
            columns.append((kinds, verdicts.energies / unit, verdicts.residuals / unit))
    kinds, energies, residuals = (np.concatenate(parts) for parts in zip(*columns, strict=True))
    return Pool(seeds, kinds, energies, residuals)


def energies_board(settings: Settings) -> Storyboard:
    bins, limits = pool(replace(settings, gamma=None)), run(settings).trace.limits
    threshold = 1 + limits.gamma if limits.noise_variance else 1e-9
    unit = "energy ÷ the noise variance ν²" if limits.noise_variance else "energy"
    loud = bins.energies > threshold
    passed = loud & (bins.residuals <= threshold)
    zero, single, multi = (bins.kinds == kind for kind in Kind)
    errors = {
        "Empty bins called loud": (loud & zero, zero),
        "Single-tons missed": (~passed & single, single),
        "Multi-tons passed": (passed & multi, multi),
    }
    facts = {name: f"{int(bad.sum()):,} of {int(of.sum()):,}" for name, (bad, of) in errors.items()}
    source = f"{len(loud):,} bins, from this seed" + f" and the next {bins.seeds - 1}" * (
        bins.seeds > 1
    )
    caption = (
        f"{source}. Both tests use the threshold 1 + γ = {number(threshold)}. Too low, and noise "
        "alone crosses it; too high, and coefficients hide beneath it. "
        "A single-ton is also missed if its search fails."
        if limits.noise_variance
        else f"{source}. Without noise an empty bin is exactly 0, so γ plays no part."
    )
    pictures = [
        energy_histogram(
            "Zero-ton test: the energy of every bin", unit, bins.energies, bins.kinds, threshold
        ),
        energy_histogram(
            "Verification: what is left in the loud ones",
            unit,
            bins.residuals[loud],
            bins.kinds[loud],
            threshold,
        ),
    ]
    return Storyboard("Energies", pictures, [Step(caption, facts=facts)], side=0.5)


def flip_chances(values: Floats, bins: int, snr: float) -> tuple[float, float]:
    """The exact chance Q(|X| / nu) that noise flips a sign, and the paper's bound on it."""
    ratios = np.abs(values) * math.sqrt(bins * 10 ** (snr / 10) / np.sum(values**2))
    return float(ndtr(-ratios).mean()), float(np.exp(-(ratios**2) / 2).mean())


def measured_flips(decoded: Run, snr: float) -> tuple[int, int]:
    """Flipped and total signs in the run's single-ton bins, read again and again at this SNR."""
    n, timeline = decoded.settings.n, decoded.timeline
    signal = SparseSignal(n, decoded.truth, snr=snr, noise="fresh", seed=decoded.settings.seed)
    flips = total = 0
    for c, group in enumerate(decoded.trace.groups):
        lone = {
            place[1]: decoded.truth[held[0]]
            for place in timeline.residents
            if place[0] == c and len(held := timeline.members(place, 0)) == 1
        }
        if lone and total < _SIGNS_WANTED:
            reads = min(_SIGNS_WANTED // len(lone), _OBSERVATIONS_ALLOWED // 8 // group.bins) + 1
            repeated = Group(group.hash, np.zeros((reads, n), dtype=np.uint8), fresh_noise=True)
            seen = repeated.observe(Sampler(signal, n, repeat=True)) * norm_scale(n, "ortho")
            flipped = seen[list(lone)] * np.array(list(lone.values()))[:, None] < 0
            flips, total = flips + int(flipped.sum()), total + flipped.size
    return flips, total


def flips_board(settings: Settings) -> Storyboard:
    decoded = run(settings)
    values, bins = np.array(list(decoded.truth.values())), decoded.trace.design.bins
    grid = np.linspace(-10, 15, 51)
    exact, bound = zip(*(flip_chances(values, bins, snr) for snr in grid), strict=True)
    snrs = sorted({*_MEASURED_SNRS, *([] if settings.snr is None else [settings.snr])})
    counts = {snr: measured_flips(decoded, snr) for snr in snrs}
    rates = {snr: flips / total for snr, (flips, total) in counts.items() if flips}
    facts = {"Bins per coefficient, η": number(bins / len(values))}
    caption = "Without noise no sign is ever flipped. Lower the SNR to place this run on the curve."
    if settings.snr is not None:
        here, (flips, total) = flip_chances(values, bins, settings.snr), counts[settings.snr]
        facts |= {"Measured": f"{flips:,} of {total:,}", "Exact": f"{number(100 * here[0])}%"}
        facts |= {"Bound": f"{number(100 * here[1])}%"}
        caption = (
            "A single-ton's sign flips when the noise is larger than the coefficient and points "
            "the other way. The paper's bound is safe but loose. Votes and codes exist to undo "
            "these flips."
        )
    picture = flip_picture(grid, np.array(exact), np.array(bound), rates, settings.snr)
    return Storyboard("Sign flips", [picture], [Step(caption, facts=facts)])
