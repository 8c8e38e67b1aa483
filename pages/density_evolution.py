"""/density_evolution: the recursion that predicts peeling, and the run held against it."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from spright.figures.labels import number
from spright.story import density, density_graph
from spright.story.settings import GROUPS_RANGE
from spright.ui import state
from spright.ui.formula import formula
from spright.ui.player import play, reel
from spright.ui.shell import show
from spright.ui.visit import Visit

VIEWS = {
    "evolution": "Evolution",
    "threshold": "Threshold",
    "simulation": "Simulation",
    "degrees": "Degrees",
    "neighbourhood": "Neighbourhood",
}
ETA_STOPS = [hundredths / 100 for hundredths in (*range(10, 60), *range(60, 151, 5))]


def page(visit: Visit) -> None:
    settings, own = visit.settings, density.own_values(visit.run)
    eta = visit.reader.optional("eta", density.ETA_RANGE)
    groups = visit.reader.optional_whole("groups", GROUPS_RANGE)
    visit.keep("eta", "auto" if eta is None else eta)
    visit.keep("groups", "auto" if groups is None else groups)
    chosen = eta or own[0], groups or own[1]
    toolbar = visit.toolbar()
    with toolbar:
        view = visit.tabs("View", "view", VIEWS)
        if view in ("evolution", "threshold", "simulation"):
            choose_values(visit, *chosen, overridden=(eta, groups) != (None, None))
        if view == "evolution":
            visit.predict_toggle()

    if view == "evolution":
        play(visit, reel(density.density_board, settings, eta, groups, visit.predict))
    elif view == "threshold":
        play(visit, reel(density.threshold_board, *chosen, chosen == own))
    elif view == "simulation":
        play(visit, reel(density.simulation_board, settings, eta, groups))
    elif view == "degrees":
        play(visit, reel(density_graph.degrees_board, settings))
    else:
        play(visit, reel(density_graph.neighbourhood_board, settings, choose_edge(visit, toolbar)))
    explain()
    visit.finish(
        "With C = 3, set η to 0.41 and then to 0.40. Where does the staircase slow down?",
        "Turn **Predict** on, choose C = 5 and η = 0.3, and answer before you step.",
        "Set n = 24 and K = 2,000, and see this run fall on the prediction in **Simulation**.",
    )


def choose_values(visit: Visit, eta: float, groups: int, overridden: bool) -> None:
    st.select_slider(
        "η: bins in a group per coefficient", sorted({*ETA_STOPS, float(eta)}),
        format_func=lambda stop: f"η = {number(stop, 4)}", label_visibility="collapsed",
        width=170, **visit.bind("eta", float(eta)),
    )  # fmt: skip
    st.selectbox(
        "C: groups on this page", sorted({*range(GROUPS_RANGE[0], GROUPS_RANGE[1] + 1), groups}),
        format_func=lambda count: f"C = {count}", label_visibility="collapsed", width=92,
        **visit.bind("groups", groups),
    )  # fmt: skip
    st.button(
        "Reset", type="tertiary", help="Back to this run's own η and C.", disabled=not overridden,
        on_click=lambda: state.update(eta=None, groups=None, step=None),
    )  # fmt: skip


def choose_edge(visit: Visit, toolbar: DeltaGenerator) -> int:
    tree, cycle = density_graph.notable_edges(visit.settings)
    total = len(visit.run.truth) * visit.run.trace.design.groups
    edge = visit.whole("edge", tree + 1, (1, total), per_run=True)
    with toolbar:
        st.markdown("Edge", width="content")
        st.number_input(
            "Edge", 1, total, label_visibility="collapsed", width=130,
            **visit.bind("edge", edge, resets=()),
        )  # fmt: skip
        for label, found in (("Deepest tree", tree), ("Nearest cycle", cycle)):
            st.button(
                label, disabled=found is None,
                on_click=lambda found=found: state.update(edge=found + 1),
            )  # fmt: skip
    return edge - 1


def explain() -> None:
    st.header("Where the recursion comes from", anchor=False)
    st.markdown(
        r"Each of $C$ groups has $B = \eta K$ bins for the $K$ coefficients. Besides ours, a bin "
        r"holds a Poisson number of coefficients, $1/\eta$ on average, and each is still there "
        r"with chance $p_{i-1}$. So the bin is clear of them with chance $e^{-p_{i-1}/\eta}$. Ours "
        r"stays on an edge only if none of its $C - 1$ other bins is clear:"
    )
    formula(r"p_i = \left(1 - e^{-p_{i-1}/\eta}\right)^{C-1}, \qquad p_0 = 1")
    st.markdown(
        r"A coefficient is left only if all $C$ of its bins are blocked, so the share left is "
        r"$p_i^{\,C/(C-1)}$. The argument needs Poisson bins (see **Degrees**) and independent "
        r"branches (see **Neighbourhood**). Both come true as $K$ grows."
    )


show(page)
