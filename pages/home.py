"""Home: why a sparse transform is worth having, and the ways in."""

import streamlit as st

from spright.runs import links
from spright.runs.scenarios import SCENARIOS
from spright.ui import state
from spright.ui.lesson_page import lesson_page
from spright.ui.shell import show
from spright.ui.tour import open_stop
from spright.ui.visit import Visit


def introduction(visit: Visit) -> None:
    if visit.guided:
        return
    with st.container(horizontal=True, vertical_alignment="center", key="introduction"):
        st.markdown(
            "**SPRIGHT** finds the few waves in a huge, noisy signal without reading most of it. "
            "This course shows why that works.",
            width="stretch",
        )
        st.button("Take the tour", type="primary", on_click=open_stop, args=("tour", 1))


def page(visit: Visit) -> None:
    lesson_page(visit, controls=introduction)
    with st.expander("Ready-made runs"), st.container(horizontal=True):
        for scenario in SCENARIOS.values():
            st.button(scenario.title, on_click=state.go, args=links.split_address(scenario.address))


show(page)
