"""The export dialog. Nothing is built until it is asked for, and nothing is shared."""

import streamlit as st

from spright.decks.chapters import all_beats, length
from spright.decks.deck import Deck
from spright.engine.checks import InputError
from spright.export.formats import FORMATS, export, obstacle
from spright.runs.work import LONG_JOBS
from spright.ui.notices import problem
from spright.ui.record_toolbar import file_stem

Frame = tuple[int, int]
"""The position of an entry, and of a step among those that it keeps."""
_OPEN, _MADE = "record_exporting", "record_made"
_KINDS = [kind for kind in FORMATS if kind != "json"]


def export_button() -> bool:
    """Whether the dialog is open."""
    st.button(
        "Export…",
        type="primary",
        icon=":material/download:",
        on_click=lambda: st.session_state.update({_OPEN: True}),
    )
    return _OPEN in st.session_state


def export_dialog(deck: Deck, still: Frame) -> None:
    def close() -> None:
        for name in (_OPEN, _MADE):
            st.session_state.pop(name, None)

    st.dialog("Export", on_dismiss=close)(_content)(deck, still)


def _content(deck: Deck, still: Frame) -> None:
    kind = st.segmented_control(
        "Format",
        _KINDS,
        default=_KINDS[0],
        format_func=str.upper,
        required=True,
        label_visibility="collapsed",
        key="record_format",
    )
    form, title = FORMATS[kind], deck.entries[still[0]].title
    st.markdown(form.description)
    if form.still:
        st.text(f"{title}, step {still[1]}: the one in the preview.")
    else:
        st.caption(f"{length(all_beats(deck))}.")
    if cause := obstacle(deck, kind):
        problem(cause)
    elif form.rendered:
        _rendered(deck, kind, still)
    else:
        st.download_button(
            f"Download {kind.upper()}",
            lambda: export(deck, kind)[kind],
            f"{file_stem(deck)}.{kind}",
            form.mime,
            on_click="ignore",
            type="primary",
        )


def _rendered(deck: Deck, kind: str, still: Frame) -> None:
    request = (kind, still, deck)
    # The button stays, or the keyboard's focus would fall out of the dialog.
    asked = st.button(f"Make {kind.upper()}")
    if st.session_state.get(_MADE, (None,))[0] != request:
        if not asked:
            return
        try:
            st.session_state[_MADE] = request, _make(deck, kind, still)
        except (InputError, OSError) as error:
            problem(str(error))
            return
    stem = f"step-{still[1]}" if FORMATS[kind].still else file_stem(deck)
    with st.container(horizontal=True):
        for suffix, content in st.session_state[_MADE][1].items():
            main = suffix == kind
            st.download_button(
                f"Download {suffix.upper()}",
                content,
                f"{stem}.{suffix}",
                FORMATS[kind].mime if main else "text/vtt",
                on_click="ignore",
                type="primary" if main else "secondary",
            )


def _make(deck: Deck, kind: str, still: Frame) -> dict[str, bytes]:
    bar = st.empty()

    # Streamlit raises from this call once the visitor has left, which ends the renderer.
    def show(done: int, total: int) -> None:
        doing = f"Drawing: {done / total:.0%}" if done < total else "Finishing"
        bar.progress(done / total, f"{doing}. Close this dialog to cancel.")

    try:
        with LONG_JOBS.turn():
            files = export(deck, kind, still, show)
    except (InputError, OSError):
        bar.empty()
        raise
    bar.empty()
    return files
