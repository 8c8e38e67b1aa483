"""A storyboard: pictures, and the steps that walk through them. The player shows nothing else."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from spright.figures.picture import Json, Picture


@dataclass(frozen=True)
class Question:
    """Asked in predict mode before its step is revealed."""

    prompt: str
    options: Sequence[str]
    """The answers offered as buttons."""
    verdicts: dict[str, tuple[bool, str]]
    """Whether each answer is right, and why. A `pick` of the picture may be an answer too."""

    def to_json(self) -> Json:
        reasons = {reason: i for i, reason in enumerate(dict.fromkeys(self.verdicts.values()))}
        answers = {answer: reasons[reason] for answer, reason in self.verdicts.items()}
        return {
            "prompt": self.prompt,
            "options": list(self.options),
            "answers": answers,
            "reasons": list(reasons),
        }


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
    """Names the keyboard's stand-in for a click, such as "Open a bin". Empty: nothing is picked."""

    def to_json(self) -> Json:
        steps = [
            {
                "caption": step.caption,
                "tick": position if step.tick is None else step.tick,
                "line": step.line,
                "facts": list(step.facts.items()),
                "question": step.question and step.question.to_json(),
            }
            for position, step in enumerate(self.steps)
        ]
        return {
            "title": self.title,
            "pictures": [picture.to_json() for picture in self.pictures],
            "steps": steps,
            "code": list(self.code),
            "side": self.side,
            "pickLabel": self.pick_label,
        }


def dumps(value: object) -> str:
    """Compact ASCII JSON that accepts NumPy values, and refuses NaN as a browser would."""

    def plain(item: object) -> Any:
        if isinstance(item, np.ndarray | np.generic):
            return item.tolist()
        raise TypeError(f"{type(item).__name__} cannot be sent to the player.")

    return json.dumps(value, default=plain, separators=(",", ":"), allow_nan=False)
