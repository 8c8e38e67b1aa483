"""The scripts and styles of the course, each as one file."""

import zlib
from functools import cache

from spright.locations import COURSE_SCRIPTS, COURSE_STYLES, plotly_script, read_assets

_SCRIPT, _STYLE = "text/javascript; charset=utf-8", "text/css; charset=utf-8"


def file(name: str) -> tuple[bytes, str]:
    """Its content and its media type. Raises KeyError for an unknown name."""
    if name == "plotly.min.js":
        return plotly_script().read_bytes(), _SCRIPT
    parts, media_type = {
        "course.js": (COURSE_SCRIPTS, _SCRIPT),
        "course.css": (COURSE_STYLES, _STYLE),
    }[name]
    return read_assets(*parts).encode(), media_type


@cache
def version() -> int:
    """In each file's address, so that no browser keeps the scripts of an older release."""
    return zlib.crc32(file("course.js")[0] + file("course.css")[0])
