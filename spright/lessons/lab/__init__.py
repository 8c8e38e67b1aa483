"""The lab: the whole algorithm on one screen, for the visitor's own run."""
