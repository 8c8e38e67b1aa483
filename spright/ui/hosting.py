"""What app.py adds to Streamlit's own server."""

import gc
import threading
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import Any

import streamlit as st
from starlette.middleware import Middleware
from threadpoolctl import threadpool_limits

from spright.server.api import Api
from spright.server.static import CompressedStatic
from spright.ui import housekeeping


def additions() -> dict[str, Any]:
    """The arguments of `st.App`."""
    base = st.get_option("server.baseUrlPath").strip("/")
    root, api = f"/{base}/" if base else "/", Api()

    @asynccontextmanager
    async def lifespan(_: object) -> AsyncIterator[None]:
        with api.running():
            gc.freeze()  # the course is loaded for good, so no collection needs to visit it
            # Visitors already run side by side; threads within one matrix product get in the way.
            threadpool_limits(1)
            housekeeping.start()
            _open_browser(root)
            yield

    return {
        "routes": api.routes(root),
        "middleware": [Middleware(CompressedStatic, root=root)],
        "lifespan": lifespan,
    }


def _open_browser(root: str) -> None:
    """Streamlit does this for a plain script, but not for an `st.App`."""
    if st.get_option("server.headless"):
        return
    host = st.get_option("browser.serverAddress")
    scheme = "https" if st.get_option("server.sslCertFile") else "http"
    place = f"[{host}]" if ":" in host else host
    address = f"{scheme}://{place}:{st.get_option('server.port')}{root}"
    threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
