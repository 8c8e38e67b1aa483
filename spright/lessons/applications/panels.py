"""Pictures of a polynomial being learned: its terms, its influences, its check on fresh inputs."""

import numpy as np

from spright.applications.polynomials import influences, members
from spright.drawings.axes import draw_axes, linear
from spright.drawings.bars import Bar
from spright.drawings.staging import shown_only
from spright.lessons.applications.common import term_key
from spright.lessons.applications.learning import Learning, monomial, variable
from spright.runs.labels import number
from spright.runs.ticks import ALWAYS, Life, only, since, until
from spright.stage.box import Box, boxed
from spright.stage.diagram import EFFECT, PASSAGE, Diagram, Traits
from spright.stage.palette import ACCENT, FAINT, FOUND, MUTED

_LETTER = 0.58  # of the font's size
_ROUNDING = 1e-6  # values that differ by less are one
_COLUMN = 44  # a variable's bar, with room for a number over it


def variable_key(bit: int) -> str:
    return f"variable {variable(bit)}"


def terms_panel(run: Learning, width: float, height: float, rows: int) -> Diagram:
    """An outline for what is hidden, a bar for what is found.

    With more terms than `rows`, the last row is lent to each of the weaker ones as it is peeled.
    """
    hidden, found = run.hidden, run.found
    ranked = sorted({**hidden, **found}, key=lambda k: (-abs(hidden.get(k) or found[k]), k))
    ticks = {index: tick for index, _, tick in run.peeled}
    kept = ranked if len(ranked) <= rows else ranked[: rows - 1]
    placed = [(index, row, ALWAYS) for row, index in enumerate(kept)]
    placed += [(k, rows - 1, only(ticks[k])) for k in ranked[len(kept) :] if k in ticks]
    title = "Terms" if kept is ranked else f"The {len(kept)} strongest of {len(ranked)} terms"
    alt = f"{title}, hidden and found. " + "; ".join(
        f"{monomial(k)}: hidden {number(hidden.get(k, 0))}, found {number(found.get(k, 0))}"
        for k in kept
    )
    values = [0.0, *hidden.values(), *found.values()]
    low, span = min(values), max(values) - min(values) or 1

    count = max(min(len(ranked), rows), 1)

    def draw(panel: Diagram, box: Box) -> None:
        pitch = min((panel.height - 8) / count, 64)
        top, font = (panel.height - pitch * count) / 2, 18 if pitch >= 32 else 14
        left = 14 + _LETTER * font * max((len(monomial(k)) for k in ranked), default=0)
        scale = (panel.width - left - 5 * font) / span
        zero = left - low * scale
        panel.line((zero, top), (zero, top + pitch * count), stroke=FAINT, width=1)

        def draw_term(index: int, y: float, life: Life) -> None:
            key, true, thick = term_key(index), hidden.get(index, 0), round(0.66 * pitch, 1)
            tip = f"{monomial(index)}: the box has {number(true, 6)}"
            name = panel.text((left - 10, y), monomial(index), font=font, anchor="end", life=life)
            name.base |= {"key": key, "tip": tip}
            panel.tie(key, *map(variable_key, members(index)))
            if index in ticks:
                value, tick = found[index], ticks[index]
                shown = since(tick) if life == ALWAYS else life
                bar = panel.box((zero, y - thick / 2), (0, thick), key=key, life=shown)
                bar.at(0, means="found" if true else "wrong")
                bar.during(
                    shown, x=zero + min(value, 0) * scale, w=abs(value) * scale, when=PASSAGE
                )
                bar.during(only(tick), fill=ACCENT)
                name.during(only(tick), color=ACCENT, bold=True)
                at = zero + max(value, true, 0) * scale + 8, y
                panel.text(
                    at, number(value), font=font, anchor="start", key=key, life=shown, when=EFFECT
                )
            else:
                at = zero + max(true, 0) * scale + 8, y
                missed = since(run.check_tick)
                panel.text(
                    at, "missed", font=font, means="wrong", anchor="start", key=key, life=missed
                )
            corner, size = (zero + min(true, 0) * scale, y - thick / 2), (abs(true) * scale, thick)
            panel.box(corner, size, fill="none", stroke=MUTED, width=1.5, key=key, life=life)

        for index, row, life in placed:
            draw_term(index, top + pitch * (row + 0.5), life)

    return boxed(f"{title}: hidden in outline", alt, draw, width, height, 28 * count + 12)


def influence_panel(run: Learning, width: float, height: float) -> Diagram:
    """Bars that grow as the terms are found."""
    final = influences(run.found)
    shown = sorted(sorted(final, key=lambda bit: -round(final[bit], 12))[: int(width // _COLUMN)])
    title = "Influence of each variable"
    if len(shown) < len(final):
        title = f"The {len(shown)} most influential of {len(final)}"
    alt = f"{title}. " + "; ".join(f"{variable(bit)}: {number(final[bit])}" for bit in shown)
    panel, most = Diagram(title, alt, width, height), max(final.values(), default=1)
    columns = Box(0, 20, width, height - 44).columns(*[1] * len(shown), gap=0)
    panel.line((4, height - 24), (width - 4, height - 24), stroke=FAINT, width=1)
    for bit, column in zip(shown, columns, strict=False):
        terms = [(value, tick) for index, value, tick in run.peeled if index >> bit & 1]
        look: Traits = {"fill": FOUND, "key": variable_key(bit), "life": since(terms[0][1])}
        bar, total = Bar(panel, column.at_most(30), variable(bit), upright=True, **look), 0.0
        for value, tick in terms:
            total += value**2
            bar.show(tick, total / most, number(total, 2 if total < 1 else 3), when=EFFECT)
    return panel


def fresh_panel(run: Learning, width: float, height: float) -> Diagram:
    alt = (
        f"The black box's answer against the terms found, at {len(run.fresh)} fresh inputs. "
        "Points on the diagonal agree."
    )
    panel, box = Diagram("Check on fresh inputs", alt, width, height), Box(0, 0, width, height)
    if not len(run.fresh):
        panel.text(box.middle, "none is left unread", color=MUTED)
        return panel
    panel.text(box.middle, "once the peeling ends", color=MUTED, life=until(run.check_tick))
    values = np.append(run.predicted, run.answers)
    margin = 0.06 * np.ptp(values) if np.ptp(values) > _ROUNDING * abs(values).max() else 1
    low, high = values.min() - margin, values.max() + margin
    with shown_only(panel, since(run.check_tick)):
        axes = draw_axes(panel, box, linear(low, high, "predicted"), linear(low, high, "answered"))
        panel.line(axes.point(low, low), axes.point(high, high), width=1, dash=True)
        for point in dict.fromkeys(axes.trace(run.predicted, run.answers)):
            panel.symbol("circle", point, 6, fill=FOUND, opacity=0.6)
    return panel
