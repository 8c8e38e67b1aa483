"""Bins as marks whose colour and shape say what the decoder believes of them."""

from dataclasses import dataclass
from itertools import pairwise

from spright.engine.detectors.base import Kind
from spright.engine.trace import Bin
from spright.runs.labels import bin_label
from spright.runs.ticks import FOREVER, only, since
from spright.runs.timeline import Timeline
from spright.stage.chart import Chart
from spright.stage.palette import (
    ACCENT,
    FAINT,
    INK,
    KIND_COLORS,
    KIND_NAMES,
    KIND_SYMBOLS,
    MUTED,
    PAPER,
    WRONG,
)  # fmt: skip

Positions = dict[Bin, tuple[float, float]]
_MOST_RINGS = 30


@dataclass(frozen=True)
class View:
    """What a picture of peeling shows besides the decoder's belief."""

    by_round: bool = False
    truth: bool = False
    hide_kinds: bool = False
    """For predict mode, where the colours would give the answer away."""
    stopping_set: frozenset[int] = frozenset()
    culprit: Bin | None = None
    """The bin that a failure is blamed on."""
    end: int = FOREVER
    """The tick from which those two are marked."""


def emphasis(timeline: Timeline, view: View) -> dict[int, int]:
    """For the tick of each peel, the tick at which a step shows it."""
    shown, step_tick = {}, timeline.last
    for tick in range(timeline.last, -1, -1):
        if timeline.moments[tick].peel is None:
            step_tick = tick
        else:
            shown[tick] = step_tick if view.by_round else tick
    return shown


def draw_bins(picture: Chart, timeline: Timeline, at: Positions, size: float, view: View) -> None:
    b = timeline.trace.design.b
    labels = {place: bin_label(place, b) for place in at}
    outline = 1 if size > 6 else 0.4
    if view.hide_kinds:
        plain = picture.marks(FAINT, "hexagon", size, "bin (kind hidden)", outline=MUTED)
        for place, point in at.items():
            plain.add(*point, pick=labels[place])
    else:
        kinds = {
            kind: picture.marks(
                KIND_COLORS[kind], KIND_SYMBOLS[kind], size * (1, 1, 0.9)[kind], KIND_NAMES[kind],
                outline=INK if kind == Kind.SINGLE else None, width=outline,
            )
            for kind in Kind
        }  # fmt: skip
        name = "" if view.by_round else "changed"
        changed = picture.marks(PAPER, "hexagon", size, name, outline=MUTED, width=1.5 * outline)
        for look in timeline.all_looks():
            point, (current, waiting) = at[look.place], timeline.standing(look)
            kinds[look.kind].add(*point, current, pick=labels[look.place])
            if waiting[0] < waiting[1] and not view.by_round:
                changed.add(*point, waiting, pick=labels[look.place])

    source = picture.marks(ACCENT, "circle-open", size * 1.45 + 4, width=2.5)
    for tick, shown in emphasis(timeline, view).items():
        peel = timeline.moments[tick].peel
        crowd = view.by_round and len(timeline.trace.rounds[timeline.moments[tick].round].peels)
        if peel and crowd <= _MOST_RINGS:
            source.add(*at[peel.source], only(shown))
    if view.stopping_set:
        ring = picture.marks(WRONG, "square-open", size * 1.3 + 3, "stuck", width=2 * outline)
        for place in {p for index in view.stopping_set for p in timeline.homes[index]}:
            ring.add(*at[place], since(view.end))
    if view.culprit:
        blamed = picture.marks(WRONG, "circle-open", size * 1.45 + 10, width=3)
        blamed.add(*at[view.culprit], since(view.end))
    if view.truth or view.culprit:
        _draw_truth(picture, timeline, at, size, 0 if view.truth else view.end)


def _draw_truth(picture: Chart, timeline: Timeline, at: Positions, size: float, first: int) -> None:
    wrong = picture.marks(WRONG, "x-thin", size * 1.25 + 2, "wrong verdict", width=2.5)
    b = timeline.trace.design.b
    for look in timeline.all_looks():
        if look.wrong:
            truly = (
                "another index"
                if look.kind == look.true_kind
                else f"a {KIND_NAMES[look.true_kind]}"
            )
            label = bin_label(look.place, b)
            hover = f"{label}: judged a {KIND_NAMES[look.kind]}, truly {truly}"
            start, end = timeline.standing(look)[0]
            wrong.add(*at[look.place], (max(start, first), end), hover=hover, pick=label)


def draw_true_counts(picture: Chart, timeline: Timeline, at: Positions) -> None:
    """How many coefficients each bin truly holds, written at the given positions."""
    counts = picture.texts(INK, 13)
    for place, point in at.items():
        ticks = [0, *timeline.touched.get(place, ()), FOREVER]
        for start, end in pairwise(ticks):
            counts.add(*point, (start, end), text=f"<b>{len(timeline.members(place, start))}</b>")
