"""Lesson files: a deck as versioned JSON. docs/recording.md defines the format.

A link is repaired when it makes no sense. A lesson is refused, since its captions describe exact
runs.
"""

import base64
import json
import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from spright.decks import version1, version2
from spright.decks.addresses import parse_steps, read_entry, read_manner
from spright.decks.deck import MAX_HEADING, MAX_NOTE, MAX_SPEAKER_NOTES, Deck, Entry, plain_text
from spright.decks.fields import fields_of, param, parse, quoted, refuse, typed
from spright.decks.voice import Voice
from spright.engine.checks import InputError
from spright.lessons.course import LESSONS
from spright.runs import links
from spright.runs.links import Reader
from spright.stage.chart import Json

FORMAT = "spright-lesson"
VERSION = 3
MAX_BYTES = 40_000_000
"""An hour of voice takes 29 MB."""


def write_lesson(deck: Deck) -> bytes:
    audio = {name: voice.base64 for name, voice in deck.voices.items()}
    lesson = outline(deck) | ({"audio": audio} if audio else {})
    return (json.dumps(lesson, ensure_ascii=False, indent=2) + "\n").encode()


def outline(deck: Deck) -> Json:
    """All of a lesson file but its audio."""
    aside = [_entry_json(entry) for entry in deck.set_aside]
    return {
        "format": FORMAT,
        "version": VERSION,
        "title": deck.title,
        "theme": deck.theme,
        "seconds": deck.seconds or "auto",
        "entries": [_entry_json(entry) for entry in deck.entries],
    } | ({"set_aside": aside} if aside else {})


def _entry_json(entry: Entry) -> Json:
    voices = {str(step): voice.name for step, voice in sorted(entry.voices.items())}
    spoken = {"speaker_notes": _numbered(entry.speaker_notes), "voices": voices}
    if entry.is_card:
        first, others = {"card": entry.heading}, {"note": entry.note, **spoken}
    else:
        first = {"view": entry.address}
        others = {
            "heading": entry.heading,
            "note": entry.note,
            "steps": entry.extent if entry.trim else "",
            "captions": _numbered(entry.captions),
            **spoken,
        }
    return first | {name: value for name, value in others.items() if value}


def _numbered(texts: Mapping[int, str]) -> dict[str, str]:
    return {str(step): text for step, text in sorted(texts.items())}


def read_lesson(content: bytes) -> Deck:
    """The deck in a file of any version, with each of its views tried."""
    if len(content) > MAX_BYTES:
        raise InputError(f"A lesson file can be at most {MAX_BYTES // 10**6} MB.")
    lesson = parse(content)
    if not isinstance(lesson, dict) or lesson.get("format") != FORMAT:
        raise InputError(f"This is not a lesson file: it lacks “format”: “{FORMAT}”.")
    version = lesson.get("version")
    if type(version) is int and version > VERSION:
        raise InputError(
            f"This lesson file has version {version}, from a newer release; this release reads "
            f"up to version {VERSION}. Upgrade SPRIGHT to open it."
        )
    try:
        if type(version) is not int or version < 1:
            raise InputError("Its “version” must be a whole number of at least 1.")
        lesson = version1.migrated(lesson) if version == 1 else lesson
        deck = from_outline(lesson, read_audio(lesson.get("audio", {})))
        if not deck.entries:
            raise InputError("It has no entries.")
        entries = [tried(entry, number) for number, entry in enumerate(deck.entries, 1)]
    except InputError as error:
        raise InputError(f"This lesson file is damaged. {error}") from None
    return replace(deck, entries=tuple(entries))


def read_audio(audio: object) -> dict[str, Voice]:
    voices = {}
    for name, text in typed(audio, dict, "“audio”").items():
        where = f"the audio {quoted(name)}"
        typed(text, str, where)
        try:
            content = base64.b64decode(text, validate=True)
        except ValueError:
            raise InputError(f"The value of {where} is not base64.") from None
        voices[name] = Voice(content)
    return voices


def from_outline(lesson: object, voices: Mapping[str, Voice]) -> Deck:
    """From version 2 or later. This checks the form alone, and so makes no run."""
    optional = ("title", "theme", "seconds", "set_aside", "audio")
    fields = fields_of(lesson, ("format", "version", "entries"), "the lesson", optional)
    fields = version2.migrated(fields) if fields["version"] == 2 else fields
    manner = Reader({n: param(fields[n], n) for n in ("seconds", "theme") if n in fields})
    seconds, theme = read_manner(manner)
    refuse(manner.notices)
    entries, aside = (
        tuple(_entry(one, voices) for one in typed(fields.get(name, []), list, f"“{name}”"))
        for name in ("entries", "set_aside")
    )
    title = _text(fields, "title", MAX_HEADING)
    return Deck(entries, title=title, theme=theme, seconds=seconds, set_aside=aside)


def _entry(value: object, voices: Mapping[str, Voice]) -> Entry:
    if "card" in typed(value, dict, "an entry"):
        fields = fields_of(value, ("card",), "a title card", ("note", "speaker_notes", "voices"))
        entry = Entry(heading=_text(fields, "card", MAX_HEADING))
    else:
        optional = ("heading", "note", "steps", "captions", "speaker_notes", "voices")
        fields = fields_of(value, ("view",), "an entry", optional)
        entry = Entry(
            _address(typed(fields["view"], str, "“view”")),
            trim=_trim(param(fields.get("steps", "all"), "steps")),
            heading=_text(fields, "heading", MAX_HEADING),
            captions={
                step: plain_text(text) for step, text in _by_step(fields, "captions").items()
            },
        )
    names = _by_step(fields, "voices")
    if missing := sorted(set(names.values()) - voices.keys()):
        raise InputError(f"The voice {quoted(missing[0])} is missing from “audio”.")
    spoken = {step: voices[name] for step, name in names.items()}
    notes = {
        step: plain_text(text, MAX_SPEAKER_NOTES, "A step's speaker notes")
        for step, text in _by_step(fields, "speaker_notes").items()
    }
    return replace(entry, note=_text(fields, "note", MAX_NOTE), voices=spoken, speaker_notes=notes)


def _text(fields: Json, name: str, most: int) -> str:
    return plain_text(typed(fields.get(name, ""), str, f"“{name}”"), most, f"“{name}”")


def _address(text: str) -> str:
    page, params = links.split_address(plain_text(text, MAX_BYTES))
    if page not in LESSONS or not LESSONS[page].views:
        raise InputError(f"The app has no view on a page {quoted(page)}.")
    if "exercise" in params and not LESSONS[page].exercises:
        raise InputError(f"The page {quoted(page)} has no exercises.")
    return links.join_address(page, params)


def _trim(text: str) -> range | None:
    if text != "all" and not parse_steps(text):
        raise InputError(f"It has steps = {quoted(text)}, but it must be all, or like 2-5.")
    return parse_steps(text) or None


def _by_step(fields: Json, name: str) -> dict[int, str]:
    texts: dict[str, Any] = typed(fields.get(name, {}), dict, f"“{name}”")
    for step, text in texts.items():
        if not re.fullmatch("0|[1-9][0-9]{0,6}", step):
            raise InputError(f"{quoted(step)} in “{name}” is not the number of a step.")
        typed(text, str, f"step {step} in “{name}”")
    return {int(step): text for step, text in texts.items()}


def tried(entry: Entry, number: int) -> Entry:
    """With its address spelled out, so that no later example or default can alter its run."""
    where = f"In entry {number} ({'card' if entry.is_card else entry.page or 'Home'}): "
    if not entry.is_card:
        reader = Reader(links.split_address(entry.address)[1] | {"steps": entry.extent})
        found = read_entry(entry.page, reader)
        refuse(reader.notices, where)
        entry = replace(entry, address=found.address, trim=found.trim)
    worded = (*entry.captions, *entry.voices, *entry.speaker_notes)
    if beyond := [step for step in worded if step not in entry.all_steps]:
        raise InputError(
            f"{where}It has words for step “{beyond[0]}”, but its steps are 0 to "
            f"{entry.all_steps[-1]}."
        )
    return entry
