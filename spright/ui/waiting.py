"""What a visitor sees while their work waits its turn; spright/runs/work.py has the queues."""

import time

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from spright.runs.work import LONG_JOBS
from spright.words import counted

__all__ = ["LONG_JOBS", "keep_posted"]

_TOAST_SECONDS = 4


def keep_posted(ahead: int) -> None:
    """Reading the session is also what lets Streamlit end a script whose visitor has moved on."""
    if get_script_run_ctx(suppress_warning=True) is None:
        return
    told = st.session_state.get("told_to_wait", 0.0)
    if ahead and time.monotonic() - told > _TOAST_SECONDS:
        st.session_state["told_to_wait"] = time.monotonic()
        st.toast(f"Waiting in line behind {counted(ahead, 'large job')}.", duration=_TOAST_SECONDS)
