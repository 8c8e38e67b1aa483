"""The tour and the lecture: lesson files in assets/, and the links into them.

A link's own parameters fix its run; `tour=` or `lecture=` only says where it stands. It names a
stop by its heading, so that stops can be added and moved. assets/released_stops.json keeps the
words of the stops that releases have had: first those that links name by a number, then by a name.
"""

import json
import re
from dataclasses import dataclass, replace
from functools import cache

from spright.decks.deck import Entry
from spright.decks.exercises import names_exercise, read_problem
from spright.decks.lesson_file import from_outline
from spright.lessons.course import LESSONS
from spright.locations import read_assets
from spright.runs import links
from spright.runs.links import Params, Reader
from spright.stage.view import Scene

TOURS = {
    name: from_outline(json.loads(read_assets(f"{name}.json")), {}) for name in ("tour", "lecture")
}
"""Each key is also the link parameter that names the stop."""
_RELEASED = json.loads(read_assets("released_stops.json"))


@dataclass(frozen=True)
class Stop:
    tour: str
    name: str
    """As the link has it."""
    number: int
    """Its place in the tour, from 1."""
    entry: Entry


def _slug(text: str) -> str:
    slug = "-".join(re.findall("[a-z0-9]+", text.lower()))
    return slug if re.search("[a-z]", slug) else f"stop-{slug}"


def _view_name(entry: Entry) -> str:
    return links.split_address(entry.address)[1].get("view", "")


@cache
def stop_names(tour: str) -> tuple[str, ...]:
    slugs = [_slug(one.heading or f"{one.page} {_view_name(one)}") for one in TOURS[tour].entries]
    return tuple(
        f"{slug}-{slugs[: i + 1].count(slug)}" if slug in slugs[:i] else slug
        for i, slug in enumerate(slugs)
    )


def find_stop(tour: str, name: str, page: str, view: str) -> Stop | None:
    """The stop that a link to this view names. One that is gone stands in for the most alike."""
    entries, names = TOURS[tour].entries, stop_names(tour)
    if name in names and _stands_on(entry := entries[names.index(name)], page, view):
        return Stop(tour, name, names.index(name) + 1, entry)
    old = _released(tour, name)
    if old and old.page != page:
        old = None
    if not old and not re.search("[a-z]", name):
        return None
    entry = old or Entry(links.join_address(page, {"view": view}))
    return Stop(tour, name, _most_alike(tour, entry) + 1, entry)


def linked_stop(tour: str, page: str, params: Params) -> tuple[Stop | None, list[str]]:
    """The stop that a link names, showing the link's own run; and a notice for each repair."""
    name = params.get(tour, "").strip().lower()
    own = {key: text for key, text in params.items() if key not in (tour, "step")}
    if not page and not own and name in stop_names(tour):
        return listed_stop(tour, name), []
    if page not in LESSONS or not LESSONS[page].views:
        return None, []
    reader = Reader(own)
    if names_exercise(page, reader):
        shown, notices = Entry(read_problem(page, reader).address), reader.notices
    else:
        scene, notices = LESSONS[page].open(own)
        shown = Entry(scene.address)
    stop = find_stop(tour, name, page, _view_name(shown))
    if not stop or stop.entry.is_card:
        return stop, []
    entry = stop.entry
    if not _same_run(entry, shown):
        # The words of another run may be untrue of this one, unless a release showed them with it.
        old = _released(tour, name)
        is_released = old and (name.isdecimal() or _same_run(old, shown))
        entry = old if old and is_released else Entry(heading=entry.heading)
    step = params.get("step", "")
    # The link's own moment comes first.
    is_outside = entry.trim and step.isdecimal() and step not in map(str, entry.trim)
    entry = replace(entry, address=shown.address, trim=None if is_outside else entry.trim)
    return replace(stop, entry=entry), notices


def listed_stop(tour: str, name: str) -> Stop | None:
    """By its name or, as the first published sites have it, by its number then."""
    names = stop_names(tour)
    if name in names:
        return Stop(tour, name, names.index(name) + 1, TOURS[tour].entries[names.index(name)])
    numbered = {str(number): old for number, old in enumerate(_RELEASED[f"named {tour}"], 1)}
    if old := _released(tour, numbered[name]["name"]) if name in numbered else None:
        return Stop(tour, name, _most_alike(tour, old) + 1, old)
    return None


def released_count(tour: str) -> int:
    return len(_RELEASED[f"named {tour}"])


def _released(tour: str, name: str) -> Entry | None:
    for old in _RELEASED[f"named {tour}"]:
        if old["name"] == name:
            steps = range(old["steps"][0], old["steps"][1] + 1)
            return Entry(old["address"], trim=steps, heading=old["heading"], note=old["note"])
    for number, old in enumerate(_RELEASED[tour], 1):
        if str(number) == name:
            address = links.join_address(old["page"], {"view": old["view"]})
            return Entry(address, heading=old["heading"], note=old["note"])
    return None


def _stands_on(entry: Entry, page: str, view: str) -> bool:
    """A card stands on Home. Without a view's name, any view of the page will do."""
    return entry.page == page and (not view or _view_name(entry) in ("", view))


def _same_run(one: Entry, other: Entry) -> bool:
    if one.is_view and other.is_view:
        return has_steps_of(other.scene, one)
    return one.problem == other.problem is not None


def _most_alike(tour: str, entry: Entry) -> int:
    """The position of a stop with the same heading, or else the same view, or else page."""
    entries = TOURS[tour].entries

    def likeness(i: int) -> tuple[bool, ...]:
        here = entries[i].page == entry.page and entries[i].is_card == entry.is_card
        same_words = bool(entry.heading) and entries[i].heading == entry.heading
        return same_words, here and _view_name(entries[i]) == _view_name(entry), here

    best = max(range(len(entries)), key=likeness)
    # The pages that a tour leaves out come after those that it visits.
    return best if any(likeness(best)) else len(entries) - 1


def has_steps_of(scene: Scene, entry: Entry) -> bool:
    """False once a learner has changed the run, of which the entry's words may be untrue."""
    if not entry.is_view or scene.view is not entry.scene.view:
        return False
    cosmetic = {one.name: entry.scene[one.name] for one in scene.view.parameters if one.cosmetic}
    return entry.scene == replace(
        scene, values={**scene.values, **cosmetic}, predict=entry.scene.predict
    )
