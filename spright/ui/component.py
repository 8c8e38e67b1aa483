"""What the player and the reading share as Streamlit components."""

import zlib
from collections.abc import Callable
from functools import cache
from typing import Any

import streamlit as st
from streamlit.components.v1 import declare_component

from spright.locations import PLAYER_SCRIPTS, PLAYER_STYLES, SITE, plotly_script, read_assets
from spright.stage.glossary import glossary_json
from spright.stage.palette import THEMES

asset = cache(read_assets)


@cache
def _fingerprint() -> int:
    """In each file's address, so that no browser keeps the scripts of an older release."""
    return zlib.crc32(read_assets(*PLAYER_STYLES, *PLAYER_SCRIPTS).encode())


def mount(name: str, script: str, key: str, data: dict[str, Any], **on: Callable[[], None]) -> None:
    """Run a script of assets/ with this data. `on` names the events that it may send."""
    # Declaring a folder as a component is Streamlit's way to serve plain files.
    assets = declare_component("assets", path=SITE / "assets").name
    plotly = declare_component("plotly", path=plotly_script().parent).name
    shared = {
        "files": [
            f"component/{assets}/{file}?{_fingerprint()}"
            for file in (*PLAYER_STYLES, *PLAYER_SCRIPTS)
        ],
        "plotly": f"component/{plotly}/{plotly_script().name}",
        "themes": THEMES,
        "glossary": glossary_json(),
    }
    # Plotly writes its styles to the document, so they would not reach a shadow root.
    component = st.components.v2.component(
        name, js=asset("stage/loader.js", script), isolate_styles=False
    )
    callbacks: dict[str, Any] = {f"on_{event}_change": action for event, action in on.items()}
    component(key=key, data=shared | data, **callbacks)
