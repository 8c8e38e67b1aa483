"""What another picture would cost; and a wave's index, read from its pixels."""

import math
from dataclasses import replace

import numpy as np

from spright.drawings.bits import set_bit
from spright.drawings.matrix import Matrix
from spright.drawings.pixels import draw_pixels, draw_title, square
from spright.engine.streams import Stream
from spright.engine.wht import hadamard
from spright.runs.canvas import Canvas
from spright.runs.labels import binary
from spright.runs.picture import woven
from spright.runs.run import observation_count, run
from spright.runs.settings import Settings
from spright.runs.ticks import ALWAYS
from spright.stage.box import Box
from spright.stage.diagram import PHONE_WIDTH, Diagram
from spright.stage.exercise import Ask, Exercise, Task, bits_blank, choice_blank, judged, task_on
from spright.stage.palette import ACCENT
from spright.stage.questions import between, index_verdict, one_of
from spright.stage.storyboard import Verdict

_BOX = Box(0, 0, PHONE_WIDTH, 230)
_FACTORS = {
    0.5: "About half as many",
    1: "Only a few more",
    2: "About twice as many",
    4: "About four times as many",
}
_CHANGES = {
    "half as many waves": (0, 0.5),
    "half as many waves and four times the pixels": (2, 0.5),
    "four times the pixels": (2, 1),
    "twice the pixels": (1, 1),
    "twice as many waves": (0, 2),
    "twice as many waves and four times the pixels": (2, 2),
    "four times as many waves": (0, 4),
    "four times as many waves and twice the pixels": (1, 4),
}
"""The bits added to n, and the factor on K."""
_HALF = 3
"""Bits of a row, and of a column, in the wave that is to be named."""


def another_picture(seed: int) -> Task:
    stream = Stream(seed, "exercise")
    n, waves = between(stream, 20, 23), one_of(stream, (8, 16, 32))
    change = one_of(stream, list(_CHANGES))
    bits, factor = _CHANGES[change]
    before = Settings(n, waves, seed=seed)
    after = replace(before, n=n + bits, sparsity=int(waves * factor))
    was, now = observation_count(before), observation_count(after)
    nearest = min(_FACTORS, key=lambda option: abs(math.log(now / was / option)))
    verdicts: dict[str, Verdict] = {
        words: judged(option == nearest, _slip(option, bits, factor))
        for option, words in _FACTORS.items()
    }
    picture = Diagram("", f"One corner of a picture woven from {waves} waves.", *_BOX.extent)
    panel, canvas = square(_BOX), Canvas(run(woven(before)[0]))
    draw_title(picture, panel, "One corner")
    draw_pixels(picture, panel, canvas.clean, canvas.reach)
    ask = Ask(
        f"A picture of {1 << n:,} pixels and {waves} waves takes {was:,} readings. How many would "
        f"one with {change} take, if each wave stood out of the noise as well?",
        [choice_blank("Readings", verdicts)],
        "The bins follow K, and the offsets follow n, the number of bits.",
        f"It takes {now:,}. The bins follow the waves, from {waves} to {after.sparsity}; the "
        f"offsets follow n, from {n} to {after.n}.",
    )
    return task_on("Another picture", picture, [ask])


def _slip(option: float, bits: int, factor: float) -> str:
    if bits and option == factor * (1 << bits):
        return "That would be so if the cost followed N. Twice the pixels add only one bit to n."
    return "Each wave needs its share of the bins. What happens to the number of waves?"


def name_the_wave(seed: int) -> Task:
    stream, n, side = Stream(seed, "exercise"), 2 * _HALF, 1 << _HALF
    index, sign = between(stream, 1, (1 << n) - 1), one_of(stream, (1, -1))
    minus = sign * hadamard(n)[index] < 0
    offsets = [1 << bit for bit in reversed(range(n))]
    signs = " ".join("+−"[int(minus[m])] for m in offsets)
    picture = Diagram("", "One wave as 8 by 8 signs, with seven of them framed.", *_BOX.extent)
    grid = Matrix(picture, _BOX.cut_top(24)[1].at_most(width=260), side, side, from_left=True)
    tiles = grid.fill(np.reshape(minus, (side, side)), signs=True)
    grid.name_rows([binary(row, _HALF) for row in range(side)], mono=True)
    grid.name_columns([binary(column, _HALF) for column in range(side)], mono=True)
    for m in (0, *offsets):
        row, column = divmod(m, side)
        set_bit(tiles[row][column], ALWAYS, int(minus[m]), ACCENT, signs=True)
        grid.frame(grid.cell(row, column))

    def judge(answer: int) -> Verdict:
        return index_verdict(answer, index, n, "A sign unlike the corner's means 1.")

    ask = Ask(
        "A position is its row's bits, then its column's. The corner 000000 has the sign "
        f"{'+−'[int(minus[0])]}, and the positions with a single 1, from the highest bit down, "
        f"have {signs}. What is this wave's index?",
        [bits_blank("Index", n, judge)],
        "Each framed position is an offset that asks about one bit.",
        f"A sign like the corner's means 0, and the other sign 1: {binary(index, n)}.",
    )
    return task_on("Name the wave", picture, [ask])


EXERCISES = (
    Exercise("another_picture", "What if the picture changed?", another_picture),
    Exercise("name_the_wave", "Name the wave", name_the_wave),
)
