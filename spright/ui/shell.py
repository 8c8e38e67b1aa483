"""What surrounds every page: routing, the heading, notices, the tour and projector mode."""

import threading
from collections.abc import Callable
from functools import partial

import streamlit as st

from spright.decks.tour import TOURS, Stop
from spright.engine.checks import InputError
from spright.lessons import course
from spright.runs import links, work
from spright.runs.settings import Settings
from spright.stage.view import Lesson
from spright.ui import record_shelf, state, tour
from spright.ui.component import asset
from spright.ui.controls import sidebar
from spright.ui.lesson_page import lesson_page
from spright.ui.notices import notice, problem
from spright.ui.visit import Visit, page_file
from spright.ui.waiting import keep_posted

_this_run = threading.local()


def route() -> None:
    work.while_waiting = keep_posted
    st.set_page_config(page_icon=asset("icon.svg"), layout="wide", initial_sidebar_state=250)
    pages = {
        section: [
            st.Page(
                page_file(one.path),
                title=one.title,
                url_path=one.path or None,
                default=not one.path,
            )
            for one in lessons
        ]
        for section, lessons in course.SECTIONS.items()
    }
    page = st.navigation(pages, position="top")
    _this_run.path = page.url_path
    try:
        page.run()
    finally:
        del _this_run.path


def show(
    draw: Callable[[Visit], None] = lesson_page, prepare: Callable[[Visit], None] | None = None
) -> None:
    """Run a page. Every file in pages/ ends with this call. `prepare` precedes all drawing."""
    if not hasattr(_this_run, "path"):
        # A cold server runs its first visitor's page from pages/ without app.py.
        route()
        return
    session = state.current()
    if session.destination and session.destination[0] != _this_run.path:
        st.switch_page(page_file(session.destination[0]))
    session.enter(_this_run.path)
    visit = _open(session, course.LESSONS[_this_run.path])
    if prepare:
        prepare(visit)
    stop = tour.stop_of(visit)
    if stop and stop.entry.is_card:
        draw, visit.has_settings = partial(tour.card_page, stop.entry), False
        visit.question = TOURS[stop.tour].name

    sheets = ["app.css", *["projector.css"] * visit.projector]
    sheets += ["no_controls.css"] * (visit.projector and not st.session_state.get("controls"))
    st.html(f"<style>{asset(*sheets)}</style>")
    if visit.has_settings:
        sidebar(visit)
    _heading(visit, stop)
    notices = st.container(key="notices")
    tour.guide(visit, stop)
    try:
        draw(visit)
    except InputError as error:
        problem(str(error))
        visit.params = session.params | visit.params
    with notices:
        record_shelf.keep_in_browser()
        if said := dict.fromkeys([*session.notices, *visit.reader.notices]):
            notice(" ".join(said))
    session.publish(visit.params)


def _open(session: state.State, lesson: Lesson) -> Visit:
    scene = None
    if lesson.views:
        scene, repairs = lesson.open(session.params, session.changed)
        settings, session.on_example = scene.settings, scene.on_example
    else:
        settings, repairs = links.from_params(session.params, session.changed)
        session.on_example = settings == Settings()
    session.params.pop("example", None)
    session.params |= scene.params if scene else links.to_params(settings)
    session.changed, session.notices = "", repairs or session.notices
    return Visit(lesson.path, settings, session.params, scene)


def _heading(visit: Visit, stop: Stop | None) -> None:
    with st.container(key="heading", horizontal=True, vertical_alignment="center"):
        st.title(visit.question, anchor=False)
        if visit.has_scene:
            record_shelf.add_button(visit, stop)
        copy_link = st.components.v2.component(
            "spright_copy_link",
            html='<button class="sp-copy" aria-live="polite">\nCopy link</button>',
            js=asset("history.js", "copy_link.js"),
            isolate_styles=False,
        )
        copy_link(key="copy_link", width="content")
        if visit.projector:
            st.toggle("Controls", key="controls")
        visit.toggle("Projector", "projector")
