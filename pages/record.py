"""/record: preview a lesson and export it."""

from spright.decks.addresses import read_link
from spright.decks.chapters import chapter
from spright.runs import links
from spright.stage.reel import Reel
from spright.stage.storyboard import dumps
from spright.ui.player import play
from spright.ui.record_export import export_button, export_dialog
from spright.ui.shell import show
from spright.ui.visit import Visit


def page(visit: Visit) -> None:
    deck = read_link(links.join_address("record", visit.reader.params))[0]
    exporting = export_button()
    board = chapter(deck.entries[0], deck.seconds).board
    step = play(visit, Reel(dumps(board), tuple(step["tick"] for step in board["steps"])))
    if exporting:
        export_dialog(deck, (0, step))


show(page)
