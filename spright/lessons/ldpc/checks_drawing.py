"""From offsets to signs to bits to checks, one under the other, for a short word."""

import numpy as np

from spright.engine.arrays import Bits
from spright.lessons.ldpc import marks
from spright.lessons.ldpc.narration import tallies
from spright.lessons.ldpc.table import Table, digits
from spright.runs.labels import signed
from spright.runs.received_word import ReceivedWord
from spright.runs.ticks import FOREVER, Life, only, since
from spright.stage.diagram import CAUSE, EFFECT, HEIGHT, Diagram
from spright.stage.palette import ACCENT, FAINT, MUTED, PAPER, WRONG

GUARDS, ONE_CHECK, ALL_CHECKS, NOISE, JUDGED, COUNTED = range(1, 7)
"""Ticks. Each flip then takes one."""
_OFFSETS_TOP, _OFFSETS_HEIGHT = 39, 100
_AXIS, _REACH = 172, 27
_WORD = 220
_CHECKS_TOP, _CHECKS_HEIGHT = 242, 132
_COUNTS = 388


def checks_diagram(word: ReceivedWord, value: float, narrow: bool) -> Diagram:
    code, sent, n = word.code, word.sent, word.code.n
    assert sent is not None
    alt = f"{2 * n} offsets, the sign read at each, those signs as a word, and its {n} checks."
    table = Table.start("One column for each offset", alt, code, narrow, HEIGHT)
    table.column(2 * n - 1, _OFFSETS_TOP - 2, _WORD + 18, only(GUARDS))
    for bit in marks.bits_of(code, 0):
        table.column(bit, _OFFSETS_TOP - 2, _WORD + 18, only(ONE_CHECK))
    for tick, bit in enumerate(word.flips, COUNTED + 1):
        table.column(bit, _WORD - 18, HEIGHT - 1, only(tick))
    table.heading()
    table.offsets(_OFFSETS_TOP, _OFFSETS_HEIGHT / n, sent[:n])
    _times_marked(table)
    _numbers(table, word, sent, value)

    states = {NOISE: word.words[0], **dict(enumerate(word.words[1:], COUNTED + 1))}
    texts = {0: digits(sent[:n]) + "?" * n, GUARDS: digits(sent)}
    texts |= {tick: digits(state) for tick, state in states.items()}
    lives = list(zip(states, [*list(states)[1:], FOREVER], strict=True))
    for bit, tile in enumerate(table.word(_WORD, texts, ("as bits", "bits"))):
        tile.base |= {"pick": marks.bit_label(bit), "tip": marks.bit_tip(code, bit)}
        for life in lives:
            if states[life[0]][bit] != sent[bit]:
                tile.during(life, **marks.WRONG_BIT | {"when": (0.2, 0.45)})

    down = _CHECKS_HEIGHT / n
    for check in range(n):
        y, first = _CHECKS_TOP + (check + 0.5) * down, ALL_CHECKS if check else ONE_CHECK
        table.check(check, y, down, texts, first)
        table.verdict(check, y, sent, (first, NOISE))
        for start, end in lives:
            table.verdict(check, y, states[start], (max(start, JUDGED), end))
        for bit in marks.bits_of(code, check):
            route = (table.x(bit), _WORD), (table.x(bit), y)
            for tick in [
                first,
                *(t for t, flip in enumerate(word.flips, COUNTED + 1) if flip == bit),
            ]:
                table.diagram.travel(tick, route, fill=ACCENT, size=9, when=(0.35, 0.8))
    table.label(_COUNTS, "failing checks", "failing", since(COUNTED))
    for start, end in lives:
        _counts(table, states[start], (max(start, COUNTED), end))
    return table.diagram


def _times_marked(table: Table) -> None:
    """Beside each bit of k, how many of the first check's offsets mark it."""
    code = table.code
    times = code.generator[code.bits_of_check[0]].sum(axis=0).tolist()
    for position, count in enumerate(times):
        y = _OFFSETS_TOP + (code.n - 0.5 - position) * _OFFSETS_HEIGHT / code.n
        words = f"{count}×" if table.narrow else f"marked {count} times"
        at, life = (table.right + 10, y), only(ONE_CHECK)
        table.diagram.text(at, words, anchor="start", color=ACCENT, bold=True, life=life)


def _numbers(table: Table, word: ReceivedWord, sent: Bits, value: float) -> None:
    clean, noisy = value * (1 - 2.0 * sent), np.sign(value) * word.values
    scale = _REACH / max(abs(value), np.abs(noisy).max())
    table.label(_AXIS, "the bin's numbers", "read")
    table.diagram.line((table.left, _AXIS), (table.right, _AXIS), stroke=FAINT, width=1)
    for bit in range(2 * table.code.n):
        bar = table.diagram.box(
            (table.x(bit) - 7, _AXIS),
            (14, -scale * clean[bit]),
            fill=MUTED,
            key=marks.bit_label(bit),
            tip=f"Without noise: {signed(clean[bit])}",
            life=since(GUARDS if bit >= table.code.n else 0),
        )
        _sign(table, bit, clean[bit], (GUARDS if bit >= table.code.n else 0, NOISE))
        _sign(table, bit, noisy[bit], since(NOISE))
        fill = WRONG if word.words[0, bit] != sent[bit] else MUTED
        tip = f"Read: {signed(noisy[bit])}"
        bar.at(NOISE, h=-scale * noisy[bit], fill=fill, tip=tip, when=CAUSE)


def _sign(table: Table, bit: int, value: float, life: Life) -> None:
    """Across the axis from its bar, where there is room."""
    y, sign = (_AXIS - 12, "−") if value < 0 else (_AXIS + 12, "+")
    table.diagram.text((table.x(bit), y), sign, font=17, life=life, key=marks.bit_label(bit))


def _counts(table: Table, word: Bits, life: Life) -> None:
    counts = tallies(table.code, word)
    for bit, count in enumerate(counts):
        suspect = count == max(counts) > 1
        table.diagram.box(
            (table.x(bit) - 9, _COUNTS - 10),
            (18, 20),
            text=str(count),
            round=6,
            bold=True,
            fill=ACCENT if suspect else "none",
            color=PAPER if suspect else ACCENT,
            key=marks.bit_label(bit),
            life=life,
            when=EFFECT,
        )
