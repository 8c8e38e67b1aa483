"""What "auto" does for samples that cost something, as Markdown tables.

python -m benchmarks.costly [--quick] [section ...]

Times are CPU seconds of this process on one thread. The peer takes minutes to build its codes and
decode, so it gets two trials.
"""

import statistics
import time
from collections.abc import Callable, Iterable
from functools import partial
from itertools import product

import numpy as np

import spright
from benchmarks.peer import HAS_PEER, heading, row, run_sections, seeds
from benchmarks.rival import Setting, Watched, peer_transform
from spright.engine import gf2
from spright.engine.arrays import Bits, Floats
from spright.engine.signals import SparseSignal, low_degree_spectrum, random_signal
from spright.engine.streams import Stream

Method = Callable[[Watched, SparseSignal, int], Iterable[int]]
# n, K, SNR, and the b that gives the peer the fewest samples at which it mostly succeeds.
LOW_DEGREE = ((100, 50, 20, 6), (500, 50, 20, 5), (1000, 100, 20, 6), (1000, 100, None, 6))
WILD_SHARE, WILD_SIZE, WILD_BUDGET = 0.01, 100, 16_000
FRESH_POINTS = 4_000


def ours(t: int | None, told: bool, f: Watched, signal: SparseSignal, seed: int) -> Iterable[int]:
    sparsity, noise_sd = (len(signal.coefficients), signal.noise_sd) if told else (None, None)
    return spright.transform(
        f, signal.n, sparsity=sparsity, noise_sd=noise_sd, max_degree=t, seed=seed
    ).coefficients


def theirs(b: int, f: Watched, signal: SparseSignal, seed: int) -> Iterable[int]:
    return peer_transform(f, signal.n, signal.noise_sd, Setting(b, 1, max_degree=3), seed)


def compete(signal_of: Callable[[int], SparseSignal], method: Method, trials: range) -> list[str]:
    exact, samples, seconds = 0, [], []
    for seed in trials:
        signal = signal_of(seed)
        f, started = Watched(signal), time.process_time()
        exact += set(method(f, signal, seed)) == set(signal.coefficients)
        seconds.append(time.process_time() - started - f.seconds)
        samples.append(f.distinct())
    counts = f"{statistics.median(samples):,.0f}", f"{max(samples):,}"
    return [f"{exact}/{len(trials)}", *counts, f"{statistics.median(seconds):.2f}"]


def planted(n: int, count: int, snr: float | None, degrees: list[int], seed: int) -> SparseSignal:
    spectrum = low_degree_spectrum(n, count, degrees, seed)
    return SparseSignal(n, spectrum, snr=snr, norm="forward", seed=seed)


def low_degree(quick: bool) -> None:
    heading("Low degree", "n, K, noise", "method", "exact support", "samples", "most", "seconds")
    for n, count, snr, b in LOW_DEGREE:
        case = f"{n:,}, {count}, {'none' if snr is None else f'{snr} dB'}"
        mixed, cubic = (partial(planted, n, count, snr, d) for d in ([1, 2, 3], [3]))
        row(case, "`max_degree=3`", *compete(mixed, partial(ours, 3, True), seeds(20, quick)))
        few = seeds(5, quick)
        row("", "and no hints", *compete(mixed, partial(ours, 3, False), few))
        row("", "and all of degree 3", *compete(cubic, partial(ours, 3, True), few))
        row("", "no `max_degree`", *compete(mixed, partial(ours, None, True), few[:3]))
        if HAS_PEER:
            row("", f"peer, b = {b}", *compete(mixed, partial(theirs, b), few[:2]))


def with_wild_answers(signal: SparseSignal, seed: int, wild: set[int]) -> Callable[[Bits], Floats]:
    stream, size = Stream(seed, "wild"), WILD_SIZE * len(signal.coefficients) ** 0.5

    def f(bits: Bits) -> Floats:
        struck = stream.uniform(len(bits)) < WILD_SHARE
        wild.update(gf2.to_indices(bits[struck]))
        return np.asarray(signal(bits) + struck * size * np.sign(stream.normal(len(bits))))

    return f


def wild(quick: bool) -> None:
    heading("Wild answers", "noise", "exact support", "samples", "most", "wild", "missed", "false")
    for snr in (None, 20, 10):
        trials, samples = seeds(40, quick), []
        exact = struck = missed = false = 0
        for seed in trials:
            signal, truly = random_signal(30, 50, snr, norm="forward", seed=seed), set[int]()
            f = with_wild_answers(signal, seed, truly)
            result = spright.transform(f, 30, budget=WILD_BUDGET, seed=seed)
            listed = set(gf2.to_indices(result.bits[list(result.outliers)]))
            exact += set(result.coefficients) == set(signal.coefficients)
            samples.append(result.samples)
            struck += len(truly)
            missed += len(truly - listed)
            false += len(listed - truly)
        counts = f"{statistics.median(samples):,.0f}", f"{max(samples):,}", f"{struck:,}"
        row(f"{snr} dB" if snr else "none", f"{exact}/{len(trials)}", *counts, missed, false)


def rules(n: int) -> Callable[[Bits], Floats]:
    """Like a forest: 150 conjunctions of two to six bits, the first variables more often."""
    stream = Stream(n, "rules")
    chosen = [np.argsort(stream.uniform(n) * 1.1 ** np.arange(n))[: 2 + i % 5] for i in range(150)]
    parts = list(zip(chosen, stream.bits(150, n), stream.normal(150), strict=True))
    return lambda bits: np.sum(
        [weight * (bits[:, rule] == wanted[rule]).all(axis=1) for rule, wanted, weight in parts], 0
    )


def unseen(quick: bool) -> None:
    """`sparsity` keeps regression out of it: `benchmarks.models` tests that estimate."""
    heading(
        "R² on unseen points", "n", "budget", "on fresh points", "`explained`", "`explained_unseen`"
    )
    for n, budget in product((16, 30), (200, 600, 2_000)):
        f, figures = rules(n), []
        fresh = Stream(0, "fresh").bits(FRESH_POINTS, n)
        truth = f(fresh)
        for seed in seeds(20, quick):
            result = spright.transform(f, n, budget=budget, sparsity=10, seed=seed)
            measured = 1 - np.mean((result.predict(fresh) - truth) ** 2) / truth.var()
            figures.append([measured, result.explained, result.explained_unseen or 0.0])
        row(n, f"{budget:,}", *(f"{r2:.2f}" for r2 in np.mean(figures, axis=0)))


if __name__ == "__main__":
    run_sections(__doc__, low_degree, wild, unseen)
