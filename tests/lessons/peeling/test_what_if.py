"""The cascade's acts and the first exercise, against the edges that are drawn."""

import re

from spright.lessons.peeling.exercises import EXERCISES
from spright.lessons.peeling.lesson import LESSON
from tests.lessons.looking import assert_even_keys, right_tries
from tests.lessons.peeling.replay import BIN, KINDS, Replay, place_of
from tests.lessons.stopping_sets.drawn import drawn, lone


def test_the_acts_follow_the_cascade():
    scene = LESSON.example(LESSON.view("graph"))
    board, replay, loads = scene.board(), Replay(scene.run), []
    for round_ in scene.run.trace.rounds[:3]:
        loads.append({place: len(held) for place, held in replay.bins().items()})
        for peel in round_.peels:
            replay.peel(peel)
    peel, foresee = (set(map(place_of, right_tries(step.act))) for step in board.steps[:2])
    assert peel == {place for place, load in loads[0].items() if load == 1}
    assert foresee == {place for place, load in loads[1].items() if load > loads[2][place] == 1}
    shown = board.pictures[0].shown(0, right_tries(board.steps[0].act)[0])
    lit = [place_of(m["link"][1]) for m in shown if "link" in m and m["stroke"] == "@accent"]
    assert lit == replay.homes(scene.run.trace.peels[0].index)


def test_what_if_it_is_peeled():
    tasks = [EXERCISES[0].make(seed) for seed in range(60)]
    for task in tasks:
        (kind, freed), homes = task.asks, drawn(task.board.pictures[0], 0)
        name, place = kind.prompt.split()[1], place_of(re.search(BIN, kind.prompt)[0])
        rest = {other: places for other, places in homes.items() if other != name}
        assert name in lone(homes) and place in homes[name]
        load = sum(place in places for places in rest.values())
        assert kind.blanks[0].right_answers == [KINDS[min(load, 2)]]
        assert set(freed.blanks[0].right_answers) == set(lone(rest)) - set(lone(homes))
        for other, ((_, first), (_, second), (_, third)) in homes.items():
            assert (
                f"{other} is in bin {first:02b}, bin {second:02b} and bin {third:02b}"
                in task.board.pictures[0].alt
            )
    for ask in range(2):
        assert_even_keys([task.asks[ask].blanks[0] for task in tasks])
