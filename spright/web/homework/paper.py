"""One instance of an exercise as it is printed, where all of its asks are in sight at once."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from spright.stage.chart import Json
from spright.stage.diagram import Diagram, Mark
from spright.stage.exercise import SEPARATOR, Ask, Blank, Task
from spright.words import listed

Look = dict[str, Any]
_NOT_INK = {"tip", "pick", "key", "link", "means", "when", "hidden", "drag"}
"""These may name the answer, and a sheet's file may go to the students."""


@dataclass(frozen=True)
class Still:
    """What one step of a board puts on paper."""

    diagrams: Sequence[Diagram]
    looks: Sequence[dict[int, Look]]
    """For each diagram, the marks on show by their numbers."""
    words: str

    @classmethod
    def of(cls, task: Task, step: int) -> "Still":
        board = task.board
        diagrams = [picture for picture in board.pictures if isinstance(picture, Diagram)]
        if len(diagrams) < len(board.pictures):
            raise TypeError("An exercise is printed, so its pictures must be diagrams.")
        facts = [f"{name}: {value}." for name, value in board.steps[step].facts.items()]
        words = " ".join([*facts, board.steps[step].caption]).strip()
        return cls(diagrams, [_inked(one, board.ticks[step]) for one in diagrams], words)

    def shows_any(self, before: "Still", after: "Still") -> bool:
        """Whether it has a mark that appeared between two other steps, or a look that did."""
        return any(
            number not in old or own[number] == new[number] != old[number]
            for own, old, new in zip(self.looks, before.looks, after.looks, strict=True)
            for number in own.keys() & new.keys()
        )

    def to_json(self) -> Json:
        pictures = []
        for diagram, looks in zip(self.diagrams, self.looks, strict=True):
            still = Diagram(diagram.title, diagram.alt, diagram.width, diagram.height)
            still.marks = [Mark(look) for look in looks.values()]
            pictures += [still.to_json()] if looks else []
        return {"pictures": pictures, "words": self.words}


def _inked(diagram: Diagram, tick: int) -> dict[int, Look]:
    looks = enumerate(mark.look(tick) for mark in diagram.marks)
    return {
        number: {name: value for name, value in look.items() if name not in _NOT_INK}
        for number, look in looks
        if not look.get("hidden") and not look.get("peek") and look.get("opacity", 1)
    }


@dataclass(frozen=True)
class Part:
    """A picture, and what is asked under it."""

    still: Still
    asks: list[Ask]


class Problem:
    def __init__(self, task: Task, instance: int) -> None:
        self.task, self.instance = task, instance
        self.asks = task.on_paper or task.asks

    @property
    def substance(self) -> tuple[tuple[str, str], ...]:
        """Other options or another picture make no other problem, if the working can be copied."""
        return tuple((ask.prompt, ask.solution) for ask in self.asks)

    @cached_property
    def parts(self) -> list[Part]:
        parts: list[Part] = []
        solutions: list[tuple[Still, Still]] = []
        for ask in self.asks:
            still = Still.of(self.task, ask.step)
            # A picture with an earlier solution in it is left out: the student has worked that out.
            tells = any(still.shows_any(*solution) for solution in solutions)
            if not parts or not (tells or still == parts[-1].still):
                parts.append(Part(still, []))
            parts[-1].asks.append(ask)
            solutions.append((still, Still.of(self.task, ask.last_step)))
        return parts

    def on_sheet(self) -> list[Json]:
        """With no answer in it, seen or unseen."""
        return [
            part.still.to_json() | {"asks": [_asked(ask) for ask in part.asks]}
            for part in self.parts
        ]

    def in_key(self) -> list[Json]:
        return [
            Still.of(self.task, part.asks[-1].last_step).to_json()
            | {"asks": [_answered(ask) for ask in part.asks]}
            for part in self.parts
        ]


def _asked(ask: Ask) -> Json:
    blanks = [
        {
            "label": blank.label,
            "form": blank.form,
            "options": list(blank.options),
            "bits": len(blank.right_answers[0]) if blank.form == "bits" else 0,
        }
        for blank in ask.blanks
    ]
    return {"prompt": ask.prompt, "blanks": blanks}


def _answered(ask: Ask) -> Json:
    answers = [(blank.label, _right_answers(blank)) for blank in ask.blanks]
    return {"prompt": ask.prompt, "answers": answers, "solution": ask.solution}


def _right_answers(blank: Blank) -> str:
    answers = blank.right_answers
    if blank.form == "selection":
        answers = [listed(answer.split(SEPARATOR), len(blank.options)) for answer in answers]
    if blank.form == "number":
        answers = [f"{float(answer):,.12g}".replace("-", "−") for answer in answers]
    # A marker needs every one of them.
    return answers[0] if len(answers) == 1 else "any of " + "; ".join(answers)
