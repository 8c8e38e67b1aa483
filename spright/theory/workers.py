"""Trials in worker processes: low priority, one BLAS thread, and ended with their caller.

Each worker is a fresh interpreter that runs this file. `multiprocessing`'s spawn would also
import the caller's main module there, which under Streamlit is the app itself.
"""

import json
import os
import queue
import subprocess
import sys
import threading
from collections.abc import Generator, Sequence
from contextlib import ExitStack, suppress

from spright.theory.trials import Case, Outcome, Trial, run_trial

_NICENESS = 5
_HEARTBEAT_SECONDS = 0.2
_THREAD_LIMITS = (
    "OMP_NUM_THREADS",
    "OPENBLAS_NUM_THREADS",
    "MKL_NUM_THREADS",
    "VECLIB_MAXIMUM_THREADS",
)
_MARK = "outcome "


class WorkerError(OSError):
    """A worker ended before its trials did."""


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
                process = _start()
                listener = threading.Thread(target=_relay, args=(process, share, news), daemon=True)
                listener.start()
                stack.callback(listener.join)
                stack.callback(process.kill)
        waiting = len(trials)
        while waiting:
            try:
                item = news.get(timeout=_HEARTBEAT_SECONDS)
            except queue.Empty:
                yield None
                continue
            if isinstance(item, WorkerError):
                raise item
            waiting -= 1
            yield item


def _start() -> "subprocess.Popen[str]":
    environment = os.environ | dict.fromkeys(_THREAD_LIMITS, "1")
    environment |= {"PYTHONPATH": os.pathsep.join(sys.path), "PYTHONIOENCODING": "utf-8"}
    process = subprocess.Popen(
        [sys.executable, "-P", "-m", __name__],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        env=environment,
        encoding="utf-8",
        errors="replace",
        creationflags=getattr(subprocess, "BELOW_NORMAL_PRIORITY_CLASS", 0),
        start_new_session=True,  # Ctrl-C is for the caller, which then ends its workers
    )
    if sys.platform != "win32":
        with suppress(OSError):
            own = os.getpriority(os.PRIO_PROCESS, 0)
            os.setpriority(os.PRIO_PROCESS, process.pid, own + _NICENESS)
    return process


def _relay(
    process: "subprocess.Popen[str]",
    trials: list[Trial],
    news: "queue.SimpleQueue[Finished | WorkerError]",
) -> None:
    assert process.stdin and process.stdout
    done, last_words = 0, ""
    with process:
        with suppress(OSError), process.stdin:
            process.stdin.write(json.dumps(trials))
        for line in process.stdout:
            if line.startswith(_MARK) and line.endswith("\n"):
                news.put((trials[done], Outcome(*json.loads(line.removeprefix(_MARK)))))
                done += 1
            else:
                last_words = line.strip()
    if done < len(trials):
        cause = last_words or f"exit status {process.returncode}"
        news.put(WorkerError(f"The process that runs the trials ended early ({cause})."))


def _work() -> None:
    """If the caller dies, the next line written fails, and that ends the worker."""
    for case, seed in json.load(sys.stdin):
        print(_MARK + json.dumps(run_trial(Trial(Case(*case), seed))), flush=True)


if __name__ == "__main__":
    _work()
