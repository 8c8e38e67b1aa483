"""A visitor's upload. It lives in their session alone: never in a shared cache or a link.

A click starts a second run of the page while the first may still be reading. So a run takes the
upload and its choices once, neither is ever changed, and both runs share each stage of the work.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import ParamSpec, TypeVar

import streamlit as st

from spright.engine.checks import InputError
from spright.lessons.your_data.board import table_board
from spright.runs.work import LONG_JOBS, Shared
from spright.stage.reel import Reel
from spright.tables.files import is_larger_than
from spright.tables.layout import Sheet
from spright.tables.study import Study, study
from spright.tables.table import Table
from spright.tables.words import quoted
from spright.tables.workbook import sheet_names

P = ParamSpec("P")
T = TypeVar("T")

_SESSION_KEY = "your_table"
# Up to these sizes, reading and transforming take about a second each.
_QUICK_BYTES = 5 << 20
_QUICK_ROWS = 1 << 16
_QUICK_COMBINATIONS = 1 << 14
_QUICK_ROWS_TO_FIT = 1 << 9


@dataclass(frozen=True)
class Choices:
    """What the command's flags of the same names settle."""

    sheet: str | None = None
    value: tuple[str, ...] = ()
    variables: tuple[str, ...] = ()
    ignore: tuple[str, ...] = ()

    def giving(self, role: str, columns: list[str]) -> "Choices":
        """These columns take the role, and give up any other."""
        value, variables, ignore = (
            tuple(columns if other == role else (n for n in names if n not in columns))
            for other, names in self.roles.items()
        )
        return replace(self, value=value, variables=variables, ignore=ignore)

    @property
    def roles(self) -> dict[str, tuple[str, ...]]:
        return {"value": self.value, "variables": self.variables, "ignore": self.ignore}


class File:
    """Each stage remembers its latest outcome, a refusal too, since every click asks again."""

    def __init__(self, name: str, data: bytes) -> None:
        def names() -> list[str]:
            return sheet_names(data)

        def read(sheet: str | None) -> Sheet:
            return Sheet.read(data, sheet)

        is_large = is_larger_than(data, _QUICK_BYTES)
        self.name = name
        self.sheet_names = _stage(names, lambda: is_large)
        self.sheet = _stage(read, lambda sheet: is_large)
        self.values_offered = _stage(_values_offered, _is_long)
        self.table = _stage(_table, _is_long)
        self.result = _stage(partial(_result, name), _is_wide)


@dataclass(frozen=True)
class Upload:
    file: File
    choices: Choices = Choices()


def _stage(work: Callable[P, T], heavy: Callable[P, bool]) -> Callable[P, T | InputError]:
    def outcome(*args: P.args, **kwargs: P.kwargs) -> T | InputError:
        try:
            return work(*args, **kwargs)
        except InputError as error:
            error.__cause__ = error.__context__ = None  # Their frames hold the half-read file.
            return error.with_traceback(None)

    return Shared(outcome, 1, heavy=heavy, queue=LONG_JOBS)


def _values_offered(sheet: Sheet, choices: Choices) -> list[tuple[str, ...]]:
    return sheet.values_offered(choices.variables, choices.ignore)


def _table(sheet: Sheet, choices: Choices) -> Table:
    return sheet.table(",".join(choices.value) or None, choices.variables, choices.ignore)


def _result(name: str, table: Table, seed: int) -> tuple[Study, Reel]:
    found = study(table, seed)
    about = f"The value is {quoted(table.value)}, from {quoted(name)}."
    return found, Reel.of(table_board(found, about))


def _is_long(sheet: Sheet, choices: Choices) -> bool:
    return len(sheet.columns[0].rows) > _QUICK_ROWS


def _is_wide(table: Table, seed: int) -> bool:
    is_long_fit = table.missing > 0 and len(table.present) > _QUICK_ROWS_TO_FIT
    return is_long_fit or len(table.values) > _QUICK_COMBINATIONS


def current() -> Upload | None:
    upload: Upload | None = st.session_state.get(_SESSION_KEY)
    return upload


def keep(upload: Upload | None) -> None:
    """Apart from the widget, which forgets its file when the visitor opens another page."""
    st.session_state[_SESSION_KEY] = upload
