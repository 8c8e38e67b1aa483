"""/your_data: the terms of an uploaded table, or of a computed example."""

import streamlit as st

from spright.engine.checks import InputError
from spright.lessons.your_data.board import table_board
from spright.tables import limits
from spright.tables.examples import EXAMPLES, example_study
from spright.tables.study import Study
from spright.tables.words import quoted
from spright.ui import state, table_details, table_upload
from spright.ui.notices import notice, problem
from spright.ui.player import play
from spright.ui.shell import show
from spright.ui.table_upload import Upload
from spright.ui.visit import Visit, bound

POELWIJK = "https://doi.org/10.1038/s41467-019-12130-8"


def page(visit: Visit) -> None:
    upload, toolbar = table_upload.current(), visit.toolbar()
    with toolbar:
        choice = choose_table(visit, upload)
        uploader()
    # Waiting and progress go in one place, so that the player below them is never rebuilt.
    status = st.container(key="status")
    if upload and choice == "upload":
        try:
            with status:
                choices = upload.sheet().value_choices
            with toolbar:
                choose_value(upload, choices)
            with status:
                study = upload.study(visit.settings.seed)
        except InputError as error:
            problem(f"{quoted(upload.name)} cannot be used. {error}")
        else:
            results(visit, study, f"Column {quoted(study.table.value)} of {quoted(upload.name)}.")
    else:
        results(visit, example_study(choice, visit.settings.seed), EXAMPLES[choice].about)
    what_to_upload()
    visit.finish(
        "Step through **Magnet ring**. How many rows does SPRIGHT need to find every bar?",
        "Do the same with **AES S-box bit**. Why would a cipher's designer want this outcome?",
        "Change the seed. Which terms stay?",
    )


def choose_table(visit: Visit, upload: Upload | None) -> str:
    titles = {name: example.title for name, example in EXAMPLES.items()}
    if upload:
        titles["upload"] = "Your file"
    elif (params := visit.reader.params).get("table") == "upload":
        visit.say("A link never carries an upload, so this is an example. Upload the file again.")
        visit.reader.params = {k: v for k, v in params.items() if k not in ("table", "step")}
    return visit.tabs("Table", "table", titles)


def uploader() -> None:
    def take() -> None:
        file = st.session_state["your_file"]
        table_upload.keep(Upload(file.name, file.getvalue()) if file else None)
        state.update(table="upload" if file else None, step=None)

    st.file_uploader(
        "Upload a table", key="your_file", on_change=take, label_visibility="collapsed", width=310
    )


def choose_value(upload: Upload, choices: list[str]) -> None:
    def store(value: str) -> None:
        upload.value = value
        state.update(step=None)

    if len(choices) > 1:
        st.selectbox("Value column", choices, width=290, **bound("value", upload.value, store))


def results(visit: Visit, study: Study, about: str) -> None:
    notice(" ".join([study.verdict.headline, study.verdict.detail, *study.table.cautions]))
    step = play(visit, table_board(study, about))
    reading, terms = st.columns(2, gap="large")
    with reading:
        table_details.how_it_was_read(study, about)
        st.header("What a term means", anchor=False)
        st.markdown(
            r"Write $z_i = \pm 1$ for variable $i$. Every value $f$ in the table is the same sum "
            "over sets $k$ of variables:"
        )
        st.markdown(
            r"$\displaystyle f(z) = \sum_k a_k \prod_{i \in k} z_i$", text_alignment="center"
        )
        st.markdown(
            r"A term's **coefficient** is $a_k$, its **order** is the size of $k$, and its "
            r"**energy** is $a_k^2$. The empty set gives the mean; the other energies add up to "
            "the variance."
        )
        st.markdown(
            "**R²** is 1 for a perfect prediction and 0 for guessing the mean; anything worse is "
            "drawn at 0. The dotted line keeps as many terms as were found, but takes them from "
            "the transform of all rows."
        )
    with terms:
        table_details.strongest_terms(study, study.sampled[step - 1] if step else None)


def what_to_upload() -> None:
    st.header("What you can upload", anchor=False)
    st.markdown(
        "- A list of $2^n$ numbers, or a table of two-level variables and a value. The variables "
        "may be columns (0/1, ±1, letters, yes/no) or one string such as `0110`.\n"
        f"- CSV, TSV, text, xlsx or npy, up to {limits.MAX_VARIABLES} variables and "
        f"{limits.MAX_ROWS:,} rows. No other visitor can see it, and it is never saved.\n"
        "- Real data: the brightness of 8,192 variants of a fluorescent protein is published with "
        "Poelwijk, Socolich and Ranganathan, "
        f"[*Nature Communications* 10:4213 (2019)]({POELWIJK}). "
        "Its supplementary workbook `41467_2019_12130_MOESM7_ESM.xlsx` opens as it is."
    )
    st.download_button(
        "An example file", EXAMPLES["ring"].csv, "magnet-ring.csv", "text/csv",
        icon=":material/download:", on_click="ignore",
    )  # fmt: skip


show(page)
