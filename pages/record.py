"""/record: arrange a lesson, put it in your words and voice, present it and export it.

The lesson lives in the browser (assets/record). A session holds it only while it is exported.
"""

import streamlit as st

from spright.locations import RECORD_SCRIPTS
from spright.ui.component import asset, mount
from spright.ui.course_page import course_part
from spright.ui.record_export import KEY, export_dialog, hear_piece, received
from spright.ui.shell import show


def page() -> None:
    st.html(f"<style>{asset('course/hosted.css', 'record/record.css')}</style>")
    course_part("menus")
    mount("spright_record", RECORD_SCRIPTS, KEY, {"received": received()}, piece=hear_piece)
    export_dialog()


show(whole=page)
