"""A panel that looks into one thing of the others, in steps of its own."""

from collections.abc import Sequence
from dataclasses import dataclass

from spright.runs.ticks import Life
from spright.stage.chart import Json
from spright.stage.diagram import Diagram

Subject = tuple[str, int]
"""A mark's `pick`, and the tick at which to look into it."""


@dataclass(frozen=True)
class Closeup:
    of: str
    """The `pick` of the thing that it shows."""
    life: Life
    """The storyboard's ticks for which it holds."""
    picture: Diagram
    captions: Sequence[str]
    """One for each of the picture's own ticks."""

    def to_json(self) -> Json:
        return {
            "of": self.of,
            "life": self.life,
            "picture": self.picture.to_json(),
            "captions": list(self.captions),
        }


@dataclass(frozen=True)
class Closeups:
    """The panel follows each step's `subject`, until a click holds it on another thing."""

    panel: int
    """The picture whose place they take."""
    ready: Sequence[Closeup]
    """At least one. For a subject that has none, the player asks its host, or keeps the last."""
    held: str = ""
    start: int | None = None
    """The step of its own on which the first one opens; otherwise each opens on its last."""

    def to_json(self) -> Json:
        ready = [closeup.to_json() for closeup in self.ready]
        return {"panel": self.panel, "ready": ready, "held": self.held, "start": self.start}
