"""What /applications needs a server for: typing, editing a tree, and the paper's experiment."""

import html
from dataclasses import replace

import streamlit as st

from spright.applications import hypergraph_text, polynomial_text, trees
from spright.applications.polynomial_text import TextError
from spright.applications.trees import Split, Tree
from spright.lessons.applications.experiment import experiment_board
from spright.lessons.applications.hypergraphs import EXAMPLES
from spright.lessons.applications.learning import Learning, variable, written_out
from spright.lessons.applications.tree import selected_place
from spright.lessons.applications.typed import Mistake
from spright.ui import state
from spright.ui.notices import problem
from spright.ui.player import chart
from spright.ui.visit import Visit, bound

EDGES_HELP = (
    "Type your own edges above: spaces between nodes, a weight after a colon, a semicolon between "
    f"edges. Nodes run from 0 to {hypergraph_text.MAX_NODES - 1}, and an edge has up to "
    f"{hypergraph_text.MAX_EDGE_SIZE}."
)
POLYNOMIAL_HELP = (
    f"Type numbers, the variables z1 to z{polynomial_text.MAX_VARIABLES}, + − * / ^ and brackets. "
    "The sidebar's SNR sets the noise."
)
TREE_HELP = (
    f"Click a node, then change it above: a leaf can become a question, up to {trees.MAX_DEPTH} "
    "deep, and a question a leaf. The answers carry no noise."
)
_MARKED = (
    '<p class="sp-notice" style="font: 1.3em monospace">{}<mark style="background: #d9329f55; '
    'color: inherit; text-decoration: underline wavy">{}</mark>{}</p>'
)
_CONTEXT = 40
_LEAF = -1


def edges_box(visit: Visit) -> None:
    typed = visit.scene["edges"]
    text = hypergraph_text.to_text(typed.meaning) if typed.text in EXAMPLES else typed.text
    _text_box(visit, "edges", "Edges", text, "0 1 2; 2 3: 1.5")


def polynomial_box(visit: Visit) -> None:
    _text_box(visit, "f", "Polynomial", visit.scene["f"].text, "3 z1 z4 - 2 z7 + 0.5")


def _text_box(visit: Visit, name: str, label: str, text: str, placeholder: str) -> None:
    if mistake := visit.scene[name].mistake:
        text = mistake.text
        visit.keep(name, text)  # in the link, so that it outlives a reload
    (parameter,) = (one for one in visit.scene.view.parameters if one.name == name)
    st.text_input(
        label,
        label_visibility="collapsed",
        placeholder=placeholder,
        icon=":material/edit:",
        **visit.bind(name, text, ("step", *parameter.resets)),
    )


def point_at(mistake: Mistake) -> None:
    """The message and, where it is about one place, the text with that place marked."""
    session, error = state.current(), mistake.error
    # That notice is for where no text can be mended, such as a recording.
    session.notices = [notice for notice in session.notices if notice != mistake.notice]
    problem(str(error))
    if isinstance(error, TextError):
        text, start, end = error.text, error.start, error.end
        before = ("…" if start > _CONTEXT else "") + text[max(start - _CONTEXT, 0) : start]
        after = text[end : end + _CONTEXT] + ("…" if len(text) > end + _CONTEXT else "")
        st.html(_MARKED.format(*map(html.escape, (before, text[start:end] or " ", after))))


def tree_editor(visit: Visit) -> None:
    tree, place = visit.scene["tree"], selected_place(visit.scene)
    node = dict(trees.walk(tree))[place]

    def graft(branch: Tree) -> None:
        state.update(tree=trees.to_text(trees.grafted(tree, place, branch)), step=None)

    def ask(bit: int) -> None:
        if bit == _LEAF:
            graft(next(leaf for _, leaf in trees.walk(node) if not isinstance(leaf, Split)))
        elif isinstance(node, Split):
            graft(replace(node, bit=bit))
        else:
            graft(Split(bit, node, round(node - 1 if node > 0 else node + 1, 2)))

    def role(bit: int) -> str:
        return "Bold node answers" if bit == _LEAF else f"Bold node asks {variable(bit)}"

    st.selectbox(
        "What the bold node does",
        [_LEAF, *range(visit.scene["variables"] if len(place) < trees.MAX_DEPTH else 0)],
        format_func=role,
        width=200,
        label_visibility="collapsed",
        **bound("node_role", node.bit if isinstance(node, Split) else _LEAF, ask),
    )
    if not isinstance(node, Split):
        st.number_input(
            "The leaf's answer",
            -float(trees.MAX_LEAF),
            float(trees.MAX_LEAF),
            step=1.0,
            format="%g",
            width=130,
            label_visibility="collapsed",
            **bound("leaf", node, lambda value: graft(round(value, 2))),
        )


def polynomial_found(run: Learning) -> None:
    st.header("The polynomial found", anchor=False)
    st.code(written_out(run.found), language=None, wrap_lines=True)


def experiment(visit: Visit) -> None:
    if visit.toggle("Run the paper's experiment (ten seconds or so)", "experiment"):
        with st.spinner("Recovering hypergraphs…"):
            board = experiment_board(visit.settings.seed)
        chart(visit, "hypergraph_experiment", board, height=380)
