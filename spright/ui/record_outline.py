"""The sidebar of /record: the lesson's entries in order, and those that are set aside."""

import html
import re
from functools import partial

import streamlit as st

from spright.decks.chapters import all_beats, beats, length
from spright.decks.deck import Entry
from spright.runs import links
from spright.ui import state
from spright.ui.record_place import Place, field, turn_to
from spright.ui.record_shelf import draft, refusals
from spright.words import counted

_QUOTED = 3
_ASIDE_SHOWN = 20  # each may need its run


def _literal(text: str) -> str:
    """For a label, which Streamlit reads as Markdown. Word joiners stop its icons and arrows."""
    escaped = re.sub(r"[!-/:-@\[-`{-~]", r"\\\g<0>", " ".join(text.split()))
    return re.sub(r"\\[:.@<>=-]", "\\g<0>\u2060", escaped)


def outline(place: Place | None) -> None:
    deck = draft().deck
    if not place and not deck.set_aside:
        return
    with st.sidebar:
        if place:
            _small(f"In all, {length(all_beats(deck))}")
        titles = [entry.title for entry in deck.entries]
        with st.container(key="outline", gap="xxsmall"):
            for position, entry in enumerate(deck.entries):
                chosen = place is not None and position == place.position
                with st.container(key="chosen" if chosen else None, gap="xxsmall"):
                    st.button(
                        f"**{position + 1}**&ensp;{_literal(entry.title)}",
                        key=f"record_entry_{position}",
                        type="tertiary",
                        width="stretch",
                        on_click=turn_to,
                        args=(position,),
                    )
                    if place and chosen:
                        _arrange(place, len(deck.entries))
                    elif not entry.heading and titles.count(entry.title) > 1:
                        _small(entry.about)
        if deck.set_aside:
            shelf = st.expander(
                f"Set aside ({len(deck.set_aside):,})", key="record_aside", on_change="rerun"
            )
            if shelf.open:
                with shelf:
                    for position, entry in list(enumerate(deck.set_aside))[::-1][:_ASIDE_SHOWN]:
                        _aside(position, entry)


def _arrange(place: Place, count: int) -> None:
    entry, position = place.entry, place.position
    timed = beats(entry, draft().deck.seconds)
    voiced = sum(beat.voice is not None for beat in timed)
    _small(entry.about, length(timed) + f"; {voiced} with a voice" * bool(voiced))
    if last := entry.all_steps[-1]:

        def trim(ends: tuple[int, int]) -> None:
            steps = range(ends[0], ends[1] + 1)
            place.edit(lambda now: now.trimmed(steps))
            turn_to(position, steps[-1] if steps[0] == entry.steps[0] else steps[0])

        ends = entry.steps[0], entry.steps[-1]
        st.slider("Steps to keep", 0, last, **field(f"steps_{position}_{last}", ends, trim))
    if unused := sum(step not in entry.steps for step in {*entry.captions, *entry.voices}):
        _small(f"Your words for {counted(unused, 'other step')} are kept.")
    actions = {
        "Move up": ("arrow_upward", partial(_move, place, position - 1), position == 0),
        "Move down": ("arrow_downward", partial(_move, place, position + 1), position == count - 1),
        "Duplicate": ("content_copy", partial(_duplicate, place), False),
        "Open its page": ("open_in_new", partial(_visit, entry), entry.is_card),
        "Remove": ("delete", partial(_remove, place), False),
    }
    with st.container(key="arrange", horizontal=True, gap=None, horizontal_alignment="distribute"):
        for label, (icon, action, idle) in actions.items():
            st.button(
                label,
                icon=f":material/{icon}:",
                help=label,
                type="tertiary",
                on_click=action,
                disabled=idle,
            )


def _small(*lines: str) -> None:
    st.html("".join(f'<p class="sp-small">{html.escape(line)}</p>' for line in lines if line))


def _move(place: Place, target: int) -> None:
    if place.current:
        draft().move(place.position, target)
        turn_to(target)


def _duplicate(place: Place) -> None:
    if entry := place.current:
        with refusals():
            draft().splice(place.position, place.position, entry)
            turn_to(place.position + 1)


def _visit(entry: Entry) -> None:
    page, params = links.split_address(entry.address)
    state.go(page, {"predict": "0"} | params)


def _remove(place: Place) -> None:
    if place.current:
        draft().remove(place.position)
        turn_to(place.position)


def _aside(position: int, entry: Entry) -> None:
    def take(back: bool) -> None:
        if draft().deck.set_aside[position : position + 1] == (entry,):
            with refusals():
                draft().take_from_aside(position, back)
                if back:
                    turn_to(len(draft().deck.entries) - 1)

    said = [f"Step {step}: {text}" for step, text in sorted(entry.captions.items())]
    more = f"…and {len(said) - _QUOTED:,} more." * (len(said) > _QUOTED)
    voices = counted(len(entry.voices), "voice") * bool(entry.voices)
    st.text(entry.title)
    _small(entry.about, entry.note, *said[:_QUOTED], more, voices)
    with st.container(horizontal=True):
        st.button("Bring back", key=f"record_back_{position}", on_click=take, args=(True,))
        st.button(
            "Discard", key=f"record_drop_{position}", type="tertiary", on_click=take, args=(False,)
        )
