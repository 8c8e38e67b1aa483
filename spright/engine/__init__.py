"""The algorithm: signals, subsampling, bin detection and peeling."""
