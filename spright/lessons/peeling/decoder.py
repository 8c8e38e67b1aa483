"""The decoder's view: only the bins' numbers, from which coefficients and edges are discovered."""

from dataclasses import replace

import numpy as np

from spright.drawings.aliasing_graph import aliasing_picture
from spright.drawings.bin_cards import MOST_BARS, fits_cards, in_reading_order, numbers_of, short
from spright.drawings.bin_graph import fits_graph
from spright.drawings.peeling_questions import bin_question
from spright.drawings.showing import READING, Showing, by_round
from spright.engine.arrays import Floats
from spright.engine.detectors.base import Kind
from spright.engine.trace import Bin, Peel
from spright.lessons.peeling import by_hand
from spright.lessons.peeling.arithmetic import MOST_NUMBERS, Subtraction
from spright.runs.labels import bin_label, binary, index_label, number
from spright.runs.run import Run
from spright.runs.settings import Settings
from spright.runs.ticks import only
from spright.runs.timeline import Timeline
from spright.stage.box import Box
from spright.stage.diagram import SIDE_WIDTH, Diagram
from spright.stage.palette import ACCENT, FAINT, INK, MUTED
from spright.stage.questions import which_index
from spright.stage.storyboard import Question, Step, Storyboard, Verdict
from spright.words import counted, listed, sentence

_HEIGHT = 400
_RULES = (
    ("all numbers are 0", "a zero-ton"),
    ("all have one size", "a single-ton"),
    ("the sizes differ", "a multi-ton"),
)


def by_signs(settings: Settings) -> Settings:
    """The same spectrum and bins, read without noise at the offsets that can be read by eye."""
    plain = Settings(snr=None, method="noiseless", random_offsets=0, snap=False)
    kept = ("n", "sparsity", "regime", "seed", "b", "groups", "spectrum")
    return replace(plain, **{name: getattr(settings, name) for name in kept})


def discovery(timeline: Timeline) -> Showing:
    """Three ticks for each peel: its bin is spotted, it is read, and it is subtracted."""
    return Showing(timeline, by_round(timeline, 3), unknown=True, spotted_ahead=2, read_ahead=1)


def decoder_board(settings: Settings) -> Storyboard:
    game = by_hand.one_by_one(by_signs(settings))
    run, timeline, n = game.run, game.run.timeline, settings.n
    showing, ending = by_hand.closing(game, discovery(timeline), 3 * len(game.peeled) + 1)
    has_cards, whole = fits_graph(timeline) and fits_cards(timeline), n < MOST_BARS
    alt = "The bin being read: its number at each offset, and the bit that each sign gives."
    side = Diagram("", alt, SIDE_WIDTH, _HEIGHT)
    _draw_rules(side, showing.end)

    def facts(peels: int) -> dict[str, str]:
        return {"Noise": "none", "Detector": "ratio test", "Peels": str(peels)}

    opening = (
        f"This is all that the decoder has: {counted(len(timeline.looks), 'bin')} of {n + 1} "
        "numbers each. It knows no coefficient and no edge."
    )
    steps = [Step(opening, facts=facts(0))]
    for count, peel in enumerate(run.trace.peels):
        tick, spotted = 2 * count, 3 * count + 1
        numbers, one = all_numbers(timeline, peel.source, tick), Subtraction.at(timeline, tick + 1)
        _draw_reading(side, run, peel, numbers, spotted)
        one.draw(side, Box(0, 0, SIDE_WIDTH, _HEIGHT - 18), [only(spotted + 2)] * 3)
        which = _which_bin(timeline, tick) if has_cards and whole else None
        index = _which_index(peel, n) if whole else None
        steps += [
            Step(_spotted(run, peel, numbers), facts=facts(count), question=which),
            Step(_read(run, peel), facts=facts(count), question=index),
            Step(_subtracted(one), facts=facts(count + 1)),
        ]
    if n >= MOST_NUMBERS:
        note = side.text((SIDE_WIDTH / 2, _HEIGHT - 9), "", font=14, color=MUTED)
        for tick, _ in showing.peels:
            note.during(only(tick), text=f"{MOST_NUMBERS} of its {n + 1} numbers")
    steps.append(replace(ending, facts=facts(len(game.peeled))))
    notice = "" if whole else f"Only {MOST_BARS} of a bin's {n + 1} numbers are drawn."
    if not has_cards:
        notice = "These bins are too many to show their numbers, so each shows its kind."
    return Storyboard("The decoder's view", [aliasing_picture(showing), side], steps, notice=notice)


def all_numbers(timeline: Timeline, place: Bin, tick: int) -> Floats:
    rows = in_reading_order(timeline, place[0], list(range(timeline.trace.design.n + 1)))
    return numbers_of(timeline, place, tick, rows)


def judge_bin(timeline: Timeline, place: Bin, tick: int) -> Verdict:
    """Whether a bin passes the ratio test, and why."""
    kind, sizes = timeline.look(place, tick).kind, np.abs(all_numbers(timeline, place, tick))
    if kind == Kind.SINGLE:
        return True, f"All its numbers have size {short(sizes[0])}, and only their signs differ."
    if kind == Kind.ZERO:
        return False, "All its numbers are 0: there is nothing to read."
    if np.allclose(sizes, sizes[0], atol=0):
        return False, "Its sizes agree, but its signs spell an index that belongs in another bin."
    low, high = short(sizes.min()), short(sizes.max())
    return False, f"It has sizes {low} and {high}, and one coefficient alone keeps its size."


def _which_bin(timeline: Timeline, tick: int) -> Question | None:
    return bin_question(
        "which bin passes for a single-ton?",
        {place: judge_bin(timeline, place, tick) for place in timeline.looks},
        {place for place in timeline.looks if timeline.look(place, tick).kind == Kind.ZERO},
        timeline.trace.design.b,
        tick,
    )


def _which_index(peel: Peel, n: int) -> Question:
    why = "The index has a 1 wherever an offset's 1 flips the sign of the first number."
    return which_index(peel.index, n, "which index do these signs spell?", why)


def _spotted(run: Run, peel: Peel, numbers: Floats) -> str:
    return (
        f"In {bin_label(peel.source, run.trace.design.b)} every number has size "
        f"{short(abs(numbers[0]))}, as one coefficient alone would give. The first, at offset 0, "
        f"is its value: {number(peel.value)}."
    )


def _read(run: Run, peel: Peel) -> str:
    design = run.trace.design
    spelled = f"Each flipped sign is a 1, so the index is {index_label(peel.index, design.n)}."
    if peel.index not in run.truth:
        return f"{spelled} The signal has no such coefficient, but the decoder cannot know that."
    others = [bin_label(p, design.b) for p in run.timeline.homes[peel.index] if p != peel.source]
    if not others:
        return f"{spelled} With one group, it is in no other bin."
    return f"{spelled} Only now are its edges known: the hashes put it in {listed(others, 2)} too."


def _subtracted(one: Subtraction) -> str:
    return f"Subtract it from its bins, and look at what is left in {one.label}. {one.outcome}"


def _draw_rules(diagram: Diagram, end: int) -> None:
    for life in (only(0), only(end)):
        diagram.text(
            (4, 14), "How to judge a bin", anchor="start", bold=True, life=life, when=READING
        )
        for row, (seen, kind) in enumerate(_RULES):
            y = 70 + 100 * row
            diagram.text((SIDE_WIDTH / 2, y), f"If {seen}:", font=17, life=life, when=READING)
            diagram.text(
                (SIDE_WIDTH / 2, y + 26), kind, font=17, bold=True, life=life, when=READING
            )


def _draw_reading(diagram: Diagram, run: Run, peel: Peel, numbers: Floats, spotted: int) -> None:
    n, label = run.settings.n, bin_label(peel.source, run.trace.design.b)
    bits = min(n, MOST_BARS - 1)
    both, read = (spotted, spotted + 2), only(spotted + 1)
    pitch = min(46, (_HEIGHT - 104) / (bits + 1))
    font, letter = (18, 17) if bits <= 6 else (13, 13)

    def write(x: float, y: float, words: str, late: bool = False, color: str = INK) -> None:
        life = read if late else both
        diagram.text((x, y), words, font=font, mono=True, color=color, life=life, when=READING)

    diagram.text((4, 14), sentence(label), anchor="start", bold=True, life=both, key=label)
    for x, heading in ((56, "offset"), (142, "number"), (212, "sign"), (272, "bit")):
        diagram.text((x, 44), heading, font=14, color=MUTED, life=both, when=READING)
    bottom, cut = _HEIGHT - 20, "…" * (bits < n)
    diagram.line((0, bottom - 22), (SIDE_WIDTH, bottom - 22), stroke=FAINT, life=both)
    last = (SIDE_WIDTH + letter * bits) / 2 + 20
    write(last - letter * bits - 26, bottom, f"k = {cut}", late=True, color=ACCENT)
    for row, value in enumerate([numbers[0], *numbers[-bits:]]):
        y = 58 + pitch * (row + 0.5)
        write(56, y, cut + binary(bool(row) << bits - row, bits), color=MUTED)
        write(142, y, short(value))
        if not row:
            continue
        flipped = bool(value * numbers[0] < 0)
        color, bit = ACCENT if flipped else MUTED, str(int(flipped))
        words = "flipped" if flipped else "same"
        diagram.text((212, y), words, color=color, life=read, when=READING)
        write(272, y, bit, late=True, color=color)
        digit = diagram.text((272, y), bit, font=20, mono=True, bold=True, life=read, when=(0, 0.1))
        digit.at(read[0], x=last - letter * (bits - row), y=bottom, color=ACCENT, when=(0.2, 0.9))
