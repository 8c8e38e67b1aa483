"""The ladder again, on a hundred draws of the noise."""

from collections.abc import Sequence

from scipy.special import bdtr

from spright.lessons.noise.bench import DRAWS, MOST_VOTES, Bench, Reading, bench_notice, bench_of
from spright.runs.labels import number
from spright.runs.settings import Settings
from spright.runs.ticks import Life, only, since
from spright.stage.box import Box, boxed
from spright.stage.diagram import EFFECT, Diagram, Look
from spright.stage.palette import GRID
from spright.stage.storyboard import Dial, Step, Storyboard, nearest_stop
from spright.words import counted, percent

_SNRS = (-6, -4, -2, 0, 1, 2, 3, 4, 5, 6, 8, 10)
_FEW_VOTES = 3
_ACROSS = 50
_MISREAD: Look = {"shape": "cross", "means": "wrong", "crossed": False, "width": 2}
_LUCK = 0.01
"""A lead counts as real if luck alone would give it less often than this."""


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


def _row(
    diagram: Diagram, box: Box, name: str, frames: Sequence[Reading], lives: Sequence[Life]
) -> None:
    """A detector's draws in each frame."""
    heading, area = box.cut_top(22)
    diagram.text(heading.at(0, 0.5), name, anchor="start", bold=True)
    score = diagram.text(heading.at(1, 0.5), "", anchor="end", bold=True, font=17)
    pitch = area.width / _ACROSS
    for trial in range(DRAWS):
        down, across = divmod(trial, _ACROSS)
        at = area.x + pitch * (across + 0.5), area.y + pitch * (down + 0.5)
        mark = diagram.symbol("circle", at, 0.75 * pitch, fill=GRID, key=f"draw {trial}")
        start = 0.15 * (trial * 5 // DRAWS)
        mark.at(lives[0][0], means="right", width=1, when=(start, start + 0.2))
        for life, reading in zip(lives, frames, strict=True):
            if not reading.right[trial]:
                mark.during(life, **_MISREAD | {"when": (start, start + 0.2)})
    for life, reading in zip(lives, frames, strict=True):
        score.during(life, text=f"{reading.score} right", when=EFFECT)


def _picture(frames: Sequence[Sequence[Reading]], tries: int) -> Diagram:
    """One frame is uncovered a row a tick. Of several, each has a tick of its own."""
    rows, dialled = frames[0], len(frames) > 1
    alt = " ".join(f"{one.rung.name} is right {one.score} times of {DRAWS}." for one in rows)

    def draw(diagram: Diagram, box: Box) -> None:
        for row, part in enumerate(box.at_most(860).inset(2).rows(*[1] * len(rows), gap=6)):
            lives = [only(tick) if dialled else since(row) for tick in range(len(frames))]
            rung, sizes = rows[row].rung, ", signs and sizes" * (rows[row] is rows[-2])
            name = f"{rung.name}{sizes}: {rung.signs} signs"
            name += f", {counted(tries, 'try', 'tries')}" * (rows[row] is rows[-1])
            _row(diagram, part, name, [frame[row] for frame in frames], lives)

    title = "A mark for each draw of the noise; a cross where the index is misread"
    return boxed(title, alt, draw, phone_height=320)


def _match(bench: Bench, code: Reading) -> str:
    """The votes that these draws cannot tell from the code, by a sign test on those that differ."""
    alike, beaten = [], 0
    for count in range(1, MOST_VOTES + 1, 2):
        votes = bench.read(bench.votes(count), DRAWS).right
        wins, losses = int((code.right & ~votes).sum()), int((votes & ~code.right).sum())
        if 2 * bdtr(min(wins, losses), wins + losses, 0.5) > _LUCK:
            alike.append(count)
        elif wins > losses:
            beaten = count
    if alike:
        span = f"anything between {alike[0]} and " * (len(alike) > 1) + counted(alike[-1], "vote")
        return f"A hundred draws cannot tell that from {span} a bit."
    if beaten:
        return f"That clearly beats {counted(beaten, 'vote')} a bit."
    return "Even the ratio test clearly beats that."


def _steps(bench: Bench, rows: Sequence[Reading]) -> list[Step]:
    ratio, few, votes, signs_only, code, search = rows
    share = percent(ratio.flipped.mean())
    captions = [
        f"Was that luck? Keep the bin and draw the noise {DRAWS} times. It flips {share} of the "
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
        f"{counted(bench.candidates, 'index', 'indices')} each time. A code aims to be as frugal, "
        "without the search.",
    ]
    return [Step(caption) for caption in captions]


def hundred_board(settings: Settings) -> Storyboard:
    bench, snr = bench_of(settings), settings.snr
    rows, frames = readings(bench), [readings(bench, level) for level in _SNRS]
    told = [
        Step(f"At {number(level)} dB, noise flips {percent(frame[0].flipped.mean())} of the signs.")
        for level, frame in zip(_SNRS, frames, strict=True)
    ]
    dial = Dial(
        "snr",
        "SNR in dB",
        [str(level) for level in _SNRS],
        Storyboard("A hundred times", [_picture(frames, bench.candidates)], told),
        len(_SNRS) - 1 if snr is None else nearest_stop(_SNRS, snr),
        "no noise" if snr is None else number(snr),
    )
    pictures, notice = [_picture([rows], bench.candidates)], bench_notice(settings)
    return Storyboard("A hundred times", pictures, _steps(bench, rows), dial=dial, notice=notice)
