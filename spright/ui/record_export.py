"""The export dialog. Nothing is built until it is asked for, and nothing is shared.

The browser hands its lesson file over in pieces (assets/record/handover.js), since Streamlit drops
a connection that sends more than `server.maxWidgetStateSize` at once.
"""

import re
from dataclasses import dataclass, field

import streamlit as st

from spright.decks.chapters import all_beats, length
from spright.decks.deck import Deck
from spright.decks.lesson_file import MAX_BYTES, read_lesson
from spright.engine.checks import InputError
from spright.export.formats import FORMATS, export, obstacle
from spright.runs.work import LONG_JOBS
from spright.ui.notices import problem

KEY = "record"
"""Of the page's component."""
Frame = tuple[int, int]
"""The position of an entry, and of a step among those that it keeps."""
_HANDOVER, _MADE = "record_handover", "record_made"
_KINDS = [kind for kind in FORMATS if kind != "json"]


@dataclass
class _Handover:
    name: str = ""
    still: Frame = (0, 0)
    count: int = 0
    """Of the pieces that have come."""
    content: bytearray = field(default_factory=bytearray)
    is_open: bool = False
    """All have come, and the dialog has not been closed."""
    deck: Deck | None = None


def _handover() -> _Handover:
    handover: _Handover = st.session_state.setdefault(_HANDOVER, _Handover())
    return handover


def received() -> tuple[str, int]:
    """Tells the browser which piece is wanted next."""
    if KEY not in st.session_state:  # the page has been left, perhaps with the dialog open
        st.session_state[_HANDOVER] = _Handover()
    return _handover().name, _handover().count


def hear_piece() -> None:
    if not (piece := st.session_state.get(KEY, {}).get("piece")):
        return
    if piece["name"] != _handover().name:
        st.session_state[_HANDOVER] = _Handover(piece["name"], tuple(piece["still"]))
    handover = _handover()
    if piece["index"] == handover.count:
        handover.count += 1
        # One byte too many is enough for the refusal.
        handover.content += piece["text"].encode()[: MAX_BYTES + 1 - len(handover.content)]
        handover.is_open = piece["isLast"]


def export_dialog() -> None:
    def close() -> None:
        name, count = received()
        st.session_state[_HANDOVER] = _Handover(name, count=count)
        st.session_state.pop(_MADE, None)

    if _handover().is_open:
        st.dialog("Export", on_dismiss=close)(_content)(_handover())


def file_stem(deck: Deck) -> str:
    return "-".join(re.findall(r"\w+", deck.title.lower())) or "lesson"


def _content(handover: _Handover) -> None:
    try:
        handover.deck = handover.deck or read_lesson(bytes(handover.content))
    except InputError as error:
        problem(str(error))
    else:
        handover.content.clear()
        _formats(handover.deck, handover.still)


def _formats(deck: Deck, still: Frame) -> None:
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
