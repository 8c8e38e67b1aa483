"""/your_data: the terms of an uploaded table, or of a computed example."""
