"""Without variables the values are a list, and the bits of a position stand in for them."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from spright.engine.checks import InputError
from spright.tables import limits, names, roles
from spright.tables.account import Account
from spright.tables.columns import Column
from spright.tables.grid import collect
from spright.tables.variables import Variable, from_positions
from spright.tables.words import quoted
from spright.words import counted

_NARROWEST_BLOCK = 4


def list_variables(value: Column, others: list[Column], account: Account) -> list[Variable]:
    if any(len(cell) > 1 and cell[0] == "0" for cell in value.sample) and _is_bits(value, "01"):
        raise InputError(
            f"Column {quoted(value.name)} holds strings of bits, with no values beside them. "
            "Write a truth table as one unbroken string, or a list as ordinary numbers."
        )
    positions, source = np.arange(len(value.rows)), "the order of the rows"
    count = len(positions)
    label = next(filter(_is_position, others), None)
    if label:
        positions = (label.numbers - label.numbers.min()).astype(np.int64)
        count, source = int(positions.max()) + 1, f"column {quoted(label.name)}"
    elif count.bit_count() > 1 and int(value.rows[-1] - value.rows[0] + 1).bit_count() == 1:
        positions, source = value.rows - value.rows[0], f"{source}, with empty rows as missing"
        count = int(positions[-1]) + 1
    for column in others:
        if column is not label:
            _refuse_if_variable(column, others, roles.rows_told_apart(column, positions))
            account.columns[column.name] = roles.plain_reason(column)
    if count.bit_count() > 1 or count == 1:
        below = max(2, 1 << count.bit_length() - 1)
        raise InputError(
            f"With no two-level variables, this is a list of {counted(count, 'value')} (rows "
            f"{value.rows[0]} to {value.rows[-1]}). Its length must be a power of two, such as "
            f"{below:,} or {2 * below:,}; write NA for a missing value."
        )
    limits.check_variables(count.bit_length() - 1)
    account.notes.append(f"This is a list, placed by {source}. bit0 alternates fastest.")
    return from_positions(positions, count.bit_length() - 1)


def block_as_list(columns: Sequence[Column]) -> Column | None:
    """Bare numbers printed 4, 8, 16... to a line, as S-boxes are, in reading order."""
    first, width = columns[0], len(columns)
    count = width * len(first.rows)
    if width < _NARROWEST_BLOCK or count.bit_count() > 1 or count > limits.MAX_ROWS:
        return None
    if any(c.headings or not c.is_numeric or c.is_uncomputed for c in columns):
        return None
    # Two lines have two levels in every column, and are a table only if the first counts up.
    if len(first.rows) == 2:
        is_table = bool((np.diff([column.numbers[0] for column in columns]) == 1).all())
    else:
        is_table = names.is_row_label(first) or roles.is_spelled(first)
        is_table = is_table or not all(column.has_many_values for column in columns)
    if is_table:
        return None
    cells = (column.cells[row] for row in range(len(first.rows)) for column in columns)
    (joined,), rows = collect(enumerate(([cell or "NA"] for cell in cells), 1))
    return replace(first, name="the list", cells=joined, rows=rows)


def _is_position(column: Column) -> bool:
    """Numbers from 0 or 1 that name rows. Those of replicates name too few."""
    if not names.is_row_label(column) or np.isnan(column.numbers).any():
        return False
    counts_replicates = names.bookkeeping(column) and column.distinct < len(column.rows)
    starts_low = column.numbers.min() in (0, 1) and column.numbers.max() <= limits.MAX_ROWS
    return starts_low and not counts_replicates


def _is_bits(column: Column, characters: str) -> bool:
    return set("".join(column.sample)) <= set(characters)


def _refuse_if_variable(column: Column, others: list[Column], pair: tuple[int, int] | None) -> None:
    """The order of the rows means nothing if a column that was not understood names them."""
    if column.is_uncomputed:
        raise roles.UnclearColumn(column.uncomputed_message, column.name)
    if names.bookkeeping(column) and column.is_numeric:
        return
    if column.levels and 2 < len(column.levels.names) <= len(column.rows) // 2:
        raise roles.unclear(column, others, [], "")
    if pair:
        raise roles.unclear(column, [], [], f"it alone tells row {pair[0]} from row {pair[1]}")
    if len(set(column.sample)) > 2 and (_is_bits(column, "01.,") or not column.is_numeric):
        raise roles.UnclearColumn(
            f"No variables were found: column {quoted(column.name)} holds neither two levels, nor "
            "strings with two letters in each place, nor sets such as A10G;E25K.",
            column.name,
        )
