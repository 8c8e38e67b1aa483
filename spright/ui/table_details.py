"""How a table was read, and its terms as text and as a download."""

from collections.abc import Iterable, Sequence
from functools import partial
from html import escape

import streamlit as st

from spright.runs.labels import number
from spright.tables import report
from spright.tables.layout import Sheet
from spright.tables.spectrum import Spectrum
from spright.tables.study import Study
from spright.tables.table import Table
from spright.words import counted, listed, sentence

_ROWS_SHOWN = 6
_LONGEST_CELL = 40


def _cells(label: str, header: Sequence[str], rows: Iterable[Sequence[str]], kind: str = "") -> str:
    """Not `st.table`, which reads Markdown, nor `st.dataframe`, whose CSV may hold formulas."""
    head = "".join(f'<th scope="col">{escape(cell)}</th>' for cell in header)
    body = "".join(f"<tr>{''.join(f'<td>{escape(c)}</td>' for c in row)}</tr>" for row in rows)
    return f'<table class="sp-cells {kind}" aria-label="{label}"><tr>{head}</tr>{body}</table>'


def summary(study: Study) -> str:
    """What must be seen before the picture is believed."""
    account = study.table.account
    rows = sum(map(len, account.rows.values()))
    counts = ((len(account.columns), "column"), (rows, "row"))
    parts = [counted(count, noun) for count, noun in counts if count]
    left_out = [f"Left out: {listed(parts)}, listed below the picture."] * bool(parts)
    return " ".join([*report.cautions(study.table, study.whole), *left_out])


def first_rows(sheet: Sheet) -> None:
    """So that a question about a column can be answered without opening the file."""
    numbers = sheet.columns[0].rows
    rows = (
        [str(numbers[row]), *(column.cells[row][:_LONGEST_CELL] for column in sheet.columns)]
        for row in range(min(_ROWS_SHOWN, len(numbers)))
    )
    header = ["row", *(column.name[:_LONGEST_CELL] for column in sheet.columns)]
    st.header(f"The first of its {len(numbers):,} rows", anchor=False)
    region = 'class="sp-wide" role="region" aria-label="The file" tabindex="0"'
    st.html(f"<div {region}>{_cells('First rows', header, rows)}</div>")


def how_it_was_read(study: Study) -> None:
    table = study.table
    st.header("How it was read", anchor=False)
    points = [f"The value is {table.value}.", report.coverage(table)]
    points += [*table.account.notes, study.whole.method]
    points += [said.replace("R^2", "R²") for said in report.on_unseen_rows(table, study.whole)]
    parts = [f'<ul class="sp-how-read">{"".join(f"<li>{escape(p)}</li>" for p in points)}</ul>']
    groups = report.level_groups(table).items()
    levels = ([listed(names, table.n), *pair] for pair, names in groups)
    parts.append(_cells("Levels", ["variable", "is +1 at", "is −1 at"], levels))
    if left_out := [(sentence(what), why) for what, why in report.left_out(table)]:
        parts.append(_cells("Left out", ["left out", "why"], left_out, "sp-words"))
    st.html("".join(parts))


def strongest_terms(study: Study, found: Spectrum | None) -> None:
    """`found` is the estimate that the player shows, if any."""
    table, whole = study.table, study.whole
    st.header("The terms", anchor=False)
    header = ["term", "all rows"]
    terms = whole.terms[: report.STRONGEST].tolist()
    rows = [
        [f"{report.term_name(table, term)} {report.rivals(table, term)}", number(weight, 4)]
        for term, weight in zip(terms, whole.weights, strict=False)
    ]
    with st.container(horizontal=True):
        _download(table, whole, "All terms as CSV", "terms")
        if found:
            source = counted(found.samples, "row")
            _download(table, found, f"Those from {source}", f"terms-from-{found.samples}-rows")
            estimates = dict(zip(found.terms.tolist(), found.weights.tolist(), strict=True))
            header.append(source)
            for row, term in zip(rows, terms, strict=True):
                row.append(number(estimates[term], 4) if term in estimates else "not found")
    st.html(_cells("Strongest terms", header, rows))


def _download(table: Table, spectrum: Spectrum, label: str, name: str) -> None:
    st.download_button(
        label,
        partial(report.as_csv, table, spectrum),
        f"{name}.csv",
        "text/csv",
        icon=":material/download:",
        on_click="ignore",
    )
