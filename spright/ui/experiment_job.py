"""Experiments in a worker process. All who ask for the same sweep watch one job.

Any number of script runs may call any of this at once, and none of it blocks.
"""

import threading
import time
from contextlib import closing, suppress
from functools import lru_cache

from cachetools import LRUCache, cached

from spright.lessons.experiments.sweeps import Sweep, experiment_board
from spright.runs.work import LONG_JOBS
from spright.stage.reel import Reel
from spright.theory import experiments, workers
from spright.theory.experiments import Point

TURN_SECONDS = 15
"""A longer experiment goes to the back of the queue this often."""
ABANDONED_SECONDS = 5
"""The worker ends once every page has been silent for so long. It resumes if one comes back."""
_KEPT_JOBS = 128
"""So that a class in which each tries a seed does not push out the default sweep."""


class _UnwantedError(Exception):
    pass


class Job:
    def __init__(self, sweep: Sweep) -> None:
        self.sweep = sweep
        self.trials = sweep.schedule()
        self.results: list[workers.Finished] = []
        """For the first of `trials`, in their order. Only the job's one thread adds to it."""
        self.error = ""
        self._heard: dict[object, float] = {}
        self._lock = threading.Lock()
        self._thread: threading.Thread | None = None

    @property
    def finished(self) -> bool:
        return len(self.results) == len(self.trials)

    @property
    def waiting(self) -> bool:
        return LONG_JOBS.ahead_of(self) > 0

    def attend(self, watcher: object) -> None:
        with self._lock:
            self._heard[watcher] = time.monotonic()
            if not (self.finished or self.error or (self._thread and self._thread.is_alive())):
                self._thread = threading.Thread(target=self._work, daemon=True)
                self._thread.start()

    def leave(self, watcher: object) -> None:
        with self._lock:
            self._heard.pop(watcher, None)

    def _check_wanted(self) -> None:
        with self._lock:
            oldest = time.monotonic() - ABANDONED_SECONDS
            self._heard = {who: heard for who, heard in self._heard.items() if heard > oldest}
            if not self._heard:
                raise _UnwantedError

    def _work(self) -> None:
        try:
            with suppress(_UnwantedError):
                while not self.finished:
                    LONG_JOBS.join(self)
                    with LONG_JOBS.served(self, self._check_wanted):
                        self._take_turn()
        except OSError as error:
            self.error = str(error)

    def _take_turn(self) -> None:
        deadline = time.monotonic() + TURN_SECONDS
        with closing(workers.outcomes(self.trials[len(self.results) :])) as stream:
            for finished in stream:
                self._check_wanted()
                if finished:
                    self.results.append(finished)
                    if time.monotonic() > deadline:
                        break


@cached(LRUCache(_KEPT_JOBS), lock=threading.Lock())
def job_of(sweep: Sweep) -> Job:
    return Job(sweep)


@lru_cache(maxsize=32)
def film_of(job: Job, done: int, status: str) -> Reel:
    return Reel.of(experiment_board(job.sweep, experiments.tally(job.results[:done]), status))


class Watch:
    """One visitor's view of a job. Their Stop holds their picture, and leaves the others' alone."""

    def __init__(self, sweep: Sweep, started: bool) -> None:
        self.job = job_of(sweep)
        self._held: int | None = None if started else len(self.job.results)
        if started:
            self.start()

    @property
    def done(self) -> int:
        """The number of trials on show."""
        held = self._held
        return len(self.job.results) if held is None else held

    @property
    def finished(self) -> bool:
        return self.done == len(self.job.trials)

    @property
    def running(self) -> bool:
        """At work, or waiting for its turn."""
        return self._held is None and not self.finished and not self.job.error

    def points(self) -> list[Point]:
        return experiments.tally(self.job.results[: self.done])

    def start(self) -> None:
        self._held, self.job.error = None, ""

    def stop(self) -> None:
        self._held = self.done
        self.job.leave(self)

    def attend(self) -> None:
        """The page calls this often, to keep the work going."""
        if self.running:
            self.job.attend(self)
