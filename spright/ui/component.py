"""The browser's scripts as Streamlit components."""

from collections.abc import Callable
from functools import cache
from typing import Any

import streamlit as st

from spright.locations import read_assets
from spright.web import files

asset = cache(read_assets)


def mount(
    name: str,
    script: str | tuple[str, ...],
    key: str,
    data: dict[str, Any],
    **on: Callable[[], None],
) -> None:
    """Run a script of assets/ with this data. `on` names the events that it may send."""
    shared = {
        # Streamlit would load pandas to examine a list, which costs the first arrivals 0.5 s.
        "files": tuple(f"api/files/course.{kind}?{files.version()}" for kind in ("css", "js")),
        "plotly": f"api/files/plotly.min.js?{files.version()}",
    }
    scripts = (script,) if isinstance(script, str) else script
    # Plotly writes its styles to the document, so they would not reach a shadow root.
    component = st.components.v2.component(
        name, js=asset("stage/loader.js", *scripts), isolate_styles=False
    )
    callbacks: dict[str, Any] = {f"on_{event}_change": action for event, action in on.items()}
    component(key=key, data=shared | data, **callbacks)
