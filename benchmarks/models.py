"""Boosted trees, `fit` and `transform(budget=)` on masked classifiers, as Markdown tables.

python -m benchmarks.models [--seeds 0 1] [--masks 1000 4000]

Needs the `bench` extra. The trees and `fit` get the same random masks; `transform` chooses its
own. R^2 is on fresh random masks, and times are CPU seconds on one thread.
"""

import argparse
import itertools
import time
from collections.abc import Callable
from dataclasses import astuple, dataclass

import numpy as np
from sklearn.metrics import r2_score
from threadpoolctl import threadpool_limits

import spright
from benchmarks.masked import DATA, MODELS, boosted_trees, masked_model
from benchmarks.peer import heading, row
from spright.engine.arrays import Bits, Floats
from spright.engine.streams import Stream

FRESH_MASKS = 5000


@dataclass(frozen=True)
class Scores:
    trees: float
    fit: float
    fit_claims: float
    transform: float
    trees_seconds: float
    fit_seconds: float


def compare(function: Callable[[Bits], Floats], n: int, masks: int, seed: int) -> Scores:
    bits = Stream(seed, "masks").bits(masks, n)
    fresh = Stream(seed, "fresh masks").bits(FRESH_MASKS, n)
    values, truth = function(bits), function(fresh)
    started = time.process_time()
    trees = boosted_trees(bits, values)
    between = time.process_time()
    fitted = spright.fit(bits, values)
    ended = time.process_time()
    transformed = spright.transform(function, n, budget=masks, seed=seed)
    return Scores(
        trees=r2_score(truth, trees(fresh)),
        fit=r2_score(truth, fitted.predict(fresh)),
        fit_claims=np.nan if fitted.explained_unseen is None else fitted.explained_unseen,
        transform=r2_score(truth, transformed.predict(fresh)),
        trees_seconds=between - started,
        fit_seconds=ended - between,
    )


def mean_row(masks: int, name: str, runs: list[Scores]) -> None:
    means = np.mean([astuple(run) for run in runs], axis=0)
    wins = f"{sum(run.fit > run.trees for run in runs)}/{len(runs)}"
    r2, seconds = (f"{mean:.3f}" for mean in means[:4]), (f"{mean:.1f}" for mean in means[4:])
    row(f"{masks:,}", name, *r2, wins, *seconds)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, nargs="+", default=[0])
    parser.add_argument("--masks", type=int, nargs="+", default=[1000, 4000])
    arguments = parser.parse_args()
    threadpool_limits(1)
    functions = {
        case: masked_model(*case) for case in itertools.product(DATA, MODELS, arguments.seeds)
    }
    columns = ("trees", "`fit`", "its `explained_unseen`", "`transform`", "`fit` beats trees")
    heading("Masked classifiers", "masks", "function", *columns, "trees, s", "`fit`, s")
    for masks in arguments.masks:
        every: list[Scores] = []
        for data, model in itertools.product(DATA, MODELS):
            runs = [compare(*functions[data, model, seed], masks, seed) for seed in arguments.seeds]
            mean_row(masks, f"{data}, {model}", runs)
            every += runs
        mean_row(masks, "**mean**", every)


if __name__ == "__main__":
    main()
