"""/aliasing: Walsh functions, a sparse signal, and its spectrum folding into bins."""
