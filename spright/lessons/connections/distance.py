"""What minimum distance buys: a walk from one real codeword to its nearest neighbour."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from spright.engine import gf2
from spright.engine.arrays import Bits, Ints
from spright.engine.ldpc import regular_code
from spright.engine.signals import random_spectrum
from spright.lessons.ldpc import marks
from spright.runs.ticks import only, since
from spright.stage.diagram import (
    CAUSE,
    EFFECT,
    MAIN_WIDTH,
    PHONE_WIDTH,
    SIDE_WIDTH,
    Diagram,
    responsive,
)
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
    rival = others[0]
    differing = np.flatnonzero(rival != codewords[index])[::-1]
    words = np.repeat(codewords[index][None], len(differing) + 1, axis=0)
    for step, bit in enumerate(differing.tolist(), 1):
        words[step:, bit] ^= 1
    spectra = [np.bincount((codewords != word).sum(axis=1), minlength=2 * n + 1) for word in words]
    return Walk(words, np.array(spectra), others)


def _walk_diagram(walk: Walk, narrow: bool) -> Diagram:
    diagram = Diagram(
        "From one codeword to the next, a flip at a time",
        "The codeword sent, the word as read, and the nearest other codeword; below, the word as "
        "read on a line between the two.",
        PHONE_WIDTH if narrow else MAIN_WIDTH,
    )
    sent, rival, length = walk.words[0], walk.words[-1], walk.words.shape[1]
    pitch = min(48, (diagram.width - 30) / length)
    left = (diagram.width - 30 - length * pitch) / 2
    _others(diagram, walk, left, pitch)
    rows = (
        (48, f"sent: index {marks.spelled(sent[: length // 2])}", sent, FOUND),
        (126, "as read", sent, INK),
        (204, f"a nearest rival: index {marks.spelled(rival[: length // 2])}", rival, ACCENT),
    )
    for bit in np.flatnonzero(sent != rival).tolist():
        corner = (left + (length - 1 - bit) * pitch, 28)
        diagram.box(corner, (pitch, 196), fill=tint(ACCENT, 15), round=6, life=since(_RIVAL))
    for row, (y, name, word, color) in enumerate(rows):
        first = _RIVAL if row else 0
        at, life = (left, y - 32), since(first)
        diagram.text(at, name, anchor="start", color=color, bold=True, halo=True, life=life)
        for bit in range(length):
            centre, extent = (left + (length - 0.5 - bit) * pitch, y), (0.84 * pitch, 32)
            tile = marks.tile(diagram, centre, extent, marks.bit_label(bit), str(word[bit]))
            tile.during((0, first), hidden=True)
            if row == 1 and sent[bit] != rival[bit]:
                tick = _RIVAL + int((walk.words[:, bit] != sent[bit]).argmax())
                tile.at(tick, **marks.WRONG_BIT | {"text": str(rival[bit]), "when": (0, 0.4)})
    _line(diagram, walk.distance)
    return diagram


def _others(diagram: Diagram, walk: Walk, left: float, pitch: float) -> None:
    length, heading = walk.words.shape[1], "some other codewords, and how far away"
    diagram.text((left, 94), heading, anchor="start", color=MUTED, life=only(0))
    for row, word in enumerate(walk.others):
        y, differs = 126 + 35 * row, word != walk.words[0]
        for bit in range(length):
            centre, extent = (left + (length - 0.5 - bit) * pitch, y), (0.84 * pitch, 28)
            tile = marks.tile(diagram, centre, extent, marks.bit_label(bit), str(word[bit]))
            tile.at(_RIVAL, hidden=True, when=CAUSE)
            if differs[bit]:
                tile.at(0, fill=tint(ACCENT, 35), stroke=ACCENT)
        at = (left + length * pitch + 16, y)
        diagram.text(at, str(differs.sum()), color=ACCENT, bold=True, font=17, life=only(0))


def _line(diagram: Diagram, distance: int) -> None:
    """The words between the two, and which of them is nearer to each."""
    y, life = 320, since(_RIVAL)
    pitch = diagram.width / (distance + 1)
    reach = ((distance - 1) // 2 + 1) * pitch
    for start, name, color, flips in (
        (0, "nearer: sent", FOUND, 1),
        (diagram.width - reach, "nearer: rival", ACCENT, distance // 2 + 1),
    ):
        reached, corner = since(_RIVAL + flips), (start + 3, y - 52)
        diagram.box(corner, (reach - 6, 116), fill=tint(color, 15), round=12, life=reached)
        diagram.text((start + reach / 2, y + 46), name, color=color, bold=True, life=reached)
    diagram.line((pitch / 2, y), (diagram.width - pitch / 2, y), life=life)
    for flips in range(distance + 1):
        x, fill = (flips + 0.5) * pitch, {0: FOUND, distance: ACCENT}.get(flips, PAPER)
        diagram.symbol("hexagon", (x, y), 16, fill=fill, stroke=INK, life=life)
        diagram.text((x, y + 22), counted(flips, "flip"), color=MUTED, font=14, life=life)
    marker = diagram.box(
        (pitch / 2 - 22, y - 42), (44, 26), text="read", fill=INK, color=PAPER, round=6, life=life
    )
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
    scale = 160 / counts.max()
    diagram.text((0, 12), "bits apart", anchor="start", color=MUTED, font=14)
    diagram.text((80, 12), "codewords", anchor="start", color=MUTED, font=14)
    for apart, column in enumerate(counts.T.tolist()):
        y = 42 + 34 * apart
        diagram.text((32, y), f"{apart}{'+' * (apart > _FARTHEST_SHOWN)}")
        bar = diagram.box((80, y - 11), (0, 22), fill=FAINT, round=3)
        label = diagram.text((86, y), "", anchor="start")
        for flips, count in enumerate(column):
            tick, width = _RIVAL + flips if flips else 0, max(scale * count, 3 * bool(count))
            nearest = apart == np.flatnonzero(counts[flips])[0]
            bar.at(tick, w=width, fill=INK if nearest else FAINT, when=EFFECT)
            label.at(tick, dx=width, text=f"{count:,}" if count else "", when=EFFECT)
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
    pictures = [responsive(partial(_walk_diagram, walk)), _spectrum_diagram(walk)]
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
