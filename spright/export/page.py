"""A recording as one self-contained HTML file. Every other format is a picture of this page."""

import html
from collections.abc import Sequence
from string import Template

from spright.decks.chapters import Chapter, chapters
from spright.decks.deck import Deck
from spright.export.fonts import font_faces
from spright.locations import PLAYER_SCRIPTS, PLAYER_STYLES, plotly_script, read_assets
from spright.stage.chart import Json
from spright.stage.glossary import glossary_json
from spright.stage.palette import THEMES
from spright.stage.storyboard import dumps


def walkthrough_html(deck: Deck) -> bytes:
    """For a reader: with voices, questions, sliders and the glossary."""
    parts = [chapter.to_json() for chapter in chapters(deck, asks=True)]
    return _page(deck, parts, glossary_json())


def film_html(deck: Deck, parts: Sequence[Chapter]) -> bytes:
    """For the camera."""
    return _page(deck, [chapter.to_json(audio=False) for chapter in parts], [])


def _has_chart(board: Json) -> bool:
    if any(picture["kind"] == "chart" for picture in board["pictures"]):
        return True
    return bool(board["dial"]) and _has_chart(board["dial"]["frames"])


def _page(deck: Deck, parts: list[Json], glossary: list[tuple[str, str]]) -> bytes:
    content = {
        "title": deck.title,
        # A lone view needs no name beside its question, unless a teacher gave it one.
        "named": len(parts) > 1 or any(entry.heading for entry in deck.entries),
        "parts": parts,
        "theme": deck.theme,
        "palette": THEMES[deck.theme],
        "glossary": glossary,
    }
    charted = any(_has_chart(part["board"]) for part in parts)
    page = Template(read_assets("export.html")).substitute(
        title=html.escape(deck.name),
        fonts=font_faces(),
        style=read_assets(*PLAYER_STYLES, "export.css"),
        # With no "<" left, no caption can end the script or open a comment in it.
        recording=dumps(content).replace("<", "\\u003c"),
        plotly=plotly_script().read_text(encoding="utf-8") if charted else "",
        script=read_assets(*PLAYER_SCRIPTS, "film/banner.js", "export.js"),
    )
    return page.encode()
