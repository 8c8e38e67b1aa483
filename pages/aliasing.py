"""/aliasing: Walsh functions, a sparse signal, and its spectrum folding into bins."""

import streamlit as st

from spright.story.aliasing import folding_board
from spright.story.walsh import signal_board, walsh_board
from spright.ui.formula import formula
from spright.ui.player import play, reel
from spright.ui.shell import show
from spright.ui.spectrum_editor import spectrum_editor
from spright.ui.visit import Visit

VIEWS = {"walsh": "Walsh functions", "signal": "Signal and spectrum", "fold": "Folding into bins"}


def page(visit: Visit) -> None:
    with visit.toolbar():
        view = visit.tabs("View", "view", VIEWS)
        if view == "fold":
            count = visit.run.trace.design.groups
            group = visit.whole("group", 1, (1, count), per_run=True)
            st.selectbox(
                "Group", range(1, count + 1), format_func="Group {}".format, width=115,
                label_visibility="collapsed", **visit.bind("group", group, resets=()),
            )  # fmt: skip
        spectrum_editor(visit)
        if view != "signal":
            visit.predict_toggle()
    if view == "walsh":
        play(visit, reel(walsh_board))
    elif view == "signal":
        play(visit, reel(signal_board, visit.settings))
    else:
        play(visit, reel(folding_board, visit.settings, group - 1))

    st.header("In symbols", anchor=False)
    st.markdown(
        r"Write $\langle k, m\rangle$ for the number of 1-bits that $k$ and $m$ share. "
        r"A signal $x$ is a sum of Walsh functions, weighted by its spectrum $X$:"
    )
    formula(r"x[m] = \frac{1}{\sqrt N}\sum_k X[k]\,(-1)^{\langle k, m\rangle}")
    st.markdown(
        r"A *group* reads the $B = 2^b$ positions $M\ell + d$, where $\ell$ runs over all $b$-bit "
        r"vectors and sums are mod 2. Their small transform is the spectrum, folded:"
    )
    formula(
        r"U[j] = \frac{\sqrt N}{B}\sum_\ell x[M\ell + d]\,(-1)^{\langle j, \ell\rangle}"
        r" = \sum_{k:\,M^{\mathsf T}k = j} X[k]\,(-1)^{\langle d, k\rangle}"
    )
    visit.finish(
        "Under **Folding into bins**, set the regime to **Very sparse**. What is a bin now?",
        "There, find two coefficients that share a bin in group 1. Do they meet again in group 2?",
        "With **Edit spectrum**, make two coefficients cancel in a bin. Which offset exposes them?",
    )


show(page)
