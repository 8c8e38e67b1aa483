"""Saving a lesson file and opening one. A file that cannot be used changes nothing."""

from collections.abc import Mapping
from dataclasses import dataclass

import streamlit as st

from spright.decks.lesson_file import MAX_BYTES, read_lesson, write_lesson
from spright.decks.recording import Recording, Spot
from spright.engine.checks import InputError
from spright.runs import links
from spright.runs.links import Params
from spright.ui import state
from spright.ui.notices import notice, problem
from spright.ui.record_captions import draft
from spright.ui.waiting import LONG_JOBS
from spright.words import counted


@dataclass(frozen=True)
class _Replaced:
    """The link and the edited captions that a lesson file displaced."""

    params: Params
    captions: Mapping[Spot, str]
    by: Mapping[Spot, str]

    @property
    def count(self) -> int:
        return len(self.captions.items() - self.by.items())

    def bring_back(self) -> None:
        edited_since = dict(draft().captions.items() - self.by.items())
        _become(self.params, {**self.captions, **edited_since})


@dataclass
class _Opening:
    """What came of the last file."""

    count: int = 0
    error: str = ""
    replaced: _Replaced | None = None


def _opening() -> _Opening:
    opening: _Opening = st.session_state.setdefault("record_opening", _Opening())
    return opening


def lesson_menu(recording: Recording) -> None:
    # A new key empties the uploader, so that the same file can be opened twice.
    key = f"record_upload_{_opening().count}"
    with st.popover("Lesson file", key=f"record_lesson_{_opening().count}"):
        st.caption("The settings, the parts and your captions, to open again in any later release.")
        st.download_button(
            "Save this lesson", lambda: write_lesson(recording), "lesson.json", "application/json",
            on_click="ignore", icon=":material/download:",
        )  # fmt: skip
        st.file_uploader(
            "Open a lesson", key=key, on_change=_open, args=(key,),
            max_upload_size=MAX_BYTES // 10**6,
        )  # fmt: skip


def _open(key: str) -> None:
    upload, opening = st.session_state[key], _opening()
    if upload is None:
        return
    opening.count, opening.error = opening.count + 1, ""
    try:
        with LONG_JOBS.turn():
            lesson = read_lesson(upload.getvalue())
    except InputError as error:
        opening.error = f"“{upload.name}” was not opened, and your lesson is as it was. {error}"
        return
    replaced = _Replaced(state.current().params, draft().captions, lesson.captions)
    if replaced.count:
        opening.replaced = replaced
    _become(lesson.to_params(), dict(lesson.captions))


def _become(params: Params, captions: dict[Spot, str]) -> None:
    stale = state.current().params.keys() - state.MODES - links.SHARED_NAMES
    state.update(**(dict.fromkeys(stale) | params))
    draft().captions = captions


def opening_outcome() -> None:
    opening = _opening()

    def undo() -> None:
        if opening.replaced:
            opening.replaced.bring_back()
        opening.replaced = None

    def dismiss() -> None:
        if opening.error:
            opening.error = ""
        else:
            opening.replaced = None

    if not opening.error and not opening.replaced:
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        if opening.error:
            problem(opening.error)
        elif opening.replaced:
            notice(f"The lesson file replaced {counted(opening.replaced.count, 'edited caption')}.")
            st.button("Undo", on_click=undo)
        st.button("Dismiss", type="tertiary", on_click=dismiss)
