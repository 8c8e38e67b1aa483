"""/peeling: step through a real decoding, or be the decoder."""

import streamlit as st

from spright.stage.reel import reel
from spright.ui.bin_dialog import bin_dialog
from spright.ui.lesson_page import lesson_page
from spright.ui.shell import show
from spright.ui.visit import Visit


def below(visit: Visit, step: int) -> None:
    if "bin" in visit.reader.params:
        design, tick = visit.run.trace.design, reel(visit.scene).ticks[step]
        group = visit.whole("group", 1, (1, design.groups), per_run=True)
        bin_ = visit.whole("bin", 0, (0, design.bins - 1), per_run=True)
        bin_dialog(visit, (group - 1, bin_), min(tick, visit.run.timeline.last))
    if visit.settings.method == "auto":
        growth(visit)


def growth(visit: Visit) -> None:
    st.header("How Auto chose these bins", anchor=False)
    rows = [
        {
            "Samples so far": f"{stage.samples:,}",
            "Groups × bins × offsets": f"{stage.groups} × {1 << stage.b:,} × {stage.offsets}",
            "Coefficients": f"{stage.terms:,}",
            "Outcome": stage.outcome,
        }
        for stage in visit.run.trace.stages
    ]
    st.markdown(
        f"It starts small and grows. The picture shows its last design. {visit.run.result.reason}"
    )
    if rows:
        st.table(rows, hide_index=True, alt="The designs that Auto tried, in order")


show(lambda visit: lesson_page(visit, below=below))
