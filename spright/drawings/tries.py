"""What a picture shows while a try of an act is on show."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import TypeVar

from spright.stage.diagram import Diagram, Look, Mark
from spright.stage.palette import ACCENT

State = TypeVar("State")
Looks = Iterable[tuple[Mark, Look]]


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


def follow(
    looks: Callable[[State], Looks], by_tick: Mapping[int, State], by_try: Mapping[str, State]
) -> None:
    """For marks whose looks depend on one state, which the steps set and so does an act."""
    for tick, state in by_tick.items():
        for mark, look in looks(state):
            mark.at(tick, **look)
    for name, state in by_try.items():
        for mark, look in looks(state):
            mark.tried(name, **look)


def marks_of(diagram: Diagram) -> list[Mark]:
    """On a wide screen and on a phone."""
    return [*diagram.marks, *(diagram.narrow.marks if diagram.narrow else ())]


def light_edges(diagram: Diagram, name: str, edges: Collection[tuple[str, str]]) -> None:
    """Brings out these edges of a finished graph during a try."""
    for mark in marks_of(diagram):
        if mark.base.get("link") in edges:
            mark.tried(name, stroke=ACCENT, width=3.5)
