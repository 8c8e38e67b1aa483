"""Why peeling finishes, and why it takes three groups."""
