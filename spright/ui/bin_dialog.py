"""What a click on a bin opens: its members and its observation vector."""

import streamlit as st

from spright.engine.detectors.base import Kind
from spright.engine.trace import Bin
from spright.lessons.peeling.observations import observation_picture
from spright.runs.labels import bin_label, index_label, number
from spright.stage.palette import KIND_NAMES
from spright.ui import state
from spright.ui.player import chart
from spright.ui.visit import Visit
from spright.words import counted, sentence

_MOST_MEMBERS = 12


def bin_dialog(visit: Visit, place: Bin, tick: int) -> None:
    title = sentence(bin_label(place, visit.run.trace.design.b))
    close = lambda: state.update(group=None, bin=None)  # noqa: E731
    st.dialog(title, width="medium", on_dismiss=close)(_content)(visit, place, tick)


def _content(visit: Visit, place: Bin, tick: int) -> None:
    timeline, n = visit.run.timeline, visit.settings.n
    members, look = timeline.members(place, tick), timeline.look(place, tick)
    left = {k: timeline.remainder(k, tick) for k in members}
    listed = [
        f"`X[{index_label(k, n)}] = {number(left[k])}`" + " (a ghost)" * (k not in timeline.truth)
        for k in members[:_MOST_MEMBERS]
    ]
    rest = len(members) - len(listed)
    listing = ", ".join([*listed, *([f"and {rest:,} more"] if rest else [])])
    st.markdown(
        f"It holds **{counted(len(members), 'coefficient')}**{': ' if members else ''}{listing}."
    )
    named = f", index `{index_label(look.index, n)}`" if look.kind == Kind.SINGLE else ""
    when = "Before its last change, the" if timeline.standing(look)[0][1] <= tick else "The"
    st.markdown(f"{when} detector judged it a **{KIND_NAMES[look.kind]}**{named}.")
    chart(visit, "bin_now", observation_picture(timeline, place, tick), height=250)
    visit.link(
        "bin_detection", "See how the detector decided", group=place[0] + 1, bin=place[1], at=tick
    )
