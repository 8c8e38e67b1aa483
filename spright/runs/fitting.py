"""Moves settings that cannot run, or that break the app's limits, to the nearest that can."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import islice

from spright.engine import designs
from spright.runs.run import observation_count, run
from spright.runs.settings import B_RANGE, K_RANGE, N_RANGE, REGIME_NAMES, Settings

MAX_OBSERVATIONS = 3_000_000
MAX_BINS = 16_384
MAX_SEARCH_BITS = 18
_TRIAL_RUNS = 12
_TRIAL_OBSERVATIONS = 500_000
_KINDER_SNRS = (10, 20, 40)
_MISFIT = "does not fit the design"


def obstacle(settings: Settings) -> str:
    """Why these settings cannot run in the app, or "" if they can."""
    n, b, groups = settings.n, settings.bin_bits, settings.groups
    if settings.spectrum and settings.spectrum[-1][0] >> n:
        return "has too few bits for the indices of your spectrum"
    if settings.sparsity > 1 << n:
        return f"asks for more coefficients than the N = {1 << n:,} that exist"
    if designs.fixed_groups(settings.design_name) not in (None, settings.group_count):
        return _MISFIT
    if not designs.fits(settings.design_name, n, b, groups):
        return _MISFIT
    if settings.method == "near_linear" and n > MAX_SEARCH_BITS:
        return f"is past the near-linear search's limit of n = {MAX_SEARCH_BITS} (SO goes further)"
    if settings.group_count << b > MAX_BINS:
        return f"is past the app's limit of {MAX_BINS:,} bins"
    if observation_count(settings) > MAX_OBSERVATIONS:
        return f"is past the app's limit of {MAX_OBSERVATIONS:,} observations with this detector"
    return ""


def _neighbours(settings: Settings, changed: str) -> Iterator[Settings]:
    """Settings that can run, nearest first. The control just moved is held if it can be."""
    wanted = settings.bin_bits
    n_cost, size_cost = 100 if changed == "n" else 0.5, 100 if changed in ("K", "b") else 1

    def distance(size: tuple[int, int]) -> float:
        n, b = size
        if settings.spectrum or settings.b:
            moved = abs(b - wanted) * (2.0 if b < wanted else 1.0)
        else:
            moved = abs(math.log2(sparsity_for(b) / settings.sparsity))
        return n_cost * abs(n - settings.n) + size_cost * moved

    def sparsity_for(b: int) -> int:
        return min(max(settings.sparsity, (1 << b - 1) + (b > 1)), 1 << b, K_RANGE[1])

    sizes = [(n, b) for n in range(N_RANGE[0], N_RANGE[1] + 1) for b in range(1, B_RANGE[1] + 1)]
    for n, b in sorted(sizes, key=distance):
        if settings.spectrum or settings.b:
            sparsity = settings.sparsity if settings.spectrum else min(settings.sparsity, 1 << n)
            explicit = b if settings.b or b != wanted else None
            near = replace(settings, n=n, sparsity=sparsity, b=explicit)
        else:
            near = replace(settings, n=n, sparsity=sparsity_for(b))
        if not obstacle(near):
            yield near


def _working(candidates: list[Settings]) -> Settings:
    """The first that decodes, with less noise if need be.

    The densest designs leave a bin only two or three independent observations.
    """
    snr = candidates[0].snr
    for level in (snr, *(level for level in _KINDER_SNRS if snr is not None and level > snr)):
        allowance = _TRIAL_OBSERVATIONS
        for near in candidates:
            trial = replace(near, snr=level)
            if (tried := run(trial)).succeeded and tried.result.complete:
                return trial
            allowance -= observation_count(trial)
            if allowance < 0:
                break
    return candidates[0]


def _size(settings: Settings, with_snr: bool = False) -> str:
    sizes = {"n": settings.n, "K": settings.sparsity, "b": settings.b, "C": settings.groups}
    text = ", ".join(f"{name} = {value:,}" for name, value in sizes.items() if value)
    return f"{text} at {settings.snr:g} dB" if with_snr else text


@lru_cache(maxsize=256)
def fit(settings: Settings, changed: str = "") -> tuple[Settings, tuple[str, ...]]:
    """Settings that can run, and notices of what was moved.

    `changed` names the link parameter that a person just set. A newly chosen regime is made to
    work; otherwise a run that merely fails is left alone, since a failure is a lesson.
    """
    notices = []
    if settings.random_offsets == 0 and settings.method in ("nso", "near_linear"):
        notices.append("This detector needs random offsets, so it gets its usual number.")
        settings = replace(settings, random_offsets=None)
    problem = obstacle(settings)
    if not problem and changed != "regime":
        return settings, tuple(notices)
    start = settings
    if settings.regime != "random" and (changed == "regime" or problem == _MISFIT):
        keeps_groups = settings.regime in ("very_sparse", "cyclic") and changed != "regime"
        start = replace(settings, groups=settings.groups if keeps_groups else None)
    if changed == "regime":
        start = replace(start, b=None, groups=None)
    candidates = list(islice(_neighbours(start, changed), _TRIAL_RUNS))
    if not candidates:
        plain = replace(
            settings, regime="random", method="so", b=None, groups=None, random_offsets=None
        )
        moved, more = fit(plain)
        return moved, (f"{_size(settings)} {problem}. Using random hashes and SO instead.", *more)
    must_work = changed == "regime" or (problem == _MISFIT and not changed)
    moved = _working(candidates) if must_work else candidates[0]
    if moved != settings:
        name = REGIME_NAMES[settings.regime]
        cause = f"{problem} “{name}”" if problem == _MISFIT else problem
        cause = cause or f"is not a working example of “{name}”"
        notices.append(
            f"{_size(settings)} {cause}. Moved to {_size(moved, moved.snr != settings.snr)}."
        )
    return moved, tuple(notices)


def with_code(settings: Settings) -> Settings:
    """The same signal under SO, the paper's one detector with an LDPC code."""
    if settings.method == "so":
        return settings
    return fit(replace(settings, method="so", random_offsets=None, gamma=None))[0]
