"""A bin's observations as bars, and its energies against the threshold."""

from collections.abc import Sequence

import numpy as np

from spright.lessons.bin_detection.case import Case
from spright.lessons.bin_detection.parts import Bars, Columns, badge, tidy
from spright.runs.ticks import FOREVER, since
from spright.stage.diagram import (
    CAUSE,
    EFFECT,
    MAIN_WIDTH,
    PHONE_WIDTH,
    SIDE_WIDTH,
    Diagram,
    Mark,
    responsive,
)
from spright.stage.palette import ACCENT, INK, MUTED, WRONG, tint

MOST_BARS = 320
_SOLID = tint(INK, 50)


def main_panel(title: str, alt: str, narrow: bool) -> Diagram:
    return Diagram(title, alt, *((PHONE_WIDTH, 340) if narrow else (MAIN_WIDTH, 400)))


def shown_order(case: Case) -> range:
    return range(min(len(case.observations), MOST_BARS))


def observations_title(case: Case) -> str:
    total = len(case.observations)
    part = f"first {MOST_BARS} of {total:,}" if total > MOST_BARS else "one for each offset"
    return f"Observations U, {part}"


def observations_alt(case: Case) -> str:
    low, high = tidy(case.observations.min()), tidy(case.observations.max())
    return f"A bar for each of the bin's observations, from {low} to {high}."


def draw_observations(
    picture: Diagram,
    case: Case,
    columns: Columns,
    heights: tuple[float, float],
    order: Sequence[int],
    fitted_from: int = FOREVER,
) -> tuple[Bars, list[Mark]]:
    """Bars for the observations in `order`, and from a tick on what the candidate would give."""
    values = case.observations
    reach = max(np.abs(values).max(), abs(case.value) * (fitted_from < FOREVER))
    bars, marks = Bars(columns, *heights, reach), []
    bars.axis(picture)
    texts = [tidy(values[p]) for p in order]
    for column, p in enumerate(order):
        key, color = f"offset {p}", WRONG if case.flipped[p] else _SOLID
        tip = f"U = {texts[column]}" + ", flipped by noise" * bool(case.flipped[p])
        if case.counted[p]:
            marks.append(bars.bar(picture, column, values[p], fill=color, key=key, tip=tip))
        else:
            tip, width = f"{tip}; rereads another offset's samples", min(2, columns.pitch / 6)
            bar = bars.bar(picture, column, values[p], stroke=color, width=width, key=key, tip=tip)
            marks.append(bar)
        if columns.fits(texts, 14) and bars.bottom - bars.top > 80:
            bars.value(picture, column, values[p], font=15, key=key)
        if case.flipped[p] and columns.pitch > 5:
            at = (
                columns.middle(column),
                bars.zero + bars.height(values[p]) + 8 * np.sign(-values[p]),
            )
            picture.symbol("cross", at, 7, stroke=WRONG, width=2, key=key)
        if fitted_from < FOREVER:
            life, thick = since(fitted_from), 3 if columns.pitch > 5 else 2
            fitted = case.fitted[p]
            bars.level(picture, column, fitted, stroke=ACCENT, width=thick, life=life, when=EFFECT)
    return bars, marks


def draw_key(picture: Diagram, case: Case, fitted_from: int = FOREVER) -> None:
    """Along the bottom edge, what the bars' looks mean."""
    narrow = picture.width <= PHONE_WIDTH
    x, y = 8.0, picture.height - 10

    def name(words: str, tick: int = 0) -> float:
        picture.text((x + 14, y), words, anchor="start", font=13, color=MUTED, life=since(tick))
        return x + 28 + 6.6 * len(words)

    if not case.counted.all():
        picture.box((x, y - 7), (9, 14), stroke=_SOLID)
        x = name("reread" if narrow else "rereads samples: not counted")
    if case.flipped.any():
        picture.symbol("cross", (x + 4, y), 8, stroke=WRONG, width=2)
        x = name("flipped by noise")
    if fitted_from < FOREVER:
        picture.line((x - 3, y), (x + 10, y), stroke=ACCENT, width=3, life=since(fitted_from))
        name("candidate" if narrow else "the candidate alone", fitted_from)


def observations_picture(case: Case, fitted_from: int = FOREVER) -> Diagram:
    def draw(narrow: bool) -> Diagram:
        picture = main_panel(observations_title(case), observations_alt(case), narrow)
        order = shown_order(case)
        columns = Columns(8, picture.width - 8, len(order))
        draw_observations(picture, case, columns, (20, picture.height - 44), order, fitted_from)
        draw_key(picture, case, fitted_from)
        return picture

    return responsive(draw)


def small_observations(case: Case, fitted_from: int) -> Diagram:
    picture = Diagram(observations_title(case), observations_alt(case), SIDE_WIDTH, 100)
    order = shown_order(case)
    columns = Columns(2, SIDE_WIDTH - 2, len(order))
    draw_observations(picture, case, columns, (13, 87), order, fitted_from)
    return picture


def energy_picture(case: Case, energies: Sequence[tuple[str, float, int]]) -> Diagram:
    """Each energy has a name and the tick at which it appears; the last brings the verdict."""
    threshold = case.look.verdicts.threshold
    alt = "; ".join(f"{name} {tidy(energy)}" for name, energy, _ in energies)
    picture = Diagram(
        "Energy against the threshold",
        f"The bin's {alt}; threshold {tidy(threshold)}.",
        SIDE_WIDTH,
        112,
    )
    left, reach = 62, max(threshold, *(energy for _, energy, _ in energies), 1e-9)
    scale = 165 / reach
    line = left + scale * threshold
    for row, (name, energy, tick) in enumerate(energies):
        y, life = 34 + 27 * row, since(tick)
        picture.text((left - 6, y), name, anchor="end", font=13, life=life, when=CAUSE)
        picture.box((left, y - 9), (0, 18), fill=_SOLID).at(tick, w=round(scale * energy, 1))
        end = max(left + scale * energy, line) + 6, y
        picture.text(end, tidy(energy), anchor="start", bold=True, life=life, when=EFFECT)
    picture.line((line, 19), (line, 76), stroke=INK, dash=True, width=2)
    picture.text((min(max(line, 70), 220), 9), f"threshold {tidy(threshold)}", font=13)
    badge(picture, (left + 10, 97), case.look.kind, since(energies[-1][2]))
    return picture
