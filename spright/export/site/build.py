"""The site's files, by name. Making them needs no browser."""

import zlib
from collections.abc import Callable, Mapping
from string import Template

from spright.decks.deck import Deck
from spright.export.site.catalogue import Catalogue
from spright.fonts import font_faces
from spright.locations import COURSE_SCRIPTS, COURSE_STYLES, plotly_script, read_assets
from spright.stage.storyboard import dumps


def site_files(
    decks: Mapping[str, Deck], progress: Callable[[str], None] = lambda title: None
) -> dict[str, str]:
    """`decks` are the lessons to offer, by the names that their addresses get."""
    catalogue = Catalogue(decks)
    contents = dumps(catalogue.contents(progress))
    start = f"startSite({contents}, {dumps(catalogue.index)});"
    script = f"{read_assets(*COURSE_SCRIPTS, 'site/site.js')}\n{start}\n"
    style = font_faces() + read_assets(*COURSE_STYLES, "site/site.css")
    page = Template(read_assets("site/index.html"))
    return catalogue.files | {
        "plotly.min.js": plotly_script().read_text(encoding="utf-8"),
        "icon.svg": read_assets("icon.svg"),
        "site.css": style,
        "site.js": script,
        "index.html": page.substitute(version=zlib.crc32((script + style).encode())),
    }
