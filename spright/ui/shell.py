"""Routing, and what surrounds a page that has Streamlit's own widgets."""

import threading
from collections.abc import Callable

import streamlit as st

from spright.engine.checks import InputError
from spright.lessons.course import LESSONS
from spright.locations import SITE
from spright.runs import work
from spright.stage.view import Lesson
from spright.ui import record_add, state
from spright.ui.component import asset
from spright.ui.course_page import course_page, course_part
from spright.ui.notices import notice, problem
from spright.ui.visit import Visit
from spright.ui.waiting import keep_posted

_this_run = threading.local()
_COURSES_OWN = {"exercise", "lecture", "tour"}
"""With one of these, an address is the course's to show, whatever its page."""


def _page_file(path: str) -> str:
    return str(SITE / "pages" / f"{path or 'home'}.py")


def route() -> None:
    work.while_waiting = keep_posted
    st.set_page_config(page_icon=asset("icon.svg"), layout="wide")
    pages = [
        st.Page(_page_file(path), title=lesson.title, url_path=path or None, default=not path)
        for path, lesson in LESSONS.items()
    ]
    page = st.navigation(pages, position="hidden")  # the course draws the menus
    _this_run.path = page.url_path
    try:
        page.run()
    finally:
        del _this_run.path


def show(
    draw: Callable[[Visit], None] | None = None, *, whole: Callable[[], None] = course_page
) -> None:
    """Run a page. Every file in pages/ ends with this call.

    `draw` fills the frame of a page with Streamlit's widgets, and `whole` takes no frame. Without
    either, the browser's course shows the page.
    """
    if not hasattr(_this_run, "path"):
        # A cold server runs its first visitor's page from pages/ without app.py.
        route()
    elif _COURSES_OWN.intersection(st.query_params):
        state.current().enter(None)
        course_page()
    elif draw is None:
        state.current().enter(None)
        whole()
    else:
        _widget_page(LESSONS[_this_run.path], draw)


def _widget_page(lesson: Lesson, draw: Callable[[Visit], None]) -> None:
    session = state.current()
    session.enter(lesson.path)
    session.read_address()
    visit = _open(session, lesson)
    sheets = ["app.css", *["projector.css"] * visit.projector]
    sheets += ["no_controls.css"] * (visit.projector and not st.session_state.get("controls"))
    st.html(f"<style>{asset(*sheets)}</style>")
    with st.container(key="menus"):
        course_part("menus")
    _heading(visit)
    notices = st.container(key="notices")
    try:
        draw(visit)
    except InputError as error:
        problem(str(error))
        visit.params = session.params | visit.params
    with st.container(key="reading"):
        course_part("reading", visit.scene.view.name)
    with notices:
        if said := dict.fromkeys([*session.notices, *visit.reader.notices]):
            notice(" ".join(said))
    session.publish(visit.params)


def _open(session: state.State, lesson: Lesson) -> Visit:
    scene, repairs = lesson.open(session.params, session.changed)
    session.params.pop("example", None)
    session.params |= scene.params
    session.changed, session.notices = "", repairs or session.notices
    return Visit(scene, session.params)


def _heading(visit: Visit) -> None:
    with st.container(key="heading", horizontal=True, vertical_alignment="center"):
        st.title(visit.scene.question, anchor=False)
        record_add.add_button(visit)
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
