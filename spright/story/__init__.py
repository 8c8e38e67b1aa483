"""From settings to a run, and from its trace to steps, sentences and questions."""
