"""/record: arrange a lesson, put it in your words and voice, present it and export it."""

from dataclasses import replace

import streamlit as st

from spright.decks.chapters import Chapter, chapter
from spright.stage.reel import Reel
from spright.stage.storyboard import dumps
from spright.ui import record_toolbar as toolbar
from spright.ui.component import asset
from spright.ui.notices import banner_words, problem
from spright.ui.player import play
from spright.ui.record_editor import editor
from spright.ui.record_export import export_button, export_dialog
from spright.ui.record_outline import outline
from spright.ui.record_place import Place, open_link, place_of, turn_to
from spright.ui.record_present import present
from spright.ui.record_shelf import displaced_notice, draft, refusal
from spright.ui.shell import show
from spright.ui.visit import Visit


def page(visit: Visit) -> None:
    st.html(f"<style>{asset('record/record.css')}</style>")
    deck, place, exporting = draft().deck, place_of(visit), False
    if place and visit.projector:
        step = int(visit.reader.params["step"])
        visit.keep("step", step)
        return present(deck, place.position, step)
    outline(place)
    with visit.toolbar():
        toolbar.title_box()
        toolbar.undo_button()
        toolbar.add_menu(place)
        toolbar.file_menu()
        if place:
            toolbar.pace_menu()
            toolbar.present_button()
            exporting = export_button()
    with st.container(key="where"):  # on a phone, whose sidebar is closed
        if place:
            where = f"Entry {place.position + 1} of {len(deck.entries)}"
            st.caption(f"{where}. Arrange them under » at the top.")
    with st.container(key="status"):
        if cause := refusal():
            problem(cause)
        displaced_notice()
    if not place:
        return toolbar.beginning()
    shown = chapter(place.entry, deck.seconds)
    with st.container(key="note"):
        if shown.note:
            words = replace(place.entry, note=shown.note)
            banner_words(words, place.position + 1, len(deck.entries))
    step = preview(visit, place, shown, exporting)
    editor(place, step)
    if exporting:
        export_dialog(deck, (place.position, step - place.entry.steps[0]))


def preview(visit: Visit, place: Place, shown: Chapter, exporting: bool) -> int:
    """Not through `reel`, since the words are private. Returns the step on show."""
    entries = draft().deck.entries
    board = shown.to_json()["board"] | {"runsOn": place.position + 1 < len(entries)}
    # A changed board stops the player, whose reports of each step would cancel an export.
    board["title"] = f"Entry {place.position + 1}: {shown.title}" + ", paused" * exporting

    def run_on(direction: int) -> None:
        if 0 <= (position := place.position + direction) < len(entries):
            turn_to(position, entries[position].steps[0 if direction > 0 else -1])

    visit.on_overrun, visit.predict = run_on, shown.predict
    ticks = tuple(step["tick"] for step in board["steps"])
    film = Reel(dumps(board), ticks, first=place.entry.steps[0])
    return play(visit, film, eager=True)


show(page, open_link)
