"""/bin_detection: how a bin tells what it holds."""
