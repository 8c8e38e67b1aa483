"""One verdict's pictures: the detector's evidence, and beside it the numbers and the energies."""

from collections.abc import Sequence
from functools import partial

from spright.drawings.bars import Bar
from spright.drawings.bin_numbers import BAR, draw_numbers, tidy
from spright.drawings.evidence import Cues, draw_case
from spright.runs.case import Case
from spright.runs.ticks import since
from spright.stage.box import Box, boxed
from spright.stage.diagram import MAIN_WIDTH, SIDE_WIDTH, Diagram
from spright.stage.palette import INK

Energy = tuple[str, float, int]
"""Its name, its value, and the tick at which it appears."""


def _alt(case: Case) -> str:
    low, high = tidy(case.observations.min()), tidy(case.observations.max())
    return f"The bin's observations run from {low} to {high}."


def evidence_picture(case: Case, cues: Cues) -> Diagram:
    title = "What the detector sees; what is wrong is crossed, or drawn narrow"
    draw = partial(draw_case, case=case, cues=cues)
    return boxed(title, _alt(case), draw, MAIN_WIDTH, phone_height=340)


def numbers_picture(case: Case, fitted_from: int) -> Diagram:
    diagram = Diagram("Observations U, one for each offset", _alt(case), SIDE_WIDTH, 100)
    draw_numbers(diagram, Box(2, 10, SIDE_WIDTH - 4, 80), case, (), fitted_from)
    return diagram


def energy_picture(case: Case, energies: Sequence[Energy]) -> Diagram:
    threshold = case.look.verdicts.threshold
    told = "; ".join(f"{name} {tidy(energy)}" for name, energy, _ in energies)
    alt = f"The bin's {told}; threshold {tidy(threshold)}."
    diagram = Diagram("Energy against the threshold", alt, SIDE_WIDTH, 84)
    box, most = Box(124, 24, 110, 54), max(threshold, *(energy for _, energy, _ in energies), 1e-9)
    for row, (name, energy, tick) in zip(box.rows(1, 1, gap=8), energies, strict=False):
        # The figure goes with the name, since at the bar's tip it could cross the threshold.
        bar = Bar(diagram, row, f"{name} {tidy(energy)}", fill=BAR, life=since(tick))
        bar.show(tick, energy / most, "")
    line = box.x + box.width * threshold / most
    diagram.line((line, box.y - 5), (line, box.bottom + 4), stroke=INK, dash=True, width=2)
    diagram.text((line, 9), f"threshold {tidy(threshold)}", font=14)
    return diagram
