"""The app's entry point: `streamlit run app.py`, or the `spright` command."""

from spright.ui.shell import route

if __name__ == "__main__":
    route()
