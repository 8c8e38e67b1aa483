"""/applications: hypergraphs, decision trees and polynomials, each learned as a black box."""

import streamlit as st

from spright.ui import hypergraph_view, polynomial_view
from spright.ui.shell import show
from spright.ui.visit import Visit

VIEWS = {
    "cuts": "Hypergraph",
    "sketch": "Recover it",
    "tree": "Tree",
    "polynomial": "Polynomial",
}
OWN_WORK = ("edges", "side", "tree", "node", "f", "variables")
# On a phone the text boxes take a row of their own instead of shrinking.
TEXT_BOXES = "<style>.st-key-control_edges, .st-key-control_f { min-width: 16rem; }</style>"


def page(visit: Visit) -> None:
    # What was typed in one view stays in the link while another is on show.
    for name in OWN_WORK:
        visit.text(name)
    st.html(TEXT_BOXES)
    with visit.toolbar(), st.container(gap="xsmall"):
        top = st.container(horizontal=True, horizontal_alignment="distribute")
        controls = st.container(horizontal=True, vertical_alignment="center", gap="xsmall")
    with top:
        view = visit.tabs("Application", "view", VIEWS)
    if view == "tree":
        polynomial_view.draw_tree(visit, top, controls)
    elif view == "polynomial":
        polynomial_view.draw_polynomial(visit, top, controls)
    else:
        hypergraph_view.draw(visit, view, top, controls)


show(page)
