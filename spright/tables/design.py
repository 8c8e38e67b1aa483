"""Designed experiments as they are saved: centre points, extra runs, blocks and generators."""

from collections import defaultdict

import numpy as np

from spright.engine.arrays import Ints, Mask
from spright.engine.wht import butterflies
from spright.tables import names
from spright.tables.columns import Column
from spright.tables.numbers import is_no_value, is_number
from spright.tables.table import Table
from spright.tables.words import quoted
from spright.words import listed

_MOSTLY = 0.65  # In a face-centred design of two factors, corners are 4 of the 6 rows at ±1.
_MIDDLES = ("0", "mid", "middle", "medium", "center", "centre")


def centre_points(columns: list[Column]) -> Mask | None:
    """The rows in which several columns of three levels, and only there, take the middle one.

    For one such column that is a third level, unless a column such as `CenterPt` marks the rows.
    """
    witnesses: dict[bytes, set[bytes]] = defaultdict(set)
    for column in columns:
        if not (levels := column.levels) or names.bookkeeping(column) or names.is_output(column):
            continue
        if len(levels.names) == 2 and names.is_centre_mark(column):
            for level in (0, 1):
                witnesses[(levels.codes == level).tobytes()].add(b"mark")
        elif (middle := _middle(levels.names)) is not None:
            is_centre = levels.codes == middle
            corners = levels.codes[~is_centre]
            witnesses[is_centre.tobytes()].add((corners == corners[0]).tobytes())
    found = (rows for rows, different in witnesses.items() if len(different) > 1)
    return next((np.frombuffer(rows, dtype=bool) for rows in found), None)


def _middle(levels: list[str]) -> int | None:
    if len(levels) != 3:
        return None
    if all(map(is_number, levels)):
        return 1
    return next((place for place, level in enumerate(levels) if level.lower() in _MIDDLES), None)


def corner_rows(column: Column) -> Mask | None:
    """The rows at a column's two main levels, if two stand out from the rest."""
    if (levels := column.levels) is None:
        return None
    written = [i for i, name in enumerate(levels.names) if name]
    numbers = [i for i in written if not is_no_value(levels.names[i])]
    if column.is_numeric and len(numbers) > 2 and len(numbers) % 2:
        counts = levels.counts[numbers]
        if (counts == counts[::-1]).all():  # A composite design's centre may be its commonest.
            written.remove(numbers[len(numbers) // 2])
    ranked = sorted(written, key=lambda level: -levels.counts[level])
    if len(ranked) < 2 or (ranked[2:] and levels.counts[ranked[1]] == levels.counts[ranked[2]]):
        return None
    return np.isin(levels.codes, ranked[:2])


def two_level_core(column: Column, rest: list[Column], used: list[Column]) -> list[Column]:
    """The variables of the two-level design that lies within a larger one; none if in doubt."""
    if (rows := corner_rows(column)) is None:
        return []
    mains = {other: main for other in rest if (main := corner_rows(other)) is not None}
    factors = [other for other, main in mains.items() if main[rows].mean() >= _MOSTLY]
    core = np.logical_and.reduce([mains[factor] for factor in factors])

    def count_settings(columns: list[Column]) -> int:
        return len(np.unique(np.column_stack([c.identity[core] for c in columns]), axis=0))

    hidden = [other for other in rest if other.levels and other not in factors]
    factors = sorted([*used, *factors], key=lambda factor: factor.place)
    return factors if count_settings(factors) == count_settings(factors + hidden) > 1 else []


def generator_cautions(table: Table) -> list[str]:
    aliasing = table.aliasing
    equations = [
        f"{table.variables[place]} = {'-' * (aliasing.flipped >> place & 1)}"
        + " * ".join(table.names_in(aliasing.generator(place)))
        for place in aliasing.generated
    ]
    caution = (
        f"This is a fractional design, in which {listed(equations, table.n)}. Each term is the "
        "sum of all that equal it on these rows, and bears the shortest of their names."
    )
    return [caution] if equations else []


def block_cautions(table: Table, block: Column, index: Ints, measured: Mask) -> list[str]:
    """Averaging is fair to all terms only if each block holds the same combinations."""
    labels, index = block.identity[measured], index[measured]
    _, first, blocks = np.unique(labels, return_index=True, return_inverse=True)
    counts = np.unique(blocks * len(table.values) + index, return_counts=True)[1]
    if len(counts) == len(first) * len(table.present):
        return []
    confounded = _constant_terms(index ^ index[first][blocks], table)
    confounded &= ~_constant_terms(index ^ index[0], table)
    terms = table.aliasing.shortest(np.flatnonzero(confounded)).tolist()
    if not terms or len(terms) >= len(first):
        return [
            f"The blocks in {quoted(block.name)} do not all hold the same combinations, so "
            "differences between them enter the terms."
        ]
    spelled = listed([" * ".join(table.names_in(term)) for term in terms])
    return [
        f"{quoted(block.name)} equals {spelled}: differences between the blocks cannot be told "
        f"from {'that term' if len(terms) == 1 else 'those terms'}."
    ]


def _constant_terms(steps: Ints, table: Table) -> Mask:
    """The terms of free variables that none of these steps between rows changes."""
    counts = np.bincount(steps, minlength=len(table.values)).astype(np.float64)
    return np.asarray(butterflies(counts) > len(steps) - 1)
