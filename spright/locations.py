"""Where the app's files are: beside the package in a checkout, inside it once installed."""

from importlib.util import find_spec
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
SITE = _PACKAGE / "_site" if (_PACKAGE / "_site").is_dir() else _PACKAGE.parent


def read_assets(*names: str) -> str:
    return "\n".join((SITE / "assets" / name).read_text(encoding="utf-8") for name in names)


def player_script() -> str:
    """Plain JavaScript that defines the class `Player`, for the app and for exports alike."""
    return read_assets("picture.js", "quiz.js", "keys.js", "player.js")


def plotly_script() -> Path:
    """plotly.js as the installed plotly package ships it, so that no page needs another host."""
    spec = find_spec("plotly")
    assert spec is not None and spec.origin is not None
    return Path(spec.origin).parent / "package_data" / "plotly.min.js"
