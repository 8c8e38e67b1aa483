"""Settings and links, a run and its timeline, and why it failed."""
