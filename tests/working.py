"""Work for worker processes to do in tests, and ways to wait for it."""

import asyncio
import os
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import psutil

from spright.engine.checks import InputError
from spright.runs.work import checkpoint
from spright.server.replies import json_reply

PATIENCE = 60


def until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.005)


def run_loop(coroutine):
    """In a thread of its own, since Playwright keeps a loop running in the main one."""
    with ThreadPoolExecutor(1) as thread:
        return thread.submit(asyncio.run, coroutine).result()


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def film_without_end(folder, inbox):
    """Yields the number of an ffmpeg process."""
    from spright.export.camera import leave_with_parent
    from spright.export.ffmpeg import run_ffmpeg

    leave_with_parent(folder)
    subprocess.run([sys.executable, "-c", "import sys; sys.stdin.read()"], timeout=PATIENCE)
    arguments = "-nostdin -re -f lavfi -t 100 -i nullsrc -progress said -f null -"
    threading.Thread(target=run_ffmpeg, args=(arguments, [], folder)).start()
    until(lambda: (folder / "said").exists())
    yield psutil.Process().children()[0].pid
    inbox.get()


def own_number():
    print("This must not disturb the replies.", flush=True)
    return json_reply(str(os.getpid()))


def hold(gate: Path, is_polite=True):
    """Makes the file, and works until it is gone."""
    gate.touch()
    until(lambda: (is_polite and checkpoint()) or not gate.exists())
    return own_number()


def die():
    os._exit(9)


def refuse():
    raise InputError("K must be “small”.")


def fail():
    raise ZeroDivisionError("a secret of the code")
