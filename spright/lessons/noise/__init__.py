"""/noise: why votes, and why a code."""
