"""The controls that settle how an upload is read, as the command's flags do."""

from dataclasses import replace
from functools import partial

import streamlit as st

from spright.engine.checks import InputError
from spright.tables.layout import Sheet
from spright.tables.roles import UnclearColumn
from spright.ui import state, table_upload
from spright.ui.table_upload import Choices, Upload
from spright.ui.visit import bound

_ROLES = {
    "value": ("Value", "Found by itself", "Several columns are averaged as replicates."),
    "variables": ("Variables", "Those with two levels", "All other columns are left out."),
    "ignore": ("Ignore", "None", "Rows that differ only in these columns are averaged."),
}


def choose_sheet(upload: Upload, names: list[str], sheet: Sheet | InputError) -> None:
    shown = sheet.account.sheet if isinstance(sheet, Sheet) else upload.choices.sheet
    binding = bound("sheet", shown, lambda name: _choose(upload, Choices(sheet=name)), in_menu=True)
    st.selectbox("Sheet", names, **binding)


def choose_roles(upload: Upload, sheet: Sheet) -> None:
    names = [column.name for column in sheet.columns]
    for role, (label, placeholder, meaning) in _ROLES.items():
        chosen = list(upload.choices.roles[role])
        binding = bound(f"role_{role}", chosen, partial(_give, upload, role), in_menu=True)
        st.multiselect(label, names, placeholder=placeholder, help=meaning, **binding)


def choose_value(upload: Upload, offered: list[tuple[str, ...]]) -> None:
    """Empty until the visitor has answered."""
    chosen = upload.choices.value
    options = {", ".join(value): list(value) for value in [*offered, chosen] if value}

    def store(label: str | None) -> None:
        _give(upload, "value", options.get(label or "", []))

    st.selectbox(
        "Value column",
        list(options),
        index=None,
        placeholder="Value column",
        label_visibility="collapsed",
        width=215,
        **bound("value", ", ".join(chosen) or None, store),
    )


def offer_cures(upload: Upload, doubt: UnclearColumn) -> None:
    """A button's label is Markdown, so none quotes the column's name."""
    choices = upload.choices
    with st.container(horizontal=True):
        if doubt.variables:
            arguments = upload, "variables", doubt.variables
            st.button("Keep the rows at its two main levels", on_click=_give, args=arguments)
        arguments = upload, "ignore", [*choices.ignore, doubt.column]
        st.button("Leave this column out", on_click=_give, args=arguments)


def _give(upload: Upload, role: str, columns: list[str]) -> None:
    latest = table_upload.current()
    if latest and latest.choices.sheet == upload.choices.sheet:
        _choose(upload, latest.choices.giving(role, columns))


def _choose(upload: Upload, choices: Choices) -> None:
    """A late click must not bring back a file that has been replaced."""
    if (latest := table_upload.current()) and latest.file is upload.file:
        table_upload.keep(replace(latest, choices=choices))
        state.update(step=None)
