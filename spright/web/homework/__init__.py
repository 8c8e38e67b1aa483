"""Exercises on paper, for the command and the app alike; assets/homework/ is the other half."""
