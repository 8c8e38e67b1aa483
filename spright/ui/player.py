"""The player as a Streamlit component; assets/mount.js is the other half."""

import uuid
from dataclasses import dataclass
from typing import Any

import streamlit as st

from spright.stage.glossary import glossary_json
from spright.stage.palette import THEMES
from spright.stage.reel import Reel
from spright.ui import state
from spright.ui.component import mount
from spright.ui.visit import Visit

PROJECTOR_SCALE = 1.3


@dataclass
class _Cursor:
    """The step that the server last asked for, and the one that the browser last reported."""

    text: str
    cue: str
    cued: int
    reported: int
    follows: bool
    """Only the storyboard changed, so steps that the browser has not yet reported still count."""


def _event(key: str) -> dict[str, Any] | None:
    """None for a report that arrives after its page has gone."""
    return st.session_state.get(key, {}).get("event") or None


def play(visit: Visit, film: Reel) -> int:
    """The page's player: it fills the first screen, takes the keys and owns `step`.

    Returns the step on show.
    """
    last = len(film.ticks) - 1
    step = visit.whole("step", film.start, (0, last))
    key, players = f"player_{visit.scene.lesson.path}", state.current().players
    follows = key in players and players[key].reported == step
    if not follows or players[key].text != film.text:
        players[key] = _Cursor(film.text, uuid.uuid4().hex, step, step, follows)
    cursor: _Cursor = players[key]

    def on_event() -> None:
        # Even a late event must not bring back the address that was sent along with it.
        state.current().edited = True
        event = _event(key)
        if not event or event.get("cue") != cursor.cue or players.get(key) is not cursor:
            return
        cursor.reported = min(max(int(event["step"]), 0), last)
        state.current().params["step"] = str(cursor.reported)
        if visit.on_overrun and "overrun" in event:
            visit.on_overrun(1 if event["overrun"] > 0 else -1)

    # While only the browser steps, this stays the same, and Streamlit does not send it again.
    data = {
        "board": film.text,
        "cue": cursor.cue,
        "step": cursor.cued,
        "follows": cursor.follows,
        "overruns": visit.on_overrun is not None,
        "scale": PROJECTOR_SCALE if visit.projector else 1,
        "themes": THEMES,
        "glossary": glossary_json(),
    }
    with st.container(key="stage"):
        mount("spright_player", "mount.js", key, data, event=on_event)
    return step
