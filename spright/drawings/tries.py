"""What a picture shows while a try of an act is on show."""

from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager

from spright.stage.diagram import Diagram, Mark
from spright.stage.palette import ACCENT


@contextmanager
def only_on_try(diagram: Diagram, name: str) -> Iterator[None]:
    """Whatever is drawn within is shown during this try, and at no other time."""
    drawn = len(diagram.marks)
    yield
    for mark in diagram.marks[drawn:]:
        mark.base["hidden"], mark.changes = True, []
        mark.tried(name, hidden=False)


@contextmanager
def hidden_on_tries(diagram: Diagram, names: Iterable[str]) -> Iterator[None]:
    """Whatever is drawn within makes way for these tries."""
    drawn = len(diagram.marks)
    yield
    for name in names:
        for mark in diagram.marks[drawn:]:
            mark.tried(name, hidden=True)


def marks_of(diagram: Diagram) -> list[Mark]:
    """On a wide screen and on a phone."""
    return [*diagram.marks, *(diagram.narrow.marks if diagram.narrow else ())]


def light_edges(diagram: Diagram, name: str, edges: Collection[tuple[str, str]]) -> None:
    """Brings out these edges of a finished graph during a try."""
    for mark in marks_of(diagram):
        if mark.base.get("link") in edges:
            mark.tried(name, stroke=ACCENT, width=3.5)
