"""What the paper predicts, and the experiments that test it."""
