"""The single-ton searches, each drawn from its detector's own evidence."""

import numpy as np

from spright.engine.arrays import Bits, Floats, Mask
from spright.lessons.bin_detection.bin_drawings import (
    MOST_BARS,
    draw_key,
    draw_observations,
    main_panel,
    observations_alt,
    observations_title,
    shown_order,
)
from spright.lessons.bin_detection.case import FIRST_TICK, Case
from spright.lessons.bin_detection.parts import (
    Bars,
    Columns,
    answer_look,
    bit_look,
    offset_names,
    reading_order,
    row_label,
    stems,
    tidy,
)
from spright.runs.ticks import only, since
from spright.stage.diagram import CAUSE, EFFECT, Diagram, responsive
from spright.stage.palette import ACCENT, FAINT, INK, MUTED, PANEL, WRONG, tint

_LABELS = 58
_MOST_KEYED_VOTES = 800


def _spell_index(
    picture: Diagram, columns: Columns, y: float, index: Bits, ticks: range, source: float
) -> None:
    """The index in the last of the columns, a bit a tick, each falling from `source`."""
    row_label(picture, columns, y, "index k")
    for place, tick in enumerate(ticks):
        bit, column = len(index) - 1 - place, columns.count - len(index) + place
        look = answer_look(int(index[bit])) | {"key": f"bit {bit}", "life": since(tick)}
        columns.cell(picture, column, y, 30, **look)
        x = columns.middle(column)
        picture.travel(tick, [(x, source), (x, y)], fill=ACCENT)


def ratio_picture(case: Case) -> Diagram:
    n = case.n
    order = [*reading_order(n), *shown_order(case)[n + 1 :]]
    checking, last = len(order) - n - 1, FIRST_TICK + n - 1

    def draw(narrow: bool) -> Diagram:
        picture = main_panel(observations_title(case), observations_alt(case), narrow)
        split = picture.width - 4 - (0.3 * picture.width if checking else 0)
        columns, heights = Columns(_LABELS, split, n + 1), (42, picture.height - 84)
        heading, names = offset_names(n, columns)
        row_label(picture, columns, 14, heading)
        for column, p in enumerate(order[: n + 1]):
            at = columns.middle(column), 14
            picture.text(at, names[column], mono=True, font=14, key=f"offset {p}")
            if column:
                life, middle = only(FIRST_TICK + column - 1), sum(heights) / 2
                height = heights[1] - heights[0] + 26
                columns.cell(picture, column, middle, height, fill=tint(ACCENT, 12), life=life)
                picture.tie(f"bit {p - 1}", f"offset {p}", "offset 0")
        bars, _ = draw_observations(picture, case, columns, heights, order[: n + 1], last)
        if checking:
            rest = Columns(split + 10, picture.width - 4, checking)
            picture.text(((rest.left + rest.right) / 2, 14), "random offsets", font=13, color=MUTED)
            draw_observations(picture, case, rest, heights, order[n + 1 :], last)
        ticks = range(FIRST_TICK, last + 1)
        _spell_index(picture, columns, picture.height - 48, case.bits, ticks, bars.zero)
        draw_key(picture, case, last)
        return picture

    return responsive(draw)


def scores_picture(scores: Floats, best: int, label: str) -> Diagram:
    title = f"A score for each of the bin's {len(scores):,} possible indices"
    alt = f"The scores of all candidates; the strongest is {tidy(scores[best])}."

    def draw(narrow: bool) -> Diagram:
        picture = main_panel(title, alt, narrow)
        columns = Columns(12, picture.width - 12, len(scores))
        bars = Bars(columns, 34, picture.height - 56, np.abs(scores).max())
        life = since(FIRST_TICK)
        bars.axis(picture)
        stems(picture, bars, scores)
        x, tip = columns.middle(best), bars.zero + bars.height(scores[best])
        stem = picture.line(
            (x, bars.zero), (x, tip), stroke=ACCENT, width=4, life=life, when=EFFECT
        )
        stem.base |= {"key": "best", "tip": f"{label} scores {tidy(scores[best])}"}
        at = x, tip + (-16 if scores[best] > 0 else 16)
        at = min(max(at[0], 130), picture.width - 130), at[1]
        words = f"{label}: {tidy(scores[best])}"
        picture.text(at, words, color=ACCENT, bold=True, key="best", life=life, when=EFFECT)
        meaning = "score = the mean of U × that index's signs"
        picture.text((picture.width / 2, picture.height - 10), meaning, font=13, color=MUTED)
        return picture

    return responsive(draw)


def draw_votes(
    picture: Diagram, columns: Columns, heights: tuple[float, float], votes: Bits, spoilt: Mask
) -> None:
    """A row for each random offset. A vote is tied to its bit and to the two signs it compares."""
    rows, n = votes.shape
    top, pitch = heights[0], (heights[1] - heights[0]) / rows
    if votes.size > _MOST_KEYED_VOTES:
        corner, cell = (columns.left, top), (columns.pitch, pitch)
        picture.cells(corner, cell, votes[:, ::-1], fill=tint(INK, 72), stroke="none")
        picture.cells(corner, cell, (spoilt & (votes == 1))[:, ::-1], fill=WRONG, stroke="none")
        picture.cells(
            corner, cell, (spoilt & (votes == 0))[:, ::-1], fill=tint(WRONG, 30), stroke="none"
        )
        return
    for row, bit in np.ndindex(rows, n):
        key, vote, y = f"vote {row}.{bit}", int(votes[row, bit]), top + (row + 0.5) * pitch
        tip = f"The signs {'differ' if vote else 'agree'}: a vote that bit {bit} is {vote}"
        look = bit_look(vote) | {"key": key, "tip": tip, "font": 13 if pitch < 24 else 16}
        if spoilt[row, bit]:
            look |= {"stroke": WRONG, "width": min(2.5, pitch / 7), "tip": f"{tip}, but wrongly"}
            look["fill"] = tint(INK, 72) if vote else tint(WRONG, 14)
        columns.cell(picture, n - 1 - bit, y, pitch, **look)
        first = row * (n + 1)
        picture.tie(key, f"bit {bit}", f"offset {first}", f"offset {first + 1 + bit}")


def votes_picture(votes: Bits, spoilt: Mask, index: Bits) -> Diagram:
    rows, n = votes.shape
    title = "Votes: filled says 1, empty says 0" + "; pink marks a flip" * bool(spoilt.any())
    alt = f"A grid of {rows} votes for each of the {n} bits, with each column's tally."

    def draw(narrow: bool) -> Diagram:
        picture = main_panel(title, alt, narrow)
        columns, floor = Columns(_LABELS, picture.width - 4, n), picture.height - 66
        draw_votes(picture, columns, (24, floor), votes, spoilt)
        row_label(picture, columns, 10, "bit")
        row_label(picture, columns, floor / 2, f"{rows}\nvotes\neach")
        row_label(picture, columns, floor + 16, "say 1")
        roomy, spacing = columns.fits([str(rows)], 14), 1 + int(20 // columns.pitch)
        for column in range(n):
            bit, tick, x = n - 1 - column, FIRST_TICK + column, columns.middle(column)
            key, ones = f"bit {bit}", int(votes[:, bit].sum())
            if not bit % spacing:
                picture.text((x, 10), str(bit), font=13, color=MUTED, key=key)
            frame = (columns.start(column), 22), (columns.pitch, floor - 20)
            picture.box(*frame, stroke=ACCENT, width=2.5, life=only(tick), when=CAUSE)
            tip, life = f"{ones} of {rows} votes say 1", since(tick) if roomy else only(tick)
            picture.text((x, floor + 16), str(ones), key=key, tip=tip, life=life)
        ticks = range(FIRST_TICK, FIRST_TICK + n)
        _spell_index(picture, columns, floor + 46, index, ticks, floor)
        return picture

    return responsive(draw)


def coded_picture(case: Case) -> Diagram:
    n, zeros = case.n, len(case.evidence("sign_votes"))
    order, read, mended = shown_order(case), FIRST_TICK + 1, FIRST_TICK + 2
    blocks = [
        ("coded", 0, 2 * n, read),
        ("zero", 2 * n, 2 * n + zeros, FIRST_TICK),
        ("random", 2 * n + zeros, len(case.observations), None),
    ]

    def draw(narrow: bool) -> Diagram:
        picture = main_panel(observations_title(case), observations_alt(case), narrow)
        columns, floor = Columns(4, picture.width - 4, len(order)), picture.height - 132
        for name, start, end, tick in blocks:
            width = (min(end, MOST_BARS) - start) * columns.pitch
            if width > 0:
                corner, fill = (columns.start(start), 2), PANEL if name == "zero" else "none"
                block = picture.box(corner, (width, floor), fill=fill, stroke=FAINT, width=1)
                if tick:
                    block.during(only(tick), stroke=ACCENT, width=3, when=CAUSE)
                picture.text((corner[0] + width / 2, 15), f"{end - start} {name}", font=13)
        draw_observations(picture, case, columns, (38, floor - 12), order, mended)
        _draw_words(picture, case, floor + 24)
        draw_key(picture, case, mended)
        return picture

    return responsive(draw)


def _draw_words(picture: Diagram, case: Case, y: float) -> None:
    """The coded signs as bits, the same once decoded, and the index that they give."""
    n, read, mended = case.n, since(FIRST_TICK + 1), since(FIRST_TICK + 2)
    columns = Columns(_LABELS + 4, picture.width - 4, 2 * n)
    received, decoded = case.evidence("received"), case.evidence("decoded")
    row_label(picture, columns, y, "as bits", read)
    row_label(picture, columns, y + 28, "decoded", mended)
    row_label(picture, columns, y + 60, "index k", mended)
    for p in range(2 * n):
        key, changed = f"offset {p}", received[p] != decoded[p]
        columns.cell(picture, p, y, 26, **bit_look(int(received[p])) | {"key": key, "life": read})
        look = bit_look(int(decoded[p])) | {"key": key, "life": mended}
        if changed:
            look |= {"stroke": ACCENT, "width": 3, "tip": "Changed by the decoder"}
        columns.cell(picture, p, y + 28, 26, **look)
    for bit in range(n):
        look = answer_look(int(case.bits[bit])) | {"key": f"offset {bit}", "life": mended}
        columns.cell(picture, n - 1 - bit, y + 60, 28, **look)
    note = "the first half, reversed" + ", inverted" * bool(case.evidence("overruled"))
    note = note if picture.width > 400 else note.removeprefix("the first half, ")
    at = columns.start(n) + 8, y + 60
    picture.text(at, note, anchor="start", font=13, color=MUTED, life=mended)
