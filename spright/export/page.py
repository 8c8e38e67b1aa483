"""A recording as one self-contained HTML file. Every other format is a picture of this page."""

import html
from string import Template

from spright.decks.chapters import chapters
from spright.decks.deck import Deck
from spright.export.fonts import font_faces
from spright.locations import PLAYER_SCRIPTS, PLAYER_STYLES, plotly_script, read_assets
from spright.stage.palette import THEMES
from spright.stage.storyboard import dumps


def walkthrough_html(deck: Deck) -> bytes:
    parts = [chapter.to_json() for chapter in chapters(deck)]
    content = dumps({"parts": parts, "theme": deck.theme, "palette": THEMES[deck.theme]})
    page = Template(read_assets("export.html")).substitute(
        title=html.escape(deck.name),
        fonts=font_faces(),
        style=read_assets(*PLAYER_STYLES, "export.css"),
        # With no "<" left, no caption can end the script or open a comment in it.
        recording=content.replace("<", "\\u003c"),
        plotly=plotly_script().read_text(encoding="utf-8"),
        script=read_assets(*PLAYER_SCRIPTS, "export.js"),
    )
    return page.encode()
