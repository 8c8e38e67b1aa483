"""Why care: a picture rebuilt from a few of its pixels, told without the course's terms."""

import math
from dataclasses import replace

import numpy as np

from spright.engine.streams import Stream
from spright.lessons.home.drawing import (
    FIRST_WAVES,
    GUESS,
    READ,
    Weave,
    pattern_pick,
    swatches_are_corners,
)
from spright.runs.canvas import Canvas
from spright.runs.labels import power_of_two
from spright.runs.picture import woven
from spright.runs.run import run
from spright.runs.settings import Settings
from spright.stage.acts import Act, Try
from spright.stage.questions import shuffled
from spright.stage.storyboard import Step, Storyboard
from spright.words import counted, percent

_WAVE_STEPS = 8
_FOUND_SINGLY = 4
_DECOY_BIT = 4
"""Makes stripes 16 pixels wide, which still show in a small copy."""
_POOR_GUESS = 0.7
"""An error above this leaves about half of the picture's variance unexplained."""


def picture_board(settings: Settings) -> Storyboard:
    shown, notices = woven(settings)
    canvas = Canvas(run(shown))
    samples, pixels = canvas.run.result.samples, power_of_two(canvas.n)
    share, counts = percent(samples / (1 << canvas.n)), _counts(len(canvas.found))

    def step(caption: str, tick: int, count: int, error: float | None = None) -> Step:
        facts = {
            "Pixels read": f"{samples:,} of {pixels}",
            "Waves found": f"{count:,}",
            "Error": percent(canvas.error(count) if error is None else error),
        }
        return Step(caption, tick, facts=facts)

    end = FIRST_WAVES + len(counts)
    noisy = "" if settings.snr is None else "noisy "
    rebuilt = f"rebuilt it from {counted(len(canvas.found), 'simple wave')}"
    outcome = rebuilt if canvas.run.succeeded else "failed to rebuild it"
    steps = [
        step(
            f"This {noisy}picture has {pixels} pixels. SPRIGHT read {share} of them, and "
            f"{outcome}.",
            end,
            len(canvas.found),
        ),
        step(_reading(samples, canvas.n), READ, 0),
    ]
    offered = _offered(canvas)
    if canvas.guess is not None:
        error = float(np.linalg.norm(canvas.guess - canvas.clean) / np.linalg.norm(canvas.clean))
        act = _spotting(canvas, offered) if offered else None
        steps.append(replace(step(_guessing(error), GUESS, 0, error), act=act))
    for tick, (before, count) in enumerate(zip([0, *counts], counts, strict=False), FIRST_WAVES):
        steps.append(step(_finding(canvas, before, count), tick, count))
    steps.append(step(_ending(canvas), end, len(canvas.found)))
    rows, columns = canvas.shape
    corner = f"The panels show one corner, {columns} × {rows} of the {pixels} pixels."
    return Storyboard(
        "A picture from a few of its pixels",
        [Weave(canvas, counts, offered, share).picture()],
        steps,
        notice=" ".join([*notices, *[corner] * (not canvas.whole)]),
    )


def _counts(found: int) -> list[int]:
    """How many waves are in at each step: the first few singly, the rest in equal batches."""
    singly, batches = min(found, _FOUND_SINGLY), _WAVE_STEPS - _FOUND_SINGLY
    later = {singly + math.ceil((found - singly) * (i + 1) / batches) for i in range(batches)}
    return sorted({*range(1, singly + 1), *later} - {0})


def _reading(samples: int, n: int) -> str:
    start = (
        f"Suppose that each pixel costs an experiment: say, growing cells with one combination of "
        f"{n} genes on or off."
    )
    if 2 * samples > 1 << n:
        return (
            f"{start} At this size SPRIGHT needs {samples:,}, which saves little or nothing. "
            "It pays when the picture is large and its waves are few."
        )
    return (
        f"{start} SPRIGHT picks {samples:,} pixels in advance, its samples, and never looks at "
        "the others."
    )


def _guessing(error: float) -> str:
    verdict = "That fails" if error > _POOR_GUESS else "That helps"
    return (
        f"Could we copy each missing pixel from the nearest one read? {verdict}: "
        f"the error is {percent(error)}, where a blank picture's is 100%."
    )


def _offered(canvas: Canvas) -> list[int]:
    """The first wave found, among three that look otherwise and are not in the picture."""
    truth, half = canvas.run.truth, canvas.n - canvas.n // 2
    if canvas.guess is None or not canvas.found or canvas.found[0][0] not in truth:
        return []
    first, bit = canvas.found[0][0], min(_DECOY_BIT, canvas.n // 2 - 1)
    waves = [first ^ change << bit for change in (0, 1, 1 << half, 1 << half | 1)]
    if any(wave in truth for wave in waves[1:]):
        return []
    return shuffled(Stream(canvas.run.settings.seed, "offer"), waves)


def _spotting(canvas: Canvas, offered: list[int]) -> Act:
    def tried(index: int) -> Try:
        wave, read = canvas.wave(index), ~np.isnan(canvas.read)
        agreeing = float(np.mean(wave[read] * canvas.read[read] > 0))
        true = index in canvas.run.truth
        return Try(
            true,
            f"{'It is there' if true else 'Not this one'}: {percent(agreeing)} of the pixels read "
            "match it; chance gives half.",
        )

    tries = {pattern_pick(place): tried(index) for place, index in enumerate(offered)}
    return Act("Test these four patterns on the pixels read. Which is woven in?", tries)


def _finding(canvas: Canvas, before: int, count: int) -> str:
    truth, new = canvas.run.truth, count - before
    false = sum(index not in truth for index, _ in canvas.found[before:count])
    was, now = (percent(canvas.error(waves)) for waves in (before, count))
    change = f"stays at {now}" if was == now else f"goes from {was} to {now}"
    if not before:
        opening = (
            f"But this picture is woven from {counted(len(truth), 'Walsh wave')}, out of "
            f"{power_of_two(canvas.n)} possible patterns. SPRIGHT finds one"
        )
        return opening + (", wrongly." if false else ", and so knows it at every pixel.")
    if false:
        which = "it is" if new == 1 else f"{false:,} of them {'is' if false == 1 else 'are'}"
        return f"It adds {counted(new, 'more wave')}, but {which} not in the picture at all."
    if before == 1:
        return (
            "A second wave, laid over the first. Each one found is subtracted from the pixels "
            f"read, which can uncover others. The error {change}."
        ) + " Its swatch shows one corner." * swatches_are_corners(canvas)
    added = "Another wave" if new == 1 else f"{new:,} more waves"
    return f"{added}, from the same pixels: {count:,} so far. The error {change}."


def _ending(canvas: Canvas) -> str:
    truth, found = canvas.run.truth, canvas.run.result.coefficients
    if canvas.run.succeeded:
        noise = "" if canvas.run.settings.snr is None else ", and the noise is left behind"
        return (
            f"Every wave is found{noise}. How can the pixels read single out "
            f"{counted(len(truth), 'wave')} among {power_of_two(canvas.n)}? The course shows why, "
            "one idea at a time."
        )
    false = len(found.keys() - truth.keys())
    invented = f", and made up {false:,}" if false else ""
    return (
        f"SPRIGHT found {len(found) - false:,} of the {counted(len(truth), 'wave')}{invented}. "
        "Noise can drown a wave, and waves can hide one another. The course shows when, and what "
        "cures it."
    )
