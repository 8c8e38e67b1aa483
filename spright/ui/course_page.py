"""The browser's course in a page of the app; assets/course/mount_course.js is the other half."""

from typing import Literal

import streamlit as st

from spright.ui.component import asset, mount


def course_page() -> None:
    """The same for every address: the browser reads that, and asks `api/` for its picture."""
    st.html(f"<style>{asset('course/hosted.css')}</style>")
    course_part("all")


def course_part(part: Literal["all", "menus", "reading"], view: str = "") -> None:
    """A page with Streamlit's own widgets takes only the menus above it, and its prose below."""
    data = {"part": part, "view": view}
    mount("spright_course", "course/mount_course.js", f"course_{part}_{view}", data)
