"""Displayed mathematics that wraps on a phone; `st.latex` scrolls, out of a keyboard's reach."""

import streamlit as st


def formula(latex: str) -> None:
    st.markdown(rf"$\displaystyle {latex}$", text_alignment="center")
