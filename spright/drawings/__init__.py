"""Each recurring picture, once. A drawing is given a box, and lays itself out in it."""
