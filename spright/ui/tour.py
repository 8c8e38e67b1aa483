"""The guided tour's banner, and where a clicker leads once a page's steps run out."""

import streamlit as st

from spright.story import course, links
from spright.story.tour import STOPS, stop_address
from spright.ui import state
from spright.ui.visit import Visit


def open_stop(number: int) -> None:
    """For callbacks. Stops count from 1."""
    if 1 <= number <= len(STOPS):
        state.go(*links.split_address(stop_address(number)))


def guide(visit: Visit) -> None:
    banner = st.container(key="banner", horizontal=True, vertical_alignment="center")
    number = visit.reader.whole("tour", 0, (0, len(STOPS)))
    if not number or STOPS[number - 1].page != visit.page:
        if visit.projector:
            visit.on_overrun = lambda direction: _turn_page(visit, direction)
        return
    visit.keep("tour", number)
    visit.on_overrun = lambda direction: open_stop(number + direction)
    stop = STOPS[number - 1]
    with banner:
        st.markdown(f"**Tour {number}/{len(STOPS)}: {stop.title}.** {stop.text}", width="stretch")
        if number > 1:
            st.button("Previous", type="tertiary", on_click=open_stop, args=(number - 1,))
        if number < len(STOPS):
            st.button("Next stop", type="primary", on_click=open_stop, args=(number + 1,))
        st.button("Leave", type="tertiary", on_click=lambda: state.update(tour=None))


def _turn_page(visit: Visit, direction: int) -> None:
    """To the page's next view if it has one, or else to the next lesson."""
    position = visit.views.index(visit.params["view"]) + direction if visit.views else -1
    if 0 <= position < len(visit.views):
        state.update(view=visit.views[position], step=None)
    elif lesson := course.neighbour(visit.page, direction):
        state.go(lesson.path, links.to_params(visit.settings))
