"""Runs the ffmpeg that imageio-ffmpeg ships, fed through a pipe."""

import subprocess
import tempfile
from collections import deque
from collections.abc import Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

import imageio_ffmpeg

# The camera goes on to the next steps while ffmpeg works through a long hold: about 30 MB.
_CHUNKS_AHEAD = 90
_running: set["subprocess.Popen[bytes]"] = set()


def run_ffmpeg(arguments: str, chunks: Iterable[bytes], folder: Path) -> None:
    """The arguments name files in the folder, and hold none of a person's words."""
    command = [imageio_ffmpeg.get_ffmpeg_exe(), "-y", "-loglevel", "error", *arguments.split()]
    with tempfile.TemporaryFile() as complaints, ThreadPoolExecutor(1) as feeder:
        ffmpeg = subprocess.Popen(command, stdin=subprocess.PIPE, stderr=complaints, cwd=folder)
        assert ffmpeg.stdin is not None
        _running.add(ffmpeg)
        try:
            waiting: deque[Future[int]] = deque()
            for chunk in chunks:
                waiting.append(feeder.submit(ffmpeg.stdin.write, chunk))
                # If ffmpeg has left, its own words say more than the broken pipe.
                if len(waiting) > _CHUNKS_AHEAD and waiting.popleft().exception():
                    break
        except BaseException:
            ffmpeg.kill()
            raise
        finally:
            feeder.shutdown()
            with suppress(OSError):
                ffmpeg.stdin.close()
            ffmpeg.wait()
            _running.discard(ffmpeg)
        if ffmpeg.returncode:
            complaints.seek(0)
            raise RuntimeError(f"ffmpeg failed: {complaints.read().decode(errors='replace')}")


def stop_ffmpeg() -> None:
    """Left alone, it would work on through all that it has been given."""
    for ffmpeg in list(_running):
        ffmpeg.kill()
