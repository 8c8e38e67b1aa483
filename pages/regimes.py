"""/regimes: the subsampling designs, what they cost, and how they fare at a finite size."""

import streamlit as st

from spright.story import regime_success, regimes
from spright.story.settings import REGIME_NAMES
from spright.ui import state
from spright.ui.formula import formula
from spright.ui.player import play, reel
from spright.ui.shell import show
from spright.ui.visit import Visit

VIEWS = {"designs": "Designs", "matrix": "Matrix", "overhead": "Overhead", "success": "Success"}


def page(visit: Visit) -> None:
    settings, own = visit.settings, visit.run.trace.design
    choice = visit.choice("design", ("auto", *regimes.DESIGNS))
    name = own.regime if choice == "auto" else choice
    toolbar = visit.toolbar()
    with toolbar:
        view = visit.tabs("View", "view", VIEWS)
        if view in ("matrix", "success"):
            choose_design(visit, choice)

    if view == "designs":
        start = 0 if own.regime == "random" else regimes.DESIGNS.index(own.regime)
        name = regimes.DESIGNS[play(visit, reel(regimes.designs_board, settings), start=start)]
    elif view == "matrix":
        play(visit, reel(regimes.matrix_board, settings, name))
    elif view == "overhead":
        play(visit, reel(regimes.overhead_board, settings))
    else:
        arguments = regime_success.success_arguments(visit.run, name)
        name = arguments[0]
        play(visit, reel(regime_success.success_board, *arguments))
    if view != "overhead":
        toolbar.button(
            f"Run with “{REGIME_NAMES[name]}”", disabled=name == settings.design_name,
            help="Use this design on every page. n and K move to a size at which it works.",
            on_click=lambda: state.update(regime=name),
        )  # fmt: skip
        st.caption(
            "Segments are whole bits, so each design exists only at some sizes. Each is shown at "
            "the size nearest to this run's."
        )
    explain()
    visit.finish(
        "In **Success**, raise K with the very sparse design and n = 36. Does the curve sharpen?",
        "Set n = 20 and K = 2,000, and compare **Six groups** with random hashes. What goes wrong?",
        "Run with **Cyclic**, then open Peeling. How many bins do two coefficients share?",
    )


def choose_design(visit: Visit, choice: str) -> None:
    names = {"auto": "Design: as the run suggests"}
    names |= {name: REGIME_NAMES[name] for name in regimes.DESIGNS}
    st.selectbox(
        "Design", list(names), format_func=names.__getitem__, label_visibility="collapsed",
        width=250, **visit.bind("design", choice),
    )  # fmt: skip


def explain() -> None:
    st.header("Why one design is not enough", anchor=False)
    st.markdown(
        r"The exponent $\delta$ says how sparse a spectrum is: $K = N^\delta$. A group needs about "
        r"$K$ bins, so its hash keeps $b \approx \delta n$ of the index's $n$ bits. Group $c$ "
        r"reads the samples at $M_c\,\ell$, for all $b$-bit $\ell$, and then"
    )
    formula(r"\text{the bin of } k \;=\; M_c^{\mathsf T} k \pmod 2")
    st.markdown(
        r"Three groups can have bits of their own only while $\delta \le 1/3$. Beyond that they "
        r"overlap, and the paper's Theorem 2 arranges the overlaps so that peeling still finishes "
        r"as $K \to \infty$. At a finite size, a design can do better than random hashes or "
        r"far worse: **Success** measures which."
    )


show(page)
