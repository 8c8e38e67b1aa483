"""Peeling is erasure decoding: the same graph, and the same moves."""

from dataclasses import replace

from spright.lessons.connections.twins import Twins, twins_of
from spright.lessons.connections.twins_drawing import twins_diagram
from spright.runs.labels import number
from spright.runs.links import query
from spright.runs.settings import PAPER_EXAMPLE
from spright.runs.stand_in import SIGNAL_SETTINGS
from spright.stage.questions import multiple_choice
from spright.stage.storyboard import Question, Step, Storyboard
from spright.stage.view import Scene, View
from spright.words import counted


def _move(twins: Twins, state: int) -> Step:
    peel = twins.peels[state]
    value, bit = number(peel.value, 2), twins.filled[peel.index]
    if not state:
        return Step(
            f"A single-ton gives its coefficient, {value}: subtract it from its bins. The matching "
            f"check lacks just one bit, which must then be {bit}: add it to its checks, mod 2.",
            question=_how_far(twins),
        )
    freed = sum(len(twins.left(place, state + 1)) == 1 for place in enumerate(peel.bins))
    effect = (
        f" That makes {counted(freed, 'new single-ton')}, and as many checks that lack one bit."
    )
    return Step(
        f"The same move on both sides: a single-ton gives the coefficient {value}, and the "
        f"matching check fills its erased bit with a {bit}." + effect * bool(freed)
    )


def _how_far(twins: Twins) -> Question:
    filled, total = len(twins.filled), len(twins.run.truth)
    return multiple_choice(
        "a check that lacks just one bit can fill it in. Will all the erased bits be filled?",
        {"All of them": filled == total, "Some stay erased": filled < total},
        f"It is the same graph, and peeling finds {filled} of its {total}.",
    )


def _ending(twins: Twins) -> str:
    if stuck := len(twins.run.truth) - len(twins.filled):
        return (
            f"Both stop at the same {counted(stuck, 'unknown')}: each of their bins, and each of "
            "their checks, has two or more. That is a stopping set, a name that comes from "
            "erasure codes."
        )
    return (
        "Both finish, by the same moves. One difference: a receiver sees which bits are erased. "
        "SPRIGHT must discover where its coefficients are, and that is what the offsets pay for."
    )


def _board(scene: Scene) -> Storyboard:
    twins = twins_of(scene.settings)
    total = len(twins.run.truth)
    steps = [
        Step(
            f"The graph that you know: {counted(total, 'unknown coefficient')}, and the bins that "
            "hold any. Each bin knows only their sum. The oracle tells which are single-tons."
        ),
        Step(
            f"Now a message that lost {counted(total, 'bit')} on its way: erasures. From the bits "
            "that did arrive, each parity check knows the sum of its erased ones, mod 2. The graph "
            "is the same.",
            invitation="Point at anything to find its twin.",
        ),
        *(_move(twins, state) for state in range(len(twins.peels))),
        Step(_ending(twins)),
    ]
    shown, asked = twins.run.settings, scene.settings
    same = all(getattr(shown, name) == getattr(asked, name) for name in _GRAPH)
    notice = (
        f"Your graph is too large to draw twice, so here is one with K = {total}, from your seed."
    )
    picture = twins_diagram(twins)
    return Storyboard("Erasure decoding", [picture], steps, notice="" if same else notice)


_GRAPH = ("sparsity", "spectrum", "regime", "b", "groups")
ERASURES = View(
    "erasures",
    "Erasures",
    _board,
    question="Where have I seen peeling before?",
    example=query(replace(PAPER_EXAMPLE, seed=2)),
    presets={
        "A stopping set": "K=5&b=2&spectrum=4:2,6:4,8:-3,10:1,15:1",
        "Three groups": "n=8&K=6&b=2&C=3&regime=random&spectrum=random&seed=4",
    },
    uses=SIGNAL_SETTINGS,
    predicts=True,
    heavy=lambda scene: False,
)
