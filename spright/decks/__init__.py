"""Sequences of views: lesson files, the tour and the lecture."""
