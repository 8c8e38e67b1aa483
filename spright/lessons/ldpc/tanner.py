"""The Tanner graph as bit flipping works on it, and belief propagation beside it."""

import numpy as np

from spright.engine.ldpc_decoding import complaints
from spright.lessons.ldpc.received_word import ReceivedWord
from spright.runs.ticks import FOREVER, Life, only, since
from spright.stage.chart import Chart, axis, blank_axis
from spright.stage.palette import ACCENT, FAINT, FOUND, GRID, INK, MUTED, PAPER, WRONG

CHECKS_TICK, COUNTS_TICK = 1, 2
"""Tick 0 shows the word; each flip then takes one tick."""
_WIDTH = 640
_BITS_PER_ROW = 32
_SUREST_SHOWN = 20


def bit_label(bit: int) -> str:
    return f"bit {bit}"


def _life(state: int, states: int, first: int = 0) -> Life:
    """When the word after `state` flips is on show, from tick `first` at the earliest."""
    return (
        COUNTS_TICK + state if state else first,
        FOREVER if state == states - 1 else COUNTS_TICK + state + 1,
    )


def tanner_picture(word: ReceivedWord, hide_counts: bool) -> Chart:
    code, n = word.code, word.code.n
    rows = -(-2 * n // _BITS_PER_ROW)
    size = min(26, 0.86 * _WIDTH * rows / (2 * n), 120 / rows)
    # Highest bit first, so that the last n spell the index as it is written.
    bits = [((2 * n - 0.5 - bit) / (2 * n), 1 + 0.2 * (bit % rows)) for bit in range(2 * n)]
    order = np.argsort(np.argsort(-code.bits_of_check.mean(axis=1), kind="stable"))
    checks = [((rank + 0.5) / n, -0.1 * (rank % -(-rows // 2))) for rank in order.tolist()]
    top = 1 + 0.2 * rows
    picture = Chart(
        "The Tanner graph: bits above, and below the checks that tie them together",
        f"{2 * n} bits above, each joined to three of the {n} checks below.",
        blank_axis(
            (-0.01, 1.01),
            visible=rows == 1,
            side="top",
            showgrid=False,
            zeroline=False,
            tickvals=[x for x, _ in bits],
            ticktext=list(range(2 * n)),
            tickangle=0,
            tickfont={"size": 12, "color": MUTED},
            automargin=True,
        ),
        blank_axis((-0.1 * (rows // 2) - 0.12, top + 0.11)),
        min_width=560,
    )
    picture.layout["legend"] |= {"y": 0, "yanchor": "top"}
    heads = picture.texts(MUTED, 13)
    heads.add(0.25, top + 0.04, text=f"guard bits {2 * n - 1} … {n}")
    heads.add(0.75, top + 0.04, text=f"index bits {n - 1} … 0")
    picture.lines(FAINT, 1, dash="dot").path((0.5, 0.5), (0.9, top + 0.1))
    quiet = picture.lines(FAINT if n <= 16 else GRID, 1)
    loud = picture.lines(WRONG, 1.8 if n <= 32 else 0.7, opacity=0.75)
    for check, members in enumerate(code.bits_of_check.tolist() if n <= 32 else ()):
        for bit in members:
            quiet.path((bits[bit][0], checks[check][0]), (bits[bit][1], checks[check][1]))
    unknown = picture.marks(FAINT, "pentagon", size)
    for point in checks:
        unknown.add(*point, (0, CHECKS_TICK))
    passing = picture.marks(PAPER, "pentagon", size, "check passes", outline=FOUND, width=2)
    failing = picture.marks(WRONG, "x", size, "check fails", width=0)
    plain = picture.marks(PAPER, "octagon", size, outline=MUTED, width=1.5)
    wrong = picture.marks(WRONG, "octagon", size, "" if word.sent is None else "wrong bit")
    ring = picture.marks(ACCENT, "octagon-open", size + 7, "just flipped", width=3)
    digits = [picture.texts(color, 0.68 * size, mono=True) for color in (INK, PAPER)]
    tallies = picture.texts(ACCENT, min(15, 0.8 * size))

    syndromes = code.syndromes(word.words)
    counts, states = complaints(code, syndromes), len(word.words)
    for state, current in enumerate(word.words):
        for check, point in enumerate(checks):
            life = _life(state, states, CHECKS_TICK)
            (failing if syndromes[state, check] else passing).add(*point, life)
            for bit in code.bits_of_check[check].tolist() if syndromes[state, check] else ():
                loud.path((bits[bit][0], point[0]), (bits[bit][1], point[1]), life)
        for bit, (x, y) in enumerate(bits):
            differs = word.sent is not None and bool(current[bit] != word.sent[bit])
            (wrong if differs else plain).add(x, y, _life(state, states), pick=bit_label(bit))
            digits[differs].add(x, y, _life(state, states), text=f"<b>{current[bit]}</b>")
            if counts[state, bit] and not hide_counts and rows <= 2:
                life = _life(state, states, COUNTS_TICK)
                tallies.add(x, y + 0.11, life, text=f"<b>{counts[state, bit]}</b>")
    for state, bit in enumerate(word.flips, 1):
        ring.add(*bits[bit], only(COUNTS_TICK + state))
    return picture


def beliefs_picture(word: ReceivedWord, last_tick: int) -> Chart:
    n = word.code.n
    shown = np.clip(word.beliefs, -_SUREST_SHOWN, _SUREST_SHOWN)
    reach = 1.1 * np.abs(shown).max() or 1
    picture = Chart(
        "Another decoder, belief propagation, weighs how sure each sign is",
        "A bar per bit: how strongly belief propagation holds it to be 0 (right) or 1 (left).",
        axis("← sure of 1 | sure of 0 →", (-reach, reach), nticks=5),
        axis("bit", (-0.7, 2 * n - 0.3), grid=False, zeroline=False),
    )
    right = picture.bars(MUTED, orientation="h", width=0.75)
    wrong = picture.bars(WRONG, orientation="h", width=0.75)
    status = picture.texts(INK, 13, "top center")
    picture.layout["margin"]["t"] = 24
    for tick in (0, *range(COUNTS_TICK + 1, last_tick + 1)):
        iteration = (
            len(shown) - 1 if tick == last_tick else min(max(tick - COUNTS_TICK, 0), len(shown) - 1)
        )
        life = since(tick) if tick == last_tick else only(tick) if tick else (0, COUNTS_TICK + 1)
        status.add(
            0,
            2 * n - 0.3,
            life,
            text=f"after iteration {iteration}" if iteration else "as received",
        )
        for bit, belief in enumerate(shown[iteration].tolist()):
            differs = word.sent is not None and (belief < 0) != word.sent[bit]
            (wrong if differs else right).add(belief, bit, life)
    return picture
