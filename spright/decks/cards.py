"""A title card as a storyboard, so that whatever plays a view plays a card."""

import unicodedata

from spright.stage.diagram import FULL_WIDTH, HEIGHT, PHONE_WIDTH, Diagram, responsive
from spright.stage.palette import ACCENT, MUTED
from spright.stage.storyboard import Storyboard

_LETTER_WIDTH = 0.54  # of the font's size: a little above the average of bold Source Sans
_LEADING = 1.3
_RULE_ROOM = 44


def text_width(text: str) -> int:
    """In Latin letters. A Chinese character is as wide as two, and takes as long to read."""
    return sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in text)


def _wrapped(text: str, room: int) -> list[str]:
    """Unlike textwrap, this counts wide characters double."""
    lines, line = [], ""
    for letter in " ".join(text.split()):
        line += letter
        if text_width(line) > room:
            full, space, rest = line.rpartition(" ")
            lines.append(full if space else line[:-1])
            line = rest if space else letter
    return [*lines, line] if line else lines


def card_board(heading: str, note: str) -> Storyboard:
    def draw(narrow: bool) -> Diagram:
        width, large, small = (PHONE_WIDTH, 30, 18) if narrow else (FULL_WIDTH, 54, 25)
        above, below = (
            _wrapped(text, int(0.9 * width / (_LETTER_WIDTH * font)))
            for text, font in ((heading, large), (note, small))
        )
        used = _LEADING * (large * len(above) + small * len(below)) + _RULE_ROOM
        height = max(HEIGHT, used + _RULE_ROOM)
        card = Diagram("", f"A title card that reads: {heading}. {note}", width, height)
        top = (height - used) / 2
        for row, line in enumerate(above):
            card.text(
                (width / 2, top + _LEADING * large * (row + 0.5)), line, font=large, bold=True
            )
        top += _LEADING * large * len(above) + _RULE_ROOM
        card.box((width / 2 - 32, top - _RULE_ROOM / 2 - 2), (64, 4), fill=ACCENT, round=2)
        for row, line in enumerate(below):
            middle = top + _LEADING * small * (row + 0.5)
            card.text((width / 2, middle), line, font=small, color=MUTED)
        return card

    return Storyboard(heading or "Title card", [responsive(draw)], terms=False)
