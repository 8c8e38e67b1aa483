"""Foresee what more bins or another flip would do, tally votes, and mend a bit with coded signs."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from spright.drawings.bin_numbers import draw_index, tidy, wrong_tile
from spright.drawings.bits import bit_names, bit_row, spelled, tile
from spright.drawings.matrix import Matrix
from spright.drawings.staging import name_row, shown_only
from spright.drawings.votes import draw_tallies, draw_votes
from spright.engine import gf2
from spright.engine.arrays import Bits
from spright.engine.streams import Stream
from spright.lessons.noise.bench import VOTES, Reading, bench_of
from spright.lessons.noise.spread import averages, bin_noise_of, draw_spread, spread_axes
from spright.runs.labels import binary
from spright.runs.received_word import differing
from spright.runs.settings import Settings
from spright.runs.ticks import only, since, until
from spright.stage.box import Box, boxed
from spright.stage.diagram import MAIN_WIDTH, Diagram
from spright.stage.exercise import (
    Ask,
    Exercise,
    Task,
    bits_blank,
    choice_blank,
    keyed_blank,
    number_blank,
    task_on,
)
from spright.stage.palette import ACCENT, MUTED
from spright.stage.questions import dealt, index_verdict, one_of
from spright.stage.storyboard import Verdict
from spright.words import listed

_BITS = 6
_SHOWN_PARITIES = 4
_HEIGHT = 280
_NOISE_CHANGES = {
    "a quarter": [(4, 64)],
    "half": [(4, 16), (8, 32), (16, 64)],
    "twice": [(16, 4), (32, 8), (64, 16)],
    "four times": [(64, 4)],
}
"""What becomes of the noise, and the changes in the number of bins that do it."""
_BITS_LOST = ("none", "one", "several")


def _readings(seed: int, purpose: str) -> Iterator[Reading]:
    """Votes that elect the right index, though some are wrong."""
    stream = Stream(seed, purpose)
    while True:
        drawn = one_of(stream, range(2**31))
        bench = bench_of(Settings(n=_BITS, sparsity=2, snr=2, noise="fresh", seed=drawn))
        reading = bench.read(bench.votes())
        if reading.right[0] and reading.spoilt_votes().any():
            yield reading


def _elected(votes: Bits) -> Bits:
    return np.asarray(2 * votes.sum(axis=0) > len(votes), dtype=np.uint8)


def _ballot(diagram: Diagram, box: Box, votes: Bits, counted_from: int) -> Matrix:
    whole = box.at_most(340).cut_left(52)[1]
    names, grid, tallies, index = whole.rows(20, 190, 22, 30, gap=3)
    name_row(diagram, names, "bit")
    bit_names(diagram, names, _BITS)
    draw_votes(diagram, grid, votes)
    matrix = Matrix(diagram, grid, *votes.shape)
    matrix.name_rows([f"row {row + 1}" for row in range(len(votes))])
    with shown_only(diagram, since(counted_from)):
        name_row(diagram, tallies, "say 1")
        name_row(diagram, index, "index")
        draw_tallies(diagram, tallies, votes, [0] * _BITS)
        draw_index(diagram, index, _elected(votes))
    return matrix


def _rows_in_words(votes: Bits) -> str:
    return f"The rows of votes are {'; '.join(map(spelled, votes))}."


def _other_bins(change: str, before: int, after: int) -> Ask:
    def judge(option: str) -> Verdict:
        if option == change:
            return True, ""
        if (_NOISE_CHANGES[option][0][0] < _NOISE_CHANGES[option][0][1]) != (before < after):
            return False, "More bins means more samples in each average, and so less noise."
        return False, "In a sum of B samples the noise grows like √B, and the average divides by B."

    ratio = max(before, after) // min(before, after)
    return Ask(
        f"With {before} bins, a bin's noise is ν = {tidy(bin_noise_of(before), 2)}. What if there "
        f"were {after}?",
        [choice_blank("As much noise:", {option: judge(option) for option in _NOISE_CHANGES})],
        "How many times more bins, or fewer? Take the square root.",
        f"The bins differ by a factor of {ratio}, so ν does by √{ratio}: it would be {change} as "
        f"much, {tidy(bin_noise_of(after), 2)}.",
        solved_step=1,
    )


def _row_flipped(votes: Bits, row: int) -> Bits:
    return np.asarray(votes ^ (np.arange(len(votes)) == row)[:, None])


def _lost(votes: Bits, row: int) -> list[int]:
    return differing(_elected(votes), _elected(_row_flipped(votes, row)))[::-1]


def _another_flip(votes: Bits, row: int) -> Ask:
    lost = _lost(votes, row)
    key, close = _BITS_LOST[min(len(lost), 2)], f"{VOTES // 2 + 1} to {VOTES // 2}"
    slip = f"A bit is lost only if its column stands at {close}, with this row among the winners."

    return Ask(
        f"These votes elect the right index. What if noise also flipped the first sign of row "
        f"{row + 1}, with which that row's others are compared?",
        [keyed_blank("Bits of the index lost", _BITS_LOST, key, slip)],
        "Every vote in that row would turn over. Which columns are close enough to care?",
        "The whole row turns over, but that is one vote in each column. The majority changes for "
        f"{listed([f'bit {bit}' for bit in lost]) or 'no bit'}.",
        step=2,
        solved_step=3,
    )


def _what_if(seed: int) -> Task:
    change, stream = dealt(list(_NOISE_CHANGES), seed, "other bins"), Stream(seed, "what if")
    bins = one_of(stream, _NOISE_CHANGES[change])
    wanted = dealt(range(len(_BITS_LOST)), seed, "bits lost")
    votes, row = next(
        (reading.evidence["votes"][0], row)
        for reading in _readings(seed, "what if")
        for row in stream.permutation(VOTES).tolist()
        if min(len(_lost(reading.evidence["votes"][0], row)), 2) == wanted
    )

    def draw(diagram: Diagram, box: Box) -> None:
        with shown_only(diagram, until(2)):
            axes = spread_axes(diagram, box)
            for tick, part in enumerate(axes.inner.rows(1, 1)):
                with shown_only(diagram, since(tick)):
                    draw_spread(diagram, axes, part, bins[tick], averages(0).numbers[bins[tick]])
        for tick, shown in ((2, votes), (3, _row_flipped(votes, row))):
            with shown_only(diagram, only(tick)):
                matrix = _ballot(diagram, box, shown, 0)
                matrix.frame(matrix.row(row))

    alt = f"First a bin's number in many draws of the noise; then votes. {_rows_in_words(votes)}"
    picture = boxed("A single-ton in noise", alt, draw, MAIN_WIDTH, _HEIGHT)
    return task_on("What if", picture, [_other_bins(change, *bins), _another_flip(votes, row)])


def _tally(seed: int) -> Task:
    worst = dealt(range(1, VOTES // 2 + 1), seed, "closest column")
    readings = _readings(seed, "tally votes")
    reading = next(one for one in readings if one.spoilt_votes().sum(axis=0).max() == worst)
    votes, (index,) = reading.evidence["votes"][0], gf2.to_indices(reading.indices)
    ones = votes.sum(axis=0).astype(int)[::-1].tolist()

    def judge(guess: int) -> Verdict:
        if guess != index and guess in gf2.to_indices(votes):
            return False, "That is one row's opinion. Each bit goes by its whole column."
        return index_verdict(guess, index, _BITS, "It is the larger side that wins.")

    lead, needed = min(max(count, VOTES - count) for count in ones), VOTES // 2 + 1
    flips = lead - needed + 1
    slips = {
        2.0 * lead - VOTES: "That is the closest margin, but each flip narrows it by two.",
        float(needed): "That would be so if every column were unanimous.",
    }
    weakest = "Only one column has to change sides. Find the closest."
    asks = [
        Ask(
            "Which index do these votes elect?",
            [bits_blank("Index", _BITS, judge)],
            f"Count the 1s in each column: {needed} or more make the bit 1.",
            f"The columns hold {listed(ones)} ones, which elects {binary(index, _BITS)}.",
            0,
            1,
        ),
        Ask(
            f"At the least, how many of these {votes.size} votes must flip to elect another index?",
            [number_blank("Flips", flips, weakest, slips)],
            "A vote can help only the bit in whose column it stands.",
            f"The closest column stands at {lead} to {VOTES - lead}, so it takes {flips}. The "
            f"other {votes.size - VOTES} votes cannot defend it.",
            1,
        ),
    ]
    draw = partial(_ballot, votes=votes, counted_from=1)
    picture = boxed("Votes", _rows_in_words(votes), draw, MAIN_WIDTH, _HEIGHT)
    return task_on("Votes", picture, asks)


def _parities_picture(word: Bits, offsets: Bits, parities: Bits, wrong: int) -> Diagram:
    def draw(diagram: Diagram, box: Box) -> None:
        beside, table = box.at_most(350).cut_left(58)[1].cut_right(74)
        names, read, _, rows = table.rows(20, 34, 24, 180, gap=4)
        name_row(diagram, names, "bit")
        bit_names(diagram, names, _BITS)
        name_row(diagram, read, "as read")
        for bit, mark in enumerate(bit_row(diagram, read, word, ACCENT, name="As read")):
            mark.at(0, pick=f"bit {bit}")
            if bit == wrong:
                mark.at(1, **wrong_tile(word[bit]))
        diagram.text(
            (rows.middle[0], rows.y - 10), "the bits that a sign covers", color=MUTED, font=14
        )
        diagram.text((beside.x + 26, rows.y - 10), "parity", color=MUTED, font=14)
        matrix = Matrix(diagram, rows, *offsets.shape)
        matrix.name_rows([f"row {row + 1}" for row in range(len(offsets))])
        for row, (offset, parity) in enumerate(zip(offsets, parities, strict=True)):
            band, key = matrix.row(row), f"sign {row}"
            matrix.dots(row, offset, 13, key)
            tile(diagram, Box(beside.x + 8, band.y + 5, 36, band.height - 10), parity, key=key)
            if offset[wrong]:
                at = beside.right - 14, band.middle[1]
                diagram.text(at, "≠", means="wrong", font=22, life=since(1))

    covers = "; ".join(
        f"bits {listed(np.flatnonzero(offset)[::-1].tolist())} have parity {parity}"
        for offset, parity in zip(offsets, parities, strict=True)
    )
    alt = f"The index was read as {spelled(word)}; {covers}."
    return boxed("Coded offsets", alt, draw, MAIN_WIDTH, _HEIGHT)


def _mend(seed: int) -> Task:
    stream = Stream(seed, "mend a bit")
    while True:
        # Each bit needs a pattern of its own, or two suspects could not be told apart.
        offsets = stream.bits(_SHOWN_PARITIES, _BITS)
        patterns = set(gf2.to_indices(np.ascontiguousarray(offsets.T)))
        if len(patterns - {0}) == _BITS and offsets.sum(axis=1).min() > 1:
            break
    index, wrong = stream.bits(1, _BITS), dealt(range(_BITS), seed, "misread bit")
    word = index[0] ^ (np.arange(_BITS) == wrong).astype(np.uint8)

    def judge(bit: int) -> Verdict:
        if bit == wrong:
            return True, ""
        row = int((offsets[:, bit] != offsets[:, wrong]).argmax())
        if offsets[row, bit]:
            fits = f"Row {row + 1} covers bit {bit} and fits as it is"
            return False, f"{fits}; a flip would spoil it."
        return False, f"Row {row + 1} does not fit, and does not cover bit {bit}."

    failing = listed([f"row {row + 1}" for row in np.flatnonzero(offsets[:, wrong])])
    ask = Ask(
        "One bit of the index was misread, but the four coded signs are right. Which bit?",
        [choice_blank("Misread", {f"bit {bit}": judge(bit) for bit in reversed(range(_BITS))})],
        "In each row, count the 1s that were read above its dots: odd should give 1, even 0.",
        f"The parity is off in {failing}. Only bit {wrong} is covered there and nowhere else, so "
        f"the index is {binary(gf2.to_indices(index)[0], _BITS)}. Four signs guarded six bits.",
        0,
        1,
    )
    picture = _parities_picture(word, offsets, gf2.inner(index, offsets)[0], wrong)
    return task_on("Coded offsets", picture, [ask])


EXERCISES = (
    Exercise("change-the-noise", "What if the noise changed?", _what_if),
    Exercise("tally-votes", "Tally the votes", _tally),
    Exercise("mend-a-bit", "Mend a bit with shared signs", _mend),
)
