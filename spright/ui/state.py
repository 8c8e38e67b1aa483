"""On a page with Streamlit's widgets, this keeps the address bar and the session in step."""

from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from spright.runs.links import SHARED_NAMES, Params, written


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
    players: dict[str, Any] = field(default_factory=dict)

    def enter(self, page: str | None) -> None:
        """None stands for the browser's course, which keeps its own state."""
        if page != self.page:
            self.page, self.params, self.edited, self.notices = page, {}, False, []
            self.players.clear()

    def read_address(self) -> None:
        """Take the address bar's word, unless a control has spoken since or the bar is empty."""
        address = st.query_params.to_dict()
        if address and not self.edited:
            if _shared(address) != _shared(self.params):
                self.notices = []
            self.params = address

    def update(self, changes: dict[str, object]) -> None:
        """Set parameters from a callback; None removes one."""
        new = {name: written(value) for name, value in changes.items() if value is not None}
        if moved := [name for name in _shared(new) if new[name] != self.params.get(name)]:
            self.notices, self.changed = [], moved[0]
        if "step" in changes:
            self.players.clear()  # so that no step the browser has yet to report outranks this
        self.params = {k: v for k, v in self.params.items() if k not in changes} | new
        self.edited = True

    def publish(self, params: Params) -> None:
        self.params = params
        if params != st.query_params.to_dict():
            st.query_params.from_dict(params)
        self.edited = False


def _shared(params: Params) -> Params:
    return {name: value for name, value in params.items() if name in SHARED_NAMES}


def current() -> State:
    state: State = st.session_state.setdefault("spright", State())
    return state


def update(**changes: object) -> None:
    """For callbacks: change parameters of this page's link, shared or its own."""
    current().update(changes)
