"""`transform(budget=).shapley()` beside paired KernelSHAP, as a Markdown table.

python -m benchmarks.shapley [--quick]

Needs the `bench` extra. The error is the norm of the difference from the reference over the
reference's norm. That is exact for the sparse function, and paired KernelSHAP with 2^18 queries for
a classifier.
"""

import statistics
import warnings
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

import spright
from benchmarks.masked import MODELS, masked_model
from benchmarks.peer import heading, row, run_sections
from spright.engine import games, gf2
from spright.engine.arrays import Bits, Floats
from spright.engine.signals import SparseSignal, low_degree_spectrum
from spright.engine.streams import Stream

Game = Callable[[Bits], Floats]
N, BUDGETS, REFERENCE = 30, (1_000, 4_000), 1 << 18


def paired_kernel_shap(f: Game, n: int, queries: int, seed: int) -> Floats:
    """Least squares on sets drawn by Shapley's kernel, each with its complement, under the
    constraint that the values sum to f(all ones) - f(all zeros)."""
    stream, pairs, sizes = Stream(seed, "kernel"), queries // 2 - 1, np.arange(1, n)
    odds = np.cumsum(1 / (sizes * (n - sizes)))
    drawn = sizes[np.searchsorted(odds, odds[-1] * stream.uniform(pairs))]
    ranks = stream.uniform(pairs * n).reshape(pairs, n).argsort(axis=1)
    sets = (ranks < drawn[:, None]).astype(np.uint8)
    nobody, everybody = f(games.corners(n))
    shares = drawn / n
    # What is left of a pair's difference once every player has an equal part of the sum.
    left = (f(sets) - f(1 - sets)) / 2 - (everybody - nobody) * (shares - 1 / 2)
    beyond = np.linalg.lstsq(sets - shares[:, None], left, rcond=1e-9)[0]
    return np.asarray(beyond + (everybody - nobody) / n)


def classifier(model: str, seed: int) -> tuple[Game, Floats]:
    f = masked_model("cancer", model, seed)[0]
    return f, paired_kernel_shap(f, N, REFERENCE, 1_000 + seed)


def sparse(seed: int) -> tuple[Game, Floats]:
    spectrum = low_degree_spectrum(N, 12, (1, 2, 3, 4, 5), seed)
    terms = {tuple(np.flatnonzero(gf2.to_bits([k], N)).tolist()): a for k, a in spectrum.items()}
    return SparseSignal(N, spectrum, norm="forward"), games.shapley(terms, N)


def errors(f: Game, truth: Floats, budget: int, seed: int) -> Iterator[float]:
    """Of the terms alone, of `shapley` and of KernelSHAP; then whether `shapley` warned."""
    result = spright.transform(f, N, budget=budget, seed=seed)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        ours = result.shapley()
    for values in games.shapley(result.terms, N), ours, paired_kernel_shap(f, N, budget, seed):
        yield float(np.linalg.norm(values - truth) / np.linalg.norm(truth))
    yield len(caught)


def shapley(quick: bool) -> None:
    columns = "terms alone", "`shapley()`", "paired KernelSHAP", "warned"
    heading("Shapley values", "function", "queries", *columns)
    makers: dict[str, Callable[[int], tuple[Game, Floats]]] = {"12 terms": sparse}
    makers |= {model: partial(classifier, model) for model in MODELS}
    for name, make in makers.items():
        cases = [make(seed) for seed in range(1 if quick else 3)]
        for budget in BUDGETS[: 1 if quick else None]:
            runs = [list(errors(*case, budget, seed)) for seed, case in enumerate(cases)]
            *found, warned = zip(*runs, strict=True)
            means = (f"{statistics.mean(each):.1%}" for each in found)
            row(name, f"{budget:,}", *means, f"{sum(warned)}/{len(runs)}")


if __name__ == "__main__":
    run_sections(__doc__, shapley)
