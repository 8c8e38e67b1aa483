"""The ladder again, on a hundred draws of the noise."""

from collections.abc import Sequence

import numpy as np

from spright.lessons.noise.bench import DRAWS, MOST_VOTES, Bench, Reading, bench_notice, bench_of
from spright.runs.labels import number
from spright.runs.settings import Settings
from spright.runs.ticks import only, since
from spright.stage.diagram import EFFECT, FULL_WIDTH, PHONE_WIDTH, Diagram, responsive
from spright.stage.palette import ACCENT, FOUND, GRID, MUTED, WRONG, tint
from spright.stage.storyboard import Dial, Step, Storyboard
from spright.words import counted

_SNRS = (-6, -4, -2, 0, 1, 2, 3, 4, 5, 6, 8, 10)
_FEW_VOTES = 3
_ACROSS = 50
_RIGHT = tint(FOUND, 35)


def readings(bench: Bench, snr: float | None = None) -> list[Reading]:
    rungs = (
        bench.ratio_test(),
        bench.votes(_FEW_VOTES),
        bench.votes(),
        bench.code(sizes=False),
        bench.code(),
        bench.search(),
    )
    return [bench.read(rung, DRAWS, snr) for rung in rungs]


def _picture(frames: Sequence[Sequence[Reading]], tries: int) -> Diagram:
    """One frame is uncovered a row a tick. Of several, each has a tick of its own."""
    rows, dialled = frames[0], len(frames) > 1
    alt = " ".join(f"{one.rung.name} is right {one.score} times of {DRAWS}." for one in rows)
    most = max(one.rung.signs for one in rows)

    def draw(narrow: bool) -> Diagram:
        title = "A square for each draw of the noise; pink where the index is misread"
        picture = Diagram(title, alt, *((PHONE_WIDTH, 410) if narrow else (FULL_WIDTH, 380)))
        left, side, longest = (0, 7, 150) if narrow else (250, 12.4, 150)
        for row, reading in enumerate(rows):
            y, signs = 14 + row * picture.height / len(rows), reading.rung.signs
            name = reading.rung.name + ", signs and sizes" * (reading is rows[-2])
            picture.text((2, y), name, anchor="start", bold=True, font=16)
            picture.box((2, y + 13), (longest * signs / most, 12), fill=ACCENT)
            cost = f"{signs} signs" + f", {tries:,} tries" * (reading is rows[-1])
            at = 8 + longest * signs / most, y + 19
            picture.text(at, cost, anchor="start", font=14, color=MUTED)
            at, font = (picture.width - 2, y + (0 if narrow else 10)), 16 if narrow else 20
            score = picture.text(at, "", anchor="end", bold=True, font=font)
            lives = [only(tick) if dialled else since(row) for tick in range(len(frames))]
            outcomes = np.array([frame[row].right for frame in frames])
            for life, right in zip(lives, outcomes, strict=True):
                score.during(life, text=f"{right.sum()} right", when=EFFECT)
            for trial in range(DRAWS):
                down, across = divmod(trial, _ACROSS)
                corner = left + side * across, y + (31 if narrow else -2) + side * down
                cell = picture.box(corner, (side - 1.4, side - 1.4), fill=GRID, key=f"draw {trial}")
                start = 0.15 * (trial * 5 // DRAWS)
                cell.at(0 if dialled else row, fill=_RIGHT, when=(start, start + 0.2))
                for tick in np.flatnonzero(~outcomes[:, trial]):
                    cell.during(lives[tick], fill=WRONG, when=(start, start + 0.2))
        return picture

    return responsive(draw)


def _match(bench: Bench, code: Reading) -> str:
    """What votes must spend to be right as often, on the same draws."""
    short = ""
    for count in range(1, MOST_VOTES + 1, 2):
        votes = bench.read(bench.votes(count), DRAWS)
        if votes.score >= code.score:
            return (
                f"Matching that takes {counted(count, 'vote')} a bit: {votes.rung.signs} signs."
                f"{short}"
            )
        short = f" With {counted(count, 'vote')} the score is {votes.score}."
    return f"Even {MOST_VOTES} votes a bit, {votes.rung.signs} signs, do not match that."


def _steps(bench: Bench, rows: Sequence[Reading]) -> list[Step]:
    ratio, few, votes, signs_only, code, search = rows
    share = number(100 * ratio.flipped.mean(), 2)
    captions = [
        f"Was that luck? Keep the bin and draw the noise {DRAWS} times. It flips {share}% of the "
        f"signs, but the ratio test cannot survive a single flip: it is "
        f"right {counted(ratio.score, 'time')}.",
        f"With {_FEW_VOTES} votes a bit, one wrong vote in a column does no harm: "
        f"{few.score} right, for {few.rung.signs} signs.",
        f"With {votes.rung.name}: {votes.score} right, for {votes.rung.signs} signs. Every step "
        f"up in safety has to be bought again for each of the {bench.n} bits.",
        f"The code reads {signs_only.rung.signs} signs. Using nothing but the signs, as votes do, "
        f"it gets {signs_only.score} right. {_match(bench, signs_only)}",
        f"The same {code.rung.signs} readings, but the decoder also trusts small numbers "
        f"less: {code.score} right. {_match(bench, code)}",
        f"The full search gets {search.score} right from {search.rung.signs} signs, but tries "
        f"{bench.candidates:,} indices each time. A code aims to be as frugal, without the search.",
    ]
    return [Step(caption) for caption in captions]


def hundred_board(settings: Settings) -> Storyboard:
    bench, snr = bench_of(settings), settings.snr
    rows, frames = readings(bench), [readings(bench, level) for level in _SNRS]
    told = [
        Step(
            f"At {number(level)} dB, noise flips {number(100 * frame[0].flipped.mean(), 2)}% of "
            "the signs."
        )
        for level, frame in zip(_SNRS, frames, strict=True)
    ]
    dial = Dial(
        "snr",
        "SNR in dB",
        [str(level) for level in _SNRS],
        Storyboard("A hundred times", [_picture(frames, bench.candidates)], told),
        len(_SNRS) - 1 if snr is None else int(np.abs(np.array(_SNRS) - snr).argmin()),
        "no noise" if snr is None else number(snr),
    )
    pictures, notice = [_picture([rows], bench.candidates)], bench_notice(settings)
    return Storyboard("A hundred times", pictures, _steps(bench, rows), dial=dial, notice=notice)
