"""What a page is given: the shared settings, and controls whose values live in its link."""

from collections.abc import Callable, Sequence
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from spright.lessons.course import LESSONS
from spright.locations import SITE
from spright.runs import links
from spright.runs.links import Params, Reader, written
from spright.runs.run import Run, run
from spright.runs.settings import Settings
from spright.stage.reel import Reel
from spright.stage.view import Lesson, Scene, View
from spright.ui import state


def page_file(path: str) -> str:
    return str(SITE / "pages" / f"{path or 'home'}.py")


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

    `per_run` marks one that points into the run, and so is dropped when the settings change.
    `resets` names the parameters that a control's change makes meaningless.
    """

    def __init__(self, page: str, settings: Settings, params: Params, scene: Scene | None) -> None:
        self.page = page
        self.settings = settings
        self.reader = Reader(params)
        self._scene = scene
        self.params = scene.params if scene else links.to_params(settings)
        if scene:
            # What was typed in one view stays in the link while another is on show.
            declared = [one for view in scene.lesson.views for one in view.parameters]
            self.params |= {
                one.name: params[one.name]
                for one in declared
                if one.name in params and one.name not in scene.values
            }
            state.current().run_bound |= {one.name for one in declared if one.of_run}
        self.question = scene.question if scene else LESSONS[page].question
        self.has_settings = True
        """Whether the sidebar holds the shared settings."""
        self.projector = self.flag("projector")
        self.predict = self.flag("predict")
        self.on_overrun: Callable[[int], None] | None = None
        """What a clicker's press past either end of the steps does."""
        self.guided = False
        """Whether a tour decides where the clicker leads."""
        self.retell: Callable[[Reel], Reel] = lambda film: film
        """A tour trims the main storyboard, and puts it in its own words."""

    @property
    def scene(self) -> Scene:
        assert self._scene, "This page has no views."
        return self._scene

    @property
    def has_scene(self) -> bool:
        return self._scene is not None

    def open_view(self, name: str) -> None:
        """For callbacks. Whatever the visitor has set or typed goes along."""
        session, scene = state.current(), self.scene
        unchanged = scene.lesson.example(scene.view).own_params if session.on_example else {}
        kept = {
            key: value
            for key, value in session.own().items()
            if key != "step" and unchanged.get(key) != value
            if not (session.on_example and key in session.run_bound)
        }
        session.reopen(session.carried() | kept | {"view": name})

    @property
    def run(self) -> Run:
        return run(self.settings)

    def before_leaving(self, action: Callable[[], None]) -> None:
        """Let a press past the last step do this, in place of turning the page."""
        onward = self.on_overrun

        def pressed(direction: int) -> None:
            if direction > 0:
                action()
            elif onward:
                onward(direction)

        self.on_overrun = pressed

    def say(self, text: str) -> None:
        """Add plain text to the notice under the heading."""
        self.reader.notices.append(text)

    def keep(self, name: str, value: object, per_run: bool = False) -> None:
        self.params[name] = written(value)
        if per_run:
            state.current().run_bound.add(name)

    def whole(self, name: str, default: int, span: tuple[int, int], per_run: bool = False) -> int:
        value = self.reader.whole(name, default, span)
        self.keep(name, value, per_run)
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

    def link(self, page: str, label: str, **extra: object) -> None:
        """A link to a page, with these settings and the visitor's modes."""
        params = links.to_params(self.settings)
        params |= {name: self.params[name] for name in sorted(state.MODES)}
        params |= {name: written(value) for name, value in extra.items()}
        st.page_link(
            page_file(page), label=label, icon=":material/arrow_forward:", query_params=params
        )

    def link_onward(self, lesson: Lesson, view: View | None, label: str) -> None:
        """To a view's example, or with the visitor's own run if they have one."""
        params = state.current().carried() | ({"view": view.name} if view else {})
        st.page_link(
            page_file(lesson.path),
            label=label,
            icon=":material/arrow_forward:",
            query_params=params,
        )
