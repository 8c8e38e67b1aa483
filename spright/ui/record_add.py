"""“Add to lesson” on a page with Streamlit's widgets. It fills the same inbox as the course's."""

import streamlit as st

from spright.lessons.your_data.lesson import UPLOAD
from spright.ui.component import mount
from spright.ui.visit import Visit
from spright.web.record import UPLOAD_STAYS


def add_button(visit: Visit) -> None:
    refusal = UPLOAD_STAYS if visit.params.get("table") == UPLOAD else ""
    data = {"address": visit.scene.address, "refusal": refusal}
    with st.container(width="content"):
        mount("spright_add", "record/mount_add.js", "add_to_lesson", data, said=_toast)


def _toast() -> None:
    if words := st.session_state.get("add_to_lesson", {}).get("said"):
        st.toast(str(words))
