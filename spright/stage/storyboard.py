"""A storyboard: pictures, and the steps that walk through them. The player shows nothing else."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from spright.stage.acts import Act
from spright.stage.box import Box
from spright.stage.chart import Chart, Json
from spright.stage.closeups import Closeups, Subject
from spright.stage.diagram import Diagram

Picture = Chart | Diagram
Verdict = tuple[bool, str]
"""Whether an answer is right, and why."""

MOTION_SECONDS = 0.6
"""How long diagrams take to move from one step to the next."""


def verdicts_json(verdicts: Mapping[str, Verdict]) -> Json:
    """Many answers share a reason, so each reason is sent once."""
    reasons = {verdict: i for i, verdict in enumerate(dict.fromkeys(verdicts.values()))}
    answers = {answer: reasons[verdict] for answer, verdict in verdicts.items()}
    return {"answers": answers, "reasons": list(reasons)}


@dataclass(frozen=True)
class Question:
    """Asked in predict mode before its step is revealed, over the picture of the step before."""

    prompt: str
    options: Sequence[str]
    """The answers offered as buttons."""
    verdicts: dict[str, Verdict]
    """For each answer. A `pick` of the picture may be an answer too."""

    def to_json(self) -> Json:
        return {"prompt": self.prompt, "options": list(self.options)} | verdicts_json(self.verdicts)


@dataclass(frozen=True)
class Step:
    caption: str
    """Plain text: never read as Markdown or HTML."""
    tick: int | None = None
    """The moment of the pictures to show; the step's own position if None."""
    line: int | None = None
    """The active line of the storyboard's code."""
    facts: dict[str, str] = field(default_factory=dict)
    question: Question | None = None
    act: Act | None = None
    """Offered under this step's caption. The next step shows the answer."""
    invitation: str = ""
    """Follows the caption only where a click has an effect, such as "Click a bit to flip it."""
    side_first: bool = False
    """The caption speaks of the side picture, so a phone shows that in the main one's place."""
    subject: Subject | None = None
    """What the storyboard's close-up shows."""


@dataclass(frozen=True)
class Dial:
    """A slider that redraws while it is dragged. Letting go sets the parameter."""

    parameter: str
    """One of the view's, or a shared setting."""
    label: str
    values: Sequence[str]
    """As a link writes them, in order."""
    frames: "Storyboard"
    """One step for each value, shown in place of the storyboard while the slider is held."""
    position: int
    """Where the slider rests."""
    reading: str
    """What it reads there, such as "0.4073"."""

    def to_json(self) -> Json:
        return {
            "parameter": self.parameter,
            "label": self.label,
            "values": list(self.values),
            "frames": self.frames.to_json(),
            "position": self.position,
            "reading": self.reading,
        }


def nearest_stop(stops: Sequence[float], value: float) -> int:
    """Where a dial rests."""
    return int(np.abs(np.subtract(stops, value)).argmin())


@dataclass(frozen=True)
class Storyboard:
    title: str
    pictures: Sequence[Picture]
    """The first is the main one; the others stack in a column beside it."""
    steps: Sequence[Step] = (Step(""),)
    code: Sequence[str] = ()
    side: float = 0.3
    """The share of the width that the column takes."""
    pick_label: str = ""
    """Names the list that stands in for a click, such as "Open a bin". Empty: nothing is picked."""
    dial: Dial | None = None
    notice: str = ""
    """Said above the picture: that it shows something other than what was asked for, say."""
    start: int = 0
    """The step to open on where a link names none; -1 is the last."""
    terms: bool = True
    """Whether words in the captions open the glossary. Off where they quote a person's names."""
    places: Sequence[Box] = ()
    """In place of a main picture and a column: each picture's panel, in any units."""
    large: int | None = None
    """The one of those that opens enlarged."""
    closeups: Closeups | None = None
    data: Json | None = None
    """For the view's widget."""

    @property
    def ticks(self) -> tuple[int, ...]:
        return tuple(i if step.tick is None else step.tick for i, step in enumerate(self.steps))

    def to_json(self) -> Json:
        steps = [
            {
                "caption": step.caption,
                "invitation": step.invitation,
                "tick": tick,
                "line": step.line,
                "facts": list(step.facts.items()),
                "question": step.question and step.question.to_json(),
                "act": step.act and step.act.to_json(),
                "sideFirst": step.side_first,
                "subject": step.subject,
            }
            for tick, step in zip(self.ticks, self.steps, strict=True)
        ]
        return {
            "title": self.title,
            "pictures": [picture.to_json() for picture in self.pictures],
            "steps": steps,
            "code": list(self.code),
            "side": self.side,
            "pickLabel": self.pick_label,
            "dial": self.dial and self.dial.to_json(),
            "terms": self.terms,
            "motion": MOTION_SECONDS,
            "places": _shares(self.places),
            "large": self.large,
            "closeups": self.closeups and self.closeups.to_json(),
            "data": self.data,
        }


def _shares(places: Sequence[Box]) -> list[list[float]]:
    if not places:
        return []
    whole = max(place.right for place in places), max(place.bottom for place in places)
    sides = ((*place.corner, *place.extent) for place in places)
    return [[round(side / whole[i % 2], 4) for i, side in enumerate(four)] for four in sides]


def dumps(value: object) -> str:
    """Compact ASCII JSON that accepts NumPy values, and refuses NaN as a browser would."""

    def plain(item: object) -> Any:
        if isinstance(item, np.ndarray | np.generic):
            return item.tolist()
        raise TypeError(f"{type(item).__name__} cannot be sent to the player.")

    return json.dumps(value, default=plain, separators=(",", ":"), allow_nan=False)
