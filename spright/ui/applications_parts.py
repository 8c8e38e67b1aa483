"""Controls and messages that the three applications share."""

import html
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, nullcontext

import streamlit as st

from spright.applications.polynomial_text import TextError
from spright.engine.checks import InputError
from spright.lessons.applications.common import peeling_settings
from spright.ui import state
from spright.ui.notices import problem
from spright.ui.visit import Visit, bound
from spright.ui.waiting import LONG_JOBS

_MARKED = (
    '<p class="sp-notice" style="font: 1.3em monospace">{}<mark style="background: #d9329f55; '
    'color: inherit; text-decoration: underline wavy">{}</mark>{}</p>'
)
_CONTEXT = 40
_LIGHT_WORK = 2500  # terms times variables


def example_menu(name: str, value: str, examples: Mapping[str, str], resets: Sequence[str]) -> None:
    """Sets the parameter `name` to an example; it reads "Your own" while that holds other text."""

    def choose(example: str) -> None:
        if example in examples:
            state.update(**dict.fromkeys(resets), **{name: example})

    options = [*examples] if value in examples else ["own", *examples]
    st.selectbox(
        "Example", options, format_func=lambda example: examples.get(example, "Your own"),
        width=205, label_visibility="collapsed",
        **bound(f"{name}_example", value if value in examples else "own", choose),
    )  # fmt: skip


def point_at(error: InputError) -> None:
    """The message and, where it is about one place, the text with that place marked."""
    problem(str(error))
    if isinstance(error, TextError):
        text, start, end = error.text, error.start, error.end
        before = ("…" if start > _CONTEXT else "") + text[max(start - _CONTEXT, 0) : start]
        after = text[end : end + _CONTEXT] + ("…" if len(text) > end + _CONTEXT else "")
        st.html(_MARKED.format(*map(html.escape, (before, text[start:end] or " ", after))))


@contextmanager
def turn_for(terms: int, n: int, noisy: bool = False) -> Iterator[None]:
    heavy = (4 if noisy else 1) * terms * n > _LIGHT_WORK
    # The container is there either way, so that the player below it keeps its place.
    with st.container(), LONG_JOBS.turn() if heavy else nullcontext():
        yield


def peeling_link(
    visit: Visit, terms: Mapping[int, float], n: int, snr: float | None = None
) -> None:
    if terms:
        settings = peeling_settings(terms, n, visit.settings.seed, snr)
        visit.link("peeling", "Open in the peeling lesson", settings)
