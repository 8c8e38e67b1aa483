"""Name an index's bin; work a small transform; give a bin's number at an offset."""

from collections.abc import Sequence

from spright.engine import gf2
from spright.engine.designs import make_design
from spright.engine.streams import Stream
from spright.lessons.aliasing.hash_drawing import draw_hash, draw_hashing, picked_bits
from spright.lessons.aliasing.matrix import (
    BITS,
    SIGNS,
    SIZE,
    in_common,
    parity_word,
    sign_text,
    sign_tile,
    sum_text,
    word,
)
from spright.lessons.aliasing.reading import BIN_BITS, BINS, Reading
from spright.runs.labels import binary, number, signed
from spright.runs.ticks import ALWAYS, since
from spright.stage.diagram import PHONE_WIDTH, Diagram
from spright.stage.exercise import Ask, Exercise, Task, bits_blank, number_blank
from spright.stage.palette import ACCENT, FOUND, MUTED
from spright.stage.storyboard import Step, Storyboard, Verdict
from spright.words import listed

_HASH_N, _HASH_B = 6, 3
_HEIGHT = 210
_WEIGHTS = (-8, -6, -4, -2, 2, 4, 6, 8)
"""Even, so that every sample is a whole number or a half."""


def _task(title: str, picture: Diagram, asks: Sequence[Ask], steps: int = 2) -> Task:
    return Task(Storyboard(title, [picture], [Step("")] * steps), asks)


def _weights(stream: Stream, count: int) -> list[float]:
    """Of different sizes, so that none cancel and each slip gives a number of its own."""
    sizes = stream.permutation(len(_WEIGHTS) // 2)[:count]
    signs = stream.below(2, count)
    return [float(_WEIGHTS[size] * (-1) ** sign) for size, sign in zip(sizes, signs, strict=True)]


def name_the_bin(seed: int) -> Task:
    design = make_design("random", _HASH_N, _HASH_B, 1, seed)
    rows = gf2.to_indices(design.hashes[0])[::-1]
    homes = design.bins_of(gf2.to_bits(range(1 << _HASH_N), _HASH_N))[:, 0].tolist()
    order = Stream(seed, "exercise").permutation(1 << _HASH_N).tolist()
    index = next(k for k in order if homes[k] and k.bit_count() >= _HASH_N // 2)
    digits, name = binary(index, _HASH_N), binary(homes[index], _HASH_B)
    picked = [picked_bits(index, row) for row in rows]

    def judge_bin(answer: int) -> Verdict:
        text = binary(answer, _HASH_B)
        if text == name:
            return True, ""
        if text == name[::-1]:
            return False, "That is the bin backwards: the top row gives the first bit."
        row = next(row for row in range(_HASH_B) if text[row] != name[row])
        return False, f"Row {row + 1} picks {picked[row]}. Is its number of 1s odd or even?"

    def judge_twin(other: int) -> Verdict:
        if other == index:
            return False, "That is the same index. Find another."
        if homes[other] == homes[index]:
            return True, ""
        return False, f"That one lands in bin {binary(homes[other], _HASH_B)}, not {name}."

    twin = min((k for k in order if judge_twin(k)[0]), key=lambda k: (k ^ index).bit_count())
    picture = Diagram(
        "",
        f"The index {digits} above a hash, whose rows have their 1s shaded: "
        f"{listed([binary(row, _HASH_N) for row in rows])}.",
        PHONE_WIDTH,
        _HEIGHT,
    )
    corner, cell = (58, 24), (38, 38)
    picture.text((26, 43), "index", color=MUTED)
    for row in range(1, _HASH_B + 1):
        picture.text((26, 43 + 38 * row), f"row {row}", color=MUTED)
    draw_hash(picture, corner, cell, rows, _HASH_N)
    draw_hashing(picture, corner, cell, rows, digits, (ALWAYS, since(1)))
    asks = [
        Ask(
            "Each row of this hash adds, mod 2, the index's bits above its shaded cells. Which bin "
            f"does index {digits} land in?",
            [bits_blank("Bin", _HASH_B, judge_bin)],
            "A row gives 1 if it picks an odd number of 1s, and 0 otherwise. Start at the top.",
            f"The rows pick {listed(picked)}. Their parities spell {name}.",
            solved_step=1,
        ),
        Ask(
            f"Name another index that aliases with {digits}.",
            [bits_blank("Index", _HASH_N, judge_twin)],
            "Change some bits, so that each row sees an even number of changes.",
            f"One is {binary(twin, _HASH_N)}: each row sees an even number of its changed bits, "
            f"so the bin is still {name}. In all, {homes.count(homes[index])} indices share it.",
            step=1,
        ),
    ]
    return _task("Name the bin", picture, asks)


def small_transform(seed: int) -> Task:
    stream = Stream(seed, "exercise")
    reading = Reading(dict(zip(stream.distinct_indices(3, BITS), _weights(stream, 3), strict=True)))
    samples = reading.signal[reading.positions]
    picture = Diagram(
        "",
        f"The samples {listed([number(value) for value in samples])}, above the signs of the four "
        "bins, which form the 4 by 4 Hadamard matrix.",
        PHONE_WIDTH,
        _HEIGHT,
    )
    picture.text((34, 22), "samples", color=FOUND, bold=True)
    for column, value in enumerate(samples):
        picture.text((98 + 50 * column, 22), number(value), color=FOUND, bold=True, font=18)
    for bin_ in range(BINS):
        picture.text((34, 62 + 40 * bin_), f"bin {binary(bin_, BIN_BITS)}")
        for column in range(BINS):
            corner = 74 + 50 * column, 44 + 40 * bin_
            sign_tile(picture, corner, (48, 37), SIGNS[bin_, column], f"bin{bin_}").at(0, font=20)
    asks = []
    # Bin 00 has no signs to get wrong, and an empty bin forgives a slip.
    fullest_first = sorted(range(1, BINS), key=lambda bin_: -len(reading.weights(bin_)))
    for step, bin_ in enumerate(fullest_first[:2]):
        total, name = float(reading.sums[bin_]), binary(bin_, BIN_BITS)
        slips = {
            float(value): f"That is bin {binary(other, BIN_BITS)}'s number. Use the row of {name}."
            for other, value in enumerate(reading.sums)
        } | {-total: "The sign is wrong: a filled cell keeps its sample, a pale one negates it."}
        held = [
            f"X[{word(k)}] = {number(value)}"
            for k, value in sorted(reading.spectrum.items())
            if reading.bins[k] == bin_
        ]
        asks.append(
            Ask(
                f"These are the first {BINS} of a signal's {SIZE} values. What is the number U of "
                f"bin {name}?",
                [number_blank("U", total, "Check the sign that each sample gets.", slips)],
                "Multiply each sample by the sign below it in that bin's row, and add.",
                f"{reading.working(bin_)}. The bin holds {listed(held) or 'no coefficient'}.",
                step,
                step + 1,
            )
        )
        place = 282, 62 + 40 * bin_
        text = f"U = {number(total)}"
        picture.text(place, text, anchor="start", color=ACCENT, bold=True, life=since(step + 1))
    return _task("Work a small transform", picture, asks, steps=3)


def shift_a_bin(seed: int) -> Task:
    stream = Stream(seed, "exercise")
    bin_ = int(stream.below(BINS, 1)[0])
    pair = sorted(bin_ + BINS * high for high in stream.permutation(BINS)[:2].tolist())
    spectrum = dict(zip(pair, _weights(stream, 2), strict=True))
    # An offset that flips just one of the two, which is what tells them apart.
    offset = next(
        d
        for d in stream.permutation(SIZE).tolist()
        if d.bit_count() > 1 and SIGNS[pair[0], d] != SIGNS[pair[1], d]
    )
    before, after = (float(Reading(spectrum, offset=d).sums[bin_]) for d in (0, offset))
    shared = {k: (k & offset).bit_count() for k in pair}
    picture = Diagram(
        "",
        f"The offset {word(offset)} above the indices and weights of two coefficients in one bin.",
        PHONE_WIDTH,
        _HEIGHT,
    )
    for line, (name, bits) in enumerate([("d", offset), *(("k", k) for k in pair)]):
        y = 40 + 55 * line
        picture.text((10, y), f"{name} = {word(bits)}", mono=True, font=20, anchor="start")
        if line:
            picture.text((130, y), f"X[k] = {signed(spectrum[bits])}", font=18, anchor="start")
            worked = f"{parity_word(shared[bits])}: {signed(spectrum[bits] * SIGNS[bits, offset])}"
            picture.text((250, y), worked, font=18, anchor="start", color=ACCENT, life=since(1))
    slips = {
        before: "That is the number without the offset. One of the signs flips.",
        -before: "That flips both. Each index gets its own sign.",
        -after: "The wrong one is flipped: a sign flips for an odd number of 1s in common.",
    }
    reasons = [
        f"{word(k)} has {in_common(k, offset)} with d, so it gets {sign_text(SIGNS[k, offset])}1"
        for k in pair
    ]
    ask = Ask(
        f"These two coefficients share a bin, whose number U is {number(before)}. What is U at the "
        f"offset d = {word(offset)}?",
        [
            number_blank(
                "U", after, "An offset changes only signs: keep both sizes, and add.", slips
            )
        ],
        "For each index, count the places where both it and d have a 1.",
        f"Index {'; '.join(reasons)}. Then U = "
        f"{sum_text([spectrum[k] * SIGNS[k, offset] for k in pair])} = {number(after)}.",
        solved_step=1,
    )
    return _task("Shift a bin", picture, [ask])


EXERCISES = (
    Exercise("name_the_bin", "Name the bin", name_the_bin),
    Exercise("small_transform", "Work a small transform", small_transform),
    Exercise("shift_a_bin", "Shift a bin", shift_a_bin),
)
