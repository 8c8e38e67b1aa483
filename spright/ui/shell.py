"""What surrounds every page: routing, the heading, notices, the tour and projector mode."""

import threading
from collections.abc import Callable
from functools import cache

import streamlit as st

from spright.engine.checks import InputError
from spright.locations import read_assets
from spright.story import course, links
from spright.ui import state, tour
from spright.ui.controls import sidebar
from spright.ui.notices import notice, problem
from spright.ui.visit import Visit, page_file

_asset = cache(read_assets)
_this_run = threading.local()


def route() -> None:
    st.set_page_config(page_icon=_asset("icon.svg"), layout="wide", initial_sidebar_state=250)
    pages = [
        st.Page(
            page_file(lesson.path), title=lesson.title, url_path=lesson.path or None,
            default=not lesson.path,
        )
        for lesson in course.COURSE
    ]  # fmt: skip
    page = st.navigation(pages, position="top")
    _this_run.path = page.url_path
    try:
        page.run()
    finally:
        del _this_run.path


def show(draw: Callable[[Visit], None]) -> None:
    """Run a page. Every file in pages/ ends with this call."""
    if not hasattr(_this_run, "path"):
        # A cold server runs its first visitor's page from pages/ without app.py.
        route()
        return
    session = state.current()
    if session.destination and session.destination[0] != _this_run.path:
        st.switch_page(page_file(session.destination[0]))
    session.enter(_this_run.path)
    settings, repairs = links.from_params(session.params, session.changed)
    session.params |= links.to_params(settings)
    session.changed, session.notices = "", repairs or session.notices
    visit = Visit(_this_run.path, settings, session.params)

    sheets = ["app.css", *["projector.css"] * visit.projector]
    sheets += ["no_controls.css"] * (visit.projector and not st.session_state.get("controls"))
    st.html(f"<style>{_asset(*sheets)}</style>")
    sidebar(settings, course.LESSONS[visit.page].only_controls)
    _heading(visit)
    notices = st.container(key="notices")
    tour.guide(visit)
    try:
        draw(visit)
    except InputError as error:
        problem(str(error))
        visit.params = session.params | visit.params
    with notices:
        if said := dict.fromkeys([*session.notices, *visit.reader.notices]):
            notice(" ".join(said))
    session.publish(visit.params)


def _heading(visit: Visit) -> None:
    with st.container(key="heading", horizontal=True, vertical_alignment="center"):
        st.title(course.LESSONS[visit.page].question, anchor=False)
        copy_link = st.components.v2.component(
            "spright_copy_link",
            html='<button class="sp-copy" aria-live="polite">\nCopy link</button>',
            js=_asset("history.js", "copy_link.js"),
            isolate_styles=False,
        )
        copy_link(key="copy_link", width="content")
        if visit.projector:
            st.toggle("Controls", key="controls")
        visit.toggle("Projector", "projector")
