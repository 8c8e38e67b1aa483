"""/connections: the ideas of coding theory that the course has been using."""
