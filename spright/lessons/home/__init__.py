"""Home: why a sparse transform is worth having."""
