"""Pictures of the single-ton searches. The highest bit comes first, as in a written index."""

import numpy as np

from spright.engine.arrays import Bits, Floats, Mask
from spright.runs.labels import binary, number
from spright.runs.ticks import ALWAYS, Life, only, since
from spright.stage.chart import Chart, axis
from spright.stage.matrices import draw_tiles, frame
from spright.stage.observations import MOST_SHOWN, observation_picture
from spright.stage.palette import ACCENT, FAINT, INK, MUTED, PANEL, WRONG

_MOST_SCORES = 2048


def _mark_flips(picture: Chart, xs: Floats, ys: Floats, size: float, name: str) -> None:
    if len(xs):
        picture.marks(WRONG, "x", size, name, width=0).extend(xs.tolist(), ys.tolist())


def ratio_picture(observations: Floats, flipped: Mask, index: Bits, first_tick: int) -> Chart:
    n = len(index)
    order = [0, *range(n, 0, -1)]
    values, reach = observations[order], np.abs(observations[: n + 1]).max() or 1
    offsets = [0, *(1 << bit for bit in range(n - 1, -1, -1))]
    names = [
        binary(d, n) if n <= 6 else f"bit<br>{d.bit_length() - 1}" if d else "0" for d in offsets
    ]
    picture = Chart(
        "The ratio test: each offset tests one bit, and a flipped sign means 1",
        "Bars for the zero offset and each unit offset, with the bit that each one gives.",
        axis("offset d", (-0.7, n + 0.7), grid=False, zeroline=False,
             tickvals=list(range(0, n + 1, 1 + n // 25)), ticktext=names[:: 1 + n // 25]),
        axis("observation U", (-1.2 * reach, 1.55 * reach), nticks=6),
    )  # fmt: skip
    picture.bars(INK, width=0.7).add(0, values[0])
    picture.bars(MUTED, width=0.7).extend(range(1, n + 1), values[1:].tolist())
    current = picture.bars(ACCENT, width=0.7)
    digits = picture.texts(ACCENT, 22 if n <= 24 else 10, mono=True)
    digits.add(0, 1.35 * reach, text="k =" if n <= 24 else "")
    for column in range(1, n + 1):
        tick = first_tick + column - 1
        current.add(column, values[column], only(tick))
        digits.add(column, 1.35 * reach, since(tick), text=f"<b>{index[n - column]}</b>")
    columns = np.flatnonzero(flipped[order])
    _mark_flips(picture, columns.astype(float), values[columns], 13, "flipped by noise")
    return picture


def scores_picture(scores: Floats, best: int, label: str, tick: int) -> Chart:
    reach = 1.3 * np.abs(scores).max()
    # Each stem stands for a run of candidates, and shows the strongest of them.
    runs = scores.reshape(min(len(scores), _MOST_SCORES), -1)
    shown = np.abs(runs).argmax(axis=1) + np.arange(len(runs)) * runs.shape[1]
    thinned = f" (strongest of each {runs.shape[1]} shown)" if runs.shape[1] > 1 else ""
    picture = Chart(
        f"The score of each of the bin's {len(scores):,} possible indices{thinned}",
        f"The scores of all candidates; the strongest is {number(scores[best])}.",
        axis(
            "candidate", (-0.02 * len(scores) - 0.5, 1.02 * len(scores)), grid=False, zeroline=False
        ),
        axis("score: mean of U × the candidate's signs", (-reach, reach)),
    )
    stems = picture.lines(MUTED, 1 if len(scores) > 128 else 3)
    for position in shown.tolist():
        stems.path((position, position), (0, round(float(scores[position]), 3)))
    picture.lines(ACCENT, 4).path((best, best), (0, float(scores[best])), since(tick))
    picture.label(
        best, float(scores[best]) * 1.15, f"<b>{label}</b>", since(tick), font={"color": ACCENT},
        xanchor="left" if best < len(scores) / 2 else "right",
    )  # fmt: skip
    return picture


def votes_picture(votes: Bits, flipped: Mask, index: Bits, first_tick: int) -> Chart:
    rows, n = votes.shape
    line, spacing = rows / 14, 1 + n // 25
    names = ["votes for 1", "margin", "<b>index</b>"]
    heights = [rows - 0.5 + line * (0.8 + 1.1 * row) for row in range(3)]
    picture = Chart(
        "Sign votes: a filled cell says 1, an empty one 0",
        f"A grid of {rows} votes for each of the {n} bits, with each column's tally.",
        axis("bit of the index", (-0.6, n - 0.4), grid=False, zeroline=False, side="top",
             tickvals=list(range(0, n, spacing)), ticktext=list(range(n - 1, -1, -spacing))),
        axis("", (heights[-1] + line, -0.6), grid=False, zeroline=False,
             tickvals=[rows / 2, *heights], ticktext=[f"{rows} random<br>offsets", *names]),
        min_width=480 if n > 12 else 0,
    )  # fmt: skip
    picture.layout["legend"] |= {"y": 0, "yanchor": "top"}
    draw_tiles(picture, votes[:, ::-1])
    ys, xs = np.nonzero(flipped[:, ::-1])
    size = max(2, min(11, 260 / rows))
    _mark_flips(picture, xs.astype(float), ys.astype(float), size, "flipped by noise")
    numbers = picture.texts(INK, 14 if n <= 24 else 8)
    digits = picture.texts(ACCENT, 19 if n <= 24 else 9, mono=True)
    for column in range(n):
        tick, ones = first_tick + column, int(votes[:, n - 1 - column].sum())
        frame(picture, (column, column), (0, rows - 1), only(tick))
        life: Life = since(tick) if n <= 32 else only(tick)
        numbers.add(column, heights[0], life, text=str(ones))
        numbers.add(column, heights[1], life, text=str(abs(2 * ones - rows)))
        digits.add(column, heights[2], since(tick), text=f"<b>{index[n - 1 - column]}</b>")
    return picture


def coded_picture(
    observations: Floats, flipped: Mask, blocks: dict[str, tuple[int, int]], fitted: Floats,
    first_tick: int,
) -> Chart:  # fmt: skip
    """`blocks` gives each kind of offset its size and the tick at which it is used."""
    picture = observation_picture(observations, fitted, first_tick + 3)
    low, high = picture.layout["yaxis"]["range"]
    picture.layout["yaxis"]["range"] = [low, 1.25 * high]
    start = 0
    for position, (name, (size, tick)) in enumerate(blocks.items()):
        end = min(start + size, MOST_SHOWN)
        if start < end:
            box = {"type": "rect", "x0": start - 0.5, "x1": end - 0.5, "y0": low, "y1": 1.24 * high}
            picture.shape(ALWAYS, **box, fillcolor=PANEL, line={"width": 0}, opacity=position % 2)
            picture.shape(only(tick), **box, line={"color": ACCENT, "width": 3})
            picture.label((start + end - 1) / 2, 1.12 * high, f"<b>{size} {name}</b>")
        start += size
    columns = np.flatnonzero(flipped[:MOST_SHOWN])
    _mark_flips(picture, columns.astype(float), observations[columns], 13, "flipped by noise")
    return picture


def noise_models_picture(stored: Floats, fresh: Floats) -> Chart:
    reach = 1.2 * max(np.abs(stored).max(), np.abs(fresh).max(), 1e-9)
    picture = Chart(
        "The zero offsets, before any peeling",
        "With stored noise every zero offset gives the same value; with fresh noise they scatter.",
        axis("", (-1, len(stored)), grid=False, zeroline=False, showticklabels=False),
        axis("", (-reach, reach), nticks=4, zerolinecolor=MUTED),
    )
    picture.marks(FAINT, "triangle-up", 9, "stored noise", outline=INK).extend(
        range(len(stored)), stored.tolist()
    )
    picture.marks(ACCENT, "cross", 8, "fresh", width=0).extend(range(len(fresh)), fresh.tolist())
    return picture
