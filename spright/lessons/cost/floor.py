"""Why no method can do with far fewer than K n samples: count the answer's bits, and a sample's."""

import math

from spright.drawings.axes import linear, logarithmic
from spright.drawings.curves import METHOD_PENS, REFERENCE, Curve, draw_curves
from spright.drawings.staging import shown_only
from spright.lessons.cost.promise import LENGTHS, SNR, SPARSITY, measured
from spright.runs.labels import number
from spright.runs.ticks import since
from spright.stage.box import Box, boxed
from spright.stage.diagram import Diagram
from spright.stage.palette import ACCENT, MUTED
from spright.stage.storyboard import Step, Storyboard

_SHOWN = 20


def answer_bits(n: int) -> float:
    """To say which K of the N indices are used."""
    return math.log2(math.comb(1 << n, SPARSITY))


def sample_bits(snr: float) -> float:
    """Shannon's capacity of one reading in Gaussian noise."""
    return math.log2(1 + 10 ** (snr / 10)) / 2


def least_samples(n: int) -> float:
    return answer_bits(n) / sample_bits(SNR)


def floor_board() -> Storyboard:
    bits, each, least = answer_bits(_SHOWN), sample_bits(SNR), least_samples(_SHOWN)
    read = {n: measured()[0]["so", n, SPARSITY] for n in LENGTHS}
    lines = (
        ("the answer: over K log₂(N/K)", f"{bits:.0f} bits"),
        ("one sample: ½ log₂(1 + SNR)", f"{each:.2f} bits at most"),
        ("so any method needs about", f"{least:.0f} samples"),
    )
    curves = [
        Curve("SO", METHOD_PENS["so"], list(read.items()), since(3)),
        Curve("the floor", REFERENCE, [(n, least_samples(n)) for n in LENGTHS], since(2)),
    ]

    def draw(diagram: Diagram, box: Box) -> None:
        sums, plot = box.beside(1, 1.4)
        for tick, (row, (name, value)) in enumerate(zip(sums.rows(1, 1, 1), lines, strict=True)):
            with shown_only(diagram, since(tick)):
                diagram.text(row.at(0.5, 0.25), name, font=17, color=MUTED)
                diagram.text(
                    row.at(0.5, 0.68), value, font=row.height // 5 + 10, bold=True, color=ACCENT
                )
        across = linear(LENGTHS[0], LENGTHS[-1], "n", LENGTHS[::4])
        draw_curves(diagram, plot, across, logarithmic(10, 20_000, "samples"), curves)

    times = [number(read[n] / least_samples(n), 2) for n in (_SHOWN, LENGTHS[-1])]
    steps = [
        Step(
            f"Any method must say which K = {SPARSITY} of the N indices are used. At n = {_SHOWN}, "
            f"telling that answer from all others takes {bits:.0f} bits: nearly n for each index."
        ),
        Step(
            "Noise blurs a sample, so that only a few of its values can be told apart. At "
            f"{SNR} dB it carries at most {each:.2f} bits, however cleverly its position is chosen."
        ),
        Step(
            f"So no method is reliable with much under {bits:.0f} / {each:.2f} = {least:.0f} "
            "samples. While K is far below N, this floor grows like K n."
        ),
        Step(
            f"SO reads {times[0]} times the floor at n = {_SHOWN}, and {times[1]} times at n = "
            f"{LENGTHS[-1]}. “Sample-optimal” means that this factor stays bounded, not that it "
            "is small."
        ),
    ]
    alt = "The bits of the answer and of one sample, and the floor that they give, against n."
    facts = {"K": str(SPARSITY), "SNR": f"{SNR} dB"}
    for step in steps:
        step.facts.update(facts)
    return Storyboard("The floor", [boxed("", alt, draw, phone_height=460)], steps)
