"""/ldpc: the code that SO uses, and what it buys."""
