"""Exercises. The engine makes each instance with all of its verdicts, so a browser can mark it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Literal

from spright.runs.labels import binary
from spright.stage.chart import Json
from spright.stage.storyboard import Picture, Step, Storyboard, Verdict, verdicts_json

SEPARATOR = "|"
"""Between the members of a selection, which stand in the order of their options."""


@dataclass(frozen=True)
class Blank:
    """One thing to answer. Make it with one of the functions below."""

    label: str
    form: Literal["choice", "bits", "number", "selection"]
    verdicts: Mapping[str, Verdict]
    options: Sequence[str] = ()
    otherwise: str = ""
    """Why an answer without a verdict of its own is wrong."""

    @property
    def right_answers(self) -> list[str]:
        return [answer for answer, (right, _) in self.verdicts.items() if right]

    def to_json(self) -> Json:
        form = {"label": self.label, "form": self.form, "options": list(self.options)}
        return form | {"otherwise": self.otherwise} | verdicts_json(self.verdicts)


def judged(right: bool, why_not: str) -> Verdict:
    """A right answer needs no reason of its own, since the solution follows it."""
    return right, "" if right else why_not


def choice_blank(label: str, verdicts: Mapping[str, Verdict]) -> Blank:
    """One of some options. A click on a mark with that `pick` chooses it too."""
    return Blank(label, "choice", verdicts, list(verdicts))


def keyed_blank(label: str, options: Iterable[str], key: str, why_not: str) -> Blank:
    """A choice in which all wrong options have one reason."""
    return choice_blank(label, {option: judged(option == key, why_not) for option in options})


def bits_blank(label: str, width: int, judge: Callable[[int], Verdict]) -> Blank:
    """A word to type. Every word is judged beforehand, so keep it to eight bits or so."""
    return Blank(label, "bits", {binary(word, width): judge(word) for word in range(1 << width)})


def number_blank(label: str, value: float, otherwise: str, slips: Mapping[float, str]) -> Blank:
    """A number to type. `slips` gives the reasons for the wrong ones that can be foreseen."""
    verdicts = {f"{slip:.12g}": (False, why) for slip, why in slips.items() if slip != value}
    return Blank(label, "number", verdicts | {f"{value:.12g}": (True, "")}, otherwise=otherwise)


def selection_blank(
    label: str, options: Sequence[str], judge: Callable[[tuple[str, ...]], Verdict]
) -> Blank:
    """Any of up to ten or so options, by button or by a mark's `pick`."""
    subsets = (s for size in range(1, len(options) + 1) for s in combinations(options, size))
    return Blank(label, "selection", {SEPARATOR.join(s): judge(s) for s in subsets}, options)


@dataclass(frozen=True)
class Ask:
    """A wrong answer gets its reason, a second the hint as well, and a third the solution."""

    prompt: str
    blanks: Sequence[Blank]
    hint: str
    solution: str
    """Worked out with this instance's numbers. A right answer is shown it too."""
    step: int = 0
    """The storyboard's step while this is asked."""
    solved_step: int | None = None
    """The step that shows the solution, if there is one."""

    @property
    def last_step(self) -> int:
        return self.step if self.solved_step is None else self.solved_step

    def to_json(self) -> Json:
        return {
            "prompt": self.prompt,
            "blanks": [blank.to_json() for blank in self.blanks],
            "hint": self.hint,
            "solution": self.solution,
            "step": self.step,
            "solvedStep": self.last_step,
        }


@dataclass(frozen=True)
class Task:
    """One instance of an exercise: a picture, and what is asked about it in turn."""

    board: Storyboard
    asks: Sequence[Ask]
    on_paper: Sequence[Ask] = ()
    """A sheet shows all asks at once. It gets these instead, where one tells an earlier answer."""

    def to_json(self) -> Json:
        return {"board": self.board.to_json(), "asks": [ask.to_json() for ask in self.asks]}


def task_on(
    title: str, picture: Picture, asks: Sequence[Ask], on_paper: Sequence[Ask] = ()
) -> Task:
    """One picture, with as many steps as the asks go through."""
    last = max(max(ask.step, ask.solved_step or 0) for ask in asks)
    return Task(Storyboard(title, [picture], [Step("")] * (last + 1)), asks, on_paper)


@dataclass(frozen=True)
class Exercise:
    name: str
    """Unique in the course: a learner's progress is stored under it."""
    title: str
    make: Callable[[int], Task]
    """Any seed gives a sound instance, in a few tens of milliseconds."""
