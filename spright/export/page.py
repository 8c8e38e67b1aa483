"""A recording as one self-contained HTML file. Every other format is a picture of this page."""

import html
from collections.abc import Sequence
from string import Template

from spright.decks.chapters import Chapter, chapters, contents
from spright.decks.deck import Deck
from spright.fonts import font_faces
from spright.locations import (
    LECTERN_SCRIPTS,
    LECTERN_STYLES,
    PLAYER_SCRIPTS,
    PLAYER_STYLES,
    plotly_script,
    read_assets,
)
from spright.stage.chart import Json
from spright.stage.glossary import glossary_json
from spright.stage.palette import THEMES
from spright.stage.storyboard import dumps


def walkthrough_html(deck: Deck) -> bytes:
    """For a reader: with voices, speaker notes, questions, sliders and the glossary."""
    return _page(deck, chapters(deck, asks=True), live=True)


def film_html(deck: Deck, parts: Sequence[Chapter]) -> bytes:
    """For the camera."""
    return _page(deck, parts, live=False)


def _has_chart(board: Json) -> bool:
    if any(picture["kind"] == "chart" for picture in board["pictures"]):
        return True
    return bool(board["dial"]) and _has_chart(board["dial"]["frames"])


def _page(deck: Deck, parts: Sequence[Chapter], live: bool) -> bytes:
    content = {
        "contents": contents(deck),
        "stops": [part.to_json(live) for part in parts],
        "live": live,
        "theme": deck.theme,
        "palette": THEMES[deck.theme],
        "glossary": glossary_json() if live else [],
    }
    charted = any(_has_chart(part.board) for part in parts)
    page = Template(read_assets("export.html")).substitute(
        title=html.escape(deck.name),
        fonts=font_faces(),
        style=read_assets(*PLAYER_STYLES, *LECTERN_STYLES, "export.css"),
        # With no "<" left, no caption can end the script or open a comment in it.
        recording=dumps(content).replace("<", "\\u003c"),
        plotly=plotly_script().read_text(encoding="utf-8") if charted else "",
        script=read_assets(*PLAYER_SCRIPTS, *LECTERN_SCRIPTS, "export.js"),
    )
    return page.encode()
