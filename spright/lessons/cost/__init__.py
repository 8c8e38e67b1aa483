"""/cost: samples and time, counted and measured, and the paper's main theorem."""
