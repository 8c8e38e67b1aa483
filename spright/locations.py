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
    "stage/speech.js",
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
    "stage/arithmetic.js",
    "stage/blanks.js",
    "stage/practice.js",
)
"""Plain scripts that define `Player` and `Practice`, for the app and for exports alike."""
PLAYER_STYLES = ("player.css", "stage/grid.css", "stage/reading.css", "stage/access.css")
LECTERN_SCRIPTS = tuple(
    f"lectern/{name}.js"
    for name in ("words", "answers", "slide", "overview", "presenter", "tools", "lectern")
)
"""They define `Lectern`, which presents a lesson, and come after the player's."""
LECTERN_STYLES = ("lectern/lectern.css",)
COURSE_SCRIPTS = (
    *PLAYER_SCRIPTS,
    "stage/loader.js",
    "course/address.js",
    "course/source.js",
    "course/progress.js",
    "course/path.js",
    "course/parts.js",
    "course/nav.js",
    "course/controls.js",
    "course/map.js",
    "course/below.js",
    "course/frame.js",
    "course/view_screen.js",
    "course/exercise_screen.js",
    "course/course.js",
    "lab/published.js",
    "lab/settings.js",
    "lab/outcome.js",
    "lab/editing.js",
    "lab/hand.js",
    "lab/lab.js",
    "picture/pad.js",
    "picture/own_picture.js",
    "applications/black_box.js",
    *LECTERN_SCRIPTS,
    "lectern/settings.js",
    "lectern/deck_screen.js",
    "homework/homework_screen.js",
)
"""Those, and `Course` with its widgets and screens, for the app and the site."""
COURSE_STYLES = (
    *PLAYER_STYLES,
    "course/course.css",
    "lab/lab.css",
    "picture/picture.css",
    "applications/black_box.css",
    "homework/homework_screen.css",
    *LECTERN_STYLES,
)
RECORD_SCRIPTS = (
    "record/storage.js",
    "record/lessons.js",
    "record/shelf.js",
    "record/inbox.js",
    "record/stops.js",
    "record/parts.js",
    "record/microphone.js",
    "record/take.js",
    "record/boxes.js",
    "record/outline.js",
    "record/preview.js",
    "record/editor.js",
    "record/toolbar.js",
    "record/handover.js",
    "record/page.js",
    "record/mount_record.js",
)
"""The Record page, as one module. It uses the course's scripts once they have been loaded."""


def plotly_script() -> Path:
    """plotly.js as the installed plotly package ships it, so that no page needs another host."""
    spec = find_spec("plotly")
    assert spec is not None and spec.origin is not None
    return Path(spec.origin).parent / "package_data" / "plotly.min.js"
