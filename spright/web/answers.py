"""A request determines its answer, so a server can keep it for all, and a site as a file."""

from collections.abc import Callable
from typing import NamedTuple
from urllib.parse import parse_qsl

from spright.decks.lesson_file import MAX_BYTES
from spright.decks.voice import MAX_UPLOAD_BYTES
from spright.engine.checks import InputError
from spright.lessons.picture.upload import MOST_BYTES
from spright.runs.links import Params
from spright.web import contents, decks, extras, lab, record, views, widgets
from spright.web.homework import answer as homework


class Kind(NamedTuple):
    make: Callable[[str, Params], str]
    """From the rest of the path and the query, to JSON."""
    is_heavy: Callable[[str, Params], bool] = lambda rest, params: False
    """Whether it may take more than about a second. Telling must be quick."""


KINDS = {
    "contents": Kind(contents.contents_answer),
    "deck": Kind(decks.deck_answer),
    "stop": Kind(decks.stop_answer, decks.is_heavy_stop),
    "lecture": Kind(decks.link_answer, decks.is_heavy_link),
    "view": Kind(views.view_answer, views.is_heavy),
    "lab": Kind(lab.lab_answer, lab.is_heavy),
    "record": Kind(record.offers_answer),
    "reading": Kind(extras.reading_answer),
    "task": Kind(extras.task_answer),
    "homework": Kind(homework.homework_answer, homework.is_heavy),
    "sketches": Kind(widgets.sketches_answer, lambda rest, params: True),
    "spectrum": Kind(extras.spectrum_as_typed),
}
"""By the first part of a request's path."""
PRIVATE: dict[str, tuple[int, Callable[[bytes, str], str]]] = {
    "spectrum": (extras.MAX_TYPED_BYTES, extras.spectrum_as_link),
    "picture": (MOST_BYTES, widgets.picture_answer),
    "stop": (decks.MAX_OUTLINE_BYTES, decks.own_stop_answer),
    "summary": (decks.MAX_OUTLINE_BYTES, record.summary_answer),
    "entry": (record.MAX_ADDRESS_BYTES, record.entry_answer),
    "link": (record.MAX_ADDRESS_BYTES, record.link_answer),
    "lesson": (MAX_BYTES, record.file_answer),
    "upgrade": (MAX_BYTES, record.upgrade_answer),
    "voice": (MAX_UPLOAD_BYTES, record.voice_answer),
}
"""Answers to a visitor's own data, which nothing may keep: the most bytes, and the function."""


def answer(path: str, query: str) -> str:
    kind, rest = _kind_of(path)
    return kind.make(rest, dict(parse_qsl(query)))


def is_heavy(path: str, query: str) -> bool:
    kind, rest = _kind_of(path)
    return kind.is_heavy(rest, dict(parse_qsl(query)))


def _kind_of(path: str) -> tuple[Kind, str]:
    name, _, rest = path.partition("/")
    if name not in KINDS:
        raise InputError(f"The course has nothing at “{path[:40]}”.")
    return KINDS[name], rest
