"""A check of exported drawings, for a few views here and for all of them in tests/deployment."""

from xml.etree import ElementTree

from spright.decks.chapters import chapters
from spright.decks.deck import Deck
from spright.export.job import PAGE
from spright.export.page import film_html
from spright.export.studio import film_page
from tests.export.samples import recorded


def assert_drawn_as_svg(links, browser, folder):
    """Each link's last step has its words as text, and each picture drawn and described."""
    entries = [recorded(link).entries[0] for link in links]
    parts = chapters(deck := Deck(tuple(one.trimmed(one.all_steps[-1:]) for one in entries)))
    (folder / PAGE).write_bytes(film_html(deck, parts))
    with film_page(browser, "svg", folder) as page:
        for number, part in enumerate(parts):
            source = page.evaluate("part => showFrame(part, 0).then(frameAsSvg)", number)
            svg, board = ElementTree.fromstring(source), part.board
            texts = ["".join(text.itertext()) for text in svg.iterfind("{*}text")]
            assert part.beats[0].text in [*texts, ""] and part.question in texts, part.title
            closeups = board["closeups"]["ready"] if board["closeups"] else []
            alts = [one["alt"] for one in (*board["pictures"], *(c["picture"] for c in closeups))]
            drawn = svg.findall("{*}g[@role='img']")
            assert len(drawn) == len(board["pictures"]), part.title
            for drawing in drawn:
                marks = [drawing.find(f".//{{*}}{tag}") for tag in ("path", "text", "image")]
                assert drawing.get("aria-label") in alts and marks != [None] * 3, part.title
