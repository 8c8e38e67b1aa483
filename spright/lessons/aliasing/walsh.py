"""What a Walsh wave is: a row of the Hadamard matrix, with each sign worked out from bits."""

from functools import partial
from itertools import product

import numpy as np

from spright.drawings.bits import bit_look, bit_row, word_of
from spright.drawings.matrix import Matrix
from spright.drawings.tries import Looks, follow
from spright.lessons.aliasing.sixteen import BITS, SIGNS, SIZE, WORDS, in_common, sign_text, word
from spright.runs.ticks import only, until
from spright.stage.acts import Act, Try
from spright.stage.box import Box, boxed
from spright.stage.diagram import Diagram
from spright.stage.palette import ACCENT, FAINT, INK, MUTED, PAPER, tint
from spright.stage.questions import multiple_choice
from spright.stage.storyboard import Question, Step, Storyboard
from spright.words import counted, odd_or_even

_EXAMPLES = ((0, 7), (1, 7), (2, 12), (3, 1), (10, 4))
"""The wave k and the position m of each step but the last, which multiplies the last two waves."""
_PRODUCT = len(_EXAMPLES)
_PAIR = _EXAMPLES[-2][0], _EXAMPLES[-1][0]
_PRODUCTS = SIGNS[_PAIR[0]] * SIGNS[_PAIR[1]]
_UP, _DOWN = (_PRODUCTS > 0).sum(), (_PRODUCTS < 0).sum()
_KEYS = [f"k{k}" for k in range(SIZE)]


def walsh_board(predict: bool = False) -> Storyboard:
    opening = Step(
        f"With n = {BITS} bits there are N = {SIZE} positions m. Each row is a Walsh wave: a "
        "pattern of +1 and −1, named by its index k.",
        act=Act(
            "Pick a row to see its wave. Which changes sign at every step?",
            {f"wave {word(k)}": _tried(k) for k in range(SIZE)},
        ),
    )
    signs = [Step(_sentence(k, m), question=_question(k, m)) for k, m in _EXAMPLES[1:]]
    ending = Step(
        f"Multiply waves {word(_PAIR[0])} and {word(_PAIR[1])}: {_UP} products are +1 and {_DOWN} "
        "are −1, so they sum to 0. Any two different rows are orthogonal like this, so every "
        "signal is one weighted sum of them."
    )
    picture = boxed(
        "",
        "A 16 by 16 table of signs, the Hadamard matrix, in which row k is a Walsh wave. Beside it "
        "one row is drawn as a wave, and one of its signs is worked out from the bits of k and m.",
        partial(_draw, predict=predict),
        height=380,
        phone_height=436,
    )
    return Storyboard("Walsh waves", [picture], [opening, *signs, ending])


def _tried(k: int) -> Try:
    changes = int(np.count_nonzero(np.diff(SIGNS[k])))
    said = f"Wave {word(k)} changes sign {counted(changes, 'time')}"
    return Try(changes == SIZE - 1, f"{said} in {SIZE - 1} steps.")


def _count(k: int, m: int) -> str:
    parity = odd_or_even((k & m).bit_count())
    return f"{in_common(k, m)}. That is {parity}, so the sign is {sign_text(SIGNS[k, m])}1."


def _sentence(k: int, m: int) -> str:
    rule = "To find a sign, count the places where both k and m have a 1. " * (k == 1)
    said = f"{rule}Here k = {word(k)} and m = {word(m)} have {_count(k, m)}"
    if k.bit_count() > 1:
        said += f" At m = {word(k)} (dashed) they have {_count(k, k)}"
    return said


def _question(k: int, m: int) -> Question:
    return multiple_choice(
        f"a sign is −1 if k and m share an odd number of 1s. What is the sign of wave {word(k)} "
        f"at position {word(m)}?",
        {"+1": bool(SIGNS[k, m] > 0), "−1": bool(SIGNS[k, m] < 0)},
        f"They have {_count(k, m)}",
    )


def _draw(picture: Diagram, box: Box, predict: bool) -> None:
    table, side = box.beside(2, 1, gap=10)
    above, below = side.at_most(height=300).rows(1.15, 1, gap=6)
    wave = _Wave(picture, above)
    tried = {f"wave {word(k)}": (k, _EXAMPLES[0][1]) for k in range(SIZE)}
    for part in (_Table(picture, table, predict), wave, _Rule(picture, below)):
        follow(part.looks, dict(enumerate(_EXAMPLES)), tried)

    wave.multiply()


class _Table:
    def __init__(self, picture: Diagram, box: Box, predict: bool) -> None:
        grid = box.inset(2).cut_left(44)[1].cut_top(58)[1]
        self.matrix = matrix = Matrix(picture, grid, SIZE, SIZE, from_left=True)
        picture.text((grid.x - 22, grid.y - 12), "k", bold=True)
        picture.text((grid.middle[0], box.y + 9), "position m", bold=True)
        matrix.name_columns(WORDS, mono=True)
        for k, name in enumerate(matrix.name_rows(WORDS, _KEYS, mono=True)):
            signs = ", ".join(f"{sign_text(sign)}1" for sign in SIGNS[k])
            name.at(0, tip=f"Wave {word(k)}: {signs}").during(only(0), pick=f"wave {word(k)}")
        tiles = matrix.fill(SIGNS < 0, signs=True, keys=_KEYS)
        for k, m in product(range(SIZE), repeat=2):
            tiles[k][m].at(0, tip=f"k = {word(k)}, m = {word(m)}: {_count(k, m)}")
        self.row = matrix.frame(matrix.row(0))
        self.spot = matrix.frame(matrix.cell(0, 0).inset(-3), life=until(_PRODUCT))
        matrix.frame(matrix.row(_PAIR[0]), life=only(_PRODUCT))
        for tick, (k, m) in enumerate(_EXAMPLES):
            if k.bit_count() > 1:
                matrix.frame(matrix.cell(k, k).inset(-3), stroke=INK, dash=True, life=only(tick))
            if predict and tick:
                tiles[k][m].during(until(tick), text="?", fill=PAPER, color=ACCENT, tip="")

    def looks(self, entry: tuple[int, int]) -> Looks:
        k, m = entry
        cell = self.matrix.cell(0, 0)
        yield self.row, {"dy": k * cell.height}
        yield self.spot, {"dx": m * cell.width, "dy": k * cell.height}


class _Wave:
    def __init__(self, picture: Diagram, box: Box) -> None:
        heading, rest = box.cut_top(24)
        scale, plot = rest.inset(0, 6).cut_left(30)
        self.height, pitch = plot.height / 2, plot.width / SIZE
        self.title = picture.text(heading.middle, "", bold=True)
        picture.text(scale.at(0.4, 0), "+1", color=MUTED)
        picture.text(scale.at(0.4, 1), "−1", color=MUTED)
        self.bars = [picture.box(plot.at(m / SIZE, 0.5), (pitch - 1.5, 0)) for m in range(SIZE)]
        picture.line(plot.at(0, 0.5), plot.at(1, 0.5), stroke=FAINT)

    def looks(self, entry: tuple[int, int]) -> Looks:
        k, m = entry
        yield self.title, {"text": f"Wave {word(k)}"}
        for position, bar in enumerate(self.bars):
            fill = tint(ACCENT, 100 if position == m else 40)
            yield bar, {"h": -self.height * SIGNS[k, position], "fill": fill}

    def multiply(self) -> None:
        self.title.at(_PRODUCT, text=f"Wave {word(_PAIR[0])} times wave {word(_PAIR[1])}")
        for bar, sign in zip(self.bars, _PRODUCTS, strict=True):
            bar.at(_PRODUCT, h=-self.height * sign, fill=tint(ACCENT, 40))


class _Rule:
    def __init__(self, picture: Diagram, box: Box) -> None:
        names, bits, verdict = box.at_most(height=68).columns(1, 6, 6, gap=4)
        life = until(_PRODUCT)
        self.rows = []
        for name, label, row in zip("km", names.rows(1, 1), bits.rows(1, 1, gap=2), strict=True):
            picture.text(label.middle, name, bold=True, font=18, life=life)
            self.rows.append(bit_row(picture, row, word_of(0, BITS), tip="", life=life))
        self.verdict = picture.text(verdict.middle, "", font=17, life=life)
        total = f"{_UP} up, {_DOWN} down: the sum is 0"
        picture.text(box.middle, total, font=17, life=only(_PRODUCT))

    def looks(self, entry: tuple[int, int]) -> Looks:
        k, m = entry
        for tiles, value in zip(self.rows, (k, m), strict=True):
            for bit, tile in enumerate(tiles):
                yield tile, bit_look(value >> bit & 1, ACCENT if (k & m) >> bit & 1 else MUTED)
        shared = (k & m).bit_count()
        words = f"1s in common: {shared}\n{odd_or_even(shared)}, so {sign_text(SIGNS[k, m])}1"
        yield self.verdict, {"text": words}
