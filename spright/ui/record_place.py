"""Which entry and step /record shows, and the ways to another."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import streamlit as st

from spright.decks.addresses import read_link, shown_at
from spright.decks.deck import Deck, Entry
from spright.runs import links
from spright.runs.links import Reader
from spright.ui import state
from spright.ui.record_shelf import draft, refusals
from spright.ui.visit import Visit


@dataclass(frozen=True)
class Place:
    position: int
    entry: Entry

    def edit(self, change: Callable[[Entry], Entry]) -> None:
        """For callbacks. An edit that arrives after its entry has moved lands nowhere else."""
        if entry := self.current:
            draft().splice(self.position, self.position + 1, change(entry))

    @property
    def current(self) -> Entry | None:
        entries = draft().deck.entries[self.position : self.position + 1]
        return next((entry for entry in entries if entry.address == self.entry.address), None)


def turn_to(position: int, step: int | None = None) -> None:
    """For callbacks."""
    state.update(entry=position + 1, step=step)


def open_deck(deck: Deck) -> None:
    """For callbacks."""
    draft().open(deck)
    turn_to(0)


def open_link(visit: Visit) -> None:
    """An address without `entry` that has settings or parts is a whole lesson."""
    asked = st.query_params.to_dict()
    if "entry" in visit.reader.params or "entry" in asked or asked.keys() <= state.MODES:
        return
    deck, notices = read_link(links.join_address("record", asked))
    draft().open(deck)
    position, reader = shown_at(deck, asked), Reader(asked)
    steps = deck.entries[position].steps
    step = steps[reader.whole("step", 0, (0, len(steps) - 1))]
    visit.reader.params = {**visit.reader.params, "entry": str(position + 1), "step": str(step)}
    session = state.current()
    session.players.clear()
    session.notices = [*notices, *reader.notices]


def place_of(visit: Visit) -> Place | None:
    """None in an empty lesson, whose link keeps its place: the browser may yet hand one back."""
    entries, quiet = draft().deck.entries, Reader(visit.reader.params)
    if not entries:
        kept = {"entry": "1", **visit.reader.params}
        visit.params |= {name: kept[name] for name in ("entry", "step") if name in kept}
        return None
    position = quiet.whole("entry", 1, (1, len(entries))) - 1
    steps = entries[position].steps
    visit.keep("entry", position + 1)
    step = quiet.whole("step", steps[0], (steps[0], steps[-1]))
    visit.reader.params = {**visit.reader.params, "step": str(step)}
    return Place(position, entries[position])


def field(name: str, value: object, store: Callable[[Any], None]) -> dict[str, Any]:
    """As `visit.bound`, but an update of the page leaves half-typed text alone."""
    key = f"record_{name}"
    if st.session_state.get(key) != value or key not in st.session_state:
        st.session_state[key] = value

    def on_change() -> None:
        if key in st.session_state:
            with refusals():
                store(st.session_state[key])

    return {"key": key, "on_change": on_change}


def change_deck(**changes: Any) -> None:
    draft().change(replace(draft().deck, **changes))
