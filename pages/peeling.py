"""/peeling: step through a real decoding, or be the decoder."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from spright.engine.checks import InputError
from spright.engine.trace import Bin
from spright.figures.labels import bin_from_label
from spright.story import by_hand, links
from spright.story.diagnosis import cure
from spright.story.peeling import peeling_board
from spright.story.run import is_large
from spright.ui import state
from spright.ui.bin_dialog import bin_dialog
from spright.ui.formula import formula
from spright.ui.player import play, reel
from spright.ui.shell import show
from spright.ui.visit import Visit, bound

PACES = {"peel": "By peel", "round": "By round", "hand": "Be the decoder"}


def page(visit: Visit) -> None:
    toolbar = visit.toolbar()
    with toolbar:
        pace = choose_pace(visit)
        truth = visit.toggle(
            "Truth", "truth", "Write each bin's true count beside it, and cross out wrong verdicts."
        )
        visit.predict_toggle()
    if pace == "hand":
        be_the_decoder(visit, truth, toolbar)
    else:
        with toolbar:
            offer_cure(visit)
        watch(visit, pace == "round", truth)
    st.caption(
        "Arrow keys or a clicker step; click a bin to look inside. "
        "The coefficients and edges are drawn from the "
        "true spectrum. The decoder never sees them: it knows only each bin's numbers."
    )
    if visit.settings.method == "auto":
        growth(visit)
    st.header("What is subtracted", anchor=False)
    st.markdown(
        r"A bin holds one number $U_p$ for each offset $d_p$: the sum of its coefficients, each "
        r"signed by its own index. Once the pair $(k, X[k])$ is known, its share can be removed:"
    )
    formula(r"U_p \leftarrow U_p - X[k]\,(-1)^{\langle d_p,\,k\rangle}")
    visit.finish(
        "Choose **Be the decoder** and peel in another order. Does the order change the result?",
        "Lower the SNR with **Truth** on, until the first verdict is crossed out.",
        "Set n = 64 and compare the samples read with N. Then try K = 2,000, by round.",
    )


def growth(visit: Visit) -> None:
    st.header("How Auto chose these bins", anchor=False)
    rows = [
        {
            "Samples so far": f"{stage.samples:,}",
            "Groups × bins × offsets": f"{stage.groups} × {1 << stage.b:,} × {stage.offsets}",
            "Coefficients": f"{stage.terms:,}",
            "Outcome": stage.outcome,
        }
        for stage in visit.run.trace.stages
    ]
    st.markdown(
        f"It starts small and grows. The picture shows its last design. {visit.run.result.reason}"
    )
    if rows:
        st.table(rows, hide_index=True, alt="The designs that Auto tried, in order")


def choose_pace(visit: Visit) -> str:
    pace = visit.choice("by", PACES)

    def switch(new: str) -> None:
        """The same moment of the run stays on show."""
        starts, step = visit.run.timeline.round_ticks, int(state.current().params.get("step", 0))
        if (pace, new) == ("round", "peel"):
            state.update(by=new, step=starts[min(step, len(starts) - 1)])
        elif (pace, new) == ("peel", "round"):
            state.update(by=new, step=sum(start <= step for start in starts) - 1)
        else:
            state.update(by=new, step=None)

    st.segmented_control(
        "Step", list(PACES), format_func=PACES.__getitem__, required=True,
        label_visibility="collapsed", **bound("by", pace, switch),
    )  # fmt: skip
    return pace


def offer_cure(visit: Visit) -> None:
    if visit.guided or visit.predict or visit.run.succeeded:
        return
    if found := cure(visit.settings):
        words, cured = found

        def apply() -> None:
            state.update(**links.to_params(cured))
            state.current().notices = [f"The cure: {words}."]

        st.button(f"This run fails. Cure: {words}", icon=":material/healing:", on_click=apply)
        if visit.projector:
            visit.before_leaving(apply)


def watch(visit: Visit, by_round: bool, truth: bool) -> None:
    def open_bin(label: str) -> None:
        group, bin_ = bin_from_label(label)
        state.update(group=group + 1, bin=bin_)

    design = visit.run.trace.design
    film = reel(peeling_board, visit.settings, by_round, truth, visit.predict)
    step = play(visit, film, on_pick=open_bin)
    if "bin" in visit.reader.params:
        group = visit.whole("group", 1, (1, design.groups), per_run=True)
        bin_ = visit.whole("bin", 0, (0, design.bins - 1), per_run=True)
        bin_dialog(visit, (group - 1, bin_), min(film.ticks[step], visit.run.timeline.last))


def be_the_decoder(visit: Visit, truth: bool, toolbar: DeltaGenerator) -> None:
    settings = by_hand.playable(visit.settings)
    if settings != visit.settings:
        visit.say("Auto redesigns its bins as it goes, so you are peeling with SO's.")
    if is_large(settings):
        visit.say("This run is too large to peel by hand. Lower K or n.")
        return watch(visit, True, truth)
    try:
        moves = by_hand.parse_moves(visit.text("moves", per_run=True))
    except InputError as error:
        visit.say(f"{error} Starting afresh.")
        moves = ()
        del visit.params["moves"]
    game = by_hand.replay(settings, moves)

    def store(new: tuple[Bin, ...]) -> None:
        state.update(moves=by_hand.format_moves(new) or None, step=None)

    def peel(label: str) -> None:
        # A click while looking back continues from there.
        step = int(state.current().params["step"])
        store((*game.peeled[:step], bin_from_label(label)))

    if game.single_tons:
        visit.before_leaving(lambda: store((*game.peeled, game.single_tons[0])))
    with toolbar:
        st.button("Undo", on_click=store, args=(game.peeled[:-1],), disabled=not game.peeled)
        st.button("Start again", on_click=store, args=((),), disabled=not game.peeled)
    play(visit, by_hand.game_board(game, truth, visit.predict), on_pick=peel, start=-1)


show(page)
