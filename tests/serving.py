"""Starting the app and a browser, for browser tests and benchmarks."""

import os
import socket
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


@dataclass(frozen=True)
class Server:
    url: str
    port: int
    pid: int


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


@contextmanager
def serve(
    command: Sequence[str] = (sys.executable, "-m", "spright", "--no-browser", "--port"),
    port: int | None = None,
    cwd: Path = ROOT,
    **environment: str,
) -> Iterator[Server]:
    """A cold server on loopback: it has answered no request yet. `command` takes the port last."""
    port = port or free_port()
    process = subprocess.Popen(
        [*command, str(port)], cwd=cwd, env={**os.environ, **environment}, stdin=subprocess.DEVNULL
    )
    try:
        deadline = time.monotonic() + 90
        while True:
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", port)) == 0:
                    break
            if process.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError("The app did not start.")
            time.sleep(0.1)
        yield Server(f"http://127.0.0.1:{port}", port, process.pid)
    finally:
        process.terminate()
        try:
            process.wait(5)
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()
