"""The cascade by rounds, in which the student peels a bin and foresees what the peel frees."""

from dataclasses import replace

from spright.drawings.bin_graph import is_labelled
from spright.drawings.peeling_story import board_of, peeling_steps
from spright.drawings.showing import Showing, coefficient_key
from spright.drawings.tries import light_edges
from spright.runs.run import Run
from spright.stage.acts import Act, Try, act_if_solvable
from spright.stage.diagram import Diagram
from spright.stage.storyboard import Storyboard
from spright.words import listed

_MOST_BINS = 48  # to choose among


def cascade_board(run: Run, by_round: bool, truth: bool, predict: bool) -> Storyboard:
    showing, steps = peeling_steps(run, by_round, truth, predict)
    board, timeline = board_of(showing, steps, "Open a bin in the lab"), run.timeline
    legible = is_labelled(showing) and len(timeline.looks) <= _MOST_BINS
    if predict or not by_round or not legible or any(look.wrong for look in timeline.all_looks()):
        return board
    graph = board.pictures[0]
    assert isinstance(graph, Diagram)
    acts = [_peel_a_bin(showing, graph), _foresee(showing)]
    acted = [replace(step, act=act) for step, act in zip(steps, acts, strict=False)]
    return replace(board, steps=[*acted, *steps[len(acted) :]])


def _peel_a_bin(showing: Showing, graph: Diagram) -> Act | None:
    timeline, tries = showing.timeline, {}
    for place, label in showing.labels.items():
        held = timeline.members(place, 0)
        if len(held) == 1:
            homes = [showing.labels[home] for home in timeline.homes[held[0]]]
            light_edges(graph, label, [(coefficient_key(held[0]), home) for home in homes])
            words = f"It gives {showing.names[held[0]]}, which leaves {listed(homes, 3)}."
        else:
            words = f"It mixes {len(held)} coefficients." if held else "It is empty."
        tries[label] = Try(len(held) == 1, words)
    return act_if_solvable("Peel a bin: click one that can be read.", tries)


def _foresee(showing: Showing) -> Act | None:
    timeline, tries = showing.timeline, {}
    if len(timeline.round_ticks) < 3:
        return None
    now, then = timeline.round_ticks[1:3]
    for place, label in showing.labels.items():
        before, after = (len(timeline.members(place, tick)) for tick in (now, then))
        if before < 2:
            words = "It is no multi-ton."
        else:
            words = f"It holds {before} coefficients, and the next round takes {before - after}."
        tries[label] = Try(before > after == 1, words)
    return act_if_solvable("Click a multi-ton that the next round turns into a single-ton.", tries)
