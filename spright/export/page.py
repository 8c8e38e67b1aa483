"""A recording as one self-contained HTML file. Every other format is a picture of this page."""

import base64
import html
from importlib.util import find_spec
from pathlib import Path
from string import Template

from spright.figures.palette import THEMES
from spright.locations import player_script, plotly_script, read_assets
from spright.story.course import LESSONS
from spright.story.parts import PARTS
from spright.story.recording import Recording
from spright.story.storyboard import dumps

_FONTS = {"Source Sans": "SourceSansVF-Upright", "Source Code Pro": "SourceCodeVF-Upright"}
_FONT_CREDIT = "/* Source Sans and Source Code Pro: Adobe, SIL Open Font License 1.1 */"


def walkthrough_html(recording: Recording) -> bytes:
    parts = [
        {
            "title": PARTS[clip.scene.part].title,
            "question": LESSONS[clip.scene.part].question,
            "about": clip.scene.about,
            "board": recording.board(clip),
        }
        for clip in recording.clips
    ]
    content = dumps({"parts": parts, "theme": recording.theme, "palette": THEMES[recording.theme]})
    page = Template(read_assets("export.html")).substitute(
        title=html.escape("SPRIGHT: " + ", ".join(str(part["title"]) for part in parts)),
        fonts=_font_faces(),
        style=read_assets("player.css", "export.css"),
        # With no "<" left, no caption can end the script or open a comment in it.
        recording=content.replace("<", "\\u003c"),
        plotly=plotly_script().read_text(encoding="utf-8"),
        script=player_script() + read_assets("export.js"),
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
