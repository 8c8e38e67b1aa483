"""A tour's banner, and where a clicker leads once a page's steps run out."""

import html
from dataclasses import replace
from functools import partial

import streamlit as st

from spright.decks.cards import card_board
from spright.decks.deck import Entry
from spright.decks.tour import TOURS, Stop, find_stop, has_steps_of, in_words_of, stop_address
from spright.lessons import course
from spright.runs import links
from spright.ui import state
from spright.ui.player import play
from spright.ui.visit import Visit


def open_stop(tour: str, number: int) -> None:
    """For callbacks. Stops count from 1."""
    if 1 <= number <= len(TOURS[tour].entries):
        state.go(*links.split_address(stop_address(tour, number)))


def stop_of(visit: Visit) -> Stop | None:
    view = visit.scene.view.name if visit.has_scene else ""
    names = {tour: visit.reader.params.get(tour, "").strip().lower() for tour in TOURS}
    stops = (find_stop(tour, name, visit.page, view) for tour, name in names.items() if name)
    return next(filter(None, stops), None)


def guide(visit: Visit, stop: Stop | None) -> None:
    with st.container(key="banner", horizontal=True, vertical_alignment="center"):
        if stop:
            _banner(stop)
    if stop:
        _follow(visit, stop)
    elif visit.projector and visit.has_scene:
        visit.on_overrun = lambda direction: _turn_page(visit, direction)


def card_page(entry: Entry, visit: Visit) -> None:
    play(visit, card_board(entry.heading, entry.note))


def banner_words(entry: Entry, number: int, count: int) -> None:
    """A lesson file's words are plain text. A card has its own in its picture."""
    heading, note = ("", "") if entry.is_card else (entry.heading, entry.note)
    stop = "." if heading and heading[-1] not in ".?!:" else ""
    lead = html.escape(f"{number}/{count}. {heading}{stop}")
    st.html(f'<p class="sp-banner"><b>{lead}</b> <span dir="auto">{html.escape(note)}</span></p>')


def _follow(visit: Visit, stop: Stop) -> None:
    visit.keep(stop.tour, stop.name)
    visit.guided = True
    visit.on_overrun = lambda direction: open_stop(stop.tour, stop.number + direction)
    entry = stop.entry
    if (entry.trim or entry.captions) and has_steps_of(visit.scene, entry):
        step = visit.reader.params.get("step", "")
        if step.isdecimal() and step not in map(str, entry.steps):
            entry = replace(entry, trim=None)  # the link's own moment comes first
        visit.retell = partial(in_words_of, entry)


def _banner(stop: Stop) -> None:
    tour, number, count = stop.tour, stop.number, len(TOURS[stop.tour].entries)
    banner_words(stop.entry, number, count)
    if number > 1:
        st.button("Previous", type="tertiary", on_click=open_stop, args=(tour, number - 1))
    if number < count:
        st.button("Next stop", type="primary", on_click=open_stop, args=(tour, number + 1))
    else:
        start = course.COURSE[0].path, {"example": "1"}
        st.button("Start the course", type="primary", on_click=state.go, args=start)
    st.button("Leave", type="tertiary", on_click=_leave, args=(tour,))


def _leave(tour: str) -> None:
    session = state.current()
    session.update({tour: None})
    session.players.clear()  # an untrimmed player counts its steps from another start


def _turn_page(visit: Visit, direction: int) -> None:
    """To the page's next view if it has one, or else to the next lesson."""
    if following := course.after(visit.scene.lesson, visit.scene.view, direction):
        lesson, view = following
        if lesson is visit.scene.lesson:
            visit.open_view(view.name)
        else:
            state.go(lesson.path, state.current().carried() | {"view": view.name})
