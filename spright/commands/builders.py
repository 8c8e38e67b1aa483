"""Processes that build the server's storyboards. Python gives the server itself only one core."""

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager

from threadpoolctl import threadpool_limits

from spright.decks.deck import scene_at
from spright.runs.work import GC_THRESHOLDS
from spright.stage import reel
from spright.stage.reel import Reel
from spright.stage.view import Scene

# Two keep up with all that one server can ask, and one is free while the other meets a slow view.
_BUILDERS = 2
_NICENESS = 5  # behind the server, which every update needs, and ahead of exports


@contextmanager
def builders() -> Iterator[None]:
    """Enter this before any thread starts, since Linux forks them."""
    context = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
    with ProcessPoolExecutor(_BUILDERS, context, _settle_in) as pool:
        # They start on demand, which must be before Streamlit puts its script in place of __main__.
        for _ in range(_BUILDERS):
            pool.submit(int)

        def build(scene: Scene) -> Reel:
            try:
                return pool.submit(_build, scene.address).result()
            except BrokenProcessPool:
                return reel.build_here(scene)  # slower for a class, but the same

        reel.build_usual = build
        try:
            yield
        finally:
            reel.build_usual = reel.build_here


def _build(address: str) -> Reel:
    return reel.build_here(scene_at(address))


def _settle_in() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the server, which then ends these
    if sys.platform != "win32":
        os.nice(_NICENESS)
    threadpool_limits(1)
    gc.set_threshold(*GC_THRESHOLDS)
    threading.Thread(target=_leave_with_server, daemon=True).start()


def _leave_with_server() -> None:
    if server := multiprocessing.parent_process():
        server.join()
        os._exit(0)
