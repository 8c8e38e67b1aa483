"""Storyboards ready to send, kept for all visitors."""

from dataclasses import dataclass

from spright.runs.work import Shared
from spright.stage.storyboard import Storyboard, dumps
from spright.stage.view import Scene

_KEPT_BYTES = 40_000_000


@dataclass(frozen=True)
class Reel:
    text: str
    """The storyboard as JSON."""
    ticks: tuple[int, ...]
    start: int = 0
    notice: str = ""

    @classmethod
    def of(cls, board: Storyboard) -> "Reel":
        start = board.start % len(board.steps)
        return cls(dumps(board.to_json()), board.ticks, start, board.notice)


def build_here(scene: Scene) -> Reel:
    return Reel.of(scene.board())


reel = Shared(
    build_here,
    _KEPT_BYTES,
    heavy=lambda scene: scene.view.heavy(scene),
    weight=lambda film: len(film.text),
)
"""A scene's storyboard. Nothing private, such as an upload, may be part of a scene."""
