"""Pictures of aliasing: indices falling into bins, the hash, and the samples read."""

import numpy as np

from spright.engine import gf2
from spright.engine.sampler import coset_points
from spright.lessons.aliasing.folding import MOST_TERMS, Folding
from spright.runs.labels import binary, number, power_of_two, signed
from spright.runs.ticks import FOREVER, Life, only, since
from spright.stage.chart import Chart, blank_axis
from spright.stage.matrices import draw_tiles
from spright.stage.palette import ACCENT, FAINT, INK, MUTED, PANEL, PAPER

_MOST_DIGITS = 28
_INDEX_END, _VALUE, _EDGE_START, _EDGE_END, _BAR, _BAR_REACH = 0.36, 0.375, 0.46, 0.64, 0.83, 0.085


def _offset_life(folding: Folding, position: int) -> Life:
    if position == 0:
        return 0, folding.offset_tick(1)
    last = position == len(folding.group.offsets) - 1
    return (since if last else only)(folding.offset_tick(position))


def folding_picture(folding: Folding) -> Chart:
    terms, all_bins = folding.terms, folding.group.bins
    bins = list(range(all_bins)) if all_bins <= MOST_TERMS else sorted(set(folding.bins))
    picture = Chart(
        "",
        "Each coefficient's index, with the bits that the hash reads marked, joined to its bin; "
        "a bar shows each bin's sum.",
        blank_axis((0, 1)),
        blank_axis((1.02, -0.1)),
        min_width=560,
    )
    heads = picture.texts(MUTED, 14)
    for x, text in ((0.27, "index k"), (0.42, "X[k]"), (0.68, "bin"), (_BAR, "the bin's sum U")):
        heads.add(x, -0.06, text=f"<b>{text}</b>")
    rows = [(rank + 0.5) / len(terms) for rank in range(len(terms))]
    bin_rows = {bin_: (rank + 0.5) / len(bins) for rank, bin_ in enumerate(bins)}
    _draw_terms(picture, folding, rows)
    edges, newest = picture.lines(FAINT, 1.5), picture.lines(ACCENT, 3)
    for rank, (row, bin_) in enumerate(zip(rows, folding.bins, strict=True)):
        edges.path((_EDGE_START, _EDGE_END), (row, bin_rows[bin_]), since(rank + 1))
        newest.path((_EDGE_START, _EDGE_END), (row, bin_rows[bin_]), only(rank + 1))
    _draw_sums(picture, folding, bin_rows)
    return picture


def _draw_terms(picture: Chart, folding: Folding, rows: list[float]) -> None:
    n = folding.n
    size = (
        20
        if n <= 12 and len(rows) <= 8
        else 16
        if n <= 20 and len(rows) <= 12
        else 13
        if n <= _MOST_DIGITS - 2
        else 12
    )
    plain = picture.texts(MUTED, size, "middle left", mono=True)
    hashed = picture.texts(ACCENT, size, "middle left", mono=True)
    kept, flipped = (picture.texts(color, 15, "middle right") for color in (INK, ACCENT))
    read = folding.group.hash.sum(axis=0)[::-1][-_MOST_DIGITS:]
    for rank, (index, value) in enumerate(folding.terms):
        digits = list(zip(binary(index, n)[-_MOST_DIGITS:], read, strict=True))
        # Two strings of equal width lie on top of each other, each blank where the other writes.
        others = "".join("\u00a0" if used else digit for digit, used in digits)
        chosen = "".join(digit if used else "\u00a0" for digit, used in digits)
        plain.add(_INDEX_END, rows[rank], text="…" * (n > _MOST_DIGITS) + others)
        hashed.add(_INDEX_END, rows[rank], text=f"<b>{chosen}</b>")
        for position, sign in enumerate(folding.signs[rank]):
            layer, text = (kept, "{}") if sign > 0 else (flipped, "<b>{} ⇅</b>")
            life = _offset_life(folding, position)
            layer.add(_VALUE, rows[rank], life, text=text.format(signed(sign * value)))


def _draw_sums(picture: Chart, folding: Folding, rows: dict[int, float]) -> None:
    history: dict[int, list[tuple[int, float]]] = {bin_: [] for bin_ in rows}
    for rank, ((_, value), bin_) in enumerate(zip(folding.terms[:-1], folding.bins, strict=False)):
        history[bin_].append((rank + 1, value + (history[bin_][-1][1] if history[bin_] else 0)))
    for bin_, sums in history.items():
        sums += [
            (folding.offset_tick(p), total) for p, total in enumerate(folding.observations[bin_])
        ]
    scale = _BAR_REACH / (max(abs(total) for sums in history.values() for _, total in sums) or 1)
    labels = picture.texts(INK, 15 if folding.b <= 5 else 11, "middle right", mono=True)
    picture.lines(FAINT, 1).path((_BAR, _BAR), (0, 1))
    bars, totals = picture.lines(MUTED, 12), picture.texts(INK, 15, "middle left")
    for bin_, row in rows.items():
        labels.add(_EDGE_END + 0.005, row, text=binary(bin_, folding.b))
        ends = [tick for tick, _ in history[bin_][1:]] + [FOREVER]
        for (start, total), end in zip(history[bin_], ends, strict=True):
            bars.path((_BAR, _BAR + scale * total), (row, row), (start, end))
            totals.add(0.99, row, (start, end), text=number(total))


def hash_picture(folding: Folding) -> Chart:
    n, b = folding.n, folding.b
    margin = max(2.0, n / 7)
    picture = Chart(
        "The hash Mᵀ: a row per bit of the bin",
        "The hash matrix. Each row picks bits of the index, whose parity is one bit of the bin.",
        blank_axis((-0.6, n + margin)),
        blank_axis((b - 0.4, -0.6)),
    )
    matrix = folding.group.hash[::-1, ::-1]
    draw_tiles(picture, matrix)
    picked = picture.texts(PAPER, 14 if n <= 20 and b <= 8 else 9, mono=True)
    parities = picture.texts(ACCENT, 15 if b <= 6 else 10, mono=True)
    for rank, (index, _) in enumerate(folding.terms):
        digits = binary(index, n)
        for row, column in np.argwhere(matrix).tolist() if n <= 32 else ():
            picked.add(column, row, only(rank + 1), text=f"<b>{digits[column]}</b>")
        for row, digit in enumerate(binary(folding.bins[rank], b)):
            parities.add(n - 0.3 + margin / 2, row, only(rank + 1), text=f"<b>→{digit}</b>")
    return picture


def samples_picture(folding: Folding) -> Chart:
    n, group = folding.n, folding.group
    low = n // 2
    picture = Chart(
        f"Read: {group.bins:,} of {power_of_two(n)} positions, row by row",
        "All positions laid out row by row, with those that this offset reads marked.",
        blank_axis((0, 1)),
        blank_axis((1, 0)),
        plot_bgcolor=PANEL,
    )
    size = 9 if group.bins <= 64 else 4
    earlier, now = (
        picture.marks(FAINT, "x", size, width=0),
        picture.marks(ACCENT, "x", size, width=0),
    )
    for position in range(len(group.offsets)):
        points = coset_points(group.hash, group.offsets[position : position + 1])
        life = _offset_life(folding, position)
        for m in gf2.to_indices(gf2.unpack(points[:2048], n)):
            row, column = divmod(m, 1 << low)
            point = (column + 0.5) / (1 << low), (row + 0.5) / (1 << n - low)
            now.add(*point, life, hover=f"m = {binary(m, n)}" if group.bins <= 64 else None)
            earlier.add(*point, since(life[1]))
    return picture
