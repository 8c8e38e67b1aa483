"""What a coefficient is: multiply by a wave, and add. The butterfly does so for all at once."""

import math
from typing import Unpack

import numpy as np

from spright.drawings.bits import bit_look, tile
from spright.drawings.matrix import Matrix
from spright.drawings.tries import Looks, follow
from spright.engine.arrays import Floats
from spright.lessons.aliasing.reading import Reading
from spright.lessons.aliasing.sixteen import BITS, SIGNS, SIZE, WORDS, signed_sum_text, word
from spright.runs.labels import number
from spright.runs.settings import PAPER_EXAMPLE
from spright.runs.ticks import only, since, until
from spright.stage.acts import Act, Try
from spright.stage.box import Box, boxed
from spright.stage.diagram import PASSAGE, Diagram, Look, Mark, Traits
from spright.stage.palette import ACCENT, FAINT, FOUND, INK, MUTED, PANEL, tint
from spright.stage.storyboard import Step, Storyboard

ASKED, PRESENT, ABSENT, ONE_LAYER, ALL_LAYERS = range(5)
"""The ticks."""
_SIGNAL = Reading(dict(PAPER_EXAMPLE.spectrum)).signal
_TOTALS = SIGNS @ _SIGNAL
_CHIP = 42
_ROOT = math.isqrt(SIZE)
_STRONGEST, _MISSING = int(np.argmax(_TOTALS)), 0b0011
_WAVES = {ASKED: 0b0001, PRESENT: _STRONGEST, ABSENT: _MISSING}
"""The wave that the signal is multiplied by, at each tick that shows one."""


def coefficient_board() -> Storyboard:
    total = _TOTALS[_STRONGEST]
    order = sorted(range(SIZE), key=lambda k: k != _STRONGEST)
    steps = [
        Step(
            "Any signal is a weighted sum of waves. Wave k's weight is its coefficient, X[k]. To "
            "find it, multiply by that wave and add.",
            act=Act(
                "Pick waves on the right. Find one that this signal contains.",
                {_pick(k): _tried(k) for k in order},
                among=[_pick(k) for k in range(SIZE)],
            ),
        ),
        Step(
            f"Wave {word(_STRONGEST)} lines up with the signal, so the products pile up to "
            f"{number(total)}. By convention we divide by the square root of N, √N = {_ROOT}. "
            "That gives its coefficient, "
            f"{number(total / _ROOT)}."
        ),
        Step(
            "Different waves agree at exactly half the positions, so they cancel: a missing wave "
            f"totals 0. All {SIZE} coefficients form the spectrum. Only "
            f"K = {np.count_nonzero(_TOTALS)} are not zero: it is sparse."
        ),
        Step(
            f"Wave by wave, that took {SIZE * (SIZE - 1)} additions. The butterfly shares the "
            "work: replace each pair of neighbours by its sum and its difference."
        ),
        Step(
            f"Repeat with pairs 2, 4 and 8 apart: n layers of N additions, {BITS * SIZE} here, "
            "give every total. This is the Walsh-Hadamard transform. It must read all N values."
        ),
    ]
    picture = boxed(
        "",
        "A signal's 16 values on the left, and its 16 coefficients on the right. Between them the "
        "values are multiplied by one wave and added; later, four layers of sums and differences "
        "give all the totals.",
        _draw,
        width=860,
        height=390,
        phone_height=430,
    )
    return Storyboard("A coefficient, and the butterfly", [picture], steps)


def _pick(k: int) -> str:
    return f"wave {word(k)}"


def _tried(k: int) -> Try:
    if not _TOTALS[k]:
        return Try(False, f"The products cancel to 0: wave {word(k)} is not in the signal.")
    return Try(True, f"The products add up to {number(_TOTALS[k])}: wave {word(k)} is in it.")


def _layers() -> list[Floats]:
    """The signal, and what is left of it after pairing across bit 0, bit 1, and so on."""
    layers, places = [_SIGNAL], np.arange(SIZE)
    for bit in range(BITS):
        values, gap = layers[-1], 1 << bit
        layers.append(values[places & ~gap] + SIGNS[gap] * values[places | gap])
    return layers


def _draw(picture: Diagram, box: Box) -> None:
    foot, body = box.cut_top(24)[1].cut_bottom(28)
    left, work, right = body.columns(1.2, 3.3, 1.05, gap=4)
    positions, values = left.columns(1, 1, gap=0)
    _draw_signal(picture, positions, values)
    _draw_products(picture, work, foot)
    _draw_butterfly(picture, values, work, foot)
    _draw_spectrum(picture, right)


def _heading(picture: Diagram, column: Box, words: str) -> Mark:
    return picture.text((column.middle[0], column.y - 13), words, bold=True, font=14)


def _lines(column: Box) -> list[Box]:
    return column.rows(*[1] * SIZE, gap=0)


def _draw_signal(picture: Diagram, positions: Box, values: Box) -> None:
    _heading(picture, positions, "m")
    _heading(picture, values, "signal")
    for m, (name, cell) in enumerate(zip(_lines(positions), _chips(values), strict=True)):
        picture.text(name.middle, WORDS[m], mono=True, color=MUTED, font=14)
        tip = f"At position {word(m)} the signal is {number(_SIGNAL[m])}."
        _chip(picture, cell, _SIGNAL[m], key=f"0 {m}", tip=tip)


def _draw_products(picture: Diagram, box: Box, foot: Box) -> None:
    waves, products, bars = box.columns(1.5, 1, 2, gap=4)
    life, reach = until(ONE_LAYER), bars.width / 2 / np.abs(_SIGNAL).max()
    title = _heading(picture, waves, "").at(ONE_LAYER, hidden=True)
    _heading(picture, products, "= product").at(ONE_LAYER, hidden=True)
    cells = _lines(waves.at_most(width=44))
    signs = [tile(picture, cell, 0, signs=True, life=life) for cell in cells]
    numbers = [picture.text(cell.middle, "", life=life) for cell in _lines(products)]
    lengths = [
        picture.box(cell.at(0.5, 0.1), (0, 0.8 * cell.height), fill=tint(ACCENT, 55), life=life)
        for cell in _lines(bars)
    ]
    picture.line(bars.at(0.5, 0), bars.at(0.5, 1), stroke=FAINT, life=life)
    picture.line(products.at(0, 1), products.at(1, 1), stroke=INK, life=life)
    total = picture.text((products.middle[0], foot.middle[1]), "", bold=True, font=17, life=life)

    def looks(k: int) -> Looks:
        yield title, {"text": f"× {word(k)}"}
        yield total, {"text": f"total {number(_TOTALS[k])}"}
        for m, product in enumerate(SIGNS[k] * _SIGNAL):
            yield signs[m], bit_look(int(SIGNS[k, m] < 0), signs=True)
            yield numbers[m], {"text": number(product)}
            yield lengths[m], {"w": round(reach * product, 1)}

    follow(looks, _WAVES, {_pick(k): k for k in range(SIZE)})


def _chip(picture: Diagram, cell: Box, value: float, **traits: Unpack[Traits]) -> None:
    """Its ground keeps a line from being read as a minus sign."""
    chip = cell.inset(0, 1.5)
    picture.box(chip.corner, chip.extent, **traits).at(0, text=number(value), fill=PANEL, font=14)


def _chips(column: Box) -> list[Box]:
    return _lines(column.at_most(width=_CHIP))


def _draw_butterfly(picture: Diagram, signal: Box, box: Box, foot: Box) -> None:
    layers, starts = _layers(), _chips(signal)
    for bit, share in enumerate(box.columns(*[1] * BITS, gap=0)):
        cells, gap = _chips(share.cut_right(max(32, share.width / 3))[0]), 1 << bit
        when = ((bit - 1) / (BITS - 1), bit / (BITS - 1)) if bit else PASSAGE
        life = since(ALL_LAYERS if bit else ONE_LAYER)
        picture.text((share.middle[0], box.y - 13), f"{gap} apart", font=14, life=life, when=when)
        for m, cell in enumerate(cells):
            low, high, key = m & ~gap, m | gap, f"{bit + 1} {m}"
            for source in (low, high):
                minus = source == m == high
                ends, link = (starts[source].at(1, 0.5), cell.at(0, 0.5)), (f"{bit} {source}", key)
                line = picture.line(*ends, link=link, life=life, when=when)
                line.at(0, stroke=ACCENT if minus else FAINT, width=3 if minus else 1.5)
            value = layers[bit + 1][m]
            worked = signed_sum_text(list(layers[bit][[low, high]]), [1, SIGNS[gap, m]])
            tip = f"Layer {bit + 1}: {worked} = {number(value)}"
            _chip(picture, cell, value, key=key, tip=tip, life=life, when=when)
        starts = cells
    legend = picture.text(foot.middle, "A thick line subtracts.", font=14, life=since(ONE_LAYER))
    legend.at(ALL_LAYERS, text=f"A thick line subtracts. X[k] is the total over {_ROOT}.")


def _draw_spectrum(picture: Diagram, box: Box) -> None:
    names, values = box.columns(1.3, 1, gap=0)
    _heading(picture, names, "k")
    _heading(picture, values, "X[k]")
    matrix = Matrix(picture, box, SIZE, 1)
    for k, (name, cell) in enumerate(zip(_lines(names), _lines(values), strict=True)):
        key, weight = f"k{k}", number(_TOTALS[k] / _ROOT)
        row = matrix.frame(matrix.row(k).inset(2, 1), fill=PANEL, stroke="none", key=key)
        row.during(only(ASKED), pick=_pick(k))
        row.at(ABSENT, tip=f"X[{word(k)}] = {number(_TOTALS[k])} / {_ROOT} = {weight}")
        for tick in (PRESENT, ABSENT):
            if _WAVES[tick] == k:
                row.during(only(tick), stroke=ACCENT)
        picture.text(name.middle, WORDS[k], mono=True, key=key)
        known: Look = {"text": weight, "bold": bool(_TOTALS[k])}
        known["color"] = FOUND if _TOTALS[k] else MUTED
        value = picture.text(cell.middle, "?", color=MUTED, font=16, key=key)
        value.at(PRESENT if k == _STRONGEST else ABSENT, **known)
        value.tried(_pick(k), **known)
