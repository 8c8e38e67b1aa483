"""The two noise models: reading a sample again helps only if its noise is drawn again."""

import numpy as np

from spright.drawings.bin_numbers import Bars, draw_index
from spright.drawings.staging import name_row, shown_only
from spright.drawings.votes import draw_votes
from spright.engine.arrays import Bits
from spright.engine.groups import Group
from spright.lessons.noise.bench import DRAWS, VOTES, Bench, Reading, bench_notice, bench_of
from spright.runs.settings import Settings
from spright.runs.ticks import since
from spright.stage.box import Box, boxed
from spright.stage.diagram import MAIN_WIDTH, SIDE_WIDTH, Diagram
from spright.stage.palette import MUTED
from spright.stage.questions import multiple_choice
from spright.stage.storyboard import Step, Storyboard
from spright.words import counted

_CASES = (("fresh", "same"), ("stored", "same"), ("stored", "new"), ("fresh", "new"))
"""The noise and the offsets, in the order of the steps."""
_SIGN_TICK = len(_CASES)


def _grids(cases: list[Reading], truth: Bits) -> Diagram:
    alt = " ".join(
        f"With {noise} noise and {offsets} offsets, {reading.score} of {DRAWS} indices are right."
        for (noise, offsets), reading in zip(_CASES, cases, strict=True)
    )

    def draw(diagram: Diagram, box: Box) -> None:
        quarters = [row.columns(1, 1, gap=14) for row in box.inset(4).rows(1, 1)]
        for tick, ((noise, offsets), reading) in enumerate(zip(_CASES, cases, strict=True)):
            quarter = quarters[offsets == "new"][noise == "stored"]
            heading, grid, index, score = quarter.rows(20, 116, 24, 20, gap=4)
            with shown_only(diagram, since(tick)):
                diagram.text(heading.middle, f"{noise.capitalize()}, {offsets} offsets", bold=True)
                draw_votes(diagram, grid, reading.evidence["votes"][0], truth)
                draw_index(diagram, index, reading.indices[0], truth)
                diagram.text(score.middle, f"right in {reading.score} of {DRAWS} draws", font=14)

    title = f"{VOTES} votes a bit under two kinds of noise; a cross marks what is wrong"
    return boxed(title, alt, draw, MAIN_WIDTH)


def _sign_errors(reading: Reading, n: int) -> int:
    """In how many draws the majority of the readings at offset 0 has the wrong sign."""
    return int((2 * reading.flipped[:, :: n + 1].sum(axis=1) > VOTES).sum())


def _zero_offsets(fresh: Reading, stored: Reading, n: int) -> Diagram:
    alt = "Readings at offset 0: with fresh noise they scatter, with stored noise they are equal."
    picture = Diagram(f"Offset 0, read {VOTES} times", alt, SIDE_WIDTH, 300)
    reach = max(np.abs(one.observations[0, :: n + 1]).max() for one in (fresh, stored))
    parts = Box(52, 4, SIDE_WIDTH - 58, 292).rows(1, 1)
    for tick, (name, reading) in enumerate((("fresh", fresh), ("stored", stored))):
        heading, area = parts[tick].cut_top(26)
        bars = Bars(picture, area, VOTES, reach)
        with shown_only(picture, since(tick)):
            bars.axis()
            name_row(picture, area, name)
            for column, p in enumerate(range(0, reading.rung.signs, n + 1)):
                bar = bars.bar(column, reading.observations[0, p])
                if reading.flipped[0, p]:
                    bar.at(0, means="wrong")
        words = f"majority wrong in {_sign_errors(reading, n)} of {DRAWS} draws"
        picture.text(heading.middle, words, font=14, color=MUTED, life=since(_SIGN_TICK))
    return picture


def _steps(bench: Bench, cases: list[Reading]) -> list[Step]:
    fresh, stored, moved, fresh_moved = cases
    once = bench.under("stored").read(bench.ratio_test(), DRAWS).score
    distinct = len(Group(bench.hash, bench.offsets[moved.rung.columns]).independent)
    few = counted(distinct, "reading is", "readings are")
    crowded = f" But this signal is so short that only {few} new."
    crowded *= 2 * distinct < moved.rung.signs
    alike = multiple_choice(
        "in a stored table, a sample reads the same every time. How will the rows compare?",
        {"all alike": True, "each with its own flips": False},
        "The same offsets read the same samples, and so the same noise.",
    )
    return [
        Step(
            "Why move to other offsets? If each reading has fresh noise, as a new measurement "
            f"does, there is no need: {VOTES} readings of the same offsets are right "
            f"{counted(fresh.score, 'time')} in {DRAWS}."
        ),
        Step(
            "But a stored signal has its noise built in. Every row repeats the first, flips and "
            f"all, so {VOTES} votes are one vote: {stored.score} right, just as the ratio test "
            f"gets {once}.",
            question=alike,
        ),
        Step(
            "So NSO starts each row from a new random offset, to reach other samples and other "
            f"noise. A vote still tests just its own bit: {moved.score} right.{crowded}"
        ),
        Step(
            f"With fresh noise, new offsets get {fresh_moved.score} right. So NSO need not know "
            "which kind of noise it faces."
        ),
        Step(
            "To learn if the coefficient is + or −, the paper's SO takes a majority at offset 0. "
            f"That fails in {_sign_errors(fresh, bench.n)} of {DRAWS} draws with fresh noise, and "
            f"{_sign_errors(stored, bench.n)} with stored. So ours tries both signs, and keeps "
            "the better fit."
        ),
    ]


def stored_board(settings: Settings) -> Storyboard:
    bench = bench_of(settings)
    cases = [
        bench.under(noise).read(bench.rereading() if offsets == "same" else bench.votes(), DRAWS)
        for noise, offsets in _CASES
    ]
    pictures = [_grids(cases, bench.bits), _zero_offsets(cases[0], cases[1], bench.n)]
    return Storyboard("Stored noise", pictures, _steps(bench, cases), notice=bench_notice(settings))
