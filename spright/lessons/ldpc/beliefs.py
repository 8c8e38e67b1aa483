"""How sure belief propagation is of each bit, as bars beside the Tanner graph."""

from collections.abc import Sequence

import numpy as np

from spright.lessons.ldpc.marks import bit_label
from spright.runs.labels import number
from spright.runs.received_word import ReceivedWord
from spright.runs.ticks import only
from spright.stage.diagram import EFFECT, SIDE_WIDTH, Diagram
from spright.stage.palette import FAINT, MUTED, WRONG

_SUREST_SHOWN = 20
"""A log-likelihood ratio of 20 is odds of 500 million to one: longer bars would say no more."""
_HEIGHT, _AXIS, _REACH = 220, 118, 76
_METHOD = (
    "A second decoder. It starts from the sizes",
    "of the numbers, as well as their signs, so",
    "checks can overrule a short bar.",
)


def beliefs_diagram(word: ReceivedWord, iterations: Sequence[int], wrong_from: int) -> Diagram:
    """`iterations` names the one on show at each tick."""
    diagram = Diagram(
        "Belief propagation: how sure is each bit?",
        "A bar per bit: how strongly belief propagation holds it to be 0 (up) or 1 (down).",
        SIDE_WIDTH,
        _HEIGHT + 80,
    )
    for row, words in enumerate(_METHOD):
        diagram.text((0, _HEIGHT + 28 + 20 * row), words, anchor="start", font=14)
    shown = np.clip(word.beliefs, -_SUREST_SHOWN, _SUREST_SHOWN)
    scale = _REACH / (np.abs(shown[list(iterations)]).max() or 1)
    n = word.code.n
    pitch = SIDE_WIDTH / (2 * n)
    diagram.line((0, _AXIS), (SIDE_WIDTH, _AXIS), stroke=FAINT, width=1)
    diagram.text((0, 28), "↑ sure of 0", anchor="start", color=MUTED, font=13)
    diagram.text((0, _HEIGHT - 10), "↓ sure of 1", anchor="start", color=MUTED, font=13)
    diagram.text(
        (SIDE_WIDTH, _HEIGHT - 10), f"bits {2 * n - 1} … 0", anchor="end", color=MUTED, font=13
    )
    status = diagram.text((SIDE_WIDTH, 28), "as received", anchor="end", font=14, bold=True)
    for tick, iteration in enumerate(iterations):
        if iteration:
            status.during(only(tick), text=f"after iteration {iteration}")
    for bit in range(2 * n):
        corner = ((2 * n - 0.9 - bit) * pitch, _AXIS)
        bar = diagram.box(corner, (0.8 * pitch, 0), fill=MUTED, key=bit_label(bit))
        for tick, iteration in enumerate(iterations):
            belief = float(shown[iteration, bit])
            if not tick or iteration != iterations[tick - 1]:
                tip = f"Bit {bit} is 1 with a chance of {number(100 / (1 + np.exp(belief)))}%."
                bar.at(tick, h=round(-scale * belief, 1), tip=tip, when=EFFECT)
            if tick >= wrong_from and word.sent is not None and (belief < 0) != word.sent[bit]:
                bar.during(only(tick), fill=WRONG, when=EFFECT)
    return diagram
