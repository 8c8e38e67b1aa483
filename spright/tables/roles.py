"""Which columns are the variables, and why each of the others is not.

One rule guards the answer: rows are not averaged while a column that was left out tells them apart,
unless the user said so, or the column plainly keeps the books or is another measurement.
"""

import re

import numpy as np

from spright.engine.arrays import Floats, Ints
from spright.engine.checks import InputError
from spright.tables import design, limits, names, sets, variables
from spright.tables.account import Account
from spright.tables.aliases import Aliasing
from spright.tables.columns import Column
from spright.tables.variables import Variable, combinations, count_distinct
from spright.tables.words import quoted

UNCOMPUTED_REASON = "formulas with no stored result"


class UnclearColumn(InputError):
    """A column may be a variable, but cannot be used as it is. The user has to say."""

    def __init__(self, message: str, column: str, variables: list[str] | None = None) -> None:
        super().__init__(message)
        self.column = column
        self.variables = variables or []
        """If not empty, naming these as the variables keeps the rows at two main levels."""


def two_level(columns: list[Column]) -> dict[Variable, Column]:
    found = {
        variables.from_levels(column.name, levels): column
        for column in columns
        if (levels := column.levels) and len(levels.names) == 2
        if ("" not in levels.names or levels.nearly_two) and not names.bookkeeping(column)
    }
    limits.check_variables(len(found), limits.MOST_CANDIDATES)
    return found


def is_spelled(column: Column) -> bool:
    """Whether each cell spells out several variables."""
    is_string = variables.is_bit_string(column) or variables.is_letter_string(column)
    return is_string or sets.is_set(column)


def spelled_columns(columns: list[Column]) -> list[Column]:
    """Strings of bits come first: their levels need no explaining."""
    return sorted(filter(is_spelled, columns), key=lambda c: not variables.is_bit_string(c))


def spell(column: Column) -> tuple[list[Variable], str]:
    if sets.is_set(column):
        note = f"The variables are what {quoted(column.name)} lists as present in each row."
        return sets.from_sets(column), note
    return variables.from_string(column)


def named_variables(columns: list[Column], account: Account) -> list[Variable]:
    """The variables that the user asked for, none of which is dropped."""
    found = []
    for column in columns:
        if column.levels and len(column.levels.names) == 2:
            found.append(variables.from_levels(column.name, column.levels))
        elif is_spelled(column):
            spelled, note = spell(column)
            found += spelled
            account.notes.append(note)
        else:
            raise InputError(
                f"Column {quoted(column.name)} cannot be a variable: it has "
                f"{'one level' if column.distinct == 1 else 'no two main levels'}."
            )
    limits.check_variables(len(found), limits.MOST_CANDIDATES)
    return found


def find_variables(columns: list[Column], value: Column, account: Account) -> list[Variable]:
    """The variables among `columns`. Every other column is accounted for, or asked about."""
    rows = len(value.rows)
    sources = two_level([column for column in columns if not column.is_uncomputed])
    used, spelled = list(sources.values()), list[Variable]()
    index = combinations(list(sources), rows)
    for column in spelled_columns([column for column in columns if column not in used]):
        if rows_told_apart(column, index) is None:
            account.columns[column.name] = "only repeats the variables"
            continue
        try:
            more, note = spell(column)
        except InputError as error:
            if sources and names.bookkeeping(column):
                continue
            raise UnclearColumn(str(error), column.name) from None
        spelled += more
        used.append(column)
        account.notes.append(note)
        limits.check_variables(len(sources) + len(spelled), limits.MOST_CANDIDATES)
        index = combinations([*sources, *spelled], rows)
    if used:
        rest = [c for c in columns if c not in used and c.name not in account.columns]
        _account_for(rest, used, value, index, len(sources) + len(spelled), account)
    return _independent(list(sources), spelled, rows, account)


def rows_told_apart(column: Column, index: Ints) -> tuple[int, int] | None:
    """Two rows of the file that have the same combination, but differ in `column`."""
    if count_distinct(index) == len(index):
        return None
    _, first, group = np.unique(index, return_index=True, return_inverse=True)
    differs = column.identity != column.identity[first][group]
    row = int(np.argmax(differs))
    return (int(column.rows[first[group[row]]]), int(column.rows[row])) if differs[row] else None


def plain_reason(column: Column) -> str:
    """Why a column that hides no difference between rows is not a variable."""
    if column.is_uncomputed:
        return UNCOMPUTED_REASON
    if column.levels and len(column.levels.names) == 1:
        return "the same in every row"
    kind = "numbers other than the value" if column.is_numeric else "text without two levels"
    return names.bookkeeping(column) or kind


def unclear(column: Column, rest: list[Column], used: list[Column], told: str) -> UnclearColumn:
    """`told` says which rows the column tells apart."""
    where = f"Column {quoted(column.name)}"
    if column.levels and len(column.levels.names) > 1:
        message = str(column.levels.third_level(where, column.rows))
    else:
        message = f"{where} does not have two levels, yet {told}."
    factors = design.two_level_core(column, [c for c in rest if not names.bookkeeping(c)], used)
    return UnclearColumn(message, column.name, [factor.name for factor in factors])


def _account_for(
    rest: list[Column], used: list[Column], value: Column, index: Ints, n: int, account: Account
) -> None:
    distinct = count_distinct(index)
    for column in rest:
        account.columns[column.name] = plain_reason(column)
        if names.bookkeeping(column):
            continue
        if column.is_uncomputed and distinct < len(index):
            raise UnclearColumn(column.uncomputed_message, column.name)
        pair = rows_told_apart(column, index)
        if pair and _is_other_measurement(column, used, value, index):
            account.cautions.append(
                f"{quoted(column.name)} differs between rows that were averaged, such as "
                f"{pair[0]} and {pair[1]}. It was taken for another measurement, not a setting."
            )
        elif pair:
            told = f"it alone tells row {pair[0]} from row {pair[1]}"
            raise unclear(column, rest, used, told)
        # With most rows missing, a variable with a slip is not needed to tell the rows apart.
        elif column.levels and column.levels.nearly_two and 2 * distinct <= 1 << n:
            raise unclear(column, rest, used, "it nearly has")


def _is_other_measurement(column: Column, used: list[Column], value: Column, index: Ints) -> bool:
    """Numbers that stand beside the value, and are too various to be crossed with the variables."""
    low, high = sorted((column.place, value.place))
    is_beside = not any(low < variable.place < high for variable in used)
    most_repeats = int(np.unique(index, return_counts=True)[1].max())
    return column.is_numeric and is_beside and column.distinct > 2 * most_repeats


def _independent(
    columns: list[Variable], spelled: list[Variable], rows: int, account: Account
) -> list[Variable]:
    """Without copies and what the rest fix, but with the generated factors of a design."""
    found = [*columns, *spelled]
    for copy, original in variables.find_copies(found).items():
        found.remove(copy)
        account.columns[copy.name] = f"always changes with {quoted(original.name)}"
        account.cautions.append(
            f"{quoted(copy.name)} always changes with {quoted(original.name)}, whose terms "
            "stand for both."
        )
    # Beside a string, it is a column that is derived, not one of the string's places.
    order = sorted(found, key=lambda variable: variable not in spelled)
    derived = variables.find_derived(order, rows)
    free = [variable for variable in order if variable not in derived]
    for variable in derived:
        aliasing = Aliasing.among([*free, variable])
        parts = [v.name for i, v in enumerate(free) if aliasing.generator(len(free)) >> i & 1]
        if not is_factor(variable, free):
            account.columns[variable.name] = "fixed by the variables"
        elif len(free) in aliasing.generated and _is_named_as_product(variable.name, parts):
            account.columns[variable.name] = f"equal to the term {' * '.join(parts)}"
        else:
            continue
        found.remove(variable)
    return found


def is_factor(variable: Variable, free: list[Variable]) -> bool:
    """Whether a column that `free` fix was laid out with them, as an outcome seldom is."""
    is_product = len(free) in Aliasing.among([*free, variable]).generated
    return is_product or variables.is_balanced(variable, free)


def marker_cautions(left_out: list[Column], rows: Ints, values: Floats) -> list[str]:
    """A flag such as `missing` may mark rows whose value only stands in for a measurement."""
    cautions = []
    for column in left_out:
        if not column.levels or len(column.levels.names) != 2:
            continue
        codes = column.levels.codes[np.isin(column.rows, rows)]
        for level, name in enumerate(column.levels.names):
            marked, others = values[codes == level], values[codes != level]
            if len(marked) > 1 and not np.ptp(marked) and (others != marked[0]).any():
                cautions.append(
                    f"In all {len(marked):,} rows where {quoted(column.name)} is "
                    f"{quoted(name) if name else 'blank'}, the value is {marked[0]:g}. If that "
                    "stands for no measurement, empty those cells: it can make false interactions."
                )
                break
    return cautions


def _is_named_as_product(name: str, parts: list[str]) -> bool:
    """AB, A*B or A:B, as in a textbook's table of signs."""
    pattern = r"\s*[*:×x._^]?\s*".join(map(re.escape, parts))
    return re.fullmatch(pattern, name, re.IGNORECASE) is not None
