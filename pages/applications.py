"""/applications: hypergraphs, decision trees and polynomials, each learned as a black box."""

import streamlit as st

from spright.lessons.applications.polynomial import POLYNOMIAL, learned_polynomial
from spright.lessons.applications.tree import TREE, learned_tree
from spright.lessons.applications.typed import Typed
from spright.ui import applications_parts as parts
from spright.ui.lesson_page import finish, lesson_page
from spright.ui.shell import show
from spright.ui.view_controls import view_tabs
from spright.ui.visit import Visit

# On a phone the text boxes take a row of their own instead of shrinking.
TEXT_BOXES = "<style>.st-key-control_edges, .st-key-control_f { min-width: 14rem; }</style>"


def page(visit: Visit) -> None:
    st.html(TEXT_BOXES)
    typed = [value for value in visit.scene.values.values() if isinstance(value, Typed)]
    if typed and typed[0].mistake:
        with visit.toolbar():
            view_tabs(visit)
            controls(visit)
        parts.point_at(typed[0].mistake)
        st.caption(parts.POLYNOMIAL_HELP if visit.scene.view is POLYNOMIAL else parts.EDGES_HELP)
        finish(visit)
    else:
        lesson_page(visit, controls, below)


def controls(visit: Visit) -> None:
    editors = {TREE: parts.tree_editor, POLYNOMIAL: parts.polynomial_box}
    editors.get(visit.scene.view, parts.edges_box)(visit)


def below(visit: Visit, step: int) -> None:
    scene = visit.scene
    if scene.view is TREE:
        st.caption(parts.TREE_HELP)
        parts.polynomial_found(learned_tree(scene))
    elif scene.view is POLYNOMIAL:
        st.caption(parts.POLYNOMIAL_HELP)
        parts.polynomial_found(learned_polynomial(scene))
    else:
        st.caption(parts.EDGES_HELP)
        parts.experiment(visit)


show(page)
