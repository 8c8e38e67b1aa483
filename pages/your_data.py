"""/your_data: the terms of an uploaded table, or of a computed example."""

from dataclasses import replace

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from spright.engine.checks import InputError
from spright.lessons.your_data.lesson import FIRST_EXAMPLE, NO_UPLOAD, UPLOAD, example_study, titles
from spright.stage.reel import reel
from spright.tables.examples import EXAMPLES
from spright.tables.roles import UnclearColumn
from spright.tables.study import Study
from spright.tables.words import quoted
from spright.ui import state, table_choices, table_details, table_upload
from spright.ui.notices import notice, problem
from spright.ui.player import play
from spright.ui.shell import show
from spright.ui.table_upload import File, Upload
from spright.ui.view_controls import settings_menu
from spright.ui.visit import Visit


def page(visit: Visit) -> None:
    upload, scene = table_upload.current(), visit.scene
    if scene["table"] == UPLOAD and not upload:
        visit.say(NO_UPLOAD)
        visit.reader.params = {k: v for k, v in visit.reader.params.items() if k != "step"}
        scene = scene.lesson.open(scene.params | {"table": FIRST_EXAMPLE})[0]
        visit.keep("table", FIRST_EXAMPLE)
    with (toolbar := visit.toolbar()):
        choose_table(visit, scene["table"], titles(with_upload=upload is not None))
        settings_menu(visit)
        uploader()
    # Waiting and messages go in one place, so that the player below them is never rebuilt.
    status, body = st.container(key="status"), st.container(key="table_body")
    if upload and scene["table"] == UPLOAD:
        own_table(visit, upload, toolbar, status, body)
    else:
        with body:
            step = play(visit, reel(scene))
            details(example_study(scene["table"], scene.settings.seed), step, scene["table"])


def choose_table(visit: Visit, chosen: str, options: dict[str, str]) -> None:
    st.segmented_control(
        "Table",
        list(options),
        format_func=options.__getitem__,
        required=True,
        label_visibility="collapsed",
        **visit.bind("table", chosen),
    )


def uploader() -> None:
    def take() -> None:
        if "your_file" in st.session_state:  # a change can arrive after its page has gone
            file = st.session_state["your_file"]
            table_upload.keep(Upload(File(file.name, file.getvalue())) if file else None)
            state.update(table=UPLOAD if file else None, step=None)

    st.file_uploader(
        "Upload a table", key="your_file", on_change=take, label_visibility="collapsed", width=280
    )


def own_table(
    visit: Visit,
    upload: Upload,
    toolbar: DeltaGenerator,
    status: DeltaGenerator,
    body: DeltaGenerator,
) -> None:
    file, choices = upload.file, upload.choices
    with status, st.spinner("Reading…"):
        names, sheet = file.sheet_names(), file.sheet(choices.sheet)
    if isinstance(names, list) and len(names) > 1:
        with (menu := toolbar.popover("Sheet, columns", key="columns")):
            table_choices.choose_sheet(upload, names, sheet)
    elif not isinstance(sheet, InputError):
        menu = toolbar.popover("Columns", key="columns")
    if isinstance(sheet, InputError):
        with status:
            problem(f"{quoted(file.name)} cannot be used. {sheet}")
        return
    with menu:
        table_choices.choose_roles(upload, sheet)
    offered = file.values_offered(sheet, replace(choices, value=()))
    question = ""
    if isinstance(offered, list) and len(offered) > 1:
        with toolbar:
            table_choices.choose_value(upload, offered)
        if not choices.value:  # A table's main result usually stands last.
            choices, guess = replace(choices, value=offered[-1]), quoted(", ".join(offered[-1]))
            question = f"Which column is the value? Until you choose one above, it is {guess}. "
    with status, st.spinner("Transforming…"):
        table = file.table(sheet, choices)
        result = table if isinstance(table, InputError) else file.result(table, visit.settings.seed)
    with status:
        if isinstance(result, InputError):
            problem(f"{quoted(file.name)} cannot be used yet. {result}")
        elif said := question + table_details.summary(result[0]):
            notice(said)
    with body:
        if isinstance(result, UnclearColumn):
            table_choices.offer_cures(upload, result)
        elif not isinstance(result, InputError):
            details(result[0], play(visit, result[1]))
        table_details.first_rows(sheet)


def details(study: Study, step: int, example: str | None = None) -> None:
    reading, terms = st.columns(2, gap="large")
    with reading:
        table_details.how_it_was_read(study)
        if example:
            st.download_button(
                "This table as CSV",
                EXAMPLES[example].csv,
                f"{example}.csv",
                "text/csv",
                icon=":material/download:",
                on_click="ignore",
            )
    with terms:
        table_details.strongest_terms(study, study.sampled[step - 1] if step else None)


show(page)
