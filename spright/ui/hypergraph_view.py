"""The hypergraph views of /applications."""

import re
from contextlib import nullcontext
from functools import lru_cache

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from spright.applications import hypergraph_text
from spright.applications.hypergraph_experiment import EDGE_COUNTS, LARGEST_EDGE, measure
from spright.applications.hypergraphs import cut_spectrum
from spright.engine.checks import InputError
from spright.lessons.applications.hypergraph_boards import (
    EXAMPLES,
    cut_board,
    hidden_edges,
    node_count,
    recovery_board,
)
from spright.lessons.applications.hypergraph_drawing import scaling_picture
from spright.stage.storyboard import Step, Storyboard
from spright.ui import state
from spright.ui.applications_parts import example_menu, peeling_link, point_at, turn_for
from spright.ui.formula import formula
from spright.ui.player import chart, play, reel
from spright.ui.visit import Visit
from spright.ui.waiting import LONG_JOBS

_NODE_COUNTS = (50, 100, 200, 400)
_TRIALS = 4
_measured = lru_cache(maxsize=96)(measure)


def draw(visit: Visit, view: str, top: DeltaGenerator, controls: DeltaGenerator) -> None:
    choice, seed = visit.text("edges", "baskets"), visit.settings.seed
    typed = hypergraph_text.to_text(hidden_edges(choice, seed)) if choice in EXAMPLES else choice
    with controls:
        example_menu("edges", choice, EXAMPLES, ("step", "side"))
        st.text_input(
            "Edges", label_visibility="collapsed", placeholder="0 1 2; 2 3: 1.5",
            icon=":material/edit:", **visit.bind("edges", typed, ("step", "side")),
        )  # fmt: skip
    try:
        hidden = hidden_edges(choice, seed)
    except InputError as error:
        point_at(error)
    else:
        n, terms = node_count(hidden), cut_spectrum(hidden)
        with top:
            peeling_link(visit, terms, n)
        if view == "cuts":
            _try_cuts(visit, choice, n, controls)
        else:
            with turn_for(len(terms), n):
                film = reel(recovery_board, choice, seed)
            play(visit, film)
    st.caption(
        "Type your own edges above: nodes apart by spaces, a weight after a colon, a semicolon "
        f"between edges. Nodes run from 0 to {hypergraph_text.MAX_NODES - 1}, and an edge has up "
        f"to {hypergraph_text.MAX_EDGE_SIZE}. The karate club is Zachary's (1977), as networkx "
        "ships it. Cuts carry no noise."
    )
    st.header("Why cuts are sparse", anchor=False)
    st.markdown(
        "Write $z_i = +1$ or $-1$ for the side that node $i$ is on. An edge $e$ of weight $w$ is "
        "cut unless all its $|e|$ nodes agree, which takes only $2^{|e|-1}$ terms to say, however "
        "many nodes the hypergraph has:"
    )
    formula(
        r"w - \frac{w}{2^{|e|-1}} \sum_{S \subseteq e,\ |S| \text{ even}}\ \prod_{i \in S} z_i\,"
    )
    st.markdown(
        "Different edges can give the same terms. An edge of three nodes is cut exactly when two "
        "sides of their triangle are, so no query tells it from a triangle of half the weight."
    )
    _experiment(visit)
    visit.finish(
        "Move one node across, then a second. When is the cut less than their two cuts added up?",
        "Recover **Same cuts, other edges**. Could any number of queries do better?",
        "Recover **The karate club**: 78 friendships, and their strengths, from cut values alone.",
    )


def _try_cuts(visit: Visit, choice: str, n: int, controls: DeltaGenerator) -> None:
    words = visit.text("side").replace(",", " ").split()
    nodes = [int(word) for word in words if re.fullmatch("[0-9]{1,3}", word) and int(word) < n]
    if len(nodes) < len(words):
        visit.say(f"The link's side may list only nodes from 0 to {n - 1}. The rest is left out.")
    side = frozenset(nodes)

    def move(label: str) -> None:
        moved = side ^ {int(label.removeprefix("node "))}
        state.update(side=",".join(map(str, sorted(moved))) or None)

    with controls:
        st.button("Clear the cut", on_click=lambda: state.update(side=None), disabled=not side)
    play(visit, cut_board(choice, visit.settings.seed, side), on_pick=move)


def _experiment(visit: Visit) -> None:
    st.header("The paper's experiment", anchor=False)
    st.markdown(
        f"Hide 3, 6 or 9 random edges of at most {LARGEST_EDGE} nodes among $n$ = "
        f"{_NODE_COUNTS[0]} to {_NODE_COUNTS[-1]} nodes. Each new node doubles the number of cuts. "
        "Does it double the queries?"
    )
    if not visit.toggle("Run the experiment (ten seconds or so)", "experiment"):
        return
    sizes = [(n, edges) for edges in EDGE_COUNTS for n in _NODE_COUNTS]
    seed, points = visit.settings.seed, []
    # Every step of the player reruns the page: only a visitor's first run of a seed queues.
    fresh = st.session_state.get("hypergraph_experiment_seed") != seed
    with st.container(), LONG_JOBS.turn() if fresh else nullcontext():
        bar = st.empty()
        for done, (n, edges) in enumerate(sizes):
            if fresh:
                bar.progress(done / len(sizes), f"{edges} edges on {n} nodes")
            points.append(_measured(n, edges, _TRIALS, seed))
        bar.empty()
    st.session_state["hypergraph_experiment_seed"] = seed
    pictures = [
        scaling_picture(points, "queries", "Cut queries"),
        scaling_picture(points, "seconds", "Processor time on this server"),
    ]
    caption = (
        f"{sum(point.same_cuts for point in points)} of {_TRIALS * len(points)} hypergraphs came "
        f"back with the right value at every cut. Each point is the mean of {_TRIALS}."
    )
    board = Storyboard("The paper's experiment", pictures, [Step(caption)], side=0.5)
    chart(visit, "hypergraph_experiment", board, height=380)
