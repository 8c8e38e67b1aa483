"""From the columns of a file to a table, with whatever the user has settled."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from spright.engine.arrays import Mask
from spright.engine.checks import InputError
from spright.tables import design, limits, names, roles, values
from spright.tables.account import Account
from spright.tables.aliases import Aliasing
from spright.tables.columns import Column
from spright.tables.files import read_grid
from spright.tables.headers import find_columns
from spright.tables.positions import block_as_list, list_variables
from spright.tables.table import Table
from spright.tables.variables import Variable, combinations
from spright.tables.words import distinct_names, quoted, quoted_list
from spright.words import listed


class SeveralValues(InputError):
    """The file reads well, but one of several columns must be named as the value."""

    def __init__(self, choices: list[str]) -> None:
        super().__init__(f"Several columns could be the value: {', '.join(map(repr, choices))}.")
        self.choices = choices


@dataclass(frozen=True, eq=False)
class Sheet:
    """The named columns of a file. Nothing changes it, so threads may share it.

    Wherever columns are asked for, a string is one's name, or several names joined by commas.
    """

    columns: tuple[Column, ...]
    account: Account
    holds_lists: bool = False
    """Each column is a list of its own, and no variable of another."""

    @classmethod
    def read(cls, data: bytes, sheet: str | None = None) -> "Sheet":
        grid = read_grid(data, sheet)
        return cls(tuple(find_columns(grid)), grid.account, grid.holds_lists)

    def values_offered(
        self, variables: Sequence[str] = (), ignore: Sequence[str] = ()
    ) -> list[tuple[str, ...]]:
        """Each is a column that could be the value, or replicate columns to average."""
        _, wanted, ignored = self._settled(None, variables, ignore)
        if self.holds_lists and not wanted:
            return [(column.name,) for column in self.columns if column.name not in ignored]
        if not (wanted or ignored) and self._block:
            return []
        columns = self._corners([], wanted, ignored, Account())
        return [tuple(c.name for c in choice) for choice in _offered(columns, wanted)]

    def table(
        self, value: str | None = None, variables: Sequence[str] = (), ignore: Sequence[str] = ()
    ) -> Table:
        account = self.account.copy()
        chosen, wanted, ignored = self._settled(value, variables, ignore)
        if self.holds_lists and not wanted:
            chosen = chosen or [name for (name,) in self.values_offered((), ignore)]
            if value is None and len(chosen) > 1:
                raise SeveralValues(chosen)
            return _gather_list(_pick(list(self.columns), chosen), account)
        if not (chosen or wanted or ignored) and self._block:
            account.cautions.append("The block of numbers was read as one list, row by row.")
            return _gather_list([self._block], account)
        columns = self._corners(chosen, wanted, ignored, account)
        for column in columns:
            if column.is_uncomputed and (not chosen or column.name in chosen + wanted):
                raise roles.UnclearColumn(column.uncomputed_message, column.name)
        if not chosen and (empty := next(filter(names.is_output, self.account.columns), None)):
            raise InputError(
                f"Column {quoted(empty)} is empty. Fill it, or name another as the value."
            )
        choices = [_pick(columns, chosen)] if chosen else _offered(columns, wanted)
        if len(choices) > 1:
            raise SeveralValues([",".join(c.name for c in choice) for choice in choices])
        measured = choices[0]
        others = [column for column in columns if column not in measured]
        if wanted:
            found = roles.named_variables(_pick(others, wanted), account)
            for column in others:
                if column.name not in wanted:
                    reason = names.bookkeeping(column) or "not among the variables asked for"
                    account.columns[column.name] = reason
        else:
            found = roles.find_variables(others, measured[0], account)
            found = found or list_variables(measured[0], others, account)
        blocks = [c for c in others if names.is_block(c) and c.name in account.columns]
        left_out = [column for column in self.columns if column.name in account.columns]
        return _gather(found, measured, blocks, left_out, account)

    @cached_property
    def _block(self) -> Column | None:
        return block_as_list(self.columns)

    def _settled(
        self, value: str | None, variables: Sequence[str], ignore: Sequence[str]
    ) -> tuple[list[str], list[str], list[str]]:
        """The full names of the columns given as the value, as variables, and to be ignored."""
        chosen = self._resolve([] if value is None else [value], is_value=True)
        wanted = self._resolve(variables)
        ignored = self._resolve([name for name in ignore if name not in self.account.columns])
        given = [*chosen, *wanted, *ignored]
        if twice := [name for name in given if given.count(name) > 1]:
            raise InputError(
                f"Column {quoted(twice[0])} can be only one of the value, a variable and ignored."
            )
        if len(ignored) == len(self.columns):
            raise InputError("Every column is ignored.")
        return chosen, wanted, ignored

    def _resolve(self, texts: Sequence[str], is_value: bool = False) -> list[str]:
        found: list[str] = []
        for text in texts:
            pieces = text.split(",")
            while pieces:
                # A name may hold commas itself, so the longest that fits is taken.
                tries = (",".join(pieces[:end]) for end in range(len(pieces), 0, -1))
                name = next(filter(self._matches, tries), None)
                if name is None:
                    raise self._unknown(pieces[0].strip(), is_value)
                matches, pieces = self._matches(name), pieces[name.count(",") + 1 :]
                if len(matches) > 1 and is_value:
                    raise SeveralValues(matches)
                found += matches
        return list(dict.fromkeys(found))

    def _matches(self, name: str) -> list[str]:
        exact = [column.name for column in self.columns if column.name == name]
        return exact or [column.name for column in self.columns if column.answers_to(name)]

    def _unknown(self, name: str, is_value: bool) -> InputError:
        if name in self.account.columns:
            return InputError(f"Column {quoted(name)} is empty.")
        if is_value:
            offered = (repr(",".join(choice)) for choice in self.values_offered())
            known = f"The value can be {', '.join(offered)}"
        else:
            known = f"The columns are {quoted_list([c.name for c in self.columns], 40)}"
        return InputError(f"No column is named {quoted(name)}. {known}.")

    def _corners(
        self, chosen: list[str], wanted: list[str], ignored: list[str], account: Account
    ) -> list[Column]:
        """The columns in play, without the rows that are at no corner of the design."""
        account.columns |= dict.fromkeys(ignored, "ignored on request")
        columns = [column for column in self.columns if column.name not in ignored]
        factors = [c for c in columns if c.name not in chosen]
        factors = [c for c in factors if not wanted or c.name in wanted or names.is_centre_mark(c)]
        if (centre := design.centre_points(factors)) is not None:
            account.cautions.append(f"Centre points set aside: {int(centre.sum()):,}.")
            columns = _keep(columns, ~centre, "at the centre of the design", account)
        for name in wanted:
            (column,) = _pick(columns, [name])
            corners = None if roles.is_spelled(column) else design.corner_rows(column)
            if corners is not None and not corners.all():
                reason = f"{quoted(name)} is at neither of its two main levels"
                account.cautions.append(f"Rows set aside as {reason}: {(~corners).sum():,}.")
                columns = _keep(columns, corners, reason, account)
        return columns


def read_table(
    data: bytes,
    value: str | None = None,
    *,
    variables: Sequence[str] = (),
    ignore: Sequence[str] = (),
    sheet: str | None = None,
) -> Table:
    return Sheet.read(data, sheet).table(value, variables, ignore)


def _pick(columns: list[Column], wanted: list[str]) -> list[Column]:
    by_name = {column.name: column for column in columns}
    return [by_name[name] for name in wanted]


def _offered(columns: list[Column], wanted: list[str]) -> list[list[Column]]:
    return values.value_choices(columns, _pick(columns, wanted))


def _keep(columns: list[Column], rows: Mask, reason: str, account: Account) -> list[Column]:
    account.leave_rows(columns[0].rows[~rows], reason)
    return [replace(c, cells=c.cells.take(rows), rows=c.rows[rows]) for c in columns]


def _gather_list(measured: list[Column], account: Account) -> Table:
    return _gather(list_variables(measured[0], [], account), measured, [], [], account)


def _gather(
    found: list[Variable],
    measured: list[Column],
    blocks: list[Column],
    left_out: list[Column],
    account: Account,
) -> Table:
    aliasing = Aliasing.among(found)
    limits.check_variables(len(aliasing.free))
    rows, name = measured[0].rows, measured[0].name
    if len(measured) > 1:
        name = f"mean of {listed([column.name for column in measured], len(measured))}"
    index = combinations([found[place] for place in aliasing.free], len(rows))
    sums, counts = np.zeros((2, 1 << len(aliasing.free)))
    has_value = np.zeros(len(rows), dtype=bool)
    for column in measured:
        numbers = column.values()
        written = ~np.isnan(numbers)
        sums += np.bincount(index[written], numbers[written], minlength=len(sums))
        counts += np.bincount(index[written], minlength=len(sums))
        has_value |= written
        account.cautions += column.cautions()
        if column is measured[0]:
            account.cautions += roles.marker_cautions(left_out, rows[written], numbers[written])
    if has_value.sum() < 2:
        raise InputError(f"Column {quoted(name)} holds fewer than two numbers.")
    account.leave_rows(rows[~has_value], "no value")
    table = Table(
        variables=distinct_names([variable.name for variable in found]),
        levels=[(variable.plus, variable.minus) for variable in found],
        aliasing=aliasing,
        value=name,
        values=np.divide(sums, counts, out=np.full(len(sums), np.nan), where=counts > 0),
        repeated=int(has_value.sum() - np.count_nonzero(counts)),
        account=account,
    )
    account.cautions += design.generator_cautions(table)
    for block in blocks:
        account.cautions += design.block_cautions(table, block, index, has_value)
    return table
