"""A visitor's upload. It lives in their session alone: never in a shared cache or a link."""

from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass

import streamlit as st

from spright.engine.checks import InputError
from spright.tables.files import unpacked_size
from spright.tables.layout import Sheet
from spright.tables.study import Study, study
from spright.ui.waiting import LONG_JOBS

_SESSION_KEY = "your_table"
# Up to these sizes, reading and transforming take about a second each.
_QUICK_BYTES = 5 << 20
_QUICK_VARIABLES = 14


@dataclass
class Upload:
    """Each stage is kept, and so is its failure, since every click runs the page again."""

    name: str
    content: bytes | Sheet | str
    """The file until it is read; then its columns, or why it has none."""
    value: str | None = None
    _latest: tuple[tuple[str | None, int], Study | str] | None = None

    def sheet(self) -> Sheet:
        if isinstance(self.content, bytes):
            with _turn(unpacked_size(self.content) > _QUICK_BYTES), st.spinner("Reading…"):
                try:
                    self.content = Sheet.read(self.content)
                    self.value = self.content.value_choices[-1]
                except InputError as error:
                    self.content = str(error)
        if isinstance(self.content, str):
            raise InputError(self.content)
        return self.content

    def study(self, seed: int) -> Study:
        sheet, key = self.sheet(), (self.value, seed)
        if self._latest is None or self._latest[0] != key:
            try:
                with _turn(len(sheet.columns[0].rows) > 4 << _QUICK_VARIABLES):
                    table = sheet.table(self.value)
                with _turn(table.n > _QUICK_VARIABLES), st.spinner("Transforming…"):
                    self._latest = key, study(table, seed)
            except InputError as error:
                self._latest = key, str(error)
        outcome = self._latest[1]
        if isinstance(outcome, str):
            raise InputError(outcome)
        return outcome


def _turn(is_heavy: bool) -> AbstractContextManager[None]:
    return LONG_JOBS.turn() if is_heavy else nullcontext()


def current() -> Upload | None:
    upload: Upload | None = st.session_state.get(_SESSION_KEY)
    return upload


def keep(upload: Upload | None) -> None:
    """Apart from the widget, which forgets its file when the visitor opens another page."""
    st.session_state[_SESSION_KEY] = upload
