"""The two noise models: reading a sample again helps only if its noise is drawn again."""

import numpy as np

from spright.engine.groups import Group
from spright.lessons.bin_detection.parts import (
    Bars,
    Columns,
    answer_look,
    row_label,
    shown_only,
)
from spright.lessons.bin_detection.search_drawings import draw_votes
from spright.lessons.noise.bench import DRAWS, VOTES, Bench, Reading, bench_notice, bench_of
from spright.runs.settings import Settings
from spright.runs.ticks import since
from spright.stage.diagram import MAIN_WIDTH, PHONE_WIDTH, SIDE_WIDTH, Diagram, responsive
from spright.stage.palette import INK, MUTED, WRONG, tint
from spright.stage.questions import multiple_choice
from spright.stage.storyboard import Step, Storyboard

_CASES = (("fresh", "same"), ("stored", "same"), ("stored", "new"), ("fresh", "new"))
"""The noise and the offsets, in the order of the steps."""
_SIGN_TICK = len(_CASES)


def _grids(cases: list[Reading], n: int) -> Diagram:
    alt = " ".join(
        f"With {noise} noise and {offsets} offsets, {reading.score} of {DRAWS} indices are right."
        for (noise, offsets), reading in zip(_CASES, cases, strict=True)
    )

    def draw(narrow: bool) -> Diagram:
        title = f"{VOTES} votes a bit, and their majority; pink marks a flip"
        picture = Diagram(title, alt, PHONE_WIDTH if narrow else MAIN_WIDTH)
        width = picture.width / 2 - (5 if narrow else 14)
        for tick, ((noise, offsets), reading) in enumerate(zip(_CASES, cases, strict=True)):
            left, top = (noise == "stored") * (picture.width - width), 202 * (offsets == "new")
            columns = Columns(left, left + width, n)
            name = f"{noise.capitalize()}{'' if narrow else ' noise'}, {offsets} offsets"
            votes = reading.evidence["votes"][0]
            with shown_only(picture, since(tick)):
                picture.text((left + width / 2, top + 11), name, bold=True)
                draw_votes(picture, columns, (top + 24, top + 136), votes, reading.spoilt_votes())
                for bit, digit in enumerate(reading.indices[0]):
                    look = answer_look(int(digit), bool(reading.wrong[0, bit]))
                    look |= {"key": f"bit {bit}", "font": 14}
                    columns.cell(picture, n - 1 - bit, top + 153, 24, **look)
                score = f"right in {reading.score} of {DRAWS} draws"
                picture.text((left + width / 2, top + 178), score, font=14)
        return picture

    return responsive(draw)


def _sign_errors(reading: Reading, n: int) -> int:
    """In how many draws the majority of the readings at offset 0 has the wrong sign."""
    return int((2 * reading.flipped[:, :: n + 1].sum(axis=1) > VOTES).sum())


def _zero_offsets(fresh: Reading, stored: Reading, n: int) -> Diagram:
    alt = "Readings at offset 0: with fresh noise they scatter, with stored noise they are equal."
    picture = Diagram(f"Offset 0, read {VOTES} times", alt, SIDE_WIDTH, 300)
    reach = max(np.abs(one.observations[0, :: n + 1]).max() for one in (fresh, stored))
    for row, (name, reading) in enumerate((("fresh", fresh), ("stored", stored))):
        bars = Bars(Columns(52, SIDE_WIDTH - 6, VOTES), 150 * row + 30, 150 * row + 140, reach)
        with shown_only(picture, since(row)):
            bars.axis(picture)
            row_label(picture, bars.columns, bars.zero, name)
            for column, p in enumerate(range(0, reading.rung.signs, n + 1)):
                fill = WRONG if reading.flipped[0, p] else tint(INK, 50)
                bars.bar(picture, column, reading.observations[0, p], fill=fill)
        words = f"{name}: majority wrong in {_sign_errors(reading, n)} of {DRAWS} draws"
        at = SIDE_WIDTH / 2, 150 * row + 16
        picture.text(at, words, font=14, color=MUTED, life=since(_SIGN_TICK))
    return picture


def _steps(bench: Bench, cases: list[Reading]) -> list[Step]:
    fresh, stored, moved, fresh_moved = cases
    once = bench.under("stored").read(bench.ratio_test(), DRAWS).score
    distinct = len(Group(bench.hash, bench.offsets[moved.rung.columns]).independent)
    crowded = f" But this signal is so short that only {distinct} readings are new."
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
            f"{fresh.score} times in {DRAWS}."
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
    pictures = [_grids(cases, bench.n), _zero_offsets(cases[0], cases[1], bench.n)]
    return Storyboard("Stored noise", pictures, _steps(bench, cases), notice=bench_notice(settings))
