"""Bounds the work within one process; spright/server does so for the answers that builders make.

What is cached never waits. Equal work in flight is done once. Heavy work takes turns, first come
first served, and stops when nobody has been waiting for it for a moment.
"""

import threading
import time
from collections import deque
from collections.abc import Callable, Hashable, Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager
from functools import update_wrapper
from typing import Generic, ParamSpec, TypeVar

from cachetools import LRUCache

P = ParamSpec("P")
T = TypeVar("T")

GC_THRESHOLDS = (50_000, 2, 2)
"""Python's default of 700 would collect garbage many times while one diagram is laid out. The
older generations follow sooner instead, or what leaves the caches would pile up."""
_POLL_SECONDS = 0.1
GRACE_SECONDS = 1.0
"""A click restarts a visitor's page. For so long, their work keeps its place."""

while_waiting: Callable[[int], None] = lambda ahead: None  # noqa: E731
"""Called often in a thread that waits, with the number of jobs ahead. It may raise, to leave."""

_worker = threading.local()


class AbandonedError(Exception):
    """Raised at a checkpoint."""


class _Job(Generic[T]):
    def __init__(self) -> None:
        self.outcome: Future[T] = Future()
        self.waiters = 0
        self.last_wanted = time.monotonic()

    def is_wanted(self) -> bool:
        return self.waiters > 0 or time.monotonic() - self.last_wanted <= GRACE_SECONDS


@contextmanager
def while_wanted(is_wanted: Callable[[], bool]) -> Iterator[None]:
    """For a thread that has its turn: nothing within queues again, and checkpoints ask this."""
    _worker.is_wanted = is_wanted
    try:
        yield
    finally:
        del _worker.is_wanted


def checkpoint(*_: object) -> None:
    """Long work calls this now and then. It ends the work if nobody wants it any more."""
    if hasattr(_worker, "is_wanted") and not _worker.is_wanted():
        raise AbandonedError


class Queue:
    """One at a time, in the order of arrival."""

    def __init__(self) -> None:
        self._line: deque[object] = deque()
        self._moved = threading.Condition()

    def ahead_of(self, ticket: object) -> int:
        with self._moved:
            return self._line.index(ticket) if ticket in self._line else 0

    @contextmanager
    def turn(self) -> Iterator[None]:
        ticket = object()
        self.join(ticket)
        with self.served(ticket, lambda: while_waiting(self.ahead_of(ticket))):
            yield

    def join(self, ticket: object) -> None:
        with self._moved:
            self._line.append(ticket)

    @contextmanager
    def served(self, ticket: object, meanwhile: Callable[[], None]) -> Iterator[None]:
        try:
            while not self._is_first(ticket):
                meanwhile()
            yield
        finally:
            with self._moved:
                self._line.remove(ticket)
                self._moved.notify_all()

    def _is_first(self, ticket: object) -> bool:
        with self._moved:
            return self._moved.wait_for(lambda: self._line[0] is ticket, _POLL_SECONDS)


_LARGE_RUNS = Queue()
"""For a few seconds' work, so that it need not wait behind minutes of the other kind."""
LONG_JOBS = Queue()
"""For experiments, exports and large tables."""


class Shared(Generic[P, T]):
    """A function of hashable arguments, under this module's rules.

    `heavy` tells from the arguments whether a call needs a turn in `queue`. The latest results are
    kept up to `capacity`, counted by `weight`. They go to every caller, so nothing may change them.
    """

    def __init__(
        self,
        function: Callable[P, T],
        capacity: float,
        *,
        heavy: Callable[P, bool] | None = None,
        weight: Callable[[T], float] | None = None,
        queue: Queue = _LARGE_RUNS,
    ) -> None:
        update_wrapper(self, function)
        self._function, self._heavy, self._queue = function, heavy, queue
        self._kept: LRUCache[Hashable, T] = LRUCache(capacity, weight)
        self._jobs: dict[Hashable, _Job[T]] = {}
        self._lock = threading.Lock()

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> T:
        key = (args, *kwargs.items())

        def compute() -> T:
            with self._lock:
                if key in self._kept:
                    return self._kept[key]
            checkpoint()
            result = self._function(*args, **kwargs)
            with self._lock:
                if self._kept.getsizeof(result) <= self._kept.maxsize:
                    self._kept[key] = result
            return result

        with self._lock:
            if key in self._kept:
                return self._kept[key]
        if hasattr(_worker, "is_wanted"):
            # It has its turn already, and to wait for a job further back would be to wait forever.
            return compute()
        heavy = bool(self._heavy and self._heavy(*args, **kwargs))
        while True:
            try:
                return self._share(key, compute, heavy)
            except AbandonedError:
                continue  # by its last waiter, just as this one came

    def _share(self, key: Hashable, compute: Callable[[], T], heavy: bool) -> T:
        with self._lock:
            is_new = key not in self._jobs
            job = self._jobs.setdefault(key, _Job())
            job.waiters += 1
        try:
            if is_new and heavy:
                self._queue.join(job)
                arguments = key, job, compute
                threading.Thread(target=self._work_in_turn, args=arguments, daemon=True).start()
            elif is_new:
                self._work(key, job, compute)
            while not wait([job.outcome], _POLL_SECONDS).done:
                while_waiting(self._queue.ahead_of(job))
            return job.outcome.result()
        finally:
            with self._lock:
                job.last_wanted = time.monotonic()
                job.waiters -= 1

    def _work_in_turn(self, key: Hashable, job: _Job[T], compute: Callable[[], T]) -> None:
        def in_turn() -> T:
            with self._queue.served(job, checkpoint):
                return compute()

        with while_wanted(job.is_wanted):
            self._work(key, job, in_turn)

    def _work(self, key: Hashable, job: _Job[T], compute: Callable[[], T]) -> None:
        try:
            try:
                result = compute()
            finally:
                with self._lock:
                    del self._jobs[key]
        except Exception as error:
            job.outcome.set_exception(error)
        except BaseException:
            # The caller was interrupted, which is no answer for the others: one of them takes over.
            job.outcome.set_exception(AbandonedError())
            raise
        else:
            job.outcome.set_result(result)
