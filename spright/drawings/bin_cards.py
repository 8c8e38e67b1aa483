"""Bins as the decoder has them: a few numbers each, drawn as bars."""

import numpy as np

from spright.drawings.showing import CHANGING, Showing
from spright.drawings.two_sided import TwoSided
from spright.engine.arrays import Floats
from spright.engine.trace import Bin
from spright.runs.labels import binary, number
from spright.runs.timeline import Timeline
from spright.stage.diagram import Diagram, Look, Point
from spright.stage.palette import ACCENT, FAINT, MUTED, PAPER

MOST_BARS = 13
"""The ratio test's numbers at the default n = 12."""
MOST_CARDS_A_SIDE = 16
_NUMBER_WIDTH, _NUMBER_HEIGHT, _NAME_HEIGHT = 18, 17, 16
_ROUNDING = 1e-9


def fits_cards(timeline: Timeline) -> bool:
    design = timeline.trace.design
    return (design.groups - design.groups // 2) * design.bins <= MOST_CARDS_A_SIDE


def distinct_offsets(timeline: Timeline, group: int, most: int) -> list[int]:
    """The first few of a group's offsets, without those that only repeat one."""
    firsts = np.unique(timeline.trace.groups[group].offsets, axis=0, return_index=True)[1]
    return in_reading_order(timeline, group, sorted(firsts.tolist())[:most])


def in_reading_order(timeline: Timeline, group: int, rows: list[int]) -> list[int]:
    """The ratio test's offsets go highest bit first, so that signs read as an index is written."""
    n, offsets = timeline.trace.design.n, timeline.trace.groups[group].offsets
    if not np.array_equal(offsets[: n + 1], np.eye(n + 1, n, k=-1)):
        return rows
    return sorted(rows, key=lambda row: n + 1 - row if 0 < row <= n else row)


def numbers_of(timeline: Timeline, place: Bin, tick: int, offsets: list[int]) -> Floats:
    """With what is only rounding error set to zero."""
    numbers = timeline.observations(place, tick)[offsets]
    floor = _ROUNDING * max(map(abs, timeline.truth.values()))
    return np.where(np.abs(numbers) < floor, 0.0, numbers)


def short(value: float) -> str:
    """In five letters or so, to stand under a bar."""
    return number(round(value, 2) if 0.005 <= abs(value) < 10 else value, 3 - (abs(value) < 0.005))


def written(numbers: Floats) -> str:
    return ", ".join(map(short, numbers.tolist()))


def card_extent(layout: TwoSided) -> Point:
    along, across = min(layout.pitch - 5, 150), layout.depth - 10
    return (across, min(along, 84)) if layout.upright else (along, across)


def draw_cards(diagram: Diagram, showing: Showing, layout: TwoSided) -> None:
    timeline, (width, height) = showing.timeline, card_extent(layout)
    offsets = [distinct_offsets(timeline, group, MOST_BARS) for group in range(layout.bands)]
    histories = {
        place: [
            (showing.clock[look.tick], numbers_of(timeline, place, look.tick, offsets[place[0]]))
            for look in looks
        ]
        for place, looks in timeline.looks.items()
    }
    every = np.concatenate([numbers for history in histories.values() for _, numbers in history])
    peak, letters = np.abs(every).max() or 1.0, max(len(short(value)) for value in every.tolist())
    flat = height < 50  # its name then stands beside its bars
    name_width = 32 * flat
    slot = (width - 4 - name_width) / max(map(len, offsets))
    with_numbers = slot >= _NUMBER_WIDTH * max(1, letters / 2.5) and not flat
    above, below = 2 if flat else _NAME_HEIGHT, _NUMBER_HEIGHT if with_numbers else 2
    reach = (height - above - below) / 2

    for place, label in showing.labels.items():
        x, y = layout.at(place, layout.depth / 2)
        left, top, history = x - width / 2, y - height / 2, histories[place]
        card = diagram.box((left, top), (width, height), key=label, pick=label)
        card.base.update(fill=PAPER, stroke=FAINT, round=5, width=1)
        for tick, numbers in history:
            card.at(tick, tip=f"{label}: {written(numbers)}")
        name_at = (left + 3, y if flat else top + 9)
        name = binary(place[1], timeline.trace.design.b)
        diagram.text(name_at, name, font=14, mono=True, color=MUTED, anchor="start", key=label)
        left, base = left + 2 + name_width, top + above + reach
        diagram.line((left, base), (x + width / 2 - 2, base), stroke=FAINT, width=1, key=label)
        for column in range(len(history[0][1])):
            middle = left + slot * (column + 0.5)
            values = [(tick, float(numbers[column])) for tick, numbers in history]
            bar = diagram.box((middle - 0.33 * slot, base), (0.66 * slot, 0), fill=MUTED, key=label)
            for tick, value in values:
                bar.at(tick, h=round(-reach * value / peak, 1), when=CHANGING)
                if tick:
                    bar.during((tick, tick + 1), fill=ACCENT, when=CHANGING)
            if with_numbers:
                text = diagram.text((middle, top + height - 9), "", font=14, key=label)
                for tick, value in values:
                    text.at(tick, text=short(value), when=CHANGING)


def card_ring(layout: TwoSided) -> Look:
    """A frame round a card, about its centre."""
    width, height = (side + 4 for side in card_extent(layout))
    frame: Look = {"shape": "box", "round": 7, "width": 3}
    return frame | {"w": width, "h": height, "dx": -width / 2, "dy": -height / 2}
