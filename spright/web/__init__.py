"""What the course in the browser asks for, whether a server answers or files do."""
