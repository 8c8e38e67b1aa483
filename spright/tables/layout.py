"""From the columns of a file to a table, once its value is chosen."""

from dataclasses import dataclass

import numpy as np

from spright.engine.checks import InputError
from spright.tables import limits, roles
from spright.tables.columns import Column
from spright.tables.files import read_grid
from spright.tables.headers import find_columns
from spright.tables.table import Table
from spright.tables.variables import Variable, combinations, from_positions
from spright.tables.words import distinct_names, quoted
from spright.words import counted, listed


class SeveralValues(InputError):
    """The file reads well, but one of several columns must be named as the value."""

    def __init__(self, choices: list[str]) -> None:
        super().__init__(f"Several columns could be the value: {', '.join(map(repr, choices))}.")


@dataclass(frozen=True)
class Sheet:
    """The named columns of a file."""

    columns: list[Column]
    value_choices: list[str]
    notes: list[str]

    @classmethod
    def read(cls, data: bytes) -> "Sheet":
        grid = read_grid(data)
        columns, notes = find_columns(grid)
        choices = [column.name for column in roles.value_choices(columns)]
        return cls(columns, choices, grid.notes + notes)

    def table(self, value: str | None = None) -> Table:
        if value is None and len(self.value_choices) > 1:
            raise SeveralValues(self.value_choices)
        column = self._named(self.value_choices[0] if value is None else value)
        notes = list(self.notes)
        found, unused = roles.find_variables([c for c in self.columns if c is not column], notes)
        if not found:
            found, unused = _list_positions(column, unused, notes)
        if unused:
            notes.append(f"Not used: {listed([quoted(other.name) for other in unused])}.")
        return _gather(found, column, notes)

    def _named(self, wanted: str) -> Column:
        matches = [column for column in self.columns if column.name == wanted]
        matches = matches or [column for column in self.columns if column.answers_to(wanted)]
        if len(matches) > 1:
            raise SeveralValues([column.name for column in matches])
        if not matches:
            choices = ", ".join(map(repr, self.value_choices))
            raise InputError(f"No column is named {quoted(wanted)}. The value can be {choices}.")
        return matches[0]


def read_table(data: bytes, value: str | None = None) -> Table:
    return Sheet.read(data).table(value)


def _list_positions(
    value: Column, others: list[Column], notes: list[str]
) -> tuple[list[Variable], list[Column]]:
    """Without variables the values are a list, and the bits of a position stand in for them."""
    for column in others:
        mangled_bits = set("".join(column.sample)) <= set("01.,")
        if len(set(column.sample)) > 2 and (mangled_bits or not column.is_numeric):
            raise InputError(
                f"No variables were found: column {quoted(column.name)} holds neither two levels "
                "nor strings with two letters in each place. For a plain list, remove it."
            )
    positions, source = np.arange(len(value.rows)), "the order of the rows"
    count = len(positions)
    label = next((c for c in others if roles.is_row_label(c, c is others[0])), None)
    if label and label.numbers.min() in (0, 1) and label.numbers.max() <= limits.MAX_ROWS:
        positions = (label.numbers - label.numbers.min()).astype(np.int64)
        count, source = int(positions.max()) + 1, f"column {quoted(label.name)}"
        others = [column for column in others if column is not label]
    elif count.bit_count() > 1 and int(value.rows[-1] - value.rows[0] + 1).bit_count() == 1:
        positions, source = value.rows - value.rows[0], f"{source}, with empty rows as missing"
        count = int(positions[-1]) + 1
    if count.bit_count() > 1 or count == 1:
        below = max(2, 1 << count.bit_length() - 1)
        raise InputError(
            f"With no two-level variables, this is a list of {counted(count, 'value')} (rows "
            f"{value.rows[0]} to {value.rows[-1]}). Its length must be a power of two, such as "
            f"{below:,} or {2 * below:,}; write NA for a missing value."
        )
    limits.check_variables(count.bit_length() - 1)
    notes.append(f"This is a list, placed by {source}. bit0 alternates fastest.")
    return from_positions(positions, count.bit_length() - 1), others


def _gather(found: list[Variable], column: Column, notes: list[str]) -> Table:
    values = column.values()
    measured = ~np.isnan(values)
    if measured.sum() < 2:
        raise InputError(f"Column {quoted(column.name)} holds fewer than two numbers.")
    if empty := len(values) - int(measured.sum()):
        first = column.rows[np.argmin(measured)]
        notes.append(f"No value in {counted(empty, 'row')}, starting with row {first}.")
    index = combinations(found, len(values))[measured]
    counts = np.bincount(index, minlength=1 << len(found))
    sums = np.bincount(index, values[measured], minlength=len(counts))
    return Table(
        variables=distinct_names([variable.name for variable in found]),
        levels=[(variable.plus, variable.minus) for variable in found],
        value=column.name,
        values=np.divide(sums, counts, out=np.full(len(counts), np.nan), where=counts > 0),
        repeated=len(index) - int(np.count_nonzero(counts)),
        notes=notes,
        cautions=column.cautions(),
    )
