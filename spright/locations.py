"""Where the app's files are: beside the package in a checkout, inside it once installed."""

from importlib.util import find_spec
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
SITE = _PACKAGE / "_site" if (_PACKAGE / "_site").is_dir() else _PACKAGE.parent


def read_assets(*names: str) -> str:
    return "\n".join((SITE / "assets" / name).read_text(encoding="utf-8") for name in names)


PLAYER_SCRIPTS = (
    "picture.js",
    "quiz.js",
    "keys.js",
    "stage/marks.js",
    "stage/shapes.js",
    "stage/svg_painter.js",
    "stage/canvas_painter.js",
    "stage/glide.js",
    "stage/diagram.js",
    "stage/grid.js",
    "stage/grip.js",
    "stage/closeups.js",
    "stage/pointer.js",
    "stage/terms.js",
    "stage/dial.js",
    "stage/act.js",
    "player.js",
    "stage/blanks.js",
    "stage/practice.js",
    "stage/reading.js",
)
"""Plain scripts that define `Player` and `Reading`, for the app and for exports alike."""
PLAYER_STYLES = ("player.css", "stage/grid.css", "stage/reading.css")
LECTERN_SCRIPTS = tuple(
    f"lectern/{name}.js"
    for name in ("words", "answers", "slide", "overview", "presenter", "tools", "lectern")
)
"""They define `Lectern`, which presents a lesson, and come after the player's."""
LECTERN_STYLES = ("lectern/lectern.css",)


def plotly_script() -> Path:
    """plotly.js as the installed plotly package ships it, so that no page needs another host."""
    spec = find_spec("plotly")
    assert spec is not None and spec.origin is not None
    return Path(spec.origin).parent / "package_data" / "plotly.min.js"
