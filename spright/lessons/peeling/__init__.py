"""/peeling: step through a real decoding, or be the decoder."""
