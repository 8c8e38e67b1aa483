"""Frees what closed tabs leave behind, uploads above all.

Streamlit drops a closed session only when another one closes, and frees it only in a full garbage
collection, which .streamlit/config.toml spares each update.
"""

import gc
import threading
import time
from functools import cache
from typing import Any

import streamlit as st
from streamlit import runtime

from spright.runs.work import GC_THRESHOLDS


@cache
def start() -> None:
    if not runtime.exists() or not hasattr(runtime.get_instance(), "_session_mgr"):
        return
    gc.set_threshold(*GC_THRESHOLDS)
    threading.Thread(target=_sweep, args=(runtime.get_instance(),), daemon=True).start()


def _sweep(server: Any) -> None:
    while True:
        time.sleep(max(1, st.get_option("server.disconnectedSessionTTL") / 2))
        _empty_expired(server._session_mgr)
        gc.collect()


def _empty_expired(sessions: Any) -> None:
    """Emptied, not just dropped: Streamlit's main loop holds on to the last session it served."""
    with sessions._storage_lock:
        expired = sessions._session_storage._cache.expire()
    for _, info in expired:
        info.session.shutdown()
        info.session.session_state.clear()
