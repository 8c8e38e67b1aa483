"""Home: the problem, the paper's example live, and the ways in."""

import streamlit as st

from spright.story import course, links
from spright.story.peeling import peeling_board
from spright.story.scenarios import SCENARIOS
from spright.story.settings import PAPER_EXAMPLE
from spright.ui import state
from spright.ui.player import play, reel
from spright.ui.shell import show
from spright.ui.tour import open_stop
from spright.ui.visit import Visit


def page(visit: Visit) -> None:
    with st.container(horizontal=True, vertical_alignment="center", key="introduction"):
        st.markdown(
            "A function of n bits has N = 2ⁿ values, soon too many to read. It is also a sum of N "
            "square waves, and for many (gene effects, cuts of a network, decision trees) only K "
            "have any weight. **SPRIGHT** finds those K *coefficients* from few noisy samples: it "
            "sorts them into *bins* in several ways, called *groups*, reads any bin that holds "
            "just one, and subtracts. Step through the paper's own example, with N = 16 and K = 4.",
            width="stretch",
        )
        if not visit.guided:
            st.button(
                "Take the 15-minute tour", type="primary", on_click=open_stop, args=("tour", 1)
            )
    play(visit, reel(peeling_board, PAPER_EXAMPLE))
    st.sidebar.caption("These settings drive the lessons. The example on this page is the paper's.")

    lessons, scenarios = st.columns([3, 2])
    with lessons:
        st.header("The course", anchor=False)
        with st.container(gap=None):
            for lesson in course.COURSE[1:]:
                visit.link(lesson.path, f"**{lesson.title}:** {lesson.question}")
    with scenarios:
        st.header("Ready-made runs", anchor=False)
        with st.container(horizontal=True):
            for scenario in SCENARIOS.values():
                st.button(
                    scenario.title, on_click=state.go, args=links.split_address(scenario.address)
                )
    st.caption(
        "After Li, Bradley, Pawar and Ramchandran, “SPRIGHT: A Fast and Robust Framework for "
        "Sparse Walsh-Hadamard Transform”. Every picture here is drawn from a real run."
    )


show(page)
