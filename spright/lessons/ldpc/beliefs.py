"""How sure belief propagation is of each bit, as bars beside the Tanner graph."""

from collections.abc import Sequence

import numpy as np

from spright.drawings.bin_numbers import Bars
from spright.drawings.tanner import bit_label
from spright.runs.received_word import ReceivedWord
from spright.runs.ticks import only
from spright.stage.box import Box
from spright.stage.diagram import EFFECT, SIDE_WIDTH, Diagram
from spright.stage.palette import MUTED, WRONG, tint
from spright.words import percent

_SUREST_SHOWN = 20
"""A log-likelihood ratio of 20 is odds of 500 million to one: longer bars would say no more."""


def beliefs_diagram(word: ReceivedWord, iterations: Sequence[int], wrong_from: int) -> Diagram:
    """`iterations` names the one on show at each tick."""
    diagram = Diagram(
        "Belief propagation: how sure is each bit?",
        "A bar per bit: how strongly belief propagation holds it to be 0 (up) or 1 (down).",
        SIDE_WIDTH,
        290,
    )
    method = (
        "A second decoder. It uses the numbers' sizes\ntoo, so checks can overrule a short bar."
    )
    diagram.text((0, 268), method, anchor="start", font=14)
    shown, length = np.clip(word.beliefs, -_SUREST_SHOWN, _SUREST_SHOWN), len(word.values)
    above, area, below = Box(0, 0, SIDE_WIDTH, 240).rows(1, 8, 1, gap=6)
    bars = Bars(diagram, area, length, np.abs(shown[list(iterations)]).max())
    bars.axis()
    for row, words in ((above, "↑ sure of 0"), (below, "↓ sure of 1")):
        diagram.text(row.at(0, 0.5), words, anchor="start", color=MUTED, font=14)
    diagram.text(below.at(1, 0.5), f"bits {length - 1} … 0", anchor="end", color=MUTED, font=14)
    status = diagram.text(above.at(1, 0.5), "as received", anchor="end", font=14, bold=True)
    marks = [bars.bar(length - 1 - bit, 0, key=bit_label(bit)) for bit in range(length)]
    for tick, iteration in enumerate(iterations):
        if iteration:
            status.during(only(tick), text=f"after iteration {iteration}")
        for bit, (bar, belief) in enumerate(zip(marks, shown[iteration].tolist(), strict=True)):
            if not tick or iteration != iterations[tick - 1]:
                tip = f"Bit {bit} is 1 with a chance of {percent(1 / (1 + np.exp(belief)))}."
                bar.at(tick, h=bars.height(belief), tip=tip, when=EFFECT)
            if tick >= wrong_from and word.sent is not None and (belief < 0) != word.sent[bit]:
                bar.during(only(tick), means="wrong", fill=tint(WRONG, 45), when=EFFECT)
    return diagram
