"""A visitor's experiment, which runs in a worker process while their page keeps asking after it."""

import threading
import time
from contextlib import ExitStack, closing

from spright.lessons.experiments.sweeps import Sweep
from spright.theory import experiments, workers
from spright.theory.experiments import Point
from spright.ui.waiting import LONG_JOBS

TURN_SECONDS = 15
"""A longer experiment goes to the back of the queue this often."""
ABANDONED_SECONDS = 5
"""The worker ends once the page has been silent for so long. The job resumes if it comes back."""


class Job:
    def __init__(self, sweep: Sweep) -> None:
        self.sweep = sweep
        self.trials = sweep.schedule()
        self.results: list[workers.Finished] = []
        """For the first of `trials`, in their order."""
        self.error = ""
        self._wanted = False
        self._heard = 0.0
        self._thread: threading.Thread | None = None

    @property
    def finished(self) -> bool:
        return len(self.results) == len(self.trials)

    @property
    def running(self) -> bool:
        """At work, or waiting for its turn."""
        return self._wanted and not self.finished

    def points(self) -> list[Point]:
        return experiments.tally(self.results.copy())

    def start(self) -> None:
        self._wanted, self.error = True, ""

    def stop(self) -> None:
        """What has finished is kept, and `start` goes on from there."""
        self._wanted = False
        if self._thread:
            self._thread.join()

    def attend(self) -> None:
        """The page calls this often. If no worker is at it, this waits for a turn to start one."""
        self._heard = time.monotonic()
        if not self.running or (self._thread and self._thread.is_alive()):
            return
        with ExitStack() as turn:
            turn.enter_context(LONG_JOBS.turn())
            self._heard = time.monotonic()
            # The turn passes to the thread, so that the page is free to draw.
            self._thread = threading.Thread(target=self._work, args=(turn.pop_all(),), daemon=True)
            self._thread.start()

    def _work(self, turn: ExitStack) -> None:
        deadline = time.monotonic() + TURN_SECONDS
        try:
            with turn, closing(workers.outcomes(self.trials[len(self.results) :])) as stream:
                for finished in stream:
                    now = time.monotonic()
                    if not self._wanted or now - self._heard > ABANDONED_SECONDS:
                        break
                    if finished:
                        self.results.append(finished)
                        if now > deadline:
                            break
        except OSError as error:
            self.error, self._wanted = str(error), False
