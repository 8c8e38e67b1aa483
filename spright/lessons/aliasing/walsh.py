"""What a Walsh wave is: a row of the Hadamard matrix, with each sign worked out from bits."""

from itertools import product

from spright.lessons.aliasing.matrix import (
    BITS,
    SIGNS,
    SIZE,
    in_common,
    parity_word,
    sign_text,
    sign_tile,
    word,
)
from spright.runs.ticks import only, until
from spright.stage.diagram import EFFECT, FULL_WIDTH, PHONE_WIDTH, Diagram, Point, responsive
from spright.stage.palette import ACCENT, FAINT, INK, MUTED, PANEL, PAPER, tint
from spright.stage.questions import multiple_choice
from spright.stage.storyboard import Question, Step, Storyboard

_EXAMPLES = ((0, 7), (1, 7), (2, 12), (3, 1), (10, 4))
"""The wave k and the position m of each step but the last, which multiplies the last two waves."""
_PRODUCT = len(_EXAMPLES)
_PAIR = _EXAMPLES[-2][0], _EXAMPLES[-1][0]
_PRODUCTS = SIGNS[_PAIR[0]] * SIGNS[_PAIR[1]]


def walsh_board(predict: bool = False) -> Storyboard:
    steps = [Step(_sentence(k, m), question=_question(k, m) if k else None) for k, m in _EXAMPLES]
    steps.append(
        Step(
            f"Multiply waves {word(_PAIR[0])} and {word(_PAIR[1])}: {(_PRODUCTS > 0).sum()} "
            f"products are +1 and {(_PRODUCTS < 0).sum()} are −1, so they sum to 0. Any two "
            "different rows are orthogonal like this, so every signal is one weighted sum of them."
        )
    )
    return Storyboard("Walsh waves", [responsive(lambda narrow: _draw(narrow, predict))], steps)


def _count(k: int, m: int) -> str:
    shared = (k & m).bit_count()
    return (
        f"{in_common(k, m)}. That is {parity_word(shared)}, so the sign "
        f"is {sign_text(SIGNS[k, m])}1."
    )


def _sentence(k: int, m: int) -> str:
    if not k:
        return (
            "Each row is a Walsh wave, named by an index k. Its sign at position m is −1 if k and "
            "m both have a 1 in an odd number of places. Index 0000 has no 1s, so it is flat."
        )
    said = f"Index k = {word(k)} and position m = {word(m)} have {_count(k, m)}"
    if k.bit_count() > 1:
        said += f" At m = {word(k)} (dashed) they have {_count(k, k)}"
    return said


def _question(k: int, m: int) -> Question:
    return multiple_choice(
        f"what is the sign of wave {word(k)} at position {word(m)}?",
        {"+1": bool(SIGNS[k, m] > 0), "−1": bool(SIGNS[k, m] < 0)},
        f"They have {_count(k, m)}",
    )


def _draw(narrow: bool, predict: bool) -> Diagram:
    picture = Diagram(
        "The Hadamard matrix for n = 4 bits",
        "A 16 by 16 table of signs, in which row k is a Walsh wave. Beside it one row is drawn as "
        "a wave, and one of its signs is worked out from the bits of k and m.",
        *((PHONE_WIDTH, 440) if narrow else (FULL_WIDTH, 390)),
    )
    if narrow:
        _draw_matrix(picture, (42, 58), (19, 14.2), predict)
        _draw_wave(picture, (42, 332), 19, 18)
        _draw_rule(picture, (42, 362))
    else:
        _draw_matrix(picture, (60, 60), (28, 20.5), predict)
        _draw_wave(picture, (580, 140), 24, 52)
        _draw_rule(picture, (620, 260))
    return picture


def _draw_matrix(picture: Diagram, corner: Point, cell: Point, predict: bool) -> None:
    (left, top), (w, h) = corner, cell
    picture.text((left - 21, top - 12), "k", bold=True)
    picture.text((left + SIZE * w / 2, top - 50), "position m", bold=True, font=14)
    for i in range(SIZE):
        picture.text((left - 21, top + (i + 0.5) * h), word(i), mono=True, font=13, key=f"k{i}")
        picture.text((left + (i + 0.5) * w, top - 21), word(i), mono=True, font=13, angle=-90)
    for k, m in product(range(SIZE), repeat=2):
        place = left + m * w, top + k * h
        tile = sign_tile(picture, place, (w - 1.5, h - 1.5), SIGNS[k, m], f"k{k}")
        tile.at(0, tip=f"k = {word(k)}, m = {word(m)}: {_count(k, m)}")
        if predict and k and (k, m) in _EXAMPLES:
            tile.during(until(_EXAMPLES.index((k, m))), text="?", fill=PAPER, color=ACCENT, tip="")
    row = picture.box((left - 40, top - 1), (SIZE * w + 40, h), stroke=ACCENT, width=3, round=4)
    spot = picture.symbol("circle", (left, top), h + 7, stroke=ACCENT, width=3)
    for tick, (k, m) in enumerate(_EXAMPLES):
        row.at(tick, dy=k * h)
        spot.at(tick, dx=(m + 0.5) * w - 1, dy=(k + 0.5) * h - 1)
        if k.bit_count() > 1:
            second = left + (k + 0.5) * w - 1, top + (k + 0.5) * h - 1
            picture.symbol("circle", second, h + 9, stroke=INK, dash=True, width=2, life=only(tick))
    spot.at(_PRODUCT, hidden=True)
    other = left - 40, top - 1 + _PAIR[0] * h
    picture.box(other, (SIZE * w + 40, h), stroke=ACCENT, width=3, round=4, life=only(_PRODUCT))


def _draw_wave(picture: Diagram, origin: Point, w: float, height: float) -> None:
    left, middle = origin
    title = picture.text((left + SIZE * w / 2, middle - height - 16), "", bold=True)
    for sign in (1, -1):
        picture.text((left - 16, middle - sign * height), f"{sign_text(sign)}1", color=MUTED)
    bars = [picture.box((left + m * w, middle), (w - 1.5, 0)) for m in range(SIZE)]
    picture.line(origin, (left + SIZE * w, middle), stroke=FAINT)
    for tick, (k, chosen) in enumerate(_EXAMPLES):
        title.at(tick, text=f"Row {word(k)} as a wave")
        for m, bar in enumerate(bars):
            bar.at(tick, h=-height * SIGNS[k, m], fill=tint(ACCENT, 100 if m == chosen else 40))
    title.at(_PRODUCT, text=f"Row {word(_PAIR[0])} times row {word(_PAIR[1])}")
    for bar, sign in zip(bars, _PRODUCTS, strict=True):
        bar.at(_PRODUCT, h=-height * sign, fill=tint(ACCENT, 40))


def _draw_rule(picture: Diagram, corner: Point) -> None:
    left, top = corner
    for row, name in enumerate("km"):
        y = top + 40 * row
        picture.text((left - 16, y + 18), name, bold=True, font=18, life=until(_PRODUCT))
        for place in range(BITS):
            box = picture.box((left + 36 * place, y), (32, 36), mono=True, font=20, round=5)
            for tick, (k, m) in enumerate(_EXAMPLES):
                fill, ink = (ACCENT, PAPER) if word(k & m)[place] == "1" else (PANEL, INK)
                box.at(tick, text=word((k, m)[row])[place], fill=fill, color=ink)
            box.at(_PRODUCT, hidden=True)
    for tick, (k, m) in enumerate(_EXAMPLES):
        shared = (k & m).bit_count()
        words = f"1s in common: {shared}\n{parity_word(shared)}, so {sign_text(SIGNS[k, m])}1"
        picture.text((left + 225, top + 38), words, font=18, life=only(tick), when=EFFECT)
    total = f"{(_PRODUCTS > 0).sum()} up, {(_PRODUCTS < 0).sum()} down: the sum is 0"
    picture.text((left + 152, top + 38), total, font=18, life=only(_PRODUCT), when=EFFECT)
