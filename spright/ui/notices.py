"""Messages that may quote a person's text, and so must never be read as Markdown."""

import html

import streamlit as st

from spright.decks.deck import Entry


def notice(text: str) -> None:
    st.html(f'<p class="sp-notice" role="status">{html.escape(text)}</p>')


def problem(text: str) -> None:
    st.html(f'<p class="sp-notice" role="alert">{html.escape(text)}</p>')


def banner_words(entry: Entry, number: int, count: int) -> None:
    """A lesson file's words are plain text. A card has its own in its picture."""
    heading, note = ("", "") if entry.is_card else (entry.heading, entry.note)
    stop = "." if heading and heading[-1] not in ".?!:" else ""
    lead = html.escape(f"{number}/{count}. {heading}{stop}")
    st.html(f'<p class="sp-banner"><b>{lead}</b> <span dir="auto">{html.escape(note)}</span></p>')
