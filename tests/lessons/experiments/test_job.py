"""The job's sharing and stopping, with a stand-in for the worker process."""

import queue
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from spright.lessons.experiments.sweeps import sweep_of
from spright.runs.settings import Settings
from spright.runs.work import LONG_JOBS
from spright.theory import workers
from spright.theory.trials import Outcome
from spright.ui import experiment_job
from spright.ui.experiment_job import Watch
from tests.driving import notices_of, run_page

SWEEP = sweep_of(Settings(), "snr", 20, 1)
TOTAL = 30


class Worker:
    """Finishes a trial for each permit."""

    def __init__(self):
        self.permits, self.started, self.alive = queue.SimpleQueue(), 0, 0

    def allow(self, count):
        for _ in range(count):
            self.permits.put(None)

    def outcomes(self, trials):
        self.started, self.alive, left = self.started + 1, self.alive + 1, list(trials)
        try:
            while left:
                try:
                    if error := self.permits.get(timeout=0.01):
                        raise error
                    yield left.pop(0), Outcome(True, 100, 0.01)
                except queue.Empty:
                    yield None
        finally:
            self.alive -= 1


@pytest.fixture
def worker(monkeypatch):
    stand_in = Worker()
    monkeypatch.setattr(workers, "outcomes", stand_in.outcomes)
    experiment_job.job_of.cache_clear()
    yield stand_in
    experiment_job.job_of.cache_clear()


def soon(condition, *watches):
    deadline = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < deadline
        for watch in watches:
            watch.attend()
        time.sleep(0.005)


def test_a_hundred_visitors_share_one_worker_and_a_late_one_needs_none(worker):
    def visit(_):
        watch = Watch(SWEEP, started=True)
        watch.attend()
        watch.attend()
        return watch

    with ThreadPoolExecutor(16) as pool:
        watches = list(pool.map(visit, range(100)))
    worker.allow(TOTAL)
    soon(lambda: all(watch.finished for watch in watches), watches[0])
    assert [trial for trial, _ in watches[0].job.results] == SWEEP.schedule()
    assert visit(None).finished and Watch(SWEEP, started=False).finished
    assert worker.started == 1


def test_stop_holds_one_picture_and_the_last_stop_ends_the_worker(worker):
    mine, yours = Watch(SWEEP, started=True), Watch(SWEEP, started=True)
    worker.allow(4)
    soon(lambda: mine.done == 4, mine, yours)
    mine.stop()
    worker.allow(3)
    soon(lambda: yours.done == 7, mine, yours)
    assert (len(mine.points()), mine.running, yours.running) == (4, False, True)
    yours.stop()
    soon(lambda: not worker.alive, mine, yours)
    mine.start()
    worker.allow(TOTAL - 7)
    soon(lambda: mine.finished, mine)
    assert [trial for trial, _ in mine.job.results] == SWEEP.schedule() and yours.done == 7


def test_it_waits_its_turn_and_leaves_the_queue_when_abandoned(worker, monkeypatch):
    monkeypatch.setattr(experiment_job, "ABANDONED_SECONDS", 600)
    watch = Watch(SWEEP, started=True)
    with LONG_JOBS.turn():
        soon(lambda: watch.job.waiting, watch)
        page = run_page("experiments?trials=1")
        assert "Waiting for another visitor" in "".join(notices_of(page))
        monkeypatch.setattr(experiment_job, "ABANDONED_SECONDS", 0)
        soon(lambda: not watch.job.waiting)
    assert not worker.started


def test_a_dead_worker_is_reported_and_nothing_is_lost(worker):
    watch = Watch(SWEEP, started=True)
    worker.allow(2)
    worker.permits.put(workers.WorkerError("It ended early."))
    soon(lambda: not watch.running, watch)
    assert (watch.job.error, watch.done) == ("It ended early.", 2)
    watch.start()
    worker.allow(TOTAL - 2)
    soon(lambda: watch.finished, watch)
