"""The player as a Streamlit component; assets/mount.js is the other half."""

import uuid
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

import streamlit as st
from streamlit.components.v1 import declare_component

from spright.figures.palette import THEMES
from spright.figures.picture import Picture
from spright.locations import player_script, plotly_script, read_assets
from spright.story.run import is_large
from spright.story.settings import Settings
from spright.story.storyboard import Storyboard, dumps
from spright.ui import state
from spright.ui.visit import Visit
from spright.ui.waiting import LARGE_RUNS

PROJECTOR_SCALE = 1.3


@dataclass(frozen=True)
class Reel:
    """A storyboard, ready to send."""

    text: str
    ticks: tuple[int, ...]

    @classmethod
    def of(cls, board: Storyboard) -> "Reel":
        content = board.to_json()
        return cls(dumps(content), tuple(step["tick"] for step in content["steps"]))


def _build_reel(build: Callable[..., Storyboard], *arguments: Hashable) -> Reel:
    return Reel.of(build(*arguments))


_small_reels = lru_cache(maxsize=64)(_build_reel)
_large_reels = lru_cache(maxsize=8)(_build_reel)


def reel(build: Callable[..., Storyboard], *arguments: Hashable) -> Reel:
    """`build(*arguments)`, kept for all visitors. Never pass it anything that is private."""
    if any(isinstance(argument, Settings) and is_large(argument) for argument in arguments):
        with LARGE_RUNS.turn():
            return _large_reels(build, *arguments)
    return _small_reels(build, *arguments)


@dataclass
class _Cursor:
    """The step that the server last asked for, and the one that the browser last reported."""

    text: str
    cue: str
    cued: int
    reported: int
    follows: bool
    """Only the storyboard changed, so steps that the browser has not yet reported still count."""


@cache
def _sources() -> dict[str, str]:
    return {"js": player_script() + read_assets("mount.js"), "css": read_assets("player.css")}


def _event(key: str) -> dict[str, Any] | None:
    """None for a report that arrives after its page has gone."""
    return st.session_state.get(key, {}).get("event") or None


def _mount(visit: Visit, key: str, data: dict[str, Any], on_event: Callable[[], None]) -> None:
    # Declaring a folder as a component is Streamlit's way to serve files from another package.
    folder = declare_component("plotly", path=plotly_script().parent).name
    # Plotly writes its styles to the document, so they would not reach a shadow root.
    sources = _sources()
    component = st.components.v2.component(
        "spright_player", js=sources["js"], css=sources["css"], isolate_styles=False
    )
    shared = {
        "plotly": f"component/{folder}/{plotly_script().name}",
        "themes": THEMES,
        "scale": PROJECTOR_SCALE if visit.projector else 1,
        "predict": visit.predict,
    }
    component(key=key, data=shared | data, on_event_change=on_event)


def play(
    visit: Visit,
    board: Storyboard | Reel,
    *,
    on_pick: Callable[[str], None] | None = None,
    start: int = 0,
) -> int:
    """The page's main player: it fills the first screen, takes the keys and owns `step`.

    `start` is the step where the link has none; -1 is the last. `on_pick` is a callback.
    Returns the step on show.
    """
    film = board if isinstance(board, Reel) else Reel.of(board)
    last = len(film.ticks) - 1
    step = visit.whole("step", start % (last + 1), (0, last), per_run=True)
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
        state.current().params["step"] = str(cursor.reported)
        if on_pick and "pick" in event:
            on_pick(str(event["pick"]))
        if visit.on_overrun and "overrun" in event:
            visit.on_overrun(1 if event["overrun"] > 0 else -1)

    # While only the browser steps, this stays the same, and Streamlit does not send it again.
    data = {"board": film.text, "cue": cursor.cue, "step": cursor.cued, "main": True}
    data |= {"picks": on_pick is not None, "overruns": visit.on_overrun is not None}
    data |= {"follows": cursor.follows}
    _mount(visit, key, data, on_event)
    return step


def chart(
    visit: Visit, key: str, content: Picture | Storyboard | Reel, *, height: int = 340
) -> None:
    """A further picture or storyboard, of a fixed height. It tells the server nothing."""
    board = Storyboard(content.title, [content]) if isinstance(content, Picture) else content
    film = board if isinstance(board, Reel) else Reel.of(board)
    data = {"board": film.text, "cue": str(hash(film.text)), "step": 0, "height": height}
    _mount(visit, key, data, lambda: None)
