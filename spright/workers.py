"""The one way to start a worker process: low priority, one BLAS thread, ended with its caller.

A worker is a fresh interpreter that calls `work`. Forking is unsafe once a server has threads,
and `multiprocessing`'s spawn would import the caller's main module, which under Streamlit is the
app itself.
"""

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable, Iterable
from contextlib import suppress
from queue import SimpleQueue
from typing import IO, Any

Inbox = SimpleQueue[Any]
Task = Callable[[Inbox], Iterable[object]]
"""What a worker does. It is given the messages sent to it, and what it yields goes back."""

_THREAD_LIMITS = (
    "OMP_NUM_THREADS",
    "OPENBLAS_NUM_THREADS",
    "MKL_NUM_THREADS",
    "VECLIB_MAXIMUM_THREADS",
)
_ON_WINDOWS = getattr(subprocess, "BELOW_NORMAL_PRIORITY_CLASS", 0) | getattr(
    subprocess, "CREATE_NEW_PROCESS_GROUP", 0
)

last_rites: list[Callable[[], None]] = []
"""In a worker: what must be done if its caller goes, or closes it, before its task has ended."""
_leaving = threading.Lock()  # so that a task which the rites upset cannot cut them short


class WorkerError(OSError):
    """A worker ended before its task did."""


class Worker:
    """Runs `task`, which must pickle, as must all messages.

    `hear` is called in another thread with each thing that the task yields, and last with a
    WorkerError if the task raises or the process dies. Its standard error is dropped, unless it
    `shares_log`.
    """

    def __init__(
        self, task: Task, hear: Callable[[Any], object], niceness: int, shares_log: bool = False
    ) -> None:
        environment = os.environ | dict.fromkeys(_THREAD_LIMITS, "1")
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-X", "utf8", "-c", f"import {__name__} as this; this.work()"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=None if shares_log else subprocess.DEVNULL,
            env=environment | {"PYTHONPATH": os.pathsep.join(sys.path)},
            creationflags=_ON_WINDOWS,
            # Ctrl-C is for the caller, which then ends its workers. A whole new session would do
            # that too, but Linux may give each session an equal share, whatever its niceness.
            process_group=0,
        )
        if sys.platform != "win32":
            with suppress(OSError):
                own = os.getpriority(os.PRIO_PROCESS, 0)
                os.setpriority(os.PRIO_PROCESS, self.process.pid, own + niceness)
        self._listener = threading.Thread(target=self._listen, args=(hear,), daemon=True)
        self._listener.start()
        self.send(task)

    def send(self, message: object) -> None:
        assert self.process.stdin
        with suppress(OSError):  # it has died, as `hear` is about to learn
            _write(self.process.stdin, message)

    def close(self, patience: float = 0) -> None:
        """End it, after at most `patience` seconds for its last rites."""
        assert self.process.stdin
        with suppress(OSError):
            self.process.stdin.close()
        with suppress(subprocess.TimeoutExpired):
            self.process.wait(patience)
        self.process.kill()
        self._listener.join()

    def _listen(self, hear: Callable[[Any], object]) -> None:
        assert self.process.stdout
        cause = ""
        with self.process.stdout, suppress(EOFError, pickle.UnpicklingError):
            while not isinstance(message := pickle.load(self.process.stdout), WorkerError):
                hear(message)
            cause = str(message)
        if (status := self.process.wait()) or cause:
            hear(WorkerError(cause or f"It was stopped from outside, with status {status}."))


def _write(pipe: IO[bytes], message: object) -> None:
    pipe.write(pickle.dumps(message))
    pipe.flush()


def _relay(orders: IO[bytes], inbox: Inbox) -> None:
    """The pipe ends when the caller closes it or dies."""
    try:
        with suppress(EOFError):
            while True:
                inbox.put(pickle.load(orders))
    finally:
        _leaving.acquire()
        for rite in last_rites:
            with suppress(OSError):
                rite()
        os._exit(1)


def work() -> None:
    # The pipes move aside, so that no `print` and no further child can disturb them. On Windows a
    # program even hangs at its start if it inherits an input that a thread is reading.
    orders, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nowhere = os.open(os.devnull, os.O_RDWR)
    os.dup2(nowhere, 0)
    os.dup2(nowhere, 1)
    inbox = Inbox()
    try:
        task = pickle.load(orders)
        threading.Thread(target=_relay, args=(orders, inbox), daemon=True).start()
        for message in task(inbox):
            _write(replies, message)
    except Exception as error:
        with suppress(OSError):
            _write(replies, WorkerError(str(error) or repr(error)))
    _leaving.acquire()
    os._exit(0)  # Python's own exit would trip over the thread that is reading
