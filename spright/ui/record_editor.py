"""Under the preview of /record: the words and the voice of the step on show."""

import ipaddress
import zlib
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, TypeVar
from urllib.parse import urlsplit

import streamlit as st

from spright.decks import voice
from spright.decks.chapters import own_captions
from spright.decks.deck import MAX_CAPTION, MAX_HEADING, MAX_NOTE, plain_text
from spright.engine.checks import InputError
from spright.ui.component import asset
from spright.ui.notices import notice, problem
from spright.ui.record_place import Place, field
from spright.ui.record_shelf import refusal, refusals

T = TypeVar("T")
_TAKES, _BEGUN, _SPOKEN_FOR = "record_takes", "record_begun", "record_spoken_for"
_BOX_HEIGHT = 96


def editor(place: Place, step: int) -> None:
    with st.container(key="editor"):
        _guard(place, step)
        words, sound = st.columns([3, 2])
        with words:
            if place.entry.is_card:
                _entry_words(place, "Title", "Text under the title")
            else:
                _caption(place, step)
        with sound:
            _voice(place, step)
        if not place.entry.is_card:
            with st.container(horizontal=True, key="banner_words"):
                _entry_words(place, "Heading of this entry", "Note, shown above all its steps")


def _guard(place: Place, step: int) -> None:
    """A voice belongs to the step on show when it began, however soon the teacher steps on."""
    if st.session_state.pop(_BEGUN, False):
        st.session_state[_SPOKEN_FOR] = place, step
    guard = st.components.v2.component(
        "spright_editor",
        html="<span data-drawn hidden>\n</span>",
        js=asset("record/mount_editor.js"),
        isolate_styles=False,
    )
    guard(key="guard", on_speaking_change=lambda: st.session_state.update({_BEGUN: True}))


def _name(place: Place, part: object) -> str:
    """A box belongs to one entry, so that text which arrives late cannot land on another."""
    return f"{place.position}_{zlib.crc32(place.entry.address.encode())}_{part}"


def _with(items: Mapping[int, T], step: int, item: T | None) -> dict[int, T]:
    others = {key: value for key, value in items.items() if key != step}
    return others if item is None else others | {step: item}


def _entry_words(place: Place, heading: str, note: str) -> None:
    def box(name: str, label: str, most: int) -> None:
        def store(text: str) -> None:
            change: dict[str, Any] = {name: plain_text(text, most, label).strip()}
            place.edit(lambda entry: replace(entry, **change))

        binding = field(_name(place, name), getattr(place.entry, name), store)
        st.text_input(label, max_chars=most, **binding)

    box("heading", heading, MAX_HEADING)
    box("note", note, MAX_NOTE)


def _caption(place: Place, step: int) -> None:
    entry, original = place.entry, own_captions(place.entry)[step]

    def store(text: str) -> None:
        caption = None if text == original else plain_text(text)
        place.edit(lambda now: replace(now, captions=_with(now.captions, step, caption)))

    st.text_area(
        f"Caption of step {step - entry.steps[0]}",
        max_chars=max(MAX_CAPTION, len(original)),
        height=_BOX_HEIGHT,
        **field(_name(place, step), entry.captions.get(step, original), store),
    )
    if step in entry.captions:
        st.button(
            "Restore the app's caption",
            icon=":material/history:",
            type="tertiary",
            on_click=store,
            args=(original,),
        )


def allows_microphone(url: str) -> bool:
    """Browsers keep the microphone for https, and for their own machine."""
    parts = urlsplit(url)
    host = parts.hostname or ""
    if parts.scheme != "http" or host.rpartition(".")[2] == "localhost":
        return True
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return False


def _give_voice(place: Place, step: int, new: voice.Voice | None) -> None:
    if new and not place.current:
        raise InputError("Its entry was moved or removed meanwhile.")
    place.edit(lambda entry: replace(entry, voices=_with(entry.voices, step, new)))


def _voice(place: Place, step: int) -> None:
    spoken = place.entry.voices.get(step)
    # New keys empty the recorder and the uploader. They do not name the step, so that stepping
    # cannot end a recording, or its upload.
    take = st.session_state.get(_TAKES, 0)

    def receive(key: str, recorded: bool) -> None:
        if file := st.session_state.get(key):
            st.session_state[_TAKES] = take + 1
            began = st.session_state.pop(_SPOKEN_FOR, None)
            where, at = began if began and recorded else (place, step)
            with refusals("voice", "The voice was not changed. "):
                _give_voice(where, at, voice.read_voice(file.getvalue()))

    def receiver(name: str) -> dict[str, Any]:
        key = f"record_{name}_{take}"
        return {"key": key, "on_change": receive, "args": (key, name == "microphone")}

    what = "this card" if place.entry.is_card else f"step {step - place.entry.steps[0]}"
    with st.container(horizontal=True, vertical_alignment="bottom", key="recorder"):
        if allows_microphone(st.context.url or ""):
            st.audio_input(
                f"Record {what} again" if spoken else f"Record your voice for {what}",
                sample_rate=voice.SAMPLE_RATE,
                **receiver("microphone"),
            )
        else:
            notice(
                "Browsers allow no microphone on a plain http address. Open the app by https or "
                "on localhost, or upload a recording."
            )
        with st.popover("Upload", icon=":material/upload:", key=f"record_voice_menu_{take}"):
            st.file_uploader(
                f"A voice for {what}: {voice.KINDS}, of at most {voice.MAX_SECONDS // 60} minutes",
                max_upload_size=voice.MAX_UPLOAD_BYTES // 10**6,
                **receiver("sound"),
            )
    if cause := refusal("voice"):
        problem(cause)
    if spoken:
        with st.container(horizontal=True, vertical_alignment="center", key="listen"):
            st.audio(spoken.audio, voice.MIME)
            st.button(
                "Delete voice", type="tertiary", on_click=_give_voice, args=(place, step, None)
            )
