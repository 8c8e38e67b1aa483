"""The player as a Streamlit component; assets/mount.js is the other half."""

import uuid
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import streamlit as st

from spright.stage.glossary import glossary_json
from spright.stage.palette import THEMES
from spright.stage.reel import Reel
from spright.stage.storyboard import Picture, Storyboard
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


def _mount(visit: Visit, key: str, data: dict[str, Any], on_event: Callable[[], None]) -> None:
    manner = {"scale": PROJECTOR_SCALE if visit.projector else 1, "predict": visit.predict}
    look = {"themes": THEMES, "glossary": glossary_json()}
    mount("spright_player", "mount.js", key, look | manner | data, event=on_event)


def play(
    visit: Visit,
    board: Storyboard | Reel,
    *,
    on_pick: Callable[[str], None] | None = None,
    start: int | None = None,
    eager: bool = False,
) -> int:
    """The page's main player: it fills the first screen, takes the keys and owns `step`.

    `on_pick` is a callback. An `eager` page hears of each step at once. Returns the step on show.
    """
    film = board if isinstance(board, Reel) else Reel.of(board)
    first, last = film.first, len(film.ticks) - 1
    opening = film.start if start is None else start % (last + 1)
    step = visit.whole("step", first + opening, (first, first + last)) - first
    key, players = f"player_{visit.page}", state.current().players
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
        state.current().params["step"] = str(first + cursor.reported)
        if on_pick and "pick" in event:
            on_pick(str(event["pick"]))
        if film.dial and "dial" in event:
            state.update(**{film.dial: str(event["dial"]), "step": None})
        if visit.on_overrun and "overrun" in event:
            visit.on_overrun(1 if event["overrun"] > 0 else -1)

    # While only the browser steps, this stays the same, and Streamlit does not send it again.
    data = {"board": film.text, "cue": cursor.cue, "step": cursor.cued, "main": True}
    data |= {"picks": on_pick is not None, "overruns": visit.on_overrun is not None}
    data |= {"follows": cursor.follows, "first": first, "eager": eager}
    with st.container(key="stage"):
        _mount(visit, key, data, on_event)
    return first + step


def chart(
    visit: Visit, key: str, content: Picture | Storyboard | Reel, *, height: int = 340
) -> None:
    """A further picture or storyboard, of a fixed height. It tells the server nothing."""
    board = Storyboard(content.title, [content]) if isinstance(content, Picture) else content
    film = board if isinstance(board, Reel) else Reel.of(board)
    data = {"board": film.text, "cue": str(hash(film.text)), "step": 0, "height": height}
    _mount(visit, key, data, lambda: None)
