"""The toolbar of /record: what concerns the whole lesson."""

import re

import streamlit as st

from spright.decks.deck import MAX_HEADING, SECONDS_RANGE, Deck, Entry, plain_text
from spright.decks.lesson_file import MAX_BYTES, read_lesson, write_lesson
from spright.decks.tour import TOURS
from spright.lessons.course import COURSE, VIEWS
from spright.stage.palette import THEMES
from spright.ui import state
from spright.ui.record_place import Place, change_deck, field, open_deck, turn_to
from spright.ui.record_shelf import draft, refusals
from spright.words import counted

_USES = "record_menu_uses"


def file_stem(deck: Deck) -> str:
    return "-".join(re.findall(r"\w+", deck.title.lower())) or "lesson"


def _menu_key(name: str) -> str:
    """A new key closes a menu and empties its uploader, so that a file can be opened twice."""
    return f"record_{name}_{st.session_state.get(_USES, 0)}"


def _close_menus() -> None:
    st.session_state[_USES] = st.session_state.get(_USES, 0) + 1


def title_box() -> None:
    st.text_input(
        "Title of the lesson",
        placeholder="Title of the lesson",
        label_visibility="collapsed",
        max_chars=MAX_HEADING,
        **field(
            "title", draft().deck.title, lambda new: change_deck(title=plain_text(new).strip())
        ),
    )


def undo_button() -> None:
    def undo() -> None:
        draft().undo()
        state.current().players.clear()

    st.button(
        "Undo", icon=":material/undo:", type="tertiary", on_click=undo, disabled=not draft().past
    )


def add_menu(place: Place | None) -> None:
    position, key = place.position + 1 if place else 0, _menu_key("view")

    def add(entry: Entry, at: int) -> None:
        _close_menus()
        with refusals():
            draft().splice(at, at, entry)
            turn_to(at)

    def add_view() -> None:
        if (chosen := st.session_state.get(key)) is not None:
            lesson, view = VIEWS[chosen]
            scene = lesson.example(view)
            add(Entry(scene.address), position)

    with st.popover("Add", icon=":material/add:", key=_menu_key("add")):
        card = Entry(heading=draft().deck.title or "Title")
        st.button("A title card at the start", on_click=add, args=(card, 0), width="stretch")
        if place:
            section = Entry(heading="Title"), position
            st.button("A title card after this entry", on_click=add, args=section, width="stretch")
        st.selectbox(
            "A view",
            [i for i, (_, view) in enumerate(VIEWS) if view.listed],
            None,
            lambda i: f"{VIEWS[i][0].title}: {VIEWS[i][1].title}",
            key=key,
            on_change=add_view,
            width=340,
        )
        st.caption("For other settings, press **Add to lesson** on its page.")


def pace_menu() -> None:
    deck = draft().deck
    # A control in a closed menu would miss a new value, such as that of a file just opened.
    menu = st.popover("Pace and look", key="record_pace", on_change="rerun")
    if not menu.open:
        return
    with menu:
        st.number_input(
            "Seconds for each step that has no voice",
            float(SECONDS_RANGE[0]),
            float(SECONDS_RANGE[1]),
            value=None,
            step=0.5,
            format="%.1f",
            placeholder="As long as its caption takes to read",
            width=340,
            **field(
                "seconds", deck.seconds, lambda new: change_deck(seconds=new and round(new, 1))
            ),
        )
        st.radio(
            "Colours of the export",
            list(THEMES),
            format_func=str.capitalize,
            horizontal=True,
            **field("theme", deck.theme, lambda new: change_deck(theme=new)),
        )


def _open(deck: Deck) -> None:
    _close_menus()
    open_deck(deck)


def shipped_buttons(where: str) -> None:
    for name, deck in TOURS.items():
        st.button(f"Open the {name}", key=f"record_{where}_{name}", on_click=_open, args=(deck,))


def file_menu() -> None:
    deck, key = draft().deck, _menu_key("upload")
    with st.popover("File", key=_menu_key("file")):
        with st.container(horizontal=True):
            st.download_button(
                "Save this lesson",
                lambda: write_lesson(deck),
                f"{file_stem(deck)}.json",
                "application/json",
                on_click="ignore",
                type="primary",
                disabled=not deck.entries,
            )
            st.button("New lesson", on_click=_open, args=(Deck(),), disabled=deck == Deck())
            shipped_buttons("menu")
        st.file_uploader(
            "Open a lesson file",
            key=key,
            on_change=_open_file,
            args=(key,),
            max_upload_size=MAX_BYTES // 10**6,
        )
        if draft().earlier:
            st.caption("Earlier lessons, kept in this browser")
        for number, earlier in enumerate(draft().earlier):
            size = counted(len(earlier.entries), "entry", "entries")
            with st.container(horizontal=True, vertical_alignment="center"):
                st.text(f"{earlier.name} ({size})", width="stretch")
                st.button("Open", key=f"record_reopen_{number}", on_click=_open, args=(earlier,))
                st.button(
                    "Forget",
                    key=f"record_forget_{number}",
                    type="tertiary",
                    on_click=draft().forget,
                    args=(earlier,),
                )


def _open_file(key: str) -> None:
    if upload := st.session_state.get(key):
        with refusals(before=f"“{upload.name}” was not opened, and your lesson is as it was. "):
            open_deck(read_lesson(upload.getvalue()))
        _close_menus()


def present_button() -> None:
    st.button(
        "Present",
        icon=":material/slideshow:",
        help="From the start, with the arrow keys or a clicker. **Projector** presents from here.",
        on_click=lambda: state.update(projector=True, entry=1, step=None),
    )


def beginning() -> None:
    """In place of an empty lesson's preview."""
    with st.container(key="beginning", border=True):
        st.header("A lesson is any views in a row, in your words", anchor=False)
        st.markdown(
            "1. On any page, set up what you want to show and press **Add to lesson**.\n"
            "2. Here, put the entries in order, trim their steps, rewrite captions and record "
            "your voice.\n"
            "3. Present it with a clicker, or export it as a video, slides or a web page."
        )
        with st.container(horizontal=True):
            first = COURSE[0]
            st.button(
                f"Go to {first.title}",
                type="primary",
                on_click=state.go,
                args=(first.path, {"example": "1"}),
            )
            shipped_buttons("beginning")
        st.caption("Your lesson is kept in this browser, through reloads and restarts.")
