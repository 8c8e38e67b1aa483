"""/ldpc: the code that SO uses, decoding one bin's signs, and what the code buys."""

import streamlit as st

from spright.engine.checks import InputError
from spright.engine.streams import Stream
from spright.story.code import code_board, rates_board
from spright.story.ldpc import format_errors, ldpc_board, parse_errors, with_code
from spright.story.settings import Settings
from spright.ui import state
from spright.ui.bin_picker import pick_bin
from spright.ui.player import Reel, play, reel
from spright.ui.shell import show
from spright.ui.visit import Visit

VIEWS = {"decode": "Decoding", "code": "The code", "rates": "Error rates"}


def page(visit: Visit) -> None:
    settings = with_code(visit.settings)
    with visit.toolbar():
        view = visit.tabs("View", "view", VIEWS)
        if view == "decode":
            film = decoding(visit, settings)
        else:
            film = reel(code_board, settings.n) if view == "code" else reel(rates_board, settings)
        if settings != visit.settings:
            visit.say("This code belongs to the SO detector, so here is the same signal under SO.")
            st.button("Use SO everywhere", on_click=lambda: state.update(method="so"))

    def inject(label: str) -> None:
        params = state.current().params
        errors = {*parse_errors(params.get("errors", ""), settings.n)} ^ {int(label.split()[1])}
        step = min(int(params["step"]), 2)  # later steps belong to the old word
        state.update(errors=format_errors(errors) or None, step=step)

    play(visit, film, on_pick=inject)
    st.header("Why signs form a codeword", anchor=False)
    st.markdown(
        r"At offset $d$ a lone positive coefficient with index $k$ has the sign "
        r"$(-1)^{\langle d, k\rangle}$. If the offsets are the rows of a code's generator matrix "
        r"$G$, the signs, read as bits, are the codeword $Gk$. Noise flips a few of them, just as "
        r"a noisy wire would, so any decoder for the code recovers $k$."
    )
    visit.finish(
        "Flip one bit and step to the end. Then find the fewest flips that stall bit flipping.",
        "Flip enough bits to reach a wrong codeword. Why can no check notice?",
        "Lower the SNR to 2 dB, then set **SO's decoder** (Finer controls) to belief propagation.",
    )


def decoding(visit: Visit, settings: Settings) -> Reel:
    look = pick_bin(visit, visit.run_of(settings))
    try:
        errors = parse_errors(visit.text("errors", per_run=True), settings.n)
    except InputError as error:
        visit.say(f"{error} None is injected.")
        errors = ()
        del visit.params["errors"]
    visit.predict_toggle()
    order = Stream(settings.seed, "injected errors").permutation(2 * settings.n).tolist()
    spare = [bit for bit in order if bit not in errors]
    more = format_errors([*errors, *spare[:1]])
    st.button("Flip a bit", on_click=lambda: state.update(errors=more, step=None))
    if errors:
        st.button("Undo flips", on_click=lambda: state.update(errors=None, step=None))
    return reel(ldpc_board, settings, look.place, look.tick, errors, visit.predict)


show(page)
