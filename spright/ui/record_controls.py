"""The controls of /record that live in its link: the parts, their options, the range, the pace."""

from dataclasses import replace
from typing import Any

import streamlit as st

from spright.decks.parts import PARTS, Option, script
from spright.decks.recording import SECONDS_RANGE, Clip, Recording, own_params, read_recording
from spright.runs.fitting import with_code
from spright.runs.links import Reader
from spright.stage.palette import THEMES
from spright.ui import state
from spright.ui.record_captions import draft
from spright.ui.visit import Visit, bound


def recording_of(visit: Visit) -> Recording:
    """The link's recording. A part starts as the visitor left it on its own page."""
    inherited = {
        f"{part}.{name}": value
        for part in PARTS
        for name, value in state.current().left_behind.get(part, {}).items()
    }
    reader = Reader({**inherited, **visit.reader.params})
    # A large run waits its turn here, and is then at hand for every part.
    visit.run_of(visit.settings)
    if "ldpc" in reader.params.get("parts", ""):
        visit.run_of(with_code(visit.settings))
    recording = read_recording(visit.settings, reader)
    visit.reader.notices += reader.notices

    visit.params |= recording.to_params()
    for clip in recording.clips:
        of_run = [option.name for option in clip.scene.options if option.of_run]
        state.current().run_bound |= {f"{clip.scene.part}.{name}" for name in (*of_run, "steps")}
    for part in PARTS:  # one that is switched off keeps its options for its return
        for name, value in own_params(part, visit.reader.params).items():
            visit.params.setdefault(f"{part}.{name}", value)
    return replace(recording, captions=draft().captions)


def choose_parts(recording: Recording) -> None:
    chosen = [clip.scene.part for clip in recording.clips]

    def store(new: list[str]) -> None:
        parts = [part for part in PARTS if part in new] or chosen
        shown = state.current().params.get("view")
        view = next(part for part in (*(set(parts) - set(chosen)), shown, *parts) if part in parts)
        state.update(parts=",".join(parts), view=view, **({} if view == shown else {"step": None}))

    st.pills(
        "Parts to record", list(PARTS), selection_mode="multi", wrap=True,
        label_visibility="collapsed",
        format_func=lambda part: f":material/{'check' if part in chosen else 'add'}: "
        + PARTS[part].title,
        **bound("parts", chosen, store),
    )  # fmt: skip


def choose_clip(visit: Visit, recording: Recording) -> Clip:
    """The part in the preview. Stepping past its end goes on to the next."""
    clips = {clip.scene.part: clip for clip in recording.clips}
    parts = list(clips)
    part = visit.choice("view", parts)
    st.selectbox(
        "Part to preview", parts, label_visibility="collapsed", width=260,
        format_func=lambda name: f"Preview: {PARTS[name].title}", **visit.bind("view", part),
    )  # fmt: skip

    def run_on(direction: int) -> None:
        if 0 <= (position := parts.index(part) + direction) < len(parts):
            last = len(recording.clips[position].steps) - 1
            state.update(view=parts[position], step=0 if direction > 0 else last)

    visit.on_overrun = visit.on_overrun or run_on
    return clips[part]


def adjust_clip(clip: Clip) -> None:
    part, last = clip.scene.part, len(script(clip.scene).captions) - 1
    with st.popover("Steps and options"):
        if last:
            st.slider(
                f"Steps to record: {PARTS[part].title}", 0, last, width=330,
                **bound(
                    f"{part}.steps", (clip.steps[0], clip.steps[-1]),
                    lambda new: state.update(**{f"{part}.steps": f"{new[0]}-{new[1]}"}, step=None),
                ),
            )  # fmt: skip
        for option in clip.scene.options:
            if option.label:
                _option_control(part, option)


def _option_control(part: str, option: Option) -> None:
    resets = () if option.cosmetic else ("step", f"{part}.steps")
    name = f"{part}.{option.name}"
    binding = bound(
        name, option.value,
        lambda new: state.update(**dict.fromkeys(resets), **{name: "auto" if new is None else new}),
    )  # fmt: skip
    if option.choices:
        titles = option.choices
        st.radio(option.label, list(titles), format_func=titles.get, horizontal=True, **binding)
    elif option.span:
        number: Any = float if isinstance(option.span[0], float) else int
        blank: dict[str, Any] = {"value": None, "placeholder": "as in this run"}
        st.number_input(
            option.label, number(option.span[0]), number(option.span[1]),
            **(blank if option.optional else {}), **binding,
        )  # fmt: skip
    elif isinstance(option.value, bool):
        st.toggle(option.label, **binding)
    else:
        st.text_input(option.label, **binding)


def adjust_manner(visit: Visit, recording: Recording) -> None:
    with st.popover("Pace and look"):
        st.number_input(
            "Seconds for each step", float(SECONDS_RANGE[0]), float(SECONDS_RANGE[1]), step=0.5,
            format="%.1f", **visit.bind("seconds", recording.seconds, resets=()),
        )  # fmt: skip
        st.radio(
            "Colours of the export", list(THEMES), format_func=str.capitalize, horizontal=True,
            **visit.bind("theme", recording.theme, resets=()),
        )  # fmt: skip
