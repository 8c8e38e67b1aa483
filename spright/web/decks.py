"""Lessons as a lectern asks for them: a list of stops, and then one stop at a time."""

from collections.abc import Iterator

from spright.decks.chapters import chapter, contents
from spright.decks.deck import Deck, Entry
from spright.decks.fields import parse
from spright.decks.lesson_file import from_outline, tried
from spright.decks.tour import TOURS, Stop, linked_stop, listed_stop, released_count, stop_names
from spright.engine.checks import InputError
from spright.runs.links import Params
from spright.stage.storyboard import dumps

MAX_OUTLINE_BYTES = 4_000_000


def deck_answer(name: str, params: Params) -> str:
    return _contents(_shipped(name), stop_names(name))


def stop_answer(name: str, params: Params) -> str:
    """`stop` is a stop's name, or the number that it had on the first published sites."""
    return _placed(_listed(name, params))


def is_heavy_stop(name: str, params: Params) -> bool:
    return _is_heavy(_listed(name, params).entry)


def link_answer(page: str, params: Params) -> str:
    """A link's own run, as a stop of the lecture. Its `index` is null if it names none."""
    stop, notices = linked_stop("lecture", page, params)
    return _placed(stop, notices) if stop else dumps({"index": None})


def is_heavy_link(page: str, params: Params) -> bool:
    stop = linked_stop("lecture", page, params)[0]
    return stop is not None and _is_heavy(stop.entry)


def own_stop_answer(body: bytes, query: str) -> str:
    """The one entry of a teacher's outline. Its voices stay in the browser."""
    deck = from_outline(parse(body), {})
    if len(deck.entries) != 1:
        raise InputError(f"A stop is one entry of a lesson, not {len(deck.entries)}.")
    return dumps(chapter(tried(deck.entries[0], 1), deck.seconds, asks=True).to_json())


def published(name: str, deck: Deck) -> Iterator[tuple[str, Params, str]]:
    """Every request that a lectern makes of a site for this lesson, with its answer."""
    if deck is TOURS.get(name):
        yield f"deck/{name}", {}, deck_answer(name, {})
        for stop in (*stop_names(name), *map(str, range(1, released_count(name) + 1))):
            yield f"stop/{name}", {"stop": stop}, stop_answer(name, {"stop": stop})
        return
    numbers = tuple(str(index + 1) for index in range(len(deck.entries)))
    yield f"deck/{name}", {}, _contents(deck, numbers)
    for index, entry in enumerate(deck.entries):
        shown = chapter(entry, deck.seconds, asks=True).to_json()
        yield (
            f"stop/{name}",
            {"stop": numbers[index]},
            dumps(shown | {"index": index, "name": numbers[index]}),
        )


def _shipped(name: str) -> Deck:
    if name not in TOURS:
        raise InputError(f"The course has no lesson “{name[:40]}”.")
    return TOURS[name]


def _listed(name: str, params: Params) -> Stop:
    title, wanted = _shipped(name).name, params.get("stop", "")
    if stop := listed_stop(name, wanted):
        return stop
    raise InputError(f"“{title}” has no stop “{wanted[:40]}”.")


def _contents(deck: Deck, names: tuple[str, ...]) -> str:
    return dumps(contents(deck) | {"names": names})


def _placed(stop: Stop, notices: list[str] | None = None) -> str:
    deck = TOURS[stop.tour]
    shown = chapter(stop.entry, deck.seconds, asks=True).to_json()
    return dumps(shown | {"index": stop.number - 1, "name": stop.name, "notices": notices or []})


def _is_heavy(entry: Entry) -> bool:
    return entry.is_view and entry.scene.view.heavy(entry.scene)
