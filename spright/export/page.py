"""A recording as one self-contained HTML file. Every other format is a picture of this page."""

import base64
import html
from importlib.util import find_spec
from pathlib import Path
from string import Template

from spright.decks.chapters import chapters
from spright.decks.deck import Deck
from spright.locations import PLAYER_SCRIPTS, PLAYER_STYLES, plotly_script, read_assets
from spright.stage.palette import THEMES
from spright.stage.storyboard import dumps

_FONTS = {"Source Sans": "SourceSansVF-Upright", "Source Code Pro": "SourceCodeVF-Upright"}
_FONT_CREDIT = "/* Source Sans and Source Code Pro: Adobe, SIL Open Font License 1.1 */"


def walkthrough_html(deck: Deck) -> bytes:
    parts = [chapter.to_json() for chapter in chapters(deck)]
    content = dumps({"parts": parts, "theme": deck.theme, "palette": THEMES[deck.theme]})
    page = Template(read_assets("export.html")).substitute(
        title=html.escape(deck.name),
        fonts=_font_faces(),
        style=read_assets(*PLAYER_STYLES, "export.css"),
        # With no "<" left, no caption can end the script or open a comment in it.
        recording=content.replace("<", "\\u003c"),
        plotly=plotly_script().read_text(encoding="utf-8"),
        script=read_assets(*PLAYER_SCRIPTS, "export.js"),
    )
    return page.encode()


def _font_faces() -> str:
    """The app's own fonts, from the Streamlit package. Without them the system's fonts serve."""
    spec = find_spec("streamlit")
    if spec is None or spec.origin is None:
        return ""
    media = Path(spec.origin).parent / "static" / "static" / "media"
    faces = [
        f'@font-face {{ font-family: "{family}"; font-weight: 200 900; '
        f"src: url(data:font/woff2;base64,{base64.b64encode(file.read_bytes()).decode()}); }}"
        for family, stem in _FONTS.items()
        for file in media.glob(f"{stem}*.woff2")
    ]
    return "\n".join([_FONT_CREDIT, *faces])
