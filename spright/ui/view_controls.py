"""A view's tabs, controls and buttons, made from its declaration."""

from collections.abc import Sequence
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from spright.runs import links
from spright.stage.parameters import Choice, Flag, Number, Parameter, resolved
from spright.stage.reel import reel
from spright.stage.view import Action, Scene
from spright.ui import state
from spright.ui.visit import Visit, bound


def view_tabs(visit: Visit) -> None:
    views = [view for view in visit.scene.lesson.views if view.listed or view is visit.scene.view]
    titles = {view.name: view.title for view in views}
    if len(titles) > 1:
        _tabs("View", titles, bound("view", visit.scene.view.name, visit.open_view))


def view_controls(visit: Visit, actions: Sequence[Action]) -> None:
    scene = visit.scene
    declared: list[Parameter | Action] = [*scene.view.parameters, *actions]
    offered = [one for one in declared if one.label]
    menus = {name: st.popover(name) for name in dict.fromkeys(o.menu for o in offered) if name}
    for one in offered:
        with menus[one.menu] if one.menu else _in_a_row():
            if isinstance(one, Action):
                _button(scene, one)
            else:
                _control(scene, one)
    if scene.view.predicts:
        visit.toggle("Predict", "predict", "Answer a question before each step is shown.")


def perform(scene: Scene, action: Action) -> None:
    """For callbacks."""
    changes = dict(action.changes or {})
    if action.page is None:
        state.update(**{"step": None} | changes)
        state.current().notices = [action.notice] * bool(action.notice)
    else:
        state.go(*links.split_address(links.address(action.page, scene.settings, **changes)))


def _in_a_row() -> DeltaGenerator:
    return st.container(horizontal=True, vertical_alignment="center", gap="xsmall", width="content")


def _button(scene: Scene, action: Action) -> None:
    st.button(
        action.label,
        help=action.help or None,
        icon=None if action.page is None else ":material/arrow_forward:",
        disabled=action.changes is None,
        on_click=perform,
        args=(scene, action),
    )


def _tabs(label: str, titles: dict[str, str], binding: dict[str, Any]) -> None:
    st.segmented_control(
        label,
        list(titles),
        format_func=titles.__getitem__,
        required=True,
        label_visibility="collapsed",
        **binding,
    )


def _store(scene: Scene, parameter: Parameter, new: object) -> None:
    changes = {**dict.fromkeys(parameter.resets), parameter.name: "auto" if new is None else new}
    if parameter.keeps_moment:
        ticks = reel(scene).ticks
        tick = ticks[min(state.current().step, len(ticks) - 1)]
        changed = scene.lesson.open(scene.params | {parameter.name: links.written(new)})[0]
        changes["step"] = max(0, sum(other <= tick for other in reel(changed).ticks) - 1)
    elif not parameter.cosmetic:
        changes["step"] = None
    state.update(**changes)


def _control(scene: Scene, parameter: Parameter) -> None:
    label, value = parameter.label, scene[parameter.name]
    shown = value if isinstance(parameter, Flag | Number | Choice) else parameter.text(value)
    binding = bound(
        parameter.name,
        shown,
        lambda new: _store(scene, parameter, new),
        in_menu=bool(parameter.menu),
    )
    # In the toolbar there is no room above a control for its label.
    beside: dict[str, Any] = {} if parameter.menu else {"label_visibility": "collapsed"}
    if isinstance(parameter, Flag):
        st.toggle(label, help=parameter.meaning, **binding)
    elif isinstance(parameter, Choice):
        titles = dict(resolved(parameter.options, scene))
        if parameter.tabs:
            return _tabs(label, titles, binding)
        width = 60 + 8 * max(map(len, titles.values()))
        st.selectbox(
            label, list(titles), format_func=titles.__getitem__, width=width, **beside, **binding
        )
    elif isinstance(parameter, Number):
        if beside:
            st.markdown(label, width="content")
            beside["width"] = 125
        if parameter.default is None:
            beside |= {"value": None, "placeholder": "auto"}
        low, high = map(int if parameter.whole else float, resolved(parameter.span, scene))
        st.number_input(label, low, high, **beside, **binding)
    else:
        st.text_input(label, placeholder=parameter.meaning, **beside, **binding)
