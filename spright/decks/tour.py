"""The guided tour and the lecture: lesson files in assets/, which run through the live pages.

A link's own parameters fix its run; `tour=` or `lecture=` only chooses the banner. It names a stop
by its heading, so that stops can be added and moved. A number there is a stop of the first
release, whose words are kept in assets/released_stops.json.
"""

import json
import re
from dataclasses import dataclass, replace
from functools import cache

from spright.decks.chapters import retold
from spright.decks.deck import Entry
from spright.decks.lesson_file import from_outline
from spright.lessons.course import LESSONS
from spright.locations import read_assets
from spright.runs import links
from spright.stage.reel import Reel
from spright.stage.storyboard import dumps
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


def stop_address(tour: str, number: int) -> str:
    """Stops count from 1. A title card stands on Home."""
    entry = TOURS[tour].entries[number - 1]
    scene = LESSONS[""].open({})[0] if entry.is_card else entry.scene
    own = {"predict": links.written(scene.predict), tour: stop_names(tour)[number - 1]}
    return links.join_address(entry.page, scene.params | own)


def find_stop(tour: str, name: str, page: str, view: str) -> Stop | None:
    """The stop that a link to this view names. One that is gone stands in for the most alike."""
    entries, names = TOURS[tour].entries, stop_names(tour)
    if name in names and entries[names.index(name)].page == page:
        return Stop(tour, name, names.index(name) + 1, entries[names.index(name)])
    heading = note = ""
    if not re.search("[a-z]", name):
        old = {str(number): stop for number, stop in enumerate(_RELEASED[tour], 1)}.get(name)
        if not old or old["page"] != page:
            return None
        heading, note = old["heading"], old["note"]

    def likeness(i: int) -> tuple[bool, ...]:
        here = entries[i].page == page and not entries[i].is_card
        same_words = bool(heading) and entries[i].heading == heading
        return same_words, here and _view_name(entries[i]) == view, here

    nearest = max(range(len(entries)), key=likeness)
    address = links.join_address(page, {"view": view})
    return Stop(tour, name, nearest + 1, Entry(address, heading=heading, note=note))


def has_steps_of(scene: Scene, entry: Entry) -> bool:
    """False once a learner has changed the run, of which the entry's words may be untrue."""
    if entry.is_card or scene.view is not entry.scene.view:
        return False
    cosmetic = {one.name: entry.scene[one.name] for one in scene.view.parameters if one.cosmetic}
    return entry.scene == replace(
        scene, values={**scene.values, **cosmetic}, predict=entry.scene.predict
    )


def in_words_of(entry: Entry, film: Reel) -> Reel:
    """The reel of the entry's view, trimmed and recaptioned."""
    steps = entry.steps
    return replace(
        film,
        text=dumps(retold(film, entry)),
        ticks=film.ticks[steps.start : steps.stop],
        start=0 if entry.trim else film.start,
        first=steps.start,
    )
