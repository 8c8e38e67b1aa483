"""A vote compares two signs, and so is wrong nearly twice as often as a sign."""

from itertools import product

from scipy.special import ndtr

from spright.drawings.staging import name_row
from spright.lessons.noise.bench import DRAWS, bench_notice, bench_of
from spright.runs.settings import Settings
from spright.runs.single_tons import bin_noise
from spright.runs.ticks import since
from spright.stage.box import Box, boxed
from spright.stage.diagram import EFFECT, Diagram
from spright.stage.palette import MUTED, PANEL
from spright.stage.storyboard import Step, Storyboard
from spright.words import percent

_STATES = ("kept", "flipped")
_FORMULAS = {0: "(1 − p)²", 1: "p(1 − p)", 2: "p²"}


def _draw(diagram: Diagram, box: Box, chance: float) -> None:
    heading, table = box.at_most(560).cut_left(66)[1].inset(6).cut_top(40)
    for state, part in zip(_STATES, heading.columns(1, 1), strict=True):
        diagram.text(part.middle, f"the bit's own sign\n{state}", color=MUTED, font=14)
    rows, chances = table.rows(1, 1), (1 - chance, chance)
    for state, row in zip(_STATES, rows, strict=True):
        name_row(diagram, row, f"the first\nsign\n{state}")
    for first, own in product((0, 1), repeat=2):
        cell, wrong = rows[first].columns(1, 1)[own], first != own
        mark = diagram.box(cell.corner, cell.extent, fill=PANEL, round=8)
        mark.at(1, means="wrong" if wrong else "right", when=EFFECT)
        share = f"{_FORMULAS[first + own]}\n{percent(chances[first] * chances[own])}"
        diagram.text(cell.at(0.5, 0.38), share, font=18)
        verdict = "the vote is wrong" if wrong else "the vote is right"
        diagram.text(cell.at(0.5, 0.75), verdict, life=since(1), when=EFFECT)


def pairs_board(settings: Settings) -> Storyboard:
    bench, snr = bench_of(settings), settings.snr
    chance = 0.0 if snr is None else float(ndtr(-abs(bench.value) / bin_noise(bench.settings, snr)))
    reading = bench.read(bench.votes(), DRAWS)
    spoilt = [reading.spoilt_votes(draw) for draw in range(DRAWS)]
    measured = sum(votes.mean() for votes in spoilt) / DRAWS
    captions = (
        f"Noise flips each sign with a chance of p = {percent(chance)}. A vote compares two signs: "
        "the first of its row, and the bit's own. If their noise is independent, there are four "
        "cases, with these chances.",
        "The vote is wrong if just one of the two is flipped; two flips cancel. That makes "
        f"2p(1 − p) = {percent(2 * chance * (1 - chance))}. Of this bin's votes in {DRAWS} draws "
        f"of the noise, {percent(measured)} are wrong.",
        "For any p under a half, 2p(1 − p) is under a half too, so enough votes elect the right "
        "bit. And comparing is worth its price: the coefficient's unknown sign cancels.",
    )
    alt = "Four cases: neither sign is flipped, only the first, only the bit's own, or both."
    picture = boxed(
        "The two signs of one vote",
        alt,
        lambda diagram, box: _draw(diagram, box, chance),
        height=340,
    )
    steps = [Step(caption) for caption in captions]
    return Storyboard("Two signs a vote", [picture], steps, notice=bench_notice(settings))
