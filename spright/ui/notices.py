"""Messages that may quote a person's text, and so must never be read as Markdown."""

import html

import streamlit as st


def notice(text: str) -> None:
    st.html(f'<p class="sp-notice" role="status">{html.escape(text)}</p>')


def problem(text: str) -> None:
    st.html(f'<p class="sp-notice" role="alert">{html.escape(text)}</p>')
