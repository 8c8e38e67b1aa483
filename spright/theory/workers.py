"""Trials in worker processes, so that they take neither the server's core nor its priority."""

import os
import queue
from collections.abc import Generator, Iterator, Sequence
from contextlib import ExitStack
from functools import partial

from spright.theory.trials import Outcome, Trial, run_trial
from spright.workers import Inbox, Worker, WorkerError

_NICENESS = 5
_HEARTBEAT_SECONDS = 0.2

Finished = tuple[Trial, Outcome]


def usable_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def outcomes(trials: Sequence[Trial], workers: int = 1) -> Generator[Finished | None, None, None]:
    """Each trial with its outcome as it comes, and None now and then while none does.

    Closing the generator ends the workers at once. One worker keeps the order of `trials`.
    """
    news: queue.SimpleQueue[Finished | WorkerError] = queue.SimpleQueue()
    with ExitStack() as stack:
        for number in range(workers):
            if share := [trial for trial in trials if trial.seed % workers == number]:
                stack.callback(Worker(partial(_run, share), news.put, _NICENESS).close)
        waiting = len(trials)
        while waiting:
            try:
                item = news.get(timeout=_HEARTBEAT_SECONDS)
            except queue.Empty:
                yield None
                continue
            if isinstance(item, WorkerError):
                raise WorkerError(f"The process that runs the trials ended early: {item}")
            waiting -= 1
            yield item


def _run(trials: list[Trial], _: Inbox) -> Iterator[Finished]:
    return ((trial, run_trial(trial)) for trial in trials)
