"""Frees what closed tabs leave behind, uploads above all.

Streamlit drops a closed session only when another one closes, and frees it only in a full garbage
collection, which .streamlit/config.toml spares each update.
"""

import gc
import logging
import threading
import time
from collections.abc import Iterator
from functools import cache
from typing import Any

import streamlit as st
from streamlit import runtime

from spright.runs.work import GC_THRESHOLDS

_LOG = logging.getLogger(__name__)


@cache
def start() -> None:
    if runtime.exists():
        gc.set_threshold(*GC_THRESHOLDS)
        threading.Thread(target=_keep_house, args=(runtime.get_instance(),), daemon=True).start()


def _keep_house(server: object) -> None:
    for _ in sweeps(server):
        time.sleep(max(1, st.get_option("server.disconnectedSessionTTL") / 2))


def sweeps(server: object) -> Iterator[None]:
    """Sweeps once for each item taken."""
    has_warned = False
    while True:
        try:
            _empty_expired(server)
        except Exception as error:  # it leans on private attributes, which any upgrade may move
            if not has_warned:
                _LOG.warning(
                    "With Streamlit %s, closed tabs' uploads stay in memory for longer (%r).",
                    st.__version__,
                    error,
                )
            has_warned = True
        gc.collect()
        yield


def _empty_expired(server: Any) -> None:
    """Emptied, not just dropped: Streamlit's main loop holds on to the last session it served."""
    sessions = server._session_mgr
    with sessions._storage_lock:
        expired = sessions._session_storage._cache.expire()
    for _, info in expired:
        info.session.shutdown()
        info.session.session_state.clear()
