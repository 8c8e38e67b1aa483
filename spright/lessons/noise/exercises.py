"""Tally votes, find where they are weakest, and mend a bit with coded signs."""

from collections.abc import Iterator

import numpy as np

from spright.engine import gf2
from spright.engine.arrays import Bits
from spright.engine.streams import Stream
from spright.lessons.bin_detection.exercises import index_verdict
from spright.lessons.bin_detection.parts import Columns, answer_look, bit_look, row_label
from spright.lessons.bin_detection.search_drawings import draw_votes
from spright.lessons.noise.bench import VOTES, Bench, bench_of
from spright.runs.labels import binary
from spright.runs.settings import Settings
from spright.runs.ticks import since
from spright.stage.diagram import MAIN_WIDTH, PHONE_WIDTH, Diagram, responsive
from spright.stage.exercise import Ask, Exercise, Task, bits_blank, choice_blank, number_blank
from spright.stage.palette import MUTED, WRONG
from spright.stage.storyboard import Step, Storyboard, Verdict
from spright.words import listed

_BITS = 6
_SHOWN_PARITIES = 4
_STEPS = (Step(""), Step(""))


def _benches(seed: int, purpose: str) -> Iterator[Bench]:
    stream = Stream(seed, purpose)
    while True:
        drawn = int(stream.below(2**31, 1)[0])
        yield bench_of(Settings(n=_BITS, sparsity=2, snr=2, noise="fresh", seed=drawn))


def _votes_board(votes: Bits, index: Bits) -> Storyboard:
    def draw(narrow: bool) -> Diagram:
        rows = "; ".join(binary(row, _BITS) for row in gf2.to_indices(votes))
        picture = Diagram(
            "Votes", f"The rows of votes are {rows}.", PHONE_WIDTH if narrow else MAIN_WIDTH, 280
        )
        columns = Columns(picture.width / 2 - 120, picture.width / 2 + 170, _BITS)
        draw_votes(picture, columns, (24, 214), votes, np.zeros(votes.shape, dtype=bool))
        row_label(picture, columns, 11, "bit")
        row_label(picture, columns, 230, "say 1", since(1))
        row_label(picture, columns, 260, "index k", since(1))
        for bit in range(_BITS):
            column, key = _BITS - 1 - bit, f"bit {bit}"
            picture.text((columns.middle(column), 11), str(bit), color=MUTED, key=key)
            picture.text((columns.middle(column), 230), str(votes[:, bit].sum()), life=since(1))
            columns.cell(
                picture, column, 260, 30, **answer_look(int(index[bit])) | {"life": since(1)}
            )
        return picture

    return Storyboard("Votes", [responsive(draw)], _STEPS)


def _tally(seed: int) -> Task:
    readings = (bench.read(bench.votes()) for bench in _benches(seed, "tally votes"))
    reading = next(one for one in readings if one.right[0] and one.spoilt_votes()[0].any())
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
    return Task(_votes_board(votes, reading.indices[0]), asks)


def _parities_board(word: Bits, offsets: Bits, parities: Bits, wrong: int) -> Storyboard:
    def draw(narrow: bool) -> Diagram:
        covers = "; ".join(
            f"bits {listed(np.flatnonzero(offset)[::-1].tolist())} have parity {parity}"
            for offset, parity in zip(offsets, parities, strict=True)
        )
        alt = f"The index was read as {binary(gf2.to_indices(word[None])[0], _BITS)}; {covers}."
        picture = Diagram("Coded offsets", alt, PHONE_WIDTH if narrow else MAIN_WIDTH, 280)
        columns = Columns(picture.width / 2 - 116, picture.width / 2 + 172, _BITS + 2)
        row_label(picture, columns, 12, "bit")
        row_label(picture, columns, 44, "as read")
        covered = columns.middle((_BITS - 1) / 2), 80
        picture.text(covered, "the bits that a coded sign covers", font=13, color=MUTED)
        picture.text((columns.middle(_BITS), 80), "parity", font=13, color=MUTED)
        for bit, digit in enumerate(word):
            column, key = _BITS - 1 - bit, f"bit {bit}"
            picture.text((columns.middle(column), 12), str(bit), color=MUTED, key=key)
            cell = columns.cell(
                picture, column, 44, 34, **bit_look(int(digit)) | {"key": key, "pick": key}
            )
            if bit == wrong:
                cell.at(1, stroke=WRONG, width=4)
        for row, (offset, parity) in enumerate(zip(offsets, parities, strict=True)):
            y, key = 112 + 44 * row, f"sign {row}"
            row_label(picture, columns, y, f"row {row + 1}")
            picture.line((columns.left, y), (columns.start(_BITS), y), width=1, key=key)
            for bit in np.flatnonzero(offset).tolist():
                picture.symbol(
                    "circle", (columns.middle(_BITS - 1 - bit), y), 13, fill=MUTED, key=key
                )
                picture.tie(key, f"bit {bit}")
            columns.cell(picture, _BITS, y, 34, **bit_look(int(parity)) | {"key": key})
            if offset[wrong]:
                at = columns.middle(_BITS + 1), y
                picture.text(at, "≠", color=WRONG, bold=True, font=22, life=since(1))
        return picture

    return Storyboard("Coded offsets", [responsive(draw)], _STEPS)


def _mend(seed: int) -> Task:
    stream = Stream(seed, "mend a bit")
    while True:
        # Each bit needs a pattern of its own, or two suspects could not be told apart.
        offsets = stream.bits(_SHOWN_PARITIES, _BITS)
        patterns = set(gf2.to_indices(np.ascontiguousarray(offsets.T)))
        if len(patterns - {0}) == _BITS and offsets.sum(axis=1).min() > 1:
            break
    index, wrong = stream.bits(1, _BITS), int(stream.below(_BITS, 1)[0])
    word = index[0] ^ (np.arange(_BITS) == wrong).astype(np.uint8)

    def judge(bit: int) -> Verdict:
        if bit == wrong:
            return True, ""
        row = int((offsets[:, bit] != offsets[:, wrong]).argmax())
        if offsets[row, bit]:
            return (
                False,
                f"Row {row + 1} covers bit {bit} and fits as it is; a flip would spoil it.",
            )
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
    return Task(_parities_board(word, offsets, gf2.inner(index, offsets)[0], wrong), [ask])


EXERCISES = (
    Exercise("tally-votes", "Tally the votes", _tally),
    Exercise("mend-a-bit", "Mend a bit with shared signs", _mend),
)
