"""What each column is: a variable, a possible value, a row's label, or none of these."""

import re
from contextlib import suppress

import numpy as np

from spright.engine.checks import InputError
from spright.tables import limits, variables
from spright.tables.columns import Column
from spright.tables.numbers import is_no_value
from spright.tables.variables import Variable, combinations, count_distinct
from spright.tables.words import quoted
from spright.words import listed

_REPLICATE = re.compile(r"(rep(licate|lication|etition)?|trial|run)[ _.#]*(id|no|number)?", re.I)
_ROW_LABEL = re.compile(r"#|unnamed: 0|.*order|(.*[ _.])?(id|index|idx|row|run|no\.?|nr\.?)", re.I)
_OUTPUT = re.compile(r"[fy]|f\(.*\)|out(put|come)?|value|result|response|fitness|label", re.I)
# Copies and derived columns may bring the count down to the limit, but must fit in one word.
_MOST_CANDIDATES = 58
_NO_VALUES = (
    "No column holds values: rows of numbers are needed, below any names and beside any variables. "
    "If they are formulas, open the workbook and save it so that their results are stored."
)


def value_choices(columns: list[Column]) -> list[Column]:
    """The columns of the likeliest kind: measurements, else few numbers, else two-level outputs."""
    numeric = [column for column in columns if column.is_numeric or column.is_truth]
    if not numeric:
        raise InputError(_NO_VALUES)
    if len(columns) == 1:
        return numeric
    numeric = [c for c in numeric if not _is_string(c) or _only_looks_like_bits(c, columns)]
    labels = [column for column in numeric if is_row_label(column, column is columns[0])]
    numeric = [column for column in numeric if column not in labels]
    varied = [column for column in numeric if _has_many_values(column)]
    if varied and not any(column.levels for column in varied):
        return varied
    sources = _two_level(columns)
    known = _string_variables(columns) + list(sources)
    if plain := [column for column in varied if not _acts_as_variable(column, known)]:
        return plain
    # The first or the last column is where a table keeps its output.
    ends = [column for column in (columns[-1], columns[0]) if column in numeric]
    named = [column for column in ends if _OUTPUT.fullmatch(column.name)][:1]
    if varied:
        return named or [column for column in ends[:1] if column is columns[-1]] or varied
    known.sort(key=lambda variable: sources.get(variable) in named)
    rows = len(columns[0].rows)
    derived = [sources.get(variable) for variable in variables.find_derived(known, rows)]
    outputs = [column for column in numeric if column in derived]
    flat = [column for column in numeric if column not in sources.values()]
    if count_distinct(combinations(known, rows)) == 1 << len(known) == rows:
        named = numeric = []  # Every two-level column is needed to tell the rows apart.
    if choices := outputs or flat or named or labels or numeric:
        return choices
    raise InputError(_NO_VALUES)


def find_variables(columns: list[Column], notes: list[str]) -> tuple[list[Variable], list[Column]]:
    """The variables among `columns`, and the columns that are left over. Adds to `notes`."""
    if not columns:
        return [], []
    rows = len(columns[0].rows)
    sources = _two_level(columns)
    found = list(sources)
    unused = [column for column in columns if column not in sources.values()]
    if slipped := [column for column in unused if column.levels and column.levels.nearly_two]:
        _refuse_third_levels(slipped, found or _string_variables(unused))
    for string in _strings(unused):
        if spelled := _new_variables(string, found, notes):
            found += spelled
            unused.remove(string)
            limits.check_variables(len(found), _MOST_CANDIDATES)
    _refuse_third_levels(unused, found)
    kept = variables.without_copies(found)
    derived = variables.find_derived(kept, rows)
    kept = [variable for variable in kept if variable not in derived]
    if dropped := [quoted(variable.name) for variable in found if variable not in kept]:
        notes.append(f"Fixed by the other variables, and so left out: {listed(dropped)}.")
    limits.check_variables(len(kept))
    return kept, unused


def is_row_label(column: Column, first: bool) -> bool:
    """Whole numbers that name rows: headed as such, or counting up in the first column."""
    named = bool(_ROW_LABEL.fullmatch(column.name) or _REPLICATE.fullmatch(column.name))
    if not (column.is_numeric and (named or first)) or _OUTPUT.fullmatch(column.name):
        return False
    numbers = np.sort(column.numbers)
    if named:
        return bool((numbers == np.round(numbers)).all())
    return numbers[0] in (0, 1) and np.array_equal(numbers - numbers[0], np.arange(len(numbers)))


def _only_looks_like_bits(column: Column, columns: list[Column]) -> bool:
    """Values such as 0, 1, 10 and 11: named as a value, or alone after two-level variables."""
    *before, last = columns
    alone = column is last and len(before) > 1 and not any(map(_has_many_values, before))
    return alone or bool(_OUTPUT.fullmatch(column.name))


def _has_many_values(column: Column) -> bool:
    return not column.levels or sum(not is_no_value(name) for name in column.levels.names) > 2


def _two_level(columns: list[Column]) -> dict[Variable, Column]:
    found = {
        variables.from_levels(column.name, levels): column
        for column in columns
        if (levels := column.levels) and len(levels.names) == 2
        if ("" not in levels.names or levels.nearly_two) and not _REPLICATE.fullmatch(column.name)
    }
    limits.check_variables(len(found), _MOST_CANDIDATES)
    return found


def _acts_as_variable(column: Column, known: list[Variable]) -> bool:
    """Whether a column of three or a few more levels tells apart rows that `known` do not."""
    levels, rows = column.levels, len(column.rows)
    if levels is None or len(levels.names) < 3 or _REPLICATE.fullmatch(column.name):
        return False
    index = combinations(known[:_MOST_CANDIDATES], rows)
    without, beside = count_distinct(index), count_distinct(index << 4 | levels.codes)
    if levels.nearly_two:  # In a table with most rows missing, no variable is needed for that.
        return beside > without or 2 * without <= 1 << len(known)
    return len(levels.names) <= max(3, rows // 4) and beside >= 1.5 * without


def _refuse_third_levels(columns: list[Column], known: list[Variable]) -> None:
    for column in columns:
        if column.levels and _acts_as_variable(column, known):
            raise column.levels.third_level(f"Column {quoted(column.name)}", column.rows)


def _is_string(column: Column) -> bool:
    return variables.is_bit_string(column) or variables.is_letter_string(column)


def _strings(columns: list[Column]) -> list[Column]:
    """Strings of bits come first: their levels need no explaining."""
    return sorted(filter(_is_string, columns), key=lambda c: not variables.is_bit_string(c))


def _string_variables(columns: list[Column]) -> list[Variable]:
    for column in _strings(columns):
        with suppress(InputError):  # It is raised again if the string turns out to be needed.
            return variables.from_string(column)[0][: limits.MAX_VARIABLES]
    return []


def _new_variables(string: Column, known: list[Variable], notes: list[str]) -> list[Variable]:
    """Nothing if the string only spells out what is known, or is a sample's name like B07."""
    rows = len(string.rows)
    distinct = count_distinct(combinations(known, rows))
    if distinct == rows or distinct >= 0.9 * len(set(string.cells.texts.tolist())):
        return []
    try:
        spelled, note = variables.from_string(string)
    except InputError:
        if len(known) > 1 and 8 * distinct >= rows:
            return []
        raise
    notes.append(note)
    return spelled
