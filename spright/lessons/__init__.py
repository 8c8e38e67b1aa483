"""One folder a page. `course.py` puts them in order."""
