"""Why an offset gives a sign: a wave read a little over is the same wave, or upside down."""

from collections.abc import Mapping
from functools import partial

from spright.drawings.bits import bit_row, tile, word_of
from spright.lessons.aliasing.reading import BINS, Reading
from spright.lessons.aliasing.sixteen import BITS, SIGNS, SIZE, word
from spright.runs.labels import signed
from spright.runs.ticks import only, since
from spright.stage.acts import Act, Try
from spright.stage.box import Box, boxed
from spright.stage.diagram import EFFECT, Diagram
from spright.stage.palette import ACCENT, FAINT, FOUND, MUTED, PANEL, PAPER, tint
from spright.stage.questions import multiple_choice
from spright.stage.storyboard import Question, Step, Storyboard

_WEIGHT = 2.0
_OFFSETS = (0, *(1 << bit for bit in reversed(range(BITS))))
"""One lane each."""
_SWAPS = ("neighbours", "positions two apart", "positions four apart", "the two halves")
"""What the offset of each bit does."""
_OPENING = "To learn k, shift the positions by an offset d: flip those bits of every m."


def shift_board(k: int) -> Storyboard:
    """All the offsets at once, after the student has tried them."""
    steps = [
        Step(f"{_alone(k)} {_OPENING}", act=_trying(k)),
        Step(
            "Where k has a 1 in the flipped bit, every count of 1s in common changes by one, and "
            "the whole wave turns over. Where k has a 0, nothing changes."
        ),
        *_reading_off(k),
    ]
    return _board(k, steps, dict.fromkeys(_OFFSETS[1:], 1))


def offset_board(k: int) -> Storyboard:
    """A step for each bit."""
    steps = [Step(f"{_alone(k)} {_OPENING}")]
    for bit, swapped in enumerate(_SWAPS):
        caption = f"The offset d = {word(1 << bit)} swaps {swapped}. {_effect(k, bit)}"
        steps.append(Step(caption, question=_question(k, bit)))
    return _board(k, [*steps, *_reading_off(k)], {1 << bit: bit + 1 for bit in range(BITS)})


def _number(k: int, offset: int) -> float:
    reading = Reading({k: _WEIGHT}, offset=offset)
    return float(reading.sums[reading.bins[k]])


def _flips(k: int, offset: int) -> bool:
    return _number(k, offset) != _number(k, 0)


def _alone(k: int) -> str:
    return f"Wave k = {word(k)} is alone in its bin, with U = {signed(_number(k, 0))}."


def _reading_off(k: int) -> list[Step]:
    spelled = "".join(str(int(_flips(k, offset))) for offset in _OFFSETS[1:])
    return [
        Step(
            f"So {BINS} samples at each offset are enough. The wave stays in its bin, and only the "
            "sign of U can change."
        ),
        Step(
            "Compare each U with the first: the same sign means 0, the opposite sign 1. They "
            f"spell {spelled}, the index. So n + 1 numbers name one wave among 2ⁿ."
        ),
    ]


def _outcome(flipped: bool) -> str:
    return "turns upside down" if flipped else "stays the same"


def _effect(k: int, bit: int) -> str:
    change = "adds or removes a 1 in common" if k >> bit & 1 else "changes no 1s in common"
    return (
        f"Flipping bit {bit} of m {change}, since k has a {k >> bit & 1} there. The wave "
        f"{_outcome(_flips(k, 1 << bit))}."
    )


def _pick(offset: int) -> str:
    return f"offset {word(offset)}"


def _trying(k: int) -> Act:
    flips = {bit: _flips(k, 1 << bit) for bit in reversed(range(BITS))}
    sought = all(flips.values())
    return Act(
        f"Pick an offset. Which makes the wave {'turn over' if sought else 'stay the same'}?",
        {_pick(1 << bit): Try(flip == sought, _effect(k, bit)) for bit, flip in flips.items()},
    )


def _question(k: int, bit: int) -> Question:
    flipped = _flips(k, 1 << bit)
    return multiple_choice(
        f"the offset {word(1 << bit)} flips bit {bit} of every position m. What happens to wave "
        f"{word(k)}?",
        {
            f"It {_outcome(False)}": not flipped,
            f"It {_outcome(True)}": flipped,
            "It becomes another wave": False,
        },
        _effect(k, bit),
    )


def _board(k: int, steps: list[Step], arrivals: Mapping[int, int]) -> Storyboard:
    """`arrivals` gives the tick at which each offset's wave is shown."""
    picture = boxed(
        "",
        "One Walsh wave, and below it the same wave read at four offsets. Each copy is the same "
        "or upside down, as one bit of the index is 0 or 1.",
        partial(_draw, k=k, arrivals={0: 0, **arrivals}),
        height=390,
        phone_height=450,
    )
    return Storyboard("Why an offset gives a sign", [picture], steps)


def _cells(lane: Box) -> list[Box]:
    """For the offset, the wave, what it did, the bin's number and the bit."""
    if not lane.is_narrow:
        return lane.inset(8, 4).columns(3.4, 12.5, 3.4, 2.6, 1.6)
    line, wave = lane.inset(6, 3).cut_top(26)
    offset, *others = line.columns(3.6, 3.4, 2.4, 1, gap=4)
    return [offset, wave, *others]


def _draw(picture: Diagram, box: Box, k: int, arrivals: Mapping[int, int]) -> None:
    top, rest = box.inset(2).cut_top(32)
    lanes = rest.rows(*[1] * len(_OFFSETS), gap=4)
    numbers = max(arrivals.values()) + 1
    first = _cells(lanes[0])
    _draw_word(picture, Box(first[0].x, top.y, first[0].width, 28), "k", k)
    note = "numbers: positions; green: read"
    picture.text((first[1].right, top.y + 14), note, color=MUTED, font=14, anchor="end")
    for offset, lane in zip(_OFFSETS, lanes, strict=True):
        name, wave, said, value, bit = _cells(lane)
        key, tick, flipped = f"d{offset}", arrivals[offset], _flips(k, offset)
        band = picture.box(lane.corner, lane.extent, fill=PANEL, round=8, key=key)
        if offset:
            band.during(only(0), pick=_pick(offset))
        _draw_word(picture, name.at_most(height=28), "d", offset, key)
        _draw_wave(picture, first[1], wave, k, offset, tick, numbers)
        outcome = "as it is" if not offset else "upside down" if flipped else "the same"
        verdict = picture.text(said.middle, outcome, font=16, bold=True, key=key, hidden=True)
        verdict.at(tick, hidden=False, when=EFFECT).tried(_pick(offset), hidden=False)
        number, life = f"U = {signed(_number(k, offset))}", since(numbers if offset else 0)
        picture.text(value.middle, number, font=17, color=FOUND, key=key, life=life)
        band.during(life, tip=f"At offset {word(offset)} the wave is {outcome}, and {number}.")
        if offset:
            tile(picture, bit.at_most(32, 32), flipped, ACCENT, key=key, life=since(numbers + 1))


def _draw_word(picture: Diagram, box: Box, name: str, value: int, key: str = "index") -> None:
    label, bits = box.cut_left(20)
    picture.text(label.at(0.3, 0.5), name, bold=True, font=17, key=key)
    bit_row(picture, bits, word_of(value, BITS), key=key, tip=f"{name} = {word(value)}")


def _draw_wave(
    picture: Diagram, start: Box, box: Box, k: int, offset: int, tick: int, numbers: int
) -> None:
    picture.line(box.at(0, 0.5), box.at(1, 0.5), stroke=FAINT)
    for m in range(SIZE):
        source, (x, y) = m ^ offset, box.at(m / SIZE, 0.5)
        extent = box.width / SIZE - 2, -box.height / 2 * SIGNS[k, source]
        # Each bar waits unseen on the first lane, at the position that it is read from.
        bar = picture.box(start.at(source / SIZE, 0.5), extent, hidden=True, text=str(source))
        bar.at(0, fill=tint(ACCENT, 45), font=14).at(tick, hidden=False, when=(0, 0.1))
        bar.at(tick, when=(0, 0.85), x=x, y=y).tried(_pick(offset), hidden=False, x=x, y=y)
        if m < BINS:
            bar.at(numbers if offset else 0, fill=FOUND, color=PAPER)
