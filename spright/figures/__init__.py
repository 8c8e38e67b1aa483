"""Plotly figures whose marks come and go with the step, in one palette."""
