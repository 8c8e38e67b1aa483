"""Recordings of a run: HTML, video, handouts and stills."""
