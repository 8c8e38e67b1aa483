"""`spright experiment`: the sweeps of the paper's section 7, on all cores."""

import argparse
import sys
from contextlib import closing
from pathlib import Path

from spright.engine import checks
from spright.engine.signals import NOISE_MODELS
from spright.theory import experiments, report, workers
from spright.theory.trials import Case, Trial
from spright.workers import WorkerError

_MAX_JOBS = 256


def register(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    parser = commands.add_parser(
        "experiment",
        help="rerun the paper's experiments",
        description="Rerun section 7 of the paper for K = 10, 20 and 40: success against SNR, and "
        "samples and time against n. It takes minutes; Ctrl-C stops it and keeps what it has.",
    )
    parser.add_argument(
        "sweep", nargs="?", choices=("snr", "length"), help="only this sweep (default: both)"
    )
    parser.add_argument(
        "--trials",
        metavar="N",
        type=int,
        default=experiments.PAPER_TRIALS,
        help="at each point (default: %(default)s)",
    )
    parser.add_argument(
        "--method",
        action="append",
        choices=experiments.METHODS,
        help="only this method; may be repeated (default: all)",
    )
    parser.add_argument(
        "--noise",
        choices=NOISE_MODELS,
        default="stored",
        help="whether a point read twice has the same noise or new (default: %(default)s)",
    )
    parser.add_argument("--seed", metavar="S", type=int, default=0, help="default: 0")
    parser.add_argument("--jobs", metavar="N", type=int, help="processes (default: one a core)")
    parser.add_argument("-o", "--output", metavar="FILE", type=Path, help="also write a CSV file")
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    count = checks.whole_number("--trials", arguments.trials, 1, experiments.MAX_TRIALS)
    seed = checks.whole_number("--seed", arguments.seed, 0)
    jobs = workers.usable_cores()
    if arguments.jobs is not None:
        jobs = checks.whole_number("--jobs", arguments.jobs, 1, _MAX_JOBS)
    if arguments.output:
        # A path that cannot be written should fail now, not after minutes. This empties nothing.
        arguments.output.open("a").close()

    methods = arguments.method or experiments.METHODS
    bases = [
        Case("", experiments.PAPER_N, sparsity, experiments.PAPER_SNR, arguments.noise)
        for sparsity in experiments.PAPER_SPARSITIES
    ]
    kinds = {
        "snr": (experiments.snr_sweep, report.snr_report),
        "length": (experiments.length_sweep, report.length_report),
    }
    sweeps = [
        (cases_of(base, methods), describe)
        for name, (cases_of, describe) in kinds.items()
        if arguments.sweep in (None, name)
        for base in bases
    ]
    trials = experiments.schedule((case for cases, _ in sweeps for case in cases), count, seed)
    results, status = _collect(trials, jobs)
    points = experiments.tally(results)
    if arguments.output and points:
        arguments.output.write_text(experiments.as_csv(points), encoding="utf-8")
    for cases, describe in sweeps:
        if measured := [point for point in points if point.case in cases]:
            print(describe(measured), end="\n\n")
    return status


def _collect(trials: list[Trial], jobs: int) -> tuple[list[workers.Finished], int]:
    """What finished, and the exit status."""
    results: list[workers.Finished] = []
    ending, status, live = "Finished", 0, sys.stderr.isatty()
    try:
        with closing(workers.outcomes(trials, jobs)) as stream:
            for finished in filter(None, stream):
                results.append(finished)
                if live and len(results) % 50 == 1:
                    print(f"{len(results):,} of {len(trials):,} trials", end="\r", file=sys.stderr)
    except KeyboardInterrupt:
        ending, status = "Stopped after", 130
    except WorkerError as error:
        ending, status = f"spright: {error} Stopped after", 2
    print(f"{ending} {len(results):,} of {len(trials):,} trials.", file=sys.stderr)
    return results, status
