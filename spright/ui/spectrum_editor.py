"""Where a learner types the spectrum that then runs through every page."""

import streamlit as st

from spright.engine.checks import InputError
from spright.runs import spectrum_text
from spright.runs.run import truth_of
from spright.ui import state
from spright.ui.notices import problem
from spright.ui.visit import Visit


def spectrum_editor(visit: Visit) -> None:
    if "spectrum" not in visit.scene.view.uses:
        return
    terms = spectrum_text.as_spectrum(truth_of(visit.settings))[: spectrum_text.MAX_TERMS]
    text = spectrum_text.to_typed(terms, visit.settings.n)
    # The key changes with the spectrum, so that a draft with a mistake in it is never overwritten.
    key = f"spectrum_{hash(text)}"

    def apply() -> None:
        try:
            spectrum = spectrum_text.from_typed(st.session_state[key])
        except InputError as error:
            st.session_state["spectrum_mistake"] = key, str(error)
        else:
            st.session_state.pop("spectrum_mistake", None)
            state.update(spectrum=spectrum_text.to_link(spectrum))

    with st.popover("Edit spectrum"), st.form("spectrum", border=False):
        st.text_area(
            f"One coefficient a line, up to {spectrum_text.MAX_TERMS}: the index in binary, a "
            "colon, the value",
            text,
            key=key,
            height=220,
        )
        draft, mistake = st.session_state.get("spectrum_mistake", ("", ""))
        if draft == key:
            problem(mistake)
        st.form_submit_button("Use on every page", type="primary", on_click=apply)
