"""The controls that choose a bin and a step of the peeling, for the pages that look inside one."""

import streamlit as st

from spright.story.bin_choice import chosen_look, examples
from spright.story.run import Run
from spright.story.timeline import Look
from spright.ui import state
from spright.ui.visit import Visit

_RESETS = ("step", "errors")
_SHORTCUTS = {"single": "A single-ton", "multi": "A multi-ton", "wrong": "A wrong verdict"}


def where(look: Look) -> dict[str, object]:
    return {"group": look.place[0] + 1, "bin": look.place[1], "at": look.tick}


def pick_bin(visit: Visit, run: Run) -> Look:
    look, design = chosen_look(run, visit.reader), run.trace.design
    group = visit.whole("group", look.place[0] + 1, (1, design.groups), per_run=True)
    bin_ = visit.whole("bin", look.place[1], (0, design.bins - 1), per_run=True)
    at = visit.whole("at", look.tick, (0, run.timeline.last), per_run=True)

    def jump(example: Look) -> None:
        state.update(**dict.fromkeys(_RESETS), **where(example))

    with st.popover("Choose a bin"):
        found = examples(run)
        with st.container(horizontal=True):
            for name, label in _SHORTCUTS.items():
                st.button(label, disabled=name not in found, on_click=jump, args=(found.get(name),))
        if "wrong" not in found:
            st.caption("This run has no wrong verdict. Lower the SNR to get one.")
        st.number_input("Group", 1, design.groups, **visit.bind("group", group, _RESETS))
        st.number_input(
            f"Bin, as a decimal number ({bin_:0{design.b}b} in binary)", 0, design.bins - 1,
            **visit.bind("bin", bin_, _RESETS),
        )  # fmt: skip
        st.number_input("At peeling step", 0, run.timeline.last, **visit.bind("at", at, _RESETS))
    return look
