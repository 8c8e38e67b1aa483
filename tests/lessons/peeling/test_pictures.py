import re
from collections import Counter
from pathlib import Path

import pytest

from spright.drawings.peeling_story import peeling_board
from spright.lessons.peeling import by_hand, lesson
from spright.lessons.peeling.lesson import LESSON
from spright.runs.links import split_address
from spright.runs.run import run
from spright.runs.settings import PAPER_EXAMPLE
from spright.stage.diagram import Diagram
from spright.stage.palette import ACCENT, FOUND, GRID, WRONG
from tests import brute
from tests.lessons.peeling.replay import Replay, kinds_on, place_of, settings_of

CLEAN = ["seed=54", "n=14&K=40&seed=1&snr=20", "n=12&K=12&b=3&snr=15&seed=56"]


def edges_on(diagram, tick):
    return [look for look in diagram.shown(tick) if "link" in look and look["stroke"] != GRID]


@pytest.mark.parametrize("query", CLEAN)
def test_by_round_every_frame_is_wholly_after(query):
    settings = settings_of(query)
    board, replay = peeling_board(settings, by_round=True), Replay(run(settings))
    for tick, round_ in zip(board.ticks, replay.run.trace.rounds, strict=False):
        counts = {place: len(held) for place, held in replay.bins().items()}
        for diagram in (board.pictures[0], board.pictures[0].narrow):
            assert kinds_on(diagram, tick) == {p: min(count, 2) for p, count in counts.items()}
            assert Counter(place_of(e["link"][1]) for e in edges_on(diagram, tick)) == +Counter(
                counts
            )
        for peel in round_.peels:
            replay.peel(peel)


def test_by_peel_a_changed_bin_keeps_its_kind_and_gets_a_dot():
    settings = settings_of("seed=54")
    graph, replay = peeling_board(settings).pictures[0], Replay(run(settings))
    changed = set()
    for tick, peel in enumerate(replay.run.trace.rounds[0].peels, 1):
        changed |= set(replay.homes(peel.index))
        assert kinds_on(graph, tick) == kinds_on(graph, 0)
        dots = [
            m for m in graph.shown(tick) if m.get("fill") == ACCENT and "bin" in m.get("key", "")
        ]
        assert {place_of(dot["key"]) for dot in dots} == changed


def test_a_coefficient_travels_from_its_bin_and_then_to_all_of_its_bins():
    graph = peeling_board(PAPER_EXAMPLE).pictures[0]
    at = {(round(m["x"], 1), round(m["y"], 1)): m["pick"] for m in graph.shown(0) if "pick" in m}
    inward, *outward = (mark.base for mark in graph.marks if mark.base.get("arrives") == 1)
    assert at[inward["route"][0]] == "bin 00 of group 1"
    assert [at[token["route"][-1]] for token in outward] == [
        "bin 00 of group 1",
        "bin 01 of group 2",
    ]
    assert all(inward["when"][1] <= token["when"][0] for token in outward)


def test_the_spectrum_fills_in_at_the_true_heights():
    board = peeling_board(PAPER_EXAMPLE)
    stems = [m for m in board.pictures[1].shown(6) if m["shape"] == "line" and m["stroke"] == FOUND]
    heights = [stem["y"] - stem["y2"] for stem in stems]
    assert [height / heights[-1] for height in heights] == pytest.approx([2, 4, 1, 1], rel=0.01)
    assert not [m for m in board.pictures[1].shown(0) if m.get("fill") == FOUND and "key" in m]


@pytest.mark.parametrize("sparsity", [70, 450])
def test_a_grid_shows_every_bin_on_both_screens_and_ties_it_to_its_coefficients(sparsity):
    settings = settings_of(f"n=16&K={sparsity}&method=oracle&seed=1")
    board, replay = peeling_board(settings), Replay(run(settings))
    grid, held = board.pictures[0], replay.bins()
    for diagram in (grid, grid.narrow):
        assert kinds_on(diagram, 0) == {place: min(len(ks), 2) for place, ks in held.items()}
        assert set(kinds_on(diagram, board.ticks[-1]).values()) == {0}
        spots = {(m["x"], m["y"]) for m in diagram.shown(0) if "pick" in m}
        assert len(spots) == len(held) and max(x for x, _ in spots) < diagram.width
    assert grid.to_json()["narrow"]["x"] == pytest.approx(
        [m.base.get("x") for m in grid.narrow.marks], abs=0.06
    )
    tied = {(int(key[1:], 16), place_of(label)) for key, label, *_ in grid.ties}
    assert tied == {(index, place) for place, ks in held.items() for index in ks}


def test_a_click_on_a_bin_opens_it_in_the_lab_at_the_same_moment():
    scene = LESSON.example(LESSON.view("graph"))
    changes = scene.view.pick(scene, "bin 10 of group 3", 2)
    assert changes == {"page": "lab", "group": 3, "bin": 2, "by": "round", "step": 2}


def test_a_stem_points_the_way_of_its_sign():
    shown = peeling_board(settings_of("n=6&spectrum=3:2,9:-1&snr=none")).pictures[1].shown(99)
    heads = [look for look in shown if "tip" in look]
    assert len(heads) == 4 and all(bool(head["angle"]) == ("−" in head["tip"]) for head in heads)


def test_the_page_needs_no_chart():
    boards = [LESSON.example(view).board() for view in LESSON.views]
    assert all(isinstance(picture, Diagram) for board in boards for picture in board.pictures)


def test_the_example_is_a_cascade_from_one_single_ton():
    board = LESSON.example(LESSON.view("graph")).board()
    assert Counter(kinds_on(board.pictures[0], 0).values())[1] == 1
    assert "All 7 coefficients" in board.steps[-1].caption


def test_by_hand_a_wrong_bin_is_refused_and_no_colour_gives_the_answer():
    game = by_hand.replay(PAPER_EXAMPLE, ((0, 2),))
    assert "multi-ton" in game.refusal and not game.peeled
    shown = by_hand.game_board(game, False, False).pictures[0].shown(0)
    assert not [look for look in shown if look.get("fill") == "@single" or "link" in look]


def test_the_things_to_try():
    text = Path(lesson.__file__).with_name("content.md").read_text(encoding="utf-8")
    opened = [LESSON.open(split_address(link)[1]) for link in re.findall(r"\]\((.+?)\)", text)]
    assert not any(notices for _, notices in opened)
    stuck, noisy, huge, paper = (scene for scene, _ in opened)
    for order in ([(0, 0), (0, 3), (1, 2), (0, 2)], [(1, 2), (0, 2), (1, 1), (1, 3)]):
        game = by_hand.replay(paper.settings, tuple(order))
        assert game.run.result.coefficients == pytest.approx({4: 2, 6: 4, 10: 1, 15: 1})
    assert brute.unpeelable(stuck.run.truth, stuck.run.trace.design.hashes)
    changed = [LESSON.open(stuck.params | one)[0] for one in ({"snr": "40"}, {"b": "4"})]
    assert [scene.run.succeeded for scene in changed] == [False, True]
    crosses = [
        m for m in noisy.board().pictures[0].shown(0) if m["shape"] == "cross" and "tip" in m
    ]
    assert crosses and any(cross["stroke"] == WRONG for cross in crosses)
    assert huge.run.succeeded and sum(bool(one.peels) for one in huge.run.trace.rounds) == 3
