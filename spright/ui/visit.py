"""What a page with Streamlit's widgets is given: controls whose values live in its link."""

from collections.abc import Callable, Sequence
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from spright.runs.links import Params, Reader, written
from spright.stage.view import Scene
from spright.ui import state


def bound(
    name: str, value: object, store: Callable[[Any], None], *, in_menu: bool = False
) -> dict[str, Any]:
    """Keywords that make a widget show `value` and hand a new one to `store`."""
    key = f"control_{name}"
    if in_menu:
        # In a closed popover a widget misses a new value, and sends its old one back as if it had
        # been chosen. So a value that came from elsewhere gets a new widget.
        edition = st.session_state.get(f"edition_{name}", 0)
        edition += st.session_state.get(f"{key}_{edition}", value) != value
        st.session_state[f"edition_{name}"], key = edition, f"{key}_{edition}"
    st.session_state[key] = value

    def on_change() -> None:
        if key in st.session_state:  # a change can arrive after its page has gone
            store(st.session_state[key])

    return {"key": key, "on_change": on_change}


class Visit:
    """Each parameter that a page reads is checked, and spelled out in the address afterwards.

    `resets` names the parameters that a control's change makes meaningless.
    """

    def __init__(self, scene: Scene, params: Params) -> None:
        self.scene = scene
        self.settings = scene.settings
        self.reader = Reader(params)
        self.params = scene.params
        self.projector = self.flag("projector")
        self.on_overrun: Callable[[int], None] | None = None
        """What a clicker's press past either end of the steps does."""

    def say(self, text: str) -> None:
        """Add plain text to the notice under the heading."""
        self.reader.notices.append(text)

    def keep(self, name: str, value: object) -> None:
        self.params[name] = written(value)

    def whole(self, name: str, default: int, span: tuple[int, int]) -> int:
        value = self.reader.whole(name, default, span)
        self.keep(name, value)
        return value

    def flag(self, name: str, default: bool = False) -> bool:
        value = self.reader.flag(name, default)
        self.keep(name, value)
        return value

    def bind(self, name: str, value: object, resets: Sequence[str] = ("step",)) -> dict[str, Any]:
        """Keywords that tie a page's own widget to a parameter."""

        def store(new: object) -> None:
            state.update(**{**dict.fromkeys(resets), name: new})

        return bound(name, value, store)

    def toggle(self, label: str, name: str, help: str | None = None) -> bool:
        value = self.flag(name)
        st.toggle(label, help=help, **self.bind(name, value, resets=()))
        return value

    def toolbar(self) -> DeltaGenerator:
        """The one row of page controls above the picture; projector mode hides it."""
        return st.container(key="toolbar", horizontal=True, vertical_alignment="center")
