"""Present on /record: the lectern, on the teacher's own lesson. See assets/lectern."""

import json
from dataclasses import replace

import streamlit as st

from spright.decks.chapters import contents, whole_tenths
from spright.decks.deck import Deck, Entry
from spright.decks.lesson_file import outline
from spright.stage.chart import Json
from spright.stage.glossary import glossary_json
from spright.stage.palette import THEMES
from spright.ui import state
from spright.ui.component import mount

_KEY = "record_lectern"


def present(deck: Deck, position: int, step: int) -> None:
    """`step` is counted in the entry's whole view."""
    data = {
        "contents": contents(deck),
        "entries": [_entry(deck, entry) for entry in deck.entries],
        "themes": THEMES,
        "glossary": glossary_json(),
        "position": position,
        "step": step - deck.entries[position].steps[0],
    }
    mount("spright_lectern", "lectern/mount_present.js", _KEY, data, leave=_leave)


def _entry(deck: Deck, entry: Entry) -> Json:
    """The browser asks for each stop as it is wanted, and adds the voices itself."""
    silent = Deck((replace(entry, voices={}),), seconds=deck.seconds)
    voices = [
        (step - entry.steps[0], voice.data_url, whole_tenths(voice.seconds))
        for step, voice in entry.voices.items()
        if step in entry.steps
    ]
    return {"outline": json.dumps(outline(silent)), "voices": voices}


def _leave() -> None:
    place = st.session_state.get(_KEY, {}).get("leave") or {}
    state.update(projector=None, entry=place.get("entry"), step=place.get("step"))
