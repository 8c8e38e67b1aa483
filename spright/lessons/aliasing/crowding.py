"""Why hash at random: indices with few 1s crowd into one bin of a hash that only takes bits."""

import numpy as np

from spright.drawings.matrix import Matrix
from spright.engine import gf2
from spright.engine.arrays import Bits, Ints
from spright.engine.designs import make_design
from spright.engine.signals import low_degree_spectrum
from spright.runs.labels import binary
from spright.runs.ticks import since
from spright.stage.box import Box, boxed
from spright.stage.diagram import Diagram
from spright.stage.palette import ACCENT, FAINT, MUTED
from spright.stage.storyboard import Step, Storyboard
from spright.words import percent

TAKEN, MIXED = 1, 2
"""Ticks. At 0 the indices are only listed."""
_N, _B, _K, _DEGREE = 24, 4, 16, 2
_BINS = 1 << _B
_DRAWS = 200


def crowding_board() -> Storyboard:
    draws = [_draw_one(seed) for seed in range(_DRAWS)]
    indices, taken, mixed = draws[0]
    alone = np.mean([(_alone(one), _alone(other)) for _, one, other in draws], axis=0) / _K
    steps = [
        Step(
            "In many real signals only a few bits act together, as in the links of a network. Then "
            f"each index has few 1s, or a low degree. These {_K} have {_DEGREE} each."
        ),
        Step(
            f"Let the hash just take the last {_B} bits. Most indices have no 1 there, so "
            f"{np.count_nonzero(taken == 0)} of the {_K} crowd into bin {binary(0, _B)}."
        ),
        Step(
            "A random hash looks at all bits. Any two indices then meet with a chance of about 1 "
            f"in {_BINS}, whatever they are. The fullest bin now holds {np.bincount(mixed).max()}."
        ),
        Step(
            f"Over {_DRAWS} such spectra, {percent(alone[0])} of the coefficients are alone in "
            f"their bin when bits are taken, and {percent(alone[1])} under a random hash. Only a "
            "lone one can be read."
        ),
    ]

    def draw(picture: Diagram, box: Box) -> None:
        table, bins = box.inset(4).beside(1, 1, gap=24)
        _draw_indices(picture, table, indices)
        _draw_bins(picture, bins, taken, mixed)

    alt = f"{_K} indices with their 1s filled, and the pile of them in each of {_BINS} bins."
    picture = boxed("", alt, draw, height=360, phone_height=480)
    return Storyboard("Why hash at random", [picture], steps)


def _draw_one(seed: int) -> tuple[Bits, Ints, Ints]:
    """Some indices, with their bins under a hash that takes bits and under a random one."""
    indices = gf2.to_bits(sorted(low_degree_spectrum(_N, _K, [_DEGREE], seed)), _N)
    taken, mixed = (
        make_design(regime, _N, _B, 1, seed).bins_of(indices)[:, 0]
        for regime in ("very_sparse", "random")
    )
    return indices, taken, mixed


def _alone(homes: Ints) -> int:
    return int(np.count_nonzero(np.bincount(homes) == 1))


def _draw_indices(picture: Diagram, box: Box, indices: Bits) -> None:
    heading, grid = box.cut_top(26)
    picture.text(heading.middle, "One index to a row", bold=True)
    matrix = Matrix(picture, grid, _K, _N)
    tips = [binary(index, _N) for index in gf2.to_indices(indices)]
    matrix.fill(indices, keys=[f"row {row}" for row in range(_K)], tips=tips)
    frame = matrix.frame(grid.cut_right(grid.width * _B / _N)[0], life=since(TAKEN))
    frame.at(MIXED, x=grid.x, w=grid.width)


def _draw_bins(picture: Diagram, box: Box, taken: Ints, mixed: Ints) -> None:
    heading, rest = box.cut_top(26)
    names, plot = rest.cut_bottom(44)
    title = picture.text(heading.middle, "The bins", bold=True)
    title.at(TAKEN, text="The bins, taking bits").at(MIXED, text="The bins, at random")
    piles = Matrix(picture, plot, int(np.bincount(taken).max()), _BINS, from_left=True)
    picture.line(plot.at(0, 1), plot.at(1, 1), stroke=FAINT)
    for bin_ in range(_BINS):
        place = piles.column(bin_).middle[0], names.middle[1]
        picture.text(place, binary(bin_, _B), mono=True, font=14, color=MUTED, angle=-90)
    for row in range(_K):
        cell = piles.cell(0, 0).inset(1)
        mark = picture.box(cell.corner, cell.extent, fill=ACCENT, key=f"row {row}", hidden=True)
        for tick, homes in ((TAKEN, taken), (MIXED, mixed)):
            below = int(np.count_nonzero(homes[:row] == homes[row]))
            x, y = piles.cell(piles.rows - 1 - below, homes[row]).inset(1).corner
            tip = f"In bin {binary(homes[row], _B)}"
            mark.at(tick, x=x, y=y, hidden=False, round=3, tip=tip)
