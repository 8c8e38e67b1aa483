"""How a table was read, and its terms as text and as a download."""

from collections.abc import Iterable, Sequence
from html import escape

import streamlit as st

from spright.runs.labels import number
from spright.tables import report
from spright.tables.spectrum import Spectrum
from spright.tables.study import Study
from spright.words import counted, listed


def _cells(label: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """Not `st.table`, which reads Markdown, nor `st.dataframe`, whose CSV may hold formulas."""
    head = "".join(f'<th scope="col">{escape(cell)}</th>' for cell in header)
    body = "".join(f"<tr>{''.join(f'<td>{escape(c)}</td>' for c in row)}</tr>" for row in rows)
    st.html(f'<table class="sp-cells" aria-label="{label}"><tr>{head}</tr>{body}</table>')


def how_it_was_read(study: Study, about: str) -> None:
    table = study.table
    st.header("How it was read", anchor=False)
    points = [about, report.coverage(table)]
    points += [*table.notes, *table.cautions, study.whole.method]
    st.html(f'<ul class="sp-how-read">{"".join(f"<li>{escape(p)}</li>" for p in points)}</ul>')
    groups = report.level_groups(table).items()
    rows = ([listed(names, table.n), *levels] for levels, names in groups)
    _cells("Levels", ["variable", "is +1 at", "is −1 at"], rows)


def strongest_terms(study: Study, found: Spectrum | None) -> None:
    """`found` is the estimate that the player shows, if any."""
    table, whole = study.table, study.whole
    st.header("The terms", anchor=False)
    header = ["term", "all rows"]
    terms = whole.terms[: report.STRONGEST].tolist()
    rows = [[report.term_name(table, k), number(whole.weights[i], 4)] for i, k in enumerate(terms)]
    with st.container(horizontal=True):
        _download(study, whole, "All terms as CSV", "terms")
        if found:
            source = counted(found.samples, "row")
            _download(study, found, f"Those from {source}", f"terms-from-{found.samples}-rows")
            estimates = dict(zip(found.terms.tolist(), found.weights.tolist(), strict=True))
            header.append(source)
            for row, term in zip(rows, terms, strict=True):
                row.append(number(estimates[term], 4) if term in estimates else "not found")
    _cells("Strongest terms", header, rows)


def _download(study: Study, spectrum: Spectrum, label: str, name: str) -> None:
    st.download_button(
        label, lambda: report.as_csv(study.table, spectrum), f"{name}.csv", "text/csv",
        icon=":material/download:", on_click="ignore",
    )  # fmt: skip
