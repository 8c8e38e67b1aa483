"""Walsh terms fitted to points that are already measured. Start with `estimate`."""
