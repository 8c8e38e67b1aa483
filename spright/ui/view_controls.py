"""A view's tabs, controls and settings as Streamlit's widgets, for the pages that have those."""

from typing import Any

import streamlit as st

from spright.runs.links import Params
from spright.ui import state
from spright.ui.visit import Visit, bound
from spright.web.controls import Control, own_controls, shared_controls


def view_tabs(visit: Visit) -> None:
    scene = visit.scene
    titles = {view.name: view.title for view in scene.lesson.views}
    st.segmented_control(
        "View",
        list(titles),
        format_func=titles.__getitem__,
        required=True,
        label_visibility="collapsed",
        **bound("view", scene.view.name, lambda name: state.update(view=name, step=None)),
    )


def view_controls(visit: Visit) -> None:
    for control in own_controls(visit.scene):
        with st.container(
            horizontal=True, vertical_alignment="center", gap="xsmall", width="content"
        ):
            st.markdown(control.label, width="content")
            _widget(control, visit.scene.params, label_visibility="collapsed", width=150)
    settings_menu(visit)


def settings_menu(visit: Visit) -> None:
    if controls := [one for one in shared_controls(visit.scene) if one.form != "text"]:
        with st.popover("Settings"):
            for control in controls:
                _widget(control, visit.scene.params)


def _widget(control: Control, params: Params, **look: Any) -> None:
    def store(new: object) -> None:
        dropped = dict.fromkeys((*control.resets, "step"))
        state.update(**dropped | {control.name: "auto" if new is None else new})

    def binding(value: object) -> dict[str, Any]:
        return {"help": control.help, **look, **bound(control.name, value, store, in_menu=True)}

    text, titles = params[control.name], dict(control.options)
    if control.form == "flag":
        st.toggle(control.label, **binding(text == "1"))
    elif titles:
        st.selectbox(control.label, list(titles), format_func=titles.__getitem__, **binding(text))
    else:
        number: Any = int if control.whole else float
        low, high = map(number, control.span)
        blank: dict[str, Any] = {"value": None, "placeholder": "auto"} if control.auto else {}
        value = None if text == "auto" else number(text)
        st.number_input(control.label, low, high, **blank, **binding(value))
