"""Part two waves, name an index's bin, work a small transform, and shift a bin."""

from itertools import combinations

from spright.drawings.bits import bit_names, bit_row, word_of
from spright.drawings.hashing import HashDrawing, picked_bits
from spright.drawings.matrix import Matrix
from spright.engine import gf2
from spright.engine.designs import make_design
from spright.engine.streams import Stream
from spright.lessons.aliasing.reading import BIN_BITS, BINS, Reading
from spright.lessons.aliasing.sixteen import BITS, SIGNS, SIZE, in_common, sign_text, sum_text, word
from spright.runs.labels import binary, number, signed
from spright.runs.ticks import ALWAYS, since
from spright.stage.box import Box
from spright.stage.diagram import PHONE_WIDTH, Diagram
from spright.stage.exercise import (
    Ask,
    Exercise,
    Task,
    bits_blank,
    choice_blank,
    judged,
    number_blank,
    task_on,
)
from spright.stage.palette import ACCENT, FOUND
from spright.stage.questions import one_of, shuffled
from spright.stage.storyboard import Verdict
from spright.words import listed, odd_or_even

_HASH_N, _HASH_B = 6, 3
_BOX = Box(0, 0, PHONE_WIDTH, 210)
_WEIGHTS = (-8, -6, -4, -2, 2, 4, 6, 8)
"""Even, so that every sample is a whole number or a half."""


def _weights(stream: Stream, count: int) -> list[float]:
    """Of different sizes, so that none cancel and each slip gives a number of its own."""
    sizes = stream.permutation(len(_WEIGHTS) // 2)[:count]
    signs = stream.below(2, count)
    return [float(_WEIGHTS[size] * (-1) ** sign) for size, sign in zip(sizes, signs, strict=True)]


def part_two_waves(seed: int) -> Task:
    stream, n = Stream(seed, "exercise"), _HASH_N
    differing, one = shuffled(stream, range(BIN_BITS, n))[0], one_of(stream, range(1 << n))
    pair = [binary(k, n) for k in (one, one ^ 1 << differing)]
    pairs = shuffled(stream, list(combinations(reversed(range(n)), BIN_BITS))[:-1])
    parting = next(bits for bits in pairs if differing in bits)
    useless = [bits for bits in pairs if differing not in bits][:2]
    verdicts: dict[str, Verdict] = {
        f"Hashing bits {listed(bits)}": judged(
            bits == parting, "They agree in both of those bits, so they meet again."
        )
        for bits in (parting, *useless)
    }
    offset = binary(1 << one_of(stream, range(n)), n)
    same_bin = "An offset can change a wave's sign, but never its bin."
    verdicts[f"Adding the offset {offset}"] = False, same_bin
    picture = Diagram("", f"The indices {listed(pair)}, with their bits numbered.", *_BOX.extent)
    names, *rows = _BOX.inset(40, 36).rows(1, 2, 2, gap=6)
    bit_names(picture, names, n)
    for row, digits in zip(rows, pair, strict=True):
        tiles = bit_row(picture, row, word_of(int(digits, 2), n), name="Index")
        tiles[differing].at(1, stroke=ACCENT, width=4)
    ask = Ask(
        f"A group hashes bits 1 and 0, counting from the right, so waves {listed(pair)} share a "
        "bin. What would put them in different bins?",
        [choice_blank("Answer", dict(shuffled(stream, verdicts.items())))],
        "Two indices share a bin if they agree in every bit that the hash picks.",
        f"They differ only in bit {differing}. A group parts them only if its hash looks there.",
        solved_step=1,
    )
    return task_on("What would part them?", picture, [ask])


def name_the_bin(seed: int) -> Task:
    design = make_design("random", _HASH_N, _HASH_B, 1, seed)
    rows = gf2.to_indices(design.hashes[0])[::-1]
    homes = design.bins_of(gf2.to_bits(range(1 << _HASH_N), _HASH_N))[:, 0].tolist()
    order = Stream(seed, "exercise").permutation(1 << _HASH_N).tolist()
    index = next(k for k in order if homes[k] and k.bit_count() >= _HASH_N // 2)
    digits, name = binary(index, _HASH_N), binary(homes[index], _HASH_B)
    picked = [picked_bits(index, row) for row in rows]
    patterns = [binary(row, _HASH_N) for row in rows]

    def judge_bin(answer: int) -> Verdict:
        text = binary(answer, _HASH_B)
        if text == name:
            return True, ""
        if text == name[::-1]:
            return False, "That is the bin backwards: the top row gives the highest bit."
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
        f"The index {digits} above a hash, whose rows have their 1s shaded: {listed(patterns)}.",
        *_BOX.extent,
    )
    hash_ = HashDrawing(picture, _BOX.inset(10, 26).cut_left(48)[1], rows, _HASH_N)
    hash_.matrix.name_rows([f"row {row + 1}" for row in range(_HASH_B)])
    hash_.show(index, ALWAYS, since(1))
    asks = [
        Ask(
            "Each row of this hash adds, mod 2, the index's bits above its 1s. Which bin "
            f"does index {digits} land in? The rows are {listed(patterns)}.",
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
    return task_on("Name the bin", picture, asks)


def small_transform(seed: int) -> Task:
    stream = Stream(seed, "exercise")
    reading = Reading(dict(zip(stream.distinct_indices(3, BITS), _weights(stream, 3), strict=True)))
    samples = reading.signal[reading.positions]
    written = listed([number(value) for value in samples])
    picture = Diagram(
        "",
        f"The samples {written}, above the signs of the four "
        "bins, which form the 4 by 4 Hadamard matrix.",
        *_BOX.extent,
    )
    matrix = Matrix(picture, _BOX.inset(74, 6).cut_top(36)[1], BINS, BINS, from_left=True)
    picture.text((34, 28), "samples", color=FOUND, bold=True)
    for column, value in enumerate(samples):
        picture.text(
            (matrix.column(column).middle[0], 28), number(value), color=FOUND, bold=True, font=18
        )
    names = [f"bin {binary(bin_, BIN_BITS)}" for bin_ in range(BINS)]
    spoken = [" ".join(map(sign_text, row)) for row in SIGNS[:BINS, :BINS]]
    matrix.name_rows(names)
    matrix.fill(SIGNS[:BINS, :BINS] < 0, signs=True, keys=names, tips=spoken)
    asks = []
    # Bin 00 has no signs to get wrong, and an empty bin forgives a slip.
    fullest_first = sorted(range(1, BINS), key=lambda bin_: -len(reading.weights(bin_)))
    for step, bin_ in enumerate(fullest_first[:2]):
        total, name = float(reading.sums[bin_]), binary(bin_, BIN_BITS)
        slips = {
            float(value): f"That is bin {binary(other, BIN_BITS)}'s number. Use the row of {name}."
            for other, value in enumerate(reading.sums)
        } | {-total: "The sign is wrong: a + keeps its sample, and a − negates it."}
        held = [
            f"X[{word(k)}] = {number(value)}"
            for k, value in sorted(reading.spectrum.items())
            if reading.bins[k] == bin_
        ]
        asks.append(
            Ask(
                f"The first {BINS} of a signal's {SIZE} values are {written}. Bin {name} has the "
                f"signs {spoken[bin_]}. What is its number U?",
                [number_blank("U", total, "Check the sign that each sample gets.", slips)],
                "Multiply each sample by the sign below it in that bin's row, and add.",
                f"{reading.working(bin_)}. The bin holds {listed(held) or 'no coefficient'}.",
                step,
                step + 1,
            )
        )
        place = matrix.box.right + 6, matrix.row(bin_).middle[1]
        text = f"U = {number(total)}"
        picture.text(place, text, anchor="start", color=ACCENT, bold=True, life=since(step + 1))
    return task_on("Work a small transform", picture, asks)


def shift_a_bin(seed: int) -> Task:
    stream = Stream(seed, "exercise")
    bin_ = one_of(stream, range(BINS))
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
        *_BOX.extent,
    )
    for line, (name, bits) in enumerate([("d", offset), *(("k", k) for k in pair)]):
        y = 40 + 55 * line
        picture.text((10, y), f"{name} = {word(bits)}", mono=True, font=20, anchor="start")
        if line:
            picture.text((130, y), f"X[k] = {signed(spectrum[bits])}", font=18, anchor="start")
            worked = f"{odd_or_even(shared[bits])}: {signed(spectrum[bits] * SIGNS[bits, offset])}"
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
    keep_sizes = "An offset changes only signs: keep both sizes, and add."
    ask = Ask(
        f"{listed([f'X[{word(k)}] = {number(spectrum[k])}' for k in pair])} share a bin, whose "
        f"number U is {number(before)}. What is U at the offset d = {word(offset)}?",
        [number_blank("U", after, keep_sizes, slips)],
        "For each index, count the places where both it and d have a 1.",
        f"Index {'; '.join(reasons)}. Then U = "
        f"{sum_text([spectrum[k] * SIGNS[k, offset] for k in pair])} = {number(after)}.",
        solved_step=1,
    )
    return task_on("Shift a bin", picture, [ask])


EXERCISES = (
    Exercise("part_two_waves", "What would part them?", part_two_waves),
    Exercise("name_the_bin", "Name the bin", name_the_bin),
    Exercise("small_transform", "Work a small transform", small_transform),
    Exercise("shift_a_bin", "Shift a bin", shift_a_bin),
)
