"""A table of words or numbers, in which a screen reader hears each cell with its row and head."""

from collections.abc import Sequence

from spright.drawings.bits import LABEL_FONT
from spright.runs.ticks import ALWAYS, Life
from spright.stage.box import Box
from spright.stage.diagram import Diagram, Look, Mark
from spright.stage.palette import ACCENT, MUTED, tint

_HEAD_HEIGHT, _HEAD_FONT = 0.7, 0.8
"""As shares of a row's."""


class Table:
    """Row 0 holds the heads. Each row lies on a band, which is unseen until it is given a look."""

    def __init__(
        self,
        diagram: Diagram,
        box: Box,
        rows: Sequence[Sequence[str]],
        font: float = LABEL_FONT + 1,
        widths: Sequence[float] = (),
    ) -> None:
        heads = rows[0]
        lines = box.rows(_HEAD_HEIGHT, *[1] * (len(rows) - 1), gap=3)
        self.bands = [diagram.box(line.corner, line.extent, round=7) for line in lines]
        self.places = [line.columns(*widths or [1] * len(heads), gap=0) for line in lines]
        self.cells: list[list[Mark]] = []
        for line, (row, places) in enumerate(zip(rows, self.places, strict=True)):
            self.cells.append([])
            for head, words, place in zip(heads, row, places, strict=True):
                look: Look = {"font": max(LABEL_FONT, round(_HEAD_FONT * font)), "color": MUTED}
                if line:
                    look = {"font": round(font), "tip": f"{row[0]}, {head}: {words}"}
                self.cells[-1].append(diagram.text(place.middle, words, **look))

    def light(self, row: int, life: Life = ALWAYS) -> None:
        self.bands[row].during(life, fill=tint(ACCENT, 12))
        for cell in self.cells[row]:
            cell.during(life, bold=True)
