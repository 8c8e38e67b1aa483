"""Lesson files of version 2, whose words hold no formulas, rewritten as version 3."""

import re

from spright.decks.formulas import literal
from spright.stage.chart import Json

_WORDS = ("card", "heading", "note", "captions")


def migrated(lesson: Json) -> Json:
    """Whatever is malformed passes through, to be refused with its cause later."""
    rows = {
        name: [_entry(entry) for entry in lesson[name]]
        for name in ("entries", "set_aside")
        if isinstance(lesson.get(name), list)
    }
    return lesson | rows | {"version": 3}


def _entry(entry: object) -> object:
    if not isinstance(entry, dict):
        return entry
    words = {name: _as_typed(entry[name]) for name in _WORDS if name in entry}
    if isinstance(view := entry.get("view"), str):
        # `exercise` meant nothing in an address then, so such an entry is still its view.
        words["view"] = re.sub(r"(?<=[?&])exercise=[^&]*&?", "", view)
    return entry | words


def _as_typed(words: object) -> object:
    if isinstance(words, dict):
        return {
            step: literal(text) if isinstance(text, str) else text for step, text in words.items()
        }
    return literal(words) if isinstance(words, str) else words
