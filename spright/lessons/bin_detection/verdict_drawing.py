"""One verdict's pictures: the detector's evidence, and beside it the numbers and the energies."""

from collections.abc import Sequence
from functools import partial

from spright.drawings.bin_numbers import BAR, draw_numbers, tidy
from spright.drawings.evidence import Cues, draw_case
from spright.drawings.staging import name_row
from spright.runs.case import Case
from spright.runs.ticks import since
from spright.stage.box import Box, boxed
from spright.stage.diagram import CAUSE, EFFECT, MAIN_WIDTH, SIDE_WIDTH, Diagram
from spright.stage.palette import INK

Energy = tuple[str, float, int]
"""Its name, its value, and the tick at which it appears."""


def _alt(case: Case) -> str:
    low, high = tidy(case.observations.min()), tidy(case.observations.max())
    return f"The bin's observations run from {low} to {high}."


def evidence_picture(case: Case, cues: Cues) -> Diagram:
    title = "What the detector sees; a cross marks what is wrong"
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
    diagram, box = (
        Diagram("Energy against the threshold", alt, SIDE_WIDTH, 84),
        Box(64, 24, 160, 54),
    )
    scale = box.width / max(threshold, *(energy for _, energy, _ in energies), 1e-9)
    line = box.x + scale * threshold
    for row, (name, energy, tick) in zip(box.rows(1, 1, gap=8), energies, strict=False):
        name_row(diagram, row, name, life=since(tick), when=CAUSE)
        diagram.box(row.corner, (0, row.height), fill=BAR).at(tick, w=round(scale * energy, 1))
        end = max(box.x + scale * energy, line) + 6, row.middle[1]
        diagram.text(end, tidy(energy), anchor="start", bold=True, life=since(tick), when=EFFECT)
    diagram.line((line, box.y - 5), (line, box.bottom + 4), stroke=INK, dash=True, width=2)
    diagram.text((line, 9), f"threshold {tidy(threshold)}", font=14)
    return diagram
