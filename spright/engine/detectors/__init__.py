"""Bin detectors. `base` holds the three stages; each other file is one single-ton search."""
