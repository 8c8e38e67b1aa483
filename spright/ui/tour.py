"""A tour's banner, and where a clicker leads once a page's steps run out."""

import streamlit as st

from spright.decks.tour import TOURS, stop_address
from spright.lessons import course
from spright.runs import links
from spright.ui import state
from spright.ui.visit import Visit


def open_stop(tour: str, number: int) -> None:
    """For callbacks. Stops count from 1."""
    if 1 <= number <= len(TOURS[tour]):
        state.go(*links.split_address(stop_address(tour, number)))


def guide(visit: Visit) -> None:
    with st.container(key="banner", horizontal=True, vertical_alignment="center"):
        for tour, stops in TOURS.items():
            number = visit.reader.whole(tour, 0, (0, len(stops)))
            if number and stops[number - 1].page == visit.page:
                return _banner(visit, tour, number)
    if visit.projector and visit.has_scene:
        visit.on_overrun = lambda direction: _turn_page(visit, direction)


def _banner(visit: Visit, tour: str, number: int) -> None:
    stop, count = TOURS[tour][number - 1], len(TOURS[tour])
    visit.keep(tour, number)
    visit.guided = True
    visit.on_overrun = lambda direction: open_stop(tour, number + direction)
    st.markdown(f"**{number}/{count}. {stop.title}.** {stop.text}", width="stretch")
    if number > 1:
        st.button("Previous", type="tertiary", on_click=open_stop, args=(tour, number - 1))
    if number < count:
        st.button("Next stop", type="primary", on_click=open_stop, args=(tour, number + 1))
    else:
        start = course.COURSE[0].path, {"example": "1"}
        st.button("Start the course", type="primary", on_click=state.go, args=start)
    st.button("Leave", type="tertiary", on_click=lambda: state.update(**{tour: None}))


def _turn_page(visit: Visit, direction: int) -> None:
    """To the page's next view if it has one, or else to the next lesson."""
    if following := course.after(visit.scene.lesson, visit.scene.view, direction):
        lesson, view = following
        if lesson is visit.scene.lesson:
            visit.open_view(view.name)
        else:
            state.go(lesson.path, state.current().carried() | {"view": view.name})
