"""Sentences on what the points cannot tell apart, and on which points a test speaks for."""

from collections.abc import Sequence

import numpy as np

from spright.engine import gf2
from spright.engine.arrays import Bits, Floats, Ints
from spright.engine.regression.coverage import is_lopsided, lacks_combinations, reach
from spright.engine.regression.estimate import Estimate
from spright.engine.regression.points import points_of
from spright.words import counted, listed, percent

_NAMED = 3
_SPIKES, _ENOUGH_TO_SHOW_SPIKES = 3, 40  # among 40 normal values, three hold about a third
_SPARE_FOR_RANK = 64  # so many more random points than variables all but surely tell them apart


def doubts(bits: Bits, found: Estimate, names: Sequence[str], noun: str) -> list[str]:
    """Where another reading fits as well as `found`. `noun` is what to call a point."""

    def spelled(terms: Bits) -> str:
        products = (" * ".join(names[i] for i in np.flatnonzero(term).tolist()) for term in terms)
        return listed(list(products), _NAMED)

    if not found.spare:
        if len(found.undetermined):
            return [
                f"The {noun}s are too few to fix every main effect, so other terms fit them as "
                "well. The fewest that do were chosen."
            ]
        return [
            f"The main effects use up all the {noun}s, so they cannot be told from interactions "
            "or from noise."
        ]
    said = []
    if len(found.undetermined):
        said.append(
            f"The {noun}s cannot tell {spelled(found.undetermined)} from other main effects, so "
            "the effects could be shared out in other ways."
        )
    elif len(pairs := _incomplete_pairs(bits)):
        example = " and ".join(names[i] for i in pairs[0])
        said.append(
            f"Some combination never occurs in {counted(len(pairs), 'pair')} of variables, such "
            f"as {example}. The {noun}s cannot tell such a pair's interaction from its main "
            "effects, so it is taken as none."
        )
    if len(hidden := found.terms[lacks_combinations(points_of(bits), found.terms)]):
        said.append(f"The {noun}s cannot tell {spelled(hidden)} from a sum of shorter terms.")
    if len(found.doubtful):
        said.append(
            f"The {noun}s cannot tell main effects alone from a reading with "
            f"{spelled(found.doubtful)}. More {noun}s would settle it."
        )
    return said


def _incomplete_pairs(bits: Bits) -> Ints:
    """The pairs of changing variables that lack one of their four combinations."""
    ones = bits.astype(np.float32)  # exact to 2^24, and multiplied by BLAS
    both = ones.T @ ones
    first, second = np.meshgrid(both.diagonal(), both.diagonal(), sparse=True)
    rarest = np.minimum(np.minimum(first, second) - both, both)
    lacking = np.minimum(rarest, len(bits) - first - second + both) == 0
    changes = both.diagonal() % len(bits) > 0
    return np.argwhere(np.triu(lacking & changes & changes[:, None], 1))


def aliasing_doubts(bits: Bits, found: Estimate, names: Sequence[str]) -> list[str]:
    """For a fractional design, one of its generators."""
    if len(found.undetermined) or not found.spare:
        return []
    changing = np.flatnonzero((bits ^ bits[0]).any(axis=0))
    changes = (bits ^ bits[0])[:, changing]
    for some in (changes[: len(changing) + _SPARE_FOR_RANK], changes):
        reduced, free = gf2.row_reduce(some)
        if len(free) == len(changing):
            return []
    generated = min(set(range(len(changing))) - set(free))
    product = " * ".join(names[i] for i in changing[free][reduced[:, generated] == 1])
    return [
        f"At every point {names[changing[generated]]} equals {product} up to sign, so the points "
        "cannot tell a term from its aliases. The shortest is named."
    ]


def scope(bits: Bits, values: Floats, noun: str) -> str:
    """Which points a test speaks for, if it was made on some of `bits`."""
    said = f"It speaks for {noun}s like those given"
    if is_lopsided(bits):
        said += (
            f", which differ from the commonest levels in at most {reach(bits)} of "
            f"{counted(bits.shape[1], 'variable')}. Further away the fit can be far worse"
        )
    scaled = values / (np.abs(values).max() or 1.0)
    squares = np.sort((scaled - scaled.mean()) ** 2)
    spikes = squares[-_SPIKES:].sum()
    if len(values) >= _ENOUGH_TO_SHOW_SPIKES and 2 * spikes > squares.sum():
        said += (
            f". Just {_SPIKES} {noun}s hold {percent(spikes / squares.sum())} of the variance, so "
            f"other {noun}s could give a very different figure"
        )
    return f"{said}."
