"""All of one bin's numbers, for a closer look."""

import numpy as np

from spright.drawings.bin_cards import in_reading_order, numbers_of, short
from spright.engine.trace import Bin
from spright.runs.timeline import Timeline
from spright.stage.diagram import PHONE_WIDTH, Diagram, responsive
from spright.stage.palette import FAINT, MUTED

MOST_SHOWN = 256
_WIDTH, _HEIGHT, _LEFT, _REACH = 640, 200, 46, 80
_NUMBER_WIDTH = 40


def observation_picture(timeline: Timeline, place: Bin, tick: int) -> Diagram:
    total = len(timeline.trace.groups[place[0]].offsets)
    rows = in_reading_order(timeline, place[0], list(range(min(total, MOST_SHOWN))))
    numbers = numbers_of(timeline, place, tick, rows)
    peak, base = float(np.abs(numbers).max()) or 1.0, _REACH + 10
    part = f"the first {MOST_SHOWN} of {total:,}" if total > MOST_SHOWN else "one for each offset"
    alt = f"The bin's numbers as bars, from {short(numbers.min())} to {short(numbers.max())}."

    def draw(narrow: bool) -> Diagram:
        diagram = Diagram(f"Its numbers, {part}", alt, PHONE_WIDTH if narrow else _WIDTH, _HEIGHT)
        slot = (diagram.width - _LEFT) / len(numbers)
        for level in (-1, 0, 1):
            y = base - _REACH * level
            diagram.line((_LEFT, y), (diagram.width, y), stroke=FAINT, width=1 - abs(level) / 2)
            diagram.text((_LEFT - 5, y), short(level * peak), font=13, color=MUTED, anchor="end")
        for offset, value in enumerate(numbers.tolist()):
            x, tip = _LEFT + slot * (offset + 0.5), f"number {offset + 1}: {short(value)}"
            extent = (0.75 * slot, -_REACH * value / peak)
            diagram.box((x - extent[0] / 2, base), extent, fill=MUTED, tip=tip)
            if slot >= _NUMBER_WIDTH:
                diagram.text((x, _HEIGHT - 14), short(value))
        return diagram

    return responsive(draw)
