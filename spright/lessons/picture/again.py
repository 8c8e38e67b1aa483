"""Home's run, read again in the words of the course."""

from dataclasses import replace

from spright.drawings.aliasing_graph import aliasing_picture
from spright.drawings.pixels import WAVE_REACH, draw_pixels, draw_title, square
from spright.drawings.showing import Showing, by_round, coefficient_key
from spright.drawings.tries import light_edges, marks_of
from spright.engine import gf2
from spright.engine.detectors.base import Kind
from spright.runs.canvas import Canvas
from spright.runs.picture import EXAMPLE, Figures, home_picture, woven
from spright.runs.run import run
from spright.runs.ticks import only, since, until
from spright.stage.acts import Act, Try
from spright.stage.box import Box
from spright.stage.diagram import SIDE_WIDTH, Diagram
from spright.stage.palette import KIND_NAMES
from spright.stage.storyboard import Step, Storyboard
from spright.words import counted, listed_as

READ, FOLDED = range(2)
"""Ticks. One follows for each round of peeling, and one for the cost."""
_MORE_BITS = 4


def again_board() -> Storyboard:
    home = home_picture()
    timeline, (first, second) = home.run.timeline, home.peeled
    larger = Figures.of(run(woven(replace(EXAMPLE, n=home.n + _MORE_BITS))[0]))
    (misjudged,) = (look for looks in timeline.looks.values() for look in looks if look.wrong)
    picks = {index: f"wave {place}" for place, index in enumerate(sorted(home.run.truth), 1)}
    steps = [
        Step(
            f"The pixels read were {home.groups} groups of {home.bins} samples, at {home.offsets} "
            f"offsets each: {2 * home.n} for the codeword, {home.n} for the reference and "
            f"{home.offsets - 3 * home.n} to verify. Some coincide, which leaves {home.samples:,}.",
            side_first=True,
        ),
        Step(
            f"The hashes fold the {home.waves} waves into bins: {home.kinds[Kind.ZERO]} zero-tons, "
            f"{home.kinds[Kind.SINGLE]} single-tons and {home.kinds[Kind.MULTI]} multi-tons.",
            act=Act(
                "Pick the wave that is alone in none of its bins.",
                {pick: _tried(home, index) for index, pick in picks.items()},
            ),
        ),
        Step(
            "A single-ton's signs spell an index, and the code repairs those that noise has "
            f"flipped. The first round peels {counted(first, 'wave')}. Noise makes the crossed "
            f"{KIND_NAMES[misjudged.true_kind]} look like a {KIND_NAMES[misjudged.kind]}, but "
            "another group will read its wave."
        ),
        Step(
            f"Subtracting them turns multi-tons into single-tons. The second round peels "
            f"{counted(second, 'wave')}, and only noise remains."
        ),
        Step(
            f"The cost grows like K n, not N. With {1 << _MORE_BITS} times the pixels, "
            f"{larger.waves} waves take {larger.samples:,} samples in place of {home.samples:,}.",
            side_first=True,
        ),
    ]
    clock = [round_ and FOLDED + round_ for round_ in by_round(timeline, 1)]
    showing = Showing(timeline, clock, errors=True)
    graph = aliasing_picture(showing)
    for index, pick in picks.items():
        homes = (showing.labels[place] for place in timeline.homes[index])
        light_edges(graph, pick, {(coefficient_key(index), home) for home in homes})
    by_key = {coefficient_key(index): pick for index, pick in picks.items()}
    for mark in marks_of(graph):
        if (key := mark.base.get("key")) in by_key:
            mark.during(only(FOLDED), pick=by_key[key])
    return Storyboard("Home's picture again", [graph, _pixels(home, picks)], steps)


def _tried(home: Figures, index: int) -> Try:
    bins = home.run.trace.design.bins_of(gf2.to_bits([index, *home.run.truth], home.n))
    loads = (bins[1:] == bins[0]).sum(axis=0)
    alone = [group for group, load in enumerate(loads, 1) if load == 1]
    if alone:
        return Try(False, f"That one is alone in {listed_as('group', alone)}.")
    return Try(True, "All of its bins are multi-tons, so it must wait for others to be peeled.")


def _pixels(home: Figures, picks: dict[int, str]) -> Diagram:
    alt = "The pixels that were read, and then the picture as each round rebuilds it."
    box, canvas = Box(0, 0, SIDE_WIDTH, SIDE_WIDTH + 24), Canvas(home.run)
    picture, panel = Diagram("", alt, *box.extent), square(box.inset(2))
    title = draw_title(picture, panel, "The pixels read")
    draw_pixels(picture, panel, canvas.read, canvas.reach, life=until(FOLDED))
    draw_pixels(picture, panel, canvas.noisy, canvas.reach, life=only(FOLDED))
    title.at(FOLDED, text="The noisy picture")
    count = 0
    for tick, peeled in enumerate(home.peeled, FOLDED + 1):
        count += peeled
        title.at(tick, text=f"Rebuilt from {counted(count, 'wave')}")
        rebuilt = canvas.paint(dict(canvas.found[:count]))
        draw_pixels(picture, panel, rebuilt, canvas.reach, life=since(tick))
    for index, pick in picks.items():
        draw_pixels(picture, panel, canvas.wave(index), WAVE_REACH, tried=pick)
        title.tried(pick, text="That wave")
    return picture
