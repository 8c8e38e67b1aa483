"""A visitor's state is their link. This keeps the address bar and the session in step."""

from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from spright.decks.tour import TOURS
from spright.lessons.course import LESSONS
from spright.runs.links import SHARED_NAMES, Params, written

MODES = frozenset({"projector", "predict"})
"""Parameters that follow a visitor from page to page, as the settings do."""
_SAME_BIN = {"group", "bin", "at", "errors"}
"""Another decoder reads the same bins, and is chosen in order to compare it on the one on show."""


@dataclass
class State:
    page: str | None = None
    params: Params = field(default_factory=dict)
    edited: bool = False
    """A control changed `params`, and the address bar has not caught up."""
    changed: str = ""
    """The setting that a person has just moved."""
    notices: list[str] = field(default_factory=list)
    """Shown until the settings change."""
    left_behind: dict[str, Params] = field(default_factory=dict)
    """Each page's own parameters when the visitor left it."""
    destination: tuple[str, Params] | None = None
    run_bound: set[str] = field(default_factory=set)
    """Page parameters that point into one run, such as a step or a bin."""
    players: dict[str, Any] = field(default_factory=dict)
    on_example: bool = True
    """Each view opens on its own example, until the visitor changes a setting."""

    @property
    def step(self) -> int:
        return int(self.params.get("step", 0))

    def enter(self, page: str) -> None:
        """Take the address bar's word, unless a control has spoken since or the bar is empty."""
        address = st.query_params.to_dict()
        if page != self.page:
            if self.page is not None:
                self.left_behind[self.page] = self.own()
            self.players.clear()
            self.notices = []
        if self.destination:
            # Kept until now, since a later message from the browser can cut a switch short.
            address, self.destination, self.edited = self.destination[1], None, False
            self.players.clear()
        if address and (page != self.page or not self.edited):
            if _shared(address) != _shared(self.params):
                self._forget_run()
            self.params, self.edited = address, address != st.query_params.to_dict()
        elif page != self.page:
            views = LESSONS[page].views
            first = {"view": views[0].name} if views else {}
            self.params = first | self.carried() | self.left_behind.get(page, {})
        self.page = page

    def carried(self) -> Params:
        """What another view is opened with."""
        modes = {name: value for name, value in self.params.items() if name in MODES}
        return modes | ({"example": "1"} if self.on_example else _shared(self.params))

    def own(self) -> Params:
        return {k: v for k, v in self.params.items() if k not in {*SHARED_NAMES, *MODES, *TOURS}}

    def reopen(self, params: Params) -> None:
        """From a callback: show this page with these parameters alone, keeping the modes."""
        self._forget_run()
        self.players.clear()
        self.params = {k: v for k, v in self.params.items() if k in MODES} | params
        self.edited = True

    def update(self, changes: dict[str, object]) -> None:
        """Set parameters from a callback; None removes one. New settings start from step 0."""
        new = {name: written(value) for name, value in changes.items() if value is not None}
        moved = [name for name in _shared(new) if new[name] != self.params.get(name)]
        stale = self.run_bound - (_SAME_BIN if moved == ["decoder"] else set())
        if moved:
            self._forget_run()
            self.changed = moved[0] if len(changes.keys() - {"step", "spectrum"}) <= 1 else ""
        if moved or "step" in changes:
            self.players.clear()  # so that no step the browser has yet to report outranks this
        dropped = {*changes, *(stale if moved else ())}
        self.params = {k: v for k, v in self.params.items() if k not in dropped} | new
        self.edited = True

    def publish(self, params: Params) -> None:
        self.params = params
        if params != st.query_params.to_dict():
            st.query_params.from_dict(params)
        self.edited = False

    def _forget_run(self) -> None:
        self.notices = []
        self.left_behind = {
            page: {k: v for k, v in params.items() if k not in self.run_bound}
            for page, params in self.left_behind.items()
        }


def _shared(params: Params) -> Params:
    return {name: value for name, value in params.items() if name in SHARED_NAMES}


def current() -> State:
    state: State = st.session_state.setdefault("spright", State())
    return state


def update(**changes: object) -> None:
    """For callbacks: change parameters of this page's link, shared or its own."""
    current().update(changes)


def go(page: str, params: Params) -> None:
    """For callbacks: open a page with exactly these parameters, keeping the visitor's modes."""
    state = current()
    state.destination = page, {k: v for k, v in state.params.items() if k in MODES} | params
