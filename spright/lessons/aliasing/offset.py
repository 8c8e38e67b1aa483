"""Why an offset gives a sign: a wave read a little over is the same wave, or upside down."""

from spright.lessons.aliasing.matrix import BITS, SIGNS, SIZE, word
from spright.lessons.aliasing.reading import BINS, Reading
from spright.runs.labels import signed
from spright.runs.ticks import only, since
from spright.stage.diagram import EFFECT, FULL_WIDTH, PHONE_WIDTH, Diagram, responsive
from spright.stage.palette import ACCENT, FAINT, FOUND, INK, MUTED, PANEL, PAPER, tint
from spright.stage.questions import multiple_choice
from spright.stage.storyboard import Question, Step, Storyboard

_WEIGHT = 2.0
_OFFSETS = (0, *(1 << bit for bit in range(BITS)))
"""One lane and one step each."""
_NUMBERS, _SPELLED = len(_OFFSETS), len(_OFFSETS) + 1
"""The ticks that follow."""
_PLACES = ("last", "third", "second", "first")
_MOVES = (
    "An offset d flips the same bits of every position m: d = 0001 swaps neighbours.",
    "The offset d = 0010 swaps positions that are two apart.",
    "The offset d = 0100 swaps positions that are four apart.",
    "The offset d = 1000 swaps the two halves.",
)


def offset_board(k: int) -> Storyboard:
    readings = [Reading({k: _WEIGHT}, offset=offset) for offset in _OFFSETS]
    numbers = [float(reading.sums[reading.bins[k]]) for reading in readings]
    flips = [value != numbers[0] for value in numbers[1:]]
    steps = [
        Step(
            f"One wave, k = {word(k)}, with weight {signed(_WEIGHT)}. Its first {BINS} samples "
            f"give its bin the number {signed(numbers[0])}, as would any other wave of that bin. "
            "To learn k, shift the positions that are read."
        )
    ]
    for bit, flipped in enumerate(flips):
        caption = f"{_MOVES[bit]} {_reason(k, bit)} The wave {_outcome(flipped)}."
        steps.append(Step(caption, question=_question(k, bit, flipped)))
    steps += [
        Step(
            f"The whole wave flips or none of it does, so {BINS} samples at each offset are "
            "enough to see which. The wave stays in its bin, and only the sign of the bin's "
            "number U can change."
        ),
        Step(
            "Compare each U with the first: the same sign means 0, the opposite sign 1. From the "
            f"bottom up they spell {''.join(str(int(flip)) for flip in flips[::-1])}, the index. "
            "So n + 1 numbers name one wave among 2ⁿ."
        ),
    ]
    picture = responsive(lambda narrow: _draw(narrow, k, readings, numbers))
    return Storyboard("Why an offset gives a sign", [picture], steps)


def _outcome(flipped: bool) -> str:
    return "turns upside down" if flipped else "stays the same"


def _reason(k: int, bit: int) -> str:
    effect = "adds or removes a 1 in common" if k >> bit & 1 else "changes no 1s in common"
    return f"Flipping m's {_PLACES[bit]} bit {effect}, since k has a {k >> bit & 1} there."


def _question(k: int, bit: int, flipped: bool) -> Question:
    return multiple_choice(
        f"the offset {word(1 << bit)} flips the {_PLACES[bit]} bit of every position m. What "
        f"happens to wave {word(k)}?",
        {
            f"It {_outcome(False)}": not flipped,
            f"It {_outcome(True)}": flipped,
            "It becomes another wave": False,
        },
        _reason(k, bit),
    )


def _draw(narrow: bool, k: int, readings: list[Reading], numbers: list[float]) -> Diagram:
    pitch = 80 if narrow else 74
    picture = Diagram(
        "",
        "One Walsh wave, and below it the same wave read at four offsets. Each copy is the same "
        "or upside down, as one bit of the index is 0 or 1.",
        PHONE_WIDTH if narrow else FULL_WIDTH,
        26 + pitch * len(readings),
    )
    left, w, height = (8, 21, 20) if narrow else (215, 27, 28)
    columns = (54, 165, 262, 326) if narrow else (150, 735, 850, 935)
    if narrow:
        picture.text((PHONE_WIDTH / 2, 11), f"The wave k = {word(k)}, at each offset d", bold=True)
    else:
        picture.text((50, 12), "index k", bold=True)
        picture.text((columns[0], 12), "offset", bold=True)
        picture.text(
            (left + SIZE * w / 2, 12),
            "the wave; each bar shows the position it was read from",
            bold=True,
        )
        picture.text((columns[2], 12), "its bin", bold=True)
        picture.text((columns[3], 12), "bit of k", bold=True, life=since(_SPELLED))
    first_middle = 26 + pitch - height - (8 if narrow else 11)
    for lane, (reading, value) in enumerate(zip(readings, numbers, strict=True)):
        top, middle, life = 26 + pitch * lane, first_middle + pitch * lane, since(lane)
        y, key = top + 15 if narrow else middle, f"d{reading.offset}"
        band = picture.box((0, top), (picture.width, pitch - 4), fill=PANEL, round=8, key=key)
        band.during(only(lane), fill=tint(ACCENT, 12))
        picture.line((left, middle), (left + SIZE * w, middle), stroke=FAINT)
        for m in range(SIZE):
            source = m ^ reading.offset
            # Each bar waits unseen on the first lane, at the position that it is read from.
            bar = picture.box(
                (left + source * w, first_middle), (w - 2, -height * SIGNS[k, source])
            )
            bar.at(0, hidden=True, fill=tint(ACCENT, 45)).at(lane, hidden=False, when=(0, 0.1))
            bar.at(lane, x=left + m * w, y=middle, when=(0, 0.85))
            bar.at(0, text=str(source), font=13)
            if m < BINS:
                bar.at(_NUMBERS if lane else 0, fill=FOUND, color=PAPER)
        font = 15 if narrow else 18
        picture.text((columns[0], y), f"d = {word(reading.offset)}", font=font, key=key, life=life)
        flipped = value != numbers[0]
        said = "as it is" if not lane else "upside down" if flipped else "the same"
        picture.text((columns[1], y), said, font=font, bold=True, key=key, life=life, when=EFFECT)
        shown = since(_NUMBERS if lane else 0)
        picture.text((columns[2], y), f"U = {signed(value)}", font=font, color=FOUND, life=shown)
        if lane:
            corner, text = (columns[3] - 14, y - 14), str(int(flipped))
            digit = picture.box(corner, (28, 28), text=text, key=key, life=since(_SPELLED))
            digit.at(0, fill=ACCENT, color=PAPER, font=19, mono=True, round=5)
        if not narrow:
            _draw_index(picture, k, reading.offset, y, lane)
    return picture


def _draw_index(picture: Diagram, k: int, offset: int, y: float, lane: int) -> None:
    """With the bit that this offset asks about picked out."""
    for place, (digit, asked) in enumerate(zip(word(k), word(offset), strict=True)):
        box = picture.box((10 + 20 * place, y - 14), (20, 28), text=digit, life=since(lane))
        box.at(0, mono=True, font=19, round=4, color=MUTED if lane else INK)
        if asked == "1":
            box.at(0, fill=ACCENT, color=PAPER)
