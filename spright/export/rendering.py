"""Runs the camera in a worker process of low priority, which cannot outlive its caller.

Playwright cannot start in every thread, and a video must not take the server from other visitors.
The two processes share a folder: the page and the job go in, and progress and the result come out.
"""

import re
import tempfile
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from functools import partial
from pathlib import Path
from queue import Empty, SimpleQueue

from spright.engine.checks import InputError
from spright.export.job import ENCODED, FRAME_RATES, TALLY, Job, spans
from spright.workers import Inbox, Worker, WorkerError

Progress = Callable[[int, int], None]
"""Told the steps done and their total, several times a second. It may raise to cancel."""
Ending = SimpleQueue[WorkerError | None]

_NICENESS = 10
_STALLED_AFTER = 300  # seconds without a new step or frame
_TIDYING_SECONDS = 2


def render(files: Mapping[str, bytes], job: Job, progress: Progress) -> bytes:
    """`files` are the page and the voices, by name."""
    with tempfile.TemporaryDirectory(prefix="spright-", ignore_cleanup_errors=True) as name:
        folder = Path(name)
        for file, content in files.items():
            (folder / file).write_bytes(content)
        job.save(folder)
        for report in (TALLY, ENCODED):
            (folder / report).touch()
        ending: Ending = SimpleQueue()
        camera = Worker(partial(_film, folder), ending.put, _NICENESS)
        try:
            failure = _watch(ending, folder, job, progress)
            if failure:
                raise InputError(f"The {job.kind.upper()} could not be made. {failure}")
            return (folder / job.result).read_bytes()
        finally:
            camera.close(_TIDYING_SECONDS)


def _film(folder: Path, _: Inbox) -> Iterator[None]:
    from spright.export import camera  # only the worker needs Playwright

    camera.work(folder)
    yield None


def _reached(folder: Path, job: Job) -> tuple[int, int]:
    """The steps that are done, and the frames that ffmpeg has written."""
    counts = re.findall(rb"frame=(\d+)\s", (folder / ENCODED).read_bytes()[-2000:])
    frames = int(counts[-1]) if counts else 0
    if job.kind != "mp4":
        return (folder / TALLY).stat().st_size, frames
    # Over steps in which nothing moves, the camera can be many minutes ahead of ffmpeg.
    return sum(FRAME_RATES["mp4"] * end <= 10 * frames for _, end, _ in spans(job.shots)), frames


def _watch(ending: Ending, folder: Path, job: Job, progress: Progress) -> WorkerError | None:
    seen, seen_at = (0, 0), time.monotonic()
    while True:
        if (reached := _reached(folder, job)) != seen:
            seen, seen_at = reached, time.monotonic()
        if time.monotonic() - seen_at > _STALLED_AFTER:
            raise InputError(f"The export made no progress for {_STALLED_AFTER // 60} minutes.")
        progress(seen[0], len(job.shots))
        with suppress(Empty):
            return ending.get(timeout=0.25)
