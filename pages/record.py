"""/record: choose parts and steps, write captions, preview, and export."""

import streamlit as st

from spright.decks.recording import Clip, Recording
from spright.stage.reel import Reel
from spright.stage.storyboard import dumps
from spright.ui import record_controls as controls
from spright.ui.player import play
from spright.ui.record_captions import caption_editor, keep_in_tab, set_aside_list
from spright.ui.record_export import export_button, export_dialog
from spright.ui.record_lesson import lesson_menu, opening_outcome
from spright.ui.shell import show
from spright.ui.visit import Visit
from spright.words import counted


def page(visit: Visit) -> None:
    recording = controls.recording_of(visit)
    toolbar = st.container(key="toolbar", gap="xsmall")  # two rows, where other pages have one
    with toolbar.container(horizontal=True, vertical_alignment="center"):
        controls.choose_parts(recording)
        st.space("stretch")
        lesson_menu(recording)
        exporting = export_button()
    with toolbar.container(horizontal=True, vertical_alignment="center"):
        clip = controls.choose_clip(visit, recording)
        controls.adjust_clip(clip)
        controls.adjust_manner(visit, recording)
        st.caption(f"In all, {recording.length()}. Edit the captions below.", width="content")
    with st.container():
        opening_outcome()
    if aside := len(recording.set_aside()):
        visit.say(
            f"Set aside, at the foot of this page: {counted(aside, 'edited caption')} for steps "
            "that are not in this recording."
        )
    step = play(visit, preview(recording, clip, exporting))
    caption_editor(clip)
    keep_in_tab()
    set_aside_list(recording)
    if exporting:
        export_dialog(recording, (recording.clips.index(clip), step))
    visit.finish(
        "Record a failure: open the stopping set from **Scenario**, then come back here.",
        "Lower the SNR to 4 dB and add **LDPC decoding**, to show flipped signs being repaired.",
        "Save the lesson, then run `spright record lesson.json -o walkthrough.mp4`.",
    )


def preview(recording: Recording, clip: Clip, exporting: bool) -> Reel:
    """Not through `reel`, since the captions are private."""
    board = recording.board(clip)
    if exporting:
        # A changed board stops the player, whose reports of each step would cancel the export.
        board["title"] += ", paused"
    return Reel(dumps(board), tuple(step["tick"] for step in board["steps"]))


show(page)
