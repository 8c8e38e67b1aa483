"""One's own picture: its strongest waves kept, noise added, and the result rebuilt."""

import base64
import io
from functools import partial

import numpy as np
from PIL import Image

from spright.drawings.axes import draw_axes, linear, logarithmic
from spright.drawings.pixels import draw_pixels, draw_title, square
from spright.lessons.picture.ready import READY
from spright.lessons.picture.rebuilding import Attempt, Rebuilding
from spright.lessons.picture.upload import MOST_BYTES, read_picture
from spright.runs.canvas import from_neighbours
from spright.runs.labels import number
from spright.runs.ticks import Life, only, until
from spright.stage.box import Box, boxed
from spright.stage.chart import Json
from spright.stage.diagram import Diagram
from spright.stage.palette import ACCENT, INK
from spright.stage.parameters import Choice
from spright.stage.storyboard import Step, Storyboard
from spright.stage.view import Scene, View
from spright.words import counted, percent

_AS_IT_IS = 3
"""The tick at which no wave is dropped."""
_GOOD_COPY = 0.05
_HEADROOM = 1.25
"""Leaves dyes for noise and ripples, beyond the picture's own darkest and lightest."""
_CURVE_POINTS = 120


def upload_answer(file: bytes, scene: Scene) -> Json:
    """With the small copy that was used, which the browser then sends in the file's place."""
    image, copy = read_picture(file), io.BytesIO()
    image.save(copy, "png")
    board = _board(image, "Your picture", scene)
    return {"board": board.to_json(), "copy": base64.b64encode(copy.getvalue()).decode()}


def _ready_board(scene: Scene) -> Storyboard:
    title, draw = READY[scene["picture"]]
    return _board(draw(), title, scene)


def _board(image: Image.Image, title: str, scene: Scene) -> Storyboard:
    story = Rebuilding(
        np.asarray(image), int(scene["waves"]), scene.settings.snr, scene.settings.seed
    )
    captions = _outcome(story), _not_sparse(story), _price_of_noise(story), _as_it_is(story)
    attempts = *[story.thinned] * _AS_IT_IS, story.whole
    steps = [
        Step(
            caption,
            facts={
                "Pixels read": f"{attempt.samples:,} of {story.picture.size:,}",
                "Waves found": f"{len(attempt.found):,}",
                "Error from the original": percent(story.error(attempt.rebuilt)),
            },
        )
        for caption, attempt in zip(captions, attempts, strict=True)
    ]
    picture = boxed(
        "",
        "The picture, its strongest waves with noise, the pixels that are read, and the picture "
        "rebuilt. Below them, the error against the number of waves kept.",
        partial(_draw, story=story, title=title),
        height=380,
        phone_height=500,
    )
    return Storyboard("Any picture", [picture], steps, data={"mostBytes": MOST_BYTES})


def _outcome(story: Rebuilding) -> str:
    attempt, noise = story.thinned, "" if story.snr is None else ", and add noise"
    true = len(attempt.found.keys() & story.kept.keys())
    found = f"{true:,} of those waves" if true < len(story.kept) else "every wave that was kept"
    false = len(attempt.found) - true
    return (
        f"Keep the picture's {counted(len(story.kept), 'strongest wave')}{noise}. SPRIGHT reads "
        f"{percent(attempt.samples / story.picture.size)} of the pixels and finds {found}"
        f"{f', with {false:,} more in error' if false else ''}."
    )


def _not_sparse(story: Rebuilding) -> str:
    kept, waves = len(story.kept), len(story.errors) - 1
    if kept == waves:
        return (
            f"This picture has only {counted(waves, 'wave')}, so nothing was dropped. A photograph "
            "is not sparse like this: it has some of nearly every wave."
        )
    return (
        f"A photograph is not sparse, and seldom is a drawing. This picture has {waves:,} waves, "
        f"and an error of {percent(_GOOD_COPY)} takes {np.argmax(story.errors <= _GOOD_COPY):,}. "
        f"Keeping {kept:,} leaves {percent(story.errors[kept])}, and to choose them we had to read "
        "every pixel."
    )


def _price_of_noise(story: Rebuilding) -> str:
    samples, kept = story.thinned.samples, story.kept
    cost = f"{samples:,} samples, or {number(samples / len(kept), 2)} for each wave kept"
    if story.snr is None:
        return f"Without noise, a faint wave is as easy to find as any. This run took {cost}."
    weights = np.abs(list(kept.values()))
    noise = np.linalg.norm(weights) * 10 ** (-story.snr / 20)
    return (
        f"The noise in one pixel is {number(noise / weights.min(), 2)} times the faintest wave "
        "kept. The larger that is, the more bins it takes to average it away. This run took "
        f"{cost}."
    )


def _as_it_is(story: Rebuilding) -> str:
    whole = story.whole
    if len(story.kept) == len(story.errors) - 1:
        start = "The picture as it is has the same waves."
    else:
        start = "Now keep every wave, as a camera would: the faint ones act as more noise."
    error, copied = story.error(whole.rebuilt), story.error(from_neighbours(whole.read))
    rival = "does better" if copied < error else "does no better"
    return (
        f"{start} From {whole.samples:,} samples SPRIGHT finds "
        f"{counted(len(whole.found), 'wave')}, with an error of {percent(error)}. Copying from "
        f"neighbours {rival}: {percent(copied)}."
    )


def _draw(picture: Diagram, box: Box, story: Rebuilding, title: str) -> None:
    curve, above = box.cut_bottom(124)
    cells = [square(cell) for half in above.beside(1, 1) for cell in half.columns(1, 1)]
    low, high = story.picture.min(), story.picture.max()
    middle, reach = (high + low) / 2, _HEADROOM * (high - low) / 2
    draw_title(picture, cells[0], title)
    draw_pixels(picture, cells[0], story.picture - middle, reach)

    def draw_attempt(attempt: Attempt, given: str, life: Life) -> None:
        share = percent(attempt.samples / story.picture.size)
        titles = given + " + noise" * (story.snr is not None), f"Read: {share}", "Rebuilt"
        images = attempt.given, attempt.read, attempt.rebuilt
        for cell, words, pixels in zip(cells[1:], titles, images, strict=True):
            draw_title(picture, cell, words, life=life)
            draw_pixels(picture, cell, pixels - middle, reach, life=life)

    draw_attempt(story.thinned, counted(len(story.kept), "wave"), until(_AS_IT_IS))
    draw_attempt(story.whole, "Every wave", only(_AS_IT_IS))
    _draw_errors(picture, curve.at_most(width=640).cut_top(8)[1], story)


def _draw_errors(picture: Diagram, box: Box, story: Rebuilding) -> None:
    size, kept = story.picture.size, len(story.kept)
    across = logarithmic(1, size, "strongest waves kept")
    axes = draw_axes(picture, box, across, linear(0, 1, "error", (0, 0.5, 1), percent))
    counts = np.unique([kept, *np.geomspace(1, size, _CURVE_POINTS).round()]).astype(int)
    errors = story.errors[counts.clip(max=len(story.errors) - 1)]
    picture.path(axes.trace(counts, errors), stroke=INK, width=2.5)
    tip = f"{counted(kept, 'wave')}: an error of {percent(story.errors[kept])}"
    spot = axes.point(kept, story.errors[kept])
    picture.symbol("circle", spot, 13, fill=ACCENT, tip=tip, life=until(_AS_IT_IS))


OWN = View(
    "own",
    "Any picture",
    _ready_board,
    question="Does it work on any picture?",
    example="waves=256&snr=20&seed=1",
    presets={
        "A landscape": "picture=landscape",
        "Blocks, which are sparse": "picture=blocks",
        "Few waves": "waves=64",
        "Many waves": "waves=1024",
        "Heavy noise": "snr=5",
    },
    parameters=[
        Choice(
            "picture",
            "a ready picture; one that is drawn or uploaded is in no link",
            {name: title for name, (title, _) in READY.items()},
            label="Picture",
            cosmetic=True,
        ),
        Choice(
            "waves",
            "how many of its strongest waves are kept",
            {str(count): counted(count, "wave") for count in (16, 64, 128, 256, 512, 1024)},
            label="Keep",
            cosmetic=True,
        ),
    ],
    uses=("snr", "seed"),
    heavy=lambda scene: False,
    widget="picture",
)
