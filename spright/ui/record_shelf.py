"""A visitor's lesson, on every page: the button that adds to it, and its copy in the browser."""

from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st

from spright.decks.deck import Entry
from spright.decks.draft import Draft
from spright.engine.checks import InputError
from spright.lessons.your_data.lesson import UPLOAD
from spright.ui import state
from spright.ui.component import asset
from spright.ui.visit import Visit

_HELD = "record_voices_held"


def draft() -> Draft:
    current: Draft = st.session_state.setdefault("record_draft", Draft())
    return current


@contextmanager
def refusals(where: str = "lesson", before: str = "") -> Iterator[None]:
    """For callbacks: keep the cause of a refusal for the page's next drawing."""
    try:
        yield
    except InputError as error:
        st.session_state[f"record_refusal_{where}"] = before + str(error)


def refusal(where: str = "lesson") -> str:
    return str(st.session_state.pop(f"record_refusal_{where}", ""))


def displaced_notice() -> None:
    """Once, when a lesson has made way for another."""
    if draft().displaced:
        draft().displaced = False
        st.toast("The lesson that you had open is kept under **File**.")


def add_button(visit: Visit) -> None:
    st.button(
        "Add to lesson",
        key="add_to_lesson",
        icon=":material/playlist_add:",
        type="tertiary",
        on_click=_add,
        args=(visit,),
    )


def _add(visit: Visit) -> None:
    if visit.params.get("table") == UPLOAD:
        st.toast(
            "Nothing was added: an upload never travels in a lesson. Choose one of the examples.",
            duration="long",
        )
        return
    entry = Entry(visit.scene.address)
    end = len(draft().deck.entries)
    try:
        draft().splice(end, end, entry)
    except InputError as error:
        st.toast(f"Nothing was added. {error}")
    else:
        st.toast(f"Added as entry {end + 1} of your lesson, which is on the **Record** page.")


def keep_in_browser() -> None:
    held, voices = st.session_state.get(_HELD, ()), draft().voices
    unsent = {name: voice.base64 for name, voice in voices.items() if name not in held}
    shelf = st.components.v2.component(
        "spright_shelf",
        html='<p class="sp-unkept" role="alert" data-drawn hidden>\n</p>',
        js=asset("record/mount_shelf.js"),
        isolate_styles=False,
    )
    data = draft().copy() | {"voices": list(voices), "audio": unsent}
    shelf(key="shelf", data=data, on_report_change=_hear_browser)


def _hear_browser() -> None:
    # A late report must not bring back the address that was sent along with it.
    state.current().edited = True
    report = st.session_state.get("shelf", {}).get("report") or {}
    if "held" in report:
        st.session_state[_HELD] = set(report["held"])
    if found := report.get("found"):
        try:
            draft().take_back(found)
        except InputError as error:
            draft().lineage += (*found["lineage"][-1:],)  # so that it is not offered for ever
            st.session_state["record_refusal_lesson"] = (
                f"The lesson that this browser kept cannot be opened. {error}"
            )
        st.session_state[_HELD] = set(found["audio"])
