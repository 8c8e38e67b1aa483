"""Runs the camera in a child process of low priority, which cannot outlive its caller.

Playwright cannot start in every thread, and a video must not take the server from other visitors.
The two processes share a folder: the page and the job go in, and progress and the result come out.
"""

import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path

from spright.engine.checks import InputError
from spright.export.job import ENCODED, FRAME_RATES, TALLY, Job, spans

Progress = Callable[[int, int], None]
"""Told the steps done and their total, several times a second. It may raise to cancel."""

FAILURE = "failure.txt"
_STALLED_AFTER = 300  # seconds without a new step or frame
_ROOT = Path(__file__).resolve().parents[2]


def render(files: Mapping[str, bytes], job: Job, progress: Progress) -> bytes:
    """`files` are the page and the voices, by name."""
    with tempfile.TemporaryDirectory(prefix="spright-", ignore_cleanup_errors=True) as name:
        folder = Path(name)
        for file, content in files.items():
            (folder / file).write_bytes(content)
        job.save(folder)
        for report in (TALLY, ENCODED):
            (folder / report).touch()
        with (folder / FAILURE).open("wb") as failure:
            child = subprocess.Popen(
                [sys.executable, "-X", "utf8", "-m", "spright.export.camera", name],
                stdin=subprocess.PIPE,
                stdout=subprocess.DEVNULL,
                stderr=failure,
                cwd=_ROOT,
                creationflags=getattr(subprocess, "BELOW_NORMAL_PRIORITY_CLASS", 0),
            )
        try:
            _watch(child, folder, job, progress)
        finally:
            _end(child)
        if child.returncode:
            said = (folder / FAILURE).read_text(encoding="utf-8", errors="replace").strip()
            cause = said.splitlines()[-1] if said else "The renderer was stopped from outside."
            raise InputError(f"The {job.kind.upper()} could not be made. {cause}")
        return (folder / job.result).read_bytes()


def _reached(folder: Path, job: Job) -> tuple[int, int]:
    """The steps that are done, and the frames that ffmpeg has written."""
    counts = re.findall(rb"frame=(\d+)\s", (folder / ENCODED).read_bytes()[-2000:])
    frames = int(counts[-1]) if counts else 0
    if job.kind != "mp4":
        return (folder / TALLY).stat().st_size, frames
    # Over steps in which nothing moves, the camera can be many minutes ahead of ffmpeg.
    return sum(FRAME_RATES["mp4"] * end <= 10 * frames for _, end, _ in spans(job.shots)), frames


def _watch(child: "subprocess.Popen[bytes]", folder: Path, job: Job, progress: Progress) -> None:
    seen, seen_at = (0, 0), time.monotonic()
    while child.poll() is None:
        if (reached := _reached(folder, job)) != seen:
            seen, seen_at = reached, time.monotonic()
        if time.monotonic() - seen_at > _STALLED_AFTER:
            raise InputError(f"The export made no progress for {_STALLED_AFTER // 60} minutes.")
        progress(seen[0], len(job.shots))
        with suppress(subprocess.TimeoutExpired):
            child.wait(0.25)


def _end(child: "subprocess.Popen[bytes]") -> None:
    """The child ends when its input closes, as it also does if this process dies."""
    assert child.stdin is not None
    child.stdin.close()
    try:
        child.wait(2)
    except subprocess.TimeoutExpired:
        child.kill()
        child.wait()
