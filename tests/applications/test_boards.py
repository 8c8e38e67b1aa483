from urllib.parse import urlencode

import pytest

from spright.applications import polynomial_text, trees
from spright.applications.hypergraphs import cut_spectrum
from spright.lessons.applications import polynomial_boards
from spright.lessons.applications.common import peeling_settings
from spright.lessons.applications.hypergraph_boards import (
    EXAMPLES,
    cut_board,
    hidden_edges,
    node_count,
    recovery_board,
)
from spright.runs import links
from spright.runs.run import run
from spright.runs.settings import Settings
from spright.stage.storyboard import dumps
from tests.driving import run_page

SEED = Settings().seed


def test_named_hypergraphs_stay_as_links_know_them():
    assert hidden_edges("baskets", 0)[frozenset({13, 14, 15})] == 1.5
    assert len(hidden_edges("baskets", 0)) == 9
    assert [sorted(edge) for edge in hidden_edges("random", 1)] == [
        [2, 15, 20, 27, 43, 49],
        [3, 14, 40, 47],
        [5, 10, 13, 26],
        [6, 10, 11, 36, 43, 48],
        [10, 19, 39, 41, 49],
        [26, 49],
    ]


def test_a_cut_by_hand():
    (step,) = cut_board("0 1 2; 2 3: 1.5; 3 4", 0, frozenset({2})).steps
    assert step.facts["Cut value"] == "2.5" and step.facts["Edges cut"] == "2 of 3"
    assert "1 + 1.5 = 2.5" in step.caption


def test_an_edge_appears_with_the_last_of_its_coefficients():
    steps = recovery_board("10 11 12 13", SEED).steps
    peels = [step for step in steps if step.caption.startswith("Peeled −0.125")]
    assert [step.facts["Edges found"] for step in peels] == ["0"] * 6 + ["1"]
    assert "No other hypergraph" in steps[-1].caption


def test_twins_are_owned_up_to():
    assert "not the hidden ones" in recovery_board("twins", SEED).steps[-1].caption
    assert "do not determine" in recovery_board("5 6 7", SEED).steps[-1].caption


def test_majority_gives_each_voter_an_influence_of_one_half():
    text = next(k for k, title in polynomial_boards.TREES.items() if title.startswith("Majority"))
    steps = polynomial_boards.tree_board(trees.from_text(text), "", 40, SEED).steps
    assert "answer every time" in steps[-2].caption
    assert "3 variables tie, at 0.5" in steps[-1].caption


def test_a_term_lost_in_noise_is_reported():
    board = polynomial_boards.polynomial_board("z1 + 0.0001 z2", 40, 0, SEED)
    assert "1 term missed (the largest: 0.0001 z2)" in board.steps[-2].caption


def test_the_polynomial_found_can_be_typed_back():
    terms = {0: -0.5, 0b1001: 3.0, 1 << 99: -2e-5}
    assert polynomial_text.parse(polynomial_boards.written_out(terms)) == terms


def examples():
    for name in EXAMPLES:
        edges = hidden_edges(name, SEED)
        yield cut_spectrum(edges), node_count(edges), None
    for text in polynomial_boards.TREES:
        yield trees.polynomial_of(trees.from_text(text)), 40, None
    for text in polynomial_boards.POLYNOMIALS:
        yield polynomial_text.parse(text), 40, None
    yield polynomial_text.parse("3 z1 z4 - 2 z7 + 0.5"), 40, 10


@pytest.mark.parametrize(("terms", "n", "snr"), list(examples()))
def test_every_example_peels_in_the_peeling_lesson(terms, n, snr):
    settings, repairs = links.from_params(links.to_params(peeling_settings(terms, n, SEED, snr)))
    assert not repairs and dict(settings.spectrum) == pytest.approx(terms)
    assert run(settings).succeeded


@pytest.mark.parametrize("edges", ["0 1", "0 63", "0 1; 2 3; 4 5 6 7 8 9 10 11: 0.01", "random"])
def test_unusual_hypergraphs_can_be_drawn(edges):
    board = recovery_board(edges, SEED)
    assert "hidden hypergraph exactly" in dumps(board.to_json())


@pytest.mark.parametrize(
    ("params", "said"),
    [
        ({"side": "1,x,999"}, "only nodes from 0 to 17"),
        ({"view": "sketch", "edges": "0 <b>"}, "&lt;b&gt;"),
        ({"view": "tree", "tree": "z1,2"}, "replaced by an example"),
        ({"view": "tree", "tree": "0", "node": "ll", "variables": "1"}, "node = “ll”"),
        ({"view": "polynomial", "f": "z1 +", "variables": "x"}, "At the end"),
    ],
)
def test_bad_links_are_explained(params, said):
    page = run_page(f"applications?{urlencode(params)}")
    assert said in " ".join(part.proto.body for part in page.get("html"))
