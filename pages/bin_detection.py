"""/bin_detection: one verdict stage by stage, and the statistics behind its thresholds."""

import streamlit as st

from spright.story.bin_detection import detection_board
from spright.story.bin_statistics import energies_board, flips_board
from spright.story.ldpc import with_code
from spright.story.links import written
from spright.story.settings import GAMMA_RANGE
from spright.ui import state
from spright.ui.bin_picker import pick_bin, where
from spright.ui.formula import formula
from spright.ui.player import play, reel
from spright.ui.shell import show
from spright.ui.visit import Visit

VIEWS = {"bin": "One bin", "energies": "Energies", "flips": "Sign flips"}
GAMMAS = (0, 0.1, 0.2, 0.3, 0.5, 0.7, 1, 1.5, 2, 3, 5, 7, 10, 15, GAMMA_RANGE[1])


def page(visit: Visit) -> None:
    settings = visit.settings
    with visit.toolbar():
        view = visit.tabs("View", "view", VIEWS)
        if view == "bin":
            look = pick_bin(visit, visit.run)
            visit.predict_toggle()
            if settings.method == "so":
                visit.link("ldpc", "This bin's LDPC decoding", None, **where(look))
            film = reel(detection_board, settings, look.place, look.tick)
        elif view == "energies":
            if settings.method in ("auto", "oracle"):
                settings = with_code(settings)
                visit.say("This detector has no threshold γ to move, so these are SO's bins.")
                st.button("Switch to SO", on_click=lambda: state.update(method="so"))
            else:
                gamma_slider(visit)
            film = reel(energies_board, settings)
        else:
            film = reel(flips_board, settings)
    play(visit, film)

    st.header("The two tests", anchor=False)
    st.markdown(
        r"Noise of variance $\sigma^2$ in a sample leaves variance $\nu^2 = N\sigma^2/B$ in each "
        r"of a bin's $P$ observations, with $B$ bins in a group. Both tests allow a margin "
        r"$\gamma$ above that. The first calls the bin empty; the second accepts the candidate $k$:"
    )
    formula(r"\tfrac1P\sum_p U_p^2 \le (1+\gamma)\,\nu^2")
    formula(
        r"\tfrac1P\sum_p \big(U_p - X[k]\,(-1)^{\langle d_p, k\rangle}\big)^2"
        r" \le (1+\gamma)\,\nu^2"
    )
    st.markdown("Offsets that read the same samples are counted once.")
    visit.finish(
        "Change the detector. Which needs the fewest offsets? Which survives 0 dB?",
        "Choose NSO at 0 dB, and open a multi-ton. What do its votes look like?",
        "Under **Energies**, find a γ with no errors. Below what SNR is there none?",
    )


def gamma_slider(visit: Visit) -> None:
    gamma = visit.settings.gamma
    levels = ["auto", *map(written, sorted({*GAMMAS, gamma or 0}))]
    st.markdown(r"Margin $\gamma$", width="content")
    st.select_slider(
        "Margin γ", levels, label_visibility="collapsed", width=380,
        **visit.bind("gamma", "auto" if gamma is None else written(gamma), key="gamma_slider"),
    )  # fmt: skip


show(page)
