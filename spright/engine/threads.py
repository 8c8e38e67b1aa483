"""Linear algebra on one thread.

The fits make thousands of small products, and go back and forth between the BLAS of NumPy and that
of SciPy. The idle threads of each spin, and take the processor from the one that has work.
"""

import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import cache

import scipy.linalg  # noqa: F401  # its BLAS must be loaded before the libraries are listed
from threadpoolctl import ThreadpoolController

_libraries = cache(ThreadpoolController)


class _Limit:
    """The limit holds for the whole process, so the last caller to leave lifts it."""

    def __init__(self) -> None:
        self._lock, self._callers, self._undo = threading.Lock(), 0, ExitStack()

    @contextmanager
    def held(self) -> Iterator[None]:
        with self._lock:
            if not self._callers:
                self._undo.enter_context(_libraries().limit(limits=1, user_api="blas"))
            self._callers += 1
        try:
            yield
        finally:
            with self._lock:
                self._callers -= 1
                if not self._callers:
                    self._undo.close()


one_thread = _Limit().held
"""For a `with` statement, or as a decorator."""
