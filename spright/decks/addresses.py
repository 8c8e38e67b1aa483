"""The deck that an address stands for. Like all reading of links, this repairs and says so."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from spright.decks.deck import SECONDS_RANGE, Deck, Entry
from spright.decks.exercises import names_exercise, read_problem
from spright.lessons.course import LESSONS
from spright.runs import links
from spright.runs.links import Params, Reader
from spright.stage.palette import THEMES


class Part(NamedTuple):
    view: str
    options: tuple[str, ...]


PARTS = {
    "aliasing": Part("fold", ("group",)),
    "peeling": Part("graph", ("by", "moves", "truth")),
    "bin_detection": Part("bin", ("group", "bin", "at")),
    "ldpc": Part("decode", ("group", "bin", "at", "errors")),
    "density_evolution": Part("evolution", ("eta", "groups")),
}
"""What a page's name stands for in `record?parts=` and in lesson files of version 1."""
_DEFAULT_PART = "peeling"


def read_link(link: str) -> tuple[Deck, list[str]]:
    """The deck of what an address shows, and a notice for each repair."""
    page, params = links.split_address(link)
    reader = Reader(params)
    if page == "record":
        entries = _listed_parts(reader)
    elif page not in LESSONS or not LESSONS[page].views:
        reader.notices.append(f"The page “{page[:40]}” has no view, so this is its run's peeling.")
        entries = [read_part(_DEFAULT_PART, reader)]
    elif page in PARTS and not params.keys() & {"view", "example", "exercise"}:
        entries = [read_part(page, reader)]
    else:
        entries = [read_entry(page, reader)]
    seconds, theme = read_manner(reader)
    return Deck(tuple(entries), seconds=seconds, theme=theme), list(dict.fromkeys(reader.notices))


def shown_at(deck: Deck, params: Mapping[str, str]) -> int:
    """The position of the entry that a `record?parts=` link has in its preview."""
    pages = [entry.page for entry in deck.entries]
    return pages.index(params["view"]) if params.get("view") in pages else 0


def read_manner(reader: Reader) -> tuple[float | None, str]:
    """The seconds for each step, in tenths and so in whole frames; and the theme."""
    seconds = reader.optional("seconds", SECONDS_RANGE)
    return seconds and round(float(seconds), 1), reader.choice("theme", "light", THEMES)


def read_entry(page: str, reader: Reader) -> Entry:
    """The view or exercise that a page shows for these parameters, trimmed to their `steps`."""
    if names_exercise(page, reader):
        entry = Entry(read_problem(page, reader).address)
    else:
        params = {name: value for name, value in reader.params.items() if name != "steps"}
        scene, repairs = LESSONS[page].open(params)
        reader.notices += repairs
        entry = Entry(scene.address)
    every, wanted = entry.all_steps, reader.params.get("steps", "all")
    asked = every if wanted == "all" else parse_steps(wanted)
    steps = every[asked.start : asked.stop] or every
    if steps != asked:
        reader.notices.append(
            f"The link has steps = “{wanted[:24]}”, but it must be all, or a range within "
            f"0-{every[-1]}. Using {steps[0]}-{steps[-1]}."
        )
    return entry.trimmed(steps)


def parse_steps(text: str) -> range:
    """Empty for a text that is not like "2-5" or "3"."""
    ends = re.fullmatch(r"([0-9]{1,7})(?:-([0-9]{1,7}))?", text)
    return range(int(ends[1]), int(ends[2] or ends[1]) + 1) if ends else range(0)


def part_params(part: str, params: Mapping[str, str]) -> Params:
    """The parameters that open a part on its page."""
    names = {*links.SHARED_NAMES, *PARTS[part].options, "steps"}
    return {name: params[name] for name in params if name in names} | {"view": PARTS[part].view}


def read_part(part: str, reader: Reader) -> Entry:
    params = part_params(part, reader.params)
    own = Reader(params)
    entry = read_entry(part, own)
    if params.get("by") == "hand" and not entry.scene.own_params.get("moves"):
        own.notices = own.notices or ["No bin was peeled by hand. Using the decoder's order."]
        entry = read_entry(part, Reader(params | {"by": "peel"}))
    reader.notices += own.notices
    return entry


def _listed_parts(reader: Reader) -> list[Entry]:
    """`peeling.by=round` in a /record link is `by=round` on the part's own page."""
    wanted = [name.strip().lower() for name in reader.params.get("parts", _DEFAULT_PART).split(",")]
    parts = [name for name in dict.fromkeys(wanted) if name in PARTS] or [_DEFAULT_PART]
    if parts != wanted:
        reader.notices.append(
            f"The link has parts = “{reader.params['parts'][:80]}”, but it must list some of "
            f"{', '.join(PARTS)}, each once. Using {', '.join(parts)}."
        )
    settings, repairs = links.from_params(reader.params)
    reader.notices += repairs
    entries = []
    for part in parts:
        options = {
            name: reader.params[f"{part}.{name}"]
            for name in (*PARTS[part].options, "steps")
            if f"{part}.{name}" in reader.params
        }
        own = Reader(links.to_params(settings) | options)
        entries.append(read_part(part, own))
        reader.notices += [f"{LESSONS[part].title}: {notice}" for notice in own.notices]
    return entries
