"""What minimum distance buys: a walk from one real codeword to its nearest neighbour."""

from dataclasses import dataclass
from functools import partial
from itertools import pairwise

import numpy as np

from spright.drawings.bars import Bar
from spright.drawings.bin_numbers import wrong_tile
from spright.drawings.bits import bit_cell, bit_row, set_bit, spelled
from spright.drawings.staging import shown_only
from spright.engine import gf2
from spright.engine.arrays import Bits, Ints
from spright.engine.ldpc import regular_code
from spright.engine.signals import random_spectrum
from spright.runs.received_word import after_each_flip, differing
from spright.runs.ticks import ALWAYS, only, since
from spright.stage.box import Box, boxed
from spright.stage.diagram import EFFECT, MAIN_WIDTH, SIDE_WIDTH, Diagram, Mark
from spright.stage.palette import ACCENT, FAINT, FOUND, INK, MUTED, PAPER, tint
from spright.stage.questions import multiple_choice
from spright.stage.storyboard import Step, Storyboard
from spright.stage.view import Scene, View
from spright.words import counted

_LONGEST = 12
"""In bits of the index: every codeword is listed, and one fits across a phone."""
_RIVAL = 1
"""The tick at which the nearest codeword appears. Each flip then takes one."""
_FARTHEST_SHOWN, _OTHERS_SHOWN = 6, 8
_LEAST_BAR = 0.02  # so that one codeword shows beside thousands


@dataclass(frozen=True, eq=False)
class Walk:
    words: Bits
    """The codeword sent, then one more bit flipped at a time, up to another codeword."""
    spectra: Ints
    """For each of these, how many codewords lie at each distance."""
    others: Bits
    """A few other codewords, from the nearest to the farthest."""

    @property
    def distance(self) -> int:
        return len(self.words) - 1


def walk_from(index: int, n: int) -> Walk:
    codewords = regular_code(n).encode(gf2.to_bits(range(1 << n), n))
    apart = (codewords != codewords[index]).sum(axis=1)
    ranked = np.argsort(apart, kind="stable")
    others = codewords[ranked[np.linspace(1, len(ranked) - 1, _OTHERS_SHOWN).astype(int)]]
    words = after_each_flip(codewords[index], differing(others[0], codewords[index])[::-1])
    spectra = [np.bincount((codewords != word).sum(axis=1), minlength=2 * n + 1) for word in words]
    return Walk(words, np.array(spectra), others)


def _draw_walk(diagram: Diagram, box: Box, walk: Walk) -> None:
    sent, rival, length = walk.words[0], walk.words[-1], walk.words.shape[1]
    words = box.cut_right(30)[1].at_most(48 * length)
    first, read, last, _ = words.rows(1, 1, 1, 2.6, gap=16)
    for bit in differing(sent, rival):
        column = bit_cell(words.cut_top(last.bottom + 3)[0].cut_top(23)[1], length, bit)
        diagram.box(
            column.corner, column.extent, fill=tint(ACCENT, 25), round=6, life=since(_RIVAL)
        )

    def row(part: Box, name: str, word: Bits, hue: str) -> list[Mark]:
        heading, tiles = part.cut_top(26)
        diagram.text(heading.at(0, 0.4), name, anchor="start", color=hue, bold=True, halo=True)
        return bit_row(diagram, tiles, word, hue)

    row(first, f"sent: index {spelled(sent[: length // 2])}", sent, FOUND)
    with shown_only(diagram, only(0)):
        _others(diagram, words.cut_top(read.y)[1], walk)
    with shown_only(diagram, since(_RIVAL)):
        row(last, f"a nearest rival: index {spelled(rival[: length // 2])}", rival, ACCENT)
        tiles = row(read, "as read", sent, MUTED)
        for tick, (before, after) in enumerate(pairwise(walk.words), _RIVAL + 1):
            (bit,) = differing(before, after)
            set_bit(tiles[bit], since(tick), after[bit], when=(0, 0.4))
            tiles[bit].at(tick, **wrong_tile(after[bit]) | {"when": (0, 0.4)})
        _line(diagram, box.cut_bottom(132)[0], walk.distance)


def _others(diagram: Diagram, box: Box, walk: Walk) -> None:
    heading, rest = box.cut_top(26)
    diagram.text(heading.at(0, 0.4), "some other codewords, and how far away", anchor="start")
    for word, row in zip(walk.others, rest.rows(*[1] * len(walk.others), gap=5), strict=True):
        apart, tiles = differing(word, walk.words[0]), bit_row(diagram, row, word)
        for bit in apart:
            set_bit(tiles[bit], ALWAYS, word[bit], ACCENT).at(0, stroke=ACCENT)
        at = row.right + 16, row.middle[1]
        diagram.text(at, str(len(apart)), color=ACCENT, bold=True, font=17)


def _line(diagram: Diagram, box: Box, distance: int) -> None:
    """The words between the two, and which of them is nearer to each."""
    y, pitch = box.y + 52, box.width / (distance + 1)
    reach = ((distance - 1) // 2 + 1) * pitch
    for part, name, color, flips in (
        (box.cut_left(reach)[0], "nearer: sent", FOUND, 1),
        (box.cut_right(reach)[0], "nearer: rival", ACCENT, distance // 2 + 1),
    ):
        reached, area = since(_RIVAL + flips), part.inset(3)
        diagram.box(area.corner, area.extent, fill=tint(color, 15), round=12, life=reached)
        diagram.text(area.at(0.5, 0.82), name, color=color, bold=True, life=reached)
    diagram.line((box.x + pitch / 2, y), (box.right - pitch / 2, y))
    for flips in range(distance + 1):
        x, fill = box.x + (flips + 0.5) * pitch, {0: FOUND, distance: ACCENT}.get(flips, PAPER)
        diagram.symbol("hexagon", (x, y), 16, fill=fill, stroke=INK)
        diagram.text((x, y + 22), counted(flips, "flip"), color=MUTED, font=14)
    corner = box.x + pitch / 2 - 22, y - 42
    marker = diagram.box(corner, (44, 26), text="read", fill=INK, color=PAPER, round=6)
    for flips in range(1, distance + 1):
        marker.at(_RIVAL + flips, dx=flips * pitch, when=(0.3, 0.8))


def _spectrum_diagram(walk: Walk) -> Diagram:
    diagram = Diagram(
        "Distances from the word as read",
        "For each distance, the number of codewords that differ from the word in so many bits.",
        SIDE_WIDTH,
        300,
    )
    far = walk.spectra[:, _FARTHEST_SHOWN + 1 :].sum(axis=1)
    counts = np.column_stack([walk.spectra[:, : _FARTHEST_SHOWN + 1], far])
    diagram.text((0, 12), "bits apart", anchor="start", color=MUTED, font=14)
    diagram.text((80, 12), "codewords", anchor="start", color=MUTED, font=14)
    strips = Box(70, 30, 160, 266).rows(*[1] * counts.shape[1])
    for apart, (strip, column) in enumerate(zip(strips, counts.T.tolist(), strict=True)):
        bar = Bar(diagram, strip, f"{apart}{'+' * (apart > _FARTHEST_SHOWN)}")
        for flips, count in enumerate(column):
            fill = INK if apart == np.flatnonzero(counts[flips])[0] else FAINT
            share = max(count / counts.max(), _LEAST_BAR) if count else 0
            bar.show(_RIVAL + flips if flips else 0, share, f"{count:,}", fill=fill, when=EFFECT)
    return diagram


def _flip_step(walk: Walk, flips: int) -> Step:
    rest = walk.distance - flips
    apart = f"{counted(flips, 'bit')} from the one sent and {rest} from the rival"
    start = f"After {counted(flips, 'flip')} the word is {apart}."
    if not rest:
        return Step(f"{start} It is a codeword: every check passes, and nothing shows an error.")
    if flips < rest:
        outcome = "The one sent"
        why = "No other codeword is as near, so choosing the nearest repairs it."
    elif flips == rest:
        outcome = "A tie"
        why = (
            f"Checks fail, so the damage shows; but {walk.spectra[flips, flips]} codewords tie for "
            "nearest, and a decoder must guess."
        )
    else:
        outcome = "The rival"
        why = "The nearest codeword is now the wrong one: a repair would add to the damage."
    question = multiple_choice(
        "one more of the shaded bits flips. Which codeword is nearest then?",
        {option: option == outcome for option in ("The one sent", "A tie", "The rival")},
        f"The word is then {apart}.",
    )
    return Step(f"{start} {why}", question=question)


def _board(scene: Scene) -> Storyboard:
    n = min(scene.settings.n, _LONGEST)
    (index,) = random_spectrum(n, 1, scene.settings.seed)
    walk = walk_from(index, n)
    distance, repaired = walk.distance, (walk.distance - 1) // 2
    steps = [
        Step(
            f"SO's code at n = {n} has {1 << n:,} codewords, one for each index, among all "
            f"{1 << 2 * n:,} words. Take one, and count the bits in which each other one differs."
        ),
        Step(
            f"The nearest are {distance} bits away, from this codeword as from any: the minimum "
            f"distance is {distance}. Without guard bits it would be 1; reading each bit twice, 2."
        ),
        *(_flip_step(walk, flips) for flips in range(1, distance + 1)),
        Step(
            "So the nearest codeword is surely right while flips are under half the distance: "
            f"here, up to {repaired}. Longer words suffer more flips, so the paper asks for a "
            "distance that grows with the length."
        ),
    ]
    notice = f"All codewords are listed here, so this is the code for n = {n}."
    alt = (
        "The codeword sent, the word as read, and the nearest other codeword; below, the word as "
        "read on a line between the two."
    )
    title = "From one codeword to the next, a flip at a time"
    pictures = [
        boxed(title, alt, partial(_draw_walk, walk=walk), MAIN_WIDTH),
        _spectrum_diagram(walk),
    ]
    return Storyboard("Minimum distance", pictures, steps, notice=notice * (n < scene.settings.n))


DISTANCE = View(
    "distance",
    "Distance",
    _board,
    question="How many flips can a code survive?",
    example="n=6&K=1&seed=3",
    presets={"Too short: n = 4": "n=4", "4,096 codewords": "n=12"},
    uses=("n", "seed"),
    predicts=True,
    heavy=lambda scene: False,
)
