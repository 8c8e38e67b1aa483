"""The player inside a notebook."""

import html
import warnings
from dataclasses import dataclass, field

from spright.engine.checks import InputError, whole_number


@dataclass(frozen=True)
class Shown:
    """What `show` returns. A notebook displays it; elsewhere it prints as its address."""

    address: str
    page: str = field(repr=False)
    height: int = field(repr=False)

    def _repr_html_(self) -> str:
        # A frame keeps the player's styles and keys apart from the notebook's.
        return (
            f'<iframe title="SPRIGHT: {html.escape(self.address)}" sandbox="allow-scripts" '
            f'style="width: 100%; height: {self.height}px; border: 0" '
            f'srcdoc="{html.escape(self.page)}"></iframe>'
        )


def show(address: str, *, height: int = 580) -> Shown:
    """Any view of the course as an object that Jupyter displays, with no server or network.

    Args:
        address: A page's address, whole or relative, such as "peeling?n=12&K=8&seed=1". What
            makes no sense in it is repaired as in the app, with a warning.
        height: Of the output, in pixels.
    """
    # Imported here, so that the library does not load the course.
    from spright.decks.addresses import read_link
    from spright.export.page import walkthrough_html

    if not isinstance(address, str):
        raise InputError(f'address must be text such as "peeling?seed=1", not {address!r}.')
    height = whole_number("height", height, 200, 4000)
    deck, notices = read_link(address)
    for notice in notices:
        warnings.warn(notice, stacklevel=2)
    return Shown(address, walkthrough_html(deck).decode(), height)
