"""The guided tour: a row of links into the live pages, each with a few words."""

from dataclasses import dataclass, field

from spright.story.links import address
from spright.story.settings import PAPER_EXAMPLE, Settings


@dataclass(frozen=True)
class Stop:
    title: str
    text: str
    page: str
    settings: Settings
    extra: dict[str, object] = field(default_factory=dict)


STOPS = (Stop("Peeling", "Step through.", "peeling", PAPER_EXAMPLE),)


def stop_address(number: int) -> str:
    """Stops count from 1."""
    stop = STOPS[number - 1]
    return address(stop.page, stop.settings, **stop.extra, tour=number)
