"""Storyboards ready to send, kept for all visitors."""

from dataclasses import dataclass
from functools import lru_cache

from spright.runs.run import is_large
from spright.stage.storyboard import Storyboard, dumps
from spright.stage.view import Scene


@dataclass(frozen=True)
class Reel:
    text: str
    """The storyboard as JSON."""
    ticks: tuple[int, ...]
    start: int = 0
    notice: str = ""
    dial: str = ""
    """The parameter that its slider sets."""

    @classmethod
    def of(cls, board: Storyboard) -> "Reel":
        start, dial = board.start % len(board.steps), board.dial.parameter if board.dial else ""
        return cls(dumps(board.to_json()), board.ticks, start, board.notice, dial)


def _build(scene: Scene) -> Reel:
    return Reel.of(scene.board())


_small_reels = lru_cache(maxsize=64)(_build)
_large_reels = lru_cache(maxsize=8)(_build)


def reel(scene: Scene) -> Reel:
    return (_large_reels if is_large(scene.settings) else _small_reels)(scene)
