"""Queues that keep one visitor's heavy work from taking the server from the rest."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st

from spright.ui.notices import notice


class Queue:
    def __init__(self, places: int, waiting_for: str) -> None:
        self._places = threading.BoundedSemaphore(places)
        self._waiting_for = waiting_for

    @contextmanager
    def turn(self) -> Iterator[None]:
        """Wait for a place, saying so. A visitor who clicks anything meanwhile leaves the queue."""
        status, seconds = st.empty(), 0
        while not self._places.acquire(timeout=0.5):
            seconds += 1
            with status:
                notice(f"Waiting for {self._waiting_for} to finish ({seconds // 2} s so far)…")
        try:
            if seconds:
                status.empty()
            yield
        finally:
            self._places.release()


LARGE_RUNS = Queue(1, "another visitor's large run")
LONG_JOBS = Queue(1, "another visitor's experiment, export or table")
