"""The Streamlit side: routing, shared controls and the player."""
