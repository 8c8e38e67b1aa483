"""/regimes: the subsampling designs, what they cost, and how they fare at a finite size."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from spright.lessons.regimes.lesson import design_on_show
from spright.runs.settings import REGIME_NAMES
from spright.ui import state
from spright.ui.lesson_page import lesson_page
from spright.ui.shell import show
from spright.ui.visit import Visit


def page(visit: Visit) -> None:
    # The button stands in the toolbar, but depends on the step, which is known only afterwards.
    slot: list[DeltaGenerator] = []

    def offer_design(visit: Visit, step: int) -> None:
        if name := design_on_show(visit.scene, step):
            slot[0].button(
                f"Run with “{REGIME_NAMES[name]}”",
                help="Use this design on every page. n and K move to a size at which it works.",
                disabled=name == visit.settings.design_name,
                on_click=lambda: state.update(regime=name),
            )

    lesson_page(visit, lambda visit: slot.append(st.container(width="content")), offer_design)


show(page)
