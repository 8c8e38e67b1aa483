"""The tree and polynomial views of /applications."""

from dataclasses import replace

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from spright.applications import polynomial_text, trees
from spright.applications.polynomials import Learned
from spright.applications.trees import Split, Tree
from spright.engine.checks import InputError
from spright.lessons.applications import polynomial_boards as boards
from spright.lessons.applications.polynomial_charts import fresh_picture, variable
from spright.lessons.applications.tree_drawing import place_from_label
from spright.ui import state
from spright.ui.applications_parts import (
    example_menu,
    peeling_link,
    point_at,
    turn_for,
)
from spright.ui.formula import formula
from spright.ui.player import chart, play, reel
from spright.ui.visit import Visit, bound

_LEAF = -1
_TOP = "top"


def _variables(visit: Visit, needed: int) -> int:
    """The black box's number of variables, raised to cover those in use."""
    n = max(visit.whole("variables", 40, (4, polynomial_text.MAX_VARIABLES)), needed)
    usual = [count for count in (10, 20, 40, 64, 128) if count >= needed]
    st.selectbox(
        "Variables", sorted({*usual, n}), format_func="{} variables".format, width=150,
        label_visibility="collapsed", **visit.bind("variables", n),
    )  # fmt: skip
    return n


def _show_polynomial(learned: Learned) -> None:
    st.header("The polynomial found", anchor=False)
    st.code(boards.written_out(learned.result.coefficients), language=None, wrap_lines=True)


def draw_tree(visit: Visit, top: DeltaGenerator, controls: DeltaGenerator) -> None:
    first, seed = next(iter(boards.TREES)), visit.settings.seed
    try:
        tree = trees.from_text(visit.text("tree", first))
    except InputError as error:
        visit.say(f"The link's tree is replaced by an example. {error}")
        tree = trees.from_text(first)
    text, nodes = trees.to_text(tree), dict(trees.walk(tree))
    visit.keep("tree", text)
    place = visit.choice("node", [place.lower() or _TOP for place in nodes])
    place = "" if place == _TOP else place.upper()
    with controls:
        example_menu("tree", text, boards.TREES, ("step", "node"))
        n = _variables(visit, max(trees.bits_asked(tree), default=0) + 1)
        _edit_node(tree, place, n)
    terms = trees.polynomial_of(tree)
    with top:
        peeling_link(visit, terms, n)
    with turn_for(len(terms), n):
        film = reel(boards.tree_board, tree, place, n, seed)
    play(
        visit, film, start=0 if text in boards.TREES else -1,
        on_pick=lambda label: state.update(node=place_from_label(label).lower() or _TOP),
    )  # fmt: skip
    st.caption(
        "Click a node, then change it above: a leaf can become a question, up to "
        f"{trees.MAX_DEPTH} deep, and a question a leaf. Its answers carry no noise."
    )
    learned = boards.learned_tree(tree, n, seed)
    _show_polynomial(learned)
    if len(learned.fresh):
        chart(visit, "tree_check", fresh_picture(learned), height=280)
    st.header("Why trees are sparse", anchor=False)
    st.markdown(
        "Each question is a factor that is 1 on one branch and 0 on the other. A leaf $d$ "
        "questions deep multiplies out to at most $2^d$ terms, however many variables there are:"
    )
    formula(r"f = \tfrac{1 + z_i}{2}\, f_\text{left} + \tfrac{1 - z_i}{2}\, f_\text{right}\,")
    visit.finish(
        "Give two neighbouring leaves the same value. What happens to the question above them?",
        "**Parity of three** has the most leaves here. How many terms does it have?",
        "Go from 20 variables to 128. How many more inputs does the decoder ask for?",
    )


def _edit_node(tree: Tree, place: str, n: int) -> None:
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

    st.markdown("The outlined node", width="content")
    st.selectbox(
        "What the outlined node does", [_LEAF, *range(n if len(place) < trees.MAX_DEPTH else 0)],
        format_func=lambda bit: "answers" if bit == _LEAF else f"asks about {variable(bit)}",
        width=170, label_visibility="collapsed",
        **bound("node_role", node.bit if isinstance(node, Split) else _LEAF, ask),
    )  # fmt: skip
    if not isinstance(node, Split):
        st.number_input(
            "The leaf's answer", -float(trees.MAX_LEAF), float(trees.MAX_LEAF), step=1.0,
            format="%g", width=140, label_visibility="collapsed",
            **bound("leaf", node, lambda value: graft(round(value, 2))),
        )  # fmt: skip


def draw_polynomial(visit: Visit, top: DeltaGenerator, controls: DeltaGenerator) -> None:
    text, seed = visit.text("f", next(iter(boards.POLYNOMIALS))), visit.settings.seed
    snr, mistake = visit.settings.snr, None
    try:
        terms = polynomial_text.parse(text)
    except InputError as error:
        terms, mistake = {}, error
    with controls:
        example_menu("f", text, boards.POLYNOMIALS, ("step",))
        st.text_input(
            "Polynomial", label_visibility="collapsed", placeholder="3 z1 z4 - 2 z7 + 0.5",
            icon=":material/edit:", **visit.bind("f", text),
        )  # fmt: skip
        n = _variables(visit, max(terms, default=0).bit_length())
    if mistake:
        point_at(mistake)
    else:
        with top:
            peeling_link(visit, terms, n, snr)
        with turn_for(len(terms), n, noisy=snr is not None):
            film = reel(boards.polynomial_board, text, n, snr, seed)
        play(visit, film, start=0 if text in boards.POLYNOMIALS else -1)
    st.caption(
        f"Type numbers, the variables z1 to z{polynomial_text.MAX_VARIABLES}, + − * / ^ and "
        "brackets. The sidebar's SNR sets the noise."
    )
    if not mistake:
        _show_polynomial(boards.learned_polynomial(text, n, snr, seed))
    st.header("Set functions", anchor=False)
    st.markdown(
        "A set function gives a value to every set of items, such as a price to every basket. Type "
        "`m3` for the bit that is 1 when item 3 is in the set: `4 m1 m2` is then a bonus of 4 for "
        "having both. It is still a polynomial in the $z_i$, because"
    )
    formula(r"m_i = \tfrac{1 - z_i}{2}")
    visit.finish(
        "Go from 30 dB to 0 dB. What grows: the errors, or the number of inputs asked?",
        "Choose **Strong and faint**, and lower the SNR until the faintest term is lost.",
        "Type `m1 m2 m3 m4 m5`. Why does one product become 32 terms?",
    )
