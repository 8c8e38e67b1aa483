"""The app's entry point: `streamlit run app.py`, or the `spright` command.

The server imports this file once, and then runs it as a script for each visitor.
"""

import streamlit as st

from spright.ui import hosting
from spright.ui.shell import route

if __name__ == "__main__":
    route()
else:
    app = st.App(__file__, **hosting.additions())
