"""The app's own fonts, for pages that stand alone."""

import base64
from importlib.util import find_spec
from pathlib import Path

_FONTS = {"Source Sans": "SourceSansVF-Upright", "Source Code Pro": "SourceCodeVF-Upright"}
_FONT_CREDIT = "/* Source Sans and Source Code Pro: Adobe, SIL Open Font License 1.1 */"


def font_faces() -> str:
    """As CSS, from the Streamlit package. Without them the system's fonts serve."""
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
