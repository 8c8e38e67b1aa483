"""A visitor's edited captions, and their editor. They stay in the session and the visitor's tab."""

import hashlib
import uuid
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache
from itertools import groupby
from urllib.parse import parse_qsl

import streamlit as st

from spright.decks.lesson_file import loose_captions, read_loose_captions
from spright.decks.parts import PARTS, script, summary
from spright.decks.recording import MAX_CAPTION, Clip, Recording, Spot, as_caption
from spright.engine.checks import InputError
from spright.locations import read_assets
from spright.runs import links
from spright.ui import state
from spright.ui.notices import notice
from spright.words import counted

_PER_PAGE = 12
_asset = cache(read_assets)


@dataclass
class Draft:
    captions: dict[Spot, str] = field(default_factory=dict)
    owner: str = field(default_factory=lambda: uuid.uuid4().hex)
    """Tells the tab's copy of this session's captions from one that a reload left behind."""


def draft() -> Draft:
    current: Draft = st.session_state.setdefault("record_draft", Draft())
    return current


def keep_in_tab() -> None:
    def take_back() -> None:
        if found := st.session_state.get("record_shelf", {}).get("found"):
            draft().owner = str(found.get("owner"))
            with suppress(InputError):
                draft().captions = read_loose_captions(found.get("captions")) | draft().captions

    shelf = st.components.v2.component(
        "spright_draft", html="<span data-drawn hidden></span>\n", js=_asset("export_draft.js"),
        isolate_styles=False,
    )  # fmt: skip
    data = {"owner": draft().owner, "captions": loose_captions(draft().captions)}
    shelf(key="record_shelf", data=data, on_found_change=take_back)


def caption_editor(clip: Clip) -> None:
    st.header(f"Captions: {PARTS[clip.scene.part].title}", anchor=False)
    st.caption(
        "Plain text, in any script. Edits are not part of the link: they last while this tab is "
        "open, so save a lesson file to keep them."
    )
    spots, originals = clip.spots(), script(clip.scene).captions
    start = 0
    if len(spots) > _PER_PAGE:
        start = st.selectbox(
            "Captions to edit", range(0, len(spots), _PER_PAGE), width=220,
            format_func=lambda at: f"Steps {at} to {min(at + _PER_PAGE, len(spots)) - 1}",
            key=f"record_captions_{clip.scene.part}_{len(spots)}",
        )  # fmt: skip
    for position, spot in enumerate(spots[start : start + _PER_PAGE], start):
        whole = f" (step {spot.step} of the whole part)" if position != spot.step else ""
        _caption_box(spot, f"Step {position}{whole}", originals[spot.step])


def _caption_box(spot: Spot, label: str, original: str) -> None:
    # The key names the spot, so text that arrives late cannot land on another step.
    key = f"record_caption_{hashlib.sha256(repr(spot).encode()).hexdigest()[:16]}"
    text = draft().captions.get(spot, original)
    if st.session_state.get(key) != text:
        st.session_state[key] = text

    def restore() -> None:
        draft().captions.pop(spot, None)

    def store() -> None:
        restore()
        if (typed := as_caption(st.session_state[key])) != original:
            draft().captions[spot] = typed

    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.text_area(label, key=key, on_change=store, max_chars=MAX_CAPTION, height="content")
        st.button(
            "Restore", key=f"{key}_restore", on_click=restore, disabled=spot not in draft().captions
        )


def set_aside_list(recording: Recording) -> None:
    """Captions written for other settings, options, parts or steps, and the way back to them."""
    aside = recording.set_aside()
    if not aside:
        return
    st.header("Captions set aside", anchor=False)
    for number, (address, group) in enumerate(groupby(aside, key=lambda spot: spot.scene)):
        spots, (part, params) = list(group), links.split_address(address)
        st.text(f"{PARTS[part].title}, {summary(links.from_params(params)[0])}")
        more = [f"…and {len(spots) - _PER_PAGE:,} more."] * (len(spots) > _PER_PAGE)
        notice("\n".join([f"Step {spot.step}: {aside[spot]}" for spot in spots[:_PER_PAGE]] + more))
        with st.container(horizontal=True):
            st.button(
                "Go back to these steps", key=f"record_return_{number}",
                on_click=_return_to, args=(address, recording),
            )  # fmt: skip
            st.button(
                f"Discard {counted(len(spots), 'caption')}", key=f"record_discard_{number}",
                on_click=_discard, args=(spots,),
            )  # fmt: skip


def _return_to(address: str, recording: Recording) -> None:
    part = links.split_address(address)[0]
    params = dict(parse_qsl(address.partition("?")[2], keep_blank_values=True)) | {"steps": "all"}
    chosen = dict.fromkeys([*(clip.scene.part for clip in recording.clips), part])
    changes = {
        name if name in links.SHARED_NAMES else f"{part}.{name}": value
        for name, value in params.items()
    }
    state.update(**changes, parts=",".join(chosen), view=part, step=None)


def _discard(spots: list[Spot]) -> None:
    for spot in spots:
        draft().captions.pop(spot, None)
