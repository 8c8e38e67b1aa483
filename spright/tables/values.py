"""Which column is the value: the candidates of the likeliest kind, to ask about if several."""

from contextlib import suppress

import numpy as np

from spright.engine.checks import InputError
from spright.tables import limits, names, roles
from spright.tables.columns import Column
from spright.tables.variables import (
    Variable,
    combinations,
    count_distinct,
    find_copies,
    find_derived,
)

_ROWS_TO_JUDGE_BY = 4096
_NO_VALUES = (
    "No column holds values: rows of numbers are needed, below any names and beside any variables."
)


def value_choices(columns: list[Column], settled: list[Column]) -> list[list[Column]]:
    """Each choice is a column, or replicate columns to average. `settled` are known variables."""
    numeric = [c for c in columns if (c.is_numeric or c.is_truth) and c not in settled]
    if len(columns) == 1 and numeric:
        return [numeric]
    numeric = [c for c in numeric if not roles.is_spelled(c) or _only_looks_like_bits(c, columns)]
    if groups := names.replicate_groups(numeric):
        grouped = [column for group in groups for column in group]
        rest = [column for column in numeric if column not in grouped and not _is_label(column)]
        others = [column for column in columns if column not in grouped]
        return groups + [[column] for column in _measurements(rest, _known(others))]
    labels = [column for column in numeric if _is_label(column)]
    candidates = [column for column in numeric if column not in labels]
    # An S-box's output is a permutation, like row numbers.
    last_resort = [c for c in labels[-1:] if not (names.is_of_design(c) or _leads(c))]
    if choices := _likeliest(candidates, columns, bool(settled)) or last_resort:
        return [[column] for column in choices]
    raise InputError(_NO_VALUES)


def _likeliest(candidates: list[Column], columns: list[Column], is_settled: bool) -> list[Column]:
    """Measurements, with any two-level outputs that rival them; else the outputs alone."""
    varied = [column for column in candidates if column.has_many_values]
    if is_settled:
        return varied or [column for column in candidates if column.distinct > 1] or candidates
    if varied and not any(c.levels for c in varied) and any(map(names.is_output, varied)):
        return varied  # The usual large table, settled without a pass over its variables.
    # The first or the last column is where a table keeps its output.
    ends = [column for column in (columns[-1], columns[0]) if column in candidates]
    named = [column for column in ends if names.is_output(column)][:1]
    known = _known(columns)
    order = sorted(known, key=lambda variable: known[variable] in named)
    derived = find_derived(order, len(columns[0].rows))
    outputs = {v: c for v in derived if (c := known[v]) and c in candidates}
    if measured := _measurements(varied, known):
        if not any(map(names.is_output, measured)):
            free = [variable for variable in order if variable not in derived]
            measured += [c for v, c in outputs.items() if not roles.is_factor(v, free)]
            measured += _named_as_outputs(candidates, columns)
            measured += _outcomes_beside_tally(measured[0], known)
        return [column for column in columns if column in measured]
    if varied:
        return named or [column for column in ends[:1] if column is columns[-1]] or varied
    two_level = roles.two_level(columns).values()
    flat = [column for column in candidates if column not in two_level]
    rows = len(columns[0].rows)
    if count_distinct(combinations(order, rows)) == 1 << len(order) == rows:
        return flat  # Every two-level column is needed to tell the rows apart.
    return list(outputs.values()) or named or flat or candidates


def _known(columns: list[Column]) -> dict[Variable, Column | None]:
    """All that could be variables, each with its column unless it is part of a string."""
    known: dict[Variable, Column | None] = {**roles.two_level(columns)}
    index = combinations(list(known), len(columns[0].rows)) if columns else None
    for column in roles.spelled_columns(columns):
        with suppress(InputError):  # It is raised again if the string turns out to be needed.
            if index is not None and (
                len(known) < 3 or roles.rows_told_apart(column, index) is not None
            ):
                spelled = roles.spell(column)[0][: limits.MOST_CANDIDATES - len(known)]
                return {**dict.fromkeys(spelled), **known}
    return known


def _measurements(columns: list[Column], known: dict[Variable, Column | None]) -> list[Column]:
    """Without those that act as variables with a third level."""
    return [c for c in columns if c.has_many_values and not _acts_as_variable(c, list(known))]


def _acts_as_variable(column: Column, known: list[Variable]) -> bool:
    """Whether a column of three or a few more levels tells apart rows that `known` do not."""
    levels, rows = column.levels, len(column.rows)
    if levels is None:
        return False
    index = combinations(known, rows)
    without, beside = count_distinct(index), count_distinct(index << 4 | levels.codes)
    if levels.nearly_two:  # In a table with most rows missing, no variable is needed for that.
        return beside > without or 2 * without <= 1 << len(known)
    return len(levels.names) <= max(3, rows // 4) and beside >= 1.5 * without


def _is_label(column: Column) -> bool:
    return (
        names.is_row_label(column) or names.is_of_design(column) or bool(names.bookkeeping(column))
    )


def _leads(column: Column) -> bool:
    return column.place == 0 and bool((np.diff(column.numbers) > 0).all())


def _named_as_outputs(candidates: list[Column], columns: list[Column]) -> list[Column]:
    """But a `y` beside an `x`, or an `F` beside an `E`, is only the next letter."""
    written = {column.name for column in columns}
    following = {chr(ord(name) + 1) for name in written if len(name) == 1 and name.isascii()}
    return [c for c in candidates if names.is_output(c) and c.name not in following]


def _outcomes_beside_tally(column: Column, known: dict[Variable, Column | None]) -> list[Column]:
    """If `column` only counts variables, as `n_mutations` does, the columns that it does not."""
    copies = find_copies(list(known))
    known = {variable: source for variable, source in known.items() if variable not in copies}
    rows = slice(None, None, (1 + len(column.rows) // _ROWS_TO_JUDGE_BY) | 1)
    numbers = column.numbers[rows]
    if not known or not np.isin(numbers, range(len(known) + 1)).all():
        return []
    bits = np.column_stack([*(variable.bits[rows] for variable in known), np.ones(len(numbers))])
    slopes = np.linalg.lstsq(bits, numbers)[0]
    is_counted = np.isclose(np.abs(slopes[:-1]), 1)
    if is_counted.sum() < 2 or not np.allclose(bits @ slopes, numbers):
        return []
    return [c for c, counts in zip(known.values(), is_counted, strict=True) if c and not counts]


def _only_looks_like_bits(column: Column, columns: list[Column]) -> bool:
    """Values such as 0, 1, 10 and 11: named as a value, or alone after two-level variables."""
    *before, last = columns
    alone = column is last and len(before) > 1 and not any(c.has_many_values for c in before)
    return alone or names.is_output(column)
