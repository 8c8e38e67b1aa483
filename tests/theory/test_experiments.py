import csv
import subprocess
import time
from contextlib import closing

import pytest
from scipy.stats import binom, binomtest

import spright
from spright.cli import main
from spright.engine.signals import random_signal
from spright.theory import experiments, intervals, workers
from spright.theory.trials import Case, Outcome, Trial, run_trial


@pytest.mark.parametrize(("successes", "trials"), [(0, 1), (0, 25), (7, 25), (200, 200)])
def test_rates_have_wilsons_interval(successes, trials):
    expected = binomtest(successes, trials).proportion_ci(method="wilson")
    assert intervals.rate(successes, trials) == pytest.approx((successes / trials, *expected))


@pytest.mark.parametrize("count", [6, 9, 25, 200])
def test_the_medians_interval_is_the_narrowest_that_covers(count):
    value, low, high = intervals.median(range(count))
    assert value == (count - 1) / 2 == (low + high) / 2
    assert 2 * binom.cdf(low, count, 0.5) <= 0.05 < 2 * binom.cdf(low + 1, count, 0.5)


@pytest.mark.parametrize("n", [7, 14, 17])
def test_reads_are_section_7s(n):
    assert Case("so", n, 20, 10).reads == 4 * 3 * 32 * n
    assert Case("nso", n, 20, 10).reads == 2 * 3 * 32 * n * (n + 1)  # with each base offset


@pytest.mark.parametrize("snr", [0, 3, 10])
def test_a_trial_agrees_with_decoding_the_stored_table(snr):
    for seed in range(4):
        signal = random_signal(13, 10, snr, seed=seed)
        result = spright.transform(
            signal.table(),
            sparsity=10,
            noise_sd=signal.noise_sd,
            method="so",
            amplitude=1,
            seed=seed,
        )
        outcome = run_trial(Trial(Case("so", 13, 10, snr), seed))
        assert outcome[:2] == (result.coefficients == signal.coefficients, result.samples)


def test_the_dense_transform_reads_everything_and_can_fail():
    assert run_trial(Trial(Case("dense", 12, 10, 0), 0))[:2] == (True, 4096)
    assert run_trial(Trial(Case("dense", 7, 40, -5), 0))[:2] == (False, 128)


def test_the_crossover_is_where_a_method_stays_faster():
    def points(method, seconds):
        return [
            (Trial(Case(method, n, 10, 10), 0), Outcome(True, 1, value))
            for n, value in enumerate(seconds, 7)
        ]

    tallied = experiments.tally(
        points("dense", [2, 2, 4, 8]) + points("so", [1, 3, 3, 3]) + points("nso", [9, 1, 1, 9])
    )
    assert experiments.crossover(tallied, "so") == 9
    assert experiments.crossover(tallied, "nso") is None


@pytest.fixture
def started(monkeypatch):
    """The worker processes that a test starts."""
    processes, start = [], subprocess.Popen
    monkeypatch.setattr(
        subprocess, "Popen", lambda *a, **k: processes.append(start(*a, **k)) or processes[-1]
    )
    return processes


def test_closing_ends_the_worker_and_a_failing_one_is_reported(started):
    endless = experiments.schedule([Case("dense", 8, 4, 10)], experiments.MAX_TRIALS, 0)
    with closing(workers.outcomes(endless)) as stream:
        assert next(filter(None, stream))[0] == endless[0]
    assert started[0].poll() is not None
    with pytest.raises(workers.WorkerError, match="method must be one of"):
        list(workers.outcomes([Trial(Case("guess", 8, 4, 10), 0)]))


def test_a_job_keeps_its_results_and_frees_its_turn_when_its_visitor_leaves(started, monkeypatch):
    from spright.lessons.experiments.sweeps import Sweep
    from spright.runs.work import Queue
    from spright.ui import experiment_job

    queue = Queue()
    monkeypatch.setattr(experiment_job, "LONG_JOBS", queue)
    job = experiment_job.Job(Sweep("snr", Case("", 14, 10, 10), 2000, 0))
    while not job.results and not job.error:
        job.attend("visitor")
        time.sleep(0.05)
    assert len(queue._line) == 1
    monkeypatch.setattr(experiment_job, "ABANDONED_SECONDS", 0)
    with queue.turn():
        assert started[-1].poll() is not None
    assert (
        not job.finished and [trial for trial, _ in job.results] == job.trials[: len(job.results)]
    )


def test_the_command_writes_what_the_trials_give(tmp_path, capsys):
    path = tmp_path / "results.csv"
    flags = ["--trials", "2", "--jobs", "2", "--seed", "3", "--method", "so", "-o", str(path)]
    assert main(["experiment", "snr", *flags]) == 0
    rows = list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))
    assert [(int(row["K"]), int(row["snr"])) for row in rows] == [
        (sparsity, snr) for sparsity in (10, 20, 40) for snr in range(-5, 21, 5)
    ]
    for row in rows:
        case = Case("so", 14, int(row["K"]), int(row["snr"]))
        outcomes = [run_trial(trial) for trial in experiments.schedule([case], 2, 3)]
        assert int(row["successes"]) == sum(outcome.succeeded for outcome in outcomes)
        assert float(row["samples"]) == sum(outcome.samples for outcome in outcomes) / 2
    assert "n = 14, K = 40" in capsys.readouterr().out


def test_an_interrupted_command_reports_what_it_has(monkeypatch, capsys):
    def interrupted(trials, jobs):
        yield from ((trial, run_trial(trial)) for trial in trials[:11])
        raise KeyboardInterrupt

    monkeypatch.setattr(workers, "outcomes", interrupted)
    assert main(["experiment", "length", "--method", "nso"]) == 130
    printed = capsys.readouterr()
    assert "reads x5.5 (paper: x5)" in printed.out  # 17 * 18 / (7 * 8)
    assert "Stopped after 11 of" in printed.err


@pytest.mark.parametrize("flag", ["--trials=0", "--jobs=0", "--seed=-1", "--output=no/such/x.csv"])
def test_bad_flags_are_refused_before_any_work(flag, started, capsys):
    assert main(["experiment", flag]) == 2
    assert capsys.readouterr().err.startswith("spright: ")
    assert not started
