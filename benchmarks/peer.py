"""method="auto" beside `sparse-transform` and `fht_cpu`, as Markdown tables.

python -m benchmarks.peer [--quick] [section ...]

Times are CPU seconds of this process on one thread. Without the `bench` extra, ours runs alone.
"""

import argparse
import csv
import importlib.util
import statistics
import time
import tracemalloc
import warnings
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np
from threadpoolctl import threadpool_limits

import spright
from benchmarks.rival import Setting, Watched, peer_transform
from spright.engine import gf2
from spright.engine.arrays import Bits, Floats
from spright.engine.auto.request import Request
from spright.engine.auto.run import decode
from spright.engine.sampler import Sampler, Signal
from spright.engine.signals import SparseSignal, random_signal, random_spectrum

POELWIJK = Path(__file__).parents[2] / "shared" / "data" / "Poelwijk2019.csv"
FULL_TRIALS = 5
HAS_PEER = importlib.util.find_spec("sparse_transform") is not None


@dataclass(frozen=True)
class Case:
    n: int
    sparsity: int
    snr: float | None
    trials: int
    peer_trials: int
    setting: Setting

    def __str__(self) -> str:
        noise = "no noise" if self.snr is None else f"{self.snr:g} dB"
        return f"n = {self.n}, K = {self.sparsity:,}, {noise}"


# The peer's settings are the cheapest that succeeded nine times in ten in a small grid search.
CASES = (
    Case(14, 20, 10, 200, 100, Setting(4, 4, "single-detect")),
    Case(14, 20, 0, 200, 100, Setting(5, 6, "single-detect")),
    Case(14, 20, -5, 200, 100, Setting(7, 6)),
    Case(30, 1_000, 10, 40, 5, Setting(10, 2, "single-detect")),
)


LARGE = (
    Case(100, 100, None, 40, 5, Setting(6, 1, "single-detect")),
    Case(100, 100, 20, 40, 5, Setting(6, 1, "single-detect")),
    Case(100, 100, 10, 40, 5, Setting(7, 1, "single-detect")),
    Case(400, 100, None, 20, 5, Setting(6, 1, "single-detect")),
    Case(250, 40, 20, 20, 5, Setting(5, 1, "single-detect")),
)


def heading(title: str, *columns: str) -> None:
    print(f"\n### {title}\n")
    row(*columns)
    row(*["---"] * len(columns))


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def seeds(trials: int, quick: bool) -> range:
    return range(max(1, trials // 20) if quick else trials)


def ours(case: Case, told: bool, f: Watched, noise_sd: float, seed: int) -> Iterable[int]:
    sparsity, noise = (case.sparsity, noise_sd) if told else (None, None)
    return spright.transform(f, case.n, sparsity=sparsity, noise_sd=noise, seed=seed).coefficients


def in_full(case: Case, f: Watched, noise_sd: float, seed: int) -> Iterable[int]:
    """One design over all n bits, as the lab draws it."""
    request = Request(case.n, case.sparsity, noise_sd, seed=seed, drawn=True)
    return decode(request, Sampler(f, case.n)).coefficients


def theirs(case: Case, f: Watched, noise_sd: float, seed: int) -> Iterable[int]:
    return peer_transform(f, case.n, noise_sd, case.setting, seed)


def compete(
    case: Case, name: str, method: Callable[[Watched, float, int], Iterable[int]], trials: range
) -> None:
    exact, samples, inside, outside = 0, [], [], []
    for seed in (0, *trials):  # the first run pays for imports and is not counted
        signal = random_signal(case.n, case.sparsity, case.snr, norm="forward", seed=seed)
        f, started = Watched(signal), time.process_time()
        support = set(method(f, signal.noise_sd, seed))
        outside.append(time.process_time() - started - f.seconds)
        inside.append(f.seconds)
        samples.append(f.distinct())
        exact += len(samples) > 1 and support == set(signal.coefficients)
    times = (f"{1e3 * statistics.median(part[1:]):,.1f}" for part in (outside, inside))
    counts = f"{statistics.median(samples[1:]):,.0f}", f"{max(samples[1:]):,}"
    row(case, name, f"{exact}/{len(trials)}", *counts, *times)


def synthetic(quick: bool) -> None:
    contest("Planted spectra", CASES, quick)


def large(quick: bool) -> None:
    contest("Large n", LARGE, quick)


def contest(title: str, cases: Iterable[Case], quick: bool) -> None:
    heading(title, "case", "method", "exact support", "samples", "most", "ms outside f", "ms in f")
    for case in cases:
        compete(case, "auto", partial(ours, case, True), seeds(case.trials, quick))
        compete(case, "auto, no hints", partial(ours, case, False), seeds(case.trials, quick))
        if case in LARGE:
            compete(case, "one full design", partial(in_full, case), seeds(FULL_TRIALS, quick))
        if HAS_PEER:
            name = f"peer, b = {case.setting.b}, repeats = {case.setting.repeats}"
            compete(case, name, partial(theirs, case), seeds(case.peer_trials, quick))


def look_up(table: Floats, bits: Bits) -> Floats:
    return table[gf2.to_numbers(bits)]


def r_squared(table: Floats, weights: dict[int, float]) -> float:
    spectrum = np.zeros(len(table))
    spectrum[list(weights)] = list(weights.values())
    return float(1 - np.mean((spright.iwht(spectrum, "forward") - table) ** 2) / table.var())


def real(quick: bool) -> None:
    if not POELWIJK.exists():
        print(f"\nThe real table is left out: ../shared/data/{POELWIJK.name} is absent.")
        return
    table = np.zeros(1 << 13)
    with POELWIJK.open(encoding="utf-8") as file:
        for record in csv.DictReader(file):
            table[int(record["sequences"], 2)] = float(record["fitness"])
    heading("A real table", "budget", "method", "samples", "median R²", "lowest R²")
    for budget, b in ((650, 4), (1_250, 5), (2_300, 6)):
        for name in ("auto", f"peer, b = {b}")[: 1 + HAS_PEER]:
            scores, samples = [], []
            for seed in seeds(5 if name == "auto" else 20, quick):  # a regression takes seconds
                f = Watched(partial(look_up, table))
                if name == "auto":
                    result = spright.transform(f, 13, budget=budget, norm="forward", seed=seed)
                    weights = result.coefficients
                else:
                    weights = peer_transform(f, 13, 0.0, Setting(b, 1, regress="linear"), seed)
                scores.append(r_squared(table, weights))
                samples.append(f.distinct())
            middle = f"{statistics.median(samples):,.0f}", f"{statistics.median(scores):.3f}"
            row(f"{budget:,}", name, *middle, f"{min(scores):.3f}")


def honesty(quick: bool) -> None:
    heading("Is `complete` honest?", "signals", "hints", "runs", "complete", "complete but wrong")
    hints = {"right": (1.0, 1.0), "none": None, "K / 4, noise × 4": (0.25, 4.0)}
    for spread in (1, 10):
        for name, factors in hints.items():
            trials, complete, wrong = seeds(360, quick), 0, 0
            for seed in trials:
                n, sparsity, snr = (
                    (8, 14, 24)[seed % 3],
                    (4, 20)[seed % 2],
                    5 + 5 * (seed // 6 % 3),
                )
                spectrum = random_spectrum(n, sparsity, seed, spread=spread)
                signal = SparseSignal(n, spectrum, snr=snr, seed=seed)
                result = spright.transform(
                    signal,
                    n,
                    seed=seed,
                    sparsity=round(sparsity * factors[0]) if factors else None,
                    noise_sd=signal.noise_sd * factors[1] if factors else None,
                )
                complete += result.complete
                wrong += result.complete and set(result.coefficients) != set(spectrum)
            kind = "equal magnitudes" if spread == 1 else f"magnitudes 1 to {spread}"
            row(kind, name, len(trials), complete, wrong)


def cpu_seconds(work: Callable[[], object]) -> float:
    started = time.process_time()
    work()
    return time.process_time() - started


def paper(quick: bool) -> None:
    heading("The paper's methods at n = 14", "method", "SNR, dB", "K = 10", "K = 20", "K = 40")
    for method in ("near_linear", "nso", "so"):
        for snr in (0, 5, 20):
            trials, cells = seeds(200, quick), []
            for sparsity in (10, 20, 40):
                exact = 0
                for seed in trials:
                    signal = random_signal(14, sparsity, snr, seed=seed)
                    result = spright.transform(
                        signal.table(),
                        sparsity=sparsity,
                        noise_sd=signal.noise_sd,
                        method=method,
                        seed=seed,
                    )
                    exact += result.coefficients.keys() == signal.coefficients.keys()
                cells.append(f"{exact}/{len(trials)}")
            row(method, snr, *cells)


def scaling(quick: bool) -> None:
    heading("Growth with K", "noise", "K", "exact", "samples", "ms", "ratio", "peak MB", "ratio")
    for snr in (None, 10):
        before = None
        for sparsity in (100, 1_000) if quick else (100, 1_000, 10_000):
            signal = random_signal(40, sparsity, snr, seed=0)
            run = partial(
                spright.transform, signal, 40, sparsity=sparsity, noise_sd=signal.noise_sd
            )
            seconds = statistics.median(cpu_seconds(partial(run, seed=seed)) for seed in range(5))
            tracemalloc.start()
            result = run(seed=0)
            peak = tracemalloc.get_traced_memory()[1]
            tracemalloc.stop()
            ratios = (
                (f"{seconds / before[0]:.1f}", f"{peak / before[1]:.1f}") if before else ("", "")
            )
            row(
                "none" if snr is None else f"{snr} dB",
                f"{sparsity:,}",
                "yes" if set(result.coefficients) == set(signal.coefficients) else "no",
                f"{result.samples:,}",
                f"{1e3 * seconds:,.0f}",
                ratios[0],
                f"{peak / 1e6:,.1f}",
                ratios[1],
            )
            before = seconds, peak


def dense(quick: bool) -> None:
    if importlib.util.find_spec("fht_cpu") is None:
        print("\nThe dense transform is left out: fht_cpu is not installed.")
        return
    fht = importlib.import_module("fht_cpu").fht

    heading("Against a dense transform", "n", "fht_cpu, ms", "auto on the array", "auto by lookup")
    ahead: dict[str, int | None] = {"on the array": None, "by lookup": None}
    for n in range(18, 23 if quick else 27):
        signal = random_signal(n, 20, 10, seed=n)
        table = signal.table()
        sources: tuple[Signal, ...] = (table, partial(look_up, table))
        theirs = statistics.median(
            cpu_seconds(partial(fht, table.copy(), num_threads=1)) for _ in range(5)
        )
        times = []
        for name, source in zip(ahead, sources, strict=True):
            run = partial(spright.transform, source, n, sparsity=20, noise_sd=signal.noise_sd)
            if set(run(seed=0).coefficients) != set(signal.coefficients):
                print(f"At n = {n} the support was wrong.")
            times.append(statistics.median(cpu_seconds(partial(run, seed=s)) for s in range(9)))
            ahead[name] = (ahead[name] or n) if times[-1] < theirs else None
        row(n, *(f"{1e3 * seconds:.1f}" for seconds in (theirs, *times)))
    print()
    for name, first in ahead.items():
        print(f"auto {name} is faster " + (f"from n = {first}." if first else "at no n tried."))


def run_sections(description: str | None, *all_sections: Callable[[bool], None]) -> None:
    """Those named on the command line; each is told whether to be quick."""
    sections = {section.__name__: section for section in all_sections}
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("sections", nargs="*", help=f"any of {', '.join(sections)}; all if none")
    parser.add_argument("--quick", action="store_true", help="few trials and smaller sizes")
    options = parser.parse_args()
    if unknown := set(options.sections) - set(sections):
        parser.error(f"no section is called {min(unknown)!r}; choose from {', '.join(sections)}")
    if not HAS_PEER:
        print("sparse-transform is not installed, so ours runs alone: pip install -e '.[bench]'")
    warnings.filterwarnings("ignore", "The signal may not be sparse")  # long runs are meant here
    with threadpool_limits(1):
        for name in options.sections or sections:
            sections[name](options.quick)


if __name__ == "__main__":
    run_sections(__doc__, synthetic, large, real, honesty, paper, scaling, dense)
